"""What can be found in any run of words: amounts and their signs, dates, places and kinds of customer."""
