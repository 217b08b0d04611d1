id: 90002_2024-06-01_2024-06-14
tariff: "90002"
code: DS
description: Distribution Sales
status: active
effective: 2024-06-01
received: 2024-06-14
new: true
dockets: [EXAMPLE-24-001]
service_types: [A, B]
supersedes: [90001_2022-03-01_2022-03-15]
sources:
  - {name: example-gas-2024.txt, sha256: "75a7181d97ba36e4bee7e9310beb3e6089ebc09b6985968de8283f8363ec0d63"}
sections: [rate_schedules, rate_adjustments, gas_cost, reasons, services, service_charges]
schedules:
  - id: Residential
    role: base
    classes: [residential]
    areas: [incorporated, unincorporated]
    charges:
      - {kind: customer_charge, amount: "18.50", unit: month, line: 22}
      - {kind: volumetric, amount: "4.85", unit: Mcf, line: 24}
    line: 17
  - id: Commercial
    role: base
    classes: [commercial]
    areas: [incorporated, unincorporated]
    charges:
      - {kind: customer_charge, amount: "36.00", unit: month, line: 30}
      - {kind: volumetric, amount: "4.45", unit: Mcf, block: {above: "0", up_to: "20"}, line: 32}
      - {kind: volumetric, amount: "3.40", unit: Mcf, block: {above: "20"}, line: 34}
    line: 26
  - id: Payment
    role: payment
    terms:
      - {name: days_to_pay, value: "20", line: 37}
    line: 36
  - id: Cost of Gas
    role: cost_of_gas
    terms:
      - {name: loss_cap_percent, value: "5", line: 54}
    line: 51
  - id: Pipeline Safety
    role: pipeline_safety
    charges:
      - {kind: pipeline_safety_fee, amount: "0.98", unit: bill, year: 2024, start: 2024-07-01, end: 2024-07-31, line: 62}
    line: 61
  - id: Rate Case Expense
    role: rate_case
    charges:
      - {kind: rate_case_surcharge, amount: "0.12", unit: Mcf, line: 66}
    terms:
      - {name: recovery_months, value: "24", line: 67}
      - {name: recovery_cap, value: "18000", line: 67}
    line: 65
service_charges:
  - id: EX-1
    number: "990011"
    name: Connection Fee
    prices:
      - {amount: "55.00", line: 111}
    line: 111
  - id: EX-2
    number: "990012"
    name: Returned Check Fee
    prices:
      - {amount: "25.00", line: 112}
    line: 112
  - id: EX-3
    number: "990013"
    name: Meter Relocation
    prices:
      - {mode: at_cost, line: 113}
    line: 113
non_rates:
  - {amount: "18000", reason: cap, schedule: Rate Case Expense, line: 67}
