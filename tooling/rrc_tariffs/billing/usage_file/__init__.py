"""This package reads a usage file: a customer's table of months or billing periods, as people save it.

`columns` finds the header, `cells` reads single values, and `rows` makes a row for each bill.
"""
