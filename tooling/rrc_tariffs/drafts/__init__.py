"""A draft is a reading of a document by a person, a script or a model, imported in place of the rules' reading.

"The rules" are the built-in importer, in `extract`. `readers.py` is the way in. A draft is parsed, each figure is
checked against the page that it quotes, and the result is reconciled with what the rules read. See docs/drafts.md.
"""
