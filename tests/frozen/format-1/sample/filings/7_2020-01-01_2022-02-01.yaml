id: 7_2020-01-01_2022-02-01
tariff: "7"
code: DS
description: Distribution Sales
status: inactive
effective: 2020-01-01
received: 2022-02-01
amended: 2020-01-01
original_contract: 1999-05-01
inactive: 2024-01-01
new: false
operator: "000123"
dockets: ["00000042"]
ordinance: "19-7"
service_types: [A, B]
sources:
  - {name: sample.pdf, sha256: "1111111111111111111111111111111111111111111111111111111111111111"}
  - {name: reprint.txt, sha256: "2222222222222222222222222222222222222222222222222222222222222222"}
sections: [rate_schedules, gas_cost, curtailment, service_charges]
schedules:
  - id: General
    role: base
    classes: [residential, commercial]
    areas: [incorporated]
    territory: [Alder, Birch]
    variant: primary
    charges:
      - kind: customer_charge
        amount: "21.50"
        unit: month
        tier: {name: small, up_to: "250", unit: cfh}
        parts:
          - {kind: base_charge, amount: "20.00", page: 1}
          - {kind: interim_adjustment, amount: "1.50", name: GRIP, year: 2019, basis: derived, note: The remainder.}
        page: 1
      - {kind: customer_charge, amount: "40.00", unit: month, tier: {name: large, above: "250", unit: cfh}, page: 1}
      - {kind: volumetric, amount: "0.410", unit: Ccf, block: {above: "0", up_to: "100"}, page: 1}
      - {kind: volumetric, amount: "0.300", unit: Ccf, block: {above: "100"}, page: 1}
      - {kind: minimum_bill, amount: "25.00", unit: month, page: 1}
      - {kind: franchise_fee, amount: "4", unit: percent, area: incorporated, percent_of: [volumetric, gas_cost], page: 2}
      - {kind: late_fee, amount: "5.00", unit: bill, line: 9, source: "222222222222"}
    terms:
      - {name: weather_base_load, value: "11", of: residential, page: 2}
    examples:
      - {usage: "50", unit: Ccf, total: "62.00", gas_cost: "0.40", tier: small, page: 2}
    page: 1
  - id: Riders
    role: surcharges
    start: 2020-01-01
    end: 2023-12-31
    charges:
      - {kind: other, amount: "-0.50", unit: month, name: Winter credit, classes: [residential], months: [12, 1, 2], page: 3}
      - {kind: rate_relief, amount: "0.10", unit: Ccf, included_in: gas_cost, page: 3}
      - {kind: pipeline_safety_fee, amount: "0.90", unit: year, territory: Alder, year: 2021, start: 2021-04-01, end: 2021-04-30, page: 3}
      - {kind: rate_case_surcharge, amount: "0.25", unit: month, tier: {name: any use, at_least: "0", below: "9000", unit: Mcf}, basis: derived, note: From the order.}
service_charges:
  - id: S-1
    number: "501"
    name: Meter work
    prices:
      - {amount: "30.00", mode: maximum, label: Labour, per: hour, page: 4}
      - {amount: "10.00", mode: plus_cost, label: Parts, page: 4}
      - {mode: at_cost, label: Digging, page: 4}
    page: 4
policies:
  - {section: curtailment, id: "12", page: 5}
non_rates:
  - {amount: "9000", reason: cap, schedule: Riders, page: 3}
unresolved:
  - {amount: "3.1", section: gas_cost, schedule: General, reason: no date, settled: illegible, note: Torn., page: 6}
notes:
  - {text: The first in the book., written_by: model, schedule: General, against: book_undated_33333333}
corrections:
  - {reason: Two digits were swapped., made: 2023-01-05}
waivers:
  - {rule: filing-lag, reason: As printed.}
