tariff: "26275"
sources:
  - {name: onalaska-2013.txt, sha256: "98d66a98ea815d7e22f538daefe2497930db74ed8cb59361718949d090cea52a"}
customers:
  - number: "34602"
    name: Onalaska Incorporated
    area: incorporated
    rows:
      - {effective: 2013-12-01, amount: "4.2950", unit: Mcf, line: 116}
      - {effective: 2014-01-01, amount: "4.9130", unit: Mcf, line: 92}
      - {effective: 2014-03-01, amount: "5.4670", unit: Mcf, line: 88}
      - {effective: 2014-04-01, amount: "5.2640", unit: Mcf, line: 125}
      - {effective: 2014-05-01, amount: "5.3150", unit: Mcf, line: 108}
      - {effective: 2014-06-01, amount: "5.2480", unit: Mcf, line: 100}
      - {effective: 2014-07-01, amount: "5.0690", unit: Mcf, line: 104}
      - {effective: 2014-08-01, amount: "4.4640", unit: Mcf, line: 96}
      - {effective: 2014-09-01, amount: "4.6700", unit: Mcf, line: 112}
  - number: "34603"
    name: Onalaska Environs
    area: unincorporated
    rows:
      - {effective: 2013-12-01, amount: "4.2950", unit: Mcf, line: 123}
      - {effective: 2014-01-01, amount: "4.9130", unit: Mcf, line: 94}
      - {effective: 2014-02-01, amount: "6.1940", unit: Mcf, line: 86}
      - {effective: 2014-03-01, amount: "5.4670", unit: Mcf, line: 90}
      - {effective: 2014-04-01, amount: "5.2640", unit: Mcf, line: 127}
      - {effective: 2014-05-01, amount: "5.3150", unit: Mcf, line: 110}
      - {effective: 2014-06-01, amount: "5.2480", unit: Mcf, line: 102}
      - {effective: 2014-07-01, amount: "5.0690", unit: Mcf, line: 106}
      - {effective: 2014-08-01, amount: "4.4640", unit: Mcf, line: 98}
      - {effective: 2014-09-01, amount: "4.6700", unit: Mcf, line: 114}
