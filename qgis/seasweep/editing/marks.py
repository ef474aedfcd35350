"""Draws the route as it now runs, with the legs at fault."""

from __future__ import annotations

import itertools

from qgis import core
from qgis.gui import QgsMapCanvas, QgsRubberBand
from qgis.PyQt.QtGui import QColor

from ..client.wording import Summary, by_gravity, flights_of
from .figures import AMBER, RED

# A flight's number and a leg's, each from 1.
Leg = tuple[int, int]

_STEP_METRES = 10_000
_STYLES = {"route": ("#111111", 2), "hazards": (AMBER, 5), "broken": (RED, 5)}


def legs_named(warnings: list[Summary], summary: Summary) -> set[Leg]:
    found = set()
    for warning in warnings:
        figures = warning["figures"]
        number = figures.get("flight", 1)
        legs = [*figures.get("legs", ()), figures.get("leg"), figures.get("other_leg")]
        legs += _past_the_fuel(warning, flights_of(summary)[number - 1]["legs"])
        found |= {(number, leg) for leg in legs if leg}
    return found


def _past_the_fuel(warning: Summary, legs: list[Summary]) -> list[int]:
    """The legs that end beyond a limit of the whole flight."""
    figures = warning["figures"]
    if warning["code"] == "over-range":
        are_past = [leg["total_km"] > figures["range_km"] for leg in legs]
    elif warning["code"] == "over-endurance":
        elapsed = itertools.accumulate(leg["duration_s"] for leg in legs)
        are_past = [seconds > figures["endurance_s"] for seconds in elapsed]
    elif warning["code"] == "over-fuel":
        unit = "kg" if "fuel_kg" in figures else "l"
        pairs = (
            (leg.get(f"fuel_left_{unit}"), leg.get(f"fuel_to_turn_home_{unit}")) for leg in legs
        )
        are_past = [left is not None and home is not None and left < home for left, home in pairs]
    else:
        return []
    return [number for number, is_past in enumerate(are_past, 1) if is_past] or [len(legs)]


class Marks:
    def __init__(self, canvas: QgsMapCanvas) -> None:
        self._canvas = canvas
        self.bands = {
            name: QgsRubberBand(canvas, core.QgsWkbTypes.GeometryType.LineGeometry)
            for name in _STYLES
        }
        for name, (colour, width) in _STYLES.items():
            self.bands[name].setColor(QColor(colour))
            self.bands[name].setWidth(width)
        self._degrees = core.QgsCoordinateReferenceSystem("EPSG:4326")
        self._globe = core.QgsDistanceArea()
        self._globe.setSourceCrs(self._degrees, core.QgsCoordinateTransformContext())
        self._globe.setEllipsoid("WGS84")

    def show(self, summary: Summary | None) -> None:
        lines = self._lines(summary) if summary else {}
        broken, hazards, _ = by_gravity(summary) if summary else ([], [], [])
        chosen = {"route": set(lines), "hazards": legs_named(hazards, summary or {})}
        chosen["broken"] = legs_named(broken, summary or {})
        for name, band in self.bands.items():
            parts = [part for leg in sorted(chosen[name]) for part in lines.get(leg, ())]
            band.reset(core.QgsWkbTypes.GeometryType.LineGeometry)
            if parts:
                band.setToGeometry(core.QgsGeometry.fromMultiPolylineXY(parts), self._degrees)

    def remove(self) -> None:
        for band in self.bands.values():
            self._canvas.scene().removeItem(band)

    def _lines(self, summary: Summary) -> dict[Leg, list[list[core.QgsPointXY]]]:
        """Along the geodesics, and cut at the antimeridian."""
        lines = {}
        for number, flight in enumerate(flights_of(summary), 1):
            points = [core.QgsPointXY(at["lon"], at["lat"]) for at in flight["waypoints"]]
            ends = zip(points, [*points[1:], points[0]], flight["legs"])
            for leg, (start, end, _) in enumerate(ends, 1):
                lines[number, leg] = self._globe.geodesicLine(start, end, _STEP_METRES, True)
        return lines
