tariff: "36832"
sources:
  - {name: onalaska-2023.txt, sha256: c2359f61acb240b846187d370b6cc29fa99350a032998ab9cffaef3461f4ec1e}
customers:
  - number: "37739"
    area: unincorporated
    rows:
      - {effective: 2023-05-01, amount: "4.0730", unit: Mcf, line: 735}
      - {effective: 2023-06-01, amount: "4.0920", unit: Mcf, line: 737}
      - {effective: 2023-08-01, amount: "3.2340", unit: Mcf, line: 739}
