"""Groups a rider's prices by the base schedules that their rows name, such as `R-1  $0.50` and `C-1  $2.00`.

A charge cannot name a schedule, so `schedules.py` makes a copy of the rider for each group.
"""

from collections import defaultdict

from ...vocabulary.payers import CODE, CODE_HEADING, CODE_ROW
from ..phrases.places import schedules_in
from ..readings.reading import Reading
from .city_limits import row_label

Codes = tuple[str, ...]

SIZES = ("small", "medium", "large")


def rows_by_schedule(readings: list[Reading]) -> dict[Codes, list[Reading]]:
    """Return a rider's prices by the schedules that head their rows, or nothing if their classes tell them apart."""
    groups: defaultdict[Codes, list[Reading]] = defaultdict(list)
    is_headed = False
    for reading in readings:
        statement = reading.statement
        header = " ".join((*statement.headings[-2:], statement.lead))
        is_headed = bool(CODE_HEADING.search(header)) or (is_headed and not statement.headings)
        if reading.meaning not in (None, "fee") and not reading.non_rate and (codes := _codes_of(reading, is_headed)):
            groups[codes].append(reading)
    classes = [own[0].limits.get("classes", ()) for own in groups.values()]
    named = [name for own in classes for name in own]
    return {} if len(groups) < 2 or (all(classes) and len(named) == len(set(named))) else groups


def _codes_of(reading: Reading, is_headed: bool) -> Codes:
    """Return the schedule codes in the price's row or column, or none.

    `is_headed` says that a header announces codes.
    """
    statement = reading.statement
    for label in (statement.lead.strip(), row_label(statement.lead), statement.column):
        if (row := CODE_ROW.fullmatch(label)) and (is_headed or "-" in row["codes"]):
            return tuple(CODE.findall(row["codes"]))
    return schedules_in(statement.tail) or (schedules_in(statement.lead) if statement.is_short else ())
