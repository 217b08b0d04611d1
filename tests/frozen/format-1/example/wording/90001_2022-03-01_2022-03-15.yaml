id: 90001_2022-03-01_2022-03-15
sources:
  - {name: example-gas-2022.txt, sha256: c5e3c8381a98526d3e2007120e121acd88030578bcc74d61287256c221bf1961}
passages:
  - section: rate_schedules
    id: Residential
    text: |-
      APPLICABILITY: This schedule applies to residential customers of Example Gas Company, an invented utility, in its incorporated and unincorporated areas.
      Customer Charge $15.00 per month
      Volumetric Charge $4.20 per Mcf
    line: 17
  - section: rate_schedules
    id: Commercial
    text: |-
      APPLICABILITY: This schedule applies to commercial customers, such as shops and offices, in the incorporated and unincorporated areas.
      Customer Charge $30.00 per month
      First 20 Mcf $3.90 per Mcf
      All over 20 Mcf $3.40 per Mcf
    line: 26
  - section: rate_schedules
    id: Payment
    text: A bill is delinquent unless it is paid within 15 days of the date printed on it. The Company may send a reminder first.
    line: 36
  - section: rate_schedules
    id: Cost of Gas
    text: |-
      A. PURPOSE: The Company passes on what it pays for gas, with no markup.
      B. LOSSES: Customers pay for lost and unaccounted for gas only up to 5 percent of purchases.
      C. TRUE-UP: Once a year the Company compares what it collected with what it paid, and settles the difference on later bills.
    line: 51
  - section: rate_schedules
    id: Pipeline Safety
    text: "The pipeline safety fee for 2022 is a one-time fee of $0.95 per bill, billed in April 2022."
    line: 60
  - section: service_charges
    id: EX-1
    text: "Connection Fee: to start service $40.00"
    line: 106
  - section: service_charges
    id: EX-2
    text: "Returned Check Fee: for each check $25.00"
    line: 107
  - section: service_charges
    id: EX-3
    text: "Meter Relocation: billed at actual cost"
    line: 108
  - section: reasons
    id: Reasons for filing
    text: "Other: First rates of an invented utility."
    line: 87
