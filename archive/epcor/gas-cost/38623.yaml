tariff: "38623"
sources:
  - {name: epcor-2024.txt, sha256: "9be18c86cf156373f2f29f0ff195714984b744e6cac91f9106bc6c3caae48a40"}
customers:
  - number: "39616"
    name: Magnolia Environs
    area: unincorporated
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 4277}
  - number: "44729"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 4279}
  - number: "44730"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 4281}
  - number: "44731"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 4283}
  - number: "44732"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 4285}
  - number: "44733"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 4287}
  - number: "44734"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 4289}
  - number: "44735"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 4291}
  - number: "44736"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 4293}
  - number: "44737"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 4295}
  - number: "44738"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 4297}
  - number: "44739"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 4299}
  - number: "44740"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 4301}
  - number: "44727"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 4303}
  - number: "44728"
    area: unincorporated
    confidential: true
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 4305}
