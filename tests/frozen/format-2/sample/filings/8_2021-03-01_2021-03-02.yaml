id: 8_2021-03-01_2021-03-02
tariff: "8"
effective: 2021-03-01
received: 2021-03-02
sources:
  - {name: sheet-4.pdf, sha256: "4444444444444444444444444444444444444444444444444444444444444444"}
schedules:
  - id: FRZ
    role: surcharges
    applies_to: [R-N]
    end: 2021-12-31
    charges:
      - {kind: other, amount: 0.20, unit: Mcf, name: Freeze recovery, page: 1}
