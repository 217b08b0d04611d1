"""This package works out what a customer pays, from the rate cards that `history` gives.

`bill` prices one card for one month: `tiers` chooses the tier, `due` the charges, `price_coverage` checks them, and
`lines` multiplies them out. `answer` first finds the card in a utility's record, `period` bills real billing periods,
and `usage_statement` a whole file. What cannot be priced becomes a caveat or a refusal, never a guess.
"""
