"""Reads a schedule's terms, the facts that are no prices: days to pay, recovery periods, weather figures and so on."""

import re
from collections import Counter
from collections.abc import Iterator

from ....model import Role, Term
from ....model.charges import UNPRICED
from ....model.money import digits
from ...amount_log import AmountLog
from ...layout.flow import Flow
from ...nearby import text_before
from ...vocabulary.dates import MONTH, MONTH_NAMES, month_number, months_between
from ...vocabulary.notices import UNPRICED_CHARGE
from ...vocabulary.terms import (
    MONTH_COUNTS,
    RECOVERY_MONTHS,
    RECOVERY_YEARS,
    TERMS,
    states_weather_formula,
)
from ...vocabulary.units import SMALL_NUMBERS
from ..phrases.labels import find_label
from ..phrases.qualifiers import classes_in
from ..readings.reading import Reading

_WINDOW = 170
_CAPTION_REACH = 200
_MOST_TRIES = 200
_PLACE = r"[A-Z][a-z]{1,20}(?: [A-Z][a-z]{1,20})?"
_STATION = re.compile(rf"weather station (?:located )?(?:in|at) ({_PLACE})|\bthe ({_PLACE}) Weather Station")
_DEGREE_DAYS = re.compile(rf"({MONTH}):? (\d{{1,3}}(?:\.\d{{1,2}})?)(?=[,;]? (?:and )?{MONTH}|\.?(?:\n|$)|\. )")
_BASE_LOAD = re.compile(
    r"((?:[A-Z][A-Za-z/]{1,20} ){0,6}?(?:Residential|Commercial|Industrial|Public Authority)(?: Secondary)?)"
    r"(?::| -) (\d{1,5}(?:\.\d{1,3})?)\b"
)
_WEATHER_MONTHS = re.compile(
    rf"[Mm]onths (?:=|are|of) ((?:{MONTH},? (?:and )?){{1,11}}{MONTH})"
    rf"|({MONTH}) (?:through|to|and ending with) ({MONTH})"
)

# A term's name, its value, what it is of (such as a month), and its offset in the text.
_FoundTerm = tuple[str, str, str | None, int]


def read_terms(flow: Flow, role: Role, readings: list[Reading], log: AmountLog) -> tuple[Term, ...]:
    """Return each term once. Where the schedule gives several values, the commonest stands, and a tie gives none."""
    found = list(_by_rule(flow, role))
    if role == "rate_case":
        found += _recovery(flow, readings)
    elif role == "weather":
        found += _weather(flow)
        found += _other_formula(flow, found)
    votes: dict[tuple[str, str | None], Counter[str]] = {}
    offsets: dict[tuple[str, str | None, str], int] = {}
    for name, value, of, offset in found:
        votes.setdefault((name, of), Counter())[value] += 1
        offsets.setdefault((name, of, value), offset)
    terms = []
    for (name, of), values in votes.items():
        (value, count), *rest = values.most_common(2)
        if not rest or rest[0][1] < count:
            terms.append(Term(name, value, of, **log.cite(flow.place(offsets[name, of, value]))))
    return tuple(terms)


def unpriced_charges(flow: Flow, readings: list[Reading], log: AmountLog) -> tuple[Term, ...]:
    """Return a term for each charge that the wording puts on every bill and gives no amount for."""
    offsets: dict[str, int] = {}
    for found in UNPRICED_CHARGE.finditer(flow.flat):
        name, label = found["name"], find_label(f"{found['name']} ", None)
        is_priced = any(name.lower() in reading.statement.sentence.lower() or reading.is_price for reading in readings)
        if not is_priced and (label is None or label.label.meaning == "surcharge"):
            offsets.setdefault(name, found.start("name"))
    return tuple(Term(UNPRICED, name, **log.cite(flow.place(offset))) for name, offset in offsets.items())


def _by_rule(flow: Flow, role: Role) -> Iterator[_FoundTerm]:
    """Yield the terms that the rules in `vocabulary/terms.py` find."""
    lowered = flow.flat.encode("ascii", "replace").decode().lower()
    for rule in TERMS:
        if rule.roles and role not in rule.roles:
            continue
        seen = set()
        for at in _offsets_of(rule.clue, lowered):
            for found in rule.pattern.finditer(flow.flat, max(at - _WINDOW, 0), at + _WINDOW):
                offset = found.start() if rule.value else found.start("value")
                if offset not in seen and found.end() < at + _WINDOW:
                    seen.add(offset)
                    yield rule.name, rule.value or found["value"], None, offset


def _offsets_of(clue: str, text: str) -> Iterator[int]:
    at = -1
    for _ in range(_MOST_TRIES):
        if (at := text.find(clue, at + 1)) < 0:
            return
        yield at


def _recovery(flow: Flow, readings: list[Reading]) -> Iterator[_FoundTerm]:
    """Yield a rate case rider's cap and its recovery period in months."""
    for reading in readings:
        if reading.non_rate == "cap":
            yield "recovery_cap", digits(reading.value), None, reading.statement.amount.start
    for found in RECOVERY_MONTHS.finditer(flow.flat):
        yield "recovery_months", str(MONTH_COUNTS.get(found[1].casefold(), found[1])), None, found.start()
    for found in RECOVERY_YEARS.finditer(flow.flat):
        word = (found[1] or "").lower()
        if found[2] or word in SMALL_NUMBERS:
            years = int(found[2]) if found[2] else SMALL_NUMBERS.index(word) + 1
            yield "recovery_months", str(12 * years), None, found.start()


def _weather(flow: Flow) -> Iterator[_FoundTerm]:
    """Yield a weather clause's stations, normal degree days, base loads and months."""
    stations = {found[1] or found[2]: found.start() for found in reversed(list(_STATION.finditer(flow.flat)))}
    if stations:
        yield "weather_station", ", ".join(sorted(stations)[:4]), None, min(stations.values())
    yield from _degree_days(flow, several_stations=len(stations) > 1)
    yield from _base_loads(flow)
    yield from _weather_months(flow)


def _degree_days(flow: Flow, *, several_stations: bool) -> Iterator[_FoundTerm]:
    for found in _DEGREE_DAYS.finditer(flow.text):
        month = MONTH_NAMES[month_number(found[1]) - 1]
        before = text_before(found, _CAPTION_REACH).rpartition("\n")[2]
        if re.search(r"HDD|[Dd]egree|Station", before):
            station = _STATION.search(before) if several_stations else None
            of = f"{month}, {station[1] or station[2]}" if station else month
            yield "weather_normal_degree_days", found[2], of, found.start(2)


def _base_loads(flow: Flow) -> Iterator[_FoundTerm]:
    if loads := re.search(r"base (?:load|use)", flow.flat, re.I):
        for found in _BASE_LOAD.finditer(flow.text, loads.end()):
            classes = classes_in(found[1])
            plain = len(classes) == 1 and found[1].lower() == classes[0].replace("_", " ")
            yield "weather_base_load", found[2], classes[0] if plain else found[1].lower(), found.start(2)


def _weather_months(flow: Flow) -> Iterator[_FoundTerm]:
    for found in _WEATHER_MONTHS.finditer(flow.flat):
        months = map(month_number, re.findall(MONTH, found[1])) if found[1] else months_between(found[2], found[3])
        yield "weather_months", ", ".join(MONTH_NAMES[month - 1] for month in months), None, found.start()


def _other_formula(flow: Flow, found: list[_FoundTerm]) -> list[_FoundTerm]:
    """Return a term that marks the weather formula as unknown, or nothing if it is the known one or has no figures.

    Without it, the figures would pass for those of the known formula should the wording not be kept.
    """
    offsets = {name: offset for name, _, _, offset in found}
    if {"weather_base_load", "weather_normal_degree_days"} <= offsets.keys() and not states_weather_formula(flow.flat):
        return [("weather_formula", "not recognised", None, offsets["weather_base_load"])]
    return []
