"""This rule checks that a takeover is recorded in the files of both the buyer and the seller."""

import json
from collections.abc import Iterator

from ..model import Filing, Utility
from ..store import layout
from .registry import Issue, rule
from .subject import Subject


@rule(
    "takeover",
    "error",
    "A takeover is not recorded in the files of both utilities, or names no other utility or no date.",
    "Write the lines that the message gives.",
)
def takeover(subject: Subject) -> Iterator[Issue]:
    for path, filing in subject.filings.items():
        for n, taken in enumerate(filing.takes_over):
            for message in _faults(subject, filing, taken.utility):
                yield Issue(path, ("takes_over", n), message)
        if filing.former_name and _took_effect(filing):
            yield from _unrecorded(subject, path, filing, filing.former_name)
    path = layout.utility_path(subject.folder)
    utility = subject.records.get(path)
    for n, buyer in enumerate(utility.sold_to if isinstance(utility, Utility) else ()):
        if buyer == subject.folder or buyer not in subject.directory.folders:
            fix = _instead(subject, buyer, "buyer")
            yield Issue(path, ("sold_to", n), f"{_name(subject, subject.folder)} is `sold_to` {fix}")


def _took_effect(filing: Filing) -> bool:
    """Return whether a filing is neither a proposal nor withdrawn from the start."""
    return not filing.proposed and (filing.withdrawn is None or filing.withdrawn.since is not None)


def _faults(subject: Subject, filing: Filing, seller: str) -> Iterator[str]:
    """Yield a message for each thing that is wrong with a filing's takeover from `seller`."""
    buyer = _name(subject, subject.folder)
    if seller == subject.folder or seller not in subject.directory.folders:
        yield f"{buyer} `takes_over` from {_instead(subject, seller, 'seller')}"
        return
    told = f"{buyer} takes over from {_name(subject, seller)}"
    if filing.effective is None:
        yield f"{told} on no date; add `effective: YYYY-MM-DD` to this filing, with the day of the takeover"
    if _took_effect(filing) and (line := _sold_to_line(subject, seller)):
        yield f"{told}, whose own file does not say so; write {line}"


def _unrecorded(subject: Subject, path: str, filing: Filing, former: str) -> Iterator[Issue]:
    """Yield an issue for each other utility that still has the former name, unless some filing takes it over."""
    recorded = {taken.utility for own in subject.filings.values() if _took_effect(own) for taken in own.takes_over}
    towns = dict.fromkeys(town for schedule in filing.schedules for town in schedule.territory)
    territory = f", territory: {json.dumps(list(towns), ensure_ascii=False)}" if towns else ""
    for seller in subject.directory.called(former):
        if seller == subject.folder or seller in recorded:
            continue
        lines = [f"`takes_over: [{{utility: {seller}{territory}}}]` in this filing", _sold_to_line(subject, seller)]
        message = (
            f"{_name(subject, subject.folder)} gives {_name(subject, seller)} as its former name, but that is another "
            f"utility here, whose rates stay in force; if it was taken over, write {' and '.join(filter(None, lines))}"
            f"; if the two are one utility, move the files of {subject.folder} into {seller}"
        )
        yield Issue(path, ("former_name",), message)


def _sold_to_line(subject: Subject, seller: str) -> str | None:
    """Return the line that the seller's file lacks, and where it goes, or None if it lists this buyer."""
    utility = subject.directory.utility(seller)
    if utility is None or subject.folder in utility.sold_to:
        return None
    buyers = ", ".join((*utility.sold_to, subject.folder))
    return f"`sold_to: [{buyers}]` in {subject.store.tree.shown(layout.utility_path(seller))}"


def _instead(subject: Subject, written: str, party: str) -> str:
    """Return what is wrong with a folder's name that is no other utility's, and what to write in its place."""
    if written == subject.folder:
        return f"itself; write the {party}'s folder, or remove the entry"
    meant = [folder for folder in subject.directory.called(written) if folder != subject.folder]
    fix = f"write `{meant[0]}`, the folder of {_name(subject, meant[0])}" if meant else f"write the {party}'s folder"
    return f"{written}, which is no folder of the archive; {fix}, as `tariffs list` shows it"


def _name(subject: Subject, folder: str) -> str:
    utility = subject.directory.utility(folder)
    return utility.name if utility else folder
