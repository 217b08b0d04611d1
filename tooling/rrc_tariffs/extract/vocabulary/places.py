"""Holds the ways that a sheet names its cities, the utility's own rate areas, and other schedules."""

import re

from .dates import MONTH
from .patterns import any_of

_CAPITAL = r"A-Z\u00c0-\u00d6\u00d8-\u00de"
_SMALL = r"a-z\u00df-\u00f6\u00f8-\u017f"
_WORD = rf"(?:[OD]')?[{_CAPITAL}][{_SMALL}][{_CAPITAL}{_SMALL}'-]{{0,20}}+"
_PARTICLE = r"(?:de (?:la|las|los) |(?:de|del|la|las|los|el|du|van|von|St\.) )"
# "Village of" is a part of the name only where "the" follows it.
_OWN_SORT = r"Village of [Tt]he "
_SORT_BEFORE_NAME = r"(?:Cit(?:y|ies)|Towns?|Villages?) of\b"
_NOT_IN_A_CITY = r"(?!Environs|Texas|Monthly|Customer|Rate|The|(?:Each|Every|All|This)\b)"
CITY = (
    rf"(?:{_OWN_SORT}|(?:St|Mt|Ft)\. |(?!{_SORT_BEFORE_NAME})){_WORD}"
    rf"(?: {_NOT_IN_A_CITY}{_PARTICLE}?{_WORD}){{0,3}}"
)
AND = r"(?:[,;]? (?:and|AND|&|or) (?:the )?|[,;] (?:the )?)"
_CITIES = (
    rf"{CITY}(?: environs)?(?:(?:[,;]? and|,? or|,? &|[,;]) (?:the (?={_OWN_SORT}))?{CITY}(?: environs)?){{0,300}}"
)
_TOWNS = r"(?:[Cc]it(?:y|ies)|[Tt]owns?|[Vv]illages?|[Mm]unicipalit(?:y|ies)|[Cc]ommunities|[Ee]nvirons|areas|limits)"
CITIES_OF = re.compile(rf"\b(?:{_TOWNS} of:? (?:the (?={_OWN_SORT}))?|(?={_OWN_SORT}))({_CITIES})")
# The same list in a heading, where it ends at a colon or with its line.
CITIES_IN_CAPITALS = re.compile(
    rf"\b(?:FOR|IN|WITHIN) THE (?:CITIES|TOWNS) OF:? ((?:[{_CAPITAL}'&, -]|(?<=\b[SMF]T)\.|\band\b){{3,3000}}+)"
    r"(?=[:.\n]|$)"
)
COUNTIES = any_of(r"\bcounties\b")
# The words before a list of cities, in its sentence, that leave those cities out.
BEFORE_EXCLUDED_CITIES = any_of(
    r"\b(?:except(?:ing|ion)?(?! as\b)|exclu(?:d\w{2,3}|sive of)|other than|but not|save for|exempt\w{0,3}|"
    r"(?:not|no longer) (?:be )?(?:appl|availab|includ|charg|bill)\w{0,6})\b(?:(?!\. )[^\n;)]){0,120}$"
)
EVERYWHERE = any_of(r"\b(?:all|every|entire|any) (?:\w{2,14} ){0,2}(?:territor|areas?\b|locations?\b)[^:]{0,80}\.$")
# With no word for a city before them, only several names in a list are taken for cities.
CITIES_NAMED = re.compile(
    rf"\b(?:consists of|comprises|made up of|(?:[Aa]pplies|[Aa]pplicable|[Aa]vailable|customers) (?:only )?in) "
    rf"(?!{MONTH})({CITY}(?:(?:,? and|,) {CITY}){{1,300}})(?=[.,;]| \.|$)"
)
# What stands before a bare list of cities, on their line or on the line above.
CITIES_FOLLOW = any_of(
    r"\b(?:cit(?:y|ies)|towns|municipalities|communities)(?: (?:served|covered|included))?:",
    r"\b(?:following|these) (?:\w{3,14} )?(?:cities|towns|municipalities|communities)\b[^:.\n]{0,60}[:.]",
    r"\b(?:cities|towns|municipalities|communities) (?:of:?|(?:listed|named|shown) below[:.])(?=\n)",
    r"(?m:^(?:(?:service )?territory|(?:cities|communities|towns)(?: served)?)(?: served)?(?::|$))",
)
# A list of cities with no stop after it, so that its last name may run into whatever was printed on the next line.
OPEN_CITY_LIST = re.compile(
    r"\b(?:(?i:cit(?:y|ies)|towns|municipalities|communities)(?i: served| covered| included)?: "
    r"|(?i:cities|towns) of (?=[^.\n]{0,3000}\$))"
    rf"(?P<names>{_CITIES})(?P<capital> [A-Z])?"
)
# A sentence or field that says this is about where a schedule holds, so a list of names in it is of cities.
ABOUT_PLACES = any_of(
    r"\b(?:cit(?:y|ies)|towns?|municipalit\w{1,3}|communit\w{1,3}|localit\w{1,3}|locations?|places|territor\w{1,3}|"
    r"jurisdictions?|areas?|where|serv(?:ed|es|ing)|located|limits|availab\w{2,5}|appli(?:es|cable)|"
    r"customers|residents|offered|inside|within|(?:customer|accounts|premises|service|homes|businesses) (?:in|at))\b"
)
NOT_WHERE_IT_HOLDS = any_of(
    r"\b(?:not|but|outside|except|exclud\w{2,3}|other than|no longer|franchise|tax(?:es)?|stations?|offices?|"
    r"payments?|count(?:y|ies) of|counties:|attn|signed|mayor|moved?s?|transferred)\b"
)
SORT_OF_TOWN = re.compile(r"\b(?:[Tt]he )?(?:City|Town|Village) of (?![Tt]he )")
NAME_LIST = re.compile(
    r"(?:^|[:\t(] ?|\b(?:(?!(?:the|for|by|of|to|under|with|from|than|as|and|or|on|per|see|its)\b)[a-z]{2,12}|"
    r"(?:made up|composed) of|"
    r"(?:cities|towns|limits|communities|municipalities|residents|consists) of) )"
    rf"({CITY}(?:(?:[,;]? and|,? &|,? or|[,;]) {CITY}){{1,300}})"
    r"(?=[.)]|$|, (?:and )?(?!and|or|the)[a-z]|,? (?:and|with|including) (?:their|its|the) |"
    r" (?:are|pay|will|shall|only)\b)"
)
CITY_LINE = re.compile(rf"(?:[-*\u2022] ?|\d{{1,3}}[.)] )?((?:{_CITIES}\t?){{1,8}})[.,;]?")
NOT_A_CITY = any_of(
    r"^(?:company|texas|the|commission|entire|incorporated|unincorporated|environs|all|none|same)(?:'?s)?$",
    r"\b(?:division|district|zone|region|system|area|county|counties|corporation|company|supply|rate|charge|service|"
    r"effective|bill|sheet|schedule|rider|customer|residential|commercial|industrial|authority|transportation|gas|"
    r"term|condition|rule|regulation|adjustment|availability|applicability|inc|monday|friday|sunday|holiday)s?\b",
    r"\b(?:surcharge|credit|refund|fee|factor|multiplier|percent|percentage)s?\b",
    # The words of column headings.
    r"^(?:on|after|before|from|to|through|current|present|proposed|new|old|prior|change|increase|decrease|percent|"
    r"total|amount|price|date|description|unit|usage|volume|class|summer|winter|net|gross|inside|outside|"
    r"minimum|maximum|first|next|over|meters?)$",
    r"^(?:january|february|march|april|may|june|july|august|september|october|november|december)$",
)

_SORT = r"(?:(?:rate |service )?(?:division|zone|district|region)|(?:rate|service|operating) area|system)"
_AREA_WORD = (
    r"(?!(?i:the|all|and|or|in|of|for|to|its|our|each|every|any|this|that|both|an?|rates?|service|schedule|rider|"
    r"company|company's|residential|commercial|industrial|sales|statement|adjustment|cost|gas|total|incorporated|"
    r"unincorporated|entire|customers?|inc|corp|corporation|llc|by|per)\b(?!-))[A-Z][A-Za-z/-]{1,20}"
)
_AREA = rf"{_AREA_WORD}(?: {_AREA_WORD}){{0,3}}"
NAMED_DIVISIONS = re.compile(
    rf"(?<![\w/'-])(?:(?P<several>{_AREA}(?:{AND}{_AREA}){{1,12}}) (?i:{_SORT}s)|(?P<one>{_AREA}) (?i:{_SORT}))\b"
    r"(?! (?:\d|[A-F]\b|I{1,3}\b|of [A-Z]))"
)
_NUMBER = r"(?:\d{1,2}|[A-F]|I{1,3}|IV)\b(?![-.,/]\w)"
NUMBERED_DIVISIONS = re.compile(
    rf"\b(?P<sort>(?i:zone|district|division|region|area))[sS]? (?:No\. )?"
    rf"(?P<numbers>{_NUMBER}(?:{AND}{_NUMBER}){{0,12}})"
)
LABELLED_DIVISIONS = re.compile(
    rf"(?m:^|\t)(?i:{_SORT}s?):\s(?P<several>{_AREA}(?:{AND}{_AREA}){{0,12}})(?m:\.?$|\t)(?<!Area)(?<!Division)"
)
DIVISION_HEADING = any_of(_SORT)
NOT_A_DIVISION = any_of(
    r"\b(?:services|oversight|safety|audit|hearings|distribution|transmission|pipeline|utilit\w{1,3}|school|billing|"
    r"natural|energy|monthly|operational|delivery|municipal|time|transportation|legal|water|weather|division|area|zone|district)\b"
)
EVERY_DIVISION = any_of(rf"\b(?:all|every|each) (?:of )?(?:the |its |our )?(?:company's )?{_SORT}s?\b|system-?wide")

_NOT_A_CODE = r"(?:NO|AND|OR|OF|FOR|UNDER|THE|TO|BY|ON|ARE|WITH|FROM|SHALL|WILL)\b"
_CODE = rf"\"?(?!{_NOT_A_CODE})(?:[A-Z]{{1,5}}\d{{0,3}}|\d{{1,4}}[A-Z]{{0,2}})(?:-[A-Z\d]{{1,6}}){{0,3}}\b\"?"
_ASIDE = r"(?: \([^()]{1,40}\))?"
_SCHEDULE = r"(?i:(?:rate )?schedules?|rates?|rate codes?)(?: Nos?\.)?:? "
NAMED_SCHEDULES = re.compile(rf"\b{_SCHEDULE}({_CODE}{_ASIDE}(?:{AND}(?:{_SCHEDULE})?{_CODE}{_ASIDE}){{0,30}})")
SCHEDULE_CODE = re.compile(rf"(?<![\w-]){_CODE}")
