"""This package finds what changed in the stored wording of two filings, and sets aside damage from scanning.

`comparing` runs the steps. `passages` pairs the passages, `clean_copies` repairs each side (with `consensus` and
`repairs`), `redline` finds the words that differ, and `noise` tells misreadings from real changes. All of them work on
the words that `clauses` makes.
"""
