"""The sixth stage turns a schedule's readings into the records that the archive keeps.

Prices become charges, and every other amount is logged as unresolved or as no rate. Terms and minimum volumes have no
amount of money to start from, so they are read from the text here.
"""
