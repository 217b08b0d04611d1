"""Parses a draft's text into records. The text is JSON or YAML, alone or inside a chat reply."""

import re
from typing import Any, NamedTuple

from ..model import Filing, Record, TariffError
from ..model.basics import Text
from ..store.yaml_load import InvalidFileError, Problem, plain_values, to_record
from ..store.yaml_read import Lines, Trail, text_of
from .keys import NOT_TAKEN, QUOTED, RESERVED

MOST_FIGURES = 10_000
LONGEST_TEXT = 200
_LONGEST_QUOTE = 2000
_FENCED = re.compile(r"^[ \t]*(```|~~~)[\w-]*[ \t]*\r?\n(.*?)(?:^[ \t]*\1|\Z)", re.M | re.S)
_BRACED = re.compile(r'\{\s*"(?:utility|filings|\$schema)"')
_NO_DRAFT = "holds no draft; write JSON or YAML with a list under `filings`, as `tariffs draft DOC` prints it"
_CUT_OFF = "is cut off before the draft ends; ask for the rest, or draft fewer pages with --pages"


class _Contents(Record, frozen=True):
    filings: tuple[Filing, ...]
    utility: Text | None = None


class Draft(NamedTuple):
    """A reading that has not been checked. `quotes` has each figure's, by its trail of keys from the top.

    `keys` has those that each filing gives, and `not_taken` those that were left out, since they hold no figure.
    """

    utility: str | None
    filings: tuple[Filing, ...]
    quotes: dict[Trail, str]
    keys: list[frozenset[str]]
    not_taken: tuple[str, ...]


def parse_draft(raw: bytes, path: str) -> Draft:
    """Return the draft in a file or reply. Raises TariffError with the line of each mistake in it."""
    raw = _without_chat(text_of(raw, path), path).encode()
    data = plain_values(raw, path)
    if not isinstance(data, dict) or "filings" not in data:
        raise TariffError(_NO_DRAFT, path, 1)
    data.pop("$schema", None)
    filings = data["filings"] if isinstance(data["filings"], list) else []
    cleaner = _DraftCleaner()
    cleaner.clean(data, ())
    if cleaner.mistakes:
        lines = Lines(raw, path)
        raise _invalid(path, [Problem("schema", lines.of(trail), text) for trail, text in cleaner.mistakes])
    if cleaner.figures > MOST_FIGURES:
        raise TariffError(f"holds over {MOST_FIGURES:,} figures; draft the document in parts, with --pages", path)
    keys = [frozenset(k for k, v in filing.items() if v is not None) for filing in filings if isinstance(filing, dict)]
    try:
        contents = to_record(data, _Contents, raw, path)
    except InvalidFileError as error:
        raise _invalid(path, error.problems) from None
    return Draft(contents.utility, contents.filings, cleaner.quotes, keys, tuple(cleaner.not_taken))


class InvalidDraftError(TariffError):
    """A draft that cannot be loaded, with everything that is wrong in it."""

    problems: list[Problem]


def _invalid(path: str, problems: list[Problem]) -> InvalidDraftError:
    more = "".join(f"; line {problem.line}: {problem.message}" for problem in problems[1:3])
    more += f"; and {len(problems) - 3} more" if len(problems) > 3 else ""
    error = InvalidDraftError(problems[0].message + more, path, problems[0].line)
    error.problems = problems
    return error


def _without_chat(text: str, path: str) -> str:
    """Return the draft alone, on the lines where it stood, so that errors name the reply's own lines."""
    start, end = 0, len(text)
    if fenced := [found for found in _FENCED.finditer(text) if "filings" in found[2]]:
        start, end = fenced[-1].span(2)
    if (braced := _BRACED.search(text, start, end)) and not re.search(r"^filings:", text[start:end], re.M):
        start, end = braced.start(), _closing_brace(text, braced.start(), path)
        return "\n" * text.count("\n", 0, start) + text[start:end].replace("\t", " ")
    if "filings" not in text:
        raise TariffError(_NO_DRAFT, path, 1)
    return "\n" * text.count("\n", 0, start) + text[start:end]


def _closing_brace(text: str, start: int, path: str) -> int:
    """Return the index after the brace that closes the one at `start`, or raise TariffError if none does."""
    depth = 0
    for token in re.compile(r'"(?:[^"\\\n]|\\.)*+"|[{}]').finditer(text, start):
        depth += {"{": 1, "}": -1}.get(token[0], 0)
        if depth == 0:
            return token.end()
    raise TariffError(_CUT_OFF, path, text.rstrip().count("\n") + 1)


class _DraftCleaner:
    """Removes from a draft's plain values all that a filing's record does not hold, and keeps the quotes."""

    def __init__(self) -> None:
        self.quotes: dict[Trail, str] = {}
        self.not_taken: dict[str, None] = {}
        self.mistakes: list[tuple[Trail, str]] = []
        self.figures = 0

    def clean(self, value: Any, trail: Trail) -> None:
        if isinstance(value, dict):
            self._clean_mapping(value, trail)
        elif isinstance(value, list):
            for n, item in enumerate(value):
                self.clean(item, (*trail, n))
        elif isinstance(value, str) and (len(value) > LONGEST_TEXT or not " ".join(value.split()).isprintable()):
            self.mistakes.append((trail, f"this is no name or figure; write at most {LONGEST_TEXT} plain characters"))

    def _clean_mapping(self, mapping: dict[str, Any], trail: Trail) -> None:
        """Take out a figure's quote and the keys that are not taken, and note any key that a draft may not hold."""
        is_filing = len(trail) == 2 and trail[0] == "filings"
        if len(trail) > 2 and trail[-2] in QUOTED:
            self.figures += 1
            self._take_quote(mapping.pop("quote", None), trail)
            if trail[-2] == "unresolved" and not mapping.get("amount"):
                mapping["amount"] = "?"  # a rate may be named and not printed, as on a page that is cut off
        for key in list(mapping):
            if key in RESERVED or (is_filing and key == "id"):
                self.mistakes.append(((*trail, key), f"a draft only proposes, so it may not hold `{key}`; remove it"))
            elif key in NOT_TAKEN:
                if mapping.pop(key) and key not in ("basis", "note"):
                    self.not_taken[key] = None
            elif mapping[key] == "" or (key == "quote" and trail):
                del mapping[key]  # an empty text says nothing, and only a figure is located
            else:
                self.clean(mapping[key], (*trail, key))
        if is_filing:
            mapping["id"] = "unset"

    def _take_quote(self, quote: Any, trail: Trail) -> None:
        if isinstance(quote, str) and len(quote) <= _LONGEST_QUOTE:
            self.quotes[trail] = quote
        elif quote is not None:
            self.mistakes.append(((*trail, "quote"), "`quote` must be text: a line or two that print the amount"))
