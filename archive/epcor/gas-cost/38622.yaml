tariff: "38622"
sources:
  - {name: epcor-2024.txt, sha256: "9be18c86cf156373f2f29f0ff195714984b744e6cac91f9106bc6c3caae48a40"}
customers:
  - number: "39616"
    name: Magnolia Environs
    area: unincorporated
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 3337}
  - number: "44729"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 3339}
  - number: "44730"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 3341}
  - number: "44731"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 3343}
  - number: "44732"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 3345}
  - number: "44733"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 3347}
  - number: "44734"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 3349}
  - number: "44735"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 3351}
  - number: "44736"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 3353}
  - number: "44737"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 3355}
  - number: "44738"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 3357}
  - number: "44739"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 3359}
  - number: "44740"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 3361}
  - number: "44727"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 3363}
  - number: "44728"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 3365}
