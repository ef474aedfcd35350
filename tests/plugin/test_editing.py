"""A planned route is edited, judged again and exported."""

import re
import shutil
from pathlib import Path

import pytest
from desk import (
    DATA,
    PATROL,
    PATROL_FLAGS,
    PROJECT,
    ROOT,
    Log,
    added,
    command,
    drag,
    draw,
    drawn,
    groups,
    newest,
    notice,
    run,
    selection_of,
    unsaved,
)
from osgeo import gdal
from qgis import core

LIMITS = PATROL_FLAGS[:2]


def test_an_unsaved_drag_is_judged_with_the_plans_ships_and_limits(folder: Path) -> None:
    ships = unsaved(DATA / "patrol.geojson", "ships")
    planned = run("plan", {**PATROL, "SHIPS": ships, "FLAGS": "--seed 2", "OUTPUT": str(folder)})
    waypoints, line, log = newest("Waypoints"), newest("Route"), Log()
    drag(waypoints, "WP03", -11.5, 48.0)
    judged = [run("score", {"ROUTE": layer}, log) for layer in (waypoints, line)]
    assert waypoints.commitChanges()
    judged.append(run("score", {"ROUTE": waypoints}))
    wanted = command("score", DATA / "patrol.geojson", "--route", folder / "route.gpkg", *LIMITS)
    assert wanted["expected_ships"] != planned["EXPECTED_SHIPS"]
    for results in judged:
        assert results["EXPECTED_SHIPS"] == wanted["expected_ships"]
        assert results["LIMITS_BROKEN"] == len(wanted["violations"]) == 1
    assert "over the range of 400.0 NM" in log.errors[0]
    assert groups()[0].name().startswith("BREAKS A LIMIT")


def test_a_zone_drawn_since_counts_but_a_new_selection_does_not() -> None:
    ships = unsaved(DATA / "patrol.geojson", "ships")
    ships.selectByIds(list(range(1, 80)))
    zones = drawn("zones", "Polygon?crs=EPSG:4326", "Polygon((0 0, 1 0, 1 1, 0 0))")
    planned = run("plan", {**PATROL, "SHIPS": selection_of(ships), "AVOID": [zones]})
    ships.removeSelection()
    draw(zones, "Polygon((-5.3 45, -5.2 45, -5.2 55, -5.3 55, -5.3 45))")
    log = Log()
    judged = run("score", {"ROUTE": newest("Waypoints")}, log)
    assert judged["EXPECTED_SHIPS"] == pytest.approx(planned["EXPECTED_SHIPS"], abs=1e-9)
    assert planned["LIMITS_BROKEN"] == 0 < judged["LIMITS_BROKEN"]
    assert 'Layer "ships" is taken as it was when the route was planned.' in log.warnings


def test_fields_win_over_the_plan_in_a_folder_that_was_moved(folder: Path, tmp_path: Path) -> None:
    run("plan", {**PATROL, "SHIPS": unsaved(DATA / "patrol.geojson", "a"), "OUTPUT": str(folder)})
    PROJECT.clear()
    route = f"{shutil.move(folder, tmp_path / 'moved')}/route.gpkg|layername=waypoints"
    log = Log()
    run("score", {"ROUTE": route, "ENDURANCE_H": 2, "SPEED_KT": 100}, log)
    assert len(log.errors) == 1 and "endurance" in log.errors[0]


def test_another_routes_record_is_not_used(folder: Path) -> None:
    waypoints = run("plan", {**PATROL, "LOAD": False, "OUTPUT": str(folder)})["WAYPOINTS"]
    assert groups() == []
    command("plan", DATA / "ring.geojson", "--method=angular", "-o", f"{folder}/")
    with pytest.raises(core.QgsProcessingException, match="There are no ships"):
        run("score", {"ROUTE": waypoints})


def test_a_second_run_into_a_folder_replaces_its_layers(folder: Path) -> None:
    values = {**PATROL, "OUTPUT": str(folder)}
    run("plan", values)
    count = PROJECT.count()
    shorter = run("plan", {**values, "RANGE_NM": 200})
    with pytest.raises(core.QgsProcessingException, match="Airspeed"):
        run("plan", {**values, "RANGE_NM": None, "ENDURANCE_H": 2})
    assert (len(groups()), PROJECT.count()) == (1, count)
    shown = next(newest("Route").getFeatures())["length_km"]
    assert shown / 1.852 == pytest.approx(shorter["LENGTH_NM"], abs=0.01)
    drag(newest("Waypoints"), "WP01", -6, 50)
    with pytest.raises(core.QgsProcessingException, match="unsaved edits"):
        run("plan", values)
    assert newest("Waypoints").commitChanges()
    with pytest.raises(core.QgsProcessingException, match="is an input"):
        run("score", {"ROUTE": newest("Waypoints"), "OUTPUT": str(folder)})
    with pytest.raises(core.QgsProcessingException, match="is an input"):
        run("plan", {**values, "SHIPS": newest("Ships by chance of sighting")})
    assert PROJECT.count() == count


def test_a_line_drawn_by_hand(tmp_path: Path) -> None:
    line = drawn("Mine", "LineString?crs=EPSG:4326", "LineString(-5 50.44, -8 50, -7 49, -5 50.44)")
    file = tmp_path / "route.csv"
    file.write_text("lon,lat\n-5,50.44\n-8,50\n-7,49\n-5,50.44\n")
    wanted = command("score", DATA / "patrol.geojson", "--route", file)["expected_ships"]
    assert run("score", {"ROUTE": line, "SHIPS": PATROL["SHIPS"]})["EXPECTED_SHIPS"] == wanted


def test_an_edit_is_exported_and_held_to_the_limits(folder: Path) -> None:
    run("plan", {**PATROL, "AVOID": [str(DATA / "sortie-zones.geojson")], "OUTPUT": str(folder)})
    drag(newest("Waypoints"), "WP03", -11.5, 48.0)
    log = Log()
    results = run("export", {"ROUTE": newest("Waypoints"), "OUTPUT": str(folder / "é 1.fpl")}, log)
    assert results["OUTPUT"] == str(folder / "é 1.fpl")
    assert re.search(r"<lat>48\.0*</lat>\s*<lon>-11\.50*</lon>", (folder / "é 1.fpl").read_text())
    assert "over the range" in log.errors[0]
    assert not any("not checked" in warning for warning in log.warnings)
    with pytest.raises(core.QgsProcessingException, match="is the route itself"):
        run("export", {"ROUTE": newest("Waypoints"), "OUTPUT": str(folder / "route.gpkg")})


def test_the_commands_own_route_keeps_its_settings(folder: Path) -> None:
    command("plan", PATROL["SHIPS"], *PATROL_FLAGS, "--altitude=400ft", "-o", f"{folder}/")
    waypoints, log = added(f"{folder}/route.gpkg|layername=waypoints", "a"), Log()
    drag(waypoints, "WP03", -11.5, 48.0)
    exported = run("export", {"ROUTE": waypoints, "OUTPUT": str(folder / "a.plan")}, log)
    assert exported["LIMITS_BROKEN"] == 1 and "plan is not known" in log.warnings[0]
    run("score", {"ROUTE": waypoints, "SHIPS": PATROL["SHIPS"]}, log)
    assert any('not applied here: "Base"' in warning for warning in log.warnings), log.warnings


def test_a_filter_on_the_waypoints_hides_none_from_the_judge() -> None:
    run("plan", {**PATROL, "AIRCRAFT": 2, "MAX_WAYPOINTS": 6})
    waypoints = newest("Waypoints")
    drag(waypoints, "WPA02", -11, 48)
    assert waypoints.commitChanges() and waypoints.setSubsetString("flight = 2 AND seq < 4")
    drag(waypoints, "WPB02", -6, 50)
    before_saving = run("score", {"ROUTE": waypoints})
    assert waypoints.commitChanges()
    saved = run("score", {"ROUTE": waypoints})
    assert before_saving["LENGTH_NM"] == saved["LENGTH_NM"]
    assert before_saving["LIMITS_BROKEN"] == saved["LIMITS_BROKEN"] > 0


def test_a_waypoint_is_added_between_two_others() -> None:
    run("plan", {**PATROL, "MAX_WAYPOINTS": 5})
    waypoints = newest("Waypoints")
    draw(waypoints, "Point(-6.5 50.25)")
    (new,) = waypoints.editBuffer().addedFeatures()
    waypoints.changeAttributeValue(new, waypoints.fields().indexOf("seq"), 2.5)
    run("score", {"ROUTE": waypoints})
    places = {each["seq"]: each.geometry().asWkt() for each in newest("Waypoints").getFeatures()}
    assert len(places) == 6 and places[3] == "Point (-6.5 50.25)"


def test_an_export_counts_the_inspections_against_the_endurance(tmp_path: Path) -> None:
    aircraft = {"RANGE_NM": None, "ENDURANCE_H": 4, "SPEED_KT": 150, "FLAGS": "--inspect 2min"}
    run("plan", {**PATROL, **aircraft})
    drag(newest("Waypoints"), "WP02", -7.5, 49.2)
    results = run("export", {"ROUTE": newest("Waypoints"), "OUTPUT": str(tmp_path / "a.fpl")})
    assert results["LENGTH_NM"] < 4 * 150 and results["LIMITS_BROKEN"] == 1
    assert "BREAKS A LIMIT" in notice() and "Wrote a.fpl" in notice()


@pytest.mark.parametrize("table", ["", "|layername=zones"])
def test_zones_outside_the_project_are_read_again(table: str, tmp_path: Path) -> None:
    file = tmp_path / "zones.gpkg"
    gdal.VectorTranslate(str(file), str(DATA / "sortie-zones.geojson"), layerName="zones")
    planned = run("plan", {**PATROL, "AVOID": [f"{file}{table}"]})
    zones = core.QgsVectorLayer(str(file))
    draw(zones, "Polygon((-5.3 45, -5.2 45, -5.2 55, -5.3 55, -5.3 45))")
    assert zones.commitChanges()
    assert run("score", {"ROUTE": planned["WAYPOINTS"]})["LIMITS_BROKEN"] > 0


def test_a_settings_file_given_to_the_judge_wins_over_the_plan(tmp_path: Path) -> None:
    waypoints, log = run("plan", PATROL)["WAYPOINTS"], Log()
    (tmp_path / "a.toml").write_text('range = "200nm"')
    run("score", {"ROUTE": waypoints, "SETTINGS": str(tmp_path / "a.toml")}, log)
    assert "over the range of 200.0 NM" in log.errors[0]


def test_one_flight_of_a_settings_file_is_judged_as_planned() -> None:
    files = {"SHIPS_FILE": str(DATA / "sortie-ais.csv"), "SETTINGS": str(DATA / "fishery.toml")}
    planned = run("plan", {**files, "EFFORT": PATROL["EFFORT"], "FLAGS": "--only-flight 2"})
    judged = run("score", {"ROUTE": planned["WAYPOINTS"]})
    assert judged["EXPECTED_SHIPS"] == pytest.approx(planned["EXPECTED_SHIPS"])


def test_a_folder_from_0_2_0_is_judged_as_planned(tmp_path: Path) -> None:
    folder = shutil.copytree(ROOT / "tests/released/0.2.0/plugin", tmp_path / "old")
    route, log = f"{folder}/route.gpkg|layername=waypoints", Log()
    recorded = next(core.QgsVectorLayer(f"{folder}/route.gpkg|layername=route").getFeatures())
    judged = run("score", {"ROUTE": route}, log)
    assert judged["EXPECTED_SHIPS"] == pytest.approx(recorded["expected_ships"], abs=0.01)
    # The program would name any setting of the route that it was not given.
    assert all("is taken as it was" in warning for warning in log.warnings), log.warnings
    assert any(line.startswith("Zones to avoid: 1") for line in log.infos)
