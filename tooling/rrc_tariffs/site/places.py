"""What one utility has to tell each place that it serves. It depends on that utility's record alone."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from msgspec.structs import replace

from ..history.places import Place
from ..history.proposals import pending_proposals
from ..history.riders import free_riders
from ..history.services import Offer, offers, reaches
from ..history.utility_record import Selection, UtilityRecord
from ..model import Filing
from ..model.labels import capitalised, folded
from ..render.grouping import by_service
from ..render.sentences import sentence
from .calculator import Calculator, Worked
from .calculator_choices import offers_in, undated_in
from .headlines import Headline, headline
from .names import filings_name
from .narrator import Narrator, Telling
from .stories import Story
from .towns import Zone

_ENDINGS = ("ended", "withdrawn")


class Served(NamedTuple):
    """A town as one utility serves it. `zone` is its number in the calculator, and `steps` are yet to come."""

    town: str
    folder: str
    name: str
    zone: int | None
    worked: Worked | None
    headlines: list[tuple[str, Headline]]
    steps: list[str]
    stories: list[Story]
    pending: frozenset[str]


def served_places(narrator: Narrator, told: list[Story], calculator: Calculator, zones: list[Zone]) -> Iterator[Served]:
    record = narrator.record
    pending = frozenset(filing.id for filing in pending_proposals(record))
    for number, zone in enumerate(zones):
        if not zone.towns:
            continue
        own = narrator if len(zones) == 1 else Narrator(record, narrator.settings, zone.city)
        stories = told if own is narrator else _retold(own, zone, told)
        steps = list(dict.fromkeys(item.text for item in own.upcoming if item.kind != "filing"))
        priced = number if calculator.has_rates(zone) else None
        figures = priced, calculator.worked(zone), _headlines(narrator, zone), steps
        for town in zone.towns:
            in_town = stories if own is narrator else _for_neighbour(own, zone, town, stories)
            yield Served(town, record.folder, record.utility.name, *figures, in_town, pending)


def _headlines(narrator: Narrator, zone: Zone) -> list[tuple[str, Headline]]:
    record = narrator.record
    found = [*offers_in(record, zone, record.today), *undated_in(record, zone)]
    rows = [headline(offer, record.today, narrator.settings)._replace(territory=()) for offer in found]
    return [(name, row) for name, group in by_service(rows, lambda row: row.figures).items() for row in group]


def _retold(narrator: Narrator, zone: Zone, told: list[Story]) -> list[Story]:
    """The stories that concern the zone, with its own figures."""
    record, stories = narrator.record, []
    for story in told:
        kind, filings = story.event.kind, [record.lineage.by_id[name] for name in story.event.filings]
        concerning = [filing for filing in filings if _concerns(record, zone, filing)]
        if kind in _ENDINGS and concerning:
            stories.append(story)
        elif concerning:
            telling = narrator.of_proposal(filings[0]) if kind == "proposed" else _change(narrator, zone, concerning)
            own = story._replace(subject=capitalised(filings_name(concerning)), sentence=_placeless(telling))
            stories.append(own._replace(doubts=telling.doubts, notes=telling.notes))
    return stories


def _change(narrator: Narrator, zone: Zone, filings: list[Filing]) -> Telling:
    """A town may move to a sheet that does not say whose place it takes there."""
    record, telling = narrator.record, narrator.of_filings(filings)
    if filings[0] not in record.lineage.dated:
        return telling
    day = record.lineage.takes_over(filings[0])
    before, after = _either_side(record, zone, day)
    own = {filing.id for filing in filings}
    kinds = {offer.service.kind for offer in after if offer.filing.id in own}
    standing = {offer.base.key for offer in after}
    left = {offer.filing.id for offer in before if offer.service.kind in kinds and offer.base.key not in standing}
    return telling if left <= {side.id for side in telling.comparison.old} else narrator.of_day(day)


def _either_side(record: UtilityRecord, zone: Zone, day: date) -> tuple[list[Offer], list[Offer]]:
    before = offers_in(record, zone, day - timedelta(days=1)) if day > date.min else []
    return before, offers_in(record, zone, day)


def _for_neighbour(narrator: Narrator, zone: Zone, town: str, stories: list[Story]) -> list[Story]:
    """What was told of the zone's first town serves the others, unless it names that town."""
    naming = [story for story in stories if any(zone.towns[0] in text for text in (story.sentence, *story.doubts))]
    if town == zone.city or not naming:
        return stories
    own = Narrator(narrator.record, narrator.settings, town)
    retold = {story.event: story for story in _retold(own, zone._replace(towns=(town,)), naming)}
    return [retold.get(story.event, story) for story in stories]


def _placeless(telling: Telling) -> str:
    """The page says where it is."""
    comparison = telling.comparison
    if not comparison.impacts:
        return telling.sentence
    return sentence(replace(comparison, impacts=tuple(replace(impact, territory=()) for impact in comparison.impacts)))


def _concerns(record: UtilityRecord, zone: Zone, filing: Filing) -> bool:
    """Whether it prices the zone, would do so, or ends rates that did."""
    if filing.former_name:
        return True
    if filing not in record.lineage.dated:
        return _would_price(record, zone, filing)
    if _is_for_other_towns(record, zone, filing):
        return False
    before, after = _either_side(record, zone, record.lineage.takes_over(filing))
    replaced = {old.id for old in record.lineage.predecessors(filing)}
    if filing.id in _filing_ids(after) or any(folded(zone.city) in offer.service.places for offer in offers(filing)):
        return True
    return bool(before) and not after and not replaced.isdisjoint(_filing_ids(before))


def _is_for_other_towns(record: UtilityRecord, zone: Zone, filing: Filing) -> bool:
    """Most filings are told apart by their territory alone, which spares working out what was in force."""
    sheets = [s for own in (filing, *record.lineage.predecessors(filing)) for s in own.schedules if s.role == "base"]
    towns = [Place.of(sheet).cities for sheet in sheets]
    is_elsewhere = bool(towns) and all(named and folded(zone.city) not in named for named in towns)
    return is_elsewhere and not free_riders(filing)


def _would_price(record: UtilityRecord, zone: Zone, filing: Filing) -> bool:
    """A sheet that names no town is for the zone if nothing else that it names sets it apart."""
    standing = offers_in(record, zone, filing.effective or record.today)
    if not standing:
        return bool(Selection(city=zone.city).admitted(offers(filing)))
    return any(reaches(sheet, offer.service, offer.base.schedule) for sheet in filing.schedules for offer in standing)


def _filing_ids(found: list[Offer]) -> set[str]:
    return {filing.id for offer in found for filing in offer.filings}
