"""Franchise fees: the one price that is a percentage, for all customers or city by city."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import Literal, NamedTuple

from ...model import Charge, Kind, Role, Suggestion, Term
from ..layout.flow import SENTENCE_END, Flow
from ..ledger import Ledger
from ..vocabulary.labels import EXAMPLE
from ..vocabulary.payers import CONDITION, LEAVES_OUT, OTHER_CITIES
from ..vocabulary.terms import (
    BARE_PERCENT,
    EVERY_RIDER,
    FRANCHISE,
    FRANCHISE_BASES,
    OTHER_PERCENT,
    OTHER_TAX,
    PERCENT,
    PERCENT_RANGE,
    WHOLE_BILL,
)
from .city_limits import Cities, cities_named, cities_of_row
from .qualifiers import area_in, classes_in
from .sentences import sentences_of

Basis = tuple[Literal[Kind, "gas_cost"], ...]

_RIDERS: Basis = ("rate_case_surcharge", "rate_relief", "pipeline_safety_fee", "other")
_EVERY_CHARGE: Basis = ("gas_cost", "volumetric", "customer_charge", "minimum_bill", *_RIDERS)
_REACH = 600
_LONGEST_ROW = 8
_PUT_ON_BILLS = re.compile(r"(?i)\badded to (?:\S{1,12} ){0,3}bills?\b")
_ENDS_IN_TAX = re.compile(rf"(?i){OTHER_TAX.pattern}(?: rate)?(?: of| at)? \(?$")
_IN_BARE_CITY = re.compile(r"\b(?:in|for) (?=[A-Z])")


class _Fee(NamedTuple):
    """`words` are those that bear on this percentage alone. `may_be_tax` says that they name another tax too."""

    value: Decimal
    offset: int
    cities: Cities
    words: str
    may_be_tax: bool = False


def read_franchise(
    flow: Flow, role: Role, schedule: str, ledger: Ledger
) -> tuple[tuple[Charge, ...], tuple[Term, ...]]:
    """Return a schedule's franchise fees. A lone percentage that is not said to be on bills is a term."""
    fees = list(_fees_in(flow, role)) if role == "franchise" or FRANCHISE.search(flow.flat) else []
    if not fees:
        return (), ()
    common = _common_basis(flow, role)
    is_lone = len({(fee.value, fee.cities) for fee in fees}) == 1 and not fees[0].may_be_tax
    if is_lone and not (common or any(_basis_in(fee.words) or _PUT_ON_BILLS.search(fee.words) for fee in fees)):
        cited = ledger.cite(flow.place(fees[0].offset))
        return (), (Term("franchise_fee_percent", str(fees[0].value), **cited),)
    charges: dict[Cities, Charge] = {}
    for fee in fees:
        place, basis = flow.place(fee.offset), _basis_in(fee.words) or common
        if not fee.may_be_tax and _is_clear(fee, [other for other in fees if not other.may_be_tax]):
            charges.setdefault(fee.cities, _charge(fee, basis, place, ledger))
        else:
            guess = Suggestion(kind="franchise_fee", unit="percent", percent_of=basis)
            ledger.flag(str(fee.value), place, "which customers pay it cannot be told", schedule, suggestion=guess)
    return tuple(charges.values()), ()


def _charge(fee: _Fee, basis: Basis, place: int, ledger: Ledger) -> Charge:
    # A city's franchise stops at its limits.
    area = "incorporated" if fee.cities or OTHER_CITIES.search(fee.words) else area_in(fee.words)
    return Charge(
        "franchise_fee",
        fee.value,
        "percent",
        classes=classes_in(fee.words),
        area=area,
        territory=fee.cities[0] if len(fee.cities) == 1 else fee.cities or None,
        percent_of=basis,
        **ledger.cite(place),
    )


def _is_clear(fee: _Fee, fees: list[_Fee]) -> bool:
    """Return whether it is plain who pays the fee, and no other percentage is printed for them."""
    if LEAVES_OUT.search(fee.words) and cities_named(fee.words):
        return False
    rivals = (other for other in fees if other.cities == fee.cities or set(other.cities) & set(fee.cities))
    if any(other.value != fee.value for other in rivals):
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
        has_rows = any(fee.cities for fee in fees) or any(map(cities_of_row, percent.split(sentence)[::2]))
        for fee in fees:
            if not fee.cities and _ENDS_IN_TAX.search(sentence[: fee.offset - offset][-_REACH:]):
                continue
            is_listed = is_subject and (fee.cities or OTHER_CITIES.search(fee.words))
            words = f"{opening} ; {fee.words}"
            if (names_it or is_listed) and not OTHER_PERCENT.search(words):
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
    between = [text.replace("\t", " ") for text in pattern.split(sentence)[::2]]
    cities_lead = bool(cities_of_row(between[0]) or cities_named(between[0]))
    for percent, before, after in zip(found, between, between[1:], strict=False):
        if len(found) == 1:
            words = f"{before[-_REACH:]}% {after[:_REACH]}"
        else:
            words = before[-_REACH:] if cities_lead else after[:_REACH]
        in_row = cities_of_row(before.removeprefix(" and").removeprefix(", and")) if cities_lead else ()
        cities = in_row or cities_named(words) or cities_named(_IN_BARE_CITY.sub("only in ", words))
        yield _Fee(Decimal(percent["value"]), offset + percent.start("value"), cities, words)


def _common_basis(flow: Flow, role: Role) -> Basis:
    """Return what the percentages apply to, if the sentences on the fee agree."""
    sentences = (
        part
        for part in SENTENCE_END.split(flow.text)
        if (role == "franchise" or FRANCHISE.search(part)) and "$" not in part
    )
    about_share = (part for part in sentences if re.search(r"(?i)%|percent|multipl|applied to|applies to the", part))
    bases = {_basis_in(part) for part in about_share if not EXAMPLE.search(part)} - {()}
    return bases.pop() if len(bases) == 1 else ()


def _names_a_part(words: str) -> bool:
    """Return whether charges are named before the bill, as in `the cost of gas of each bill`."""
    return any(pattern.search(WHOLE_BILL.split(words)[0]) for _, pattern in FRANCHISE_BASES)


def _basis_in(words: str) -> Basis:
    """Return the charges that a percentage applies to, or none if the words leave some of them out."""
    named = tuple(name for name, pattern in FRANCHISE_BASES if pattern.search(words))
    if named and (LEAVES_OUT.search(words) or re.search(r"\b(?:less|net of|not)\b", words)):
        return ()
    if named and EVERY_RIDER.search(words):
        return _EVERY_CHARGE if len(named) == len(FRANCHISE_BASES) else (*named, *_RIDERS)
    return _EVERY_CHARGE if WHOLE_BILL.search(words) and not _names_a_part(words) else named
