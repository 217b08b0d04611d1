name: EPCOR Gas Texas Inc.
company_id: "9675"
