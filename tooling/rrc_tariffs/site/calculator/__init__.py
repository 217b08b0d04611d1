"""The bill calculator's data, which assets/calculator.js shows."""
