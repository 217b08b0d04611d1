"""Brings a recorded filing up to date with a draft of the same document.

Unlike in `merge.py`, the draft replaces the earlier reading. Only what a person decided or another print set stays.
"""

from collections.abc import Iterator
from typing import Any, TypeVar

from msgspec.structs import replace

from ..diff.corrections import alterations
from ..model import Charge, Filing, Price, Schedule, ServiceCharge
from .merge import cited_from, with_source
from .rereading import CitedAmount, cited_amount

Figure = TypeVar("Figure", Charge, Price)
Holder = TypeVar("Holder", Schedule, ServiceCharge)
_KEPT = ("id", "withdrawn", "supersedes", "notes", "corrections", "adopts", "takes_over")
_DATES = ("effective", "received", "inactive", "status")


def redrafted(recorded: Filing, drafted: Filing) -> Filing:
    """Return the draft in place of the recorded reading, or `recorded` itself if the draft says nothing else."""
    sources, citation = with_source(recorded.sources, drafted.sources[0])
    settled = tuple(item for item in recorded.unresolved if item.settled)
    decided = {_unsigned(cited_amount(item)) for item in settled}
    schedules = _merged(recorded.schedules, drafted.schedules, "charges", decided, citation)
    fees = _merged(recorded.service_charges, drafted.service_charges, "prices", decided, citation)
    decided |= {
        _unsigned(cited_amount(charge)) for schedule in schedules for charge in schedule.charges if charge.checked
    }
    still_open = (
        cited_from(item, citation) for item in drafted.unresolved if _unsigned(cited_amount(item)) not in decided
    )
    merged = replace(
        drafted,
        **{key: getattr(recorded, key) for key in _KEPT},
        **{key: getattr(drafted, key) or getattr(recorded, key) for key in _DATES},
        sources=sources,
        waivers=tuple(dict.fromkeys(recorded.waivers + drafted.waivers)),
        schedules=schedules,
        service_charges=fees,
        non_rates=tuple(cited_from(item, citation) for item in drafted.non_rates),
        unresolved=(*settled, *still_open),
    )
    has_same_open_amounts = set(map(cited_amount, merged.unresolved)) == set(map(cited_amount, recorded.unresolved))
    return recorded if has_same_open_amounts and not alterations(recorded, merged) else merged


def _unsigned(cited: CitedAmount) -> CitedAmount:
    return cited[0] and abs(cited[0]), cited[1]


def _merged(
    recorded: tuple[Holder, ...], drafted: tuple[Holder, ...], key: str, decided: set[CitedAmount], citation: str | None
) -> tuple[Holder, ...]:
    """Return the drafted schedules or fees, with the figures that a person checked or another print set."""
    holders = {holder.id: cited_from(holder, citation) for holder in drafted}
    figures: dict[str, list[Any]] = {name: list(getattr(holder, key)) for name, holder in holders.items()}
    kept = [
        (old, figure) for old in recorded for figure in getattr(old, key) if figure.checked or figure.source != citation
    ]
    holder_ids = [next(_holders_of(figure, old.id, figures), old.id) for old, figure in kept]
    for own in figures.values():
        own[:] = [figure for figure in own if _unsigned(cited_amount(figure)) not in decided]
    for (old, figure), holder_id in zip(kept, holder_ids, strict=True):
        holders.setdefault(holder_id, old)
        figures[holder_id] = _with_kept(figures.get(holder_id, []), figure)
    return tuple(replace(holder, **{key: tuple(figures[name])}) for name, holder in holders.items())


def _with_kept(figures: list[Figure], kept: Figure) -> list[Figure]:
    """Return the figures with a kept one in place of the draft's reading of it."""
    others = [other for other in figures if other.checked or not _is_same_figure(kept, other)]
    others.append(kept)
    return others


def _holders_of(figure: Figure, recorded_id: str, figures: dict[str, list[Figure]]) -> Iterator[str]:
    """Yield the drafted schedules or fees that a kept figure may belong in, the likeliest first."""
    if recorded_id in figures:
        yield recorded_id
    yield from (name for name, own in figures.items() if any(_is_same_figure(figure, other) for other in own))


def _is_same_figure(kept: Figure, drafted: Figure) -> bool:
    """Return whether a drafted figure is the draft's reading of a kept one."""
    if _unsigned(cited_amount(kept)) == _unsigned(cited_amount(drafted)):
        return True
    if isinstance(kept, Charge):
        limits = ("kind", "name", "tier", "block", "months", "classes", "area", "start")
        is_changed = kept.source != drafted.source or kept.place == drafted.place
        return is_changed and all(getattr(kept, limit) == getattr(drafted, limit) for limit in limits)
    return kept.place == drafted.place and kept.label == drafted.label
