"""Reads a schedule's text into charges, or into suggestions where the evidence falls short.

`schedules.py` runs the stages on one schedule, in this order:

    statements      each amount, with its row, column and sentence
    readings        what kind of charge it is, per what, and what its own words limit it to
    applicability   what the whole schedule is, and whom it is for
    limits          the limits that headings and other sentences put on each price
    cross_checks    the prices held against one another
    records         the charges, terms and unresolved amounts that the archive keeps

`whole_tariff` runs last, once every schedule is read. `franchise`, `fees` and `gas_prices.py` read the prices that take
another path, and `phrases` holds the text searches that all of them use.
"""
