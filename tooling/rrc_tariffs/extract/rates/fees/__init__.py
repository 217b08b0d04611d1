"""Reads service charges, such as a reconnection fee, which do not go through the stages for a schedule's rates.

`entries.py` splits a table or list into its fees, and `prices.py` then reads the text of each.
"""
