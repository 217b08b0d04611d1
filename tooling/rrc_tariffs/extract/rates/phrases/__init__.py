"""Searches any run of words for amounts, labels, dates, places and kinds of customer.

This is no stage. Its functions take text and return what they find, and every stage uses them.
"""
