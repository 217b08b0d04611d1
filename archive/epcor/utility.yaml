name: EPCOR GAS TEXAS INC.
company_id: "9675"
