id: 7_2020-01-01_2022-02-01
sources:
  - {name: sample.pdf, sha256: "1111111111111111111111111111111111111111111111111111111111111111"}
  - {name: reprint.txt, sha256: "2222222222222222222222222222222222222222222222222222222222222222"}
passages:
  - section: curtailment
    id: "12"
    damaged: true
    text: |-
      Homes come first.
      Shops come seco
    page: 5
