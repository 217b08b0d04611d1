id: 9_2021-01-01_2021-01-04
tariff: "9"
effective: 2021-01-01
received: 2021-01-04
serves:
  - {territory: [Alder, Birch, Cedar], area: incorporated}
  - {territory: [Alder], area: unincorporated}
sources:
  - {name: report-1.txt, sha256: "2222222222222222222222222222222222222222222222222222222222222222"}
schedules:
  - id: R
    role: base
    classes: [residential]
    charges:
      - {kind: customer_charge, amount: "15.00", unit: month, read_by: sample-model, line: 10}
      - {kind: volumetric, amount: "3.00", unit: Mcf, line: 11}
  - id: C
    role: base
    classes: [commercial]
    charges:
      - kind: customer_charge
        amount: "30.00"
        unit: month
        read_by: sample-model
        rules_read: {kind: minimum_bill, amount: "30.00", unit: month}
        line: 14
      - {kind: volumetric, amount: "2.80", unit: Mcf, minimum: {quantity: "10", unit: Mcf}, line: 15}
  - id: P
    role: base
    classes: [public_authority]
    charges:
      - {kind: customer_charge, amount: "25.00", unit: month, line: 18}
      - {kind: volumetric, amount: "2.60", unit: Mcf, line: 19}
      - {kind: other, amount: "7.50", unit: other, name: Gas light, per: lamp, line: 20}
  - id: I
    role: base
    classes: [industrial]
    charges:
      - {kind: customer_charge, amount: "200.00", unit: month, line: 23}
      - {kind: volumetric, amount: "2.00", unit: Mcf, block: {above: "0", up_to: "500"}, line: 24}
  - id: RCE
    role: rate_case
    classes: [residential]
    charges:
      - {kind: rate_case_surcharge, amount: "0.50", unit: month, territory: [Alder, Birch], line: 28}
      - {kind: rate_case_surcharge, amount: "0.75", unit: month, territory: Cedar, line: 29}
service_charges:
  - id: Reconnection
    prices:
      - {amount: "40.00", read_by: sample-model, line: 35}
non_rates:
  - {amount: "100.00", reason: cap, read_by: sample-model, line: 36}
unresolved:
  - amount: "$1.?5"
    schedule: I
    suggestion: {kind: volumetric, unit: Mcf, block: {above: "500"}}
    settled: illegible
    line: 25
  - amount: "$0.90"
    schedule: I
    suggestion: {kind: other, unit: other, name: Demand charge, per: Mcf of daily demand, year: 2021}
    settled: no_rate
    note: It is quoted from an offer that was never made.
    read_by: sample-model
    line: 26
  - amount: "2%"
    schedule: RCE
    suggestion: {kind: franchise_fee, unit: percent, territory: [Birch, Cedar], percent_of: [volumetric, gas_cost]}
    settled: no_rate
    line: 30
