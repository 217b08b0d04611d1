"""The MkDocs settings that the generated pages need, joined with those of mkdocs.yml."""

from collections.abc import Mapping
from typing import Any

from ...model import Settings
from ...render.html import escaped
from ..pages.project import TABS

_PALETTES = (("light", "default", "weather-night", "dark"), ("dark", "slate", "weather-sunny", "light"))
_FEATURES = ("navigation.tabs", "navigation.prune", "content.code.copy")
_STYLES = ("assets/record.css", "assets/figures.css", "assets/places.css")
_SCRIPTS = ("assets/record.js", "assets/search.js", "assets/places.js")
_FENCES = "pymdownx.superfences"


def site_settings(own: Mapping[str, Any], archive: Settings) -> dict[str, Any]:
    """Return the settings to put in place of the user's `own`, which win wherever both cannot hold."""
    extensions = own.get("markdown_extensions") or []
    if isinstance(extensions, dict):
        extensions = [{name: options or {}} for name, options in extensions.items()]
    has_fences = any(entry == _FENCES or (isinstance(entry, dict) and _FENCES in entry) for entry in extensions)
    url = own.get("site_url") or (archive.site_url and archive.site_url.removesuffix("/") + "/")
    return {
        "site_name": escaped(archive.title),
        **({"site_url": url} if url else {}),
        "copyright": own.get("copyright") or "Unofficial, and only as complete as the filings on record.",
        # The user's come last, so that their rules override ours.
        "extra_css": [*_STYLES, *(own.get("extra_css") or [])],
        "extra_javascript": [*_SCRIPTS, *(own.get("extra_javascript") or [])],
        "markdown_extensions": extensions if has_fences else [*extensions, _FENCES],
    }


def theme_settings(stated: Any) -> dict[str, Any]:
    """Return the `theme` that mkdocs.yml states, with our look wherever it is silent."""
    own: dict[str, Any] = stated if isinstance(stated, dict) else {"name": stated or "material"}
    palette = [
        {
            "media": f"(prefers-color-scheme: {mode})",
            "scheme": scheme,
            "primary": "custom",
            "accent": "custom",
            "toggle": {"icon": f"material/{icon}", "name": f"Switch to {other} mode"},
        }
        for mode, scheme, icon, other in _PALETTES
    ]
    return {
        "font": False,
        "palette": palette,
        **own,
        "icon": {"logo": "material/fire", **(own.get("icon") or {})},
        "features": list(dict.fromkeys([*_FEATURES, *(own.get("features") or [])])),
    }


def site_nav(manual: list[Any]) -> list[dict[str, Any]]:
    """Return the tabs, with the manual's if it has any entry."""
    tabs: list[dict[str, Any]] = [{name: f"{address}index.md"} for name, address in TABS.items()]
    return [*tabs, {"Manual": manual}] if manual else tabs
