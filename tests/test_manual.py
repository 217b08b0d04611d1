"""The manual's commands and output are run, so they cannot go stale."""

import doctest
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

from tests.support import ROOT, run


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)


def test_the_tutorial_runs_and_prints_what_it_shows(tmp_path):
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    script = "".join(blocks("docs/tutorial.md", "sh"))
    done = subprocess.run(["bash", "-e", "-c", script], cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    shown = blocks("docs/tutorial.md", "text")
    assert shown
    assert [text for text in shown if text not in done.stdout] == []


def test_the_readme_shows_the_real_output():
    assert blocks("README.md", "text")[0] in run(ROOT, "diff", "onalaska", "2013", "2023", "--category", "rate").stdout


def test_the_api_page_is_true(monkeypatch):
    monkeypatch.chdir(ROOT)
    examples = doctest.DocTestParser().get_doctest("".join(blocks("docs/api.md", "pycon")), {}, "api", None, 0)
    result = doctest.DocTestRunner().run(examples)
    assert (result.failed, result.attempted > 5) == (0, True)


def test_the_wheel_holds_every_file_of_the_package(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", tmp_path, ROOT],
        check=True,
        capture_output=True,
    )
    package = ROOT / "tooling"
    wanted = {p.relative_to(package).as_posix() for p in package.rglob("*") if p.is_file() and p.suffix != ".pyc"}
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert wanted <= set(wheel.namelist())
