"""Holds the ways that a price, its table or the sentence after it says that only some cities or schedules pay it."""

import re

from .patterns import any_of
from .places import CITY
from .units import USAGE

_CITY_LIST = rf"{CITY}(?:(?:,? and|,? &|,? or|[,;]) {CITY}){{0,300}}"
_TOWN_OF = r"(?i:the )?(?i:cit(?:y|ies)|towns?|villages?) of "
_LIMITS_OF = r"(?:the )?(?:(?:city|corporate|(?:un)?incorporated) (?:limits|areas?)|environs|limits) of "
IN_CITIES = re.compile(
    rf"(?:^\W{{0,3}}|[:(-] ?|\b(?i:in|within|inside|outside|for|throughout|and|to|(?:customers|residents) of) )"
    rf"(?:(?:{_LIMITS_OF})?{_TOWN_OF}|{_LIMITS_OF})(?P<named>{_CITY_LIST})"
    rf"|\b(?i:customers?|bills?|residents|service|served|located|only|except|appl(?:y|ies)|added|billed) "
    rf"(?:in|within|inside) (?P<bare>{_CITY_LIST})"
    rf"|(?:\(|(?<=[\d)] )\(?|(?<=psia )\(?|- )(?P<only>{_CITY_LIST})(?:(?: customers)? only\b)"
    rf"|(?i:psia?|base|\d) \((?P<based>{_CITY_LIST})\)"
)
CITY_ROW = re.compile(rf"\W{{0,3}}(?:{_TOWN_OF})?(?P<named>{_CITY_LIST})(?:,? (?:Texas|TX))?\W{{0,4}}")
CITY_IN_TITLE = any_of(r"(?:[-\u2014(,]|\bfor) ?(?:the )?((?:city|cities|town) of .{3,200})")
# All that follows "except", where that is cities and at most a remark on why.
ONLY_CITIES = re.compile(
    r" (?:for |to )?(?:(?:those|(?:those )?customers) )?(?:located |residing )?"
    rf"(?:(?P<inside>(?:within|inside|in) (?:the (?:city|corporate|incorporated) (?:limits|areas?) of )?(?={_TOWN_OF}))"
    rf"|(?:within|inside|in) )?(?P<sort>{_TOWN_OF})?(?P<named>{_CITY_LIST})(?:, which [^$;]{{1,200}})?\.?"
)
CITY_NAMES = re.compile(_CITY_LIST)
BETWEEN_CITIES = re.compile(r",? (?:and|&|or) |[,;] ")
CITY_HEADING = any_of(
    r"\b(?:cit(?:y|ies)|towns?|municipalit(?:y|ies)|communit(?:y|ies)|jurisdiction)\b"
    r"(?! (?:of|limits))"
)
OTHER_CITIES = any_of(r"\b(?:other|remaining) (?:cities|towns|areas|municipalities|communities)\b|\belsewhere\b")
# Where a table is run into a paragraph, its first row begins after the last of these.
HEADER_WORD = any_of(
    rf":|\b(?:{USAGE}|bill|month|meter|customer|(?:sur)?charge|credit|refund|rate(?! (?-i:[A-Z\d]+\b))|"
    r"fee|factor|amount|"
    r"percent(?:age)?|tax)s?\b\)?|\(%\)"
)

_CODE = r"(?:[A-Z]{1,5}\d{0,4}|\d{1,4}[A-Z]{0,2})(?:-[A-Z\d]{1,6}){0,3}\b"
_SCHEDULE = r"(?i:rate schedules?|schedules?|rates?)(?: Nos?\.)? "
_CODES = rf"{_CODE}(?:(?:,? and|,? &|,| ?/) ?(?:{_SCHEDULE})?{_CODE}){{0,30}}"
CODE = re.compile(rf"(?<![\w-]){_CODE}")
# A code may end in the year of its last interim adjustment.
CODE_ROW = re.compile(
    rf"\W{{0,3}}(?:{_SCHEDULE})?(?P<codes>{_CODES})(?: 20\d\d)?(?:\W{{1,3}}[A-Z][a-z][^$\d]{{0,60}})?\W{{0,4}}"
)
CODE_HEADING = any_of(r"\b(?:schedules?|rate codes?|rate class)\b", r"(?:^| )rate\t")
CODES_FOLLOW = re.compile(rf"\b(?i:following|these) (?i:\w{{3,8}} ){{0,3}}(?i:schedules)\b[^:.]{{0,120}}:\s({_CODES})")

_A_PRICE = r"(?:(?:[\w-]{2,12} ){0,3}?(?:surcharge|charge|fee|credit|refund|rate|amount|rider|schedule)s?)"
ABOUT_LAST_PRICE = any_of(
    rf"^(?:(?:this|these|that|the) {_A_PRICE}|it) (?:only |does not |do not |(?:shall|will) (?:not |only )?)?"
    r"(?:appl(?:y|ies)|(?:is|are|be) (?:not |only )?(?:applicable|billed|charged|payable|paid|added|collected|limited|"
    r"waived|due|for))\b",
    r"^only\b.{0,120}\b(?:pay|are (?:billed|charged)|receive)\b",
    r"\b(?:are|is) exempt\b|\bdo(?:es)? not pay\b",
)
FOOTER_LIMIT = any_of(r"^(?:\W{1,3}|note:? )?(?:[\w-]{2,15},? ){1,12}only\W{0,2}$")
SOME_CUSTOMERS = any_of(r"\bcustomers? (?:who|whose|that)\b")
LEAVES_OUT = any_of(r"\b(?:except(?:ing)?|exclud\w{2,3}|other than|but not)\b")
# An exception in a sentence of its own. The group holds those who are exempt.
EXEMPTION = any_of(
    r"\bnot (?:apply|applicable|(?:be )?(?:applied|billed|charged))( (?:to|in|within|inside|outside) .{3,400})",
    r"^(.{3,400}) (?:(?:are|is) (?:not subject|exempt|not billed|not charged)|(?:do|does|shall|will) not pay)\b",
)
# Any words that free somebody from a price, wherever in the clause that somebody is named.
FREES_SOMEONE = any_of(
    r"\b(?:exempt(?:ed|ions?)?|waived|(?:are|is) excluded)\b",
    r"\bnot (?:be )?(?:appl(?:y|ied|icable)|subject|billed|charged|collected|assessed|pay)\b",
    r"\bno (?:\w{2,12} ){0,2}(?:fee|surcharge|charge)\b",
)
# These can only be about who pays the price itself, as against "exempt from sales tax".
PLAINLY_EXEMPT = any_of(
    r"\b(?:are|is) exempt(?:ed)?(?:\W{0,2}$| from (?:this|the) (?:\w{2,12} ){0,3}(?:fee|surcharge|charge|rider)\b)",
    r"\bdo(?:es)? not pay (?:it\b|(?:this|the) (?:\w{2,12} ){0,3}(?:fee|surcharge|charge)\b)",
)
APPLIES_TO_NAMES = re.compile(
    rf"\b(?i:applies|apply|applicable)(?: only)? (?:to|in|within) (?P<named>{_CITY_LIST})(?: only)?(?:\.|$)", re.M
)
EXEMPTS = any_of(LEAVES_OUT.pattern, r"\b(?:not|waived|exempt)\b")
CONDITION = any_of(
    r"\b(?:who|whose|if|unless|when|where)\b|\b(?:customers?|accounts?|meters?|premises) (?:with|that|using|having)\b"
)
