"""Finds which of the known labels, such as "customer charge", stands in the words before an amount.

The labels are listed in `vocabulary/labels.py`. `readings/label_search.py` decides which words to search.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from ....model import Unit
from ....model.units import is_usage_unit
from ...vocabulary.labels import INTERRUPTS, LABELS, Label
from ...vocabulary.units import NAMED_UNIT, UNITS

_LONGEST_NAME = 6
_SOFT_BREAK = re.compile(r"[:;] |,? (?:plus|\+|=) |, and |\(\w{1,3}\) (?=[A-Z])")
_CAPITALISED_RUN = re.compile(r"(?<![\w'])[A-Z][\w'/&-]{0,20}(?: (?:[A-Z\d(@-][\w'/&().,-]{0,20}|per|of)){1,9}\W{0,4}$")
_GOVERNED = re.compile(r"\b(?:on|for|to|of|in|the|an?|per|from|than|and|with) $")
_UNITS = [(unit, re.compile(pattern, re.I)) for unit, pattern in UNITS]
_METER_SIZE = re.compile(r"\d ?(?:cfh|cubic feet per hour)\W{0,3}$", re.I)
_LEADING_FILLER = re.compile(r"^(?:.*\b(?:an?|the|plus|and|shall|pays?|is|be|of|per \w+) )", re.I)
_LONGEST_QUALIFIER = 80
_LABEL_REACH = 300


class LabelMatch(NamedTuple):
    """A known label, with the `clause` that it was found in and its offsets there."""

    label: Label
    clause: str
    start: int
    end: int

    @property
    def name(self) -> str:
        """Return the label with the words that qualify it, such as `Conservation Surcharge`."""
        since_punctuation = re.split(r"[^\w\s&/'-]", self.clause[: self.start])[-1]
        qualifying = _LEADING_FILLER.sub("", since_punctuation[-_LONGEST_QUALIFIER:])
        return " ".join((qualifying + self.clause[self.start : self.end]).split()[-_LONGEST_NAME:]).strip(" -")


def find_label(text: str, unit: Unit | None) -> LabelMatch | None:
    """Return the label nearest the end of the text that suits the unit, or None if there is none.

    The search widens from the last few words to the whole. A label is no use if words after it, such as "discount",
    show that the amount is for something else.
    """
    for clause in _clauses(text[-_LABEL_REACH:]):
        for label, start, end in _labels_in(clause):
            if not _fits(label, unit, clause):
                continue
            after_label = _past_noun(clause[end:])
            if label.meaning not in ("unplaced", "gas_cost") and INTERRUPTS.search(after_label):
                return None
            return LabelMatch(label, clause, start, end)
    return None


# The same words are searched again for each unit, and tariffs that are filed together repeat one another.
@lru_cache(maxsize=4096)
def _labels_in(clause: str) -> tuple[tuple[Label, int, int], ...]:
    """Return each known label that stands in the clause, with the offsets of its last mention."""
    mentions = ((label, list(label.pattern.finditer(clause))) for label in LABELS)
    return tuple((label, *found[-1].span()) for label, found in mentions if found)


def _past_noun(between: str) -> str:
    """Return the words after a label, less a "fee" or "credit" that only completes the label's own name."""
    return re.sub(r"^\W{0,2}(?:[\w()]{1,12} ){0,2}?(?:fee|credit)\b", "", between, flags=re.I)


def _clauses(text: str) -> list[str]:
    """Return the endings of the text that a label may be looked for in, the shortest first."""
    starts = [0, *(found.end() for found in _SOFT_BREAK.finditer(text))]
    run = _CAPITALISED_RUN.search(text)
    if run and not _GOVERNED.search(text[: run.start()]):
        starts.append(run.start())
    clauses = (text[start:].lstrip(" ,;:*-") for start in sorted(set(starts), reverse=True))
    return [clause for clause in clauses if re.search(r"\w", clause)]


def _fits(label: Label, unit: Unit | None, clause: str) -> bool:
    """Return whether the label may stand with an amount in this unit. A customer charge, for one, is never per Ccf."""
    if label.per == "time":
        return not is_usage_unit(unit) and bool(unit or label.unit or re.search(r"month", clause, re.I))
    if label.per == "usage" and unit is None:
        return not _METER_SIZE.search(clause)
    return label.per == "any" or is_usage_unit(unit)


def is_label(text: str) -> bool:
    return _any_label(text) is not None


def ends_in_label(text: str) -> bool:
    match = _any_label(text)
    return match is not None and len(match.clause) - match.end < 45


def _any_label(text: str) -> LabelMatch | None:
    """Return the label in the text, whether it is for a monthly price or one on usage, or else None."""
    return find_label(f"{text} ", "month") or find_label(f"{text} ", "Mcf")


def _units_without_per(text: str) -> list[Unit]:
    """Return the units of usage that the text names with no "per", as in `All Ccf`."""
    named = " ".join(f"per {name.removesuffix('s')}" for name in NAMED_UNIT.findall(text))
    return [unit for unit, pattern in _UNITS if pattern.search(named)]


def unit_in(text: str, *, usage: bool | None = None) -> Unit | None:
    """Return the unit that a label or heading names, or None if it names none or several units of usage.

    `usage` asks only for units of usage if True, and only for the others if False.
    """
    units = [unit for unit, pattern in _UNITS if pattern.search(text) and usage in (None, is_usage_unit(unit))]
    if usage and not units:
        units = _units_without_per(text)
    by_usage = [unit for unit in units if is_usage_unit(unit)]
    return None if len(by_usage) > 1 else next(iter(units), None)
