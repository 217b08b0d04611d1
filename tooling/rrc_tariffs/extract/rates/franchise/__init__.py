"""Reads franchise fees, which are percentages of a bill and so do not go through the stages for amounts of money.

Start at `percentages.py`, which `schedules.py` calls once a schedule's other charges are built.
"""
