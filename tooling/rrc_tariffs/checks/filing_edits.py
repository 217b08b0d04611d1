"""Describes for `review` the edits to a recorded filing that alter no figure."""

from msgspec.structs import replace

from ..diff.corrections import Alteration
from ..model import Filing, Record


def ending_edits(old: Filing, new: Filing, altered: list[Alteration]) -> list[str]:
    """Return a line for each edit that ends or withdraws a filing, or that takes a withdrawal back."""
    found = [str(change) for change in altered if change.ends_tariff]
    if new.withdrawn == old.withdrawn:
        return found
    if new.withdrawn is None:
        return [*found, "No longer withdrawn"]
    since = f" from {new.withdrawn.since}" if new.withdrawn.since else ""
    return [*found, f"Withdrawn{since}: {new.withdrawn.reason}"]


def other_edits(old: Filing, new: Filing, *, is_settlement: bool) -> list[str]:
    """Return a line for each edit to a filing's sources, open amounts, notes, waivers, links or earlier corrections."""
    lists = ["sources", "unresolved", "notes", "waivers"]
    if is_settlement and _only_settles(old, new):
        lists.remove("unresolved")
    found = [f"{name} edited" for name in lists if _differs(old, new, name)]
    for link in ("supersedes", "adopts"):
        if _differs(old, new, link):
            found.append(f"now {link} {', '.join(getattr(new, link)) or 'nothing'}")
    if set(old.corrections) - set(new.corrections):
        found.append("an earlier correction's reason is edited or removed")
    return found


def _only_settles(old: Filing, new: Filing) -> bool:
    """Return whether each amount that was listed still is, and none that was settled has changed."""
    reopened = {replace(item, settled=None, note=None, checked=None) for item in new.unresolved}
    return set(old.unresolved) <= reopened.union(new.unresolved)


def _differs(old: Record, new: Record, name: str) -> bool:
    return set(getattr(old, name)) != set(getattr(new, name))
