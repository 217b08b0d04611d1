tariff: "90001"
sources:
  - {name: example-gas-2022.txt, sha256: c5e3c8381a98526d3e2007120e121acd88030578bcc74d61287256c221bf1961}
customers:
  - number: "99001"
    name: All Example Gas customers
    rows:
      - {effective: 2022-03-01, amount: "5.1200", unit: Mcf, line: 78}
      - {effective: 2022-04-01, amount: "5.8400", unit: Mcf, line: 80}
      - {effective: 2022-05-01, amount: "6.7500", unit: Mcf, line: 82}
