"""Finds the amounts of money in a text, each with its exact value, its sign and the unit printed after it.

`$0.25 per Ccf`, `25 cents` and a bare `0.25` in a table's cell are all amounts. So is a damaged one such as `$1O.50`,
which is given no value, so that it reaches a person and is neither dropped nor guessed.
"""

import re
from bisect import bisect_right
from decimal import Decimal
from typing import NamedTuple

from ....model import Unit
from ....model.money import digits, is_sane, parse_amount
from ....model.units import usage_unit
from ...formats.markup import UNREADABLE, without_markup
from ...layout.flow import Flow
from ...nearby import text_after, text_before
from ...vocabulary.units import BARE_UNIT, MONEY_BEFORE, NOT_MONEY_AFTER, PRESSURE, UNITS
from .signs import DASH, mark_after, mark_before

EITHER_SIGN = "its dash may or may not be a minus sign"
_BESIDE_UNREADABLE = "a character that cannot be read touches it, and may be a minus sign"
_MOST_UNITS = 3
_REACH = 30
_HEADER_REACH = 300
# In a table that is run into a paragraph, only the header may have a dollar sign.
_AFTER_CLASS = re.compile(r"(?i)\b(?:residential|commercial|industrial|authority|transportation):? $")
_HEADED_IN_DOLLARS = re.compile(r"(?i)(?:\$|dollars) ?(?:/|per )")


class Amount(NamedTuple):
    """One amount of money, which runs from `start` to the `end` of its unit.

    `value` is None where the digits are damaged, or where `doubt` says why the sign is unknown. `guess` is then what it
    seems to say. `signed` says that a currency sign or word is printed with it, and `gross` that it is tagged as the
    gross price of a gross and net pair.
    """

    start: int
    end: int
    printed: str
    value: Decimal | None
    unit: Unit | None = None
    bracketed: bool = False
    signed: bool = True
    guess: Decimal | None = None
    gross: bool = False
    doubt: str | None = None

    @property
    def is_finer_than_a_cent(self) -> bool:
        return bool(self.value and self.value % Decimal("0.01"))

    @property
    def digits(self) -> str:
        """Return the value as text, or what is printed if there is no value."""
        return self.printed if self.value is None else digits(self.value)


_NUMBER = r"(?:\d[\d,]{0,20}(?:\.\d{1,20})?|\.\d{1,20})(?<!,)"
_MONEY = re.compile(
    r"(?=[$\d.])(?:"
    rf"\$\s?(?P<inner>\( ?-?|{DASH} ?|\ufffd ?)?(?P<dollars>{_NUMBER}|[lIOS][\d.,]{{1,9}}\d)"
    r"|(?<![\w.,/$])(?<![\w.,/$-]-)"
    rf"(?:(?P<cents>{_NUMBER})[ \t]?(?:\xa2|cents?\b)|(?P<words>{_NUMBER}) dollars\b"
    r"|(?P<bare>(?:\d{1,3}(?:,\d{3}){0,3}|\d{0,9})\.\d{2,7})(?![\d%(/-]|\.\d)"
    r"|(?P<per>\d{0,9}\.\d{2,7})(?=/ ?[A-Za-z\d]|-(?!\w))"
    r"|(?P<whole>(?<=[a-z):]\t)\d{1,4}(?:\.\d)?(?=$|\n|\t?[ /]?(?:per |mo)))))",
    re.ASCII,
)
_DAMAGE = re.compile(
    r"(?:[.,]?-?[OolISBG](?![A-Za-z]{2})|[.,]?\d|\.?[^\s\d$()/,;*+:.-]\.?\d)[\dOolISB.,]{0,12}(?<![.,])", re.ASCII
)
_SPLIT_DIGITS = re.compile(
    r"\.[ \t]\d{2,5}\b(?![ ,]?\w)|\.[ \t]\d\d(?= per\b)|[ \t]\d{0,3}\.\d{2,5}\b|\n0\d{1,4}(?=\n|$)", re.ASCII
)
_SCALE = re.compile(r" ?(?:million|billion|thousand|[MK]\b)")
_FOOTNOTE_MARK = r"[*\xb9\xb2\xb3]{0,3}"
_UNITS = [(unit, re.compile(rf"{_FOOTNOTE_MARK},?[ \t]?(?:{text})", re.I)) for unit, text in UNITS]
# In a table run into one line, "Per Mcf" may be the label of the next row.
_UNITLESS = re.compile(r"\s\$ ?[\d.,]{1,20}+(?! ?[Pp]er\b|/)")
# Money that has no figures to read: spelled out only, or with its dollar sign misread.
_UNREADABLE = re.compile(
    r"\b(?:(?:one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|hundred"
    r"|[a-z]{3,5}teen|[a-z]{3,5}ty)[ -]){1,4}"
    r"(?:dollars|cents)\b(?! ?\(| and\b|,? \$)|(?<![\w-])S\d{0,4}\.\d{2,5}\b"
)
# A scan turns the cent sign into a smudge, and may split or misread the figure beside it.
_SMUDGED = re.compile(
    r"(?<![\w$.,])(?P<cents>\d{1,3}(?:\. ?\d{1,3})?)[. ]{0,2}(?:[~\ufffd\xa3\xb0^]|[c4](?= per\b))[^\w\s]{0,2}"
    r"|(?<![\w$.,])(?:\d{1,3},[\doO]{2}|\d{1,3}\.(?:\d[oO]|[oO][\doO]))(?= (?:net|gross|per)\b|$|\n)"
)
_LAST_MARK = re.compile(rf"(?:-|(?<=[\t\n]){DASH} ?|\ufffd ?)\Z")
_ANY_NUMBER = re.compile(_NUMBER, re.ASCII)
_GROSS_OR_NET = re.compile(r"[ \t]\(?(gross|net)\b\)?(?! (?:rate|bill|month))", re.I)
_OTHER_UNIT = re.compile(r"[ \t]?(?:per |/ ?)(?:kW|[\d,]{0,6} ?gal)", re.I)


def find_amounts(text: str, around: str = "") -> list[Amount]:
    """Return the amounts of a text, in order. `around` holds the nearby lines, where the text is only one."""
    amounts: list[Amount] = []
    for found in _MONEY.finditer(text):
        inside_last = amounts and found.start() < amounts[-1].end
        if not inside_last and (_has_currency_sign(found) or _is_price(text, found)):
            amounts.append(_match_to_amount(text, found, around))
    return sorted(amounts + _unreadable(text, amounts), key=lambda amount: amount.start)


def has_amount(text: str) -> bool:
    return bool(find_amounts(text))


def place_of(amount: Amount, flow: Flow) -> int:
    """Return the line or page where the amount's digits stand. Its dollar sign may end the line before."""
    return flow.place(digits_at(amount, flow))


def digits_at(amount: Amount, flow: Flow) -> int:
    """Return the offset of the amount's first digit in the text."""
    return max(flow.text.find(amount.printed[:1], amount.start, amount.end), amount.start)


def _unreadable(text: str, readable: list[Amount]) -> list[Amount]:
    """Return the amounts that have no figures to read, and that overlap no readable one."""
    starts = [amount.start for amount in readable]
    return [amount for amount in _not_in_figures(text) + _smudged(text) if not _overlaps(amount, readable, starts)]


def _not_in_figures(text: str) -> list[Amount]:
    """Return the amounts that are only spelled out, or have an S for their dollar sign."""
    if "dollars" in text or "cents" in text or re.search(r"S[\d.]", text):
        return [Amount(*words.span(), words[0], None) for words in _UNREADABLE.finditer(text)]
    return []


def _smudged(text: str) -> list[Amount]:
    """Return the amounts whose cent sign or digits a scan has smudged."""
    found = []
    for smudge in _SMUDGED.finditer(text):
        unit, end = _unit_after(text, smudge.end())
        cents = parse_amount((smudge["cents"] or "").replace(" ", ""))
        guess = None if cents is None else cents.scaleb(-2)
        if unit or "." in smudge[0] or not smudge["cents"]:
            found.append(Amount(smudge.start(), end, smudge[0].strip(), None, unit, guess=guess))
    return found


def _overlaps(amount: Amount, others: list[Amount], starts: list[int]) -> bool:
    before = bisect_right(starts, amount.end - 1)
    return before > 0 and others[before - 1].end > amount.start


def _has_currency_sign(found: re.Match[str]) -> bool:
    return not (found["bare"] or found["per"] or found["whole"])


def _is_price(text: str, found: re.Match[str]) -> bool:
    """Return whether a number with no currency sign stands where only a price would."""
    before, after = text_before(found, _REACH), text_after(found, _REACH)
    before = _LAST_MARK.sub("", before)
    if before.endswith("(") and after.startswith(")"):
        before, after = before[:-1], after[1:]
    if PRESSURE.fullmatch(found[0]) or NOT_MONEY_AFTER.match(after):
        return False
    if found["whole"]:
        return MONEY_BEFORE.search(before) is not None
    in_own_cell = re.search(r"[\t\n](?:[\d.]{3,12} ?/ ?)?$", before) and re.match(r"-?(?:$|\t|\n| ?/ ?\d)", after)
    if _AFTER_CLASS.search(before) and _HEADED_IN_DOLLARS.search(text_before(found, _HEADER_REACH)):
        return True
    return bool(in_own_cell or MONEY_BEFORE.search(before)) or _unit_after(text, found.end())[0] is not None


def _match_to_amount(text: str, found: re.Match[str], around: str) -> Amount:
    printed = next(filter(None, found.group("dollars", "cents", "words", "bare", "per", "whole")))
    amount = Amount(*found.span(), printed, parse_amount(printed), signed=_has_currency_sign(found))
    if found["dollars"]:
        amount = _with_damage(text, amount)
    if amount.value is not None and found["cents"]:
        amount = amount._replace(value=amount.value.scaleb(-2))
    amount = _with_unit(text, _with_sign(text, amount, (found["inner"] or "").strip(), around))
    return amount if amount.value is None or is_sane(amount.value) else amount._replace(value=None)


def _with_damage(text: str, amount: Amount) -> Amount:
    """Return the amount with no value if its digits run on into misread characters, or else unchanged."""
    short = len(amount.printed.partition(".")[2]) < 2
    split = _SPLIT_DIGITS.match(text, amount.end) if short else None
    damage = _DAMAGE.match(text, amount.end) or _SCALE.match(text, amount.end) or split
    if not damage:
        return amount
    printed = " ".join((amount.printed + damage[0]).split())
    guess = parse_amount(printed.translate(str.maketrans("OolI_", "0011.", " ")))
    return amount._replace(end=damage.end(), printed=printed, value=None, guess=guess)


def _with_sign(text: str, amount: Amount, inner: str, around: str) -> Amount:
    """Return the amount with its sign, taking in its marks and brackets. `inner` stands after the dollar sign."""
    before, after = mark_before(text, amount.start, around), mark_after(text, amount.end)
    start, end = amount.start - before.length, amount.end + after.length
    signs = {before.sign, after.sign}
    is_closed = text.startswith(")", end)
    if inner == UNREADABLE:
        signs.add("unreadable")
    elif inner and (inner != "(" or is_closed):
        signs.add("minus")
    bracketed = is_closed and not inner and text.endswith("(", 0, start)
    if bracketed:
        start -= 1
    if bracketed or (is_closed and inner):
        end += 1
    amount = amount._replace(start=start, end=end, bracketed=bracketed and "minus" not in signs)
    if not amount.value or signs == {"none"}:
        return amount
    if "unreadable" in signs:
        return amount._replace(value=None, guess=amount.value, doubt=_BESIDE_UNREADABLE)
    if "minus" in signs:
        return amount._replace(value=-amount.value)
    return amount._replace(value=None, guess=amount.value, doubt=EITHER_SIGN)


def _with_unit(text: str, amount: Amount) -> Amount:
    """Return the amount with the unit after it. `Gross` or `Net` may stand before the unit or after it."""
    unit, end = _unit_after(text, amount.end)
    if tag := _GROSS_OR_NET.match(text, end):
        later, end = _unit_after(text, tag.end())
        return amount._replace(end=end, unit=unit or later, gross=tag[1].lower() == "gross")
    return amount._replace(end=end, unit=unit)


def _unit_after(text: str, end: int) -> tuple[Unit | None, int]:
    """Return the unit after an amount and where it ends, or None and `end` if there is none.

    Of several, as in `per meter per Mcf per month`, the first listed in UNITS counts.
    """
    ranks: list[int] = []
    while len(ranks) < _MOST_UNITS and (step := _unit_at(text, end)):
        rank, unit_end = step
        if ranks and _UNITS[rank][0] == "day":
            break  # a price per Mcf per day is for capacity
        ranks.append(rank)
        end = unit_end
    if ranks:
        return _UNITS[min(ranks)][0], end
    if bare := BARE_UNIT.match(text, end):
        return usage_unit(bare[1]), bare.end()
    return None, end


def _unit_at(text: str, offset: int) -> tuple[int, int] | None:
    """Return the rank in UNITS of the unit at this offset and where it ends, or None if none stands there."""
    for rank, (_, pattern) in enumerate(_UNITS):
        if found := pattern.match(text, offset):
            opens_next_label = found[0].lstrip().startswith("Per") and _UNITLESS.match(text, found.end())
            return None if opens_next_label else (rank, found.end())
    return None


def is_for_other_commodity(amount: Amount, text: str) -> bool:
    """Return whether the amount is per kilowatt-hour or per gallon."""
    return _OTHER_UNIT.match(text, amount.end) is not None


def amounts_in(text: str) -> set[Decimal]:
    """Return every number that a raw line or page could be said to print, with both signs, and cents as dollars too."""
    plain = "\n".join(map(without_markup, text.split("\n")))
    values = {amount.guess if amount.doubt else amount.value for amount in find_amounts(plain)}
    values |= set(map(parse_amount, _ANY_NUMBER.findall(plain)))
    # The word that makes an amount a credit, or the word "cents", may stand on another line.
    unsigned = map(parse_amount, re.findall(rf"(?<![$\d.,])(?<!\$ ){_NUMBER}(?=$|\s\s|\t|\n)", plain))
    numbers = (values | {number.scaleb(-2) for number in unsigned if number}) - {None}
    return {sign * number for number in numbers if number is not None for sign in (1, -1)}
