"""This package works out what a utility's filings add up to: the rates in force on any date.

`succession` applies the filings in turn, which gives services (`services`). `card_building` adds the riders to a
service, which gives rate cards (`rate_card`). `filing_history` runs both steps and keeps their results, and
`utility_record` is what the other packages ask.
"""
