name: ONALASKA WATER & GAS SUPPLY
company_id: "5766"
