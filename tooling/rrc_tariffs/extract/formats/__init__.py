"""Reads a file's bytes into pages of positioned words, so that no later stage need know the format.

`detection.py` picks the reader: `text.py`, `pdf.py`, `html.py` or `docx.py`. The last two first make `blocks`, which
`typeset.py` gives positions. `page.py` defines what all four return.
"""
