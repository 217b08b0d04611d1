"""Reads a GSD-1 report, the form on which the Railroad Commission (RRC) prints a utility's tariffs.

`form.py` tells the form's own words from the utility's, and `report.py` sorts the lines into tariffs and sections.
`reader.py` then reads each tariff with the other files.
"""
