"""Lineage, the rates in force on a date, and bills."""
