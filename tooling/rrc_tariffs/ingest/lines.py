"""Raw text to clean lines: no markup or control characters, and a tab between table cells."""

import html
import re
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple


class Line(NamedTuple):
    """`place` is the line or page to cite. A newline in `text` is a break inside a table cell."""

    place: int
    text: str
    indented: bool = False
    spaced: bool = False
    damaged: bool = False

    @property
    def cells(self) -> list[str]:
        return self.text.split("\t")


_TAB = 4
_INDENT = 8
_GREEK = "\u0391\u0392\u0395\u0396\u0397\u0399\u039a\u039c\u039d\u039f\u03a1\u03a4\u03a5\u03a7\u03bf"
_CYRILLIC = "\u0410\u0412\u0415\u041a\u041c\u041d\u041e\u0420\u0421\u0422\u0425\u0430\u0435\u043e\u0440\u0441\u04ae"
_LOOK_ALIKES = str.maketrans(
    _GREEK + _CYRILLIC + "\u2018\u2019\u201c\u201d\u2010\u2011\u2013\u2212\uff04",
    "ABEZHIKMNOPTYXo" + "ABEKMHOPCTXaeopcY" + "''\"\"----$",
) | {0xFB00: "ff", 0xFB01: "fi", 0xFB02: "fl", 0x2026: "..."}
_SPACES = re.compile(r"[\x0b\x0c\x85\xa0\u2000-\u200a\u2028\u2029\u202f\u3000]")
_CONTROL = re.compile(
    r"\x1b\[[0-9;]{0,20}[A-Za-z]|[\x00-\x08\x0a-\x1f\x7f-\x9f\xad\u200b-\u200f\u202a-\u202e"
    r"\u2060-\u2069\ud800-\uf8ff\ufeff\ufffe\uffff\u0590-\u06ff]"
)
_MATH = re.compile(r"(?<!\\)\$(?=\S)((?:[^$\\]|\\[^$]){1,400}?)\$(?! ?\.?\d)")
_FRACTION = re.compile(r"\\frac\{(\d{1,4})\}\{(\d{1,4})\}")
_TAG = re.compile(
    r"<sup>[^<]{0,20}</sup>|</[a-z]{1,10}>"
    r"|<(?:b|u|i|p|ol|ul|li|pre|sub|sup|em|strong|span|div|math|h\d)(?: [^<>]{0,200})?>",
    re.I,
)
_BREAK = re.compile(r"<br ?/?>", re.I)
_LINK = re.compile(r"\[([^\[\]]{1,200})\]\((?:mailto|https?):[^()]{1,300}\)")
_EMPHASIS = re.compile(r"\*\*|(?<![\w*\\])\*(?=[A-Za-z])([^*]{1,300})(?<=[A-Za-z.])\*")
_ESCAPE = re.compile(r"\\{1,2}([$_*#%&.()\[\]<>+|-])")
_BLOCK_MARK = re.compile(r"#{1,6} |[-\u2022] (?:-(?=[a-z]))?")
_GAP = re.compile(r"\.(?: ?\.){3,}+|(?<![.,;?]) {2,}+| {3,}+")
_RULE = re.compile(r"[-=_|:+\s]*+")


def clean_lines(texts: Iterable[tuple[int, str]]) -> list[Line]:
    """The lines that hold anything, given each raw line with its place."""
    filled = [(place, text.strip("\f")) for place, text in texts]
    indents = Counter(len(text) - len(text.lstrip(" ")) for _, text in filled if text.strip())
    margin = min(indents, default=0)
    # Tabs may have been saved as a few spaces each.
    usual = next((indent - margin for indent, _ in indents.most_common() if indent >= margin + _TAB), _INDENT)
    second_column = " " * (margin + min(usual, _INDENT))
    lines = []
    cleaned: dict[str, str] = {}
    spaced = False
    for place, raw in filled:
        if not raw:
            spaced = True
            continue
        # A report prints the same rules under each of its tariffs.
        text = cleaned.get(raw) or cleaned.setdefault(raw, clean(raw[margin:]))
        body = text.strip()
        if _RULE.fullmatch(body):
            spaced = spaced or not raw.strip()
            continue
        mark = _BLOCK_MARK.match(body)
        indented = raw.startswith(second_column) or text.startswith("\t")
        lines.append(Line(place, body[mark.end() :] if mark else body, indented, spaced or mark is not None))
        spaced = False
    return lines


def clean(raw: str) -> str:
    """One line without its markup. It begins with a tab if its first table cell is empty."""
    text = raw.lstrip(" ")
    if "&" in text and ";" in text:
        text = re.sub(r"&(?:[a-z]{2,6}|#\d{2,5});", lambda entity: html.unescape(entity[0]), text)
    if not text.isascii():
        text = text.translate(_LOOK_ALIKES)
    if not text.isprintable():
        text = _CONTROL.sub("", _SPACES.sub(" ", text))
    if "$" in text:
        text = _MATH.sub(_plain_math, text)
    if "<" in text:
        text = _TAG.sub("", _BREAK.sub("\n", text))
    if "](" in text:
        text = _LINK.sub(r"\1", text)
    if "*" in text:
        text = _EMPHASIS.sub(lambda found: found[1] or "", text)
    if text.startswith("|") or " | " in text:
        text = text.removeprefix("|").replace("|", "\t")
    if "\\" in text:
        text = _ESCAPE.sub(r"\1", text)
    if "`" in text:
        text = re.sub(r"(?<=\w)`", "'", text).replace(" ` ", " `").replace(" `", " - ").replace("`", "")
    if "  " in text or ".." in text or ". ." in text:
        text = _GAP.sub("\t", text).replace("  ", " ")
    if "\t" not in text:
        return text.strip()
    cells = [cell.strip() for cell in text.split("\t")]
    return ("" if cells[0] else "\t") + "\t".join(filter(None, cells))


def _plain_math(found: re.Match[str]) -> str:
    """The words of a LaTeX span. Two prices on one line look like such a span, and are left alone."""
    inner = found[1]
    if "\\" not in inner and (inner[-1] in " (\t|-/" or re.search(r"^[\d.,]+ [a-z]{2}", inner)):
        return found[0]
    if _FRACTION.fullmatch(inner) and not found.string[found.end() : found.end() + 9].strip():
        return ""
    inner = _FRACTION.sub(r"\1/\2", inner).replace("\\times", "x").replace("\\%", "%")
    return re.sub(r"\\(?:it|tt|rm|bf) |\\[A-Za-z]+|\\.|[{}]", "", inner).strip()
