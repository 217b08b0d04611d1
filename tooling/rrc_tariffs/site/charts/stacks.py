"""Monthly amounts as stacked bands. It is one path to a band, where pygal would draw every month's bars."""

from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from itertools import accumulate
from typing import NamedTuple

from markupsafe import Markup

from ...history.dates import add_months
from ...render.html import escaped
from .svg import Chart, money_axis, position, time_axis

_WIDTH, _HEIGHT = 460, 210
_LEFT, _RIGHT, _TOP, _BOTTOM = 50, 424, 10, 186


class _Frame(NamedTuple):
    """Turns years and dollars into positions on the chart."""

    first: float
    last: float
    highest: float

    def x(self, year: float) -> str:
        return f"{_LEFT + (year - self.first) / (self.last - self.first) * (_RIGHT - _LEFT):.1f}"

    def y(self, amount: float) -> str:
        return f"{_BOTTOM - max(amount, 0) / self.highest * (_BOTTOM - _TOP):.1f}"


def stacked_chart(title: str, names: Sequence[str], amounts: Mapping[date, Sequence[Decimal]]) -> Chart:
    """Return a chart of each month's amounts, stacked in the order of `names`.

    A month that is not given stays empty. A credit comes off the bands below it, so the top is always the total.
    """
    tops = {day.replace(day=1): _tops(bands) for day, bands in sorted(amounts.items())}
    end = add_months(max(tops), 1)
    across, up = time_axis(min(tops), end), money_axis(max(bands[-1] for bands in tops.values()))
    frame = _Frame(position(min(tops)), position(end), up[-1]["value"])
    guides = [
        f'<path class="line" d="M{_LEFT} {frame.y(tick["value"])}H{_RIGHT}"></path>'
        f'<text x="{_LEFT - 6}" y="{frame.y(tick["value"])}" dy="4">{tick["label"]}</text>'
        for tick in up
    ]
    dates = [
        f'<path class="tick" d="M{frame.x(tick["value"])} {_BOTTOM}v5"></path>'
        f'<text x="{frame.x(tick["value"])}" y="{_HEIGHT - 6}">{tick["label"]}</text>'
        for tick in across
        if frame.first <= tick["value"] <= frame.last
    ]
    # The tallest is drawn first, and each lower band over it.
    bands = [
        f'<path class="band color-{n}" d="{_outline(frame, {month: top[n] for month, top in tops.items()})}"></path>'
        for n in reversed(range(len(names)))
    ]
    svg = (
        f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="Chart: {escaped(title)}. Its table follows.">'
        f'<g class="axis y">{"".join(guides)}</g><g class="axis x">{"".join(dates)}</g>{"".join(bands)}</svg>'
    )
    return Chart(title, Markup(svg), names)


def _tops(bands: Sequence[Decimal]) -> list[float]:
    """Return the height of each band's top. No band may stand above the one after it."""
    sums = list(accumulate(bands))
    return [float(min(sums[n:])) for n in range(len(sums))]


def _outline(frame: _Frame, heights: dict[date, float]) -> str:
    """Return a band as an SVG path, with one closed shape for each run of months."""
    steps = []
    for month, height in heights.items():
        following = add_months(month, 1)
        if add_months(month, -1) not in heights:
            steps.append(f"M{frame.x(position(month))} {_BOTTOM}")
        steps.append(f"V{frame.y(height)}H{frame.x(position(following))}")
        if following not in heights:
            steps.append(f"V{_BOTTOM}Z")
    return "".join(steps)
