format: 1
title: Texas gas tariffs
typical_usage:
  residential: ["5 Mcf", "50 therm"]
  commercial: ["30 Mcf", "300 therm"]
  public_authority: ["30 Mcf", "300 therm"]
  industrial: ["1000 Mcf", "1000 MMBtu"]
  transportation: ["1000 Mcf", "1000 MMBtu"]
thresholds: {jump_factor: "5", lag_days: 365}
