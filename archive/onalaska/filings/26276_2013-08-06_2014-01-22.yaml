id: 26276_2013-08-06_2014-01-22
tariff: "26276"
code: DS
description: Distribution Sales
status: active
effective: 2013-08-06
received: 2014-01-22
new: false
dockets: [GUD Docket No.1023]
sources:
  - {name: onalaska-2013.txt, sha256: "98d66a98ea815d7e22f538daefe2497930db74ed8cb59361718949d090cea52a"}
sections: [rate_schedules, rate_adjustments, gas_cost, reasons, services]
schedules:
  - id: Other Charges
    role: surcharges
    line: 145
  - id: Payment
    role: payment
    terms:
      - {name: days_to_pay, value: "15", line: 146}
    line: 146
  - id: Cost of Gas
    role: cost_of_gas
    terms:
      - {name: loss_cap_percent, value: "5", line: 163}
      - {name: interest_basis, value: PUC over/under-charge rate, line: 170}
    line: 147
  - id: Taxes
    role: tax
    line: 178
  - id: "Commercial, Inc."
    role: base
    classes: [commercial]
    areas: [incorporated]
    charges:
      - {kind: customer_charge, amount: "15.00", unit: month, line: 182}
      - {kind: volumetric, amount: "9.210", unit: Mcf, line: 184}
    line: 179
  - id: "Commercial, Env."
    role: base
    classes: [commercial]
    areas: [unincorporated]
    charges:
      - {kind: customer_charge, amount: "15.00", unit: month, line: 190}
      - {kind: volumetric, amount: "9.210", unit: Mcf, line: 200}
    line: 187
  - id: PS Program Fee
    role: pipeline_safety
    charges:
      - {kind: pipeline_safety_fee, amount: "1.79", unit: year, year: 2013, start: 2014-02-01, end: 2014-02-28, line: 204}
    line: 202
  - id: Rate Case Expense
    role: rate_case
    classes: [residential, commercial]
    charges:
      - {kind: rate_case_surcharge, amount: "0.95", unit: month, line: 210}
    terms:
      - {name: recovery_months, value: "36", line: 208}
    line: 205
unresolved:
  - {amount: illegible, section: gas_cost, reason: "the row has lost its amount, date or unit", settled: illegible, note: The row has lost its customer number and price., line: 227}
notes:
  - text: "The form's docket field is cut short; the rate case rider gives GUD No. 10238."
    written_by: model
