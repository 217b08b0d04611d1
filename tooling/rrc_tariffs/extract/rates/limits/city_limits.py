"""Limits each price to the cities that pay it.

They may be named in its sentence, in its row or column, in the heading above it, or beside its pressure base.
"""

import re
from collections import defaultdict

from ....model.labels import folded
from ...layout.flow import SENTENCE_END, Flow
from ...vocabulary.headings import SECTION
from ...vocabulary.payers import (
    BETWEEN_CITIES,
    CITY_HEADING,
    CITY_NAMES,
    CITY_ROW,
    EXEMPTION,
    HEADER_WORD,
    IN_CITIES,
    LEAVES_OUT,
    OTHER_CITIES,
)
from ...vocabulary.places import NOT_A_CITY
from ...vocabulary.units import PRESSURE
from ..phrases.places import divisions_in
from ..phrases.qualifiers import areas_in, classes_in
from ..readings.own_limits import governing_words
from ..readings.reading import Reading

Cities = tuple[str, ...]

_LONGEST_HEADING = 14
_LEAD_END = 40
_LONGEST_CLAUSE = 2000
_NOT_NAMES = re.compile(r"(?i)\b(?:pressure|base|psia?|all|other|total|for|in|the|this|city of|cities|ccf|mcf)\b")
_CLAUSE_END = re.compile(
    rf";|(?<=psia) and | (?={PRESSURE.pattern}:)|,? (?:and|while|but) (?=(?:[a-z]{{1,8}} ){{0,5}}{PRESSURE.pattern})"
)


def cities_named(words: str) -> Cities:
    """Return the cities that words such as `within the City of Alder` limit something to."""
    lists = (found[found.lastindex or 0] for found in IN_CITIES.finditer(words) if not _is_a_division(found))
    return tuple(sorted({city for names in lists for city in _cities(names)}))


def _is_a_division(found: re.Match[str]) -> bool:
    """Return whether a bare name, as in `customers in North`, goes on to be a division's and so is no city's."""
    return bool(found["bare"] and divisions_in(found.string[found.start() : found.end() + len(" service area")]))


def _cities(names: str) -> Cities:
    """Return the names in a list, sorted, or an empty tuple if any of them can be no city."""
    cities = [name for name in BETWEEN_CITIES.split(names.removesuffix(" Only")) if name not in ("Texas", "TX")]
    are_cities = not (any(map(NOT_A_CITY.search, cities)) or _NOT_NAMES.search(names) or classes_in(names))
    return tuple(sorted(cities)) if are_cities and not areas_in(names) else ()


def row_label(lead: str) -> str:
    """Return a row's own label, without the table's header where that is run in before it."""
    return HEADER_WORD.split(lead.rstrip(" :"))[-1].strip()


def cities_of_row(lead: str) -> Cities:
    """Return the names in a row's label, if it holds nothing else."""
    row = CITY_ROW.fullmatch(row_label(lead))
    return _cities(row["named"]) if row else ()


def limit_to_cities(readings: list[Reading], flow: Flow, served: Cities, towns: Cities) -> None:
    """Give each price the cities that pay it, unless they are all that its schedule has `served`.

    `towns` are its tariff's, whose names are known for cities' wherever they stand.
    """
    known = served or towns
    prices = [reading for reading in readings if reading.meaning not in (None, "fee") and not reading.non_rate]
    headed = _under_headings(readings, known)
    listed = _in_rows(readings, known)
    for reading in prices:
        words = f"{governing_words(reading.statement)} ; {reading.statement.column}"
        reading.for_other_cities = OTHER_CITIES.search(words) is not None
        cities = _in_statement(reading, known) or listed.get(reading) or headed.get(reading)
        if cities and not reading.for_other_cities and not (served and set(served) <= set(cities)):
            reading.limits["territory"] = cities
    _set_environs_apart([reading for reading in prices if reading in listed], prices)
    _place_pressure_bases(prices, flow)


def _set_environs_apart(rows: list[Reading], prices: list[Reading]) -> None:
    """Keep the cities' rows to inside their limits, where the table also has a row for the environs."""
    outside = (reading for reading in prices if reading.limits.get("area") == "unincorporated")
    environs = [reading for reading in outside if rows and "territory" not in reading.limits]
    if not environs:
        return
    for reading in environs:
        reading.for_other_cities = True
    for reading in rows:
        reading.limits.setdefault("area", "incorporated")


def _in_statement(reading: Reading, served: Cities) -> Cities:
    """Return the cities after the amount, or else before it, where those of the last amount may still stand."""
    lead = reading.statement.lead
    words = LEAVES_OUT.split(governing_words(reading.statement))[0]
    for text in (words.partition(lead[-_LEAD_END:])[2] if lead else "", words):
        if cities := cities_named(text) or served_in(text, served):
            return cities
    return ()


def served_in(words: str, served: Cities) -> Cities:
    """Return the schedule's own cities among the words. A longer name that holds one, such as a company's, is none."""
    names = {name for names in CITY_NAMES.findall(words) for name in _cities(names)}
    known = set(map(folded, served)) if names else set()
    return tuple(sorted(name for name in names if folded(name) in known))


def _in_rows(readings: list[Reading], served: Cities) -> dict[Reading, Cities]:
    """Return the cities that head each amount's row or column.

    A name is a city's if the header or the schedule says so.
    """
    found = {}
    known = set(map(folded, served))
    is_by_city = False
    for reading in readings:
        statement = reading.statement
        header = " ".join((*statement.headings[-2:], statement.lead.removesuffix(row_label(statement.lead))))
        is_by_city = bool(CITY_HEADING.search(header)) or (is_by_city and not statement.headings)
        in_row, in_column = cities_of_row(statement.lead), cities_of_row(statement.column)
        if in_row and (is_by_city or known.issuperset(map(folded, in_row))):
            found[reading] = in_row
        elif in_column and known.issuperset(map(folded, in_column)):
            found[reading] = in_column
    return found


def _under_headings(readings: list[Reading], served: Cities) -> dict[Reading, Cities]:
    """Return the cities of the heading over each amount. One heading over all of them is only the sheet's title."""
    found = {}
    current: Cities = ()
    for reading in readings:
        statement = reading.statement
        for text in (*statement.headings, statement.lead.rpartition(":")[0]):
            is_heading = len(text.split()) <= _LONGEST_HEADING or text.endswith(":")
            if (
                is_heading
                and not (LEAVES_OUT.search(text) or EXEMPTION.search(text))
                and (cities := cities_named(text))
            ):
                current = cities
            elif OTHER_CITIES.search(text) or text.isupper() or (SECTION.match(text) and not current):
                current = ()
        found[reading] = current
    groups = set(found.values())
    return found if len(groups) > 1 or any(set(cities) < set(served) for cities in groups) else {}


def _place_pressure_bases(prices: list[Reading], flow: Flow) -> None:
    """Turn pressure bases into cities, where at most one base is left for the cities that are not named."""
    by_base: defaultdict[str, list[Reading]] = defaultdict(list)
    for reading in prices:
        if (tier := reading.limits.get("tier")) and tier.name.endswith(" psia"):
            by_base[tier.name.removesuffix(" psia")].append(reading)
    if len(by_base) < 2:
        return
    stated = _cities_by_pressure(flow)
    cities = {base: own[0].limits.get("territory") or stated.get(base, ()) for base, own in by_base.items()}
    named = [city for own in cities.values() for city in own]
    if list(cities.values()).count(()) > 1 or len(named) != len(set(named)):
        return
    for base, own in by_base.items():
        for reading in own:
            del reading.limits["tier"]
            reading.for_other_cities = not cities[base]
            if cities[base]:
                reading.limits.setdefault("territory", cities[base])


def _cities_by_pressure(flow: Flow) -> dict[str, Cities]:
    """Return the cities that clauses or rows with one pressure base and no price name."""
    found: defaultdict[str, set[str]] = defaultdict(set)
    sentences = (part.rpartition("$")[2] for part in SENTENCE_END.split(flow.text) if len(part) < _LONGEST_CLAUSE)
    for clause in (clause for sentence in sentences for clause in _CLAUSE_END.split(sentence)):
        bases = set(PRESSURE.findall(clause))
        if len(bases) == 1 and not (OTHER_CITIES.search(clause) or LEAVES_OUT.search(clause)):
            lists = CITY_NAMES.findall(_NOT_NAMES.sub("|", clause))
            found[bases.pop()].update(cities_named(clause) or (city for names in lists for city in _cities(names)))
    return {base: tuple(sorted(cities)) for base, cities in found.items()}
