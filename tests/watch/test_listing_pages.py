import pytest

from rrc_tariffs.watch.listing_pages import link_pattern, read_listing

SITE = "https://gas.example/"


def listing(more, charset=None):
    page = f"<html><body><a href=old.pdf>2024</a>{more}".encode(charset or "utf-8")
    return read_listing(page, SITE + "rates", link_pattern(r"\.pdf$"), charset)


@pytest.mark.parametrize(
    ("more", "path"),
    [
        ("</body></html><a href=new.pdf>", "new.pdf"),
        ("<font size=2>row<br>" * 600 + "<a href=new.pdf>", "new.pdf"),
        ("<a href='new.pdf?ver=3#page=2'>", "new.pdf?ver=3"),
        ("<a href='new.pdf;jsessionid=7'>", "new.pdf;jsessionid=7"),
        ("<a href=' docs\\new\n.pdf '>", "docs/new.pdf"),
        ("<a href='HTTPS://GAS.example:443/año.pdf'>", "a%C3%B1o.pdf"),
        ("<iframe src=new.pdf></iframe>", "new.pdf"),
        ("<object data=new.pdf></object>", "new.pdf"),
        ("<iframe srcdoc='<a href=new.pdf>'></iframe>", "new.pdf"),
        ("<div><template shadowrootmode=open><a href=new.pdf></a></template></div>", "new.pdf"),
    ],
    ids=range(10),
)
def test_a_link_is_found_as_a_browser_finds_it(more, path):
    assert listing(more) == ([SITE + "old.pdf", SITE + path], [])


def test_a_query_is_sent_in_the_encoding_of_its_page():
    assert listing("<a href='ñ.pdf?a=ñ'>", "windows-1252").links[1] == SITE + "%C3%B1.pdf?a=%F1"


@pytest.mark.parametrize(
    ("more", "path"),
    [
        ("<a href='get?file=new.pdf&v=2'>", "get?file=new.pdf&v=2"),
        ("<a href=new.pdf/download>", "new.pdf/download"),
        ("<a href=get/12>new.pdf</a>", "get/12"),
        ("<iframe src=list.html></iframe>", "list.html"),
    ],
)
def test_a_near_match_or_a_frame_is_reported(more, path):
    links, [warning] = listing(more + "<a href=about>About</a><template><a href=x.pdf></a></template>")

    assert (links, warning.split()[0]) == ([SITE + "old.pdf"], SITE + path)
