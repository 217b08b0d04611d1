"""Reads whom a whole schedule is for: its classes, areas, cities and divisions, and the schedules that it applies to.

They come from its ID, its title and the sentences on its applicability. `base_scope` and `rider_scope` are the two ways
in. The limits of a single price are read in `limits/`.
"""

import re
from typing import NamedTuple

from ....model import Area, CustomerClass, Role
from ....model.labels import folded
from ...company import is_letterhead, without_company
from ...layout.flow import SENTENCE_END, Flow
from ...layout.tables import has_figure
from ...layout.titles import is_title_case
from ...vocabulary.customers import (
    AMENDS_SCHEDULES,
    APPLICABILITY,
    AREA_ABBREVIATIONS,
    CLASS_ABBREVIATIONS,
    CLASSES,
    CUT_SHORT,
    EXCLUDING,
    GENERAL_CLASS,
    ON_EVERY_BILL,
    VARIANT,
)
from ...vocabulary.headings import NOT_A_TITLE, RIDER_NOUN, ROLES, SECTION
from ...vocabulary.limits import OFFER
from ...vocabulary.payers import CITY_IN_TITLE, CODE, CODES_FOLLOW, EXEMPTION, EXEMPTS, LEAVES_OUT
from ..limits.city_limits import cities_named
from ..phrases.places import cities_in, divisions_in, heading_of_cities, listed_cities, schedules_in, served_cities
from ..phrases.qualifiers import areas_in, classes_in

NOT_RESIDENTIAL: tuple[CustomerClass, ...] = ("commercial", "industrial", "public_authority")
_LONGEST_TITLE = 70
_OPENING = 2500
_FIRST_SENTENCE_REACH = 200
_SHORT_HEADING = 30
_TITLE_REACH = 400
_TITLE_LINES = 4
_HEADING_REACH = 600
_HEADING_LINES = 7
_LONGEST_CODE = 20
_NOT_ITS_NAME = re.compile(
    r"^(?i:rate schedule|rider|schedule)(?i: No\.)?:? [A-Z\d-]{1,8}(?=$| ?[-\u2014:,] )|^(?i:rider)\b"
    r"|(?i: rider| rate schedule)\b.{0,80}|\([^()]{1,20}\)$"
)
_NOT_APPLICABLE = re.compile(r"\bnot (?:be )?a[pv]")
_NAMES_A_RIDER = re.compile(r"\b(?:[Ff]ranchise|Rider [A-Z]{2}|[Tt]ax)")
_RIDER_APPLIES = re.compile(
    r"(?:[A-Za-z]{5,15}: )?(?:(?:This|The|Rider) (?:[\w()-]{2,14},? ){1,8}(?:applies|is applicable|"
    r"(?:shall|will) apply)|Applicable|Applies) (?:only )?to\b"
)
_ABOUT_ONE_PRICE = re.compile(
    r"(?i)^(?:this|the) (?:\w{2,12} ){0,3}(?:surcharge|fee|credit)\b"
    r"|\bpressure base|\bpsia\b"
)
_END_OF_HEADING = re.compile(r"(?i)\$|\b(?:applica|availab)")
_CLASSES_ALONE = re.compile(
    r"(?i)(?:\W{1,3}|for|to|and|or|residential|commercial|industrial|public authority|transportation"
    r"|customers|service){1,20}"
)
_RATE_CASE = re.compile(r"\bRATE (?:CASE|RELIEF)\b")
_EXCEPTION = re.compile(rf"(?:{EXEMPTS.pattern})(?: a city[^,]{{0,200}}|.{{0,400}})", re.I)
_CAPITALS = re.compile(r"\b[A-Z][^a-z]{8,400}(?![a-z])")
_NAMES_PAYERS = re.compile(r"(?i)\b(?:consumers?|service|class(?:es)?|schedules|bills|sales|accounts)\b")


class ScheduleScope(NamedTuple):
    """Whom a schedule is for. An empty field means no limit of that sort. The fields are those of Schedule."""

    classes: tuple[CustomerClass, ...] = ()
    areas: tuple[Area, ...] = ()
    territory: tuple[str, ...] = ()
    divisions: tuple[str, ...] = ()
    applies_to: tuple[str, ...] = ()
    variant: str | None = None


def title_of(flow: Flow) -> str:
    """Return the short lines, or the words in capitals, that a schedule opens with, or an empty string."""
    title = []
    for paragraph in _title_lines(flow):
        is_sentence = paragraph.endswith(".") and not (paragraph.isupper() or is_letterhead(paragraph))
        if len(paragraph) > _LONGEST_TITLE or "$" in paragraph or is_sentence:
            capitals = re.match(r"[^a-z$:]{6,90}(?![a-z])", paragraph)
            title.append(capitals[0] if capitals else "")
            break
        title.append(paragraph)
    return " ".join(title).replace("\t", " ")


def named_role(text: str) -> Role | None:
    """Return the sort of rider that the text names, such as "rate_case", or None if it names none."""
    return next((role for role, pattern in ROLES if pattern.search(text)), None)


def _applicability(flow: Flow, *, is_rider: bool = False) -> list[str]:
    """Return the sentences near the top that say whom a schedule is for, each cut off before any exception."""
    sentences = [part.replace("\t", " ") for part in SENTENCE_END.split(flow.text[:_OPENING]) if part]
    return [
        EXCLUDING.split(sentence)[0]
        for before, sentence in zip(["", *sentences], sentences, strict=False)
        if _is_about_customers(sentence, before, is_rider) and not _is_about_others(sentence, is_rider)
    ]


def _is_about_customers(sentence: str, before: str, is_rider: bool) -> bool:
    """Return whether the sentence, or the short heading `before` it, speaks of applicability."""
    if APPLICABILITY.search(sentence):
        return True
    if is_rider and "$" in sentence:
        return False  # a row of prices tells only who pays that price
    return len(before) < _SHORT_HEADING and APPLICABILITY.search(before) is not None


def _is_about_others(sentence: str, is_rider: bool) -> bool:
    """Return whether the sentence is about another rider, one price, or those who do not pay.

    A rider may name itself.
    """
    if _NOT_APPLICABLE.search(sentence) or (not is_rider and _ABOUT_ONE_PRICE.search(sentence)):
        return True
    names_itself = is_rider and _RIDER_APPLIES.match(sentence)
    return _NAMES_A_RIDER.search(sentence) is not None and not names_itself


def base_scope(name: str, flow: Flow, utility: str) -> ScheduleScope:
    """Return whom a base schedule is for."""
    title, capitals = title_of(flow), _heading_in_capitals(flow)
    sentences = _applicability(flow) or [_first_sentence(flow)]
    classes, areas = _base_classes(name, title, capitals, sentences), _base_areas(name, title, sentences)
    areas = areas or areas_in(heading_of_cities(flow.text))
    if classes == ("commercial",) and GENERAL_CLASS.search(f"{name} {title} {capitals}"):
        classes = _meant_by_general_title(flow)
    meters = re.search(r"\b(primary|secondary) meters?\b", flow.flat[:_OPENING], re.I)
    variant = VARIANT.search(f"{name} {title}") or VARIANT.search(capitals) or meters
    cities, divisions = _places(flow, sentences, utility)
    return ScheduleScope(classes, areas, cities, divisions, variant=variant[1].lower() if variant else None)


def _heading_in_capitals(flow: Flow) -> str:
    """Return the words in capitals above its applicability, where a letterhead may push the title down."""
    heading, *rest = _END_OF_HEADING.split(flow.text[:_HEADING_REACH], maxsplit=1)
    return " ".join(" ".join(_CAPITALS.findall(heading)).split()) if rest else ""


def _first_sentence(flow: Flow) -> str:
    before_prices = flow.text[:_FIRST_SENTENCE_REACH].partition("$")[0]
    return SENTENCE_END.split(before_prices)[0]


def _base_classes(name: str, title: str, capitals: str, sentences: list[str]) -> tuple[CustomerClass, ...]:
    """Return the classes of the first that names any: its ID, its title, its applicability or its heading."""
    abbreviated = tuple(found for found, pattern in CLASS_ABBREVIATIONS if pattern.search(name))
    titled = () if CUT_SHORT.search(title) else classes_in(title)
    stated = next(filter(None, map(classes_in, sentences[:2])), ())
    headed = () if CUT_SHORT.search(capitals) else classes_in(capitals)
    return classes_in(name) or abbreviated or titled or stated or headed


def _meant_by_general_title(flow: Flow) -> tuple[CustomerClass, ...]:
    """Return the classes that the applicability names under a title such as `Non-Residential`."""
    sentences = (part for part in SENTENCE_END.split(flow.text[:_OPENING]) if APPLICABILITY.search(part))
    stated = classes_in(_EXCEPTION.sub("", next((part for part in sentences if classes_in(part)), "")))
    return tuple(name for name in NOT_RESIDENTIAL if name in (*stated, "commercial"))


def _base_areas(name: str, title: str, sentences: list[str]) -> tuple[Area, ...]:
    """Return the areas of the first that names any: its ID, its title or its applicability."""
    abbreviated: tuple[Area, ...] = tuple(area for area, pattern in AREA_ABBREVIATIONS if pattern.search(name))
    return areas_in(name) or abbreviated or areas_in(title) or areas_in(" ".join(sentences))


def _places(flow: Flow, sentences: list[str], utility: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Return the schedule's cities and its divisions. A letterhead names no rate area."""
    said = " . ".join(map(without_company, sentences))
    top_lines = flow.text[:_HEADING_REACH].split("\n")[:_HEADING_LINES]
    heading = [without_company(line) for line in top_lines if _is_heading(line)]
    cities = listed_cities(flow.text) or cities_in(said, utility)
    if set(served := served_cities(flow.text[:_OPENING])) > set(cities):
        cities = served
    divisions = divisions_in(said) or divisions_in("\n".join(heading))
    return cities, tuple(name for name in divisions if not _is_the_company(name, utility))


def _is_the_company(name: str, utility: str) -> bool:
    """Return whether a division's name is only the company's, as in `Sotol's service area` with or without the
    apostrophe.
    """
    return f"{folded(utility)} ".startswith((f"{folded(name)} ", f"{folded(name).removesuffix('s')} "))


def _is_heading(line: str) -> bool:
    return is_title_case(line) and not NOT_A_TITLE.search(line) and not re.search(r"\d\.\d", line)


def named_schedules(name: str, flow: Flow) -> tuple[str, ...]:
    """Return the codes of the other schedules that a rider or an amendment says it is for, or none."""
    sentences = [part for part in SENTENCE_END.split(flow.text[:_OPENING]) if AMENDS_SCHEDULES.search(part)]
    said = " . ".join(
        EXCLUDING.split(sentence)[0] for sentence in (*_applicability(flow, is_rider=True)[:2], *sentences)
    )
    listed = CODES_FOLLOW.search(flow.flat[:_OPENING])
    codes = schedules_in(_RATE_CASE.sub("", said))
    if listed:
        leading_words = SENTENCE_END.split(listed.string[: listed.start()])[-1]
        if not EXEMPTS.search(leading_words):
            codes = tuple(CODE.findall(listed[1]))
    return tuple(code for code in codes if code not in (name.split()[-1], name.removesuffix("-Rider")))


def name_of_rider(name: str, flow: Flow) -> str:
    """Return the rider's title without its code, such as `Income tax credit`, or else `name`, which is its ID."""
    if len(name) > _LONGEST_CODE:
        return name
    for line in filter(_is_heading, _title_lines(flow)):
        title = _NOT_ITS_NAME.sub("", without_company(line.split("\t")[-1])).strip(" ,:-\u2014")
        if RIDER_NOUN.search(line) and len(title.split()) > 1 and not SECTION.match(title) and ":" not in title:
            return title.capitalize()
    return name


def rider_scope(name: str, flow: Flow, utility: str) -> ScheduleScope:
    """Return whom a rider is for. An empty scope means that it names nobody in particular."""
    applicability, schedules = _applicability(flow, is_rider=True), named_schedules(name, flow)
    sentences = [sentence for sentence in applicability if re.search(r"\bcustomers?\b", sentence, re.I)][:2]
    areas = areas_in(" ".join(sentences))
    if not (sentences or schedules):
        sentences = [text for text in applicability[:2] if _RIDER_APPLIES.match(text) and _NAMES_PAYERS.search(text)]
    classes = next(filter(None, map(classes_in, sentences)), ())
    if "commercial" in classes and GENERAL_CLASS.search(" ".join(sentences)):
        classes = tuple(name for name, _ in CLASSES if name in (*classes, *NOT_RESIDENTIAL))
    if not classes:
        classes = _classes_not_exempt(flow)
    cities, divisions = _places(flow, applicability[:3], utility)
    if not cities and (titled := CITY_IN_TITLE.search(rider_title_line(flow))):
        cities = cities_named(_in_title_case(titled[1])) if titled[0] in title_of(flow) else ()
    return ScheduleScope(classes, areas if len(areas) == 1 else (), cities, divisions, schedules)


def _classes_not_exempt(flow: Flow) -> tuple[CustomerClass, ...]:
    """Return the other classes where a rider leaves out whole classes and nothing else, or else an empty tuple."""
    words = left_out(flow)
    exempt = classes_in(words) if _CLASSES_ALONE.fullmatch(words) else ()
    return tuple(name for name, _ in CLASSES if name not in exempt) if exempt else ()


def rider_title_line(flow: Flow) -> str:
    """Return the line that a rider opens with, which may run on past its title."""
    return flow.text[:_TITLE_REACH].partition("\n")[0]


def _in_title_case(words: str) -> str:
    return words.title().replace(" And ", " and ").replace(" Of ", " of ")


def left_out(flow: Flow) -> str:
    """Return the words that say who does not pay a rider, after its `except` or in a sentence of their own, if any."""
    sentences = [part for part in SENTENCE_END.split(flow.text[:_OPENING]) if "$" not in part]
    excepted = (
        rest for part in sentences if APPLICABILITY.search(part) for rest in LEAVES_OUT.split(part, maxsplit=1)[1:]
    )
    # Classes that are exempt below a price are taken out of that price.
    above = flow.text[:_OPENING].partition("$")[0]
    exempt = (_exempt_in(part, or_classes=part in above) for part in sentences)
    return " . ".join((*excepted, *filter(None, exempt)))


def _exempt_in(sentence: str, *, or_classes: bool) -> str | None:
    """Return the words for the cities, area or whole classes that a sentence exempts, or None if it exempts none."""
    found = EXEMPTION.search(sentence)
    if found is None:
        return None
    words = found[1] or f" {found[2].replace('Customers', 'customers')}"
    names_places = cities_named(f"only{words}") or areas_in(words)
    return words if names_places or (or_classes and _CLASSES_ALONE.fullmatch(words)) else None


def unclear_payers(flow: Flow) -> str | None:
    """Return why not all whom a rider names may pay it, or None if they do."""
    text = " ".join(_applicability(flow, is_rider=True)[:2])
    is_offer = OFFER.search(text) or re.search(r"(?i)\b(?:is|be) available (?:only )?(?:to|for)\b", text)
    return "its rider may be optional" if is_offer else None


def leaves_out_places(flow: Flow) -> bool:
    """Return whether a rider's `except` names a city or an area."""
    exempt = left_out(flow)
    return bool(cities_named(f"only in{exempt} ; {exempt} ; except{exempt}") or areas_in(exempt))


def rider_doubt(flow: Flow, codes: frozenset[str], scope: ScheduleScope, *, names_customers: bool) -> str | None:
    """Return why a rider's prices cannot go on the bills of all the customers in its scope, or None if they can.

    `codes` are those of the book's base schedules.
    """
    text = " ".join(_applicability(flow, is_rider=True)[:2])
    if doubt := unclear_payers(flow):
        return doubt
    named = _possible_codes(text) & codes
    names_only_some = named != codes and not named <= set(scope.applies_to)
    if names_only_some or _words_heading_rows(flow) & codes:
        return "its rider applies to some rate schedules only"
    is_for_all = named or names_customers or len(codes) < 2 or ON_EVERY_BILL.search(flow.flat)
    return None if is_for_all else "which customers pay it cannot be told"


def _possible_codes(text: str) -> set[str]:
    """Return every word that could be a code, if the text speaks of schedules or rates at all."""
    if not re.search(r"(?i)\b(?:schedule|rate)s?\b", text):
        return set()
    return set(re.findall(r"[A-Z\d][A-Z\d-]{0,11}\b", text))


def _words_heading_rows(flow: Flow) -> set[str]:
    return {word for row in flow.rows if has_figure(row) for word in re.findall(r"[A-Z\d][\w-]{1,11}", row.cells[0])}


def _title_lines(flow: Flow) -> list[str]:
    return flow.text[:_TITLE_REACH].split("\n")[:_TITLE_LINES]
