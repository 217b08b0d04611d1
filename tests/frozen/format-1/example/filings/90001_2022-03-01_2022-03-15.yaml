id: 90001_2022-03-01_2022-03-15
tariff: "90001"
code: DS
description: Distribution Sales
status: active
effective: 2022-03-01
received: 2022-03-15
new: true
dockets: [EXAMPLE-22-001]
service_types: [A, B]
sources:
  - {name: example-gas-2022.txt, sha256: c5e3c8381a98526d3e2007120e121acd88030578bcc74d61287256c221bf1961}
sections: [rate_schedules, rate_adjustments, gas_cost, reasons, services, service_charges]
schedules:
  - id: Residential
    role: base
    classes: [residential]
    areas: [incorporated, unincorporated]
    charges:
      - {kind: customer_charge, amount: "15.00", unit: month, line: 22}
      - {kind: volumetric, amount: "4.20", unit: Mcf, line: 24}
    line: 17
  - id: Commercial
    role: base
    classes: [commercial]
    areas: [incorporated, unincorporated]
    charges:
      - {kind: customer_charge, amount: "30.00", unit: month, line: 30}
      - {kind: volumetric, amount: "3.90", unit: Mcf, block: {above: "0", up_to: "20"}, line: 32}
      - {kind: volumetric, amount: "3.40", unit: Mcf, block: {above: "20"}, line: 34}
    line: 26
  - id: Payment
    role: payment
    terms:
      - {name: days_to_pay, value: "15", line: 37}
    line: 36
  - id: Cost of Gas
    role: cost_of_gas
    terms:
      - {name: loss_cap_percent, value: "5", line: 54}
    line: 51
  - id: Pipeline Safety
    role: pipeline_safety
    charges:
      - {kind: pipeline_safety_fee, amount: "0.95", unit: bill, year: 2022, start: 2022-04-01, end: 2022-04-30, line: 61}
    line: 60
service_charges:
  - id: EX-1
    number: "990001"
    name: Connection Fee
    prices:
      - {amount: "40.00", line: 106}
    line: 106
  - id: EX-2
    number: "990002"
    name: Returned Check Fee
    prices:
      - {amount: "25.00", line: 107}
    line: 107
  - id: EX-3
    number: "990003"
    name: Meter Relocation
    prices:
      - {mode: at_cost, line: 108}
    line: 108
