id: 36833_2023-02-28_2023-04-06
tariff: "36833"
code: DS
description: Distribution Sales
status: active
effective: 2023-02-28
received: 2023-04-06
new: true
operator: "622957"
dockets: [GUD Docket NO.10576]
service_types: [B]
supersedes: [26276_2013-08-06_2014-01-22]
sources:
  - {name: onalaska-2023.txt, sha256: c2359f61acb240b846187d370b6cc29fa99350a032998ab9cffaef3461f4ec1e}
sections: [rate_schedules, rate_adjustments, gas_cost, reasons, services, curtailment, line_extension, quality_of_service, service_charges]
schedules:
  - id: Rate Case Exp. Sur.
    role: rate_case
    classes: [residential, commercial]
    charges:
      - {kind: rate_case_surcharge, amount: "0.87", unit: Mcf, line: 1172}
    terms:
      - {name: recovery_months, value: "24", line: 1176}
      - {name: recovery_cap, value: "38900", line: 1174}
    line: 1166
  - id: Tax Rider
    role: tax
    classes: [residential, commercial]
    areas: [incorporated]
    line: 1192
  - id: Other Surcharges
    role: surcharges
    line: 1197
  - id: Commercial-Inc.
    role: base
    classes: [commercial]
    areas: [incorporated]
    charges:
      - {kind: customer_charge, amount: "40.00", unit: month, line: 1218}
      - {kind: volumetric, amount: "14.69", unit: Mcf, line: 1222}
    terms:
      - {name: days_to_pay, value: "15", line: 1243}
    line: 1206
  - id: Payment
    role: payment
    terms:
      - {name: days_to_pay, value: "15", line: 1245}
    line: 1244
  - id: Cost of Gas Adj.
    role: cost_of_gas
    classes: [residential, commercial]
    terms:
      - {name: loss_cap_percent, value: "5", line: 1281}
      - {name: interest_basis, value: PUC customer deposit rate, line: 1326}
    line: 1252
  - id: PS Reg. Prog. Fee
    role: pipeline_safety
    line: 1345
service_charges:
  - id: Ona-03
    number: "308876"
    name: Reconnect/Restore Fee
    prices:
      - {amount: "25.00", line: 1737}
    line: 1737
  - id: Ona-04
    number: "308877"
    name: Collection Call Fee
    prices:
      - {amount: "10.00", line: 1737}
    line: 1737
  - id: Ona-05
    number: "308878"
    name: Collection Trip Fee
    prices:
      - {amount: "15.00", line: 1737}
    line: 1737
  - id: Ona-06
    number: "308879"
    name: Return Check Fee
    prices:
      - {amount: "30.00", line: 1737}
    line: 1737
  - id: Ona-07
    number: "308880"
    name: Residential Excess Flor Valve
    prices:
      - {amount: "180.00", line: 1737}
    line: 1737
  - id: Ona-08
    number: "308881"
    name: Relocate Meter Fee
    prices:
      - {amount: "175.00", mode: plus_cost, per: foot, line: 1737}
    line: 1737
  - id: Ona-09
    number: "308882"
    name: Meter Tampering Fee
    prices:
      - {amount: "125.00", mode: plus_cost, line: 1737}
    line: 1737
  - id: Ona-10
    number: "308883"
    name: Repair Damaged Meter & Regulator Fee
    prices:
      - {amount: "30.00", mode: plus_cost, line: 1737}
    line: 1737
  - id: Ona-11
    number: "308884"
    name: Repair Damaged Meter & REgulator Fee in Excess
    prices:
      - {amount: "60.00", mode: plus_cost, line: 1737}
    line: 1737
  - id: Ona-12
    number: "308885"
    name: Set Meter Existing Tap Fee
    prices:
      - {amount: "235.00", line: 1737}
    line: 1737
  - id: Ona-13
    number: "308886"
    name: Commercial Excess Flor Valve/Curb Valve Fee
    prices:
      - {amount: "225.00", line: 1737}
    line: 1737
  - id: Ona-14
    number: "308887"
    name: Field Read of Meter Fee
    prices:
      - {amount: "25.00", line: 1741}
    line: 1741
  - id: Ona-15
    number: "308888"
    name: Change Regulator Pressure Fee
    prices:
      - {amount: "55.00", line: 1742}
      - {mode: at_cost, label: additional work, line: 1742}
    line: 1742
  - id: Ona-16
    number: "308889"
    name: After Hours Connection Charge
    prices:
      - {amount: "70.00", line: 1743}
    line: 1743
  - id: Ona-17
    number: "308890"
    name: Facility Damage Service Call
    prices:
      - {amount: "45.00", mode: plus_cost, per: hour, line: 1744}
    line: 1744
  - id: Ona-18
    number: "308891"
    name: Pressure Test per Customer
    prices:
      - {amount: "50.00", line: 1745}
    line: 1745
  - id: Ona-19
    number: "308892"
    name: Residential Service Line Extension
    prices:
      - {amount: "5.50", per: foot, line: 1746}
      - {mode: at_cost, label: additional work, line: 1746}
    line: 1746
  - id: Ona-20
    number: "308893"
    name: Labor Business Hours
    prices:
      - {amount: "38.00", line: 1747}
    line: 1747
  - id: Ona-22
    number: "308895"
    name: Customer Requested Re-Read
    prices:
      - {amount: "25.00", line: 1748}
    line: 1748
  - id: Ona-01
    number: "308874"
    name: Membership Fee
    prices:
      - {amount: "100.00", label: Residential, line: 1749}
      - {amount: "100.00", label: Commercial, line: 1749}
    line: 1749
  - id: Ona-02
    number: "308875"
    name: Service Tap Fees
    prices:
      - {amount: "300.00", mode: plus_cost, label: Service Tap Fees Short Side, line: 1750}
      - {amount: "350.00", mode: plus_cost, label: Service Tap Fee Long Side, line: 1750}
      - {amount: "300.00", mode: plus_cost, label: Commercial Service Tap Fee Short Side, line: 1756}
      - {amount: "350.00", mode: plus_cost, label: Commercial Service Tap Fee Long Side, line: 1759}
    line: 1750
policies:
  - {section: curtailment, id: OCP, line: 1388}
  - {section: quality_of_service, id: QTY-1, line: 1438}
  - {section: quality_of_service, id: QTY-3, line: 1665}
non_rates:
  - {amount: "38900", reason: cap, schedule: Rate Case Exp. Sur., line: 1174}
  - {amount: "38900", reason: cap, schedule: Rate Case Exp. Sur., line: 1177}
  - {amount: "30", reason: restated, schedule: Ona-10, line: 1737}
  - {amount: "60", reason: restated, schedule: Ona-11, line: 1737}
  - {amount: "60.00", reason: restated, schedule: Ona-11, line: 1737}
  - {amount: "45", reason: restated, schedule: Ona-17, line: 1744}
  - {amount: "45.00", reason: restated, schedule: Ona-17, line: 1744}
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
    schedule: Tax Rider
    against: 26276_2013-08-06_2014-01-22
