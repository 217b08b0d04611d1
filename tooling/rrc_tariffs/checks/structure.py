"""These rules check the form of the files: their syntax, keys and names, and that each record is complete."""

from collections import Counter
from collections.abc import Iterator
from pathlib import PurePosixPath

from ..history.same_charge import charge_key
from ..model import FORMAT_VERSION, Charge, Record
from ..model.kinds import FIXED_KINDS
from ..model.labels import charge_label
from ..model.units import convertible, is_usage_unit
from ..model.versions import additions_in
from ..store import Store
from ..store.yaml_read import parse
from .registry import RULES, Issue, declare, rule
from .subject import Subject

declare("yaml", "error", "A file is not YAML that an archive may hold.", "Mend the syntax; use no tags or aliases.")
declare("schema", "error", "A value is missing or of the wrong kind.", "Write it as the archive format describes.")
declare("unknown-key", "error", "A key is not part of the format.", "Correct its spelling, or make it a comment.")
declare("duplicate-key", "error", "A key appears twice in one mapping.", "Keep the right one.")
declare("file", "error", "A file is missing, unreadable or a link.", "Put an ordinary file in its place.")


@rule(
    "format",
    "error",
    "A file holds a key or value that the archive's `format` lacks.",
    "Raise `format` in archive.yaml to the one that has it.",
    waivable=False,
)
def older_format(subject: Subject) -> Iterator[Issue]:
    for path, record in subject.records.items():
        yield from keys_beyond_format(subject.store, path, type(record), subject.settings.format)


def keys_beyond_format(store: Store, path: str, model: type[Record], version: int) -> Iterator[Issue]:
    """Yield an issue if a file has keys that this format lacks. One is enough, since one edit allows them all."""
    if version >= FORMAT_VERSION:
        return
    additions = additions_in(parse(store.raw(path) or b"", path), model)
    if found := [addition for addition in additions if addition.version > version]:
        keys = ", ".join(dict.fromkeys(f"`{addition.text}`" for addition in found))
        fix = f"Write `format: {max(addition.version for addition in found)}` in archive.yaml."
        yield Issue(path, found[0].trail, f"the archive has format {version}, which lacks {keys}", fix)


@rule(
    "file-name",
    "error",
    "A file's name disagrees with the ID in it.",
    "Rename the file; an ID never changes.",
    waivable=False,
)
def file_name(subject: Subject) -> Iterator[Issue]:
    ids = {path: ("id", record.id) for path, record in subject.filings.items()}
    ids |= {path: ("id", record.id) for path, record in subject.wordings.items()}
    ids |= {path: ("tariff", record.tariff) for path, record in subject.gas_costs.items()}
    for path, (key, value) in ids.items():
        if PurePosixPath(path).stem != value:
            yield Issue(path, (key,), f"holds {key} {value}, so it must be named {value}.yaml")
    for path in subject.strays:
        yield Issue(path, (), "is not named ID.yaml, so nothing reads it")


@rule(
    "duplicate",
    "error",
    "Two schedules share an ID, or two charges price the same thing.",
    "Remove one, or tell them apart by tier, block, area or period.",
    waivable=False,
)
def duplicate(subject: Subject) -> Iterator[Issue]:
    seen: Counter[object] = Counter()
    for path, trail, _, schedule in subject.schedules():
        seen[path, schedule.id] += 1
        if seen[path, schedule.id] > 1:
            yield Issue(path, trail, f"a second schedule has the ID {schedule.id}")
    for path, trail, _, schedule, charge in subject.charges:
        key = (path, trail[1], charge_key(charge), charge.unit, charge.classes, charge.area, charge.start)
        seen[key] += 1
        if seen[key] > 1:
            yield Issue(path, trail, f"{schedule.id} has a second {charge_label(charge).lower()}")


@rule(
    "incomplete-charge",
    "error",
    "A charge lacks what its kind, unit or basis needs.",
    "Add what the message names.",
    waivable=False,
)
def incomplete_charge(subject: Subject) -> Iterator[Issue]:
    for path, trail, _, _, charge in subject.charges:
        for what in lacking(charge):
            yield Issue(path, trail, f"the {charge_label(charge).lower()} needs {what}")
    for path, filing in subject.filings.items():
        for n, fee in enumerate(filing.service_charges):
            if any((price.amount is None) != (price.mode == "at_cost") for price in fee.prices):
                yield Issue(
                    path, ("service_charges", n), f"each price of {fee.id} needs an `amount` or `mode: at_cost`"
                )


def lacking(charge: Charge) -> list[str]:
    """Return what a charge needs before it can be recorded, in words."""
    return [*_lacking_words(charge), *_lacking_unit(charge)]


def _lacking_words(charge: Charge) -> Iterator[str]:
    if charge.kind == "other" and not charge.name:
        yield "a `name`"
    if (charge.unit == "other") != bool(charge.per):
        yield "both `unit: other` and what it is `per`, or neither"
    if charge.basis == "derived" and not charge.note:
        yield "a `note` on how it was derived"
    if charge.basis == "damaged" and not charge.note:
        yield "a `note` on how its source is damaged"


def _lacking_unit(charge: Charge) -> Iterator[str]:
    prices_usage = charge.kind == "volumetric" or charge.block
    if prices_usage and not is_usage_unit(charge.unit):
        yield "a unit of usage, such as Mcf"
    if charge.minimum and (charge.kind != "volumetric" or not convertible(charge.minimum.unit, charge.unit)):
        yield "to be a volumetric rate in a unit that its `minimum` converts to"
    if charge.kind in FIXED_KINDS and charge.unit not in ("day", "month", "bill"):
        yield "the unit day, month or bill"


@rule(
    "unresolved",
    "warning",
    "An amount in the document has not been placed.",
    "Decide it with `tariffs settle`: a rate, no rate, or illegible.",
)
def unresolved(subject: Subject) -> Iterator[Issue]:
    for path, filing in subject.filings.items():
        for n, item in enumerate(filing.unresolved):
            if not item.settled:
                where = ", ".join(filter(None, (item.schedule, item.place))) or "no place given"
                yield Issue(path, ("unresolved", n), f"{item.amount} ({where}) is unresolved")


@rule(
    "waiver",
    "warning",
    "A waiver names no rule that can be waived.",
    "Correct the rule's ID, or remove the waiver.",
    waivable=False,
)
def waiver(subject: Subject) -> Iterator[Issue]:
    for path, record in (subject.filings | subject.gas_costs).items():
        for n, item in enumerate(record.waivers):
            if item.rule not in RULES or not RULES[item.rule].waivable:
                yield Issue(path, ("waivers", n), f"`{item.rule}` is not a rule that can be waived")
