"""Holds the words that qualify the price of a service charge, such as "up to", "plus materials" or "after hours"."""

from .patterns import any_of

MAXIMUM = any_of(r"\b(?:up to|maximum(?: of)?|not(?: to)? exceed|no more than):? $")
PLUS_COST = any_of(
    r"(?:\bp?lus|\+) (?:\$[\d.]{1,9} )?(?:[a-z]{1,8} ){0,3}(?:costs?|materials?|parts|labor)\b",
    r"^ and actual cost",
)
AT_COST = any_of(r"\b(?:actual costs?|at cost|time and materials?)\b")
PER_ITEM = any_of(
    r"(?:\bper |/)(trip|hour|foot|meter|return|request|turn-off|check|occurrence|visit|test|year|month)\b"
)
EACH_YEAR = any_of(
    r"\b(?:charged|billed|collected|assessed|payable|due) "
    r"(?:once (?:a|each|per) year|annually|yearly|(?:each|every) year)",
    r"^\W{0,3}(?:annual|yearly) (?:\w{3,12} ){0,3}(?:fee|charge)",
)
# When the work is done, which may be all that tells one price from another.
HOURS = any_of(
    r"\b(?:(?:after|outside(?: of)?|during)[ -](?:(?:normal|regular|business|office|working) ){0,2}hours|"
    r"(?:at |on (?:an? )?)?(?:nights?|evenings?|weekends?|holidays?|saturdays?|sundays?|weekdays?)|overtime|"
    r"same[ -]day|after \d\d?(?::\d\d)? ?p\.?m)\b"
)
