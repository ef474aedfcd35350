"""GDAL, GPSBabel, pymavlink, libxml2 and librsvg read back what was written."""

import csv
import io
import json
import math
import sys
from itertools import pairwise
from pathlib import Path
from typing import Any

import pytest
from pymavlink import mavwp
from sorties import (
    AWKWARD,
    PICTURES,
    LonLat,
    Sortie,
    assert_same_places,
    away,
    inverse,
    run,
)


def gdal_features(file: Path, layer: str) -> list[dict[str, Any]]:
    text = run("ogr2ogr", "-f", "GeoJSON", "/vsistdout/", file, layer)
    return list(json.loads(text)["features"])


def place(feature: dict[str, Any]) -> LonLat:
    lon, lat, *_ = feature["geometry"]["coordinates"]
    return lon, lat


@pytest.mark.parametrize(
    ("file", "layer"),
    [
        ("route.geojson", "route"),
        ("route.gpkg", "waypoints"),
        ("route_waypoints.shp", "route_waypoints"),
        ("route.kml", "Waypoints"),
        ("route.gpx", "waypoints"),
        ("route.wpt.gpx", "waypoints"),
    ],
)
def test_gdal_reads_the_waypoints(sortie: Sortie, file: str, layer: str) -> None:
    features = gdal_features(sortie.folder / file, layer)
    points = [feature for feature in features if feature["geometry"]["type"] == "Point"]
    fields = [{key.lower(): value for key, value in p["properties"].items()} for p in points]
    assert_same_places([place(point) for point in points], sortie.route)
    assert [each["name"] for each in fields] == sortie.names
    assert "22:00:00" in fields[0]["time"]


@pytest.mark.parametrize(
    ("extension", "layer"),
    [("geojson", "route"), ("gpkg", "route"), ("shp", "route"), ("kml", "Route")],
)
def test_gdal_draws_the_geodesics(sortie: Sortie, extension: str, layer: str) -> None:
    geometry = gdal_features(sortie.file(extension), layer)[0]["geometry"]
    is_whole = geometry["type"] == "LineString"
    parts = [geometry["coordinates"]] if is_whole else geometry["coordinates"]
    drawn_km = 0.0
    for a, b in (piece for part in parts for piece in pairwise(part)):
        assert abs(a[0] - b[0]) < 90, "the line runs across the map"
        bearing, km = inverse(a, b)
        straight_middle = (a[0] + b[0]) / 2, (a[1] + b[1]) / 2
        assert inverse(straight_middle, away(a, bearing, km / 2))[1] < 0.06
        drawn_km += km
    flown_km = sum(inverse(a, b)[1] for a, b in pairwise(sortie.closed))
    assert drawn_km == pytest.approx(flown_km, abs=0.01)


def test_gdal_finds_the_geopackage_valid(sortie: Sortie) -> None:
    run(sys.executable, "-m", "osgeo_utils.samples.validate_gpkg", sortie.file("gpkg"))


def test_gdal_reads_ships_that_sum_to_the_figure(sortie: Sortie) -> None:
    ships = [ship["properties"] for ship in gdal_features(sortie.file("gpkg"), "ships")]
    assert len(ships) == sortie.summary["ships_used"]
    assert ships[0]["name"] == AWKWARD
    total = sum(ship["chance"] for ship in ships)
    assert total == pytest.approx(sortie.summary["expected_ships"], abs=0.05)


@pytest.mark.parametrize("extension", ["gpx", "rte.gpx"])
def test_gpsbabel_reads_the_route(sortie: Sortie, extension: str) -> None:
    file = sortie.file(extension)
    text = run("gpsbabel", "-r", "-i", "gpx", "-f", file, "-o", "unicsv,utc=0", "-F", "-")
    rows = list(csv.DictReader(io.StringIO(text)))
    assert_same_places([(float(r["Longitude"]), float(r["Latitude"])) for r in rows], sortie.closed)
    assert (rows[0]["Name"], rows[0]["Time"], rows[-1]["Name"]) == ("BASE", "22:00:00", "BASE")


def test_pymavlink_reads_the_mission(sortie: Sortie) -> None:
    loader = mavwp.MAVWPLoader()
    loader.load(str(sortie.file("waypoints")))
    home, *flown = loader.wpoints
    points = [(w.y, w.x) for w in flown]
    corners = [at for at in points if any(inverse(at, own)[1] < 0.001 for own in sortie.route)]
    assert_same_places([(home.y, home.x), *corners], [sortie.route[0], *sortie.closed])
    km = sum(inverse(start, end)[1] for start, end in pairwise(points))
    assert km == pytest.approx(sortie.summary["length_km"], abs=0.001)
    assert all(math.isnan(w.param4) for w in flown)
    assert {(w.command, w.frame, w.z) for w in flown} == {(16, 3, 304.8)}


@pytest.mark.parametrize(
    ("extension", "xpath", "wanted"),
    [
        ("rtz", "//*[local-name()='waypoint'][3]/@name", AWKWARD),
        ("fpl", "//*[local-name()='route-point'][2]/*[1]", "ALPHA"),
        ("svg", "/*/*[local-name()='title']", AWKWARD),
        ("shp.xml", "contains(//idAbs, '--speed=150kt')", "true"),
    ],
)
def test_libxml2_finds_the_text(sortie: Sortie, extension: str, xpath: str, wanted: str) -> None:
    found = run("xmllint", "--nonet", "--xpath", f"string({xpath})", sortie.file(extension))
    assert found.strip() == wanted


def test_librsvg_draws_the_map(sortie: Sortie) -> None:
    picture = PICTURES / f"{sortie.name}-svg.png"
    run("rsvg-convert", "--output", picture, sortie.file("svg"))
    assert picture.stat().st_size > 30_000, "the picture is all but blank"
