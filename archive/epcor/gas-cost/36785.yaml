tariff: "36785"
sources:
  - {name: epcor-2024.txt, sha256: "9be18c86cf156373f2f29f0ff195714984b744e6cac91f9106bc6c3caae48a40"}
customers:
  - number: "39616"
    name: Magnolia Environs
    area: unincorporated
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 1494}
  - number: "44731"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 1496}
  - number: "44732"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 1498}
  - number: "44733"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 1500}
  - number: "44734"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 1502}
  - number: "44735"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 1504}
  - number: "44736"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 1506}
  - number: "44737"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 1508}
  - number: "44738"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 1510}
  - number: "44739"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 1512}
  - number: "44740"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 1514}
  - number: "44727"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 1516}
  - number: "44728"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 1518}
  - number: "44729"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 1520}
  - number: "44730"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 1522}
