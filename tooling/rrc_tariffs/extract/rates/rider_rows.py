"""A rider with a price for each base schedule. A charge cannot name a schedule, so each gets a copy of the rider."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping

from msgspec.structs import replace

from ...model import Charge, Schedule
from ..vocabulary.payers import CODE, CODE_HEADING, CODE_ROW
from .city_limits import row_label
from .places import schedules_in
from .reading import Reading

Codes = tuple[str, ...]

SIZES = ("small", "medium", "large")
_TITLE = 300
_OWN_CODE = re.compile(rf"(?i:rate schedule|schedule|rate)(?i: no\.| number)?:? ?({CODE.pattern})")


def rows_by_schedule(readings: list[Reading]) -> dict[Codes, list[Reading]]:
    """Return a rider's prices by the schedules that head their rows, or nothing if their classes tell them apart."""
    groups: defaultdict[Codes, list[Reading]] = defaultdict(list)
    is_headed = False
    for reading in readings:
        statement = reading.statement
        header = " ".join((*statement.headings[-2:], statement.lead))
        is_headed = bool(CODE_HEADING.search(header)) or (is_headed and not statement.headings)
        if reading.meaning not in (None, "fee") and not reading.no_rate and (codes := _codes_of(reading, is_headed)):
            groups[codes].append(reading)
    classes = [own[0].narrowing.get("classes", ()) for own in groups.values()]
    named = [name for own in classes for name in own]
    return {} if len(groups) < 2 or (all(classes) and len(named) == len(set(named))) else groups


def _codes_of(reading: Reading, is_headed: bool) -> Codes:
    statement = reading.statement
    for label in (statement.lead.strip(), row_label(statement.lead), statement.column):
        if (row := CODE_ROW.fullmatch(label)) and (is_headed or "-" in row["codes"]):
            return tuple(CODE.findall(row["codes"]))
    return schedules_in(statement.tail) or (schedules_in(statement.lead) if statement.is_short else ())


def bases_named(codes: Codes, bases: Iterable[Schedule], wording: Mapping[str, str]) -> dict[str, list[str]]:
    """Return the IDs that each code stands for. `R-7` also stands for `R-7-I-GRIP 2024`, unless there is an `R-7`."""
    printed = {base.id: _codes_of_base(base.id, wording.get(base.id, "")) for base in bases}
    return {
        code: [name for name, own in printed.items() if code in own]
        or [name for name, own in printed.items() if any(one.startswith(f"{code}-") for one in own)]
        for code in codes
    }


def _codes_of_base(name: str, wording: str) -> list[str]:
    titled = _OWN_CODE.search(wording[:_TITLE])
    return [name, *CODE.findall(name)[:1], *(titled.groups() if titled else ())]


def split_by_size(rider: Schedule, bases: list[Schedule]) -> list[Schedule]:
    """Return the rider, and a copy for each size that is a base schedule of its own and so no tier."""
    sized: defaultdict[str, list[Charge]] = defaultdict(list)
    rest = []
    for charge in rider.charges:
        if charge.tier and charge.tier.name in SIZES and _is_offered_by_size(charge, bases):
            sized[charge.tier.name].append(replace(charge, tier=None))
        else:
            rest.append(charge)
    copies = [
        replace(rider, id=f"{rider.id} ({size})", variant=size, charges=tuple(own), terms=())
        for size, own in sized.items()
    ]
    return [replace(rider, charges=tuple(rest)), *copies]


def _is_offered_by_size(charge: Charge, bases: list[Schedule]) -> bool:
    own = [base for base in bases if not charge.classes or set(charge.classes) & set(base.classes)]
    return bool(own) and all(base.variant in SIZES for base in own)
