id: 38621_2024-11-19_2025-04-01
tariff: "38621"
code: DS
description: Distribution Sales
status: active
effective: 2024-11-19
received: 2025-04-01
amended: 2024-11-19
new: true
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
      - {kind: rate_case_surcharge, amount: "0.0301", unit: Ccf, line: 1901}
    terms:
      - {name: recovery_months, value: "60", line: 1899}
    line: 1889
  - id: ENV Tax
    role: tax
    line: 1911
  - id: ENV WNA
    role: weather
    classes: [residential, commercial, public_authority]
    terms:
      - {name: weather_station, value: Conroe, line: 1957}
      - {name: weather_normal_degree_days, value: "387", of: December, line: 1957}
      - {name: weather_normal_degree_days, value: "486", of: January, line: 1957}
      - {name: weather_normal_degree_days, value: "317", of: February, line: 1957}
      - {name: weather_base_load, value: "17", of: residential, line: 1971}
      - {name: weather_base_load, value: "7", of: residential secondary, line: 1973}
      - {name: weather_base_load, value: "318", of: commercial, line: 1975}
      - {name: weather_base_load, value: "29", of: public_authority, line: 1976}
      - {name: weather_months, value: "December, January, February", line: 1949}
    line: 1943
  - id: ENV General R2
    role: base
    classes: [residential]
    areas: [unincorporated]
    territory: [Alleyton, Bellville, Chappell Hill, Columbus, Eagle Lake, Hempstead, Hockley, Magnolia, Montgomery, Navasota, Pinehurst, Prairie View, Sealy, Tomball, Waller]
    variant: secondary
    charges:
      - kind: customer_charge
        amount: "12.71"
        unit: month
        tier: {name: up to 250 cfh, up_to: "250", unit: cfh}
        parts:
          - {kind: base_charge, amount: "12.23", line: 2070}
          - {kind: interim_adjustment, amount: "0.48", year: 2024, line: 2072}
        line: 2074
      - {kind: volumetric, amount: "1.1415", unit: Ccf, tier: {name: up to 250 cfh, up_to: "250", unit: cfh}, line: 2076}
      - {kind: late_fee, amount: "0.00", unit: bill, line: 2108}
    terms:
      - {name: days_to_pay, value: "15", line: 2106}
    line: 2050
  - id: ENV CRR
    role: rate_relief
    charges:
      - {kind: rate_relief, amount: "0.118", unit: Ccf, start: 2023-10-01, included_in: gas_cost, line: 2229}
    line: 2150
  - id: ENV Cost of Gas
    role: cost_of_gas
    terms:
      - {name: loss_cap_percent, value: "5", line: 2310}
      - {name: loss_ratio_cap, value: "1.0526", line: 2283}
    line: 2273
  - id: ENV Pipeline Safe
    role: pipeline_safety
    charges:
      - {kind: pipeline_safety_fee, amount: "0.92", unit: bill, year: 2025, start: 2025-03-01, end: 2025-03-31, line: 2359}
      - {kind: pipeline_safety_fee, amount: "0.90", unit: bill, year: 2024, start: 2024-04-01, end: 2024-04-30, line: 2359}
      - {kind: pipeline_safety_fee, amount: "0.88", unit: bill, year: 2023, start: 2023-04-01, end: 2023-04-30, line: 2359}
      - {kind: pipeline_safety_fee, amount: "0.89", unit: bill, year: 2022, start: 2021-04-01, end: 2021-04-30, line: 2359}
    line: 2344
policies:
  - {section: curtailment, id: "7455", line: 2484}
  - {section: line_extension, id: "326", line: 2531}
  - {section: quality_of_service, id: "0326a", line: 2551}
  - {section: quality_of_service, id: "0326b", line: 2681}
non_rates:
  - {amount: "0.50", reason: threshold, schedule: ENV Tax, line: 1941}
  - {amount: "0.50", reason: threshold, schedule: ENV Tax, line: 1941}
  - {amount: "0.50", reason: threshold, schedule: ENV General R2, line: 2122}
  - {amount: "0.50", reason: threshold, schedule: ENV General R2, line: 2122}
notes:
  - text: "The 2022 pipeline fee is recorded as billed in April 2021, as printed. That is probably a slip for 2022."
    written_by: model
    schedule: ENV Pipeline Safe
