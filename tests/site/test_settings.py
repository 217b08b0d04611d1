"""`tariffs site` and `mkdocs build` obey mkdocs.yml alike."""

import socket
import subprocess
import sys

import pytest

from rrc_tariffs.site.building import build
from tests.site.conftest import strict_build
from tests.site.page import Page
from tests.support import base, filing, flat, refused, run, save, snapshot, wording

SETTINGS = """site_name: Gas
site_url: https://example.invalid/gas/
theme: {name: material, custom_dir: overrides, logo: img/logo.svg, language: es, palette: {primary: teal}}
extra_css: [css/house.css]
exclude_docs: |
  internal.md
  *.xlsx
  /history/
draft_docs: drafts/
markdown_extensions:
  - admonition
  - pymdownx.critic
  - pymdownx.emoji: {emoji_generator: !!python/name:pymdownx.emoji.to_alt ""}
plugins: [search, {rrc-tariffs: {today: 2025-06-15}}]
"""
BANNER = '{%% extends "base.html" %%}{%% block announce %%}Banner %s{%% endblock %%}'
FILES = {
    "mkdocs.yml": SETTINGS,
    "docs/index.md": "# Manual\n\n!!! note\n    Hello\n\n![Logo](img/logo.svg) [Internal](internal.md)\n",
    "docs/about.md": "# About\n",
    "docs/img/logo.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
    "docs/css/house.css": "h1 { color: teal }",
    "overrides/main.html": BANNER % "here",
    **dict.fromkeys(
        ("docs/internal.md", "docs/drafts/plan.md", "docs/costs.xlsx", "docs/.env", "docs/.notes/a.md"), "zebrafish"
    ),
    "overrides/img/.env": "zebrafish",
    "outside.md": "zebrafish",
}


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


@pytest.fixture
def project(tmp_path):
    folder = tmp_path / "project"
    record = filing(base())
    save(folder, record, wording(record, "Pay {--in--} ten days."))
    write(folder, FILES)
    (folder / "docs/linked.md").symlink_to(folder / "outside.md")
    return folder


def require_obeyed(site):
    files = snapshot(site)
    assert [name for name in files if b"zebrafish" in (files[name] or b"") or "/." in f"/{name}"] == []
    assert b'class="admonition' in files["manual/index.html"]
    assert {"img/logo.svg", "manual/img/logo.svg", "css/house.css", "history/index.html"} <= files.keys()
    page = files["utilities/town/index.html"].decode()
    for text in ('lang="es"', 'data-md-color-primary="teal"', '"../../img/logo.svg"', "Banner"):
        assert text in page
    assert page.index("assets/record.css") < page.index("../../css/house.css")
    return files


@pytest.mark.parametrize(
    ("changes", "shown", "in_shells"),
    [
        ({}, "Banner here", True),
        ({"overrides/main.html": BANNER % "{{ page.url | upper if page }}"}, "Banner UTILITIES/TOWN/", False),
        (
            {
                "mkdocs.yml": SETTINGS + "hooks: [hook.py]\n",
                "hook.py": "def on_post_page(output, page, **_):\n    return f'{output}{len(page.url)} letters'\n",
            },
            "15 letters",
            False,
        ),
    ],
)
def test_both_builds_obey_the_settings(project, tmp_path, monkeypatch, changes, shown, in_shells):
    write(project, changes)
    monkeypatch.delattr(build, "generate" if in_shells else "Shells")
    run(project, "site")
    ours, theirs = require_obeyed(project / "site"), snapshot(strict_build(project, tmp_path / "theirs"))
    assert [name for name in ours.keys() | theirs.keys() if ours.get(name) != theirs.get(name)] == []
    assert shown.encode() in ours["utilities/town/index.html"]
    assert "Pay {--in--} ten days." in Page(project / f"site/utilities/town/filings/{filing().id}/index.html").text


@pytest.mark.parametrize("builder", ["mkdocs", "zensical"])
def test_a_plain_project_takes_the_settings_along(project, tmp_path, builder):
    run(project, "site", "--markdown", tmp_path / "plain")
    subprocess.run([sys.executable, "-m", builder, "build"], cwd=tmp_path / "plain", check=True, capture_output=True)
    require_obeyed(tmp_path / "plain/site")


def test_nav_and_site_dir_hold_without_the_plugin_or_a_theme(project):
    nav = "nav: [{Who we are: about.md}, {Secrets: [internal.md]}, index.md]\n"
    write(project, {"mkdocs.yml": f"site_name: Gas\nsite_dir: public\nexclude_docs: internal.md\n{nav}"})
    run(project, "site", "--url", "https://example.invalid/given")
    page = (project / "public/manual/index.html").read_text()
    assert ("Who we are" in page, "Secrets" in page, "md-tabs" in page) == (True, False, True)
    assert "https://example.invalid/given/manual/" in page


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"mkdocs.yml": "site_name: Gas\ntheme: [\n"}, 'mkdocs.yml", line 3'),
        ({"mkdocs.yml": "- Gas\n"}, "holds no settings"),
        ({"mkdocs.yml": "site_name: Gas\nmarkdown_extensions: [nowhere]\n"}, "Failed to load extension 'nowhere'"),
        ({"mkdocs.yml": "site_name: Gas\nplugins: [nowhere]\n"}, 'The "nowhere" plugin is not installed'),
        ({"mkdocs.yml": SETTINGS + "strict: true\n", "docs/about.md": "[Gone](gone.md)"}, "strict mode"),
        ({"overrides/main.html": "\n{% endif %}"}, "main.html:2: is not a sound template"),
    ],
)
def test_a_mistake_in_the_settings_is_named_and_nothing_is_written(project, changes, message):
    write(project, changes)
    assert message in flat(run(project, "site", code=2).stderr)
    assert not (project / "site").exists()


def test_a_busy_port_is_reported_as_one(project):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        assert f"port {port} is already in use" in refused(project, "site", "--serve", "--port", port)
        command = [sys.executable, "-m", "mkdocs", "serve", "-a", f"127.0.0.1:{port}"]
        said = subprocess.run(command, cwd=project, capture_output=True, text=True, timeout=120).stderr
    assert f"port {port} is already in use" in said and "Traceback" not in said
