"""Holds the patterns for the titles of sheets, and for the headings of their sections and columns."""

import re

from ...model import Role, Section
from .dates import DATE
from .patterns import any_of
from .units import USAGE

_CODE = r"(?!OF\b|AND\b|FOR\b)[A-Z\d][A-Z\d.]{0,7}(?:-(?=[A-Z\d.]{0,7}\d|[A-Z]{1,4}\b)[A-Z\d.]{1,8}){0,3}"
_NOT_CODES = r"(?!(?:RATES?|YEAR|TABLE|CODE|CLASS|SCHEDULE|SHEET|RIDER|CASE|LEAF|PER|NO|BASE|DESIGN|AREA|PLAN|TYPE)\b)"
_CODE_WORD = (
    r"(?i:(?:rate |service |gas )?schedule|(?:service )?classification|rate(?: rider)?|rate code|rider|S\.C\.|(?-i:SC))"
)
_NUMBER_WORD = r"(?i: no\b\.?| number| #)?"
_ENDS_CODE = r"(?=$|\t|, [\dA-Z][\dA-Z-]{0,11}$| ?[-\u2014:(]| [A-Z][A-Za-z-]+(?: [A-Z(&a-]|$))"
# A title that gives its sheet's code. These mind the case, since a code is in capitals.
CODED_TITLES = tuple(
    re.compile(pattern)
    for pattern in (
        rf"(?i:(?:\w{{3,12}} revised|original) )?{_CODE_WORD}{_NUMBER_WORD}(?::?\s|\s?[-\u2014]\s)"
        rf"(?:[I|] (?=[A-Z]{{1,3}}-))?"
        rf"\"?{_NOT_CODES}(?P<code>{_CODE})\"?{_ENDS_CODE}",
        rf"(?i:(?:[\w-]{{3,12}} ){{0,4}}(?:supplement|amendment|addendum){_NUMBER_WORD}(?: \d{{1,3}})? to|"
        rf"(?:notice of )?(?:cancell?ation|withdrawal|termination) of) {_CODE_WORD}{_NUMBER_WORD} "
        rf"{_NOT_CODES}(?P<code>{_CODE}){_ENDS_CODE}",
        r"(?i:rate schedule|rider)\s?[-\u2014]\s(?P<code>[A-Z][A-Z ]{5,40})$",
        rf"[A-Z][\w ,&/()-]{{5,70}} ?[-\u2014,(] ?{_CODE_WORD}{_NUMBER_WORD} \"?{_NOT_CODES}(?P<code>{_CODE})\"?\)?$",
    )
)
NAME_AND_CODE = re.compile(
    r"(?=.*\b(?i:service|rate|rider|sales)\b)[A-Z][\w &/-]{4,110} \(\"?(?P<code>[A-Z][A-Z\d-]{0,11})\"?\)$"
)
NOT_A_TITLE = any_of(r"\b(?:cancel(?!l?ation of)|supersed|replac|refer|see\b|page nos?\b\.? ?\d+\))")
CONTINUED = any_of(r"\W{0,4}\b(?:continued|cont(?:'?d|\.))\W{0,3}$")
PAGE_OF = any_of(r"\b(?:page|sheet) (\d{1,3}) of \d{1,3}\b")
PAGE_LABEL = any_of(r"^(?:page |- ?)?\d{1,4}(?: of \d{1,4}| ?-)?$")
PRINT_STAMP = any_of(
    r"^(?:(?:report |date )?(?:printed|generated|retrieved|downloaded|print date|run date)(?: on| at)?:? ?"
    rf"(?:{DATE}|\d\d?/\d\d?/\d\d)|\d\d?/\d\d?/\d{{2,4}},? \d\d?:\d\d).{{0,80}}$",
    r"^https?://\S{1,300}\s\d{1,4}/\d{1,4}$",
)
NEW_INSTRUMENT = any_of(r"^(?:ordinance|resolution) (?:no\b|number)\.? ?[\w-]{1,15}$")
RIDER_TITLE = re.compile(r"[A-Z][A-Z ,&/()-]{3,70} (?:RIDER|SURCHARGE|CLAUSE)$|RIDER [A-Z ,&/()-]{5,70}$")
SERVICE_TITLE = any_of(
    r"^(?=.*\b(?:residential|commercial|industrial|general|public authority|transportation|interruptible|firm|"
    r"large|small)\b)(?:[\w&/()-]{1,20},? ){0,9}(?:service|rates?|sales)(?: ?[-\u2014,(] ?[\w ,&/-]{2,40}\)?)?:?$"
)
TITLE_NOUN = any_of(
    r"\b(?:service|rates?|rider|surcharge|clause|adjustment|program|credit|charges?|tax|rules|regulations|terms|"
    r"conditions|definitions|contents|index|fees|mechanism|factor|recovery|changes|statement|notice|map)\b"
)
CONTENTS = any_of(r"^(?:table of )?contents\b|^(?:\w{3,10} )?index\b(?! price)|^(?:list|summary) of (?:\w+ )?changes\b")
RULES = any_of(
    r"\b(?:rules|regulations|terms (?:and|&) conditions|definitions|general (?:information|provisions)|agreement|"
    r"bill of rights)\b"
)
# The sections that any schedule may have, so that none is taken for a title.
SECTION = any_of(
    r"^(?:availab|applica|eligib|character|territory|terms? of|payment|minimum|special|conditions?|contract|billing|"
    r"(?:net |base )?monthly (?:rate|bill|charge)|rates?(?: and charges| table)?\W*$|charges\W*$|type of|purpose)"
)
RATES_SECTION = any_of(r"\b(?:rates?|charges|monthly bill|prices?|(?:customer|delivery|distribution) charge)\b")
# Under these, an amount that looks like a base rate is the price of something else.
ASIDE = any_of(
    r"\b(?:penalt|unauthorized|imbalance|balancing|overrun|overpull|curtailment|cash-?out|standby|back-?up|optional|"
    r"special (?:provision|condition|term)|discount|telemeter|remote meter|daily.metered|extension|storage|"
    r"air.condition|pooling|opt.out|reconnect|seasonal turn)"
)
COMMODITIES = (
    ("electricity", any_of(r"\belectric(?:ity|al)?\b(?! (?:generat|power gen|co\b|comp))")),
    ("water", any_of(r"\b(?:water(?! heat)|sewer(?:age)?|wastewater|stormwater|drainage)\b")),
    ("refuse", any_of(r"\b(?:refuse|solid waste|garbage|trash|sanitation|recycling)\b")),
    ("gas", any_of(r"\bgas\b")),
)
COMMODITY_HEADING = any_of(
    r"^(?:\W|\d|[A-Z]\.|section|article|natural|residential|commercial|monthly|city|and){0,12}"
    r"(?:electric(?:ity)?|water|sewer|wastewater|stormwater|drainage|refuse|solid waste|garbage|trash|sanitation|gas)"
    r"(?: (?:and|&) \w{3,12})?(?:\W{0,2}$| (?:rates?|service|collection|utility|fees|charges|department)\b[^$.]{0,50}$)"
)
PROPOSAL_TITLE = any_of(
    r"^(?!.*\b(?:approv|adopt|ordinance|resolution|current))"
    r".*\b(?:proposed (?:\w{3,12} ){0,2}(?:rates?|tariffs?|schedules?)|statement of intent|notice of intent)\b"
)
TARIFF_WORD = any_of(r"\b(?:tariff|rate schedule|customer charge|monthly rates?|minimum (?:monthly )?bill)\b")

ROLES: tuple[tuple[Role, re.Pattern[str]], ...] = (
    ("rate_case", any_of(r"rate case|\bRCE")),
    ("rate_relief", any_of(r"rate relief|securitiz|\bCRR\b")),
    ("pipeline_safety", any_of(r"line safe|\bPSF|\bPSR\b|\bPS (?:Re|Pro)|safety (?:fee|and|&|insp)")),
    ("weather", any_of(r"weather|\bWNA\b")),
    (
        "cost_of_gas",
        any_of(
            r"cost of (?:natural )?gas|gas cost|purchased? gas|\b(?:PGA|COG|GCR|GCA|WACOG)\b",
            r"\bgas supply (?:price|cost|charge|rate|factor)",
            r"\bprice of (?:natural )?gas\b(?! service| sold)",
        ),
    ),
    ("franchise", any_of(r"franchise|\bFFA?\b")),
    (
        "other",
        any_of(
            r"tax (?:cut|savings|reform|refund|credit|act)|\b(?:TCJA|EDIT|GRIP rider)\b|deferred income|^interim rate"
        ),
    ),
    ("tax", any_of(r"\btax(?:es)?\b|^TA-\d")),
    ("payment", any_of(r"^(?:terms of |late )?payments?\b")),
    ("surcharges", any_of(r"\bother (?:sur)?charges|^(?:rider )?(?:surcharges|SUR)\b")),
)
RIDER = any_of(r"\b(?:rider|surcharge|adjustment|credit|refund|conservation|efficiency|integrity|recovery|program)\b")
RIDER_NOUN = any_of(RIDER.pattern, r"\b(?:charge|fee|factor|clause|mechanism)\b")
INTERIM = any_of(r"\binterim (?:rate |cost recovery )?adjustment|\bGRIP\b|\breliability infrastructure\b")
FEE_LIST = any_of(
    r"\bmisc(?:ellaneous)?\b|\b(?:service|other) (?:charges|fees)\b|\bfees and (?:charges|deposits)|fee sched"
)
POLICIES: tuple[tuple[Section, re.Pattern[str]], ...] = (
    ("curtailment", any_of(r"curtail")),
    ("line_extension", any_of(r"(?:line|main) extension")),
    ("quality_of_service", any_of(r"quality of service")),
)

# The sorts of heading by which a table's columns are told once the gaps between them are lost.
COLUMN_HEADINGS = (
    any_of(r"(?:(?:small|large) )?(?:residential|commercial|industrial|public authority|transportation)"),
    any_of(r"(?:un)?incorporated|environs|(?:inside|outside) city(?: limits)?"),
    any_of(r"\b(?:summer|winter)\b(?: \([^()]{5,30}\))?"),
    any_of(r"\b1[45]\.\d{2,3}(?: psia?)?"),
    any_of(r"\b(?:gross|net)\b"),
    any_of(rf"\beffective {DATE}"),
    any_of(
        r"(?:total |base )?(?:(?:monthly )?customer|monthly|minimum) (?:charge|bill)|interim (?:rate )?adjustment",
        rf"(?:volumetric|commodity|usage|consumption|delivery) (?:charge|rate|fee)(?: \(?per {USAGE}\)?)?|per {USAGE}",
    ),
)
