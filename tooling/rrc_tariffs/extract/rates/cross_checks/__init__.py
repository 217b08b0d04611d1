"""The fifth stage holds one schedule's prices against one another so that none is counted twice.

`totals.py` runs first, with `sums.py`. `competing_prices.py` compares whole charges, so `records/charges.py` calls it
once it has built them.
"""
