tariff: "38621"
sources:
  - {name: epcor-2024.txt, sha256: "9be18c86cf156373f2f29f0ff195714984b744e6cac91f9106bc6c3caae48a40"}
customers:
  - number: "39616"
    name: Magnolia Environs
    area: unincorporated
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 2404}
  - number: "44734"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 2406}
  - number: "44735"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 2408}
  - number: "44736"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 2410}
  - number: "44737"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 2412}
  - number: "44738"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 2414}
  - number: "44739"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 2416}
  - number: "44740"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 2418}
  - number: "44727"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 2420}
  - number: "44728"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 2422}
  - number: "44729"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 2424}
  - number: "44730"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 2426}
  - number: "44731"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 2428}
  - number: "44732"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 2430}
  - number: "44733"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 2432}
