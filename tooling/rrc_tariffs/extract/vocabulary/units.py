"""Holds the words for what a price is charged per, and those that show a bare number to be money."""

import re

from ...model import Unit
from .patterns import any_of

USAGE = r"(?:[MC]cfs?|MMBtus?|therms?|Dths?|d[ae][ck]atherms?)"
CUBIC_FEET = r"(?:cubic f(?:ee|oo)t|cu[.,]? ?ft[._]?|c\.f\.|cf)"
PAYER = r"(?:customer|meter|account|delivery point|point of delivery|service location|premises?)"
_PER = r"(?:per |/ ?|(?-i:an? |(?:for |in )?each |for all ))"
_EACH_PAYER = rf"(?:(?:per |/){PAYER},? ?){{0,2}}"

UNITS: tuple[tuple[Unit, str], ...] = (
    ("Mcf", rf"{_PER}(?:billing )?(?:Mcf|(?:one )?(?:thousand|1,?000) (?:\(1,000\) )?{CUBIC_FEET})(?![a-z])"),
    ("Ccf", rf"{_PER}(?:billing )?(?:Ccf|(?:one )?(?:hundred|100) (?:\(100\) )?{CUBIC_FEET})(?![a-z])"),
    ("MMBtu", rf"{_PER}(?:MMBtu|Dth|Dkt|d[ae][ck]atherm|million Btu)(?![a-z])"),
    ("therm", rf"{_PER}(?:billing )?(?:therm|(?-i:T[Hh]))(?![a-z])"),
    ("year", rf"(?:{_EACH_PAYER}{_PER}(?:year|annum)|annually)(?![a-z])"),
    ("day", rf"{_EACH_PAYER}(?:per |/ ?|(?-i:a ))day(?![a-z])"),
    (
        "month",
        rf"(?:{_EACH_PAYER}(?:for )?{_PER}(?:monthly (?:billing period|bill)|billing (?:period|month|cycle)"
        r"|(?:30.day )?month|mth\.?|mo\.?)|(?<![a-z-])(?-i:monthly))(?![a-z])",
    ),
    ("bill", rf"{_PER}(?:customer )?bill(?![a-z])"),
)
BARE_UNIT = any_of(r" (Mcf|Ccf|MMBtu)(?=[\t\n.;,]|$)")
NAMED_UNIT = any_of(rf"\b{USAGE}\b")
DAILY = any_of(r"\bdaily(?= (?:(?!use|usage|month)\w{3,12} ){0,2}(?:charge|fee|rate))")
MONTHLY = any_of(r"\bmonthly (?:rate|surcharge|charge)")
IN_CENTS = any_of(r"\xa2|\bcents\b")
IN_DOLLARS = any_of(r"\$|\bdollars\b")
GAS_UNIT = any_of(rf"\b(?:{USAGE}|cubic feet)\b")
OTHER_UNITS = (
    ("electricity", any_of(r"\b(?:kWh?|kVA|kilowatt|MWh)")),
    ("water", any_of(r"\b(?:gallons?|k?gal)\b")),
    ("refuse", any_of(r"\b(?:carts?|dumpsters?|cubic yards?|pick-?ups?)\b")),
)
PRESSURE = re.compile(r"1[45]\.(?:65|73|95|025|4|7|9)0?")
# Beside these, a number with no currency sign is money.
MONEY_BEFORE = any_of(
    r"(?:\b(?:charge|fee|surcharge|adjustment|GRIP|IRA|minimum bill)(?: of| is)?[:\s-]{1,3}|@[\s\"']{0,4}|\d [+=] )$",
    rf"\b(?:per month|(?:per|all) {USAGE})[: ]{{1,2}}$",
)
NOT_MONEY_AFTER = any_of(rf"\s?(?:%|percent|psi|{USAGE}\b|times|x\b|of the)")
NUMBER_IN_WORDS = any_of(r"\b(?:dollars?|cents?|zero|/100) ?$")
SMALL_NUMBERS = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
PER_UNIT = any_of(*(pattern for unit, pattern in UNITS if unit != "day"))
PER_DAY = any_of(dict(UNITS)["day"])
