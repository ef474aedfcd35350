"""What the functions return: figures, messages, layers and a map."""

from __future__ import annotations

import contextlib
import csv
import datetime
import gzip
import importlib
import json
import sqlite3
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable

from . import _frames, _notebook
from ._call import Call
from .client.errors import UsageError
from .client.wording import Summary, by_gravity, flights_of, headline

# GeoPandas ships no types, and need not be installed.
GeoDataFrame = Any


class SeasweepWarning(UserWarning):
    """Something to check. The result lists the same, each with its code."""


class SafetyWarning(SeasweepWarning):
    """A broken limit, or a warning that bears on safety."""


@dataclass(frozen=True)
class Notice:
    """A broken limit or a warning. Match on `code`, which never changes."""

    code: str
    message: str
    figures: dict[str, Any]


class Result:
    """What every result has."""

    #: The files that the program is asked for, beside the caller's own.
    _FILES: tuple[str, ...] = ()

    def __init__(
        self, summary: Summary, call: Call, write: Callable[[], object] | None = None
    ) -> None:
        """`write` makes its files, if they are not there yet."""

        def notices(details: list[Summary]) -> list[Notice]:
            return [Notice(it["code"], call.worded(it["parts"]), it["figures"]) for it in details]

        broken, hazards, others = map(notices, by_gravity(summary))
        #: All that the command's `--json` prints.
        self.summary: dict[str, Any] = summary
        #: The limits that it breaks.
        self.violations: list[Notice] = broken
        #: All else to check, with those that bear on safety first.
        self.warnings: list[Notice] = hazards + others
        if "files" in summary:
            summary["files"] = [it for it in summary["files"] if Path(it).parent != call.folder]
        self._alerts, self._call, self._write = broken + hazards, call, write

    def __repr__(self) -> str:
        alerts = "".join(f"\n  {alert.message}" for alert in self._alerts)
        return f"<{headline(self.summary)}{alerts}>"

    def _repr_html_(self) -> str:
        alerts = (alert.message for alert in self._alerts)
        return _notebook.card(headline(self.summary), alerts, self._map())

    def _map(self) -> str:
        return _notebook.page(self._file(self._FILES[-1]).read_text("utf-8"))

    def _file(self, name: str) -> Path:
        if self._write is not None:
            self._write()
            self._write = None
        return self._call.folder / name

    def _warn(self, stacklevel: int) -> None:
        for notice in self.violations + self.warnings:
            kind = SafetyWarning if notice in self._alerts else SeasweepWarning
            warnings.warn(notice.message, kind, stacklevel=stacklevel + 1)


class Plan(Result):
    """A route for each flight. It may be given wherever a route's file is taken."""

    _FILES = ("route.gpkg", "route.geojson", "route.svg", "route.html")

    def __fspath__(self) -> str:
        return str(self._file("route.gpkg"))

    @property
    def expected_ships(self) -> float:
        """By their weights. A route that was exported has no ships, and so 0."""
        return float(self.summary["expected_ships"] or 0)

    @property
    def length_km(self) -> float:
        return float(self.summary["length_km"])

    @property
    def duration(self) -> datetime.timedelta | None:
        """Of all the flights together, if they have a speed."""
        each = [flight["duration_s"] for flight in flights_of(self.summary)]
        return None if None in each else datetime.timedelta(seconds=sum(each))

    @property
    def briefing(self) -> str:
        """The crew's page, as HTML."""
        return self._file("route.html").read_text("utf-8")

    def to_geodataframe(self, layer: str = "waypoints") -> GeoDataFrame:
        """Any layer of its GeoPackage, such as `route`, `ships` or `swath`."""
        frame = _layer(self._file("route.gpkg"), layer)
        if layer in ("route", "waypoints"):
            # So that its limits go with it, as they do with its file.
            whole = json.loads(self._file("route.geojson").read_bytes())
            frame.attrs[_frames.RECORD] = whole["seasweep"]
        return frame

    def _map(self) -> str:
        return _notebook.picture(self._file("route.svg").read_text("utf-8"))


class Programme(Result):
    """A flight for each day."""

    _FILES = ("day.gpkg", "programme.html")

    @property
    def expected_ships(self) -> float:
        return float(self.summary["expected_ships"])

    @property
    def watched(self) -> float:
        """The share of the waters."""
        return float(self.summary["watched"])

    def to_geodataframe(self, layer: str = "route") -> GeoDataFrame:
        """That layer of every day's plan, with a column `day`."""
        files = sorted(self._call.folder.glob("day-*.gpkg"))
        days = [_layer(file, layer).assign(day=file.stem.removeprefix("day-")) for file in files]
        return _optional("pandas").concat(days, ignore_index=True)


class Hindcast(Result):
    """A plan that was flown over recorded tracks, or the debrief of a real flight."""

    _FILES = ("route.gpkg", "hindcast.html")

    @property
    def promised_ships(self) -> float:
        return float(self.summary["promised_ships"])

    @property
    def sighted_ships(self) -> float:
        return float(self.summary["sighted_ships"])

    def to_geodataframe(self, layer: str = "flown") -> GeoDataFrame:
        """The points `flown`, a debrief's `sightings`, or any layer of the first plan."""
        sightings = (self.summary["debrief"] or {}).get("sightings", [])
        rows = {"flown": self.summary["flown"], "sightings": sightings}.get(layer)
        if rows is None:
            return _layer(self._file("route.gpkg"), layer)
        return _points(_optional("pandas").DataFrame(rows or {"lat": [], "lon": []}))


class Ships(Result):
    """Each ship's latest report, as it was understood. It may be given as ships."""

    _FILES = ("ships.geojson",)

    def __fspath__(self) -> str:
        return str(self._file("ships.geojson"))

    def to_geodataframe(self) -> GeoDataFrame:
        return _optional("geopandas").read_file(self.__fspath__())

    def _map(self) -> str:
        features = json.loads(self._file("ships.geojson").read_bytes())["features"]
        return _notebook.dots([tuple(it["geometry"]["coordinates"]) for it in features])


class Tracks(Result):
    """Reports, cut down to tracks. It may be given as a `history`."""

    _FILES = ("tracks.csv.gz",)

    def __fspath__(self) -> str:
        return str(self._file("tracks.csv.gz"))

    def to_geodataframe(self) -> GeoDataFrame:
        """A point for each report."""
        pandas = _optional("pandas")
        table = pandas.read_csv(self.__fspath__(), dtype={"mmsi": str, "id": str, "name": str})
        return _points(table.assign(time=pandas.to_datetime(table["time"], utc=True)))

    def _map(self) -> str:
        with gzip.open(self, "rt", encoding="utf-8-sig", newline="") as file:
            rows = (row for row in csv.DictReader(file) if row["lon"])
            return _notebook.dots([(float(row["lon"]), float(row["lat"])) for row in rows])


def _optional(name: str) -> Any:  # noqa: ANN401
    try:
        return importlib.import_module(name)
    except ImportError as cause:
        raise ImportError("GeoDataFrames need GeoPandas; run `pip install geopandas`") from cause


def _points(table: GeoDataFrame) -> GeoDataFrame:
    geopandas = _optional("geopandas")
    places = geopandas.points_from_xy(table["lon"], table["lat"], crs="EPSG:4326")
    return geopandas.GeoDataFrame(table.drop(columns=["lat", "lon"]), geometry=places)


def _layer(path: Path, layer: str) -> GeoDataFrame:
    with contextlib.closing(sqlite3.connect(path)) as database:
        names = [
            name for (name,) in database.execute("SELECT table_name FROM gpkg_geometry_columns")
        ]
    if layer not in names:
        raise UsageError(f"there is no layer {layer!r}; it has {', '.join(names)}", "invalid-value")
    return _optional("geopandas").read_file(path, layer=layer)
