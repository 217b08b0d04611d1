import pytest

from rrc_tariffs.extract.formats import html, html_tree
from rrc_tariffs.extract.formats.page import Options
from rrc_tariffs.model import TariffError
from tests.extract.formats.words import doubted, find, grid, rows

MHTML = b"""From: <Saved by Blink>
MIME-Version: 1.0
Content-Type: multipart/related;
\ttype="text/html";
\tboundary="--part"

----part
Content-Type: text/html; charset=utf-8
Content-Transfer-Encoding: quoted-printable

<html><body><p class=3D"rate">All Ccf 4=
8.5=C2=A2</p></body></html>
----part
Content-Type: text/css

p { color: red }
----part--
""".replace(b"\n", b"\r\n")


def read(source, **options):
    return html.read(source.encode() if isinstance(source, str) else source, "rates.html", Options(**options))


def page_of(source):
    [page] = read(source).pages
    return page


@pytest.mark.parametrize(
    "data",
    [
        b"<!DOCTYPE html>\n<!-- saved from url=(0014)about:internet -->\n<html>Rates",
        b'<?xml version="1.0"?>\n<!-- saved -->\n<HTML><BODY>Rates',
        b"<h2>Rates</h2><table><tr><td>$1</table>\n",
        "<div>Rates</div>".encode("utf-16"),
        MHTML,
    ],
)
def test_web_pages_are_recognized(data):
    assert html.is_html(data)


@pytest.mark.parametrize(
    "data",
    [
        b"",
        b"| Customer Charge<br>per month | <b>$12.00</b><sup>1</sup> |\n<ol><li>Net</li></ol>",
        b"<b>Rates</b>\nCustomer Charge $12.00<br>",
        b"# Rates\n\n<table><tr><td>$1</td></tr></table>",
        b"<div>Logo</div>\n\n# Rates\n\nCustomer Charge $12.00",
    ],
)
def test_text_with_some_tags_is_not(data):
    assert not html.is_html(data)


def test_blocks_are_rows_with_space_between():
    document = read("<h1>Rates</h1><p>Each <i>home</i>\n  pays:<br>$1<b>8</b>.50<ul><li>Net<li>Gross</ul>Thanks")

    assert grid(document.pages[0]) == ["Rates", "", "Each home pays:", "$18.50", "", "Net", "", "Gross", "", "Thanks"]
    assert [word.text for word in document.pages[0].words if word.bold] == ["Rates"]
    assert (document.paged, document.warnings) == (False, ())


def test_words_cite_their_line_of_the_source():
    page = page_of("<html>\r\n<!-- a\r\nb --><p\r\nclass=x>\r\nCustomer Charge\r\n<b>$18.50</b\r\n> monthly")

    assert [(word.text, word.place) for word in page.words] == [("Customer Charge", 5), ("$18.50", 6), ("monthly", 7)]


def test_preformatted_text_keeps_its_columns():
    assert grid(page_of("<pre>First 50  <b>$1.10</b>\n Over\t  $0.90</pre>")) == ["First 50  $1.10", " Over     $0.90"]


@pytest.mark.parametrize(
    "unseen",
    [
        "<script>document.write('<p>$15.00')</script>",
        "<style>p::after { content: '$15.00' }</style>",
        "<template><p>$15.00</p></template>",
        "<!-- $15.00 -->",
        "<![unknown $15.00]>",
        "<span hidden>$15.00</span>",
        "<span style='color: red; DISPLAY: none'>$15.00</span>",
        "<s>$15.00</s>",
        "<del><b>$15.00</b></del>",
        "<strike><p>$15.00</p></strike>",
        "<p><s>$14.00<p>$15.00</s>",
        "<b><s>$14.00</b>$15.00</s>",
        "<span style='text-decoration: underline line-through'>$15.00</span>",
        "<span class='x old'>$15.00</span><style>/* was */ .new, span.old { text-decoration: line-through }</style>",
        "<style>#was > b { text-decoration: line-through }</style><i id=was><b>$15.00</b></i>",
        "<input type=hidden value=$15.00>",
    ],
)
def test_what_does_not_show_is_not_read(unseen):
    assert rows(page_of(f"<div>{unseen}<b>$18.50</b></div>")) == ["$18.50"]


def test_a_redline_gives_its_new_figure():
    assert rows(page_of("<p>Charge $1<del>5</del><ins>8</ins>.50</p>")) == ["Charge $18.50"]


def test_what_a_style_sheet_hides_is_in_doubt():
    style = ".tab { display: none } .tab.open { display: block } @media print { p { display: none } }"
    page = page_of(f"<style>{style}</style><p class=tab>$15.00<p class='tab open'>$18.50<p>$4.85")

    assert doubted(page) == ["$15.00"]


@pytest.mark.parametrize(
    ("source", "text", "in_doubt"),
    [
        ("$12.50<sup>1</sup> a month", "$12.50 a month", False),
        ("$12.50<sup><a href=#n>1</a>,<a>2</a></sup>", "$12.50", False),
        ("$12.50&sup2;", "$12.50", False),
        ("$12.50<sup>a</sup>", "$12.50 a", False),
        ("Charge<sup>2</sup> $12.50", "Charge $12.50", False),
        ("<sup>1</sup>12.50 is net", "1 12.50 is net", False),
        ("<sup>$</sup>12 from the 1<sup>st</sup>", "$12 from the 1st", False),
        ("2<sup>1</sup>/<sub>2</sub>%", "2 1/2%", False),
        ("$12<sup>50</sup>", "$12", True),
        ("$12.<sup>50</sup>", "$12.", True),
    ],
)
def test_raised_marks_do_not_join_a_price(source, text, in_doubt):
    page = page_of(f"<p>{source}</p>")

    assert (rows(page), bool(doubted(page))) == ([text], in_doubt)


def test_a_table_keeps_its_columns():
    page = page_of(
        """<table><caption>Rates</caption>
        <tfoot><tr><td>Minimum<td>&nbsp;<td>$9.00</tfoot>
        <tr><th rowspan=2>Charge<th colspan=2>Homes <i>and</i>
        flats in the city limits
        <tr><th>Current<th>Proposed
        <tr><td>First 50<br>Over 50<td><p>$1.10<p>$0.90<td>$1.20
        <tr hidden><td>Old<td>$7.00
        <tr><td>Fee<td><s>$3.00</s><td>$4.00
        </table>"""
    )

    assert grid(page) == [
        "Rates",
        "",
        "Charge     Homes and flats in the city limits",
        "           Current   Proposed",
        "First 50   $1.10     $1.20",
        "Over 50    $0.90",
        "Fee                  $4.00",
        "Minimum              $9.00",
    ]
    header = find(page, "Homes")
    assert (header.left, header.right, header.bold) == (find(page, "Current").left, find(page, "Proposed").right, True)


def test_tables_that_arrange_the_page_are_unwrapped():
    rates = "<h2>Rates</h2><p>Monthly<table><tr><td>Charge<td>$18.50</table>"
    frame = f"<table><tr><td>Logo<td>Search<tr><td>Home<br>About<td>{rates}</table>"

    lines = grid(page_of(f"<table><tr><td>{frame}</table>"))

    assert list(filter(None, lines)) == ["Logo", "Search", "Home", "About", "Rates", "Monthly", "Charge   $18.50"]


def test_tables_under_column_headings_stay_side_by_side():
    old, new = (f"<table><tr><td>Fee<td>{price}</table>" for price in ("$3", "$4"))

    page = page_of(f"<table><tr><th>Current<th>Proposed<tr><td>{old}<td>{new}</table>")

    assert grid(page) == ["Current    Proposed", "Fee   $3   Fee   $4"]


@pytest.mark.parametrize(
    "data",
    [
        "<p>All Ccf 48.5¢".encode(),
        "<p>All Ccf 48.5¢".encode("cp1252"),
        "<meta charset=utf-8><p>All Ccf 48.5¢".encode("utf-16"),
        "<meta charset=utf-16><p>All Ccf 48.5¢".encode(),
        b"<meta charset=rot13><p>All&nbsp;Ccf 48.5&cent;",
        '<meta http-equiv=Content-Type content="text/html; charset=euc-jp"><p>All Ccf 48.5¢'.encode("euc-jp"),
        "<meta charset=iso-8859-1><p>All Ccf 48.5¢".encode(),
        MHTML,
    ],
)
def test_the_encoding_is_honoured(data):
    assert rows(page_of(data)) == ["All Ccf 48.5¢"]


def test_a_comment_that_never_ends_is_reported():
    assert "near line 2 never ends" in read("<p>Rates\n<!-- <p>$18.50").warnings[0]


@pytest.mark.parametrize(
    ("make", "advice"),
    [
        (lambda: "<p>" + " " * html.MAX_HTML_BYTES, "20 MB"),
        (lambda: "<br>" * (html_tree.MAX_TAGS + 1), "300,000 tags"),
        (lambda: "<div>" * 1000, "200 deep"),
        (lambda: "<table><tr><td>" * 1000, "200 deep"),
        (lambda: "<table><tr>" + "<td colspan=99>x" * 3, "200 columns"),
        (lambda: '<!DOCTYPE html [<!ENTITY a "b">]><p>&a;', "entities"),
        (lambda: "<p>" + "".join(f"<b id={n}>" for n in range(100)) + "<p>x" * 30_000, "300,000 tags"),
        (lambda: "<style>" + "@media all{" * 30, "20 deep"),
        (lambda: "<style>" + "a,b,c,d,e{" * 15, "selector"),
        (lambda: "<style>" + "a{}" * 1_100_000, "3 MB of styles"),
        (lambda: "<style>" + "(" * 400_001, "400,000 rules"),
        (lambda: "<p>x<div hidden>" + "<div>" * 1000, "200 deep"),
        (lambda: "<table><tr>" + "<td>" * 201, "200 columns"),
        (lambda: "<div><template>" * 255 + "<div><template shadowrootmode=open>x" * 9, "200 deep"),
        (lambda: "<iframe srcdoc=x></iframe>" * 101, "100 frames"),
        (lambda: "<html><script>rates()</script>", "no text"),
    ],
)
def test_unreadable_pages_are_refused(make, advice):
    with pytest.raises(TariffError, match=advice):
        read(make())


def test_a_web_page_has_no_pages_to_choose():
    with pytest.raises(TariffError, match="leave out --pages"):
        read("<p>Rates", pages=frozenset({2}))


STRIKE = ".old { text-decoration: line-through }"


def saved_as_one_file(page, **parts):
    head = 'From: x\nContent-Type: multipart/related; boundary="B"\n\n'
    kinds = {name: "css" if name.endswith("css") else "html" for name in parts}
    return head + "".join(
        f"--B\nContent-Type: text/{kinds.get(name, 'html')}\nContent-Location: https://gas.example/{name}\n\n{text}\n"
        for name, text in {"rates": page, **parts}.items()
    )


@pytest.mark.parametrize(
    "style",
    [
        f"<style media='screen, print'>{STRIKE}</style>",
        f"<style>@media screen and (min-width: 40em) {{ {STRIKE} }}</style>",
        f"<style>@media not print {{ @layer a {{ {STRIKE} }} }}</style>",
        "<style>p[data-v]:first-of-type:not(.new) { TEXT-DECORATION-LINE: line-through }</style>",
        "<style>body { & > .old { text-decoration: line-through } }</style>",
        r"<style>a { content: '}' } .\6f ld { text-decoration: /* was */ line-through }</style>",
        "<style>.old { text-decoration: line-through !important } #a { text-decoration: none }</style>",
        f"<style>{STRIKE} @layer a {{ #a {{ text-decoration: none }} }}</style>",
        f"<style>@layer a, b; @layer b {{ {STRIKE} }} @layer a {{ #a {{ text-decoration: none }} }}</style>",
    ],
)
def test_the_cascade_strikes_out_a_price(style):
    assert rows(page_of(f"{style}<p class=old id=a data-v>$16.00<p>$18.50")) == ["$18.50"]


@pytest.mark.parametrize(
    "style",
    [
        f"<style media=print>{STRIKE}</style>",
        f"<style>@media (max-width: 600px) {{ {STRIKE} }}</style>",
        f"<style>#a {{ text-decoration: none }} {STRIKE}</style>",
        "<style>.old | { display: none }</style>",
        "<style>.old:hover, div > .old, .old::-webkit-scrollbar { display: none }</style>",
        "<style>body { font-size: 0 } p { font-size: 1rem; color: #fff; background: navy }</style>",
    ],
)
def test_a_rule_that_does_not_win_changes_nothing(style):
    page = page_of(f"{style}<p class=old id=a>$16.00")

    assert (rows(page), doubted(page)) == (["$16.00"], [])


@pytest.mark.parametrize(
    "style",
    [
        f"@supports (display: grid) {{ {STRIKE} }}",
        f"@media (prefers-color-scheme: dark) {{ {STRIKE} }}",
        ".old:unheard-of { display: none }",
        ".old { text-decoration: var(--line) }",
        ".old { visibility: hidden }",
        ".old { display: none; display: nonsense }",
        ".old { opacity: 0 }",
        ".old { font-size: 0 }",
        ".old { color: white }",
        ".old { color: rgb(0 0 0 / 0) }",
        ".old { position: absolute; left: -9999px }",
        ".old { max-height: 0; overflow: hidden }",
        ".old::after { content: ''; position: absolute; top: 50%; width: 100%; border-top: 1px solid }",
        "@import 'site.css';",
    ],
)
def test_what_a_style_may_hide_is_in_doubt(style):
    assert doubted(page_of(f"<style>{style}</style><p class=old><b>$16.00</b><p class=new>$18.50")) == ["$16.00"]


def test_a_single_file_page_has_its_sheets_and_frames_read():
    page = "<link rel=stylesheet href=a.css><p class=old>$16.00<p>$18.50<iframe src=inner></iframe>"

    document = read(saved_as_one_file(page, **{"a.css": "@import url(b.css);", "b.css": STRIKE, "inner": "<p>$0.45"}))

    assert (rows(document.pages[0]), document.warnings) == (["$18.50", "$0.45"], ())


@pytest.mark.parametrize(
    "part", ["<link rel=stylesheet href=rates.x>", "<iframe src=rates.x></iframe>", "<object data=rates.x></object>"]
)
def test_what_is_not_in_the_file_is_named(part):
    [warning] = read(f"<p>Rates</p>{part}").warnings

    assert "was not read ('rates.x'" in warning


@pytest.mark.parametrize(
    ("source", "lines"),
    [
        ("<p>a<br />b", ["a", "b"]),
        ("<!-->$0.45<!-- end -->", ["$0.45"]),
        ("<div><template shadowrootmode=open>All <slot></slot></template>$0.45</div>", ["All $0.45"]),
        (f"<div><template shadowrootmode=closed><style>{STRIKE}</style><i class=old>$1</i>$2</template>", ["$2"]),
        ("<iframe srcdoc='<p>$0.45'></iframe>", ["$0.45"]),
        ("<div style='visibility: hidden'>$1<p style='visibility: visible'>$0.45", ["$0.45"]),
        ("<style>span { display: block }</style><span>$18</span><span>50 Ccf</span>", ["$18", "50 Ccf"]),
        ("<p style='white-space: pre-line'>$18\n50  Ccf", ["$18", "50 Ccf"]),
        ("<p style='display: flex; flex-direction: column'><b>$18</b><b>50 Ccf</b>", ["$18", "50 Ccf"]),
        ("<p style='display: flex'><b>Zone 1</b><b>0.45</b>", ["Zone 1   0.45"]),
        ("<p>Fee <i style='display: inline-flex'><b>$3</b><b>a month</b></i>", ["Fee $3   a month"]),
        ("<style>b { display: inline-block; width: 100% }</style><b>$18</b><b>50 Ccf</b>", ["$18", "50 Ccf"]),
        ("<style>b { display: inline-block; width: 9em }</style><b>Zone 1</b><b>0.45</b>", ["Zone 1 0.45"]),
        ("<p>Zone 1<span style='float: right'>0.45</span>", ["Zone 1 0.45"]),
        ("<div style='display: inline'>$18</div>.50", ["$18.50"]),
        ("<style>b { display: table-cell }</style><p><b>Fee</b><b>$3</b>", ["Fee   $3"]),
        ("<style>.credit::before { content: '-' }</style><p class=credit>$0.05", ["-$0.05"]),
        ("<p>$0.45 per <select><option>Mcf<option selected>Ccf</select>", ["$0.45 per Ccf"]),
    ],
)
def test_lines_are_those_that_a_browser_shows(source, lines):
    assert list(filter(None, grid(page_of(source)))) == lines


def test_cents_in_a_box_of_their_own_leave_the_dollars_in_doubt():
    assert doubted(page_of("<p style='display: flex'><b>$18</b><b>.50</b>")) == ["$18"]


def test_text_that_the_parser_moves_cites_its_own_line():
    page = page_of("<pre>\none&#10;two</pre>\n<table>\n<tr><td>three</td></tr>\nfour</table></x\n>\nfive")

    assert {word.text: word.place for word in page.words} == {"one": 2, "two": 2, "three": 4, "four": 5, "five": 7}


def test_a_merged_cell_belongs_to_each_of_its_rows():
    table = "<tr><td>Homes<td rowspan=2>$3.00<td>$1<tr><td>Shops<td>$2<tr><td>Mills<td>$4.00<td>$5"

    assert rows(page_of(f"<table>{table}</table>")) == ["Homes $3.00 $1", "Shops $3.00 $2", "Mills $4.00 $5"]
