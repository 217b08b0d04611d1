"""Holds the labels that say what an amount is, and the words that make an amount no rate at all."""

import re
from typing import Literal, NamedTuple

from ...model import Kind, NonRateReason, Unit
from .patterns import any_of
from .units import USAGE

# Besides the model's kinds: `total` adds up earlier amounts, `fee` is a service charge, `surcharge` is whatever its
# rider collects, `gas_cost` is the price of the gas itself, and `unplaced` is a price that the format has no place for.
Meaning = Literal[Kind, "base_charge", "interim_adjustment", "total", "fee", "surcharge", "gas_cost", "unplaced"]
BASE_MEANINGS = ("customer_charge", "volumetric", "minimum_bill", "base_charge", "total")


class Label(NamedTuple):
    """One way of naming a kind of amount.

    `per` is the sort of unit that the amount may have, and `unit` the one assumed when none is printed. A label that
    `narrows` only says which usage is priced, so the heading above it may name another kind.
    """

    meaning: Meaning
    pattern: re.Pattern[str]
    per: Literal["time", "usage", "any"] = "any"
    unit: Unit | None = None
    narrows: bool = False


_CHARGE = r"(?:charges?|chg|fees?|rates?|prices?)"

# The first label that fits wins, so the particular come before the general.
LABELS = (
    Label("late_fee", any_of(rf"\b(?:late|delinquen\w{{1,2}}) (?:payment )?(?:{_CHARGE}|penalty)"), "time", "bill"),
    Label(
        "fee",
        any_of(
            r"\b(?:(?:re-?|dis)?connect(?:ion)?|tap(?:ping)?|trip|collection|tampering|turn-?on|transfer|"
            r"meter (?:test|set|re-?read|read)(?:t?ing)?|"
            r"(?:service )?initiation|after[- ]hours) (?:fee|charge|payment)",
            r"\breturn(?:ed)? (?:check|payment)s?(?: fee| charge)?",
            r"\b(?:security |customer |meter )?deposit\b",
        ),
    ),
    Label(
        "total",
        any_of(
            rf"\btotal (?:\w{{2,12}} ){{0,3}}{_CHARGE}",
            r"\btotal\b\W{0,3}(?:(?:per )?\w{3,6}\W{0,2})?$",
            r"\bnet monthly charge|\bbilling rates?\b",
            r"^(?:adjusted|resulting|combined) (?:monthly )?(?:service|basic|facilit\w{1,3}) charge\W{0,3}$",
            r"\bcharge,? (?:as adjusted|after (?:the |this )?adjustment)\W{0,3}$",
        ),
    ),
    Label(
        "base_charge",
        any_of(r"\b(?:customer|service|monthly|basic|facilit\w{1,3}) charge\W{1,3}(?:\w{2,12} ){0,6}rate case\W{0,3}$"),
        "time",
        "month",
    ),
    Label(
        "rate_case_surcharge", any_of(r"\brate case(?: expenses?)?(?: surcharge| rider)?", r"\bRCE\b(?: surcharge)?")
    ),
    Label("rate_relief", any_of(r"\b(?:rate relief|CRR|securitization)\b(?: charge| surcharge)?"), "usage"),
    Label(
        "pipeline_safety_fee",
        any_of(r"\b(?:pipe)?line safety(?: [a-z&]{1,12}){0,3}? (?:fee|surcharge|charge)s?"),
        unit="year",
    ),
    Label(
        "customer_charge",
        any_of(
            r"\bcustomer charge\W{1,3}(?:including|inclusive of|after|as adjusted (?:by|for)) [^$]{0,60}"
            r"\b(?:adjustments?|GRIP|IRA)\b"
        ),
        "time",
        "month",
    ),
    Label(
        "interim_adjustment",
        any_of(
            r"\b(?:interim (?:rate |cost recovery )?adj\w{0,8}|(?<!-)GRIP|IRA)\b(?: 20\d\d)?"
            r"(?:[ )]{1,2}(?:adjustment|increase|s?u?r?charge))?"
        ),
        unit="month",
    ),
    Label(
        "gas_cost",
        any_of(
            r"\b(?:cost of gas|gas cost|purchased gas|PGA|WACOG|GCR|GCA|procurement|commodity (?:cost|component))\b",
            rf"\b(?:gas )?supply {_CHARGE}|\bgas supply\b",
        ),
    ),
    Label(
        "unplaced",
        any_of(
            r"\b(?:overrun|overpull|imbalance|penalty|unauthorized|balancing|storage|cash-?out)\b",
            r"\b(?:standby|reservation|capacity|maximum|discount|weather|heat use) (?:\w+ )?(?:ch|ra|f)",
            r"\b(?:excise|sales|use|receipts|utility|utilities) tax\b",
        ),
    ),
    Label(
        "surcharge",
        any_of(r"\b(?:surcharge|surcredit|credit|refund)\b", r"\brider(?: [A-Z]{2,5}\b(?: charge| rate)?|\W{0,3}$)"),
    ),
    Label(
        "customer_charge",
        any_of(r"customer charge\W{1,3}minimum(?: bill)?|minimum bill\W{1,3}customer charge"),
        "time",
        "month",
    ),
    Label("minimum_bill", any_of(rf"\bminimum(?: monthly)?(?: bill| {_CHARGE})?(?! customer)\b"), "time", "month"),
    Label("base_charge", any_of(r"\bbase (?:monthly )?(?:customer )?charge", r"^base$"), "time", "month"),
    Label(
        "customer_charge",
        any_of(
            r"\b(?:customer|facilit(?:y|ies)|basic|fixed|meter|access|availability|readiness.to.serve)"
            rf"(?: monthly| service| delivery| distribution)? {_CHARGE}",
            rf"\bmonthly (?:service|base|flat|delivery) {_CHARGE}",
            r"\bbase fee|^(?:monthly charge|service charge)\b(?!s)",
        ),
        "time",
        "month",
    ),
    Label("customer_charge", any_of(r"\b(?:service|monthly|flat) (?:charge|fee)", r"\b(?:base|monthly) rate"), "time"),
    Label(
        "volumetric",
        any_of(
            r"\b(?:volumetric|volume|commodity|consumption|usage|delivery|distribution|transportation|demand|base|"
            rf"energy|throughput|non-gas|cost of service|gas service|{USAGE})(?: service)? {_CHARGE}",
            r"^(?:commodity|volumetric|consumption|usage|delivery|distribution)\b",
            r"^cost of service\W{0,3}$|\b(?:distribution|delivery) margin|\bmargin rate",
        ),
        "usage",
    ),
    Label(
        "volumetric",
        any_of(
            rf"\ball (?:{USAGE}|gas|consumption|usage|volumes?|over|additional)\b",
            rf"\b(?:first|1st|next|over|above|excess of|additional) (?:\d|{USAGE})",
            rf"\d (?:{USAGE} )?(?:to|through|-) \d|\d-\d[\d,]{{0,9}} {USAGE}",
            rf"^(?:rate |charge |price )?(?:per|each) {USAGE}\b",
            r"^(?:of (?:usage|gas|consumption)|consumed|used)\b|\bgas (?:is )?(?:used|consumed|delivered)\b|^gas at\b",
            r"^(?:the )?(?:gas |monthly )?(?:rate|price) (?:for (?:\w{2,12} ){1,4})?(?:shall be|will be|is) $",
        ),
        "usage",
        narrows=True,
    ),
)
# Between a label and its amount, these show that the amount belongs to something else.
INTERRUPTS = any_of(
    r"\b(?:fee|deposit|penalty|discount|credit|tax|increased?|decreased?|reduced?|less than|more than \$|waived)\b",
    r"\b(?:a|an|additional|extra) (?:\w{2,15} ){0,2}charge\b",
    r"\b(?:by|(?<!or )less|minus) $",
)
# Columns that are added to a base rate to make the rate that is billed.
COMPONENT = any_of(r"\b(?<!interim )(?<!interim rate )adj(?:ustments?|\b)|\b(?:temporary|capacity|pipeline|amortiz)")
GENERIC_HEADING = any_of(r"^\W{0,6}(?:charges?|amounts?|rates?|prices?|description|plus)?\W{0,6}$")
PRICE_WORD = any_of(r"\b(?:surcharge|charged?|fee|rate|credit|refund|factor|as follows|billed|customers pay)s?\b")
# In a brief rider, an amount in a sentence that says this is what the rider collects or gives back.
BILLS_IT = any_of(
    r"\b(?:pay|collect|add|assess|bear|charge|credit|refund|recover|bill|deduct|return)(?:s|d|ed)?\b[^$]{0,80}\$",
    r"\$[^,]{0,40}\b(?:bills?|added|billed|charged|collected|credited|refunded)\b",
)
FOR_SOME = any_of(r"\b(?:who|whose|when|where)\b|\bcustomers? (?:(?:with|that|using)\b|in (?-i:[A-Z]))")
EACH_BILL = any_of(r"\b(?:each|every|per) (?:[\w']{3,12} ){0,2}bill\b|\bmonthly (?:bill|credit|refund|(?:sur)?charge)")
LOWERS_BILL = any_of(
    r"\b(?:returns?|gives? back|pass(?:es)? back) \$",
    r"\b(?:reduce|lower|decrease)s? (?:[\w']{2,12} ){0,3}bills? by ",
    r"\bbills? (?:[a-z]{2,12} ){1,5}(?:reduced|lowered|decreased) by ",
    r"\b(?:shall|will) be (?:reduced|lowered|decreased) by the following\b",
    r"\b(?:subtracted|deducted) from (?:[\w']{1,12} ){0,3}(?:bills?|charges?)\b",
    r"\b(?:returned|(?:flowed|passed|given) back) to (?:\w{3,12} )?customers\b|\ba decrement of\b",
)
GIVES_BACK = any_of(
    r"\b(?<!subject to )(?:(?:sur)?credit|refund|return|rebate|saving|"
    r"reduction|deduct|(?:give|flow).?back)(?:s|ed)?\b"
)
CONSERVATION = any_of(r"\b(?:conservation|energy efficiency|weatherization)\b")
PROGRAM_BENEFIT = any_of(r"\b(?:rebate|saving)s\b|\brebate program")
# Beside a delivery rate, a rate of this name is the gas itself.
DELIVERY = any_of(r"\b(?:delivery|distribution|transportation|non-gas|margin|base rate)\b")
COMMODITY = any_of(r"\b(?:commodity|energy)\b")
CREDIT = any_of(r"\b(?:credit(?:ed|s)?|surcredit|refund(?:ed|s)?|rebates?)\b")
CHARGE_OR_CREDIT = any_of(r"charge\W{1,3}(?:or\W{1,2})?(?:credit|refund)|(?:credit|refund)\W{1,3}or")
FLAT_BLOCK = any_of(r"\bor (?:less|fraction|any part)\b|\bminimum\b")
OVER_GAS_COST = any_of(
    r"\b(?:cost of gas|gas cost)\b[^.$]{0,60}\bplus (?:the sum of [a-z -]{0,50}\(?)?\$",
    r"\$ (?:above|over|plus) (?:the )?(?:[a-z']{3,10} ){0,3}(?:cost of gas|gas cost)",
)
PAYS = any_of(r"\b(?:pays?|billed|charged|(?:rates?|bill|price)\b[^$]{0,60}\b(?:is|are|be))(?: at)?:? $")
PLUS_USAGE_PRICE = any_of(rf"\b(?:plus|and) \$ ?[\d.]{{1,12}} ?(?:per |/|for each |an? )(?:{USAGE}|thousand|hundred)")
ADDED_TO_CHARGE = any_of(r"\b(?:added|in addition) to (?:the|each) (?:\w{4,10} ){0,2}customer charge")
ON_TOP = any_of(r"\bplus\b|\+|in addition|\bsurcharge\b")

# Matched against the words just before an amount.
NON_RATES: tuple[tuple[NonRateReason, re.Pattern[str]], ...] = (
    ("rounding", any_of(r"\b(?:nearest|rounded to) (?:[\w-]{1,15} ){0,6}$")),
    (
        "share",
        any_of(r"\b(?:which|that|this \w{4,6}) includes? (?:[\w-]{1,15} ){0,6}$", r"\(includ\w{1,3} [^)]{0,50}$"),
    ),
    ("cap", any_of(r"\b(?:recover\w{0,3}|expenses?|collect\w{0,3})\b.{0,50}\b(?:total|amount|up to|exceed)(?: of)? $")),
    (
        "cap",
        any_of(
            r"\b(?:expenses? (?:of|totaling)|until(?: a total of)?|capped at|recover|has (?:collected|recovered)) $"
        ),
    ),
    (
        "threshold",
        any_of(
            r"(?<!\bnot )(?<!\bnot to )(?<!\bnot be )(?<!\bno )"
            r"\b(?:(?:more|less|greater) than|in excess of|exceeds?|above or below the) $"
        ),
    ),
    (
        "assessment",
        any_of(r"\b(?:based on the amount of|(?:remit|pay)s? to the commission|commission assess).{0,40}$"),
    ),
    ("other", any_of(r"\b(?:fined?|revenues?|budget|investment|rate base|insurance|liability)\b[^.;:]{0,40}$")),
)
# A limit on how far a later filing may move a price.
CAPS_A_CHANGE = any_of(
    r"\b(?:rise|increase|change|adjustment)s?\b[^$.]{0,80}\b(?:no more than|not (?:to )?exceed|limited to"
    r"|capped at) \$",
    r"\b(?:not|never) (?:be )?(?:rise|increase|change)d? (?:by )?more than \$",
)
# Beside the price itself, this is only its ceiling.
CAPS_A_PRICE = any_of(r"^(?:the|this) (?:\w{3,12} ){1,4}(?:not exceed|never exceed|capped at|limited to) $")
PER_SERVICE_LINE = any_of(r"^,? ?(?:per|for each|for every|a) (?:\w{3,8} )?(?:service )?line\b")
# What is called so is on customers' bills, even where it is counted by the service line.
PASSED_ON = any_of(r"\b(?:customer (?:charge|fee)|surcharge) (?:of|is|will be) $")
ASSESSED = any_of(r"\b(?:based (?:up)?on|assess\w{0,4}|exceed|up to|more than|commission|remit\w{0,3})\b[^$]{0,80}$")
NOT_ON_BILLS = any_of(
    r"\$ per (?:linear )?f(?:oo|ee)t\b|\b(?:may|voluntar\w{1,3}) (?:\w{2,8} ){0,2}(?:contribut|donat)",
    r"\b(?:unauthorized|overrun|overpull)\b.{0,120}\b(?:penalt|curtail)",
    r"\b(?:penalt|curtail).{0,120}\b(?:unauthorized|overrun|overpull)\b",
)
DEPOSIT = any_of(r"\bdeposits?\b")
GENERIC_SURCHARGE = any_of(r"(?:(?:rate|schedule|class|customer|monthly|following) ){0,4}surcharges?")
# All the words between a price and an amount that it is compared with.
WAS = any_of(r"[ ,(]{1,3}(?:was|formerly|previously|(?:up|down) from|instead of|in place of) ")
CHANGED_BY = any_of(r"[ ,(]{1,3}(?:which is )?an? (?:increase|decrease|rise|reduction) of ")
WITH_TAX = any_of(r"\b(?:includ\w{1,3}|incl\.?|with|after) (?:[\w.]{2,12} ){0,3}(?:tax(?:es)?|SUT)\b")
# Every amount in the rest of such a sentence is inside a price that is printed elsewhere.
ITEMISES = any_of(
    r"\b(commodity|customer|volumetric|consumption|usage|delivery) (?:charge|rate|fee)s? (?:\w{2,6} ){0,2}includes?\b"
)
EXAMPLE = any_of(
    r"\b(?:for|an) example\b|^\W{0,3}examples?\W{0,3}(?:\d|$)|\bexamples?:|\billustrat|\bbills? for \w{1,12} using\b",
    r"\b(?:example|sample|typical|average) (?:(?!gas)\w{4,12} ){0,2}(?:bill|calculation|customer (?:us|would|pay))",
)
BILL_IMPACT = any_of(r"\b(?:bill|customer|rate) (?:impacts?|comparisons?)\b|\beffect (?:of|on)\b.{0,40}\bbills?\b")
