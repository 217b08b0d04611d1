"""Intake adds the documents that `extract` has read to an archive.

`plan.py` works out every change in memory, and `importing.py` then writes and commits them together. Throughout,
`fresh` is a filing as just read from a document, and `recorded` is one in the archive. A print is one copy of a filing
or report, and a later print may differ from an earlier one.
"""
