tariff: "36833"
sources:
  - {name: onalaska-2023.txt, sha256: c2359f61acb240b846187d370b6cc29fa99350a032998ab9cffaef3461f4ec1e}
customers:
  - number: "37740"
    name: Onalaska Commercial Incorporated Customers
    area: incorporated
    rows:
      - {effective: 2023-04-01, amount: "4.4610", unit: Mcf, line: 1363}
      - {effective: 2023-05-01, amount: "4.0730", unit: Mcf, line: 1355}
      - {effective: 2023-06-01, amount: "4.0920", unit: Mcf, line: 1357}
      - {effective: 2023-07-01, amount: "2.8370", unit: Mcf, line: 1361}
      - {effective: 2023-08-01, amount: "3.2340", unit: Mcf, line: 1359}
