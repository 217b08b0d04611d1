"""Every phrasing that the importer knows, as data. To teach it another, add a rule here and a case to the tests.

Patterns ignore case unless they say otherwise. Bound every repeat, so that none is slow on a very long line.
"""

import re
from typing import Literal, NamedTuple

from ..model import Area, CustomerClass, Role, Section, Unit
from .dates import DATE, MONTH


def _any(*patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(patterns), re.I)


# What a label says that an amount is. Besides the model's kinds: `total` adds up earlier amounts, `fee` is a service
# charge, `surcharge` is whatever its rider collects, and `unplaced` is a price that the format has no place for.
Meaning = Literal[
    "customer_charge",
    "volumetric",
    "minimum_bill",
    "rate_case_surcharge",
    "rate_relief",
    "pipeline_safety_fee",
    "late_fee",
    "base_charge",
    "interim_adjustment",
    "total",
    "fee",
    "surcharge",
    "unplaced",
]


NonRateReason = Literal["restated", "cap", "threshold", "example", "share", "assessment", "rounding", "other"]


class Label(NamedTuple):
    """`per` is the sort of unit that the amount may have, and `unit` the one assumed when none is printed."""

    meaning: Meaning
    pattern: re.Pattern[str]
    per: Literal["time", "usage", "any"] = "any"
    unit: Unit | None = None


USAGE = r"(?:[MC]cfs?|MMBtus?|therms?|Dths?|d[ae][ck]atherms?)"
_CHARGE = r"(?:charges?|fees?|rates?)"

# The first label that fits wins, so the particular come before the general.
LABELS = (
    Label("late_fee", _any(rf"\b(?:late|delinquen\w{{1,2}}) (?:payment )?(?:{_CHARGE}|penalty)"), "time", "bill"),
    Label(
        "fee",
        _any(
            r"\b(?:(?:re-?|dis)?connect(?:ion)?|tap(?:ping)?|trip|collection|tampering|turn-?on|transfer|"
            r"meter (?:test|set|re-?read|read)(?:t?ing)?|"
            r"(?:service )?initiation|after[- ]hours) (?:fee|charge|payment)",
            r"\breturn(?:ed)? (?:check|payment)s?(?: fee| charge)?",
            r"\b(?:security |customer |meter )?deposit\b",
        ),
    ),
    Label("total", _any(rf"\btotal (?:\w{{2,12}} ){{0,3}}{_CHARGE}", r"\btotal\W{0,3}$", r"\bnet monthly charge")),
    Label("rate_case_surcharge", _any(r"\brate case(?: expenses?)?(?: surcharge| rider)?", r"\bRCE\b(?: surcharge)?")),
    Label("rate_relief", _any(r"\b(?:rate relief|CRR|securitization)\b(?: charge| surcharge)?"), "usage"),
    Label(
        "pipeline_safety_fee",
        _any(r"\b(?:pipe)?line safety(?: [a-z&]{1,12}){0,3}? (?:fee|surcharge|charge)"),
        unit="year",
    ),
    Label(
        "interim_adjustment",
        _any(r"\b(?:interim (?:rate |cost recovery )?adj\w{0,8}|GRIP|IRA)\b(?:[ )]{1,2}(?:adjustment|s?u?r?charge))?"),
        unit="month",
    ),
    Label(
        "unplaced",
        _any(r"\b(?:cost of gas|gas cost|purchased gas|PGA|WACOG|overrun|overpull|imbalance|penalty|unauthorized)\b"),
    ),
    Label(
        "unplaced", _any(r"\b(?:standby|reservation|capacity|maximum|discount|weather|heat use) (?:\w+ )?(?:ch|ra|f)")
    ),
    Label(
        "surcharge",
        _any(r"\b(?:surcharge|surcredit|credit|refund)\b", r"\brider(?: [A-Z]{2,5}\b(?: charge| rate)?|\W{0,3}$)"),
    ),
    Label(
        "customer_charge",
        _any(r"customer charge\W{1,3}minimum(?: bill)?|minimum bill\W{1,3}customer charge"),
        "time",
        "month",
    ),
    Label("minimum_bill", _any(rf"\bminimum(?: monthly)?(?: bill| {_CHARGE})?(?! customer)\b"), "time", "month"),
    Label("base_charge", _any(r"\bbase (?:monthly )?(?:customer )?charge", r"^base$"), "time", "month"),
    Label(
        "customer_charge",
        _any(
            rf"\b(?:customer|facilit(?:y|ies)|basic|fixed|meter|access|availability)(?: monthly| service)? {_CHARGE}",
            rf"\bmonthly (?:service|base|flat) {_CHARGE}",
            r"\bbase fee",
        ),
        "time",
        "month",
    ),
    Label("customer_charge", _any(r"\b(?:service|monthly|flat) (?:charge|fee)", r"\b(?:base|monthly) rate"), "time"),
    Label(
        "volumetric",
        _any(
            r"\b(?:volumetric|volume|commodity|consumption|usage|delivery|distribution|transportation|demand|base|"
            rf"cost of service|gas service|{USAGE}) {_CHARGE}",
            rf"\ball (?:{USAGE}|gas|consumption|usage|volumes?|over|additional)\b",
            rf"\b(?:first|1st|next|over|above|excess of|additional) (?:\d|{USAGE})",
            rf"\d (?:{USAGE} )?(?:to|through|-) \d|\d-\d[\d,]{{0,9}} {USAGE}",
            rf"^(?:commodity|volumetric|consumption|usage|(?:rate |charge |price )?(?:per|each) {USAGE})\b",
            r"^(?:of (?:usage|gas|consumption)|consumed|used)\b|^cost of service\W{0,3}$",
            r"\bgas (?:used|consumed|delivered)\b|^gas at\b|\b(?:distribution|delivery) margin",
            r"^(?:the )?(?:gas |monthly )?(?:rate|price) (?:for (?:\w{2,12} ){1,4})?(?:shall be|will be|is) $",
        ),
        "usage",
    ),
)
# Between a label and its amount, these show that the amount belongs to something else.
INTERRUPTS = _any(
    r"\b(?:fee|deposit|penalty|discount|credit|tax|increased?|decreased?|reduced?|less than|more than \$|waived)\b",
    r"\b(?:a|an|additional|extra) (?:\w{2,15} ){0,2}charge\b",
    r"\b(?:by|(?<!or )less|minus) $",
)
# A price per unit of capacity, or off another price, is no price per unit used.
SPOILS = _any(r"^ ?(?:of (?:\w{3,10} ){0,3}(?:demand|MDQ|MDU|capacity)|per day|/day|discount|off\b|less\b|reduction)")
HEDGES = _any(r"\bwhichever\b|\bnegotiated\b|\b(?:at least|as (?:low|much) as|approximately|about) \$")
CREDIT = _any(r"\b(?:credit(?:ed)?|surcredit|refund(?:ed)?)\b")
NUMBER_IN_WORDS = _any(r"\b(?:dollars?|cents?|zero|/100) ?$")

# Matched against the words just before an amount.
NON_RATES: tuple[tuple[NonRateReason, re.Pattern[str]], ...] = (
    ("rounding", _any(r"\b(?:nearest|rounded to) (?:[\w-]{1,15} ){0,6}$")),
    ("share", _any(r"\b(?:which|that|this \w{4,6}) includes? (?:[\w-]{1,15} ){0,6}$", r"\(includ\w{1,3} [^)]{0,50}$")),
    ("cap", _any(r"\b(?:recover\w{0,3}|expenses?|collect\w{0,3})\b.{0,50}\b(?:total|amount|up to|exceed)(?: of)? $")),
    (
        "cap",
        _any(r"\b(?:expenses? (?:of|totaling)|until(?: a total of)?|capped at|recover|has (?:collected|recovered)) $"),
    ),
    (
        "threshold",
        _any(
            r"(?<!\bnot )(?<!\bnot to )(?<!\bnot be )(?<!\bno )\b(?:(?:more|less|greater) than|in excess of|exceeds?) $"
        ),
    ),
    ("assessment", _any(r"\b(?:based on the amount of|(?:remit|pay)s? to the commission|commission assess).{0,40}$")),
)
# Every amount in the rest of such a sentence is inside a price that is printed elsewhere.
ITEMISES = _any(
    r"\b(commodity|customer|volumetric|consumption|usage|delivery) (?:charge|rate|fee)s? (?:\w{2,6} ){0,2}includes?\b"
)
FLAT_BLOCK = _any(r"\bor less\b|\bminimum\b")
OVER_GAS_COST = _any(
    r"\b(?:cost of gas|gas cost),? plus \$",
    r"\$ (?:above|over|plus) (?:the )?(?:[a-z']{3,10} ){0,3}(?:cost of gas|gas cost)",
)
YEARLY = _any(r"\b(?:annual(?:ly)?|yearly)\b(?! (?:usage|use|consumption|volume|normal|interim|GRIP|IRA))")
EXAMPLE = _any(
    r"\b(?:for|an) example\b|^\W{0,3}examples?\W{0,3}(?:\d|$)|\bexamples?:|\billustrat|\bbills? for \w{1,12} using\b",
    r"\b(?:example|sample|typical|average) (?:(?!gas)\w{4,12} ){0,2}(?:bill|calculation|customer (?:us|would|pay))",
)
NOT_IN_FORCE = _any(
    r"\b(?:previous(?:ly)?|prior|old|former(?:ly)?|proposed|existing|present|superseded|requested)"
    r"(?: \w{4,12}){0,2}? (?:rates?|charges?|fees?|surcharge)\b",
    r"\b(?:increase|decrease|change|rise|raise|reduce|lower)[sd]?\b.{0,60}\b(?:from|by|of|to) $",
    r"\b(?:was|were|formerly|previously|from) $",
)
COMPARISON = _any(r"\b(?:current|present|previous|prior|old|proposed|existing|increase|change|difference|comparison)\b")

# The sorts of heading by which a table's columns are told once the gaps between them are lost.
COLUMN_HEADINGS = (
    _any(r"(?:(?:small|large) )?(?:residential|commercial|industrial|public authority|transportation)"),
    _any(r"(?:un)?incorporated|environs|(?:inside|outside) city(?: limits)?"),
    _any(r"\b(?:summer|winter)\b(?: \([^()]{5,30}\))?"),
    _any(r"\b1[45]\.\d{2,3}(?: psia?)?"),
    _any(
        r"(?:(?:monthly )?customer|monthly|minimum) (?:charge|bill)",
        rf"(?:volumetric|commodity|usage|consumption) (?:charge|rate|fee)(?: \(?per {USAGE}\)?)?|per {USAGE}",
    ),
)

_PER = r"(?:per |/ ?|(?-i:an? |(?:for )?each |for all ))"
UNITS: tuple[tuple[Unit, str], ...] = (
    ("Mcf", rf"{_PER}(?:Mcf|(?:one )?(?:thousand|1,?000) (?:\(1,000\) )?(?:cubic feet|cu\.? ?ft|cf))(?![a-z])"),
    ("Ccf", rf"{_PER}(?:Ccf|(?:one )?(?:hundred|100) (?:\(100\) )?(?:cubic feet|cu\.? ?ft|cf))(?![a-z])"),
    ("MMBtu", rf"{_PER}(?:MMBtu|Dth|d[ae][ck]atherm|million Btu)(?![a-z])"),
    ("therm", rf"{_PER}therm(?![a-z])"),
    ("year", rf"(?:(?:per (?:customer|meter) )?{_PER}(?:year|annum)|annually)(?![a-z])"),
    (
        "month",
        rf"(?:(?:per (?:customer|meter|account|delivery point),? )?{_PER}"
        r"(?:monthly (?:billing period|bill)|billing (?:period|month|cycle)"
        r"|month|mth\.?|mo\.?)|(?-i:monthly))(?![a-z])",
    ),
    ("bill", rf"{_PER}(?:customer )?bill(?![a-z])"),
)
BARE_UNIT = _any(r" (Mcf|Ccf|MMBtu)(?=[\t\n.;,]|$)")
MONTHLY = _any(r"\bmonthly (?:rate|surcharge|charge)")
PRESSURE = re.compile(r"1[45]\.(?:65|73|95|025|4|7|9)0?")
MONEY_BEFORE = _any(
    r"(?:\b(?:charge|fee|surcharge|adjustment|GRIP|IRA)(?: of| is)?[:\s-]{1,3}|@\s?)$",
    rf"\b(?:per month|(?:per|all) {USAGE})[: ]{{1,2}}$",
)
NOT_MONEY_AFTER = _any(rf"\s?(?:%|percent|psi|{USAGE}\b|times|x\b|of the)")

ROLES: tuple[tuple[Role, re.Pattern[str]], ...] = (
    ("rate_case", _any(r"rate case|\bRCE")),
    ("rate_relief", _any(r"rate relief|securitiz|\bCRR\b")),
    ("pipeline_safety", _any(r"line safe|\bPSF|\bPSR\b|\bPS (?:Re|Pro)|safety (?:fee|and|&|insp)")),
    ("weather", _any(r"weather|\bWNA\b")),
    ("cost_of_gas", _any(r"cost of gas|gas cost|purchased? gas|\b(?:PGA|COG|GCR|GCA)\b")),
    ("franchise", _any(r"franchise|\bFFA?\b")),
    ("other", _any(r"tax (?:cut|reform|refund|credit|act)|\b(?:TCJA|EDIT|GRIP rider)\b|deferred income|^interim rate")),
    ("tax", _any(r"\btax(?:es)?\b|^TA-\d")),
    ("payment", _any(r"^(?:terms of |late )?payments?\b")),
    ("surcharges", _any(r"\bother (?:sur)?charges|^(?:rider )?(?:surcharges|SUR)\b")),
)
RIDER = _any(r"\b(?:rider|surcharge|adjustment|credit|refund|conservation|efficiency|integrity|recovery|program)\b")
FEE_LIST = _any(
    r"\bmisc(?:ellaneous)?\b|\b(?:service|other) (?:charges|fees)\b|\bfees and (?:charges|deposits)|fee sched"
)
POLICIES: tuple[tuple[Section, re.Pattern[str]], ...] = (
    ("curtailment", _any(r"curtailment")),
    ("line_extension", _any(r"(?:line|main) extension")),
    ("quality_of_service", _any(r"quality of service")),
)
FIRST_WORDS = ("Rate ", "Rider ", "Residential", "Commercial", "Industrial", "Payment", "Other ", "Cost of", "Pipeline")
ID_WORDS = _any(
    r"(?:residential|commercial|industrial|public auth|general serv|transport|small|large|rate|rider|cost of gas|"
    r"gas cost|purchased gas|pipeline|weather|franchise|tax|payment|other (?:sur)?charges|misc|PGA|WNA|CRR)"
)
SUBHEADINGS = _any(r"rates?\W?$|rate (?:schedule|sheet)$|.*\.$|.* (?:meters?|amount)$")

CLASSES: tuple[tuple[CustomerClass, re.Pattern[str]], ...] = (
    ("residential", _any(r"(?<!non-)(?<!non )\b(?:residential|domestic|residences)\b")),
    ("commercial", _any(r"\bcommercial\b|\bnon-? ?(?:residential|domestic)\b|\bgeneral service\W{1,3}(?:small|large)")),
    ("industrial", _any(r"\bindustrial\b")),
    ("public_authority", _any(r"\bpublic (?:authorit|school)|\bgovernmental (?:cust|serv)")),
    (
        "transportation",
        _any(r"\btransportation (?:cust|service rate)|^transportation\W{0,3}$|\bT\W{1,3}transportation"),
    ),
)
CLASS_ABBREVIATIONS: tuple[tuple[CustomerClass, re.Pattern[str]], ...] = (
    ("residential", _any(r"\bres(?:id)?\b")),
    ("commercial", _any(r"\bcomm?\b")),
    ("industrial", _any(r"\bind\b")),
    ("public_authority", _any(r"\bpub(?:lic)? ?auth")),
    ("transportation", _any(r"\btransp")),
)
_LIMITS = r"(?:of )?(?:the )?(?:city|town|corporate|municipal|incorporated)"
UNINCORPORATED = _any(rf"\b(?:unincorporated|environs?|outside {_LIMITS}(?: limits)?(?: of the \w{{4}} of)?)\b")
INCORPORATED = _any(
    rf"\b(?:incorporated|(?:inside|within) {_LIMITS}|inside (?:and|or)|in the (?:city|cities|town) of)\b"
)
AREA_ABBREVIATIONS: tuple[tuple[Area, re.Pattern[str]], ...] = (
    ("incorporated", _any(r"\binc\b|(?-i:[a-z]Inc\b)")),
    ("unincorporated", _any(r"\b(?:uninc|env)\b")),
)
APPLICABILITY = _any(r"\b(?:applicab|applies|appl(?:y|ication)\b|availab|territory|established|following rates)")
VARIANT = _any(r"\b(primary|secondary|small|large|interruptible|standby|irrigation|air conditioning)\b")

_COUNT = r"(?:[a-z-]{3,12} ){0,2}\(?(?P<value>\d{1,3})\)?"
_PERCENT = r"(?:[a-z]{3,8} (?:percent )?)?\(?(?P<value>\d{1,2}(?:\.\d{1,4})?)\)? ?(?:%|percent)\)?"
_LOSS = r"(?:lost and unaccounted|unaccounted|LUG\b|line loss)"


class TermRule(NamedTuple):
    """Tried where `clue` occurs, on the text around it. The value is the group `value`, or else `value` here."""

    name: str
    clue: str
    pattern: re.Pattern[str]
    value: str | None = None
    roles: tuple[Role, ...] = ()


TERMS = (
    TermRule(
        "days_to_pay",
        "days",
        _any(rf"\b(?:delinquent|due date|due and payable|are due|is due)\b[^.]{{0,90}}? {_COUNT} (?:calendar )?days"),
    ),
    TermRule(
        "due_day",
        "of each month",
        _any(r"\b(?:paid|due|payable) (?:by|on|on or before) the (?P<value>\d\d?)[a-z]{2} (?:day )?of"),
    ),
    TermRule(
        "loss_cap_percent",
        "unaccounted",
        _any(rf"{_LOSS}[^.]{{0,60}}(?:in excess of|up to|exceed|limited to) {_PERCENT}"),
    ),
    TermRule("loss_cap_percent", "lug", _any(rf"{_LOSS}[^.]{{0,60}}in excess of {_PERCENT}")),
    TermRule("loss_cap_percent", "exceed", _any(rf"exceed {_PERCENT} {_LOSS}")),
    TermRule("loss_factor", "unaccounted", _any(rf"multiplied by (?P<value>1\.\d{{1,4}})[^.]{{0,30}}{_LOSS}")),
    TermRule("loss_ratio_cap", "ratio", _any(r"\bratio\b[^.]{0,50}exceed (?P<value>1\.\d{1,4})")),
    TermRule(
        "recovery_months",
        "month",
        _any(rf"\b(?:approximate(?:ly)?|about|period of|over|for) {_COUNT}[ -]months?\b"),
        roles=("rate_case",),
    ),
    TermRule(
        "interest_basis",
        "over/under",
        _any(r"Utility Commission[^.]{0,20} for Over/Under"),
        "PUC over/under-charge rate",
    ),
    TermRule(
        "interest_basis",
        "customer deposit",
        _any(r"Utility Commission[^.]{0,20} for (?:on )?Customer Deposit"),
        "PUC customer deposit rate",
    ),
    TermRule(
        "interest_percent",
        "per annum",
        _any(rf"interest (?:rate )?(?:of|at) {_PERCENT} per annum"),
        roles=("cost_of_gas",),
    ),
    TermRule("late_fee_percent", "late", _any(rf"{_PERCENT} late (?:payment )?(?:charge|fee|penalty)")),
    TermRule("late_fee_percent", "penalty", _any(rf"{_PERCENT} penalty\b[^.]{{0,50}}\b(?:late|past due|delinquent)")),
    TermRule(
        "late_fee_percent", "late", _any(rf"late (?:payment )?(?:charge|fee|penalty) (?:of|is|equal to) {_PERCENT}")
    ),
)
RECOVERY_YEARS = _any(r"\b(?:approximately|about|period of|over) (?:([a-z]{3,5})|\D{0,8}(\d{1,2})\)?) years")
SMALL_NUMBERS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
MONTH_COUNTS = {"six": 6, "twelve": 12, "eighteen": 18, "twenty-four": 24, "thirty-six": 36, "forty-eight": 48}
RECOVERY_MONTHS = _any(
    rf"\b(?:approximate(?:ly)?|about|period of|over|for)(?: an?)? ({'|'.join(MONTH_COUNTS)})[ -]month"
)
FRANCHISE_PERCENT = _any(
    rf"franchise (?:fee|tax)(?: [a-z]{{1,10}}){{0,5}}?:? {_PERCENT}(?P<basis>[^.]{{0,120}})",
)
FRANCHISE_BASES: tuple[tuple[Literal["gas_cost", "volumetric", "customer_charge"], re.Pattern[str]], ...] = (
    ("gas_cost", _any(r"cost of gas|gas cost")),
    ("volumetric", _any(r"volumetric|commodity (?:charge|rate)")),
    ("customer_charge", _any(r"customer charge")),
)
IN_GAS_COST = _any(r"(?:included in|part of|component of|through)[^.]{0,60}(?:purchased? gas|cost of gas|gas cost|PGA)")
BILLED_FROM = _any(
    rf"(?:bills rendered|meters read|beginning|effective|commencing)(?: on)?(?: (?:or|and) after)? ({DATE})"
)
FEE_YEAR = _any(
    r"\b(?:for|year) (?:calendar year )?((?:19|20)\d\d)\b|\b((?:19|20)\d\d) (?:pipeline|fee|GRIP|IRA|interim)"
)
BILLED_IN = _any(
    rf"\b(?:issued|billed|collected|bills?|charged)\b[^.$]{{0,25}}? (?:in|during) "
    rf"(?:the )?(?:month of )?({MONTH}),?(?: (\d{{4}}))?"
)
SHEET_EFFECTIVE = re.compile(
    r"(?:(?:^|\t|(?<=\d ))E(?i:ffective(?: date)?):?|E(?i:ffective(?: date)?):|(?i:(?:ordinance|rates|schedule|tariff)"
    r"(?: [a-z]{2,11}){0,5} (?:be(?:come)? effective|take effect|are effective|is effective)))"
    rf"\s(?i:(?:[a-z]{{2,11}} ){{0,8}}?({DATE}))",
    re.M,
)
DATE_BELOW = _any(r"(?:effective(?: date)?|(?:meters read|bills rendered) on (?:and|or) after):?")

MAXIMUM = _any(r"\b(?:up to|maximum(?: of)?|not(?: to)? exceed|no more than):? $")
PLUS_COST = _any(
    r"(?:\bp?lus|\+) (?:\$[\d.]{1,9} )?(?:[a-z]{1,8} ){0,3}(?:costs?|materials?|parts|labor)\b",
    r"^ and actual cost",
)
AT_COST = _any(r"\b(?:actual costs?|at cost|time and materials?)\b")
PER_ITEM = _any(r"(?:\bper |/)(trip|hour|foot|meter|return|request|turn-off|check|occurrence|visit|test|year|month)\b")
