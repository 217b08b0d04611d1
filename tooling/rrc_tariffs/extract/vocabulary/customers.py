"""Holds the words for whom a price is for: customer classes, areas and kinds of service."""

import re

from ...model import Area, CustomerClass
from .patterns import any_of
from .units import USAGE

_NOT_NON = r"(?<!non-)(?<!non )(?<!than )(?<!\bnot )"
NON_RESIDENTIAL = any_of(r"\bnon-? ?(?:residential|domestic)\b")
# Names for all who are not residential, unless some of them are named apart.
GENERAL_CLASS = any_of(
    NON_RESIDENTIAL.pattern,
    r"\bgeneral service\W{1,3}(?:small|large)",
    r"(?<=\w)(?:,| and| or) general service(?= cust)",
)
CLASSES: tuple[tuple[CustomerClass, re.Pattern[str]], ...] = (
    ("residential", any_of(rf"{_NOT_NON}\b(?:residential|domestic|residences?|households?)\b")),
    (
        "commercial",
        any_of(rf"{_NOT_NON}\bcommercial\b|\bcomm?'l\b", GENERAL_CLASS.pattern),
    ),
    ("industrial", any_of(rf"{_NOT_NON}\bindustrial\b|\bind'l\b")),
    (
        "public_authority",
        any_of(
            r"\bpublic (?:authorit|school|housing)|\bgovernmental (?:cust|serv)|\bhousing authority",
            r"\bmunicipal (?:cust|service)",
        ),
    ),
    (
        "transportation",
        any_of(r"\btransportation (?:cust|service rate)|^transportation\W{0,3}$|\bT\W{1,3}transportation"),
    ),
)
# Groups that are only a part of a class, each with the classes that its members may be billed in.
GROUPS_WITHIN_CLASSES: tuple[tuple[tuple[CustomerClass, ...], re.Pattern[str]], ...] = (
    (
        ("commercial", "public_authority"),
        any_of(r"\b(?:school|college|hospital|non-?profit)s?\b|\b(?:universit|church|charit|places? of worship)"),
    ),
    (
        ("public_authority",),
        any_of(r"\b(?:governments?\b|(?:state|federal|government\w{0,2}) agenc|military|city-owned)"),
    ),
    (("commercial", "industrial"), any_of(r"\b(?:farms?\b|agricultur|irrigation|manufactur|electric generat)")),
    (("residential",), any_of(r"\b(?:seniors?|elderly|low.income|veterans?|disabled)\b")),
)
# What a title implies where nothing names a class outright. The first that fits wins.
IMPLIED_CLASSES: tuple[tuple[tuple[CustomerClass, ...], re.Pattern[str]], ...] = (
    (("transportation",), any_of(r"\btransport(?:ation)?\b")),
    (("commercial", "industrial"), any_of(r"\b(?:large|medium|high)[- ]volume\b|\bC ?& ?I\b")),
    (("commercial",), any_of(r"\bgeneral (?:\w{3,10} ){0,3}service\b|\bbusiness(?:es)?\b")),
)
CLASS_ABBREVIATIONS: tuple[tuple[CustomerClass, re.Pattern[str]], ...] = (
    ("residential", any_of(r"\bres(?:id)?\b")),
    ("commercial", any_of(r"\bcomm?\b")),
    ("industrial", any_of(r"\bind\b")),
    ("public_authority", any_of(r"\bpub(?:lic)? ?auth")),
    ("transportation", any_of(r"\btransp")),
)
_LIMITS = r"(?:of )?(?:the |an? |any )?(?:city|town|corporate|municipal|incorporated)"
UNINCORPORATED = any_of(
    rf"\b(?:(?:un|non)-?incorporated|environs?|(?:outside|beyond) {_LIMITS}(?: limits)?(?: of the \w{{4}} of)?)\b",
    r"\b(?:out-of-(?:city|town)|rural (?:areas?|customers?)|(?-i:OCL))\b",
)
INCORPORATED = any_of(
    rf"\b(?:incorporated|(?:inside|within) {_LIMITS}|inside (?:and|or)|in the (?:city|cities|town) of)\b",
    r"\b(?:in-(?:city|town)|(?-i:ICL))\b",
)
AREA_ABBREVIATIONS: tuple[tuple[Area, re.Pattern[str]], ...] = (
    ("incorporated", any_of(r"\binc\b|(?-i:[a-z]Inc\b)")),
    ("unincorporated", any_of(r"\b(?:uninc|env)\b")),
)
APPLICABILITY = any_of(
    r"\b(?:applicab|applies|appl(?:y|ication)\b|availab|territory|established|following rates|eligib)",
    r"^(?:service area|rate area|areas? served):|^all [^$]{0,30}customers in [^$]{3,100} (?:pay|are billed)\b",
    r"\b(?:fixed|determined|set) as follows|\b(?:amends|supplements) (?:rate|schedule)",
)
AMENDS_SCHEDULES = any_of(
    r"\b(?:amends|supplements|adjusts|revises|modifies|(?:served|service|billed|bills?|customers?) (?:under|on))\b"
    r"[^.]{0,60}\b(?:schedule|rate)s?\b"
)
EXCLUDING = any_of(r"\$|\b(?:except|exclud\w{2,3}|other than|but not|provided, however)\b")
# A list of classes that breaks off is no guide to them.
CUT_SHORT = any_of(
    r"\b(?:residential|commercial|industrial) (?:and|or|&)(?!\s(?:\w{1,12} )?(?:comm|ind|res|pub|tra|gen"
    r"|sch|mun|ins|non))"
)
FOR_EVERYONE = any_of(r"\b(?:all|each|every) (?:customer|class|bill|rate class)")
ON_EVERY_BILL = any_of(
    rf"\b(?:all|each|every) (?:\w{{3,12}} ){{0,3}}?(?:customer|class|bill|volume|gas|schedule|sales|{USAGE})"
)
VARIANT = any_of(r"\b(primary|secondary|small|medium|large|interruptible|standby|irrigation|air conditioning)\b")
# A group of customers that a sheet names and defines for itself.
NAMED_GROUP = re.compile(
    r"\b(?:Group|Category|Class|Zone|Type) (?:\d|[A-F]|I{1,3}|IV)\b(?![-.]\w|,? (?:and |or |& )?(?:Group )?\d\b)"
)
# A schedule's code, where it heads a row or a column.
ROW_CODE = re.compile(
    r"(?:(?:Rate|Schedule) (?:No\. )?([A-Z]{1,4}\b|\d{1,4}[A-Z]?\b)(?!-\w)|(?:Rate "
    r"|Schedule )?([A-Z]{1,5}-[A-Z\d]{1,5})\b)"
)
