"""Fetches the addresses recorded for each utility, and imports any new filing. docs/watching.md describes it.

`watching.py` runs the whole: `client.py` fetches, `downloads.py` reads what came, and `meaning.py` compares it with the
record.
"""
