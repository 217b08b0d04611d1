"""A build from the cache, or on several cores, gives the files of a clean one; and those are MkDocs's own."""

import os
import shutil
import signal
import subprocess
import sys
from datetime import date

import pytest
from msgspec.structs import replace

from rrc_tariffs.model import Correction, Utility, Withdrawal
from rrc_tariffs.site.parts import keys, part, supply, workers
from rrc_tariffs.site.parts.part_folder import PartFolder
from rrc_tariffs.store import Store
from tests.site.conftest import strict_build
from tests.site.hostile import HOSTILE
from tests.site.piecemeal import PIECEMEAL
from tests.support import (
    ROOT,
    base,
    commit_all,
    filing,
    git,
    later,
    monthly,
    refused,
    rewrite,
    run,
    save,
    snapshot,
    volumetric,
    wording,
)

TODAY = "2025-06-15"
BOTH = ["city", "town"]
FIRST = filing(base(monthly("10"), volumetric("2"), territory=("Alder",)))
SECOND = later(base(monthly("12"), volumetric("2"), territory=("Alder",)))


@pytest.fixture
def made(monkeypatch):
    """The utilities whose parts this process has made."""
    names = []

    def noting(job):
        names.append(job.utility)
        return part.make_part(job)

    monkeypatch.setattr(supply, "make_part", noting)
    return names


@pytest.fixture(scope="module")
def built(tmp_path_factory, isolated_environment):
    folder = tmp_path_factory.mktemp("built")
    save(folder, FIRST, SECOND, wording(FIRST, "Pay in ten days."))
    save(folder, Utility("City Gas"), FIRST, utility="city")
    (folder / ".gitignore").write_text("/site/\n")
    commit_all(folder)
    site(folder)
    return folder


@pytest.fixture
def project(built, tmp_path):
    """Two utilities, with their site and its cache. It is a copy, as on another machine."""
    return shutil.copytree(built, tmp_path / "project")


def site(project, *options):
    run(project, "site", "--today", TODAY, *options)
    return snapshot(project / "site")


def rebuilt(project, made, *options):
    """The utilities that a rebuild makes, once it has proved equal to a clean build."""
    made.clear()
    files, names = site(project, *options), list(made)
    run(project, "site", "--today", TODAY, *options, "--no-cache", "--out", project.parent / "clean")
    assert files == snapshot(project.parent / "clean")
    return names


def new_filing(project):
    save(project, SECOND, utility="city")
    commit_all(project)


def correction(project):
    save(project, replace(SECOND, schedules=FIRST.schedules, corrections=(Correction("Misread"),)))
    commit_all(project)


def withdrawal(project):
    save(project, replace(SECOND, withdrawn=Withdrawal("Filed in error")))


def wording_edit(project):
    rewrite(project / f"archive/town/wording/{FIRST.id}.yaml", "ten", "two")


def deleted_filing(project):
    (project / f"archive/town/filings/{SECOND.id}.yaml").unlink()


def deleted_utility(project):
    shutil.rmtree(project / "archive/town")


def renamed_utility(project):
    git(project, "mv", "archive/town", "archive/village")
    commit_all(project)


def lost_history(project):
    shutil.rmtree(project / ".git")


def new_settings(project):
    (project / "archive/archive.yaml").write_text("format: 2\ntypical_usage: {residential: [9mcf]}\n")


@pytest.mark.parametrize(
    ("change", "outdated"),
    [
        (new_filing, ["city"]),
        (correction, ["town"]),
        (withdrawal, ["town"]),
        (wording_edit, ["town"]),
        (deleted_filing, ["town"]),
        (deleted_utility, []),
        (renamed_utility, ["village"]),
        (lost_history, BOTH),
        (new_settings, BOTH),
    ],
)
def test_a_change_to_the_archive_rebuilds_what_it_outdates(project, made, change, outdated):
    before = snapshot(project / "site")
    change(project)
    assert rebuilt(project, made) == outdated
    assert snapshot(project / "site") != before
    assert sorted(path.stem for path in project.glob(".cache/*/*.part")) == Store.open(project).utilities()


@pytest.mark.parametrize("option", [("--today", "2020-06-01"), ("--url", "https://example.invalid/gas")])
def test_another_day_or_address_rebuilds_everything(project, made, option):
    assert rebuilt(project, made, *option) == BOTH


def test_another_version_rebuilds_everything(project, made, monkeypatch):
    monkeypatch.setattr(keys, "software_version", lambda: b"next")
    assert rebuilt(project, made) == BOTH


def test_the_version_follows_templates_and_libraries(tmp_path, monkeypatch):
    (tmp_path / "own/templates").mkdir(parents=True)
    monkeypatch.setattr(keys, "_PACKAGE", tmp_path / "own")
    monkeypatch.syspath_prepend(tmp_path)
    versions = set()
    for name, text in (("own/templates/a.html", "1"), ("own/templates/a.html", "2"), ("theme-2.dist-info", "")):
        (tmp_path / name).write_text(text)
        versions.add(keys.software_version.__wrapped__())
    assert len(versions) == 3


def test_a_damaged_cache_is_mended(project, made, built):
    city, town = sorted(project.glob(".cache/*/*.part"))
    town.write_bytes(town.read_bytes()[:-9])
    city.unlink()
    city.mkdir()
    for outdated in (BOTH, []):
        made.clear()
        assert (site(project), made) == (snapshot(built / "site"), outdated)


@pytest.mark.parametrize("path", ["../stray", "utilities/town/../../../stray", "utilities/city/stray"])
def test_a_cached_part_writes_only_below_its_own_address(project, made, built, path):
    job = part.jobs_of(Store.open(project), date.fromisoformat(TODAY))[1]
    PartFolder(project / ".cache/tariffs-site").put(
        "town", keys.key_of(job), part.make_part(job)._replace(files={path: b""})
    )
    assert (site(project), made) == (snapshot(built / "site"), ["town"])
    assert not (project / "stray").exists()


def test_an_output_that_was_tampered_with_or_emptied_is_restored(project, made, built):
    out = project / "site"
    (out / "utilities/town/index.html").write_text("Free gas")
    (out / "assets/stray.js").touch()
    (out / "assets/record.css").unlink()
    shutil.rmtree(out / "data")
    (out / "data").symlink_to(project / "archive")
    assert site(project) == snapshot(built / "site")
    assert git(project, "status", "--porcelain") == ""
    shutil.rmtree(out)
    out.mkdir()
    assert (site(project), made) == (snapshot(built / "site"), [])


@pytest.mark.parametrize("step", ["site.parts.part_folder.PartFolder.put", "site.building.shells.SiteOutput.add_page"])
def test_a_killed_build_can_be_run_again(project, made, step):
    new_filing(project)
    script = (
        "import os, rrc_tariffs.site.building.build, rrc_tariffs.cli\n"
        f"rrc_tariffs.{step} = lambda *_: os.kill(os.getpid(), 9)\n"
        "rrc_tariffs.cli.main()"
    )
    command = [sys.executable, "-c", script, "--archive", project, "site", "--today", TODAY]
    killed = subprocess.run(command, env=os.environ | {"TMPDIR": str(project.parent)}, capture_output=True)
    assert killed.returncode == -signal.SIGKILL
    assert "city" in rebuilt(project, made)


def test_a_part_is_not_kept_if_its_files_changed_while_it_was_made(project, monkeypatch, built):
    def after_an_edit(job):
        if job.utility == "town":
            withdrawal(project)
        return part.make_part(job)

    shutil.rmtree(project / ".cache")
    with monkeypatch.context() as patch:
        patch.setattr(supply, "make_part", after_an_edit)
        site(project)
    git(project, "restore", ".")
    assert site(project) == snapshot(built / "site")


@pytest.mark.parametrize(("folder", "what"), [("site/kept", "the site"), ("archive", "the archive")])
def test_the_cache_stays_out_of_the_site_and_the_archive(project, folder, what):
    assert f"overlaps {what}" in refused(project, "site", "--cache", project / folder)


def test_a_cache_that_cannot_be_written_is_a_warning(project):
    assert "cannot be kept" in run(project, "site", "--cache", project / ".gitignore").stderr


@pytest.fixture
def two_cores(monkeypatch):
    monkeypatch.setattr(supply, "FILINGS_WORTH_A_PROCESS", 0)
    monkeypatch.setattr(workers, "cores", lambda: 2)


@pytest.mark.parametrize("forks", [True, False] if sys.platform == "linux" else [False])
def test_other_processes_give_the_same_files(project, made, built, two_cores, monkeypatch, forks):
    monkeypatch.setattr(workers, "can_fork", lambda: forks)
    assert (site(project, "--no-cache"), made) == (snapshot(built / "site"), [])


def test_a_system_without_processes_builds_in_one(project, made, built, two_cores, monkeypatch):
    def unavailable(*arguments, **options):
        raise NotImplementedError

    monkeypatch.setattr(workers, "ProcessPoolExecutor", unavailable)
    assert (site(project, "--no-cache"), made) == (snapshot(built / "site"), BOTH)


def test_of_faults_in_other_processes_the_first_is_told_and_nothing_is_written(project, two_cores):
    for utility in BOTH:
        rewrite(project / f"archive/{utility}/filings/{FIRST.id}.yaml", "amount:", "amuont:")
    assert f"city/filings/{FIRST.id}.yaml:" in refused(project, "site")


@pytest.mark.parametrize("url", ["", "https://example.invalid/gas"])
def test_the_files_are_those_that_mkdocs_makes(tmp_path, monkeypatch, url):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1750000000")
    project = tmp_path / "project"
    save(project, *PIECEMEAL)
    save(project, Utility(HOSTILE), FIRST, SECOND, wording(FIRST, HOSTILE, name=HOSTILE), utility="town-2")
    with (project / "archive/archive.yaml").open("a") as settings:
        settings.write(f"site_url: {url}\n" if url else "")
    shutil.copy(ROOT / "mkdocs.yml", project)
    (project / "docs").mkdir()
    for name in ("index", "about"):
        (project / f"docs/{name}.md").write_text(f"# The {name}\n\n## Code\n\n```\nif a:\n    b\n```\n")
    run(project, "site")
    ours, theirs = snapshot(project / "site"), snapshot(strict_build(project, tmp_path / "theirs"))
    assert ours.keys() == theirs.keys()
    assert [name for name in ours if ours[name] != theirs[name]] == []
    assert b"\n    b\n" in ours["manual/about/index.html"]
