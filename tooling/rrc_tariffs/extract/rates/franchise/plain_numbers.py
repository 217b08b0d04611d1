"""Finds franchise rates that are printed with no percent sign, and leaves them to a person.

`0.04` may be 4% or 0.04%, and `1.04` may be a factor on the bill. None is recorded, but none may be dropped either,
since the city's bills would then lack the fee with no flag.
"""

import re
from collections.abc import Collection, Iterator
from decimal import Decimal

from ....model import Role, Suggestion
from ...amount_log import AmountLog
from ...layout.flow import Flow
from ...nearby import text_before
from ...vocabulary.labels import EXAMPLE
from ...vocabulary.terms import FRANCHISE, PERCENT, PLAIN_NUMBER, REFERENCE
from ..limits.city_limits import cities_of_row
from ..phrases.amounts import find_amounts
from ..phrases.sentences import sentences_of

_NO_PERCENT_SIGN = "it may be a franchise rate, and it has no percent sign"
_REACH = 80
_LONGEST_ROW = 8


def log_plain_numbers(flow: Flow, role: Role, schedule: str, percentages: Collection[int], log: AmountLog) -> None:
    """Log as unresolved each number that may be a franchise rate. `percentages` are the offsets of those read."""
    # Amounts of money are logged with the schedule's other readings.
    in_amounts = {offset for amount in find_amounts(flow.text) for offset in range(amount.start, amount.end)}
    for sentence, start in _sentences_on_fee(flow, role):
        for number in PLAIN_NUMBER.finditer(sentence):
            offset = start + number.start()
            if offset not in in_amounts and offset not in percentages and _may_be_rate(number, flow):
                guess = Suggestion(kind="franchise_fee", unit="percent")
                log.add_unresolved(number[0], flow.place(offset), _NO_PERCENT_SIGN, schedule, suggestion=guess)


def _sentences_on_fee(flow: Flow, role: Role) -> Iterator[tuple[str, int]]:
    """Yield each sentence on the franchise fee and each short row under one, with its offset."""
    is_on_fee = False
    for sentence, start in sentences_of(flow):
        is_row = len(sentence.split()) <= _LONGEST_ROW and "$" not in sentence and not sentence.isupper()
        is_on_fee = role == "franchise" or FRANCHISE.search(sentence) is not None or (is_on_fee and is_row)
        if is_on_fee and not EXAMPLE.search(sentence):
            yield sentence, start


def _may_be_rate(number: re.Match[str], flow: Flow) -> bool:
    """Return whether the number could be a rate, and is no item number, reference or percentage over again."""
    before = text_before(number, _REACH)
    is_item_number = not before.strip() and re.match(r"[.)]?\s+[A-Za-z]", number.string[number.end() :])
    if is_item_number or REFERENCE.search(before):
        return False
    if "." not in number[0]:
        # A whole number is a rate only in a city's row, in a table that has "percent" in its header alone.
        last_word = "".join(before.split()[-1:])
        has_percent_header = re.search(r"(?i)%|\bpercent", flow.flat) and not PERCENT.search(flow.flat)
        return bool(has_percent_header and cities_of_row(last_word))
    percentages = [Decimal(found["value"]) for found in PERCENT.finditer(number.string)]
    return not (before.endswith(("(", " or ")) and Decimal(number[0]) * 100 in percentages)
