id: 26275_2013-08-06_2014-01-22
tariff: "26275"
code: DS
description: Distribution Sales
status: active
effective: 2013-08-06
received: 2014-01-22
sources:
  - {name: onalaska-2013.txt, sha256: "98d66a98ea815d7e22f538daefe2497930db74ed8cb59361718949d090cea52a"}
sections: [rate_schedules, rate_adjustments, gas_cost, reasons]
schedules:
  - id: Other Charges
    role: surcharges
    line: 9
  - id: Payment
    role: payment
    terms:
      - {name: days_to_pay, value: "15", line: 10}
    line: 10
  - id: Cost of Gas
    role: cost_of_gas
    terms:
      - {name: loss_cap_percent, value: "5", line: 27}
      - {name: interest_basis, value: PUC over/under-charge rate, line: 34}
    line: 11
  - id: Taxes
    role: tax
    line: 43
  - id: PS Program Fee
    role: pipeline_safety
    charges:
      - {kind: pipeline_safety_fee, amount: "1.79", unit: year, year: 2013, start: 2014-02-01, end: 2014-02-28, line: 46}
    line: 44
  - id: Rate Case Expense
    role: rate_case
    classes: [residential, commercial]
    charges:
      - {kind: rate_case_surcharge, amount: "0.95", unit: month, line: 52}
    terms:
      - {name: recovery_months, value: "36", line: 50}
    line: 47
  - id: "Residential, Inc."
    role: base
    classes: [residential]
    areas: [incorporated]
    charges:
      - {kind: customer_charge, amount: "12.00", unit: month, line: 64}
      - {kind: volumetric, amount: "9.210", unit: Mcf, line: 66}
    line: 62
  - id: "Residential, Env."
    role: base
    classes: [residential]
    areas: [unincorporated]
    charges:
      - {kind: customer_charge, amount: "12.00", unit: month, line: 71}
      - {kind: volumetric, amount: "9.210", unit: Mcf, line: 73}
    line: 69
unresolved:
  - {amount: "6.1940", section: gas_cost, reason: "the row has lost its amount, date or unit", settled: illegible, note: The row has lost its customer number and date., line: 84}
