"""Recognises a notice that one utility took over another's towns, and records it at both.

The buyer's filing gets `takes_over`, and the seller's utility.yaml gets `sold_to`. A mere change of name is handled in
`name_changes.py`.
"""

from collections.abc import Iterable

from msgspec.structs import replace

from ..model import Extracted, Filing, Takeover, Utility
from ..model.labels import folded
from ..model.names import is_same_company
from ..store import layout
from .outcome import Outcome, Plan
from .staging import Staging
from .utilities import folder_for, recorded_folder


def is_takeover(staging: Staging, notice: Extracted, batch: list[Extracted], wanted: str | None) -> bool:
    """Return whether the notice's two names are two utilities. `batch` is all that is imported with it."""
    printed, former, succession = notice.utility, notice.filing.former_name, notice.succession
    if printed is None or former is None or succession.kind == "new_name":
        return False
    seller = recorded_folder(staging, Utility(former))
    buyer = recorded_folder(staging, printed) if wanted is None else folder_for(staging, printed, wanted, former)
    if buyer and (buyer == seller or not (seller or _is_named(staging, buyer, printed.name))):
        return False
    if succession.kind == "sale":
        sold = _filings_of(staging, seller, former, batch)
        if not succession.keeps_rates or (succession.towns and not _are_all_towns(succession.towns, sold)):
            return True
    return filing_before(notice.filing, _filings_of(staging, buyer, printed.name, batch)) is not None


def filing_before(notice: Filing, filings: Iterable[Filing]) -> Filing | None:
    """Return a filing that shows the notice's utility to have had rates of its own before it, or None."""
    began = notice.effective
    return next((f for f in filings if began and f.effective and f.effective < began and not f.former_name), None)


def _is_named(staging: Staging, folder: str, name: str) -> bool:
    utility = staging.get(layout.utility_path(folder), Utility)
    return utility is not None and any(is_same_company(own, name) for own in (utility.name, *utility.former_names))


def _filings_of(staging: Staging, folder: str | None, name: str, batch: list[Extracted]) -> list[Filing]:
    arriving = [one.filing for one in batch if one.utility and is_same_company(one.utility.name, name)]
    return [*(staging.filings(folder) if folder else ()), *arriving]


def _are_all_towns(towns: tuple[str, ...], filings: list[Filing]) -> bool:
    """Return whether these towns include every town that the filings serve."""
    served = {folded(town) for filing in filings for town in _territory(filing)}
    return bool(served) and served <= set(map(folded, towns))


def _territory(filing: Filing) -> tuple[str, ...]:
    """Return the towns that the filing is limited to, or none if some of its base rates name no town."""
    if filing.serves:
        return tuple(dict.fromkeys(town for area in filing.serves for town in area.territory))
    schedules = [schedule for schedule in filing.schedules if schedule.role == "base"] or filing.schedules
    if not all(schedule.territory for schedule in schedules):
        return ()
    return tuple(dict.fromkeys(town for schedule in schedules for town in schedule.territory))


def record_takeover(staging: Staging, plan: Plan, notice: Extracted, outcome: Outcome) -> None:
    """Write both sides of the takeover, or ask for what it lacks."""
    buyer, former = outcome.utility, notice.filing.former_name or ""
    filing = staging.get(outcome.path, Filing) or outcome.filing
    folder = recorded_folder(staging, Utility(former))
    seller = staging.get(layout.utility_path(folder), Utility) if folder else None
    if folder is None or seller is None:
        plan.warnings.append(
            f"{outcome.document}: {former} is not in the archive, so no takeover is recorded; "
            "if you import its filings, import this document again"
        )
        return
    towns = notice.succession.towns or _territory(filing)
    if folder == buyer or filing.withdrawn or _is_recorded(Takeover(folder, towns), filing, staging.filings(buyer)):
        return
    if filing.effective is None:
        plan.questions.append(
            f"{outcome.document}: it says that {buyer} took over from {folder}, but not when; "
            "give its `effective` date in `tariffs settle`, and import it again"
        )
        return
    outcome.filing = replace(filing, takes_over=(*filing.takes_over, Takeover(folder, towns)))
    staging.put(outcome.path, outcome.filing)
    staging.put(layout.utility_path(folder), replace(seller, sold_to=tuple(dict.fromkeys((*seller.sold_to, buyer)))))
    plan.own.add(layout.utility_path(folder))
    plan.takeovers.append(f"{buyer} takes over {', '.join(towns) or 'all towns'} from {folder} on {filing.effective}.")
    served = {folded(town) for own in staging.filings(folder) for town in _territory(own)}
    if served and (unknown := [town for town in towns if folded(town) not in served]):
        plan.questions.append(
            f"{staging.store.tree.shown(outcome.path)}: no filing of {folder} names {', '.join(unknown)}; "
            "check the towns under `takes_over`"
        )


def _is_recorded(takeover: Takeover, notice: Filing, filings: list[Filing]) -> bool:
    """Return whether the notice has it, perhaps as a person edited it, or only repeats an earlier filing's."""
    if any(known.utility == takeover.utility for known in notice.takes_over):
        return True
    earlier = (f for f in filings if f.order < notice.order and not f.withdrawn)
    taken = [known.territory for f in earlier for known in f.takes_over if known.utility == takeover.utility]
    towns = {folded(town) for territory in taken for town in territory}
    return bool(taken) and (not all(taken) or set(map(folded, takeover.territory)) <= towns)


def follow_merged_folder(staging: Staging, gone: str, kept: str) -> None:
    """Make every takeover that names `gone` name `kept`. One between the two is dropped, as they are now one."""
    for folder in staging.utilities():
        utility = staging.get(layout.utility_path(folder), Utility)
        if utility is None or not utility.sold_to:
            continue
        buyers = dict.fromkeys(kept if buyer == gone else buyer for buyer in utility.sold_to)
        staging.put(layout.utility_path(folder), replace(utility, sold_to=tuple(b for b in buyers if b != folder)))
        for buyer in buyers if folder == kept else ():
            for filing in staging.filings(buyer):
                moved = (replace(one, utility=kept) if one.utility == gone else one for one in filing.takes_over)
                takes_over = tuple(one for one in moved if one.utility != buyer)
                staging.put(layout.filing_path(buyer, filing.id), replace(filing, takes_over=takes_over))
