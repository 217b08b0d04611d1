"""Holds the wording of facts that are no prices: days to pay, caps, recovery periods, and a yearly fee's month."""

import re
from typing import NamedTuple

from ...model import Role
from .dates import MONTH
from .patterns import any_of

_COUNT = r"(?:[a-z-]{3,12} ){0,2}\(?(?P<value>\d{1,3})\)?"
_PERCENT = r"(?:[a-z]{3,8} (?:percent )?)?\(?(?P<value>\d{1,2}(?:\.\d{1,4})?)\)? ?(?:%|percent)\)?"
_LOSS = r"(?:lost and unaccounted|unaccounted|LUG\b|line loss)"


class TermRule(NamedTuple):
    """A way to find one term. The pattern is tried only on the text around each `clue`, which is quick to find.

    The term's value is the pattern's group `value`, or else `value` here. With `roles`, only such schedules are
    searched.
    """

    name: str
    clue: str
    pattern: re.Pattern[str]
    value: str | None = None
    roles: tuple[Role, ...] = ()


TERMS = (
    TermRule(
        "days_to_pay",
        "days",
        any_of(rf"\b(?:delinquent|due date|due and payable|are due|is due)\b[^.]{{0,90}}? {_COUNT} (?:calendar )?days"),
    ),
    TermRule(
        "due_day",
        "of each month",
        any_of(r"\b(?:paid|due|payable) (?:by|on|on or before) the (?P<value>\d\d?)[a-z]{2} (?:day )?of"),
    ),
    TermRule(
        "loss_cap_percent",
        "unaccounted",
        any_of(rf"{_LOSS}[^.]{{0,60}}(?:in excess of|up to|exceed|limited to) {_PERCENT}"),
    ),
    TermRule("loss_cap_percent", "lug", any_of(rf"{_LOSS}[^.]{{0,60}}in excess of {_PERCENT}")),
    TermRule("loss_cap_percent", "exceed", any_of(rf"exceed {_PERCENT} {_LOSS}")),
    TermRule("loss_factor", "unaccounted", any_of(rf"multiplied by (?P<value>1\.\d{{1,4}})[^.]{{0,30}}{_LOSS}")),
    TermRule("loss_ratio_cap", "ratio", any_of(r"\bratio\b[^.]{0,50}exceed (?P<value>1\.\d{1,4})")),
    TermRule(
        "recovery_months",
        "month",
        any_of(rf"\b(?:approximate(?:ly)?|about|period of|over|for) {_COUNT}[ -]months?\b"),
        roles=("rate_case",),
    ),
    TermRule(
        "interest_basis",
        "utility commission",
        any_of(r"Utility Commission[^.]{0,60}\bover\W{0,2}(?:[a-z]{2,11}\W{1,2}){0,2}under"),
        "PUC over/under-charge rate",
    ),
    TermRule(
        "interest_basis",
        "customer deposit",
        any_of(r"Utility Commission[^.]{0,40}\bcustomer deposit"),
        "PUC customer deposit rate",
    ),
    TermRule(
        "interest_percent",
        "per annum",
        any_of(rf"interest (?:rate )?(?:of|at) {_PERCENT} per annum"),
        roles=("cost_of_gas",),
    ),
    TermRule("late_fee_percent", "late", any_of(rf"{_PERCENT} late (?:payment )?(?:charge|fee|penalty)")),
    TermRule("late_fee_percent", "penalty", any_of(rf"{_PERCENT} penalty\b[^.]{{0,50}}\b(?:late|past due|delinquent)")),
    TermRule(
        "late_fee_percent", "late", any_of(rf"late (?:payment )?(?:charge|fee|penalty) (?:of|is|equal to) {_PERCENT}")
    ),
)
RECOVERY_YEARS = any_of(r"\b(?:approximately|about|period of|over) (?:([a-z]{3,5})|\D{0,8}(\d{1,2})\)?) years")
MONTH_COUNTS = {"six": 6, "twelve": 12, "eighteen": 18, "twenty-four": 24, "thirty-six": 36, "forty-eight": 48}
RECOVERY_MONTHS = any_of(
    rf"\b(?:approximate(?:ly)?|about|period of|over|for)(?: an?)? ({'|'.join(MONTH_COUNTS)})[ -]month"
)
PERCENT = any_of(r"(?<![\d.$])(?P<value>\d{1,2}(?:\.\d{1,4})?)\)?[ \t]?(?:%|percent\b)\)?")
# In a table whose header has the percent sign.
BARE_PERCENT = any_of(r"(?<=[a-z][ \t])(?P<value>\d\.\d{1,4})\b")
# A number with no percent or dollar sign, such as 0.04, 1.04 or 4. It is no part of a date, a code or a longer number.
PLAIN_NUMBER = any_of(r"(?<![\w.,$/-])(?<!\$ )(?:\d{0,2}\.\d{1,6}|\d)(?![\w/-]|[.,]\d|\)?[ \t]?(?:%|percent\b))")
# After these, a number points to some other text.
REFERENCE = any_of(
    r"(?:\b(?:sections?|sec|article|chapter|paragraph|ordinance|rule|code|docket|no|page|revision|version|tac)|\xa7)"
    r"\.?\s?(?:[\d.]{1,12},? (?:and |or )?){0,5}$"
)
FRANCHISE = any_of(r"\bfranchise (?:fee|tax|percent|rate|charge)|\bstreet (?:and alley )?rental")
OTHER_TAX = any_of(r"\b(?:sales|occupation|state) tax\b")
# A percentage in such a sentence is something other than the franchise fee.
OTHER_PERCENT = any_of(
    r"\b(?:interest|late|penalty|unaccounted|loss|exceed\w{0,3}|up to|more than|maximum|"
    r"base rates include|included in)\b",
    OTHER_TAX.pattern,
)
_FIGURE = r"\d{1,2}(?:\.\d{1,4})?(?: ?(?:%|percent))?"
# "From 4% to 5%" alone may be a rise, so it takes a word such as "range".
PERCENT_RANGE = any_of(
    rf"\bbetween {_FIGURE} and {_FIGURE}",
    rf"\b(?:rang|var[yi]|typical|general|ordinar|usual)\w{{0,4}} (?:[a-z]{{2,12}} ){{0,4}}"
    rf"{_FIGURE} ?(?:to|-) ?{_FIGURE}",
)
IN_GAS_COST = any_of(
    r"(?<!not )(?<!not be )(?<!not a )(?<!no )(?:included in|part of|component of|through)"
    r"(?:(?!addition|separate|apart)[^.]){0,60}(?:purchased? gas|cost of gas|gas cost|PGA)"
)
# The steps of the one weather formula that bills compute. A clause must state them all.
_WEATHER_STEPS = (
    any_of(r"adjusted heating load (?:plus|\+) base (?:non\W{0,2}heating )?load\W{1,4}(?:divided by|/) total volume"),
    any_of(r"adjusted heating load \(ccf\) (?:=|is) heating load (?:divided by|/) HDD factor"),
    any_of(r"(?:=|is) (?:actual )?HDD (?:divided by|/) (?:avg ?|average |normal )HDD"),
    any_of(r"(?:=|is) total volumes? sold (?:minus|less|-) base"),
)
FEE_YEAR = any_of(
    r"\b(?:for|year) (?:calendar year )?((?:19|20)\d\d)\b|\b((?:19|20)\d\d) (?:annual )?"
    r"(?:pipeline|fee|GRIP|IRA|interim)"
)
BILLED_IN = any_of(
    rf"\b(?:issued|billed|collected|bills?|charged)\b[^.$]{{0,25}}? (?:in|during|each|every) "
    rf"(?:the )?(?:month of )?({MONTH}),?(?: (\d{{4}}))?"
)


ON_BILLS_OF = any_of(rf"({MONTH})(?: (\d{{4}}))? (?:bill|cycle)")


def states_weather_formula(clause: str) -> bool:
    """Return whether the clause states every step of the one weather formula that bills can compute."""
    flat = " ".join(clause.split())
    return all(step.search(flat) for step in _WEATHER_STEPS)
