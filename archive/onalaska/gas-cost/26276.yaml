tariff: "26276"
sources:
  - {name: onalaska-2013.txt, sha256: "98d66a98ea815d7e22f538daefe2497930db74ed8cb59361718949d090cea52a"}
customers:
  - number: "34603"
    name: Onalaska Environs
    area: unincorporated
    rows:
      - {effective: 2013-12-01, amount: "4.2950", unit: Mcf, line: 266}
      - {effective: 2014-01-01, amount: "4.9130", unit: Mcf, line: 237}
      - {effective: 2014-02-01, amount: "6.1940", unit: Mcf, line: 229}
      - {effective: 2014-03-01, amount: "5.4670", unit: Mcf, line: 233}
      - {effective: 2014-04-01, amount: "5.2640", unit: Mcf, line: 270}
      - {effective: 2014-05-01, amount: "5.3150", unit: Mcf, line: 253}
      - {effective: 2014-06-01, amount: "5.2480", unit: Mcf, line: 245}
      - {effective: 2014-07-01, amount: "5.0690", unit: Mcf, line: 249}
      - {effective: 2014-08-01, amount: "4.4640", unit: Mcf, line: 241}
      - {effective: 2014-09-01, amount: "4.6700", unit: Mcf, line: 257}
  - number: "34602"
    name: Onalaska Incorporated
    area: incorporated
    rows:
      - {effective: 2013-12-01, amount: "4.2950", unit: Mcf, line: 259}
      - {effective: 2014-01-01, amount: "4.9130", unit: Mcf, line: 235}
      - {effective: 2014-03-01, amount: "5.4670", unit: Mcf, line: 231}
      - {effective: 2014-04-01, amount: "5.2640", unit: Mcf, line: 268}
      - {effective: 2014-05-01, amount: "5.3150", unit: Mcf, line: 251}
      - {effective: 2014-06-01, amount: "5.2480", unit: Mcf, line: 243}
      - {effective: 2014-07-01, amount: "5.0690", unit: Mcf, line: 247}
      - {effective: 2014-08-01, amount: "4.4640", unit: Mcf, line: 239}
      - {effective: 2014-09-01, amount: "4.6700", unit: Mcf, line: 255}
