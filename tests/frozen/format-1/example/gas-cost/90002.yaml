tariff: "90002"
sources:
  - {name: example-gas-2024.txt, sha256: "75a7181d97ba36e4bee7e9310beb3e6089ebc09b6985968de8283f8363ec0d63"}
customers:
  - number: "99002"
    name: All Example Gas customers
    rows:
      - {effective: 2024-06-01, amount: "3.9100", unit: Mcf, line: 83}
      - {effective: 2024-07-01, amount: "4.0600", unit: Mcf, line: 85}
      - {effective: 2024-08-01, amount: "3.7800", unit: Mcf, line: 87}
