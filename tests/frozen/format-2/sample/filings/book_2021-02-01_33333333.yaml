id: book_2021-02-01_33333333
extent: sheets
effective: 2021-02-01
adopts: [book_2021-01-01_22222222-proposed]
sources:
  - {name: sheet-3.pdf, sha256: "3333333333333333333333333333333333333333333333333333333333333333"}
schedules:
  - id: R-N
    role: base
    classes: [residential]
    divisions: [North]
    amends: true
    charges:
      - {kind: customer_charge, amount: 0.60, unit: day, allowance: {quantity: 1, unit: Mcf}, page: 1}
