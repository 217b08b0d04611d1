"""Finds a schedule's franchise percentages and makes a charge of each, for all customers or city by city.

"Alder 4%, Cedar 5%" gives two charges. One whose payers or dates are unclear is logged as unresolved.
"""

import re
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from msgspec.structs import replace

from ....model import Charge, Role, Suggestion, Term
from ...amount_log import AmountLog
from ...layout.flow import Flow
from ...vocabulary.customers import CLASSES
from ...vocabulary.franchise import COMPANY_INCOME, NARROWS, ON_BILLS, RAISES_BILL
from ...vocabulary.labels import EXAMPLE
from ...vocabulary.payers import CONDITION, LEAVES_OUT, OTHER_CITIES
from ...vocabulary.terms import (
    BARE_PERCENT,
    FRANCHISE,
    OTHER_PERCENT,
    OTHER_TAX,
    PERCENT,
    PERCENT_RANGE,
)
from ..limits.city_limits import Cities, cities_named, cities_of_row, served_in
from ..limits.exemptions import exemptions_in
from ..phrases.qualifiers import area_in, classes_in
from ..phrases.sentences import sentences_of
from .base import UNKNOWN, Base, base_in
from .limits import days_billed, partly_exempt_in, whole_classes_exempt
from .plain_numbers import log_plain_numbers

_WHO_PAYS = "which customers pay it cannot be told"
_EVERY_CLASS = tuple(name for name, _ in CLASSES)
_REACH = 600
_LONGEST_ROW = 8
_ENDS_IN_TAX = re.compile(rf"(?i){OTHER_TAX.pattern}(?: rate)?(?: of| at)? \(?$")
_IN_BARE_CITY = re.compile(r"\b(?:in|for) (?=[A-Z])")


class _Fee(NamedTuple):
    """One printed percentage.

    `words` are those that bear on it alone, and `may_be_tax` says that they name a tax too.
    """

    value: Decimal
    offset: int
    cities: Cities
    words: str
    sentence: str
    may_be_tax: bool = False


class _Source(NamedTuple):
    """The schedule that the fees are read from."""

    flow: Flow
    schedule: str
    effective: date | None
    log: AmountLog


def read_franchise(
    flow: Flow, role: Role, schedule: str, effective: date | None, log: AmountLog
) -> tuple[tuple[Charge, ...], tuple[Term, ...]]:
    """Return a schedule's franchise fees. A lone percentage that is not said to be on bills is a term."""
    if role != "franchise" and not FRANCHISE.search(flow.flat):
        return (), ()
    fees = list(_fees_in(flow, role))
    log_plain_numbers(flow, role, schedule, {fee.offset for fee in fees}, log)
    if not fees:
        return (), ()
    general = _sentences_on_base(flow, role)
    bases = {sentence: base_in([sentence, *general]) for sentence in dict.fromkeys(fee.sentence for fee in fees)}
    is_lone = len({(fee.value, fee.cities) for fee in fees}) == 1 and not fees[0].may_be_tax
    if is_lone and not any(_is_on_bills(fee, bases[fee.sentence], general) for fee in fees):
        cited = log.cite(flow.place(fees[0].offset))
        return (), (Term("franchise_fee_percent", str(fees[0].value), **cited),)
    return _charges(fees, bases, general, _Source(flow, schedule, effective, log)), ()


def _charges(
    fees: list[_Fee], bases: dict[str, Base | None], general: list[str], source: _Source
) -> tuple[Charge, ...]:
    """Return a charge for each fee whose payers and days are plain, and log the others as unresolved."""
    flow, schedule, effective, log = source
    charges: dict[Cities, Charge] = {}
    plain = [fee for fee in fees if not fee.may_be_tax]
    whole_classes = whole_classes_exempt([*general, *bases])
    exemptions = list(exemptions_in([*general, *bases]))
    cities = tuple(city for fee in fees for city in fee.cities)
    named = {sentence: set(served_in(sentence.replace("The ", ""), cities)) for sentence in general}
    for fee in fees:
        place, base = flow.place(fee.offset), bases[fee.sentence] or UNKNOWN
        on_its_cities = tuple(text for text, own in named.items() if not own or own & set(fee.cities))
        period = days_billed(fee.sentence, on_its_cities, effective)
        guess = Suggestion(kind="franchise_fee", unit="percent", percent_of=base)
        charge = _charge(fee, base, place, log)
        unsure = partly_exempt_in(fee.cities, exemptions).union(whole_classes)
        exempt = tuple(name for name in _EVERY_CLASS if name in unsure)
        paying = tuple(name for name in charge.classes or _EVERY_CLASS if name not in exempt)
        if fee.may_be_tax or not paying or not _is_clear(fee, plain):
            log.add_unresolved(str(fee.value), place, _WHO_PAYS, schedule, suggestion=guess)
        elif period is None:
            log.add_unresolved(str(fee.value), place, "its dates could not be read", schedule, suggestion=guess)
        else:
            charge = replace(charge, classes=paying if exempt else charge.classes, start=period.start, end=period.end)
            charges.setdefault(fee.cities, charge)
            if exempt:
                # Only some of a class may be exempt, as state agencies are among public authorities.
                guess = replace(guess, classes=exempt, territory=fee.cities)
                log.add_unresolved(str(fee.value), place, _WHO_PAYS, schedule, suggestion=guess)
    return tuple(charges.values())


def _charge(fee: _Fee, base: Base, place: int, log: AmountLog) -> Charge:
    # A city's franchise stops at its limits.
    area = "incorporated" if fee.cities or OTHER_CITIES.search(fee.words) else area_in(fee.words)
    return Charge(
        "franchise_fee",
        fee.value,
        "percent",
        classes=classes_in(LEAVES_OUT.split(fee.words)[0]),
        area=area,
        territory=fee.cities[0] if len(fee.cities) == 1 else fee.cities or None,
        percent_of=base,
        **log.cite(place),
    )


def _is_clear(fee: _Fee, fees: list[_Fee]) -> bool:
    """Return whether it is plain who pays the fee, and no other percentage is printed for them."""
    if LEAVES_OUT.search(fee.words) and cities_named(fee.words):
        return False
    overlapping = (other for other in fees if other.cities == fee.cities or set(other.cities) & set(fee.cities))
    if any(other.value != fee.value for other in overlapping):
        return False
    if fee.cities:
        return True
    return bool(OTHER_CITIES.search(fee.words)) or not (
        any(other.cities for other in fees) or CONDITION.search(fee.words)
    )


def _fees_in(flow: Flow, role: Role) -> Iterator[_Fee]:
    """Yield the percentages in sentences on the franchise fee, and in the rows of cities under such a sentence."""
    is_subject = False
    percent = PERCENT if PERCENT.search(flow.flat) or "(%)" not in flow.flat else BARE_PERCENT
    for sentence, offset in sentences_of(flow):
        names_it = role == "franchise" or FRANCHISE.search(sentence) is not None
        opening = percent.split(sentence, maxsplit=1)[0]
        fees = [] if EXAMPLE.search(sentence) else list(_fees_of_sentence(_without_ranges(sentence), offset, percent))
        between = percent.split(sentence)[::2] if fees else []
        has_rows = any(fee.cities for fee in fees) or any(map(cities_of_row, between))
        for fee in fees:
            if not fee.cities and _ENDS_IN_TAX.search(sentence[: fee.offset - offset][-_REACH:]):
                continue
            is_only_mentioned = is_subject and (fee.cities or OTHER_CITIES.search(fee.words))
            words = f"{opening} ; {fee.words}"
            if (names_it or is_only_mentioned) and not OTHER_PERCENT.search(words):
                yield fee
            elif names_it and has_rows and not OTHER_PERCENT.search(OTHER_TAX.sub("", words)):
                yield fee._replace(may_be_tax=True)
        goes_on = opening != sentence or len(sentence.split()) <= _LONGEST_ROW or sentence.endswith(":")
        is_subject = names_it or (is_subject and goes_on)


def _without_ranges(sentence: str) -> str:
    """Return the sentence with any range of percentages blanked, since its ends are nobody's rate."""
    return PERCENT_RANGE.sub(lambda found: " " * len(found[0]), sentence)


def _fees_of_sentence(sentence: str, offset: int, pattern: re.Pattern[str]) -> Iterator[_Fee]:
    """Yield each percentage with its cities, which all stand before their percentages or all after them."""
    found = list(pattern.finditer(sentence))
    if not found:
        return
    between = [text.replace("\t", " ") for text in pattern.split(sentence)[::2]]
    cities_lead = bool(cities_of_row(between[0]) or cities_named(between[0]))
    for percent, before, after in zip(found, between, between[1:], strict=False):
        if len(found) == 1:
            words = f"{before[-_REACH:]}% {after[:_REACH]}"
        else:
            words = before[-_REACH:] if cities_lead else after[:_REACH]
        in_row = cities_of_row(before.removeprefix(" and").removeprefix(", and")) if cities_lead else ()
        cities = in_row or cities_named(words) or cities_named(_IN_BARE_CITY.sub("only in ", words))
        yield _Fee(Decimal(percent["value"]), offset + percent.start("value"), cities, words, sentence)


def _sentences_on_base(flow: Flow, role: Role) -> list[str]:
    """Return the sentences on the fee that hold no percentage. Outside its rider, the one after each counts too."""
    found = []
    follows = False
    for sentence, _ in sentences_of(flow):
        names_it = role == "franchise" or FRANCHISE.search(sentence) is not None
        is_on_it = names_it or (follows and "$" not in sentence and NARROWS.search(sentence))
        if is_on_it and not (EXAMPLE.search(sentence) or PERCENT.search(_without_ranges(sentence))):
            found.append(sentence)
        follows = names_it
    return found


def _is_on_bills(fee: _Fee, base: Base | None, general: list[str]) -> bool:
    """Return whether customers pay it. A share of the company's receipts may be only what the company pays."""
    words = " . ".join((fee.sentence, *general))
    if ON_BILLS.search(fee.words):
        return True
    if base is None or not COMPANY_INCOME.search(words):
        return base is not None
    return bool(ON_BILLS.search(words) or RAISES_BILL.search(words))
