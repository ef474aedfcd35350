"""pymavlink reads a complete mission and its fence, and GDAL judges the fence."""

import json
import math
from pathlib import Path
from typing import Any

import pytest
from osgeo import ogr
from pymavlink import mavwp
from pymavlink.dialects.v20 import common as mav
from sorties import PROGRAM, LonLat, assert_same_places, away, inverse, run, save

HOME: LonLat = (12.0, 54.5)
ROUTE = [HOME, away(HOME, 20, 9), away(HOME, 60, 14), away(HOME, 110, 10)]
ZONE = [away(away(HOME, 62, 7), bearing, 1.5) for bearing in range(360)]
FLAGS = "--speed=20m/s --transit-speed=25m/s --altitude=100m --transit-altitude=180m"


def written(folder: Path, autopilot: str, *more: str) -> dict[str, Any]:
    route = save(folder / "drawn.geojson", [("LineString", [*ROUTE, HOME], {})])
    zone = save(folder / "zone.geojson", [("Polygon", [[*ZONE, ZONE[0]]], {"name": "Wind farm"})])
    flags = [*FLAGS.split(), "--complete-mission", f"--autopilot={autopilot}", "--json"]
    flags += [f"--base={HOME[1]},{HOME[0]}", "--base-elevation=12m", *more]
    files: list[str | Path] = [route, "--avoid", zone, "-o", folder / "dawn.waypoints"]
    summary: dict[str, Any] = json.loads(run(PROGRAM, "export", *files, *flags))
    return summary


def items_in(file: Path) -> list[Any]:
    loader = mavwp.MAVWPLoader()
    loader.load(str(file))
    return list(loader.wpoints)


def polygon(corners: list[LonLat]) -> ogr.Geometry:
    shape = {"type": "Polygon", "coordinates": [[*corners, corners[0]]]}
    return ogr.CreateGeometryFromJson(json.dumps(shape))


@pytest.mark.parametrize(
    ("autopilot", "first", "last", "speed_type"),
    [
        ("arducopter", mav.MAV_CMD_NAV_TAKEOFF, mav.MAV_CMD_NAV_LAND, 1),
        ("arduplane", mav.MAV_CMD_NAV_TAKEOFF, mav.MAV_CMD_NAV_RETURN_TO_LAUNCH, 0),
        ("px4-vtol", mav.MAV_CMD_NAV_VTOL_TAKEOFF, mav.MAV_CMD_NAV_VTOL_LAND, 0),
    ],
)
def test_a_complete_mission_takes_off_changes_speed_and_ends_at_home(
    tmp_path: Path, autopilot: str, first: int, last: int, speed_type: int
) -> None:
    written(tmp_path, autopilot)
    home, *items = items_in(tmp_path / "dawn.waypoints")
    assert (home.frame, home.y, home.x, home.z) == (mav.MAV_FRAME_GLOBAL, *HOME, 12)
    assert (items[0].command, items[-1].command) == (first, last)
    assert items[0].z > 0 and inverse(HOME, (items[0].y, items[0].x))[1] < 0.501

    changes = [at for at, item in enumerate(items) if item.command == mav.MAV_CMD_DO_CHANGE_SPEED]
    assert [(items[at].param1, items[at].param2) for at in changes] == [
        (speed_type, speed) for speed in (25, 20, 25)
    ]
    assert changes[0] == 1
    assert_same_places([(items[at - 1].y, items[at - 1].x) for at in changes[1:]], ROUTE[1::2])

    waypoints = [item for item in items if item.command == mav.MAV_CMD_NAV_WAYPOINT]
    assert all(item.frame == mav.MAV_FRAME_GLOBAL_RELATIVE_ALT for item in waypoints)
    assert all(math.isnan(item.param4) for item in waypoints)
    corners = [item for item in waypoints if (item.y, item.x) in ROUTE]
    assert [((item.y, item.x), item.z) for item in corners] == list(
        zip([*ROUTE[1:], HOME], [180, 100, 180, 180], strict=True)
    )
    # It is down to the search's height a kilometre on, and no transit is flown below its own.
    descended = items[changes[1] + 1]
    assert descended.z == 100
    assert inverse(ROUTE[1], (descended.y, descended.x))[1] == pytest.approx(1, abs=0.001)


@pytest.mark.parametrize(("autopilot", "marks"), [("arduplane", 0), ("px4-plane", 1)])
def test_a_fixed_wing_takes_off_and_lands_on_its_runway(
    tmp_path: Path, autopilot: str, marks: int
) -> None:
    summary = written(tmp_path, autopilot, "--runway=250")
    assert "mission-incomplete" not in json.dumps(summary["warning_details"])
    _, take_off, *items, circle, land = items_in(tmp_path / "dawn.waypoints")
    assert inverse(HOME, (take_off.y, take_off.x))[0] % 360 == pytest.approx(250, abs=0.1)
    assert [item.command for item in items].count(mav.MAV_CMD_DO_LAND_START) == marks
    assert circle.command == mav.MAV_CMD_NAV_LOITER_TO_ALT
    assert (land.command, land.y, land.x, land.z) == (mav.MAV_CMD_NAV_LAND, *HOME, 0)
    course, km = inverse((circle.y, circle.x), HOME)
    assert course % 360 == pytest.approx(250, abs=0.1)
    assert 3 < math.degrees(math.atan2(circle.z, 1e3 * km - circle.param2)) < 5

    fence = items_in(tmp_path / "dawn_fence.waypoints")
    inclusion = mav.MAV_CMD_NAV_FENCE_POLYGON_VERTEX_INCLUSION
    inside = polygon([(item.y, item.x) for item in fence if item.command == inclusion])
    rim = [away((circle.y, circle.x), bearing, circle.param2 / 1e3) for bearing in range(360)]
    assert inside.Contains(polygon(rim))
    again = json.loads(run(PROGRAM, "export", tmp_path / "dawn.waypoints", "--json"))
    assert_same_places([(each["lon"], each["lat"]) for each in again["waypoints"]], ROUTE)


def test_the_fence_holds_the_route_and_covers_the_zone(tmp_path: Path) -> None:
    summary = written(tmp_path, "arduplane")
    assert str(tmp_path / "dawn_fence.waypoints") in summary["files"]
    items = items_in(tmp_path / "dawn_fence.waypoints")
    assert len(items) <= 60

    def fence(command: int) -> ogr.Geometry:
        own = [item for item in items if item.command == command]
        assert {item.param1 for item in own} == {len(own)}
        return polygon([(item.y, item.x) for item in own])

    inclusion = fence(mav.MAV_CMD_NAV_FENCE_POLYGON_VERTEX_INCLUSION)
    exclusion = fence(mav.MAV_CMD_NAV_FENCE_POLYGON_VERTEX_EXCLUSION)
    route, zone = polygon(ROUTE).Boundary(), polygon(ZONE)
    assert inclusion.IsValid() and inclusion.Contains(route.Buffer(0.004))
    assert exclusion.IsValid() and exclusion.Disjoint(route)
    assert exclusion.Buffer(2e-6).Contains(zone) and exclusion.Area() < 1.01 * zone.Area()
