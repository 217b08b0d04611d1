"""Settling finishes an import: a person decides what the importer left open, and the decisions are recorded.

`settlement.py` is the way in. The work goes through four folders in turn: `asking` lists what is open, `decisions`
reads what the person typed, `applying` tries it on a staged copy of the archive, and `saving` describes the effect and
prepares the commit. `staged` holds the filing that they all work on, and `page` is the local web page.
`opening.py` imports a document that is not on record yet, and `results.py` defines what a person is shown.
"""
