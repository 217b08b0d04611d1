"""History, and the rates in force on a date."""
