id: 36834_2023-02-28_2023-04-06
tariff: "36834"
code: DS
description: Distribution Sales
status: active
effective: 2023-02-28
received: 2023-04-06
new: true
operator: "622957"
dockets: [GUD Docket No.10576]
service_types: [B]
supersedes: [26276_2013-08-06_2014-01-22]
sources:
  - {name: onalaska-2023.txt, sha256: c2359f61acb240b846187d370b6cc29fa99350a032998ab9cffaef3461f4ec1e}
sections: [rate_schedules, rate_adjustments, gas_cost, reasons, services, curtailment, line_extension, quality_of_service, service_charges]
schedules:
  - id: Rate Case Exp. Sur.
    role: rate_case
    charges:
      - {kind: rate_case_surcharge, amount: "0.87", unit: Mcf, line: 1774}
    terms:
      - {name: recovery_months, value: "24", line: 1774}
      - {name: recovery_cap, value: "38900", line: 1774}
    line: 1772
  - id: Other Surcharges
    role: surcharges
    line: 1777
  - id: Payment
    role: payment
    terms:
      - {name: days_to_pay, value: "15", line: 1780}
    line: 1779
  - id: Commercial-Uninc.
    role: base
    classes: [commercial]
    areas: [unincorporated]
    charges:
      - {kind: customer_charge, amount: "40.00", unit: month, line: 1796}
      - {kind: volumetric, amount: "14.69", unit: Mcf, line: 1799}
    terms:
      - {name: days_to_pay, value: "15", line: 1814}
    line: 1781
  - id: Cost of Gas Adj.
    role: cost_of_gas
    classes: [residential, commercial]
    terms:
      - {name: interest_basis, value: PUC customer deposit rate, line: 1850}
    line: 1815
  - id: PS Reg. Prog. Fee
    role: pipeline_safety
    line: 1871
service_charges:
  - id: Ona-03
    number: "308899"
    name: Reconnect/Restore Fee
    prices:
      - {amount: "25.00", line: 2317}
    line: 2317
  - id: Ona-04
    number: "308900"
    name: Collection Call Fee
    prices:
      - {amount: "10.00", line: 2317}
    line: 2317
  - id: Ona-05
    number: "308901"
    name: Collection Trip Fee
    prices:
      - {amount: "15.00", line: 2317}
    line: 2317
  - id: Ona-06
    number: "308902"
    name: Return Check Fee
    prices:
      - {amount: "30.00", line: 2317}
    line: 2317
  - id: Ona-07
    number: "308903"
    name: Residential Excess Flor Valve
    prices:
      - {amount: "180.00", line: 2317}
    line: 2317
  - id: Ona-08
    number: "308904"
    name: Relocate Meter Fee
    prices:
      - {amount: "175.00", mode: plus_cost, per: foot, line: 2317}
    line: 2317
  - id: Ona-09
    number: "308905"
    name: Meter Tampering Fee
    prices:
      - {amount: "125.00", mode: plus_cost, line: 2317}
    line: 2317
  - id: Ona-10
    number: "308906"
    name: Repair Damaged Meter & Regulator Fee
    prices:
      - {amount: "30.00", mode: plus_cost, line: 2317}
    line: 2317
  - id: Ona-11
    number: "308907"
    name: Repair Damaged Meter & REgulator Fee in Excess
    prices:
      - {amount: "60.00", mode: plus_cost, line: 2317}
    line: 2317
  - id: Ona-12
    number: "308908"
    name: Set Meter Existing Tap Fee
    prices:
      - {amount: "235.00", line: 2317}
    line: 2317
  - id: Ona-13
    number: "308909"
    name: Commercial Excess Flor Valve/Curb Valve Fee
    prices:
      - {amount: "225.00", line: 2317}
    line: 2317
  - id: Ona-14
    number: "308910"
    name: Field Read of Meter Fee
    prices:
      - {amount: "25.00", line: 2321}
    line: 2321
  - id: Ona-15
    number: "308911"
    name: Change Regulator Pressure Fee
    prices:
      - {amount: "55.00", line: 2322}
      - {mode: at_cost, label: additional work, line: 2322}
    line: 2322
  - id: Ona-16
    number: "308912"
    name: After Hours Connection Charge
    prices:
      - {amount: "70.00", line: 2323}
    line: 2323
  - id: Ona-17
    number: "308913"
    name: Facility Damage Service Call
    prices:
      - {amount: "45.00", mode: plus_cost, per: hour, line: 2324}
    line: 2324
  - id: Ona-18
    number: "308914"
    name: Pressure Test per Customer
    prices:
      - {amount: "50.00", line: 2325}
    line: 2325
  - id: Ona-19
    number: "308915"
    name: Residential Service Line Extension
    prices:
      - {amount: "5.50", per: foot, line: 2326}
      - {mode: at_cost, label: additional work, line: 2326}
    line: 2326
  - id: Ona-20
    number: "308916"
    name: Labor Business Hours
    prices:
      - {amount: "38.00", line: 2327}
    line: 2327
  - id: Ona-22
    number: "308918"
    name: Customer Requested Re-Read
    prices:
      - {amount: "25.00", line: 2328}
    line: 2328
  - id: Ona-01
    number: "308897"
    name: Membership Fee
    prices:
      - {amount: "100.00", label: Residential, line: 2329}
      - {amount: "100.00", label: Commercial, line: 2329}
    line: 2329
  - id: Ona-02
    number: "308898"
    name: Service Tap Fees
    prices:
      - {amount: "300.00", mode: plus_cost, label: Service Tap Fees Short Side, line: 2330}
      - {amount: "350.00", mode: plus_cost, label: Service Tap Fee Long Side, line: 2330}
      - {amount: "300.00", mode: plus_cost, label: Commercial Service Tap Fee Short Side, line: 2336}
      - {amount: "350.00", mode: plus_cost, label: Commercial Service Tap Fee Long Side, line: 2339}
    line: 2330
policies:
  - {section: curtailment, id: OCP, line: 1917}
  - {section: quality_of_service, id: QTY-1, line: 1967}
  - {section: quality_of_service, id: QTY-2, line: 2069}
  - {section: quality_of_service, id: QTY-3, line: 2223}
non_rates:
  - {amount: "38900", reason: cap, schedule: Rate Case Exp. Sur., line: 1774}
  - {amount: "38900", reason: cap, schedule: Rate Case Exp. Sur., line: 1774}
  - {amount: "30", reason: restated, schedule: Ona-10, line: 2317}
  - {amount: "60", reason: restated, schedule: Ona-11, line: 2317}
  - {amount: "60.00", reason: restated, schedule: Ona-11, line: 2317}
  - {amount: "45", reason: restated, schedule: Ona-17, line: 2324}
  - {amount: "45.00", reason: restated, schedule: Ona-17, line: 2324}
notes:
  - text: "Gas cost changes are now filed within 30 days after they are applied. Before, they were filed ahead of the month."
    written_by: model
    schedule: Cost of Gas Adj.
    against: 26276_2013-08-06_2014-01-22
  - text: The commodity cost may now take in known over- or under-collections before the yearly reconciliation.
    written_by: model
    schedule: Cost of Gas Adj.
    against: 26276_2013-08-06_2014-01-22
  - text: Lost gas is now worked out each year by a stated formula. The cap stays at 5 percent.
    written_by: model
    schedule: Cost of Gas Adj.
    against: 26276_2013-08-06_2014-01-22
  - text: Industrial and public authority customers are no longer named among those covered.
    written_by: model
    schedule: Cost of Gas Adj.
    against: 26276_2013-08-06_2014-01-22
  - text: "Interest on balances now follows the Public Utility Commission's rate for customer deposits, not its rate for over- and under-charges."
    written_by: model
    schedule: Cost of Gas Adj.
    against: 26276_2013-08-06_2014-01-22
  - text: A yearly reconciliation report is newly required.
    written_by: model
    schedule: Cost of Gas Adj.
    against: 26276_2013-08-06_2014-01-22
  - text: "The yearly report was due on March 1; its new date is cut off, but seems to be in April. The class schedules still call this a per-customer surcharge, but the rider prices it per Mcf."
    written_by: model
    schedule: Rate Case Exp. Sur.
    against: 26276_2013-08-06_2014-01-22
  - text: "The fee continues as a yearly surcharge, but no amount is given."
    written_by: model
    schedule: PS Reg. Prog. Fee
    against: 26276_2013-08-06_2014-01-22
  - text: Taxes are now passed on only inside the city.
    written_by: model
    against: 26276_2013-08-06_2014-01-22
