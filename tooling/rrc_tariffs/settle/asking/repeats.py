"""Groups the copies of an amount that one document prints in several tariffs, so that a person decides it once."""

from collections import Counter
from collections.abc import Callable, Iterable

from msgspec.structs import replace

from ...model import Filing
from ..decisions.decision import Decision
from ..decisions.fields import keyword
from ..results import Item


def group_repeats(items: Iterable[Item]) -> list[list[Item]]:
    """Return the open amounts, each grouped with its copies: the same words in that schedule of another tariff."""
    groups: dict[object, list[Item]] = {}
    seen: Counter[object] = Counter()
    for item in items:
        read = replace(item.suggested, filing="", item="")
        same = item.filing.partition("/")[0], item.source, item.section, item.schedule, item.amount, item.text, read
        seen[same, item.filing] += 1
        # A gas cost row is its own tariff's, whatever it looks like.
        is_alone = item.section == "gas_cost" or not item.schedule
        groups.setdefault(item if is_alone else (same, seen[same, item.filing]), []).append(item)
    return list(groups.values())


def decisions_for_repeats(decision: Decision, group: list[Item], filing_of: Callable[[str], Filing]) -> list[Decision]:
    """Return a copy of the decision on a group's first amount for each of the others.

    A rate is not carried to a tariff for other classes unless it names its own, since they would then all pay it.
    """
    first, *copies = group
    names_payers = any((decision.classes, decision.applies_to, first.suggested.classes))
    if keyword(decision.decision) == "rate" and not names_payers:
        copies = [copy for copy in copies if _classes(filing_of(copy.filing)) == _classes(filing_of(first.filing))]
    return [replace(decision, filing=copy.filing, item=copy.item, line="", page="", source="") for copy in copies]


def _classes(filing: Filing) -> set[str]:
    return {name for schedule in filing.schedules if schedule.role == "base" for name in schedule.classes}
