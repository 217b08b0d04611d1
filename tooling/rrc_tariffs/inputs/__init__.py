"""This package reads what people type and save: text encodings, CSV tables, workbooks and dates.

There is one reader of each, so that a value means the same in every command and file.
"""
