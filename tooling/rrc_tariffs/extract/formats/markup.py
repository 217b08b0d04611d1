"""Strips a line of text of its Markdown, tags, LaTeX and control characters, which PDF converters often leave."""

import html
import re

UNREADABLE = "\ufffd"

_GREEK = "\u0391\u0392\u0395\u0396\u0397\u0399\u039a\u039c\u039d\u039f\u03a1\u03a4\u03a5\u03a7\u03bf"
_CYRILLIC = "\u0410\u0412\u0415\u041a\u041c\u041d\u041e\u0420\u0421\u0422\u0425\u0430\u0435\u043e\u0440\u0441\u04ae"
_HYPHENS = "\u2010\u2011\u2012\u2013\u2043\ufe58\ufe63\uff0d"
_MINUSES = "\u2212\u02d7\u207b\u208b\u2796"
_LOOK_ALIKES = str.maketrans(
    _GREEK + _CYRILLIC + "\u2018\u2019\u201c\u201d\uff04\u2015" + _HYPHENS + _MINUSES,
    "ABEZHIKMNOPTYXo" + "ABEKMHOPCTXaeopcY" + "''\"\"$\u2014" + "-" * len(_HYPHENS + _MINUSES),
) | {0xFB00: "ff", 0xFB01: "fi", 0xFB02: "fl", 0x2026: "..."}
# A true minus is no separator, so it is closed up to its figure before it is spelled as a hyphen.
_SPACED_MINUS = re.compile(rf"(?<!\d )(?<!\d)[{_MINUSES}] {{1,2}}(?=\$|\d{{0,9}}\.\d|\d{{1,9}} ?(?:\xa2|cents))")
_SPACES = re.compile(r"[\x0b\x0c\x85\xa0\u2000-\u200a\u2028\u2029\u202f\u3000]")
_INVISIBLE = re.compile(r"\x1b\[[0-9;]{0,20}[A-Za-z]|[\n\r\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]")
_NO_LETTER = r"[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\ud800-\uf8ff\ufffe\uffff\u0590-\u06ff\U000f0000-\U0010ffff]"
_NO_LETTERS = re.compile(rf"{_NO_LETTER}+")
_SYMBOL_BULLETS = "\uf0b7\uf0a7\uf0a8\uf0d8\uf0fc\uf076"
_FIGURE_AFTER = re.compile(r" ?\(?(?:\$|[\d,]{0,12}\.\d|\d{1,9} ?(?:\xa2|cents))")
_FIGURE_BEFORE = re.compile(r"(?:\$ ?[\d,.]{0,20}|\.\d{1,9}|\xa2)\Z")
_LONGEST_FIGURE = 24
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


def plain_letters(text: str) -> str:
    """Return the text with look-alike letters made ASCII, and without characters that do not print.

    One that touches an amount may be a sign or a digit in a broken font, so it becomes `UNREADABLE`.
    """
    if not text.isprintable():
        text = _NO_LETTERS.sub(_unreadable_mark, _INVISIBLE.sub("", _SPACES.sub(" ", text)))
    return text if text.isascii() else _SPACED_MINUS.sub("-", text).translate(_LOOK_ALIKES)


def _unreadable_mark(found: re.Match[str]) -> str:
    text, (start, end) = found.string, found.span()
    if found[0] in _SYMBOL_BULLETS and not text[start - 1 : start].strip():
        return ""
    touches = _FIGURE_AFTER.match(text, end) or _FIGURE_BEFORE.search(text, max(start - _LONGEST_FIGURE, 0), start)
    return UNREADABLE if touches else ""


def without_markup(text: str) -> str:
    """Return the text without markup, with a tab between delimited cells and a newline for each line break tag."""
    if "&" in text and ";" in text:
        text = re.sub(r"&(?:[a-z]{2,6}|#\d{2,5}|#x[\da-fA-F]{2,4});", lambda entity: html.unescape(entity[0]), text)
    if "(cid:" in text:
        # Text extractors write this for a character that its font does not name.
        text = re.sub(r"\(cid:\d{1,5}\)", UNREADABLE, text)
    text = plain_letters(text)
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
    return _without_escapes(text)


def _without_escapes(text: str) -> str:
    """Return the text without backslash escapes, and with each backtick as an apostrophe or a dash."""
    if "\\" in text:
        text = _ESCAPE.sub(r"\1", text)
    if "`" in text:
        text = re.sub(r"(?<=\w)`", "'", text).replace(" ` ", " `").replace(" `", " - ").replace("`", "")
    return text


def _plain_math(found: re.Match[str]) -> str:
    """Return the words of a LaTeX span. Two prices on one line look like such a span, and are left alone."""
    inner = found[1]
    if "\\" not in inner and (inner[-1] in " (\t|-/" or re.search(r"^[\d.,]+ [a-z]{2}", inner)):
        return found[0]
    if _FRACTION.fullmatch(inner) and not found.string[found.end() : found.end() + 9].strip():
        return ""
    inner = _FRACTION.sub(r"\1/\2", inner).replace("\\times", "x").replace("\\%", "%")
    return re.sub(r"\\(?:it|tt|rm|bf) |\\[A-Za-z]+|\\.|[{}]", "", inner).strip()
