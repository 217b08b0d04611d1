"""The first stage gathers each amount with its row, its column and its sentence into a Statement.

Nothing is interpreted yet but the columns of a comparison. Start at `statement_search.py`.
"""
