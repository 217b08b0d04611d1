id: 1_2017-02-01_2022-10-28
tariff: "1"
code: DS
description: Distribution Sales
status: active
effective: 2017-02-01
received: 2022-10-28
amended: 2017-02-01
original_contract: 2000-08-01
new: false
ordinance: Ordinance 161212
service_types: [B, A]
sources:
  - {name: sterling-2017.txt, sha256: "1b990a35b9d0b291ab0f971e09f4adda1638487e0919b2209db69967b42470bb"}
sections: [rate_schedules, rate_adjustments, gas_cost, reasons, services, curtailment, line_extension, quality_of_service, service_charges]
schedules:
  - id: Res-Com Inc
    role: base
    classes: [residential, commercial]
    areas: [incorporated]
    charges:
      - {kind: customer_charge, amount: "20.00", unit: month, line: 26}
      - kind: volumetric
        amount: "4.50"
        unit: Mcf
        basis: derived
        note: No volumetric rate is printed. Each of the four example bills above 0 Mcf needs exactly this one.
        line: 50
      - {kind: late_fee, amount: "20.00", unit: bill, line: 30}
    terms:
      - {name: due_day, value: "19", line: 32}
      - {name: loss_factor, value: "1.05", line: 38}
    examples:
      - {usage: "0", unit: Mcf, total: "20.00", gas_cost: "5.4886", line: 48}
      - {usage: "1", unit: Mcf, total: "29.99", gas_cost: "5.4886", line: 50}
      - {usage: "5", unit: Mcf, total: "69.94", gas_cost: "5.4886", line: 52}
      - {usage: "10", unit: Mcf, total: "119.89", gas_cost: "5.4886", line: 54}
      - {usage: "50", unit: Mcf, total: "519.43", gas_cost: "5.4886", line: 56}
    line: 17
service_charges:
  - id: "(2) Security Deposit"
    number: "2597"
    name: Security Deposit
    prices:
      - {amount: "60.00", label: Owner, line: 627}
      - {amount: "120.00", label: Renter, line: 627}
    line: 627
  - id: "(3) Line Tapping Fee"
    number: "2598"
    name: Line Tapping Fee
    prices:
      - {amount: "120.00", line: 628}
    line: 628
  - id: "(4) Meter Install"
    number: "2599"
    name: Meter Installation Fee
    prices:
      - {amount: "75.00", line: 629}
    line: 629
  - id: "(5) Late Payment Fee"
    number: "2600"
    name: Late Payment Fee
    prices:
      - {amount: "20.00", line: 630}
    line: 630
  - id: "(6) Line Safety Fee"
    number: "2601"
    name: Line Safety Fee
    prices:
      - {amount: "1.00", per: year, line: 631}
    line: 631
  - id: "(1) Connection Fee"
    number: "2596"
    name: Connection Fee (New and Reconnects)
    prices:
      - {amount: "20.00", line: 632}
    line: 632
policies:
  - {section: curtailment, id: "7455", line: 305}
  - {section: line_extension, id: "7", line: 349}
  - {section: quality_of_service, id: "7.45a", line: 365}
  - {section: quality_of_service, id: "7.45b", line: 430}
  - {section: quality_of_service, id: "7.45c", line: 557}
non_rates:
  - {amount: "0.0001", reason: rounding, schedule: Res-Com Inc, line: 36}
  - {amount: "5.4886", reason: example, schedule: Res-Com Inc, line: 46}
corrections:
  - {reason: Added the volumetric rate that the example bills imply., made: 2026-12-18}
  - {reason: The line safety fee is yearly. The first reading left that out., made: 2026-12-19}
waivers:
  - {rule: filing-lag, reason: "Both dates are as printed, and the filing itself says that it was late."}
