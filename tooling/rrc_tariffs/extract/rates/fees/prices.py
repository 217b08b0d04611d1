"""Reads the prices in the text of one service charge.

A fee may have several, as in "$25, or $40 after hours", or may be for work at cost. A price that the text only repeats
is kept once.
"""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Literal, NamedTuple

from ....model import NonRateReason, Price
from ...amount_log import ILLEGIBLE, AmountLog
from ...layout.entry import unique
from ...layout.flow import Flow
from ...vocabulary.fees import AT_COST, EACH_YEAR, MAXIMUM, PER_ITEM, PLUS_COST
from ...vocabulary.labels import NON_RATES
from ..phrases.amounts import Amount, digits_at, find_amounts, place_of
from .labels import each_has_label, price_label

# How far from an amount, in characters, each sort of word is looked for.
_REACH = 400
_MAXIMUM_REACH = 30
_THRESHOLD_REACH = 40
_UNIT_REACH = 20
_OPENING = 2 * _REACH
_NEXT_ITEM = re.compile(r"(?<=[a-z.]) (?=[A-Z][a-z]{1,20} [A-Za-z])")


class _Item(NamedTuple):
    """An amount with the words between it and its neighbours."""

    amount: Amount
    before: str
    after: str

    @property
    def is_in_brackets(self) -> bool:
        return self.before.endswith("(")


def price_mode(before: str, after: str) -> Literal["fixed", "maximum", "plus_cost"]:
    """Return whether the words around a price make it a maximum, a price plus costs, or a fixed price."""
    if _says_maximum(before):
        return "maximum"
    return "plus_cost" if PLUS_COST.search(after) else "fixed"


def _says_maximum(before: str) -> bool:
    return MAXIMUM.search(before[-_MAXIMUM_REACH:]) is not None


def read_prices(flow: Flow, name: str, log: AmountLog, *, leading: bool = False) -> tuple[Price, ...]:
    """Return the fee's prices, which may be none. Its other amounts go in the log.

    `leading` says that the first amount stands in a column or heading of its own, which the text may restate.
    """
    candidates = _possible_prices(list(_items_in(flow)), flow, name, log, leading)
    kept = _without_restatements(candidates, leading)
    priced = {item.amount for item in kept}
    for item in candidates:
        if item.amount not in priced:
            log.add_non_rate(item.amount, place_of(item.amount, flow), "restated", name)
    prices = [_only_price(kept[0], flow, log)] if len(kept) == 1 else _labelled_prices(kept, flow, log)
    return (*prices, *_work_at_cost(prices, flow, log))


def _items_in(flow: Flow) -> Iterator[_Item]:
    last_end = 0
    for amount in find_amounts(flow.text):
        before = flow.flat[max(last_end, amount.start - _REACH) : amount.start]
        after = flow.flat[amount.end : amount.end + _REACH].partition("$")[0]
        yield _Item(amount, before, after)
        last_end = amount.end


def _possible_prices(items: list[_Item], flow: Flow, name: str, log: AmountLog, leading: bool) -> list[_Item]:
    """Return the items that may be prices, and log why the others are not."""
    printings = Counter(item.amount.value for item in items)
    possible = []
    for item in items:
        amount, place = item.amount, place_of(item.amount, flow)
        differs_from_rest = len(items) > 1 and printings[amount.value] == 1
        row = flow.rows[flow.index_at(digits_at(amount, flow))]
        if doubt := row.doubt or _doubt_about(item, differs_from_rest):
            log.add_unresolved(amount.digits, place, doubt, name, "service_charges")
        elif reason := _why_no_price(item, in_own_column=leading and item is items[0]):
            log.add_non_rate(amount, place, reason, name)
        else:
            possible.append(item)
    return possible


def _doubt_about(item: _Item, differs_from_rest: bool) -> str | None:
    """Return why the amount cannot be trusted, or None if it can."""
    if item.amount.value is None or item.amount.value < 0:
        return item.amount.doubt or ILLEGIBLE
    is_in_title = item.is_in_brackets and item.after.startswith(" +")
    return "the title and the text give different prices" if is_in_title and differs_from_rest else None


def _why_no_price(item: _Item, *, in_own_column: bool) -> NonRateReason | None:
    """Return why the amount is no price, such as that it is a threshold, or None if it may be one."""
    near = item.before[-_THRESHOLD_REACH:]
    is_threshold = any(rule.search(near) for reason, rule in NON_RATES if reason == "threshold")
    if is_threshold and not _says_maximum(item.before):
        return "threshold"
    # The form fills an empty CHARGE AMOUNT column with $.0000.
    is_filler = not item.amount.value and len(item.amount.printed.partition(".")[2]) > 2
    return "other" if in_own_column and is_filler else None


def _without_restatements(items: list[_Item], leading: bool) -> list[_Item]:
    """Return the items with a repeated figure kept once, unless each printing has a short label of its own."""
    printings = Counter(item.amount.value for item in items)
    if len(printings) == 1 and (leading or not each_has_label([item.before for item in items])):
        unbracketed = [item for item in items if not item.is_in_brackets]
        return (unbracketed or items)[:1]

    def is_restatement(item: _Item) -> bool:
        stands_apart = item.is_in_brackets or (leading and item is items[0])
        return stands_apart and printings[item.amount.value] > 1

    return [item for item in items if not is_restatement(item)]


def _only_price(item: _Item, flow: Flow, log: AmountLog) -> Price:
    """Return the price of a fee that has only one, so that all of the text is about it."""
    own_words = item.after if PLUS_COST.match(item.after) else flow.flat
    unit = _unit(item.amount, f"{item.after[:_UNIT_REACH]} {flow.flat[:_OPENING]}", own_words)
    mode = price_mode(item.before, own_words)
    return Price(item.amount.value, mode, None, unit, **log.cite(place_of(item.amount, flow)))


def _labelled_prices(items: list[_Item], flow: Flow, log: AmountLog) -> list[Price]:
    """Return the prices of a fee that has several, each with a label that tells it from the others."""
    prices = []
    used: Counter[str] = Counter()
    for amount, before, after in items:
        own_words = _NEXT_ITEM.split(after)[0]
        label = unique(price_label(before, after), used)
        unit = _unit(amount, own_words[:_UNIT_REACH], own_words)
        mode = price_mode(before, own_words)
        prices.append(Price(amount.value, mode, label, unit, **log.cite(place_of(amount, flow))))
    return prices


def _unit(amount: Amount, near: str, own_words: str) -> str | None:
    """Return what the price is per, such as "hour" or "year", or None if nothing says."""
    if per := PER_ITEM.search(near):
        return per[1].lower()
    if amount.unit is None and EACH_YEAR.search(own_words[:_OPENING]):
        return "year"
    return amount.unit


def _work_at_cost(prices: list[Price], flow: Flow, log: AmountLog) -> list[Price]:
    """Return a price with no amount if the text bills some work at cost, or else an empty list."""
    at_cost = AT_COST.search(flow.flat)
    if not at_cost or any(price.mode != "fixed" for price in prices):
        return []
    label = "additional work" if prices else None
    return [Price(mode="at_cost", label=label, **log.cite(flow.place(at_cost.start())))]
