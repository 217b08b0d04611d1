tariff: book
sources:
  - {name: sheet-6.pdf, sha256: "6666666666666666666666666666666666666666666666666666666666666666"}
customers:
  - classes: [residential]
    territory: [Alder, Birch]
    divisions: [North]
    applies_to: [R-N]
    rows:
      - {effective: 2021-04-01, amount: 4.00, unit: Mcf, checked: {action: mended}, page: 1}
