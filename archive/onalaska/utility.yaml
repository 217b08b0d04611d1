name: Onalaska Water & Gas Supply
company_id: "5766"
