"""This package turns results into what people and programs read.

A view, such as `comparison` or `bills`, turns a result into neutral `blocks`, which `terminal`, `markdown` or `html`
then prints and escapes. `caveats` puts caveats into words. `data`, `exports` and `database` write JSON, CSV and SQLite.
"""
