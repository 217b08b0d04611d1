"""Limits a price to those who pay it, where that is said in an exception, the next sentence or a rider's footer.

"This surcharge does not apply to industrial customers" leaves the other classes paying. It also works out which classes
a general name such as "non-residential" stands for.
"""

from ....model import CustomerClass
from ...layout.flow import SENTENCE_END, Flow
from ...vocabulary.customers import CLASSES, GENERAL_CLASS
from ...vocabulary.payers import ABOUT_LAST_PRICE, CONDITION, EXEMPTS, FOOTER_LIMIT, LEAVES_OUT, SOME_CUSTOMERS
from ..applicability.scope import NOT_RESIDENTIAL, ScheduleScope
from ..phrases.limit_types import Limits
from ..phrases.qualifiers import area_in, classes_in
from ..readings.own_limits import governing_words
from ..readings.reading import Reading
from .city_limits import cities_named
from .exemptions import without_exempt_groups

_BASE_RATES = ("customer_charge", "volumetric", "minimum_bill")
_LONGEST_QUOTE = 80
_HEADING = 600


def limit_by_context(readings: list[Reading], flow: Flow, scope: ScheduleScope, *, is_base: bool) -> None:
    """Use the limits that an exception, the next sentence or a rider's footer sets, or else doubt the price."""
    footers = [] if is_base else [without_exempt_groups(footer) for footer in _footers(flow)]
    following = ""
    later: Reading | None = None
    for reading in reversed(readings):
        statement = reading.statement
        is_in_its_list = later is not None and later.meaning == reading.meaning and not later.statement.headings
        if statement.runs_on:
            following = following if is_in_its_list else ""
        elif not is_in_its_list or ABOUT_LAST_PRICE.search(statement.next_sentence):
            following = statement.next_sentence
        if reading.meaning not in (None, "fee", "late_fee") and not reading.non_rate:
            _doubt_exception(reading)
            _doubt_condition(reading)
            if "$" not in following and ABOUT_LAST_PRICE.search(following):
                _limit_by_sentence(reading, following if is_base else without_exempt_groups(following), scope)
            for footer in footers:
                _limit_by_sentence(reading, footer, scope)
        later = reading


def _footers(flow: Flow) -> list[str]:
    """Return the sentences below the last amount that keep a rider to some customers."""
    below = SENTENCE_END.split(flow.text.rpartition("$")[2])[1:]
    exclusive = (text for text in below if ("only" in text.lower() or EXEMPTS.search(text)) and _payers_in(text))
    return [text for text in exclusive if FOOTER_LIMIT.search(text) or ABOUT_LAST_PRICE.search(text)]


def _payers_in(words: str) -> Limits:
    """Return the classes, area and cities that the words name, which may be none."""
    found = Limits()
    if classes := classes_in(words):
        found["classes"] = classes
    if area := area_in(words):
        found["area"] = area
    if cities := cities_named(words):
        found["territory"] = cities
    return found


def _doubt_exception(reading: Reading) -> None:
    """Doubt a price that leaves out some customers, and keep those from passing for its payers."""
    _, *excepted = LEAVES_OUT.split(governing_words(reading.statement), maxsplit=1)
    if excepted and _payers_in(excepted[0]) and not reading.for_other_cities:
        reading.limits.pop("classes", None)
        reading.limits.pop("area", None)
        reading.cast_doubt(f'it leaves out some customers: "{excepted[0].strip()[:_LONGEST_QUOTE]}"')


def _doubt_condition(reading: Reading) -> None:
    """Doubt a surcharge that is only for "customers who ...", unless that was read as a tier."""
    if reading.charge_kind not in _BASE_RATES and "tier" not in reading.limits:
        some = SOME_CUSTOMERS.search(governing_words(reading.statement))
        reading.cast_doubt(f'it holds only on a condition: "{some[0]}"' if some else None)


def _limit_by_sentence(reading: Reading, sentence: str, scope: ScheduleScope) -> None:
    """Limit the price to those whom the sentence names or leaves paying, or doubt it if that cannot be done."""
    payers = _payers_in(sentence)
    is_exclusive = "only" in sentence.lower() or "limited" in sentence
    if reading.charge_kind in _BASE_RATES and not is_exclusive:
        return
    if EXEMPTS.search(sentence):
        is_unread = bool(payers) and not _exempt_classes(reading, payers, sentence, scope)
    else:
        reading.limits = payers | reading.limits
        is_unread = is_exclusive and bool(CONDITION.search(sentence) or (not payers and "customers" in sentence))
    if is_unread:
        reading.cast_doubt(f'the next sentence limits it: "{sentence[:_LONGEST_QUOTE]}"')


def _exempt_classes(reading: Reading, exempt: Limits, sentence: str, scope: ScheduleScope) -> bool:
    """Take whole classes out of those who pay, and return whether that is all that the sentence says."""
    if exempt.keys() != {"classes"}:
        return False
    own = reading.limits.get("classes") or scope.classes or tuple(name for name, _ in CLASSES)
    rest = tuple(name for name in own if name not in exempt["classes"])
    if rest == own:
        return True
    if not rest or CONDITION.search(sentence) or GENERAL_CLASS.search(sentence) or LEAVES_OUT.search(sentence):
        return False
    reading.limits["classes"] = rest
    return True


def widen_general_classes(readings: list[Reading], flow: Flow, scope: ScheduleScope, *, is_base: bool) -> None:
    """Give a price for `non-residential` or `general service` to each such class that has no price of its own."""
    groups = {reading.limits.get("classes") for reading in readings if reading.meaning} - {None}
    titled = len(groups) == 1 and GENERAL_CLASS.search(flow.flat[:_HEADING]) is not None
    general = [reading for reading in readings if reading.meaning != "fee" and _is_general(reading, titled)]
    for reading in general:
        others = (other for other in readings if other.charge_kind == reading.charge_kind and other not in general)
        priced = {name for other in others for name in other.limits.get("classes", ())}
        served: tuple[CustomerClass, ...] = scope.classes or (() if is_base else NOT_RESIDENTIAL)
        added = (name for name in served if name in NOT_RESIDENTIAL and name not in priced)
        reading.limits["classes"] = tuple(dict.fromkeys((*reading.limits["classes"], *added)))


def _is_general(reading: Reading, under_general_title: bool) -> bool:
    """Return whether the price was read as commercial only from a general name, such as `non-residential`."""
    if "commercial" not in reading.limits.get("classes", ()):
        return False
    is_named_apart = "commercial" in classes_in(GENERAL_CLASS.sub("", reading.words))
    return not is_named_apart and (under_general_title or GENERAL_CLASS.search(reading.words) is not None)
