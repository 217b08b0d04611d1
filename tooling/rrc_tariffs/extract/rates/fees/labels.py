"""Makes the label that tells one price of a service charge from its others, such as "after hours"."""

import re

from ...vocabulary.fees import HOURS
from ..readings.reading import Reading

_LONGEST_LABEL = 8
_TITLE = r"[A-Z][\w/&'-]{0,25}(?: (?:[A-Z][\w/&'-]{0,25}|[&-]|of|per|for|and)){0,9}"
_LABELLED = re.compile(rf"({_TITLE}):")
_CLOSING_TITLE = re.compile(r"(?:^|[a-z.:] |(?<=Deposit) |(?<=Fee) )((?:[A-Z][a-z]{2,20} ){1,3})$")
_ITEM_START = re.compile(r"(?<![\w(])(?!Company|Customer\b|Actual|Section)[A-Z][a-z][\w-]{0,20}(?=,? [a-z]|,? ?$)")
_CONDITION = re.compile(r" (?:for|during|after|if) [^.,;]{3,60}")
_LAST_PRICE_TAIL = re.compile(r"\W{0,2}(?:(?:per|first|each) [\w-]{1,12}\W{0,2})?(?:plus \w{1,12})?")
_LOOSE_ENDS = re.compile(
    r"^(?:is|[b-h]) |(?: (?:associated|or|for|of|to|due|by|with|at|and|the|an?|as|requested|customers'))+$"
)


def label_in_schedule(reading: Reading) -> str | None:
    """Return the classes and hours of a fee that a schedule names in passing, or None if it names neither."""
    statement = reading.statement
    classes = " and ".join(reading.limits.get("classes", ())).replace("_", " ")
    # Words that open a sentence hold for each of its amounts, and words that follow an amount only for that one.
    opening = statement.sentence.partition("$")[0]
    trails = not HOURS.search(opening)
    hours = HOURS.findall(statement.after.partition("$")[0] if trails else statement.lead) or HOURS.findall(opening)
    return ", ".join(filter(None, (classes, " or ".join(hours).lower()))) or None


def each_has_label(befores: list[str]) -> bool:
    """Return whether the words before each amount end in a title, or are an item of a list."""
    if all(re.search(r"\b[A-Z][a-z]{2,20}:? $", before) for before in befores):
        return True
    return all(re.search(r"[,:] $", before) and _ITEM_START.search(before) for before in befores)


def price_label(before: str, after: str) -> str:
    """Return a few words from around the amount, the same however the lines were wrapped, or else "standard"."""
    if tail := _LAST_PRICE_TAIL.match(before):
        before = before[tail.end() :]
    words = [word for word in re.sub(r"[^\w/&'\s-]", " ", _naming_words(before, after)).split() if word != "-"]
    if len(words) > _LONGEST_LABEL and words[0] == "When":
        words = words[-_LONGEST_LABEL:]
    return _LOOSE_ENDS.sub("", " ".join(words[:_LONGEST_LABEL])) or "standard"


def _naming_words(before: str, after: str) -> str:
    """Return the words that best name a price: a condition after it, or else a title or list item before it."""
    titles = _LABELLED.findall(before)
    starts = [found.start() for found in _ITEM_START.finditer(before)]
    if not starts and not titles and (condition := _CONDITION.match(after)):
        return re.sub(r" (?:and|or) ?$", "", condition[0])
    if closing := _CLOSING_TITLE.search(before.replace(": ", " ")):
        return re.sub(r"^.*\b(?:Deposit|Fee) (?=\w)", "", closing[1])
    if titles:
        return str(titles[-1])
    return before[starts[-1] :] if starts else before
