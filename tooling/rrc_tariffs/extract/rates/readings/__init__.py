"""The second stage reads each statement: what kind of charge it is and per what, or that it is no rate.

Start at `meanings.py`. It keeps track of the headings (`surroundings`), sets aside `non_rates`, and finds the label,
kind, unit, own limits and sign of the rest. `evidence` then doubts any reading that is not fully borne out.
"""
