name: "Sterling Natural Gas, Inc."
company_id: "2528"
