import io
import zipfile

import pytest

from rrc_tariffs.extract.formats import docx, docx_package
from rrc_tariffs.extract.formats.page import Options
from rrc_tariffs.model import TariffError
from tests.extract.formats.words import doubted, find, grid, rows

NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships" '
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
)
STYLES = """
<w:style w:styleId="H"><w:name w:val="heading 1"/></w:style>
<w:style w:styleId="Sheet"><w:basedOn w:val="H"/></w:style>
<w:style w:styleId="Old"><w:basedOn w:val="Old"/><w:rPr><w:strike/></w:rPr></w:style>
"""


def zipped(parts):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as package:
        for name, content in parts.items():
            package.writestr(name, content)
    return output.getvalue()


def document(body):
    return f"<w:document {NAMESPACES}><w:body>{body}</w:body></w:document>"


def word_file(body, **parts):
    parts = {"styles": STYLES, **parts}
    links = "".join(f'<Relationship Id="{name}" Type="kinds/{name}" Target="{name}.xml"/>' for name in parts)
    return zipped(
        {
            "word/document.xml": document(body),
            "word/_rels/document.xml.rels": f"<Relationships>{links}</Relationships>",
            **{f"word/{name}.xml": f"<w:part {NAMESPACES}>{xml}</w:part>" for name, xml in parts.items()},
        }
    )


def run(text, properties=""):
    content = "<w:tab/>".join(f"<w:t>{part}</w:t>" for part in text.split("\t"))
    return f"<w:r><w:rPr>{properties}</w:rPr>{content}</w:r>"


def paragraph(*runs, properties=""):
    return f"<w:p><w:pPr>{properties}</w:pPr>{''.join(one if one.startswith('<') else run(one) for one in runs)}</w:p>"


def cell(*texts, properties=""):
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{''.join(map(paragraph, texts))}</w:tc>"


def row(*cells, properties=""):
    return f"<w:tr><w:trPr>{properties}</w:trPr>{''.join(cells)}</w:tr>"


def page_of(*blocks, **parts):
    data = word_file("".join(blocks), **parts)
    assert docx.is_docx(data)
    read = docx.read(data, "rates.docx", Options())
    assert not read.paged
    return read.pages[0]


def test_paragraphs_are_rows_that_cite_their_ordinal():
    page = page_of(
        paragraph("Rates", properties='<w:pStyle w:val="Sheet"/>'),
        paragraph(),
        paragraph(run("Net.  ", "<w:b/>"), run("Each home", '<w:b w:val="0"/>'), "<w:r><w:br/></w:r>", "$1", "8.50"),
    )

    assert grid(page) == ["Rates", "", "Net. Each home", "$18.50"]
    assert [(word.place, word.bold) for word in page.words] == [(1, True), (3, True), (3, False), (3, False)]


@pytest.mark.parametrize(
    "unseen",
    [
        "<w:del><w:r><w:delText>5</w:delText></w:r></w:del>",
        f"<w:moveFrom>{run('5')}</w:moveFrom>",
        run("5", "<w:strike/>"),
        run("5", "<w:dstrike/>"),
        run("5", "<w:vanish/>"),
        run("5", '<w:rStyle w:val="Old"/>'),
        "<w:r><w:instrText>PAGE 5</w:instrText></w:r>",
    ],
)
def test_a_redline_gives_its_new_figure(unseen):
    inserted = run("8", '<w:strike w:val="false"/><w:rPrChange><w:rPr><w:strike/></w:rPr></w:rPrChange>')

    assert rows(page_of(paragraph("$1", unseen, f"<w:ins>{inserted}</w:ins>", ".50"))) == ["$18.50"]


def test_a_raised_mark_is_no_digit():
    assert rows(page_of(paragraph("$12.50", run("1", '<w:vertAlign w:val="superscript"/>')))) == ["$12.50"]


def test_tabs_make_columns():
    lines = ["\tCurrent\tProposed", "Customer Charge\t$15.00\t$18.50", "Usage\t\t\t$4.20\t$4.85", "New fee\t\t$1.00"]

    assert grid(page_of(*map(paragraph, lines))) == [
        "                  Current   Proposed",
        "Customer Charge   $15.00    $18.50",
        "Usage             $4.20     $4.85",
        "New fee                     $1.00",
    ]


def test_a_table_keeps_its_columns():
    table = [
        row(cell("Charge"), cell("Homes", properties='<w:gridSpan w:val="2"/>')),
        row(cell("Winter"), cell("Summer"), properties='<w:gridBefore w:val="1"/>'),
        row(cell("Blocks", "First 50", "Over 50"), cell("", "$1.10", "$0.90"), cell("", "$1.00")),
        row(cell("Old fee"), cell("$7.00"), properties="<w:del/>"),
        row(cell("", properties="<w:vMerge/>"), cell(""), f"<w:sdt><w:sdtContent>{cell('$4')}</w:sdtContent></w:sdt>"),
    ]

    page = page_of(f"<w:tbl>{''.join(table)}</w:tbl>")

    assert grid(page) == [
        "Charge     Homes",
        "           Winter   Summer",
        "Blocks",
        "First 50   $1.10    $1.00",
        "Over 50    $0.90",
        "                    $4",
    ]
    assert find(page, "Homes").right == find(page, "Summer").right


def test_a_text_box_is_read_once():
    box = f"<w:txbxContent>{paragraph('Fee $5.00')}</w:txbxContent>"
    both = f"<mc:AlternateContent><mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback></mc:AlternateContent>"

    page = page_of(paragraph("Rates", f"<w:r>{both}</w:r>"), paragraph("End"))

    assert [(word.text, word.place) for word in page.words] == [("Rates", 1), ("Fee $5.00", 2), ("End", 4)]


def test_headers_notes_and_footers_go_with_their_section():
    references = '<w:headerReference w:type="default" r:id="{}"/><w:footerReference w:type="default" r:id="foot"/>'
    note = '<w:r><w:footnoteReference w:id="2"/></w:r>'

    page = page_of(
        paragraph("$18.50", note, properties=f"<w:sectPr>{references.format('homes')}</w:sectPr>"),
        paragraph("$30.00"),
        f"<w:sectPr>{references.format('shops')}</w:sectPr>",
        homes=paragraph("Homes"),
        shops=paragraph("Shops"),
        foot=paragraph("Effective May 1, 2024"),
        footnotes=f'<w:footnote w:id="2">{paragraph("Before tax")}</w:footnote>',
    )

    assert rows(page) == ["Homes", "$18.50", "Before tax", "Effective May 1, 2024", "Shops", "$30.00"]
    assert [word.place for word in page.words] == [1, 1, 1, 1, 2, 2]


def with_entity(encoding):
    xml = '<!DOCTYPE d [<!ENTITY price "$1.00">]>' + document(paragraph("&price;"))
    return zipped({"word/document.xml": xml.encode(encoding)})


@pytest.mark.parametrize(
    ("make", "advice"),
    [
        (lambda: b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "old or password-locked"),
        (lambda: b"{\\rtf1 Rates}", "RTF"),
        (lambda: zipped({"rates.txt": "Rates"}), "not a Word document"),
        (lambda: word_file(paragraph("Rates"))[:-30], "damaged"),
        (lambda: word_file("<w:p>"), "damaged"),
        (lambda: word_file(paragraph()), "no text"),
        (lambda: word_file(" " * 10_000_000), "200 times its size"),
        (lambda: word_file("<w:sdt>" * 210 + "</w:sdt>" * 210), "200 deep"),
        (lambda: word_file("<w:sdt>" * 5000 + "</w:sdt>" * 5000), "200 deep"),
        (lambda: with_entity("utf-8"), "entities"),
        (lambda: with_entity("utf-16"), "entities"),
    ],
)
def test_unreadable_files_are_refused(make, advice):
    data = make()

    assert docx.is_docx(data)
    with pytest.raises(TariffError, match=advice):
        docx.read(data, "rates.docx", Options())


@pytest.mark.parametrize("limit", ["MAX_DOCX_BYTES", "MAX_XML_BYTES", "MAX_XML_TAGS", "MAX_PARTS"])
def test_a_file_past_a_limit_is_refused(limit, monkeypatch):
    monkeypatch.setattr(docx_package, limit, 2)

    with pytest.raises(TariffError, match="over the limit"):
        page_of(paragraph("Rates"))


@pytest.mark.parametrize("mark", ["<w:del/>", "<w:moveFrom/>", "<w:vanish/>"])
def test_a_paragraph_whose_mark_is_gone_runs_on(mark):
    assert rows(page_of(paragraph("$18", properties=f"<w:rPr>{mark}</w:rPr>"), paragraph(".50"))) == ["$18.50"]


def test_automatic_numbers_are_read():
    level = '<w:lvl w:ilvl="{}"><w:start w:val="{}"/><w:numFmt w:val="{}"/><w:lvlText w:val="{}"/></w:lvl>'
    levels = level.format(0, 10, "decimal", "Rate %1") + level.format(1, 1, "lowerLetter", "Part %1(%2)")
    levels += level.format(2, 1, "decimal", "%1.%3")
    restart = '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="20"/></w:lvlOverride>'
    numbering = f'<w:abstractNum w:abstractNumId="0">{levels}</w:abstractNum>' + "".join(
        f'<w:num w:numId="{number}"><w:abstractNumId w:val="0"/>{more}</w:num>'
        for number, more in [(1, ""), (2, restart)]
    )
    styles = '<w:style w:styleId="Rate"><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:style>'
    rate, part = '<w:pStyle w:val="Rate"/>', '<w:numPr><w:ilvl w:val="1"/><w:numId w:val="1"/></w:numPr>'
    settings = [rate, part, part, rate, part, part.replace("1", "2", 1), '<w:numPr><w:numId w:val="2"/></w:numPr>']

    page = page_of(*(paragraph("x", properties=one) for one in settings), numbering=numbering, styles=styles)

    assert rows(page) == ["Rate 10 x", "Part 10(a) x", "Part 10(b) x", "Rate 11 x", "Part 11(a) x", "x", "Rate 20 x"]


def test_a_drop_down_gives_its_choice_and_a_symbol_its_sign():
    entries = '<w:result w:val="1"/><w:listEntry w:val="Mcf"/><w:listEntry w:val="Ccf"/>'
    field = f"<w:r><w:fldChar><w:ffData><w:ddList>{entries}</w:ddList></w:ffData></w:fldChar></w:r>"
    minus = '<w:r><w:sym w:font="Arial" w:char="2212"/></w:r>'

    assert rows(page_of(paragraph(minus, "$0.45 per ", field))) == ["\u2212$0.45 per Ccf"]


@pytest.mark.parametrize(
    ("shown", "said"),
    [('<w:pict><w:textpath string="DRAFT"/></w:pict>', "'DRAFT'"), ("<w:object/>", "embedded sheet")],
)
def test_what_is_shown_but_not_read_is_named(shown, said):
    section = '<w:sectPr><w:headerReference w:type="default" r:id="head"/></w:sectPr>'
    data = word_file(paragraph("Rates") + section, head=paragraph(f"<w:r>{shown}</w:r>"))

    [warning] = docx.read(data, "rates.docx", Options()).warnings

    assert said in warning


def test_white_text_is_in_doubt_unless_it_has_a_colour_behind_it():
    white = '<w:color w:val="FFFFFF"/>'
    shaded = paragraph(run("$18.50", white), properties='<w:shd w:fill="000080"/>')

    assert doubted(page_of(paragraph(run("$16.00", white)), shaded)) == ["$16.00"]


def test_a_table_style_can_strike_out_its_text():
    table = f'<w:tbl><w:tblPr><w:tblStyle w:val="Old"/></w:tblPr>{row(cell("Fee"), cell("$16.00"))}</w:tbl>'

    assert rows(page_of(table, paragraph("$18.50"))) == ["$18.50"]


def test_a_merged_cell_belongs_to_each_of_its_rows():
    first = row(cell("Homes"), cell("$3.00", properties='<w:vMerge w:val="restart"/>'), cell("$1"))
    second = row(cell("Shops"), cell("", properties="<w:vMerge/>"), cell("$2"))

    assert rows(page_of(f"<w:tbl>{first}{second}</w:tbl>")) == ["Homes $3.00 $1", "Shops $3.00 $2"]
