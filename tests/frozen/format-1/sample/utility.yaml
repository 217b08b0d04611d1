# Invented, and written to use every key of format 1.
name: Sample Gas
former_names: [Specimen Gas]
company_id: "9998"
