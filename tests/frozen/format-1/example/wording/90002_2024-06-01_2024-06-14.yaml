id: 90002_2024-06-01_2024-06-14
sources:
  - {name: example-gas-2024.txt, sha256: "75a7181d97ba36e4bee7e9310beb3e6089ebc09b6985968de8283f8363ec0d63"}
passages:
  - section: rate_schedules
    id: Residential
    text: |-
      APPLICABILITY: This schedule applies to residential customers of Example Gas Company, an invented utility, in its incorporated and unincorporated areas.
      Customer Charge $18.50 per month
      Volumetric Charge $4.85 per Mcf
    line: 17
  - section: rate_schedules
    id: Commercial
    text: |-
      APPLICABILITY: This schedule applies to commercial customers, such as shops and offices, in the incorporated and unincorporated areas.
      Customer Charge $36.00 per month
      First 20 Mcf $4.45 per Mcf
      All over 20 Mcf $3.40 per Mcf
    line: 26
  - section: rate_schedules
    id: Payment
    text: A bill is delinquent unless it is paid within 20 days of the date printed on it. The Company shall send a reminder first.
    line: 36
  - section: rate_schedules
    id: Cost of Gas
    text: |-
      A. PURPOSE: The Company passes on what it pays for gas, with no markup.
      B. LOSSES: Customers pay for lost and unaccounted for gas only up to 5 percent of purchases.
      C. TRUE-UP: Twice a year the Company compares what it collected with what it paid, and settles the difference on later bills. It posts each comparison at its office.
    line: 51
  - section: rate_schedules
    id: Pipeline Safety
    text: "The pipeline safety fee for 2024 is a one-time fee of $0.98 per bill, billed in July 2024."
    line: 61
  - section: rate_schedules
    id: Rate Case Expense
    text: "Every customer pays a rate case expense surcharge of $0.12 per Mcf for about 24 months, or until the Company has recovered a total of $18,000."
    line: 65
  - section: service_charges
    id: EX-1
    text: "Connection Fee: to start service $55.00"
    line: 111
  - section: service_charges
    id: EX-2
    text: "Returned Check Fee: for each check $25.00"
    line: 112
  - section: service_charges
    id: EX-3
    text: "Meter Relocation: billed at actual cost"
    line: 113
  - section: reasons
    id: Reasons for filing
    text: "Other: New rates after an invented rate case."
    line: 92
