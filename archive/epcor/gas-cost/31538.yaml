tariff: "31538"
sources:
  - {name: epcor-2024.txt, sha256: "9be18c86cf156373f2f29f0ff195714984b744e6cac91f9106bc6c3caae48a40"}
customers:
  - number: "39615"
    name: Magnolia Incorporated
    area: incorporated
    rows:
      - {effective: 2025-04-01, amount: "0.4936", unit: Ccf, line: 549}
