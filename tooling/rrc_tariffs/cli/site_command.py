import os
from pathlib import Path

import click
from msgspec import ValidationError, convert, to_builtins

from ..model import Settings, TariffError
from ..render.blocks import Paragraph
from .shared import open_archive, progress, show


@click.command("site")
@click.option(
    "--out", type=click.Path(path_type=Path), metavar="DIR", help="Where to build. Default: site/ beside the archive."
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
def command(
    out: Path | None, serve: bool, port: int, markdown: Path | None, url: str | None, today: str | None
) -> None:
    """Build the site of the change history.

    \b
    Example:
      tariffs site --out public
      tariffs site --serve
    """
    # Material prints a notice about MkDocs 2, which the dependencies of this package rule out.
    os.environ.setdefault("NO_MKDOCS_2_WARNING", "1")
    from ..site import build
    from ..site.project import Manual
    from ..site.today import build_day
    from .reference import GENERATED

    day = build_day(today)
    store = open_archive().store
    project = store.root.parent if store.root.name == "archive" else None
    has_manual = project and (project / "mkdocs.yml").is_file() and (project / "docs").is_dir()
    manual = Manual(project / "docs", GENERATED) if project and has_manual else None
    if url:
        try:
            store.settings = convert(to_builtins(store.settings) | {"site_url": url}, Settings)
        except ValidationError:
            raise TariffError(f"{url!r} is not a site address; write it as https://HOST/PATH") from None
    if serve:
        build.serve(store, manual, port, day if today else None)
        return
    with progress("Writing pages") as advance:
        if markdown:
            build.write_project(store, markdown, manual, advance, day)
            show([Paragraph(f"Wrote a plain MkDocs project to {markdown}.")])
        if out or not markdown:
            out = out or Path(os.path.relpath((project or store.root.parent) / "site"))
            build.build(store, out, manual, advance, day)
            show([Paragraph(f"Built the site in {out}. To browse it: tariffs site --serve")])
