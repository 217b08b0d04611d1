"""A recorded filing, brought up to date with a draft of the same document. What a person decided stays."""

from collections.abc import Iterator
from typing import Any, TypeVar

from msgspec.structs import replace

from ..diff.corrections import alterations
from ..model import Charge, Filing, Price, Schedule, ServiceCharge
from .merge import cited_from, with_source
from .rereading import Spot, spot_of

Figure = TypeVar("Figure", Charge, Price)
Holder = TypeVar("Holder", Schedule, ServiceCharge)
_KEPT = ("id", "withdrawn", "supersedes", "notes", "corrections", "adopts", "takes_over")
_DATES = ("effective", "received", "inactive", "status")


def redrafted(recorded: Filing, drafted: Filing) -> Filing:
    """Return the draft in place of the recorded reading, or `recorded` itself if the draft says nothing else."""
    sources, citation = with_source(recorded.sources, drafted.sources[0])
    settled = tuple(item for item in recorded.unresolved if item.settled)
    decided = {_size(spot_of(item)) for item in settled}
    schedules = _merged(recorded.schedules, drafted.schedules, "charges", decided, citation)
    fees = _merged(recorded.service_charges, drafted.service_charges, "prices", decided, citation)
    decided |= {_size(spot_of(charge)) for schedule in schedules for charge in schedule.charges if charge.checked}
    still_open = (cited_from(item, citation) for item in drafted.unresolved if _size(spot_of(item)) not in decided)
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
    has_same_open_amounts = set(map(spot_of, merged.unresolved)) == set(map(spot_of, recorded.unresolved))
    return recorded if has_same_open_amounts and not alterations(recorded, merged) else merged


def _size(spot: Spot) -> Spot:
    return spot[0] and abs(spot[0]), spot[1]


def _merged(
    recorded: tuple[Holder, ...], drafted: tuple[Holder, ...], key: str, decided: set[Spot], citation: str | None
) -> tuple[Holder, ...]:
    """Return the drafted schedules or fees, with the figures that a person checked or another print set."""
    holders = {holder.id: cited_from(holder, citation) for holder in drafted}
    figures: dict[str, list[Any]] = {name: list(getattr(holder, key)) for name, holder in holders.items()}
    kept = [
        (old, figure) for old in recorded for figure in getattr(old, key) if figure.checked or figure.source != citation
    ]
    homes = [next(_holders_of(figure, old.id, figures), old.id) for old, figure in kept]
    for own in figures.values():
        own[:] = [figure for figure in own if _size(spot_of(figure)) not in decided]
    for (old, figure), home in zip(kept, homes, strict=True):
        holders.setdefault(home, old)
        figures[home] = _with_kept(figures.get(home, []), figure)
    return tuple(replace(holder, **{key: tuple(figures[name])}) for name, holder in holders.items())


def _with_kept(figures: list[Figure], kept: Figure) -> list[Figure]:
    """Return the figures with a kept one in place of the draft's reading of it."""
    others = [other for other in figures if other.checked or not _stands_for(kept, other)]
    others.append(kept)
    return others


def _holders_of(figure: Figure, recorded_id: str, figures: dict[str, list[Figure]]) -> Iterator[str]:
    """Yield the drafted schedules or fees that a kept figure may belong in, the likeliest first."""
    if recorded_id in figures:
        yield recorded_id
    yield from (name for name, own in figures.items() if any(_stands_for(figure, other) for other in own))


def _stands_for(kept: Figure, drafted: Figure) -> bool:
    if _size(spot_of(kept)) == _size(spot_of(drafted)):
        return True
    if isinstance(kept, Charge):
        limits = ("kind", "name", "tier", "block", "months", "classes", "area", "start")
        is_changed = kept.source != drafted.source or kept.place == drafted.place
        return is_changed and all(getattr(kept, limit) == getattr(drafted, limit) for limit in limits)
    return kept.place == drafted.place and kept.label == drafted.label
