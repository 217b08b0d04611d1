"""Runs the registered rules over an archive or one utility's folder, and turns their issues into findings."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from pathlib import Path

from ..history.sources import SourceReader
from ..model import FORMAT_VERSION, Settings, TariffError
from ..store import Store, layout
from ..store.yaml_read import Lines
from .directory import Directory
from .registry import RULES, Finding
from .structure import keys_beyond_format
from .subject import Subject, problems_in

_RANK = {"error": 0, "warning": 1, "note": 2}


def in_order(findings: list[Finding]) -> list[Finding]:
    """Return the findings without repeats, errors first, and then by file and line."""
    return sorted(dict.fromkeys(findings), key=lambda f: (_RANK[f.severity], f.path, f.line, f.rule))


def check_archive(
    store: Store, sources: Path | None = None, advance: Callable[[int, int], None] = lambda done, total: None
) -> list[Finding]:
    """Return all of an archive's findings, in order. `advance` is told of the progress."""
    settings, findings = checked_settings(store)
    source_reader, directory = SourceReader(store, sources), Directory(store)
    names = store.tree.names("")
    for done, name in enumerate(names, 1):
        findings += check_folder(store, name, settings, source_reader, directory)[1]
        advance(done, len(names))
    return in_order(findings)


def checked_settings(store: Store) -> tuple[Settings, list[Finding]]:
    """Return the archive's settings, or the defaults if they cannot be read, with the findings on their file."""
    shown = store.tree.shown(layout.SETTINGS)
    try:
        settings = store.settings
    except TariffError as error:
        return Settings(FORMAT_VERSION), _load_findings(shown, error)
    lines = Lines(store.raw(layout.SETTINGS) or b"", shown)
    issues = keys_beyond_format(store, layout.SETTINGS, Settings, settings.format)
    return settings, [RULES["format"].finding(shown, lines.of(i.trail), i.message, fix=i.fix) for i in issues]


def _load_findings(shown: str, error: TariffError) -> list[Finding]:
    return [RULES[problem.rule].finding(shown, problem.line, problem.message) for problem in problems_in(error)]


def check_folder(
    store: Store, name: str, settings: Settings, source_reader: SourceReader, directory: Directory | None = None
) -> tuple[Subject | None, list[Finding]]:
    """Return a utility's loaded files and their findings. The subject is None if `name` is no utility's folder."""
    subject, findings = folder_with_findings(store, name, settings, source_reader, directory)
    return subject, list(findings)


def folder_with_findings(
    store: Store, name: str, settings: Settings, source_reader: SourceReader, directory: Directory | None = None
) -> tuple[Subject | None, Iterable[Finding]]:
    """Return what `check_folder` does, but run the rules only when the findings are gone through."""
    shown = store.tree.shown(name)
    try:
        if not store.tree.names(name):
            return None, []
    except TariffError as error:
        return None, _load_findings(shown, error)
    if not layout.UTILITY_FOLDER_PATTERN.fullmatch(name):
        return None, [RULES["file-name"].finding(shown, 1, "a utility's folder is named in a-z, 0-9 and hyphens")]
    subject = Subject(store, name, settings, source_reader, directory)
    return subject, _findings(subject)


def _findings(subject: Subject) -> Iterator[Finding]:
    tree = subject.store.tree
    for path, problems in subject.problems.items():
        yield from (
            RULES[problem.rule].finding(tree.shown(path), problem.line, problem.message) for problem in problems
        )

    @cache
    def lines(path: str) -> Lines:
        raw = subject.store.raw(path) if path in subject.records else None
        return Lines(raw or b"", path)

    for rule in RULES.values():
        for issue in rule.find(subject) if rule.find else ():
            waivers = getattr(subject.records.get(issue.path), "waivers", ())
            line = lines(issue.path).of(issue.trail)
            yield rule.finding(tree.shown(issue.path), line, issue.message, waivers, issue.fix)
