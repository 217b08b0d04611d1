id: 36785_2024-11-19_2025-04-01
tariff: "36785"
code: DS
description: Distribution Sales
status: active
effective: 2024-11-19
received: 2025-04-01
amended: 2024-11-19
new: false
operator: "253420"
dockets: ["00017754", "00014506", GUD No. 10988]
service_types: [A]
sources:
  - {name: epcor-2024.txt, sha256: "9be18c86cf156373f2f29f0ff195714984b744e6cac91f9106bc6c3caae48a40"}
sections: [rate_schedules, rate_adjustments, gas_cost, reasons, services, curtailment, line_extension, quality_of_service, service_charges]
schedules:
  - id: ENV Rate Case Exp
    role: rate_case
    charges:
      - {kind: rate_case_surcharge, amount: "0.0301", unit: Ccf, line: 975}
    terms:
      - {name: recovery_months, value: "60", line: 973}
    line: 963
  - id: ENV Tax
    role: tax
    line: 989
  - id: ENV WNA
    role: weather
    classes: [residential, commercial, public_authority]
    terms:
      - {name: weather_station, value: Conroe, line: 1035}
      - {name: weather_normal_degree_days, value: "387", of: December, line: 1035}
      - {name: weather_normal_degree_days, value: "486", of: January, line: 1035}
      - {name: weather_normal_degree_days, value: "317", of: February, line: 1035}
      - {name: weather_base_load, value: "17", of: residential, line: 1049}
      - {name: weather_base_load, value: "7", of: residential secondary, line: 1051}
      - {name: weather_base_load, value: "318", of: commercial, line: 1053}
      - {name: weather_base_load, value: "29", of: public_authority, line: 1054}
      - {name: weather_months, value: "December, January, February", line: 1027}
    line: 1021
  - id: ENV General R1
    role: base
    classes: [residential]
    areas: [unincorporated]
    territory: [Alleyton, Bellville, Chappell Hill, Columbus, Eagle Lake, Hempstead, Hockley, Magnolia, Montgomery, Navasota, Pinehurst, Prairie View, Sealy, Tomball, Waller]
    variant: primary
    charges:
      - kind: customer_charge
        amount: "26.79"
        unit: month
        tier: {name: up to 250 cfh, up_to: "250", unit: cfh}
        parts:
          - {kind: base_charge, amount: "24.45", line: 1150}
          - {kind: interim_adjustment, amount: "2.34", year: 2024, line: 1150}
        line: 1152
      - {kind: volumetric, amount: "1.1415", unit: Ccf, tier: {name: up to 250 cfh, up_to: "250", unit: cfh}, line: 1154}
      - kind: customer_charge
        amount: "31.84"
        unit: month
        tier: {name: over 250 cfh, above: "250", unit: cfh}
        parts:
          - {kind: base_charge, amount: "29.50", line: 1160}
          - {kind: interim_adjustment, amount: "2.34", year: 2024, line: 1160}
        line: 1164
      - {kind: volumetric, amount: "1.1415", unit: Ccf, tier: {name: over 250 cfh, above: "250", unit: cfh}, line: 1166}
      - {kind: late_fee, amount: "0.00", unit: bill, line: 1198}
    terms:
      - {name: days_to_pay, value: "15", line: 1196}
    line: 1128
  - id: ENV CRR
    role: rate_relief
    charges:
      - {kind: rate_relief, amount: "0.118", unit: Ccf, start: 2023-10-01, included_in: gas_cost, line: 1320}
    line: 1242
  - id: ENV Cost of Gas
    role: cost_of_gas
    terms:
      - {name: loss_cap_percent, value: "5", line: 1401}
      - {name: loss_ratio_cap, value: "1.0526", line: 1376}
    line: 1366
  - id: ENV Pipeline Safe
    role: pipeline_safety
    charges:
      - {kind: pipeline_safety_fee, amount: "0.92", unit: bill, year: 2025, start: 2025-03-01, end: 2025-03-31, line: 1446}
      - {kind: pipeline_safety_fee, amount: "0.90", unit: bill, year: 2024, start: 2024-04-01, end: 2024-04-30, line: 1446}
      - {kind: pipeline_safety_fee, amount: "0.88", unit: bill, year: 2023, start: 2023-04-01, end: 2023-04-30, line: 1446}
      - {kind: pipeline_safety_fee, amount: "0.89", unit: bill, year: 2022, start: 2021-04-01, end: 2021-04-30, line: 1446}
      - {kind: pipeline_safety_fee, amount: "0.87", unit: bill, year: 2021, start: 2021-04-01, end: 2021-04-30, line: 1446}
    line: 1431
policies:
  - {section: curtailment, id: "7455", line: 1570}
  - {section: line_extension, id: "326", line: 1617}
  - {section: quality_of_service, id: "0326a", line: 1637}
  - {section: quality_of_service, id: "0326b", line: 1769}
non_rates:
  - {amount: "0.50", reason: threshold, schedule: ENV Tax, line: 1019}
  - {amount: "0.50", reason: threshold, schedule: ENV Tax, line: 1019}
  - {amount: "0.50", reason: threshold, schedule: ENV General R1, line: 1214}
  - {amount: "0.50", reason: threshold, schedule: ENV General R1, line: 1214}
notes:
  - text: "The 2022 pipeline fee is recorded as billed in April 2021, as printed. That is probably a slip for 2022."
    written_by: model
    schedule: ENV Pipeline Safe
