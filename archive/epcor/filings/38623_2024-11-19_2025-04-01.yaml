id: 38623_2024-11-19_2025-04-01
tariff: "38623"
code: DS
description: Distribution Sales
status: active
effective: 2024-11-19
received: 2025-04-01
amended: 2024-11-19
new: true
operator: "253420"
dockets: ["00017754", "00014506", GUD No. 10988]
service_types: [B]
sources:
  - {name: epcor-2024.txt, sha256: "9be18c86cf156373f2f29f0ff195714984b744e6cac91f9106bc6c3caae48a40"}
sections: [rate_schedules, rate_adjustments, gas_cost, reasons, services, curtailment, line_extension, quality_of_service, service_charges]
schedules:
  - id: ENV Rate Case Exp
    role: rate_case
    charges:
      - {kind: rate_case_surcharge, amount: "0.0301", unit: Ccf, line: 3756}
    terms:
      - {name: recovery_months, value: "60", line: 3754}
    line: 3744
  - id: ENV Tax
    role: tax
    line: 3770
  - id: ENV WNA
    role: weather
    classes: [residential, commercial, public_authority]
    terms:
      - {name: weather_station, value: Conroe, line: 3816}
      - {name: weather_normal_degree_days, value: "387", of: December, line: 3816}
      - {name: weather_normal_degree_days, value: "486", of: January, line: 3816}
      - {name: weather_normal_degree_days, value: "317", of: February, line: 3816}
      - {name: weather_base_load, value: "17", of: residential, line: 3830}
      - {name: weather_base_load, value: "7", of: residential secondary, line: 3832}
      - {name: weather_base_load, value: "318", of: commercial, line: 3834}
      - {name: weather_base_load, value: "29", of: public_authority, line: 3835}
      - {name: weather_months, value: "December, January, February", line: 3808}
    line: 3802
  - id: ENV General C
    role: base
    classes: [commercial]
    areas: [unincorporated]
    territory: [Alleyton, Bellville, Chappell Hill, Columbus, Eagle Lake, Hempstead, Hockley, Magnolia, Montgomery, Navasota, Pinehurst, Prairie View, Sealy, Tomball, Waller]
    charges:
      - kind: customer_charge
        amount: "54.47"
        unit: month
        tier: {name: up to 250 cfh, up_to: "250", unit: cfh}
        parts:
          - {kind: base_charge, amount: "40.00", line: 3932}
          - {kind: interim_adjustment, amount: "14.47", year: 2024, line: 3932}
        line: 3948
      - {kind: volumetric, amount: "1.1415", unit: Ccf, tier: {name: up to 250 cfh, up_to: "250", unit: cfh}, line: 3936}
      - kind: customer_charge
        amount: "69.47"
        unit: month
        tier: {name: over 250 cfh, above: "250", unit: cfh}
        parts:
          - {kind: base_charge, amount: "55.00", line: 3942}
          - {kind: interim_adjustment, amount: "14.47", year: 2024, line: 3942}
        line: 3946
      - {kind: volumetric, amount: "1.1415", unit: Ccf, tier: {name: over 250 cfh, above: "250", unit: cfh}, line: 3950}
      - {kind: late_fee, amount: "0.00", unit: bill, line: 3976}
    terms:
      - {name: days_to_pay, value: "15", line: 3976}
    line: 3910
  - id: ENV CRR
    role: rate_relief
    charges:
      - {kind: rate_relief, amount: "0.118", unit: Ccf, start: 2023-10-01, included_in: gas_cost, line: 4099}
    line: 4020
  - id: ENV Cost of Gas
    role: cost_of_gas
    terms:
      - {name: loss_cap_percent, value: "5", line: 4179}
      - {name: loss_ratio_cap, value: "1.0526", line: 4155}
    line: 4145
  - id: ENV Pipeline Safe
    role: pipeline_safety
    charges:
      - {kind: pipeline_safety_fee, amount: "0.92", unit: bill, year: 2025, start: 2025-03-01, end: 2025-03-31, line: 4227}
      - {kind: pipeline_safety_fee, amount: "0.90", unit: bill, year: 2024, start: 2024-04-01, end: 2024-04-30, line: 4227}
      - {kind: pipeline_safety_fee, amount: "0.88", unit: bill, year: 2023, start: 2023-04-01, end: 2023-04-30, line: 4227}
      - {kind: pipeline_safety_fee, amount: "0.89", unit: bill, year: 2022, start: 2021-04-01, end: 2021-04-30, line: 4227}
    line: 4211
policies:
  - {section: curtailment, id: "7455", line: 4357}
  - {section: line_extension, id: "326", line: 4406}
  - {section: quality_of_service, id: "0326a", line: 4426}
  - {section: quality_of_service, id: "0326b", line: 4558}
non_rates:
  - {amount: "0.50", reason: threshold, schedule: ENV Tax, line: 3800}
  - {amount: "0.50", reason: threshold, schedule: ENV Tax, line: 3800}
  - {amount: "0.50", reason: threshold, schedule: ENV General C, line: 3994}
  - {amount: "0.50", reason: threshold, schedule: ENV General C, line: 3994}
notes:
  - text: "The 2022 pipeline fee is recorded as billed in April 2021, as printed. That is probably a slip for 2022."
    written_by: model
    schedule: ENV Pipeline Safe
