import os
from pathlib import Path

import click
from msgspec import ValidationError, convert, to_builtins

from ..model import Settings, TariffError
from ..render.blocks import Paragraph
from .shared import open_archive, progress, show, warn


@click.command("site")
@click.option(
    "--out",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="Where to build. Default: site_dir in mkdocs.yml, or site/ beside the archive.",
)
@click.option("--serve", is_flag=True, help="Serve it on this computer, rebuilding when the archive changes.")
@click.option(
    "--port", type=click.IntRange(1, 65535), default=8000, metavar="N", help="The port for --serve. Default: 8000."
)
@click.option(
    "--markdown",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="Write a plain MkDocs project that needs no plugin.",
)
@click.option("--url", metavar="URL", help="The published address, in place of site_url in archive.yaml.")
@click.option(
    "--today", metavar="DATE", help="Build as of this day. Default: that of SOURCE_DATE_EPOCH, or else the clock's."
)
@click.option(
    "--cache",
    "cache_folder",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help="Where to keep each utility's pages for the next build. Default: .cache/ beside the archive.",
)
@click.option("--no-cache", is_flag=True, help="Build every utility afresh, and keep nothing.")
def command(
    out: Path | None,
    serve: bool,
    port: int,
    markdown: Path | None,
    url: str | None,
    today: str | None,
    cache_folder: Path | None,
    no_cache: bool,
) -> None:
    """Build the site of the change history.

    \b
    Example:
      tariffs site --out public
      tariffs site --serve
    """
    # Material prints a notice about MkDocs 2, which the dependencies of this package rule out.
    os.environ.setdefault("NO_MKDOCS_2_WARNING", "1")
    from ..site.building import build, serving
    from ..site.building.mkdocs_file import PLUGIN, plugins_in, settings_in
    from ..site.building.today import build_day
    from ..site.parts.supply import Cache
    from .reference import GENERATED

    if cache_folder and no_cache:
        raise TariffError("give --cache or --no-cache, not both")
    day = build_day(today)
    store = open_archive().store
    beside = Path(os.path.relpath(store.root.parent))
    config_file = _config_file_in(beside) if store.root.name == "archive" else None
    if url:
        store.settings = _with_url(store.settings, url)
    if serve:
        serving.serve(store, config_file, port, day if today else None)
        return
    stated = settings_in(config_file) if config_file else {}
    options = dict(plugins_in(stated)).get(PLUGIN)
    if not today and isinstance(options, dict):
        day = build_day(options.get("today"))
    cache = None if no_cache else Cache(cache_folder or beside / ".cache", warn)
    with progress("Writing pages") as advance:
        job = build.Build(store, config_file, GENERATED, day, bool(url), cache, advance)
        if markdown:
            build.write_project(job, markdown)
            show([Paragraph(f"Wrote a plain MkDocs project to {markdown}.")])
        if out or not markdown:
            out = out or beside / str(stated.get("site_dir") or "site")
            build.build(job, out)
            show([Paragraph(f"Built the site in {out}. To browse it: tariffs site --serve")])


def _config_file_in(folder: Path) -> Path | None:
    return next((folder / name for name in ("mkdocs.yml", "mkdocs.yaml") if (folder / name).is_file()), None)


def _with_url(settings: Settings, url: str) -> Settings:
    try:
        return convert(to_builtins(settings) | {"site_url": url}, Settings)
    except ValidationError:
        raise TariffError(f"{url!r} is not a site address; write it as https://HOST/PATH") from None
