"""The dialog, Cancel, the modeler, a batch and qgis_process."""

import gc
import json
import shutil
import subprocess
from pathlib import Path
from unittest import mock

import processing
import pytest
from desk import (
    DATA,
    PATROL,
    PATROL_FLAGS,
    PROJECT,
    ROOT,
    Log,
    added,
    answer,
    command,
    dialog_of,
    drag,
    groups,
    log_of,
    newest,
    notice,
    our_message,
    panel,
    press_run,
    run,
    wait_until,
)
from processing.gui.BatchAlgorithmDialog import BatchAlgorithmDialog
from qgis import core
from qgis.PyQt.QtCore import QCoreApplication, QSettings, Qt, QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QDockWidget, QProgressBar, QPushButton
from qgis.utils import iface

PICTURES = ROOT / "target/plugin/pictures"


def briefing_opened() -> str:
    opened: list[QUrl] = []
    with mock.patch.object(QDesktopServices, "openUrl", opened.append):
        our_message().findChild(QPushButton).click()
    return str(opened[0].toLocalFile())


def test_the_route_comes_into_view() -> None:
    iface.newProject()
    run("plan", {**PATROL, "SHIPS": None, "SHIPS_FILE": PATROL["SHIPS"], "NAME": "<b>A & B"})
    assert "&lt;b&gt;A &amp; B" in notice()
    QCoreApplication.processEvents()
    canvas = iface.mapCanvas()
    assert PROJECT.crs().authid() == "EPSG:4326"
    assert canvas.extent().contains(newest("Route").extent())
    canvas.setExtent(core.QgsRectangle(100, 0, 101, 1))
    run("plan", PATROL)
    assert canvas.extent().contains(newest("Route").extent().center())


def test_a_plan_lands_in_the_project_and_one_press_judges_an_edit() -> None:
    iface.mainWindow().setGeometry(0, 0, 1400, 860)
    zones = added(DATA / "sortie-zones.geojson", "Danger areas")
    source = f"{(DATA / 'sortie-ais.csv').as_uri()}?xField=LON&yField=LAT&crs=EPSG:4326"
    ships = added(source, "AIS reports", "delimitedtext")
    # QGIS gives a project its first layer's system, a moment later.
    QCoreApplication.processEvents()
    PROJECT.setCrs(core.QgsCoordinateReferenceSystem("EPSG:32629"))
    aircraft = {"ENDURANCE_H": 5, "RESERVE_MIN": 45, "SPEED_KT": 170, "WIND": "270/25kt"}
    aircraft |= {"CLEARANCE_NM": 3, "ALTITUDE_FT": 1000, "OVER_WATER": True}
    day = {"DEPART": "2026-06-01T08:00:00", "VISIBILITY_NM": 10, "AVOID": [zones.id()]}
    dialog = dialog_of("plan", {"SHIPS": ships.id(), "BASE": PATROL["BASE"], **aircraft, **day})
    dialog.resize(820, 1060)
    wait_until(dialog.isVisible)
    assert dialog.grab().save(str(PICTURES / "dialog.png"))
    wait_until(press_run(dialog))
    wait_until(groups)

    flags = "--base=50.44,-5 --endurance=5h --reserve=45min --speed=170kt --wind=270/25kt"
    flags += " --depart=2026-06-01T08:00Z --visibility=10nm --clearance=3nm"
    flags += " --altitude=1000ft --over-water"
    wanted = command("plan", DATA / "sortie-ais.csv", "--avoid", zones.source(), *flags.split())
    results = dialog.results()
    assert results["EXPECTED_SHIPS"] == wanted["expected_ships"]
    dialog.close()
    assert PROJECT.layerTreeRoot().children()[0] == groups()[0]
    assert f"{wanted['expected_ships']:.1f} ships expected" in groups()[0].name()
    assert newest("Ships by chance of sighting").renderer().type() == "graduatedSymbol"
    gc.collect()
    assert briefing_opened() == results["BRIEFING"]
    for dock in iface.mainWindow().findChildren(QDockWidget):
        dock.setVisible(dock.objectName() == "Layers")
    QCoreApplication.processEvents()
    for layer in (zones, ships):
        PROJECT.layerTreeRoot().findLayer(layer).setItemVisibilityChecked(False)
    canvas = iface.mapCanvas()
    drawn: list[bool] = []
    canvas.setExtent(
        canvas.mapSettings().layerExtentToOutputExtent(zones, newest("Route").extent())
    )
    canvas.zoomByFactor(1.15)
    canvas.mapCanvasRefreshed.connect(lambda: drawn.append(True))
    wait_until(lambda: drawn and not canvas.isDrawing())
    iface.messageBar().clearWidgets()
    newest("Waypoints").startEditing()
    answer()
    inside = next(zones.getFeatures()).geometry().centroid().asPoint()
    apart = {
        it["name"]: it.geometry().asPoint().distance(inside)
        for it in newest("Waypoints").getFeatures()
    }
    drag(newest("Waypoints"), min(apart, key=apart.__getitem__), inside.x(), inside.y())
    assert answer().summary["violations"]
    iface.mainWindow().resizeDocks([panel()], [340], Qt.Orientation.Horizontal)
    drawn.clear()
    canvas.refreshAllLayers()
    wait_until(lambda: drawn and not canvas.isDrawing())
    assert iface.mainWindow().grab().save(str(PICTURES / "result.png"))

    drag(newest("Waypoints"), "WP03", -11.5, 48.0)
    dialog = dialog_of("score", {})
    wait_until(press_run(dialog))
    wait_until(lambda: len(groups()) == 2)
    assert "Limit broken: The flight" in log_of(dialog) and "BREAKS A LIMIT" in notice()
    assert [group.isVisible() for group in groups()] == [True, False]
    dialog.close()


def test_cancel_keeps_the_best_route_so_far(folder: Path) -> None:
    long = {"EFFORT": None, "TIME_LIMIT_S": 100, "OUTPUT": str(folder)}
    dialog = dialog_of("plan", {**PATROL, **long})
    has_finished = press_run(dialog)
    wait_until(lambda: dialog.findChild(QProgressBar, "progressBar").value() >= 1)
    dialog.cancelButton().click()
    wait_until(has_finished)
    wait_until(groups)
    assert "stopped early" in log_of(dialog) and "fail" not in log_of(dialog)
    dialog.close()
    kept = command("score", PATROL["SHIPS"], "--route", folder / "route.gpkg", *PATROL_FLAGS[:2])
    assert kept["violations"] == [] and kept["expected_ships"] > 30
    assert f"{kept['expected_count']:.1f} ships expected" in groups()[0].name()


def test_cancel_before_the_search_leaves_nothing(folder: Path) -> None:
    class CancelsAtOnce(Log):
        def pushCommandInfo(self, _text: str) -> None:
            self.cancel()

    log = CancelsAtOnce()
    assert "EXPECTED_SHIPS" not in run("plan", {**PATROL, "OUTPUT": str(folder)}, log)
    assert log.warnings == ["Cancelled before there was a result."]
    assert not folder.exists() and groups() == []


def test_a_model_plans_judges_and_exports(tmp_path: Path) -> None:
    source = core.QgsProcessingModelChildParameterSource
    model = core.QgsProcessingModelAlgorithm()

    def add(name: str, fixed: dict[str, object], **linked: tuple[str, str]) -> None:
        child = core.QgsProcessingModelChildAlgorithm(name)
        child.setChildId(name.split(":")[1])
        for key, value in fixed.items():
            child.addParameterSources(key, [source.fromStaticValue(value)])
        for key, (earlier, output) in linked.items():
            child.addParameterSources(key, [source.fromChildOutput(earlier, output)])
        model.addChildAlgorithm(child)

    utm = core.QgsCoordinateReferenceSystem("EPSG:32630")
    add("native:reprojectlayer", {"INPUT": PATROL["SHIPS"], "TARGET_CRS": utm})
    rest = {key: value for key, value in PATROL.items() if key != "SHIPS"}
    add("seasweep:plan", {**rest, "LOAD": False}, SHIPS=("reprojectlayer", "OUTPUT"))
    add("seasweep:score", {"LOAD": True}, ROUTE=("plan", "WAYPOINTS"))
    add("seasweep:export", {"OUTPUT": str(tmp_path / "a.rtz")}, ROUTE=("score", "LINE"))
    steps = processing.run(model, {}, feedback=Log())["CHILD_RESULTS"]
    assert steps["score"]["EXPECTED_SHIPS"] == pytest.approx(steps["plan"]["EXPECTED_SHIPS"])
    assert steps["plan"]["EXPECTED_SHIPS"] > 30 and len(groups()) == 1
    assert "<waypoint" in Path(steps["export"]["OUTPUT"]).read_text()


def test_a_batch_gives_a_group_for_each_row(tmp_path: Path) -> None:
    dialog = BatchAlgorithmDialog(
        core.QgsApplication.processingRegistry().createAlgorithmById("seasweep:plan"),
        iface.mainWindow(),
    )
    dialog.show()
    panel, context = dialog.mainWidget(), core.QgsProcessingContext()
    while panel.batchRowCount() < 2:
        panel.addRow()
    for row, range_nm in enumerate((200, 400)):
        for name, value in {**PATROL, "RANGE_NM": range_nm}.items():
            panel.wrappers[row][panel.parameter_to_column[name]].setParameterValue(value, context)
        output = panel.tblParameters.cellWidget(row + 1, panel.parameter_to_column["OUTPUT"])
        output.setValue(str(tmp_path / f"{range_nm}"))
    dialog.runAlgorithm()
    wait_until(lambda: len(groups()) == 2)
    lengths = [float(group.name().split()[-2]) for group in groups()]
    assert 380 < lengths[0] <= 400 and 180 < lengths[1] <= 200
    dialog.close()


def test_qgis_process_runs_each(folder: Path) -> None:
    # Debian's wrapper adds an option that the program itself refuses.
    wrapper = shutil.which("qgis_process")
    program = shutil.which(f"{wrapper}.bin") or "qgis_process"

    def process(name: str, **values: object) -> dict[str, object]:
        pairs = [f"{key}={value}" for key, value in values.items()]
        line = [program, "run", f"seasweep:{name}", "--json", "--", *pairs]
        done = subprocess.run(line, capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stdout + done.stderr
        return dict(json.loads(done.stdout)["results"])

    QSettings().sync()
    planned = process("plan", **PATROL, OUTPUT=folder)
    wanted = command("plan", PATROL["SHIPS"], *PATROL_FLAGS)["expected_ships"]
    assert planned["EXPECTED_SHIPS"] == pytest.approx(wanted, abs=1e-9)
    judged = process("score", ROUTE=folder / "route.gpkg", OUTPUT=folder / "again")
    assert judged["EXPECTED_SHIPS"] == pytest.approx(wanted, abs=1e-9)
    process("export", ROUTE=judged["WAYPOINTS"], OUTPUT=folder / "a.gpx")
    assert "<rtept" in (folder / "a.gpx").read_text()


def test_a_model_that_was_saved_with_0_2_0_still_runs() -> None:
    model = core.QgsProcessingModelAlgorithm()
    assert model.fromFile(str(ROOT / "tests/released/0.2.0/sortie.model3"))
    assert model.validate() == (True, [])
    steps = processing.run(model, {}, feedback=Log())["CHILD_RESULTS"]
    flags = """--base=50.44,-5 --land-at=49.91,-6.29 --endurance=3h --reserve=30min --speed=150kt
        --bank=25 --altitude=1000ft --depart=2026-06-01T08:00Z --wind=270/20kt --visibility=10nm
        --clearance=2nm --avoid=data/sortie-zones.geojson --waypoints=12 --effort=quick
        --weight=fishing=3"""
    wanted = command("plan", DATA / "sortie-ais.csv", *flags.split())["expected_ships"]
    assert (
        steps["plan"]["EXPECTED_SHIPS"] == wanted == pytest.approx(steps["score"]["EXPECTED_SHIPS"])
    )
    assert "<flight-plan" in Path(steps["export"]["OUTPUT"]).read_text()
