"""What a schedule is for: its role, and the classes, areas and places that it serves."""

import re
from typing import NamedTuple

from ...model import Area, CustomerClass, Role
from ..layout.flow import SENTENCE_END, Flow
from ..layout.tables import has_figure
from ..vocabulary.customers import (
    APPLICABILITY,
    AREA_ABBREVIATIONS,
    CLASS_ABBREVIATIONS,
    CUT_SHORT,
    EXCLUDING,
    ON_EVERY_BILL,
    VARIANT,
)
from ..vocabulary.headings import ROLES
from ..vocabulary.limits import OFFER
from .qualifiers import areas_in, classes_in

_LONGEST_TITLE = 70
_OPENING = 2500
_WORD = r"[A-Z][a-z][A-Za-z'-]{0,20}"
_NAME = rf"(?:(?:St|Mt|Ft)\. )?{_WORD}(?: (?!Environs|Texas|Monthly|Customer|Rate|The){_WORD}){{0,2}}"
_LIST = rf"{_NAME}(?: environs)?(?:(?:,? and|,) {_NAME}(?: environs)?){{0,300}}"
_PLACES = re.compile(
    rf"\b(?:[Cc]it(?:y|ies)|[Tt]owns?|[Vv]illage|[Mm]unicipalit(?:y|ies)|[Ee]nvirons|areas|limits)"
    rf" of:? (?!Cit|Town)({_LIST})"
)
_DIVISION = re.compile(r"\b(?i:the) ((?:[A-Z][\w/-]{1,20} ){1,4})(?i:(division|service area))\b")
_NOT_PLACES = re.compile(r"(?i)(?:company|texas|the|commission|entire|incorporated|unincorporated|environs)(?:'?s)?$")


class Scope(NamedTuple):
    classes: tuple[CustomerClass, ...] = ()
    areas: tuple[Area, ...] = ()
    territory: tuple[str, ...] = ()
    variant: str | None = None


def title_of(flow: Flow) -> str:
    """The short lines, or the words in capitals, that a schedule opens with."""
    title = []
    for paragraph in flow.text[:400].split("\n")[:4]:
        if len(paragraph) > _LONGEST_TITLE or "$" in paragraph or (paragraph.endswith(".") and not paragraph.isupper()):
            capitals = re.match(r"[^a-z$:]{6,90}(?![a-z])", paragraph)
            title.append(capitals[0] if capitals else "")
            break
        title.append(paragraph)
    return " ".join(title).replace("\t", " ")


def named_role(text: str) -> Role | None:
    return next((role for role, pattern in ROLES if pattern.search(text)), None)


def _applicability(flow: Flow) -> list[str]:
    """The sentences near the top that say who a schedule is for."""
    text = flow.text[:_OPENING]
    sentences = [part.replace("\t", " ") for part in SENTENCE_END.split(text) if part]
    chosen = []
    for index, sentence in enumerate(sentences):
        under_heading = index and len(sentences[index - 1]) < 30 and APPLICABILITY.search(sentences[index - 1])
        about_something_else = re.search(r"\bnot (?:be )?a[pv]|\b(?:[Ff]ranchise|Rider [A-Z]{2}|[Tt]ax)", sentence)
        if (under_heading or APPLICABILITY.search(sentence)) and not about_something_else:
            chosen.append(EXCLUDING.split(sentence)[0])
    return chosen


def base_scope(name: str, flow: Flow, utility: str) -> Scope:
    title = title_of(flow)
    sentences = _applicability(flow) or [SENTENCE_END.split(flow.text[:200].partition("$")[0])[0]]
    abbreviated = tuple(found for found, pattern in CLASS_ABBREVIATIONS if pattern.search(name))
    named = (
        classes_in(name),
        abbreviated,
        classes_in("" if CUT_SHORT.search(title) else title),
        *map(classes_in, sentences[:2]),
    )
    classes = next(filter(None, named), ())
    coded: tuple[Area, ...] = tuple(area for area, pattern in AREA_ABBREVIATIONS if pattern.search(name))
    areas = areas_in(name) or coded or areas_in(title) or areas_in(" ".join(sentences))
    meters = re.search(r"\b(primary|secondary) meters?\b", flow.flat[:_OPENING], re.I)
    variant = VARIANT.search(f"{name} {title}") or meters
    return Scope(classes, areas, places_in(" . ".join(sentences), utility), variant[1].lower() if variant else None)


def rider_scope(flow: Flow) -> Scope:
    sentences = [sentence for sentence in _applicability(flow) if re.search(r"\bcustomers?\b", sentence, re.I)][:2]
    areas = areas_in(" ".join(sentences))
    classes = next(filter(None, map(classes_in, sentences)), ())
    return Scope(classes, areas if len(areas) == 1 else ())


def rider_doubt(flow: Flow, codes: frozenset[str], *, names_customers: bool) -> str | None:
    """Why a rider's prices cannot be put on the bills of all the customers in its scope."""
    text = " ".join(_applicability(flow)[:2])
    if OFFER.search(text) or re.search(r"(?i)\b(?:is|be) available (?:only )?(?:to|for)\b", text):
        return "its rider may be optional"
    named = (
        set(re.findall(r"[A-Z\d][A-Z\d-]{0,11}\b", text)) & codes
        if re.search(r"(?i)\b(?:schedule|rate)s?\b", text)
        else set()
    )
    in_rows = {word for row in flow.rows if has_figure(row) for word in re.findall(r"[A-Z\d][\w-]{1,11}", row.cells[0])}
    if (named and named != codes) or in_rows & codes:
        return "its rider applies to some rate schedules only"
    is_for_all = named or names_customers or len(codes) < 2 or ON_EVERY_BILL.search(flow.flat)
    return None if is_for_all else "which customers pay it cannot be told"


def places_in(text: str, utility: str) -> tuple[str, ...]:
    """The cities or the division named, other than the utility's own name."""
    cities = [
        re.sub(r" environs$", "", name)
        for found in _PLACES.finditer(text)
        for name in re.split(r",? and |, ", found[1])
    ]
    divisions = [f"{_cased(found[1].strip())} {found[2].title()}" for found in _DIVISION.finditer(text)]
    own = re.findall(r"[a-z]+", utility.lower())
    for names in (cities, divisions):
        if kept := {name for name in names if not _is_own(name, own)}:
            return tuple(sorted(kept))
    return ()


def _cased(name: str) -> str:
    return name.title() if name.isupper() else name


def _is_own(name: str, own: list[str]) -> bool:
    bare = re.sub(r" (?:Division|Service Area|City|County)$", "", name)
    words = re.findall(r"[a-z]+", bare.lower().removesuffix("'s"))
    same = [word in (other, f"{other}s") for word, other in zip(words, own, strict=False)]
    is_division = name.endswith("Division")
    return bool(_NOT_PLACES.match(bare)) or (bool(same) and all(same[:2]) and not is_division)
