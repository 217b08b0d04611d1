"""Charts as static, inline SVG. They carry no style of their own, so the page's colours apply in light and dark."""

import math
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple
from xml.etree import ElementTree

import pygal
from markupsafe import Markup
from pygal.style import Style

from ...model.labels import month_of
from ...model.money import dollars
from ...render.blocks import printable

MOST_SERIES = 5
Point = tuple[date, Decimal | None]
_STYLE = Style(label_font_size=13, major_label_font_size=13, value_font_size=13)
_SHARED: dict[str, Any] = {
    "width": 460,
    "height": 210,
    "margin": 12,
    "js": [],
    "css": [],
    "show_legend": False,
    "style": _STYLE,
}


class Chart(NamedTuple):
    title: str
    svg: Markup
    legend: Sequence[str]
    lines_left_out: int = 0


def money_axis(highest: float, lowest: float = 0) -> list[dict[str, Any]]:
    """Return about five round dollar ticks that span the amounts and zero."""
    span = max(highest - min(lowest, 0), 0.01)
    power = 10 ** math.floor(math.log10(span / 4))
    step = next(size * power for size in (1, 2, 5, 10) if span / (size * power) <= 5)
    ticks = range(math.floor(min(lowest, 0) / step), math.floor(max(highest, 0) / step) + 2)
    return [{"value": n * step, "label": f"${n * step:,.{0 if step >= 1 else 2}f}"} for n in ticks]


def position(day: date) -> float:
    """Return a day as a year with a fraction."""
    return day.year + (day.month - 1) / 12 + (day.day - 1) / 365


def time_axis(first: date, last: date) -> list[dict[str, Any]]:
    """Return a few ticks, at whole months or years, that span the days."""
    months = (last.year - first.year) * 12 + last.month - first.month
    step = next((size for size in (1, 2, 3, 6, 12, 24, 60, 120) if months / size <= (6 if size >= 12 else 4)), 600)
    start = first.year * 12 + first.month - 1
    days = [date(n // 12, n % 12 + 1, 1) for n in range(start - start % step, start + months + step, step)]
    return [{"value": position(day), "label": str(day.year) if step >= 12 else month_of(day)} for day in days]


def time_chart(title: str, series: dict[str, list[Point]], *, dots: bool) -> Chart:
    """Return a line chart of the first five series. A point without a value breaks its line."""
    shown = dict(list(series.items())[:MOST_SERIES])
    days = [day for points in shown.values() for day, _ in points]
    values = [float(value) for points in shown.values() for _, value in points if value is not None]
    across, up = time_axis(min(days), max(days)), money_axis(max(values), min(values))
    chart = pygal.XY(
        **_SHARED,
        margin_right=32,
        allow_interruptions=True,
        show_dots=dots,
        dots_size=2,
        x_labels=across,
        y_labels=up,
        range=(up[0]["value"], up[-1]["value"]),
        xrange=(across[0]["value"], max(across[-1]["value"], position(max(days)))),
        truncate_label=-1,
    )
    for points in shown.values():
        chart.add("", [(position(day), None if value is None else float(value)) for day, value in points])
    return Chart(title, _inline(chart, title), list(shown), len(series) - len(shown))


def bar_chart(title: str, labels: Sequence[str], series: dict[str, list[Decimal]]) -> Chart:
    """Return a chart with a group of bars for each label, one bar from each series."""
    values = [float(value) for row in series.values() for value in row]
    up = money_axis(max(values) * 1.08, min(values))
    chart = pygal.Bar(
        **_SHARED,
        x_labels=list(map(printable, labels)),
        y_labels=up,
        range=(up[0]["value"], up[-1]["value"]),
        print_values=True,
        print_values_position="top",
        value_formatter=lambda value: dollars(Decimal(f"{value:.2f}")),
        truncate_label=54 // len(labels),
    )
    for row in series.values():
        chart.add("", list(map(float, row)))
    return Chart(title, _inline(chart, title), list(series))


def _inline(chart: Any, title: str) -> Markup:
    """Return a chart's SVG without the script, tooltip data, date stamp and random ID that pygal adds."""
    root = ElementTree.fromstring(chart.render())
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    for element in root.iter():
        element[:] = [
            child
            for child in element
            if child.tag not in ("defs", "desc", "title") and "tooltip" not in child.get("class", "").split()
        ]
    root.attrib = {
        "viewBox": root.attrib["viewBox"],
        "role": "img",
        "aria-label": f"Chart: {title}. Its table follows.",
    }
    svg = ElementTree.tostring(root, encoding="unicode", short_empty_elements=False)
    return Markup(svg.replace("{", "&#123;").replace("}", "&#125;"))
