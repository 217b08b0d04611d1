import os
import shutil
import subprocess
import sys
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from msgspec.structs import replace
from playwright.sync_api import sync_playwright

from rrc_tariffs.model import Correction, Note, Utility
from tests.site.hostile import HOSTILE
from tests.site.piecemeal import PIECEMEAL
from tests.support import ROOT, base, charge, filing, later, monthly, run, save, volumetric, wording


def strict_build(project, out):
    command = [sys.executable, "-m", "mkdocs", "build", "--strict", "--site-dir", out]
    done = subprocess.run(command, cwd=project, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return out


@pytest.fixture(scope="session")
def sites(tmp_path_factory, example):
    """Each site as plain `mkdocs build --strict` makes it, in a folder of its own so that all have a sub-path."""
    folder = tmp_path_factory.mktemp("sites")
    projects = {"shipped": ROOT, "example": example}
    for name in ("empty", "hostile", "piecemeal"):
        projects[name] = tmp_path_factory.mktemp(name)
        run(projects[name], "init", projects[name])
    old = filing(base(name=HOSTILE, territory=(HOSTILE,), variant=HOSTILE), dockets=(HOSTILE,))
    charges = monthly("11", note=HOSTILE), volumetric("2"), charge("other", "1", "month", name=HOSTILE)
    new = later(
        replace(old.schedules[0], charges=charges),
        notes=(Note(HOSTILE, against=old.id),),
        corrections=(Correction(HOSTILE),),
    )
    texts = wording(old, "Plain words.", name=HOSTILE), wording(new, HOSTILE, name=HOSTILE)
    save(projects["hostile"], Utility(HOSTILE), old, new, *texts)
    save(projects["piecemeal"], *PIECEMEAL)
    for name, project in projects.items():
        strict_build(project, folder / name)
    return folder


@pytest.fixture(scope="session")
def chromium():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(
            "Chromium is not on PATH; install it to run the browser tests"
        )
    return path


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="session")
def origin(chromium, sites):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=sites)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@pytest.fixture(scope="module")
def browser(chromium):
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--disable-quic"])


@pytest.fixture
def visit(browser, origin):
    """Opens a page. The test fails on any console error, or any request for another host."""
    faults, contexts = [], []

    def refuse(route):
        faults.append(route.request.url)
        route.abort()

    def open_page(address, **options):
        contexts.append(browser.new_context(**options))
        contexts[-1].route(lambda url: not url.startswith(origin), refuse)
        page = contexts[-1].new_page()
        page.on("console", lambda message: faults.append(message.text) if message.type == "error" else None)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.goto(origin + address)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
