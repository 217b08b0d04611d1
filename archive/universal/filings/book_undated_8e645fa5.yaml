id: book_undated_8e645fa5
sources:
  - {name: universal-rate-book.txt, sha256: "8e645fa5856fd0a7e85158c118b404e57b5750e76af09ae7f6413e773f06fd3d"}
sections: [rate_schedules, line_extension, quality_of_service, service_charges]
schedules:
  - id: RES
    role: base
    classes: [residential]
    charges:
      - kind: customer_charge
        amount: "34.81"
        unit: month
        parts:
          - {kind: base_charge, amount: "18.00", line: 22}
          - {kind: interim_adjustment, amount: "16.81", line: 23}
        line: 21
      - {kind: volumetric, amount: "3.14", unit: Mcf, line: 24}
    line: 7
  - id: COMM
    role: base
    classes: [commercial]
    charges:
      - kind: customer_charge
        amount: "111.97"
        unit: month
        tier: {name: "0 to 150 Mcf", at_least: "0.0", up_to: "150.0", unit: Mcf}
        parts:
          - {kind: base_charge, amount: "45.00", line: 65}
          - {kind: interim_adjustment, amount: "66.97", line: 65}
        line: 65
      - {kind: volumetric, amount: "2.91", unit: Mcf, tier: {name: "0 to 150 Mcf", at_least: "0.0", up_to: "150.0", unit: Mcf}, line: 65}
      - kind: customer_charge
        amount: "1236.46"
        unit: month
        tier: {name: "150.1 Mcf and over", at_least: "150.1", unit: Mcf}
        parts:
          - {kind: base_charge, amount: "175.00", line: 69}
          - {kind: interim_adjustment, amount: "1061.46", line: 69}
        line: 69
      - {kind: volumetric, amount: "2.91", unit: Mcf, tier: {name: "150.1 Mcf and over", at_least: "150.1", unit: Mcf}, line: 69}
    line: 48
  - id: COG
    role: cost_of_gas
    terms:
      - {name: loss_cap_percent, value: "5", line: 103}
      - {name: loss_ratio_cap, value: "1.0526", line: 104}
      - {name: interest_percent, value: "6", line: 118}
      - {name: unpriced_charge, value: February 2021 Winter Event Installment Charge, line: 110}
    line: 90
  - id: PSFUG
    role: pipeline_safety
    charges:
      - {kind: pipeline_safety_fee, amount: "0.99", unit: year, territory: "Universal Natural Gas, LLC", months: [4], line: 354}
      - {kind: pipeline_safety_fee, amount: "0.99", unit: year, territory: "Consumers Gas Company, LLC", months: [4], line: 354}
      - {kind: pipeline_safety_fee, amount: "0.98", unit: year, territory: "Gas Energy, LLC", months: [4], line: 354}
      - {kind: pipeline_safety_fee, amount: "0.72", unit: year, territory: "EnerTex NB, LLC", months: [4], line: 354}
    line: 328
  - id: RCE
    role: rate_case
    areas: [unincorporated]
    charges:
      - {kind: rate_case_surcharge, amount: "0.130", unit: Mcf, line: 691}
    terms:
      - {name: recovery_months, value: "60", line: 691}
      - {name: recovery_cap, value: "671285.46", line: 691}
    line: 683
  - id: TAXES
    role: tax
    line: 710
  - id: WNA
    role: weather
    classes: [residential]
    terms:
      - {name: weather_station, value: "Conroe, San Antonio", line: 732}
      - {name: weather_normal_degree_days, value: "387", of: "December, Conroe", line: 734}
      - {name: weather_normal_degree_days, value: "461.65", of: "January, Conroe", line: 734}
      - {name: weather_normal_degree_days, value: "295.75", of: "February, Conroe", line: 734}
      - {name: weather_normal_degree_days, value: "321.9", of: "December, San Antonio", line: 736}
      - {name: weather_normal_degree_days, value: "373.99", of: "January, San Antonio", line: 736}
      - {name: weather_normal_degree_days, value: "237.05", of: "February, San Antonio", line: 736}
      - {name: weather_base_load, value: "12.28", of: conroe area residential, line: 740}
      - {name: weather_base_load, value: "12.28", of: new braunfels/san antonio area residential, line: 742}
      - {name: weather_months, value: "December, January, February", line: 724}
    line: 722
service_charges:
  - id: M-1
    name: Application for Service
    prices:
      - {amount: "35.00", line: 182}
    line: 182
  - id: M-2
    name: Reconnection Charge During Normal Business Hours
    prices:
      - {amount: "45.00", line: 186}
    line: 186
  - id: M-3
    name: Reconnection Charge After Business Hours
    prices:
      - {amount: "60.00", line: 197}
    line: 197
  - id: M-4
    name: Field Read of Meter
    prices:
      - {amount: "35.00", line: 203}
    line: 203
  - id: M-5
    name: "Charge for Temporary Discontinuance of Service, Residential"
    prices:
      - {amount: "35.00", line: 207}
    line: 207
  - id: M-6
    name: "Charge for Temporary Discontinuance of Service, Commercial"
    prices:
      - {amount: "60.00", line: 211}
    line: 211
  - id: M-7
    name: Charge for Meter Testing
    prices:
      - {mode: at_cost, line: 215}
    line: 215
  - id: M-8
    name: Change Regulator Pressure and Additional Regulators
    prices:
      - {amount: "50.00", line: 219}
      - {mode: at_cost, label: additional work, line: 219}
    line: 219
  - id: M-9
    name: Change Meter Location
    prices:
      - {mode: at_cost, line: 223}
    line: 223
  - id: M-10
    name: Collection Call or Missed Appointment
    prices:
      - {amount: "35.00", per: trip, line: 227}
    line: 227
  - id: M-11
    name: "Returned Check Charges, Returned ACH, Declined Credit Card"
    prices:
      - {amount: "35.00", line: 231}
    line: 231
  - id: M-12
    name: New Construction Service Deposits
    prices:
      - {amount: "75.00", line: 235}
    line: 235
  - {id: M-13, name: Residential Customer Deposit, line: 239}
  - id: M-14
    name: New Construction Small Commercial Deposit
    prices:
      - {amount: "250.00", line: 243}
    line: 243
  - {id: M-15, name: Small Commercial Customer Deposit, line: 247}
  - {id: M-16, name: Large Commercial Customer Deposit, line: 251}
  - id: M-17
    name: Tampering Charge
    prices:
      - {amount: "175.00", line: 255}
    line: 255
  - id: M-18
    name: Repair Damaged Meters & Regulators
    prices:
      - {mode: at_cost, line: 266}
    line: 266
  - id: M-19
    name: Tap and Meter Setting Fee
    prices:
      - {amount: "325.00", mode: plus_cost, line: 276}
    line: 276
  - id: M-20
    name: Tap and Meter Setting Fee
    prices:
      - {amount: "400.00", mode: plus_cost, line: 284}
    line: 284
  - id: M-21
    name: Line Extension and/or Re-Route Policy
    prices:
      - {mode: at_cost, line: 288}
    line: 288
  - id: M-22
    name: Law Enforcement Escort Fee or Animal Control Fee
    prices:
      - {amount: "200.00", line: 300}
      - {mode: at_cost, label: additional work, line: 300}
    line: 300
  - id: M-23
    name: History Research Fee
    prices:
      - {amount: "20.00", per: request, line: 304}
    line: 304
  - id: M-24
    name: Upgrading a Meter
    prices:
      - {mode: at_cost, line: 308}
    line: 308
  - id: M-25
    name: Stand-By Generator Recovery of Connection Cost
    prices:
      - {mode: at_cost, line: 312}
    line: 312
  - id: M-26
    name: Excess Flow Valve
    prices:
      - {amount: "15.00", line: 316}
    line: 316
  - id: M-27
    name: Light Customer's Appliance Pilot Lights at Customer's Request
    prices:
      - {amount: "40.00", line: 320}
    line: 320
policies:
  - {section: line_extension, id: LINE EXTENSION POLICY, line: 160}
  - {section: quality_of_service, id: QSR, line: 378}
non_rates:
  - {amount: "7.43", reason: share, schedule: RES, line: 32}
  - {amount: "9.38", reason: share, schedule: RES, line: 32}
  - {amount: "27.11", reason: share, schedule: COMM, line: 67}
  - {amount: "39.86", reason: share, schedule: COMM, line: 67}
  - {amount: "495.07", reason: share, schedule: COMM, line: 86}
  - {amount: "566.39", reason: share, schedule: COMM, line: 86}
  - {amount: "50.00", reason: restated, schedule: M-8, line: 221}
  - {amount: "200.00", reason: restated, schedule: M-22, line: 302}
  - {amount: "1.00", reason: assessment, schedule: PSFUG, line: 356}
  - {amount: "671285.46", reason: cap, schedule: RCE, line: 691}
corrections:
  - {reason: The first reading left out a charge that only the wording names., made: 2026-12-19}
