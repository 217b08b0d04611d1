from mkdocs.structure.files import File, InclusionLevel

from rrc_tariffs.site.building.manual import manual_nav


def test_the_manuals_tab_follows_the_headings_of_its_index(tmp_path):
    index = "[First](b.md)\n\n## Tasks\n\n[A](a.md) [B](b.md) [Gone](gone.md)\n\n## Empty\n\n[A again](a.md)\n"
    pages = {"index.md": index, "a.md": "", "b.md": "", "unlinked.md": ""}
    for name, text in pages.items():
        (tmp_path / name).write_text(text)
    files = [File(name, str(tmp_path), "site", True, inclusion=InclusionLevel.INCLUDED) for name in pages]
    assert manual_nav(files, None) == [
        "manual/index.md",
        "manual/b.md",
        {"Tasks": ["manual/a.md"]},
        "manual/unlinked.md",
    ]
