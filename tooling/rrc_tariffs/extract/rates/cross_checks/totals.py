"""Joins the parts of a base rate to their total, so that it is billed once.

    Base charge          $10.00
    Interim adjustment    $2.00
    Total                $12.00

This is one charge of $12.00 with two parts. Only the arithmetic joins them: a sum that does not add up is left to a
person.
"""

import re
from collections import defaultdict
from collections.abc import Hashable
from copy import copy
from decimal import Decimal

from ....model.units import is_usage_unit
from ...vocabulary.labels import ON_TOP
from ...vocabulary.units import NAMED_UNIT
from ..readings.reading import UNLABELLED, Reading
from ..statements.columns import UNCLEAR_COLUMN
from ..statements.statement import LINE
from .sums import MOST_PARTS, addends_above, mark_sums, sum_of

_MISMATCH = "the parts and the total do not add up"
_WHOLES = ("customer_charge", "volumetric")
_INCLUDES = re.compile(r"(?i)[\W\d]{0,5}(?:(?:this|the) (?:\w{4,8} ){0,2})?(?:includes|reflects)\b")
_ALREADY_ADJUSTED = re.compile(r"(?i)\b(?:new|adjusted|revised|resulting|including)\b")

# Amounts by value that nothing places, and that may be the total of some parts.
_Strays = dict[Decimal, list[Reading]]


def join_totals(readings: list[Reading]) -> list[Reading]:
    """Return the readings with parts moved under their totals, plus any total that had to be derived."""
    mark_sums(readings)
    groups, strays = _groups_and_strays(readings)
    derived = []
    for indexes in groups:
        members = [readings[index] for index in indexes]
        if any(member.meaning not in _WHOLES for member in members):
            extras = _possible_parts(readings, indexes[0], indexes[-1])
            for extra in extras:
                if extra.doubt and extra.statement.amount.bracketed:
                    extra.value = -abs(extra.value)  # among a total's parts, brackets mark a credit
            derived += _join(members, extras, strays)
    return readings + derived


def _groups_and_strays(readings: list[Reading]) -> tuple[list[list[int]], _Strays]:
    """Return the indexes of each charge's readings, and by value the amounts that belong to no charge yet."""
    groups: defaultdict[Hashable, list[int]] = defaultdict(list)
    strays: _Strays = defaultdict(list)
    for index, reading in enumerate(readings):
        if reading.doubt == UNLABELLED or (reading.doubt, reading.meaning) == (UNCLEAR_COLUMN, "total"):
            strays[reading.value].append(reading)
        elif reading.charge_kind in _WHOLES and not (reading.non_rate or reading.statement.column_doubt):
            groups[reading.charge_kind, reading.unit, reading.block, reading.payers_key].append(index)
    return list(groups.values()), strays


def _possible_parts(readings: list[Reading], first: int, last: int) -> list[Reading]:
    """Return the other amounts that stand among a group's members, or right above its total."""
    above = addends_above(readings, first) if readings[first].meaning == "total" else []
    between = readings[first : min(last, first + MOST_PARTS)]
    return [reading for reading in above + between if _may_be_part(reading, readings[first])]


def _may_be_part(reading: Reading, first: Reading) -> bool:
    """Return whether an unlabelled amount or a surcharge could be a part of the charge that `first` belongs to."""
    if reading.doubt == UNLABELLED:
        return reading.unit in (None, first.unit) and bool(re.search(r"[A-Za-z]{3}", reading.statement.lead))
    is_rider = reading.is_price and reading.charge_kind not in ("customer_charge", "volumetric", "minimum_bill")
    unitless = reading.meaning == "surcharge" and reading.unit is None
    return unitless or (is_rider and reading.unit == first.unit and reading.payers_key == first.payers_key)


def _join(members: list[Reading], extras: list[Reading], strays: _Strays) -> list[Reading]:
    """Join a group under its total, or else doubt all of it. Return the total if it was derived, or an empty list."""
    if len(members) <= MOST_PARTS and not any(member.doubt for member in members):
        if _join_to_member(members, extras):
            return []
        if _mark_included(members):
            return []
        is_complete = not _with_meaning("total", members) and not any(extra.doubt for extra in extras)
        if is_complete and (made := _missing_total(members, strays)) is not None:
            return made
    for member in members:
        member.cast_doubt(_MISMATCH)
    return []


def _mark_included(members: list[Reading]) -> bool:
    """Return whether a note says that the charge includes all the other members, and mark them as its shares."""
    whole, *shares = members
    are_included = all(
        share.meaning == "interim_adjustment" and _INCLUDES.match(share.statement.sentence) for share in shares
    )
    if not (shares and are_included and whole.meaning in _WHOLES and sum_of(shares) < whole.value):
        return False
    for share in shares:
        share.non_rate = "share"
    return True


def _with_meaning(meaning: str, members: list[Reading]) -> list[Reading]:
    return [member for member in members if member.meaning == meaning]


def _join_to_member(members: list[Reading], extras: list[Reading]) -> bool:
    """Attach the others to the member that is their total, and return whether there is such a member."""
    whole = "volumetric" if is_usage_unit(members[0].unit) else "customer_charge"
    for total in _with_meaning("total", members) or _with_meaning(whole, members):
        others = [member for member in members if member is not total]
        restated = [other for other in others if other.value == total.value and other.meaning in ("total", whole)]
        parts = _parts_adding_up(total, others, restated, extras)
        if parts is not None:
            _attach(total, parts, others)
            return True
    return False


def _parts_adding_up(
    total: Reading, others: list[Reading], restated: list[Reading], extras: list[Reading]
) -> list[Reading] | None:
    """Return the parts that add up to the total, or None if no choice does.

    What is called a total may also stand alone, and the list is then empty.
    """
    parts = _distinct([other for other in others if other not in restated])
    if total.meaning == "total" and not parts and not extras:
        return []
    for chosen in (parts, parts + extras, parts + restated[:1] + extras):
        if chosen and sum_of(chosen) == total.value:
            return chosen
    return None


def _distinct(parts: list[Reading]) -> list[Reading]:
    """Return the parts less any base charge, or year's adjustment, that is printed twice."""
    first: dict[Hashable, Reading] = {}
    for part in parts:
        first.setdefault((part.meaning, part.value, *re.findall(r"20\d\d", part.words)), part)
    return list(first.values())


def _attach(total: Reading, parts: list[Reading], others: list[Reading]) -> None:
    """Make the total a base rate with these parts. The `others` that are not among them only restate it."""
    total.meaning = "volumetric" if is_usage_unit(total.unit) else "customer_charge"
    total.parts = sorted(parts, key=lambda part: part.statement.amount.start)
    for other in others:
        other.non_rate = "restated"
    for part in parts:
        part.is_part, part.doubt, part.non_rate = True, None, None


def _missing_total(members: list[Reading], strays: _Strays) -> list[Reading] | None:
    """Find the total of the members elsewhere in the schedule, or derive it where they plainly add.

    Return a list of the derived total, an empty list if none had to be derived, or None if they cannot be joined.
    """
    bases = [member for member in members if member.meaning != "interim_adjustment"]
    if len(bases) != 1:
        return None
    base = bases[0]
    if len(members) == 1:
        _attach(base, [], [])
        return []
    if printed := strays.get(sum_of(members)):
        total = printed.pop()
        total.doubt, total.unit, total.limits, total.block = None, base.unit, base.limits.copy(), base.block
        _attach(total, members, [])
        return []
    if not _plainly_add(base, members):
        return None
    total = copy(base)
    total.value, total.derived = sum_of(members), True
    _attach(total, members, [])
    return [total]


def _plainly_add(base: Reading, members: list[Reading]) -> bool:
    """Return whether the adjustments come on top of the base charge, with no total announced."""
    words = " ".join(member.statement.lead + member.statement.after for member in members)
    awaits_total = re.search(r"\btotal\b", words, re.I)
    if awaits_total or _ALREADY_ADJUSTED.search(base.statement.just_before(LINE)):
        return False
    return base.meaning == "base_charge" or ON_TOP.search(words) is not None or _are_rows_of_rates(members)


def _are_rows_of_rates(members: list[Reading]) -> bool:
    """Return whether the adjustments are the rows right under the charge, in a table that goes on to other rates."""
    first, *added = (member.statement for member in members)
    are_rows = all(row.is_row and not row.above and row.lead.lstrip()[:1].isalnum() for row in added)
    last = members[-1].statement
    has_rate_below = NAMED_UNIT.search(f"{last.sentence} {last.next_sentence}") is not None
    return members[0].meaning == "customer_charge" and first.is_row and are_rows and has_rate_below
