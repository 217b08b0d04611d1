"""This package compares rates, fees, terms and wording between two filings, two documents or two dates.

`compare` has the entry points. They first pair the two sides (`record_pairs`, `document_pairs`, `card_pairs`), which
gives `Pair` objects. `assembling` then runs `rates`, `fees`, `terms`, `details`, `impact` and `wording` on each pair,
and returns the `Comparison` that `changes` defines. `timeline` lists a utility's events, and `corrections` and
`decisions` compare two versions of one file.
"""
