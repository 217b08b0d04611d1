id: book_2020-01-01_11111111
extent: sheets
effective: 2020-01-01
gas_consumed: true
bills_rendered: false
sources:
  - {name: sheet-1.pdf, sha256: "1111111111111111111111111111111111111111111111111111111111111111", pages: "2-3", ocr: true, url: "https://example.invalid/rates/1.pdf", fetched: 2020-01-05}
schedules:
  - id: R-N
    role: base
    classes: [residential]
    areas: [incorporated]
    territory: [Alder, Birch]
    divisions: [North]
    charges:
      - kind: customer_charge
        amount: 0.50
        unit: day
        allowance: {quantity: 1, unit: Mcf}
        checked: {action: settled, made: 2020-01-06}
        page: 2
      - kind: volumetric
        amount: 3.00
        unit: Mcf
        basis: damaged
        note: The scan shows a letter for each zero.
        parts:
          - {kind: other, amount: 3.00, basis: damaged, note: As for the whole., page: 2}
        page: 2
service_charges:
  - id: Reconnection
    prices:
      - {amount: 40.00, checked: {action: confirmed}, page: 3}
non_rates:
  - {amount: 0.45, reason: earlier, page: 2}
  - {amount: 0.05, reason: difference, page: 2}
  - {amount: 0.54, reason: with_tax, page: 2}
  - {amount: 0.55, reason: gross, page: 2}
  - {amount: 18.00, reason: sum, page: 2}
unresolved:
  - amount: "0.50"
    schedule: R-N
    suggestion: {kind: customer_charge, unit: day, classes: [residential]}
    settled: rate
    checked: {action: settled, made: 2020-01-06}
    page: 2
