"""Holds the words that limit a price.

If one of `LIMITS` is left over when a statement has been read, `rates/readings/evidence.py` doubts the price.
"""

import re
from typing import Literal, NamedTuple

from .dates import DATE, MONTH
from .labels import WITH_TAX
from .patterns import any_of
from .units import CUBIC_FEET, PAYER, USAGE


class Limit(NamedTuple):
    """Words that limit a price. `reason` finishes "It is unresolved because ...", with `{}` for the words found."""

    pattern: re.Pattern[str]
    reason: str


NOT_IN_FORCE = any_of(
    r"\b(?:previous(?:ly)?|prior|old|former(?:ly)?|proposed|existing|present|superseded|requested)"
    r"(?: \w{4,12}){0,2}? (?:rates?|charges?|fees?|surcharge)\b",
    r"\b(?:increase|decrease|change|rise|raise|reduce|lower)[sd]?\b.{0,60}\b(?:from|by|of|to) $",
    r"\b(?:was|were|formerly|previously|from) $",
)
ENDED = any_of(
    r"\bno longer\b|\b(?:has|have|had) (?:ended|expired|ceased|been (?:recouped|removed|discontinued|eliminated))\b",
    r"\b(?:is|are|was|were|will be|shall be) (?:hereby )?"
    r"(?:discontinued|eliminated|removed|repealed|suspended|cancell?ed|withdrawn|terminated)\b",
)
HEDGES = any_of(
    r"\bwhichever\b|\bnegotia|\b(?:at least|as (?:low|much) as|approximately|about) \$|\b(?:greater|lesser) of\b"
)
# A price per unit of capacity, or off another price, is no price per unit used.
SPOILS = any_of(
    r"^ ?(?:(?:of|per) (?:[\w-]{3,10} ){0,3}(?:demand|MD[CD]?Q|MDU|DCQ|capacity|imbalance)(?! charge)",
    r"per day|/day|discount|off\b|less\b|reduction)",
)
# A sentence of this sort makes the rest of its paragraph an offer, or a special case.
OFFER = any_of(
    r"\b(?:customers?|who|that) (?:may |can )?(?:ask|elect|request|choose|opt|enroll|wish|desire)s?\b|\boptional\b",
    r"\bmay be (?:bought|purchased|requested)\b|\b(?:upon|on|at the customer's) request\b|\bin the event\b",
)
_HARMLESS_PER = (
    rf"(?:{PAYER}|{USAGE}|residential|commercial|month|bill|billing|monthly|year|"
    r"mo\b|the\b|rate\b|rider\b|order\b|[\d(])"
)

LIMITS = (
    Limit(any_of(rf"{DATE}|(?-i:{MONTH})|\b(?:expir|terminat)\w{{1,5}}"), "its dates could not be read: {}"),
    Limit(
        any_of(r"\b(?:summer|winter(?! (?:storm|event|weather event))|(?:off-|on-)?peak|season(?:al)?)\b"),
        "the months of its season are not stated",
    ),
    Limit(
        any_of(
            r"\b(?:daily|(?:per|a|each) day|hourly|weekly|quarterly|(?:bi|semi)-?(?:monthly|annual\w{0,2})"
            r"|one-?[ ]?time",
            r"once|every (?:\w{1,6} )?(?:months|other)|two[- ]months?)\b",
        ),
        "the format has no place for its period: {}",
    ),
    Limit(any_of(rf"\bper (?!{_HARMLESS_PER})[a-z][\w-]{{1,20}}"), "the format has no place for a price {}"),
    Limit(
        any_of(
            r"\b(?:(?:billing|contract|daily|maximum|peak|reserved) demand|MD[CD]?Q|kWh?|gallons?|lamps?|lights?)\b"
        ),
        "the format has no place for a price on this basis: {}",
    ),
    Limit(
        any_of(
            r"\b(?:first|next|over|above|under|below|excess of|up to|(?:more|less) than) [\d,.]{1,12}+(?! (?:TAC|Tex))",
            rf"\d[\d,]{{0,9}} ?(?:{USAGE}|{CUBIC_FEET}|cfh)\b|\ball over\b|\b(?:block|step|tier) \d",
        ),
        "the usage that it covers could not be read: {}",
    ),
    Limit(
        any_of(
            r"\b(?:if|unless|optional|option|elect(?:s|ing)?|in lieu|instead of|such gas|for this)\b",
            r"\bonly (?:to|for|when)\b",
            r"\b(?:low.income|senior|elderly|veterans?|employees?|temporary|emergency|minimum rate|min|max(?:imum)?)\b",
        ),
        "it holds only on a condition: {}",
    ),
    Limit(re.compile(r"\b(?:Group|Category|Class|Zone|Type)s? \d"), "which customers it is for could not be read: {}"),
    Limit(any_of(r"\b(?:proposed|requested|pending|estimated?|would)\b"), "it may be an earlier or proposed rate"),
    Limit(any_of(WITH_TAX.pattern, r"\bgross\b(?! rec)"), "it is not the net price before tax"),
)
YEARLY = any_of(r"\b(?:annual(?:ly)?|yearly)\b(?! (?:usage|use|consumption|volume|normal|interim|GRIP|IRA))")
NOT_MONTHLY_USAGE = any_of(r"\b(?:annual|daily) (?:usage|use|consumption|volumes?|throughput)\b")
ONE_TIME = any_of(r"\bone-?[ ]?time\b")
ALLOWANCE = any_of(r"\b(?:includ(?:es|ing)|covers?|covering|allowance of|entitles)\b")

# The headings of a table that compares rates, or prints each in two ways.
ColumnRole = Literal["current", "proposed", "old", "new", "difference", "with_tax", "gross"]
COMPARED: tuple[tuple[ColumnRole, re.Pattern[str]], ...] = (
    ("difference", any_of(r"\b(?:increase|decrease|change|difference|adjustment)\b")),
    ("current", any_of(r"\b(?:current|present|existing)\b")),
    ("proposed", any_of(r"\b(?:proposed|requested|adjusted)\b")),
    ("old", any_of(r"\b(?:old|previous|prior|former)\b")),
    ("new", any_of(r"\b(?:new|approved|adopted|revised)\b")),
)
RATE_OF_YEAR = any_of(r"(?<!\d, )\b((?:19|20)\d\d) rates?\b(?! year)")
_THE_REST = (
    r"(?:(?:every|any)thing else|the (?:rest|remainder|balance) of (?:the|this|rate|schedule)|"
    r"all other respects|otherwise|"
    r"(?:other|remaining) (?:\w{2,12},? ){0,3}?(?:rate|charge|term|provision|price|part|condition)s?|"
    r"(?:volumetric|commodity|usage|consumption|delivery|distribution|per.\w{3,5}) (?:rate|charge|price|fee)s?)"
)
_STAYS = (
    r"(?:un(?:changed|affected|altered|modified)|stays?|stands?\b|the same\b(?! as)|as before|"
    r"carr(?:y|ies) (?:on|over|forward)|"
    r"(?:remain|continue)s? (?:in|as|to apply)|still appl|not (?:be )?(?:chang|affect|modif|alter|revis))"
)
UNCHANGED = any_of(
    rf"\b{_THE_REST}\b[^.$]{{0,60}}\b{_STAYS}",
    rf"\bno(?:thing else| (?:change (?:is made )?(?:to|in) (?:the |any )?)?{_THE_REST})\b(?<!otherwise)[^.$]{{0,50}}"
    r"\b(?:chang|affect|modif|alter|revis|amend)",
    r"\b(?:all )?(?:other|remaining) (?:\w{2,12},? ){0,3}?(?:rates?|charges?|terms|provisions)\b[^.]{0,80}"
    r"\b(?:unchanged|remains?|continues?|(?:do|does|will|are) not (?:change|affected)|stays?|as before"
    r"|in (?:full )?effect)",
    r"\b(?:changes|amends|adjusts|revises|replaces) only\b|\bonly the (?:monthly )?customer charges?\b",
    r"\bno other (?:rates?|charges?)\b",
)
# A price for each of these is recorded, though no bill can count them.
OTHER_UNIT = any_of(r"\b(lamp|light|mantle|fixture|dwelling unit|apartment)s?\b")
PER_OTHER_UNIT = any_of(rf" per (?:gas )?{OTHER_UNIT.pattern}")
MINIMUM_VOLUME = any_of(
    r"\bminimum (?:\w{4,8} )?(?:bill|charge|volume|usage|quantity|consumption)",
    r"\bno (?:monthly )?bill\b.{0,30}\bless than",
    r"\b(?:billed|charged|pays?) (?:\w{2,6} ){0,4}(?:at least|a minimum of|no[t]? less than)",
)
NOT_A_MONTHS_MINIMUM = any_of(
    r"\b(?:annual\w{0,2}|year\w{0,2}|daily|day|hour|includ\w{1,3}|covers?|first"
    r"|qualif|eligib|availab)"
)
DEMAND_CHARGE = any_of(r"\bdemand (?:charge|rate)")
CHARGE_ON_USAGE = any_of(r"\b(?:commodity|volumetric|usage|consumption|delivery) (?:charge|rate)")
