"""The search index, which assets/search.js reads.

Each utility has one file, its piece, with its pages' names and its wording. The word lists, cut into shards by their
first letters, say which utilities use a word. So a search loads one shard a word, and then only the pieces that can
match.
"""

import json
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from ...history.utility_record import UtilityRecord
from ...model import Filing, Passage
from ...render.blocks import printable
from .. import addresses
from ..charts.rate_trend import day_text
from ..summaries.names import filing_name, former_names, passage_title
from .writer import Writer

_WORD = re.compile(r"[a-z0-9]+")
_ACCENTS = re.compile("[\u0300-\u036f]")
# Up to this many pairs of a word and a utility, a shard holds all the words of one initial; beyond it, of two.
_FEW_POSTINGS = 50_000


class Vocabulary(NamedTuple):
    """The words in one utility's piece, sorted and with a space between."""

    names: str = ""
    wording: str = ""


class _Page(NamedTuple):
    """A page that search can find. Its `address` is below the utility's own."""

    address: str
    title: str
    about: str


def write_piece(writer: Writer, record: UtilityRecord, passages: Mapping[str, Sequence[Passage]]) -> Vocabulary:
    """Write a utility's piece of the index, and return its words.

    `passages` are by filing. A paragraph is held once, however many filings print it.
    """
    filings = sorted(record.history.filings, key=lambda filing: filing.order, reverse=True)
    pages = [_utility_page(record), *(_filing_page(record, filing) for filing in filings)]
    paragraphs = _paragraphs([passages[filing.id] for filing in filings])
    piece = {"pages": pages, "paragraphs": [(printable(text), *found) for text, found in paragraphs.items()]}
    writer.file(f"{addresses.utility_page(record.folder)}search.json", _compact(piece))
    return Vocabulary(_words_of(f"{page.title} {page.about}" for page in pages), _words_of(paragraphs))


def _utility_page(record: UtilityRecord) -> _Page:
    facts: dict[str, Iterable[str]] = {
        "RRC company ID": filter(None, [record.utility.company_id]),
        "Formerly": former_names(record),
        "Places:": _places(filing for filing in record.history.filings if not filing.proposed),
    }
    return _Page("", printable(record.utility.name), _sentences(facts))


def _filing_page(record: UtilityRecord, filing: Filing) -> _Page:
    utility = record.folder
    address = addresses.filing_page(utility, filing.id).removeprefix(addresses.utility_page(utility))
    name = f"proposed {filing_name(filing)}" if filing.proposed else filing_name(filing)
    about = _sentences({"Dockets:": filing.dockets, "Places:": _places([filing])})
    when = day_text(filing.effective, record.today) if filing.effective else "undated"
    return _Page(address, printable(f"{name}, {when}"), about)


def _paragraphs(wordings: list[Sequence[Passage]]) -> dict[str, tuple[str, list[int]]]:
    """Return each distinct paragraph, with the title of its first passage and the numbers of its filings' pages."""
    found: dict[str, tuple[str, list[int]]] = {}
    for number, passages in enumerate(wordings, 1):
        for passage in passages:
            title = printable(passage_title(passage))
            for text in filter(None, passage.text.splitlines()):
                _, pages = found.setdefault(text, (title, []))
                if number not in pages[-1:]:
                    pages.append(number)
    return found


def write_search(writer: Writer, vocabularies: Mapping[str, Vocabulary]) -> None:
    """Write the word lists and the search page. `vocabularies` are by utility, in the order of the results."""
    postings: defaultdict[str, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for number, vocabulary in enumerate(vocabularies.values()):
        for field, words in enumerate(vocabulary):
            for word in words.split():
                postings[word][field].append(number)
    is_small = sum(len(names) + len(wording) for names, wording in postings.values()) <= _FEW_POSTINGS
    prefix = 1 if is_small else 2
    shards: defaultdict[str, list[object]] = defaultdict(list)
    for word in sorted(postings):
        shards[word[:prefix]].append((word, *postings[word]))
    for name, shard in shards.items():
        writer.file(f"search/words/{name}.json", _compact(shard))
    pieces = list(map(addresses.utility_page, vocabularies))
    writer.file("search/pieces.json", _compact({"prefix": prefix, "shards": list(shards), "pieces": pieces}))
    writer.page("search/", "search.html", "Search")


def _places(filings: Iterable[Filing]) -> list[str]:
    return sorted({place for f in filings for s in f.schedules for place in (*s.territory, *s.divisions)})


def _sentences(facts: Mapping[str, Iterable[str]]) -> str:
    listed = {label: "; ".join(values) for label, values in facts.items()}
    return printable(" ".join(f"{label} {values}." for label, values in listed.items() if values))


def _words_of(texts: Iterable[str]) -> str:
    """Return the distinct words of the texts, cut as `fold` in search.js cuts them."""
    plain = _ACCENTS.sub("", unicodedata.normalize("NFD", " ".join(texts))).lower()
    return " ".join(sorted(set(_WORD.findall(plain))))


def _compact(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"))
