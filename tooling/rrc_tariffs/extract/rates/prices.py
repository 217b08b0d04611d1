"""The prices in the text of one service charge."""

import re
from collections import Counter
from decimal import Decimal
from typing import Literal

from ...model import Price
from ..layout.entry import unique
from ..layout.flow import Flow
from ..ledger import ILLEGIBLE, Ledger
from ..vocabulary.fees import AT_COST, EACH_YEAR, MAXIMUM, PER_ITEM, PLUS_COST
from ..vocabulary.labels import NON_RATES
from .amounts import Amount, find_amounts, place_of

_REACH = 400
_LONGEST_LABEL = 8
_TITLE = r"[A-Z][\w/&'-]{0,25}(?: (?:[A-Z][\w/&'-]{0,25}|[&-]|of|per|for|and)){0,9}"
_LABELLED = re.compile(rf"({_TITLE}):")
_ITEM_START = re.compile(r"(?<![\w(])(?!Company|Customer\b|Actual|Section)[A-Z][a-z][\w-]{0,20}(?=,? [a-z]|,? ?$)")
_LAST_PRICE_TAIL = re.compile(r"\W{0,2}(?:(?:per|first|each) [\w-]{1,12}\W{0,2})?(?:plus \w{1,12})?")
_LOOSE_ENDS = re.compile(
    r"^(?:is|[b-h]) |(?: (?:associated|or|for|of|to|due|by|with|at|and|the|an?|as|requested|customers'))+$"
)
_NEXT_ITEM = re.compile(r"(?<=[a-z.]) (?=[A-Z][a-z]{1,20} [A-Za-z])")


def price_mode(before: str, after: str) -> Literal["fixed", "maximum", "plus_cost"]:
    if MAXIMUM.search(before[-30:]):
        return "maximum"
    return "plus_cost" if PLUS_COST.search(after) else "fixed"


def read_prices(flow: Flow, name: str, ledger: Ledger, *, leading: bool = False) -> tuple[Price, ...]:
    """`leading` says that the first amount stands in a column or heading of its own, which the text may restate."""
    text, amounts = flow.flat, find_amounts(flow.text)
    edges = [0, *(amount.end for amount in amounts)]
    befores = [text[max(edge, a.start - _REACH) : a.start] for edge, a in zip(edges, amounts, strict=False)]
    afters = [text[a.end : a.end + _REACH].partition("$")[0] for a in amounts]
    printed = Counter(amount.value for amount in amounts)
    items: list[tuple[Amount, str, str]] = []
    for index, (amount, before, after) in enumerate(zip(amounts, befores, afters, strict=True)):
        at = place_of(amount, flow)
        reason = next((r for r, rule in NON_RATES if r == "threshold" and rule.search(before[-40:])), None)
        if amount.value is None or amount.value < 0:
            ledger.flag(amount.digits, at, ILLEGIBLE, name, "service_charges")
        elif before.endswith("(") and after.startswith(" +") and len(amounts) > 1 and printed[amount.value] == 1:
            ledger.flag(amount.digits, at, "the title and the text give different prices", name, "service_charges")
        elif reason and not MAXIMUM.search(before[-30:]):
            ledger.no_rate(amount, at, reason, name)
        elif leading and not index and not amount.value and len(amount.printed.partition(".")[2]) > 2:
            # The form fills an empty CHARGE AMOUNT column with $.0000.
            ledger.no_rate(amount, at, "other", name)
        else:
            items.append((amount, before, after))
    kept = _without_restatements(items, leading)
    priced = {amount for amount, _, _ in kept}
    for amount, _, _ in items:
        if amount not in priced:
            ledger.no_rate(amount, place_of(amount, flow), "restated", name)

    prices = []
    used: Counter[str] = Counter()
    for amount, before, after in kept:
        own = _NEXT_ITEM.split(after)[0] if len(kept) > 1 else after if PLUS_COST.match(after) else text
        per = PER_ITEM.search(own[:20] if len(kept) > 1 else f"{after[:20]} {text[: 2 * _REACH]}")
        label = unique(_label(before, after), used) if len(kept) > 1 else None
        unit = per[1].lower() if per else amount.unit
        if unit is None and EACH_YEAR.search(own[: 2 * _REACH]):
            unit = "year"
        prices.append(Price(amount.value, price_mode(before, own), label, unit, **ledger.cite(place_of(amount, flow))))
    at_cost = AT_COST.search(text)
    if at_cost and all(price.mode == "fixed" for price in prices):
        label = "additional work" if prices else None
        prices.append(Price(mode="at_cost", label=label, **ledger.cite(flow.place(at_cost.start()))))
    return tuple(prices)


def _without_restatements(items: list[tuple[Amount, str, str]], leading: bool) -> list[tuple[Amount, str, str]]:
    """One figure printed several times is one price, unless each printing has a short label of its own."""
    values: Counter[Decimal | None] = Counter(amount.value for amount, _, _ in items)
    if len(values) == 1 and len(items) > 1:
        labelled = all(re.search(r"\b[A-Z][a-z]{2,20}:? $", before) for _, before, _ in items)
        listed = all(re.search(r"[,:] $", before) and _ITEM_START.search(before) for _, before, _ in items)
        if not (labelled or listed) or leading:
            return [next((item for item in items if not item[1].endswith("(")), items[0])]
    return [
        item
        for index, item in enumerate(items)
        if values[item[0].value] == 1 or not (item[1].endswith("(") or (leading and not index))
    ]


def _label(before: str, after: str) -> str:
    """A few words that tell this price from the charge's others, the same however the lines were wrapped."""
    tail = _LAST_PRICE_TAIL.match(before)
    before = before[tail.end() if tail else 0 :]
    closing = re.search(
        r"(?:^|[a-z.:] |(?<=Deposit) |(?<=Fee) )((?:[A-Z][a-z]{2,20} ){1,3})$", before.replace(": ", " ")
    )
    titles = _LABELLED.findall(before)
    starts = [found.start() for found in _ITEM_START.finditer(before)]
    if closing:
        label = re.sub(r"^.*\b(?:Deposit|Fee) (?=\w)", "", closing[1])
    elif titles:
        label = titles[-1]
    else:
        label = before[starts[-1] :] if starts else before
    if not starts and not titles and (trailing := re.match(r" (?:for|during|after|if) [^.,;]{3,60}", after)):
        label = re.sub(r" (?:and|or) ?$", "", trailing[0])
    words = [word for word in re.sub(r"[^\w/&'\s-]", " ", label).split() if word != "-"]
    if len(words) > _LONGEST_LABEL and words[0] == "When":
        words = words[-_LONGEST_LABEL:]
    return _LOOSE_ENDS.sub("", " ".join(words[:_LONGEST_LABEL])) or "standard"
