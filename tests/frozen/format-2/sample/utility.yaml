name: Sample Energy
former_names: [Sample Gas]
watch:
  - {url: "https://example.invalid/rates", links: '\.pdf$'}
