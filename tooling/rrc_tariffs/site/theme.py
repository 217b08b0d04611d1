"""What MkDocs is told to do to the theme's pages, in the plugin and in `tariffs site` alike."""

import re
from datetime import date

from mkdocs.plugins import BasePlugin
from mkdocs.structure.pages import Page

_INDENTATION = re.compile(r"\n\s+")


class Finish(BasePlugin):  # type: ignore[no-untyped-call,type-arg]
    def __init__(self, today: date) -> None:
        self.today = today

    def on_pre_page(self, page: Page, /, **_: object) -> Page:
        """MkDocs would date the sitemap and its .gz by the clock."""
        page.update_date = self.today.isoformat()
        return page

    def on_post_page(self, output: str, /, *, page: Page, **_: object) -> str:
        """The theme's indentation is a third of what it adds to every page."""
        if not page.content or page.content not in output:
            return output
        before, content, after = output.partition(page.content)
        return _INDENTATION.sub("\n", before) + content + _INDENTATION.sub("\n", after)
