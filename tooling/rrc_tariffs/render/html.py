"""This module prints blocks as HTML: fragments for the site, and one self-contained page to mail or print."""

import html
from collections.abc import Sequence
from importlib.resources import files

from .blocks import Block, Bullets, Fold, Heading, Paragraph, Quoted, Redline, Table, printable


def escaped(text: str) -> str:
    """Return text that is safe in HTML. Braces are escaped too, since site generators may run a page through a template
    engine.
    """
    return html.escape(printable(text)).replace("{", "&#123;").replace("}", "&#125;")


def fragment(blocks: Sequence[Block], *, unfolded: bool = False) -> str:
    """Return the blocks as HTML to put within a page. With `unfolded`, every fold starts open."""
    return "\n".join(_element(block, unfolded) for block in blocks)


def _element(block: Block, unfolded: bool) -> str:
    match block:
        case Heading(text, level):
            return f"<h{level}>{escaped(text)}</h{level}>"
        case Paragraph(text, tone):
            return f'<p class="{tone}">{escaped(text)}</p>'
        case Bullets(items, tone):
            return f'<ul class="{tone}">' + "".join(f"<li>{escaped(item)}</li>" for item in items) + "</ul>"
        case Table():
            return _table(block)
        case Redline(segments, tag, clause):
            tags = {"same": "span", "old": "del", "new": "ins"}
            marked = " ".join(f"<{tags[side]}>{escaped(words)}</{tags[side]}>" for side, words in segments)
            name = f"<b>{escaped(clause)}:</b> " if clause else ""
            return f'<p class="redline">{name}{marked}' + (f" <small>{escaped(tag)}</small></p>" if tag else "</p>")
        case Fold(title, inner):
            summary = f"<summary>{escaped(title)}</summary>"
            return f"<details{' open' * unfolded}>{summary}{fragment(inner, unfolded=unfolded)}</details>"


def cell_content(text: str) -> str:
    """Return a table cell's HTML. A citation opens to show its source's words."""
    if not isinstance(text, Quoted):
        return escaped(text.strip())
    rows = "".join(f"<q>{escaped(row)}</q>" for row in text.words.split("\n"))
    return f'<details class="cite"><summary>{escaped(text)}</summary>{rows}</details>'


def _table(table: Table) -> str:
    def cell(text: str, column: int, tag: str) -> str:
        traits = {
            "number": column in table.right,
            "part": text.startswith(" "),
            "short": " " in text and len(text) <= 10,
        }
        styles = " ".join(name for name, applies in traits.items() if applies)
        return f"<{tag}" + f' class="{styles}"' * bool(styles) + f">{cell_content(text)}</{tag}>"

    def row(texts: Sequence[str], tag: str) -> str:
        return f"<tr>{''.join(cell(text, column, tag) for column, text in enumerate(texts))}</tr>"

    body = "".join(row(cells, "td") for cells in table.rows)
    head = row(table.header, "th")
    table_html = f'<table class="figures"><thead>{head}</thead><tbody>{body}</tbody></table>'
    return f'<div class="scroll" tabindex="0">{table_html}</div>'


def page(blocks: Sequence[Block]) -> str:
    """Return a whole HTML document, with its styles inside it and every fold open."""
    title = next((block.text for block in blocks if isinstance(block, Heading)), "Tariff comparison")
    style = files(__package__).joinpath("redline.css").read_text(encoding="utf-8")
    return (
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escaped(title)}</title>\n<style>\n{style}</style>\n</head>\n"
        f"<body>\n<main>\n{fragment(blocks, unfolded=True)}\n</main>\n</body>\n</html>"
    )
