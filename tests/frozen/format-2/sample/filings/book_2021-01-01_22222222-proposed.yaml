id: book_2021-01-01_22222222-proposed
extent: sheets
proposed: true
effective: 2021-01-01
sources:
  - {name: sheet-2.pdf, sha256: "2222222222222222222222222222222222222222222222222222222222222222"}
schedules:
  - id: R-N
    role: base
    classes: [residential]
    divisions: [North]
    amends: true
    charges:
      - {kind: customer_charge, amount: 0.60, unit: day, allowance: {quantity: 1, unit: Mcf}, page: 1}
