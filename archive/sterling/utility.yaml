name: "STERLING NATURAL GAS, INC."
company_id: "2528"
