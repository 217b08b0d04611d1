"""Checks and completes a drafted filing's number, dates and other details, and pairs it with the rules' filing."""

from typing import Any

from msgspec.structs import replace

from ..model import Filing
from ..model.labels import words
from .open_document import OpenDocument
from .printed_facts import DATES
from .rules_figures import priced_in

_NAMES = ("tariff", "code", "operator", "ordinance", "former_name", "description")
_LISTS = ("dockets", "service_types")
_FLAGS = ("status", "new", "gas_consumed", "bills_rendered", "extent", "serves")


def without_unprinted(filing: Filing, document: OpenDocument) -> tuple[Filing, list[str]]:
    """Return the filing without the dates and names that its document does not print, and a sentence on each."""
    dropped: dict[str, Any] = {}
    faults = []
    for key in (*DATES, *_NAMES, *_LISTS):
        value = getattr(filing, key)
        if not value or any(getattr(read, key) == value for read in document.rules_filings):
            continue
        if key in DATES:
            is_printed = document.facts.prints_date(value)
        else:
            is_printed = all(map(document.finder.prints, value if key in _LISTS else [value]))
        if not is_printed:
            dropped[key] = () if key in _LISTS else None
            shown = ", ".join(value) if key in _LISTS else value
            faults.append(f"{words(key)} {shown}: it is not printed, so it is left out")
    return replace(filing, **dropped), faults


def counterparts(drafted: list[Filing], read: list[Filing]) -> dict[int, int]:
    """Return the index of the rules' filing for each drafted one that has one. The most alike are paired first."""
    pairs = [
        (_likeness(ours, theirs), -n, -m)  # negated, so that the earlier filings win a tie
        for n, ours in enumerate(drafted)
        for m, theirs in enumerate(read)
        if None in (ours.tariff, theirs.tariff) or ours.tariff == theirs.tariff
    ]
    found: dict[int, int] = {}
    for _, n, m in sorted(pairs, reverse=True):
        if -n not in found and -m not in found.values():
            found[-n] = -m
    return found


def _likeness(ours: Filing, theirs: Filing) -> tuple[bool, bool, int, bool, bool]:
    shared = {figure.amount for figure, _ in priced_in(ours)} & {figure.amount for figure, _ in priced_in(theirs)}
    same_dates = ours.effective == theirs.effective, ours.received == theirs.received
    return ours.tariff == theirs.tariff, ours.proposed == theirs.proposed, len(shared), *same_dates


def completed(filing: Filing, given: frozenset[str], read: Filing | None) -> Filing:
    """Return the filing with the rules' details where it has none. Unless either says so, it is only some sheets."""
    if "extent" not in given:
        filing = replace(filing, extent=read.extent if read and not filing.proposed else "sheets")
    if read is None or read.proposed != filing.proposed:
        return replace(filing, sections=("rate_schedules",))
    lacking = (key for key in (*DATES, *_NAMES, *_LISTS, *_FLAGS) if getattr(filing, key) in (None, ()))
    return replace(
        filing, **{key: getattr(read, key) for key in lacking}, sections=read.sections, policies=read.policies
    )
