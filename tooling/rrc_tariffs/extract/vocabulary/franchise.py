"""Holds the words in which a tariff says what its franchise percentage is taken of.

`rates/franchise/base.py` sorts each word of such a clause by `WORD`.
"""

import re
from typing import Literal

from .patterns import any_of
from .places import CITY

Word = Literal[
    "whole",
    "gas_cost",
    "volumetric",
    "customer_charge",
    "base_rates",
    "riders",
    "credits",
    "unbilled",
    "and",
    "plus",
    "including",
    "excluding",
    "net_of",
    "filler",
]

_SHOWN = r"(?: (?:rates?|shown|listed|stated|set|out|forth|below|above)){0,4}"
_RECKONED = r"(?:based|calculated|computed|figured|assessed|levied|imposed|charged|billed|collected|fee)"
# What follows these is always what the percentage is taken of.
TAKEN_OF = rf"(?:%|\bpercent(?:ages?)?\b)\)?{_SHOWN},? of|\bmultiplied by|(?<!all )\btimes|\bmultiplying"
# What follows these may also be customers, cities or an ordinance.
APPLIED_TO = rf"\b(?:appl(?:y|ies|ied|icable)|added)(?: only)? (?:to|against)|(?:%|\b{_RECKONED})(?: only)? (?:up)?on"
OPENS_BASE = any_of(rf"(?:(?P<taken>{TAKEN_OF})|{APPLIED_TO}) ")
CLOSES_BASE = any_of(
    r"[:;\t\n]| by (?=the |that |this |each |\d)",
    r"\b(?:(?:is|are|(?:will|shall) be) (?:added|billed|charged|collected|shown|passed|made)|as follows)\b",
)
MONEY = any_of(r"\b(?:charges|revenues?|receipts|margins?|amounts?|costs?|portion|(?:sub)?total|base rates?)\b")
NARROWS = any_of(
    r"\b(?:not|no|never|nor|neither|except\w{0,3}|exclu\w{2,5}|exempt\w{0,2}|other than|less|minus|without|net of|"
    r"deduct\w{0,3}|subtract\w{0,3}|remov\w{1,3}|omit\w{0,3}|"
    r"left (?:out|off)|but|save|apart|aside|before|portion|part of)\b"
)
LEFT_OUT_OF_BASE = any_of(r"\b(?:not (?:be )?(?:subject|included|counted)|(?:is|are|be) excluded)\b")
# A sentence that opens so is about another percentage.
OTHER_SUBJECT = any_of(r"^(?:(?!franchise|besides|before)\w{1,10} ){0,3}(?:sales tax|late|interest|penalt)")

_BILL = r"(?:(?:monthly|gas|net|gross) ){0,2}(?:bills?|billings?|invoice)\b"
_WHOSE = r"(?:(?:the|each|every|a|that|all) )?(?:customer(?:'s|s'|s)? )?"
# With nothing else said, these put the percentage on the whole bill.
RAISES_BILL = any_of(
    rf"\bbills? (?:[\w']{{1,14}} ){{0,10}}increased by (?:the|this|that|\d)|\bincreases? {_WHOSE}{_BILL} by\b",
    rf"\bapplied to {_WHOSE}{_BILL}",
)
ON_BILLS = any_of(
    r"\badded to (?:\S{1,12} ){0,3}bills?\b|\b(?:is|are|be) (?:added|billed|passed (?:on|through))\b",
    r"\b(?:collect|recover)\w{0,2} from (?:\w{2,5} )?customers?\b",
)
COMPANY_INCOME = any_of(r"\b(?:receipts|revenues?)\b")

_CHARGE = r"(?: (?:charge|rate|fee)s?\b|(?=(?:,|,? and) (?:customer|volumetric|commodity|consumption|usage)\b))"
GAS_COST = r"(?:purchased )?(?:costs? of (?:purchased )?gas|gas costs?)|purchased gas|(?:PGA|GCR|GCA|COG)"
NAMES_A_PART = any_of(
    rf"\b(?:{GAS_COST}|customer charges?|volumetric|commodity|non-gas|margin|base rates?|surcharges|riders|"
    r"(?:consumption|usage|delivery|service|fixed|minimum|relief|safety) (?:charge|fee)s?)\b"
)
# Where the bill is, or who gets it, says nothing of its lines. These never open a clause.
BESIDE_THE_BASE = re.compile(
    rf"(?<=\S) (?i:(?:(?:shown|appearing) )?(?:on|of|in|to) {_WHOSE}{_BILL}"
    r"|(?:(?:derived|received) )?(?:for|from) (?:the )?"
    r"(?:sales? of (?:natural )?gas|(?:natural )?gas (?:service|sales))"
    r"|(?:for|to|from|of) (?:(?:all|each|the) )?customers?(?! charge|'| and)(?: located| served)?\b"
    r"|(?:in|within|inside) (?:the|that|each|its) (?:city|municipality|(?:city|corporate) limits)\b(?! of)"
    r"|(?:for (?:the|that)|each|every|per) (?:month|billing period)\b)"
    rf"|(?<=\S) (?:in|within|inside) (?:the (?:City|Town) of )?{CITY}(?:(?:,? and|,) {CITY}){{0,50}}"
    r"|,? (?:and |of |at )?(?:is )?\d{1,2}(?:\.\d{1,4})? ?(?:%|percent)"
)
# The first that fits wins, so the longer come before the shorter.
_WORDS: tuple[tuple[Word, str], ...] = (
    ("gas_cost", rf"(?:{GAS_COST})(?: (?:recovery|adjustment|clause))?(?: (?:charge|amount)s?)?"),
    ("customer_charge", rf"customer{_CHARGE}"),
    ("volumetric", rf"(?:volumetric|commodity|consumption|usage|delivery){_CHARGE}"),
    ("base_rates", r"base rates?(?: charges| revenues?)?"),
    (
        "unbilled",
        r"(?:(?:state|local|city|sales|state and local|other) ){0,2}tax(?:es)?|(?:this|franchise) fees?(?: itself)?|"
        r"fee itself|late (?:payment )?(?:charge|fee)s?|uncollectibles?|bad debts?",
    ),
    ("riders", r"(?:(?:all|any|other|applicable) ){0,3}(?:riders|surcharges|rider (?:charge|amount)s)"),
    ("credits", r"(?:all )?(?:credits|refunds)"),
    (
        "whole",
        r"(?:(?:all|every|any|other|total)(?: of)?(?: the)? ){1,2}(?:(?:applicable|monthly|billed) )?"
        r"(?:charges?|amounts?|line items?|lines?)(?: billed| due)?|(?:gross|total) (?:receipts|revenues?)|revenues?|"
        rf"amounts? (?:otherwise )?(?:billed|due)|(?:(?:whole|entire|full) )?{_BILL}(?: (?:amount|total|subtotal))?",
    ),
    ("excluding", r"(?:but )?(?:excluding|exclusive of|except(?: for)?|other than|not including|not|less|minus)"),
    ("net_of", r"net of|after|before|prior to"),
    ("including", r"including(?:,? (?:but not limited to|without limitation))?|inclusive of"),
    ("and", r"and|as well as"),
    ("plus", r"plus|together with"),
    (
        "filler",
        r"(?:sum|total|amount) of|the|an?|each|every|that|its|both|any|applicable|monthly|total|only|"
        r"(?:customer|company)'s",
    ),
)
WORD = any_of(*(rf"(?P<{name}>{pattern})(?![\w'-])" for name, pattern in _WORDS), r"(?P<comma>,)|[\w'-]{1,40}")
