name: EXAMPLE GAS COMPANY
company_id: "9999"
