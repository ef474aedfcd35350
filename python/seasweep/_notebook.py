"""What a notebook shows. Each page or picture is kept apart from the notebook's own."""

from __future__ import annotations

import base64
import html
import math
from collections.abc import Iterable, Sequence

_WIDTH = 640
_MARGIN = 20
_MOST_DOTS = 20_000


def card(headline: str, alerts: Iterable[str], body: str) -> str:
    lines = (f'<p style="color:#d32f2f"><b>{html.escape(alert)}</b></p>' for alert in alerts)
    return f"<div><p><b>{html.escape(headline)}</b></p>{''.join(lines)}{body}</div>"


def picture(svg: str) -> str:
    data = base64.b64encode(svg.encode()).decode()
    return (
        f'<img alt="Map" style="max-width:min(100%,800px)" src="data:image/svg+xml;base64,{data}">'
    )


def page(text: str) -> str:
    style = "width:100%;height:700px;border:0;background:white"
    return f'<iframe sandbox="allow-scripts" style="{style}" srcdoc="{html.escape(text)}"></iframe>'


def dots(places: Sequence[tuple[float, float]]) -> str:
    """Longitudes and latitudes on a grid of both, enough to show swapped axes or a stray report."""
    places = places[:: 1 + len(places) // _MOST_DOTS]
    spans = ([lon for lon, _ in places], [lon % 360 for lon, _ in places])
    lons, lats = min(spans, key=lambda it: max(it) - min(it)), [lat for _, lat in places]
    west, east, south, north = min(lons) - 0.1, max(lons) + 0.1, min(lats) - 0.1, max(lats) + 0.1
    narrowing = max(math.cos(math.radians((south + north) / 2)), 0.1)
    scale = _WIDTH / max((east - west) * narrowing, north - south)

    def x(lon: float) -> float:
        return round(2 * _MARGIN + (lon - west) * narrowing * scale, 1)

    def y(lat: float) -> float:
        return round(_MARGIN + (north - lat) * scale, 1)

    step = next(
        it for it in (0.1, 0.5, 1, 2, 5, 10, 30, 90) if it * narrowing * scale > 50 or it == 90
    )

    def ticks(low: float, high: float) -> list[float]:
        return [it * step for it in range(math.ceil(low / step), math.floor(high / step) + 1)]

    shapes = [
        f'<path d="M{x(lon)} {y(north)}V{y(south)}" stroke="#ccd"/>'
        f'<text x="{x(lon) - 12}" y="14">{(lon + 180) % 360 - 180:.4g}°</text>'
        for lon in ticks(west, east)
    ]
    shapes += [
        f'<path d="M{x(west)} {y(lat)}H{x(east)}" stroke="#ccd"/>'
        f'<text y="{y(lat) + 4}">{lat:.4g}°</text>'
        for lat in ticks(south, north)
    ]
    marks = "".join(f"M{x(lon)} {y(lat)}h0" for lon, lat in zip(lons, lats))
    width = 5 if len(places) < 2000 else 2
    shapes.append(
        f'<path d="{marks}" stroke="#1b5e9e" stroke-width="{width}" stroke-linecap="round"/>'
    )
    size = f'width="{x(east) + _MARGIN}" height="{y(south) + _MARGIN}"'
    style = "background:white;font:12px sans-serif"
    return picture(
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} style="{style}">{"".join(shapes)}</svg>'
    )
