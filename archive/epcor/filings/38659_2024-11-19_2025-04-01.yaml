id: 38659_2024-11-19_2025-04-01
tariff: "38659"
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
  - id: MagInc WNA
    role: weather
    classes: [residential, commercial]
    terms:
      - {name: weather_station, value: Conroe, line: 6618}
      - {name: weather_normal_degree_days, value: "387", of: December, line: 6618}
      - {name: weather_normal_degree_days, value: "486", of: January, line: 6618}
      - {name: weather_normal_degree_days, value: "317", of: February, line: 6618}
      - {name: weather_base_load, value: "10", of: residential, line: 6622}
      - {name: weather_base_load, value: "211", of: commercial, line: 6622}
      - {name: weather_months, value: "December, January, February", line: 6610}
    line: 6604
  - id: MagInc Tax
    role: tax
    line: 6698
  - id: MagInc Rate Case Exp
    role: rate_case
    areas: [incorporated]
    charges:
      - {kind: rate_case_surcharge, amount: "0.0301", unit: Ccf, line: 6748}
    terms:
      - {name: recovery_months, value: "60", line: 6746}
    line: 6736
  - id: MagInc Pipeline Safe
    role: pipeline_safety
    charges:
      - {kind: pipeline_safety_fee, amount: "0.92", unit: bill, year: 2025, start: 2025-03-01, end: 2025-03-31, line: 6779}
      - {kind: pipeline_safety_fee, amount: "0.90", unit: bill, year: 2024, start: 2024-04-01, end: 2024-04-30, line: 6779}
      - {kind: pipeline_safety_fee, amount: "0.88", unit: bill, year: 2023, start: 2023-04-01, end: 2023-04-30, line: 6779}
      - {kind: pipeline_safety_fee, amount: "0.89", unit: bill, year: 2022, start: 2021-04-01, end: 2021-04-30, line: 6779}
    line: 6754
  - id: MagInc Cost of Gas
    role: cost_of_gas
    terms:
      - {name: loss_cap_percent, value: "5", line: 6841}
      - {name: loss_ratio_cap, value: "1.0526", line: 6825}
    line: 6801
  - id: MagInc General R2
    role: base
    classes: [residential]
    areas: [incorporated]
    territory: [Magnolia]
    variant: secondary
    charges:
      - kind: customer_charge
        amount: "12.71"
        unit: month
        tier: {name: up to 250 cfh, up_to: "250", unit: cfh}
        parts:
          - {kind: base_charge, amount: "12.23", line: 6906}
          - {kind: interim_adjustment, amount: "0.48", year: 2024, line: 6906}
        line: 6908
      - {kind: volumetric, amount: "1.1415", unit: Ccf, tier: {name: up to 250 cfh, up_to: "250", unit: cfh}, line: 6910}
      - {kind: late_fee, amount: "0.00", unit: bill, line: 6932}
      - {kind: franchise_fee, amount: "5", unit: percent, percent_of: [gas_cost, volumetric], line: 6958}
    terms:
      - {name: days_to_pay, value: "15", line: 6930}
    line: 6878
  - id: MagInc CRR
    role: rate_relief
    charges:
      - {kind: rate_relief, amount: "0.118", unit: Ccf, start: 2023-10-01, included_in: gas_cost, line: 7077}
    line: 6998
service_charges:
  - id: Inc Mis a1
    number: "324605"
    name: INCORPORATED MISCELLANEOUS SERVICE CHARGES
    prices:
      - {amount: "45.00", label: Initiation of service, per: trip, line: 7487}
      - {amount: "45.00", label: Restoration of service after termination for non-payment, per: trip, line: 7487}
      - {amount: "45.00", label: Restoration of service after service turn-off at request, per: trip, line: 7487}
      - {amount: "0.00", label: Restoration of service following a system disruption, per: trip, line: 7487}
      - {amount: "45.00", label: Turn-off service after termination for non-payment, per: turn-off, line: 7488}
      - {amount: "45.00", label: Turn-off service at request of customer, per: turn-off, line: 7488}
      - {amount: "0.00", label: Turn-off service following a system disruption, per: turn-off, line: 7488}
      - {amount: "0.00", label: Remove existing meter for testing, line: 7489}
    line: 7486
  - id: Inc Mis a2
    number: "324606"
    prices:
      - {amount: "26.23", mode: maximum, label: Agent charge associated with meter testing, per: hour, line: 7490}
      - {amount: "30.84", mode: maximum, label: Technician charge and vehicle operations costs, per: hour, line: 7490}
      - {amount: "89.95", mode: maximum, label: maximum, per: trip, line: 7490}
      - {amount: "75.00", mode: plus_cost, label: Change customer meter, per: trip, line: 7491}
      - {amount: "350.00", mode: plus_cost, label: Change residential meter location, line: 7492}
      - {amount: "55.00", label: Additional meters in manifold, per: meter, line: 7492}
    line: 7490
  - id: Inc Misc b
    number: "324607"
    prices:
      - {amount: "0.00", label: found to be more than nominally defective, line: 7506}
      - {amount: "35.00", label: prior meter read is found to be correct, per: trip, line: 7506}
      - {amount: "30.00", label: Return check charge, per: return, line: 7508}
      - {amount: "35.00", label: Collection call, per: trip, line: 7510}
    line: 7495
policies:
  - {section: curtailment, id: "7455", line: 7181}
  - {section: line_extension, id: "326", line: 7228}
  - {section: quality_of_service, id: "0326a", line: 7248}
  - {section: quality_of_service, id: "0326b", line: 7380}
non_rates:
  - {amount: "0.50", reason: threshold, schedule: MagInc Tax, line: 6734}
  - {amount: "0.50", reason: threshold, schedule: MagInc Tax, line: 6734}
  - {amount: "0.50", reason: threshold, schedule: MagInc General R2, line: 6956}
  - {amount: "0.50", reason: threshold, schedule: MagInc General R2, line: 6956}
notes:
  - text: "The 2022 pipeline fee is recorded as billed in April 2021, as printed. That is probably a slip for 2022."
    written_by: model
    schedule: MagInc Pipeline Safe
