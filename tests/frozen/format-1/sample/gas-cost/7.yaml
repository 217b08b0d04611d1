tariff: "7"
sources:
  - {name: sample.pdf, sha256: "1111111111111111111111111111111111111111111111111111111111111111"}
  - {name: reprint.txt, sha256: "2222222222222222222222222222222222222222222222222222222222222222"}
customers:
  - number: "70"
    name: Town customers
    area: incorporated
    confidential: true
    rows:
      - {effective: 2021-01-01, amount: "0.4000", unit: Ccf, page: 6}
      - {effective: 2021-02-01, amount: "4.2000", unit: Mcf, line: 30, source: reprint.txt}
corrections:
  - {reason: The unit was misread.}
waivers:
  - {rule: magnitude, reason: A cold winter.}
