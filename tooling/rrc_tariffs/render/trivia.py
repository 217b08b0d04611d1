"""This module sums up minor changes in one line: renamed schedules, and the fields of the filing form."""

from collections.abc import Sequence

from ..diff.changes import Change
from ..model.labels import capitalised, count

_FORM_FIELDS = ("Tariff code", "Description", "Marked new", "Operator", "Dockets", "Ordinance", "Service types")


def is_trivia(change: Change) -> bool:
    """Return whether a change is only a renaming or a field of the filing form."""
    return change.action == "renamed" or (change.kind == "detail" and change.label in _FORM_FIELDS)


def trivia_summary(changes: Sequence[Change]) -> str:
    renamed = {(change.old, change.new) for change in changes if change.action == "renamed"}
    fields = sorted({change.label.lower() for change in changes if change.action != "renamed"})
    parts = [f"{count(len(renamed), 'schedule')} renamed"] if renamed else []
    if fields:
        parts.append(f"form fields that differ: {', '.join(fields)}")
    return capitalised("; ".join(parts))
