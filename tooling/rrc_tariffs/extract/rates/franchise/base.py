"""Reads which lines of a bill a franchise percentage is taken of, which is called its base.

A wrong base changes a bill unseen, and an unknown one flags it. So a clause counts only if every word of it is known.
"""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Literal

from ....model import Kind
from ...vocabulary.franchise import (
    BESIDE_THE_BASE,
    CLOSES_BASE,
    LEFT_OUT_OF_BASE,
    MONEY,
    NAMES_A_PART,
    NARROWS,
    OPENS_BASE,
    OTHER_SUBJECT,
    RAISES_BILL,
    WORD,
)

Base = tuple[Literal[Kind, "gas_cost"], ...]

UNKNOWN: Base = ()
_RIDERS: Base = ("rate_case_surcharge", "rate_relief", "pipeline_safety_fee", "other")
EVERY_LINE: Base = ("gas_cost", "volumetric", "customer_charge", "minimum_bill", *_RIDERS)
_LINES: dict[str, Base] = {
    "gas_cost": ("gas_cost",),
    "volumetric": ("volumetric",),
    "customer_charge": ("customer_charge",),
    "base_rates": ("volumetric", "customer_charge", "minimum_bill"),
}
_CONNECTIVES = ("including", "excluding", "net_of")
_LONGEST_CLAUSE = 600


def base_in(sentences: Iterable[str]) -> Base | None:
    """Return the base that the sentences agree on, UNKNOWN if any is in doubt, or None if they speak of none."""
    own = [sentence.replace("`", "'") for sentence in sentences if not OTHER_SUBJECT.search(sentence)]
    bases = {base for sentence in own for base in _bases_of_sentence(sentence)}
    if bases:
        return bases.pop() if len(bases) == 1 else UNKNOWN
    return EVERY_LINE if any(map(RAISES_BILL.search, own)) else None


def _bases_of_sentence(sentence: str) -> Iterator[Base]:
    """Yield the base of each clause, and UNKNOWN if the words around the clauses may bear on it."""
    rest, done = [], 0
    for opening in OPENS_BASE.finditer(sentence):
        text = CLOSES_BASE.split(sentence[opening.end() : opening.end() + _LONGEST_CLAUSE], maxsplit=1)[0]
        clause = OPENS_BASE.split(text, maxsplit=1)[0]
        if opening["taken"] or MONEY.search(clause) or NAMES_A_PART.search(clause):
            yield _base_of_clause(clause)
            rest.append(sentence[done : opening.start()])
            done = opening.end() + len(clause)
    around = " ".join((*rest, sentence[done:]))
    leaves_out = NARROWS.search(around) and (rest or MONEY.search(around))
    if leaves_out or NAMES_A_PART.search(around) or LEFT_OUT_OF_BASE.search(around):
        yield UNKNOWN


def _base_of_clause(clause: str) -> Base:
    """Return the lines of a list such as `all charges, including gas cost, before taxes`."""
    (_, head), *qualifications = _lists_in(clause)
    lines = _lines_of_list(head)
    for connective, words in qualifications:
        if connective == "including":
            # Whatever it names is in the whole bill already, but may be missing from a list.
            if "whole" not in head or "narrows" in words:
                return UNKNOWN
            continue
        named = set(words) - {"and", "unbilled"}
        if connective == "net_of" and named <= {"credits"}:
            if named and "other" not in lines:
                return UNKNOWN
        elif connective == "excluding" and named <= _LINES.keys():
            lines -= {line for word in named for line in _LINES[word]}
        else:
            return UNKNOWN
    return tuple(line for line in EVERY_LINE if line in lines)


def _lists_in(clause: str) -> list[tuple[str, list[str]]]:
    """Return the sorts of a clause's words, cut into lists at `including`, `excluding` and the like."""
    lists: list[tuple[str, list[str]]] = [("", [])]
    for found in WORD.finditer(BESIDE_THE_BASE.sub("", clause)):
        word = found.lastgroup or ("narrows" if NARROWS.search(found[0]) else "strange")
        if word in _CONNECTIVES:
            lists.append((word, []))
        elif word == "plus":
            # After "excluding", it may add to what is left out or to what is kept.
            lists[-1][1].append("and" if len(lists) == 1 else "strange")
        elif word != "filler":
            lists[-1][1].append("and" if word == "comma" else word)
    return lists


def _lines_of_list(words: list[str]) -> set[str]:
    """Return the lines that a list names, or none unless it is only known items with `and` between them."""
    items = set(words) - {"and"}
    is_list = all("and" in pair for pair in pairwise(words))
    if not is_list or not items <= {*_LINES, "whole", "riders", "credits"}:
        return set()
    if "whole" in items:
        return set(EVERY_LINE)
    lines: set[str] = {line for item in items for line in _LINES.get(item, ())}
    if "riders" not in items:
        return set() if "credits" in items else lines
    if "gas_cost" not in items:
        return set()  # the cost of gas is often a rider itself
    return set(EVERY_LINE) if {"volumetric", "customer_charge"} <= lines else lines.union(_RIDERS)
