id: 1_2020-01-01_2020-01-02
tariff: "1"
effective: 2020-01-01
received: 2020-01-02
sources:
  - {name: old-ridge.txt, sha256: "1111111111111111111111111111111111111111111111111111111111111111"}
schedules:
  - id: R
    role: base
    classes: [residential]
    areas: [incorporated]
    territory: [Dove, Elk]
    charges:
      - {kind: customer_charge, amount: "12.00", unit: month, line: 10}
      - {kind: volumetric, amount: "2.50", unit: Mcf, line: 11}
