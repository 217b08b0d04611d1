"""What a customer pays: bills, worked out from the rates in force."""
