"""Turns a page's words into rows, the rows into sheets, and a sheet's rows into running text and tables.

`rows.py` comes first, then `sheet_splitting.py` for a book, and then `flow.py` for each schedule. Nothing here reads a
rate.
"""
