"""Which riders stand on their own once a filing has taken effect."""

from datetime import date

from ..model import Filing
from .declared import Declared
from .places import Place
from .riders import free_riders, only_ends, rider_key, takes_place_of
from .services import Stated, is_amendment


def riders_after(
    standing: tuple[Stated, ...], filing: Filing, since: date, declared: Declared
) -> tuple[tuple[Stated, ...], list[Stated]]:
    """The free riders once a filing has taken effect, and the earlier versions that it replaces."""
    filed = free_riders(filing)
    kept, replaced = [], []
    for old in standing:
        versions = [new for new in filed if _is_version_of(new, old)]
        is_superseded = _supersedes_rider(filing, old, declared)
        if versions or is_superseded:
            replaced.append(old)
        if not _is_retired(old, versions, since, is_superseded=is_superseded):
            kept.append(old)
    return (*kept, *filed), replaced


def _is_retired(old: Stated, versions: list[Stated], since: date, *, is_superseded: bool) -> bool:
    """A rider stands until every new version of it has started, and then for the customers that those leave out."""
    in_its_place = [new for new in versions if takes_place_of(new, old, since) and not only_ends(new.schedule)]
    have_all_started = len(in_its_place) == len(versions)
    return (is_superseded and have_all_started) or any(_covers(new, old) for new in in_its_place)


def _supersedes_rider(filing: Filing, old: Stated, declared: Declared) -> bool:
    """A link that is there for a filing's base schedules says nothing of the riders filed with them."""
    stood_alone = all(schedule.role != "base" for schedule in old.filing.schedules)
    return (
        declared.follows(filing, old.filing) and not is_amendment(filing) and (stood_alone or filing.extent == "whole")
    )


def _is_version_of(new: Stated, old: Stated) -> bool:
    is_apart = Place.of(new.schedule).is_apart_from(Place.of(old.schedule))
    return rider_key(new.schedule) == rider_key(old.schedule) and not is_apart


def _covers(new: Stated, old: Stated) -> bool:
    """Whether a rider is for every customer that the earlier one was, and states all of its charges."""
    limits = ("classes", "areas", "territory", "divisions", "applies_to")
    scopes = [(set(getattr(new.schedule, name)), set(getattr(old.schedule, name))) for name in limits]
    is_as_wide = all(not ours or (theirs and theirs <= ours) for ours, theirs in scopes)
    return is_as_wide and not new.schedule.amends and new.schedule.variant in (None, old.schedule.variant)
