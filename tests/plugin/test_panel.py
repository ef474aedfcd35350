"""The panel follows a route as it is edited."""

import os
import signal
from pathlib import Path
from unittest import mock

import pytest
from desk import (
    DATA,
    PROJECT,
    QUICK,
    Values,
    added,
    answer,
    command,
    drag,
    draw,
    drawn,
    newest,
    panel,
    run,
    wait_until,
)
from processing.core.ProcessingConfig import ProcessingConfig
from qgis import core
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QFileDialog
from qgis.utils import iface

AIS = DATA / "sortie-ais.csv"
SORTIE: Values = {
    "SHIPS_FILE": str(AIS),
    "AIRFIELD": "EGHQ",
    "FUEL": "1900lb",
    "BURN": "480lb/h",
    "SPEED_KT": 150,
    "DEPART": "2026-06-01T08:00:00Z",
    "EFFORT": QUICK,
}
FLAGS = (
    "--base=EGHQ",
    "--fuel=1900lb",
    "--burn=480lb/h",
    "--speed=150kt",
    "--depart=2026-06-01T08:00Z",
)
RADAR: Values = {"SENSOR": 1, "SENSOR_RANGE_NM": 40, "IDENTIFY_NM": 2}
RADAR_FLAGS = ("--sensor=definite", "--sensor-range=40nm", "--identify=2nm")


def editing(folder: Path, **more: object) -> core.QgsVectorLayer:
    run("plan", {**SORTIE, **more, "OUTPUT": str(folder)})
    waypoints = newest("Waypoints")
    waypoints.startEditing()
    assert answer().summary["violations"] == [] and panel().isVisible()
    return waypoints


def places(layer: core.QgsVectorLayer) -> dict[str, tuple[float, float]]:
    points = ((it["name"], it.geometry().asPoint()) for it in layer.getFeatures())
    return {name: (point.x(), point.y()) for name, point in points}


def said() -> str:
    return str(panel().alerts.toPlainText())


@pytest.mark.parametrize(
    ("fields", "flags", "name"),
    [
        ({}, (), "WP03"),
        (RADAR, RADAR_FLAGS, "WP02"),
        ({"AIRCRAFT": 2}, ("--aircraft=2",), "WPB03"),
        (
            {"LANDING_AIRFIELD": "EGHE", "TRANSIT_SPEED": "240kt"},
            ("--land-at=EGHE", "--transit-speed=240kt"),
            "WP03",
        ),
    ],
)
def test_its_figures_are_those_of_score(
    fields: Values, flags: tuple[str, ...], name: str, folder: Path
) -> None:
    waypoints = editing(folder, **fields)
    drag(waypoints, name, -7.6, 49.2)
    shown, table = answer().summary, panel().figures.text()
    assert waypoints.commitChanges()
    wanted = command("score", AIS, "--route", folder / "route.gpkg", *FLAGS, *flags)
    for key in ("expected_ships", "length_km", "violations", "legs", "fuel", "flights"):
        assert without_files(shown.get(key)) == without_files(wanted.get(key)), key
    assert f"<b>{wanted['expected_count']:.1f}</b>" in table and ("+" in table or "−" in table)


def without_files(value: object) -> object:
    """Each flight's warnings name the file that it was read from."""
    is_flights = (
        isinstance(value, list) and value and isinstance(value[0], dict) and "legs" in value[0]
    )
    return [it["legs"] for it in value] if is_flights and isinstance(value, list) else value


def test_a_broken_limit_marks_its_legs_until_the_move_is_undone(folder: Path) -> None:
    zone = drawn(
        "Range", "Polygon?crs=EPSG:4326", "Polygon((-6 51.2,-5.8 51.2,-5.8 51.4,-6 51.4,-6 51.2))"
    )
    waypoints = editing(folder, AVOID=[zone.id()], FUEL="1200lb")
    before, red = answer().summary["expected_ships"], panel().marks.bands["broken"]
    drag(waypoints, "WP03", -5.9, 51.3)
    assert "enters-zone" in [it["code"] for it in answer().summary["violation_details"]]
    assert "Limit broken" in said() and red.asGeometry().intersects(
        next(zone.getFeatures()).geometry()
    )
    assert red.asGeometry().length() < panel().marks.bands["route"].asGeometry().length()
    waypoints.undoStack().undo()
    assert answer().summary["expected_ships"] == before and red.size() == 0
    assert "No limit is broken" in said()

    # A zone that is drawn meanwhile counts at once.
    around = core.QgsGeometry.fromPointXY(core.QgsPointXY(*places(waypoints)["WP03"])).buffer(
        0.05, 4
    )
    draw(zone, around.asWkt())
    assert answer().summary["violations"] and red.size() > 0


def test_a_settings_file_that_changes_is_read_again(folder: Path, tmp_path: Path) -> None:
    (unit := tmp_path / "unit.toml").write_text('reserve = "10min"')
    editing(folder, SETTINGS=str(unit))
    unit.write_text('reserve = "100min"')
    wait_until(lambda: "Limit broken" in said())
    assert [it["code"] for it in answer().summary["violation_details"]] == ["over-fuel"]
    assert panel().marks.bands["broken"].size() > 0


@pytest.mark.parametrize(("fields", "name"), [({}, "WP03"), ({"AIRCRAFT": 2}, "WPB03")])
def test_improve_keeps_the_pins_and_undo_takes_it_back(
    fields: Values, name: str, folder: Path
) -> None:
    waypoints = editing(folder, **fields)
    drag(waypoints, name, -7.9, 50.9)
    assert answer().summary["violations"]
    edited = places(waypoints)
    panel().pins.findItems(name, Qt.MatchFlag.MatchExactly)[0].setCheckState(Qt.CheckState.Checked)
    panel().improve.click()
    wait_until(lambda: panel().edit.improving is None)
    assert answer().summary["violations"] == [] and panel().notice.text().startswith("Improved")
    assert [places(waypoints)[pin] for pin in panel().edit.pins] == [(-7.9, 50.9)]
    waypoints.undoStack().undo()
    assert places(waypoints) == edited and answer() and list(panel().edit.pins) == [name]
    waypoints.undoStack().redo()
    shown = answer().summary["expected_ships"]
    assert waypoints.commitChanges()
    assert (
        command("score", AIS, "--route", folder / "route.gpkg", *FLAGS)["expected_ships"] == shown
    )


def test_the_line_may_be_edited_and_improved_instead(folder: Path) -> None:
    run("plan", {**SORTIE, "OUTPUT": str(folder)})
    line = newest("Route")
    line.startEditing()
    before = answer().summary["length_km"]
    assert line.moveVertex(-8.5, 48.5, next(line.getFeatures()).id(), 9)
    assert answer().summary["length_km"] > before + 50
    panel().improve.click()
    wait_until(lambda: panel().edit.improving is None)
    assert answer().summary["violations"] == [] and line.isModified()
    line.undoStack().undo()
    assert answer().summary["length_km"] > before + 50
    line.undoStack().redo()
    assert answer().summary["violations"] == []


def test_the_panel_follows_whichever_of_two_routes_is_edited(folder: Path, tmp_path: Path) -> None:
    first = editing(folder, NAME="First")
    second = editing(tmp_path / "second", NAME="Second")
    drag(first, "WP03", -12, 47)
    assert answer().summary["violations"] and "First" in panel().windowTitle()
    panel().edit.export(str(tmp_path / "second/route.fpl"))
    assert "two routes" in panel().notice.text()
    iface.setActiveLayer(first)
    iface.setActiveLayer(second)
    assert answer().summary["violations"] == [] and "Second" in panel().windowTitle()


def test_a_move_during_a_search_is_kept_and_stop_gives_the_best_so_far(folder: Path) -> None:
    waypoints = editing(folder)
    panel().improve.click()
    drag(waypoints, "WP03", -7.9, 50.9)
    assert answer().summary["violations"] and places(waypoints)["WP03"] == (-7.9, 50.9)
    assert "not improved" in panel().notice.text()
    panel().improve.click()
    panel().improve.click()
    wait_until(lambda: panel().edit.improving is None)
    assert answer().summary["violations"] == []


def test_export_writes_the_route_as_it_is_edited(folder: Path, tmp_path: Path) -> None:
    drag(waypoints := editing(folder), "WP03", -7.6, 49.2)
    shown = answer().summary

    def export(path: Path, kind: str) -> str:
        with mock.patch.object(QFileDialog, "getSaveFileName", return_value=(str(path), kind)):
            panel().export.click()
        wait_until(lambda: "Exporting" not in panel().notice.text())
        return str(panel().notice.text())

    assert "two routes" in export(folder / "route.fpl", "Garmin (*.fpl)")
    assert "Wrote" in export(tmp_path / "a", "Garmin (*.fpl)")
    assert "<lat>49.2" in (tmp_path / "a.fpl").read_text()
    export(tmp_path / "all", "Every format (*)")
    again = run("score", {"ROUTE": f"{tmp_path / 'all/route.gpkg'}|layername=waypoints"})
    assert again["EXPECTED_SHIPS"] == shown["expected_ships"]

    panel().edit.export(str(tmp_path / "b.fpl"))
    drag(waypoints, "WP03", -7.5, 49.2)
    wait_until(lambda: "before your last change" in panel().notice.text())


def test_an_edit_that_leaves_no_route_is_explained_and_kept(folder: Path) -> None:
    waypoints = editing(folder)
    draw(waypoints, "Point(-7 49)")
    answer()
    assert "number every waypoint" in said() and "geojson" not in said()
    assert not panel().export.isEnabled() and panel().figures.text() == ""
    waypoints.undoStack().undo()
    assert waypoints.changeGeometry(waypoints.allFeatureIds()[2], core.QgsGeometry())
    assert answer() is None and "has no position" in said()
    assert waypoints.deleteFeatures(waypoints.allFeatureIds()[1:])
    answer()
    assert "no route" in said() and waypoints.featureCount() == 1
    # With none at all, the line must not pass for the edited route.
    assert waypoints.deleteFeatures(waypoints.allFeatureIds())
    answer()
    assert "no route" in said()


@pytest.mark.parametrize(
    ("crs", "words"), [("EPSG:32630", "is set to EPSG:32630"), ("", "has no CRS")]
)
def test_a_layer_in_another_crs_or_none(crs: str, words: str, folder: Path) -> None:
    waypoints = editing(folder)
    drag(waypoints, "WP03", -7.6, 49.2)
    shown, own = answer().summary["expected_ships"], waypoints.crs()
    waypoints.setCrs(core.QgsCoordinateReferenceSystem(crs))
    assert answer() is None and words in said()
    waypoints.setCrs(own)
    assert answer().summary["expected_ships"] == shown


def test_qgis_does_not_wait_for_the_process_and_outlives_it(folder: Path) -> None:
    waypoints = editing(folder)
    judge = panel().edit.judge
    os.kill(judge.session.process.pid, signal.SIGSTOP)
    drag(waypoints, "WP03", -7.6, 49.2)
    edited = judge.session._folder / "edited.geojson"
    wait_until(lambda: "49.2]" in edited.read_text())
    assert panel().edit.answer is None and not panel().figures.isEnabled()
    judge.session.process.kill()
    answer()
    assert "ended with status -9" in said() and "edits are safe" in said()
    drag(waypoints, "WP04", -7.7, 49.3)
    moved = [(at["lon"], at["lat"]) for at in answer().summary["waypoints"]]
    assert (-7.6, 49.2) in moved and (-7.7, 49.3) in moved

    process = judge.session.process
    waypoints.rollBack()
    PROJECT.clear()
    wait_until(lambda: process.poll() is not None)
    assert panel().edit is None and panel().marks.bands["route"].size() == 0


def test_a_program_of_another_version(folder: Path, tmp_path: Path) -> None:
    run("plan", {**SORTIE, "OUTPUT": str(folder)})
    (tmp_path / "seasweep").write_text("#!/bin/sh\necho seasweep 0.2.0\n")
    (tmp_path / "seasweep").chmod(0o755)
    ProcessingConfig.setSettingValue("SEASWEEP_PROGRAM", str(tmp_path))
    waypoints = newest("Waypoints")
    drag(waypoints, "WP03", -7.6, 49.2)
    answer()
    assert "is seasweep 0.2.0, and the plugin needs" in said() and waypoints.isModified()
    ProcessingConfig.setSettingValue("SEASWEEP_PROGRAM", "")
    drag(waypoints, "WP04", -7.7, 49.3)
    assert answer().summary


def test_a_route_from_the_command_must_first_be_judged(tmp_path: Path) -> None:
    command("plan", AIS, *FLAGS, "--effort=quick", "-o", f"{tmp_path}/")
    added(f"{tmp_path / 'route.gpkg'}|layername=waypoints", "Waypoints").startEditing()
    assert answer() is None and "Judge a route" in said()
