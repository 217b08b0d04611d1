tariff: "9"
sources:
  - {name: report-1.txt, sha256: "2222222222222222222222222222222222222222222222222222222222222222"}
  - {name: March prices.pdf, sha256: "4444444444444444444444444444444444444444444444444444444444444444"}
customers:
  - number: "501"
    name: Alder
    area: incorporated
    territory: [Alder]
    rows: |
      2021-01-01 4.00 Mcf line 40
      # The month of the freeze.
      2021-02-01 6.25 Mcf line 44 confirmed 2021-03-05
      2021-03-01 4.10 Mcf page 1 of 444444444444
  - number: "502"
    name: Birch and Cedar
    area: incorporated
    territory: [Birch, Cedar]
    rows: |
      2021-01-01 0.4200 Ccf line 41  # printed per Ccf
      2021-03-01 0.4300 Ccf page 2 of "March prices.pdf" mended
  - number: "503"
    name: Alder environs
    area: unincorporated
    territory: [Alder]
    rows:
      - {effective: 2021-01-01, amount: "4.05", unit: Mcf, line: 42}
