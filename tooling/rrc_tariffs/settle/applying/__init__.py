"""The third step tries the decisions on a staged copy of the archive, and refuses those that cannot stand.

`trial.py` runs it. Each decision is checked against the source and carried out, and then the result is checked for new
errors. Nothing here writes a file.
"""
