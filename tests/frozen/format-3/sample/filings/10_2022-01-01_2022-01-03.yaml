id: 10_2022-01-01_2022-01-03
tariff: "10"
effective: 2022-01-01
received: 2022-01-03
takes_over:
  - {utility: old-ridge, territory: [Dove]}
sources:
  - {name: report-2.txt, sha256: "3333333333333333333333333333333333333333333333333333333333333333"}
schedules:
  - id: R-D
    role: base
    classes: [residential]
    areas: [incorporated]
    territory: [Dove]
    charges:
      - {kind: customer_charge, amount: "14.00", unit: month, line: 10}
      - {kind: volumetric, amount: "2.75", unit: Mcf, line: 11}
