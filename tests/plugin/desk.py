"""What the tests share: the command, layers, a log, and the dialogs."""

import json
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import processing
from qgis import core
from qgis.PyQt.QtCore import QCoreApplication, QEvent
from qgis.PyQt.QtWidgets import QDialog, QTextBrowser, QTextEdit, QWidget
from qgis.utils import iface, plugins

ROOT = Path(__file__).parents[2]
DATA = ROOT / "data"
PROGRAM = ROOT / "target/release/seasweep"
PROJECT = core.QgsProject.instance()
Values = dict[str, Any]

QUICK = 0
PATROL: Values = {
    "SHIPS": str(DATA / "patrol.geojson"),
    "BASE": "-5,50.44 [EPSG:4326]",
    "RANGE_NM": 400,
    "EFFORT": QUICK,
}
PATROL_FLAGS = ("--base=50.44,-5", "--range=400nm", "--effort=quick")


class Log(core.QgsProcessingFeedback):
    def __init__(self) -> None:
        super().__init__()
        self.infos: list[str] = []
        self.warnings: list[str] = []
        self.errors: list[str] = []

    def pushInfo(self, text: str) -> None:
        self.infos.append(text)

    def pushWarning(self, text: str) -> None:
        self.warnings.append(text)

    def reportError(self, text: str, _is_fatal: bool = False) -> None:
        self.errors.append(text)


def command(*arguments: str | Path) -> Values:
    done = subprocess.run([PROGRAM, *arguments, "--json"], capture_output=True, check=False)
    assert done.returncode == 0, done.stderr
    summary: Values = json.loads(done.stdout)
    return summary


def run(name: str, values: Values, log: Log | None = None) -> Values:
    values = {"OUTPUT": "TEMPORARY_OUTPUT", **values}
    results: Values = processing.run(f"seasweep:{name}", values, feedback=log or Log())
    return results


def added(source: str | Path, name: str, provider: str = "ogr") -> core.QgsVectorLayer:
    layer = core.QgsVectorLayer(str(source), name, provider)
    assert layer.isValid()
    return PROJECT.addMapLayer(layer)


def unsaved(path: Path, name: str) -> core.QgsVectorLayer:
    layer = core.QgsVectorLayer(str(path)).materialize(core.QgsFeatureRequest())
    layer.setName(name)
    return PROJECT.addMapLayer(layer)


def drawn(name: str, kind: str, *shapes: str) -> core.QgsVectorLayer:
    layer = added(kind, name, "memory")
    draw(layer, *shapes)
    return layer


def draw(layer: core.QgsVectorLayer, *shapes: str) -> None:
    layer.startEditing()
    for wkt in shapes:
        feature = core.QgsFeature(layer.fields())
        feature.setGeometry(core.QgsGeometry.fromWkt(wkt))
        assert layer.addFeature(feature)


def selection_of(layer: core.QgsVectorLayer) -> core.QgsProcessingFeatureSourceDefinition:
    return core.QgsProcessingFeatureSourceDefinition(layer.id(), selectedFeaturesOnly=True)


def groups() -> list[core.QgsLayerTreeGroup]:
    return list(PROJECT.layerTreeRoot().findGroups())


def newest(name: str) -> core.QgsVectorLayer:
    return next(node.layer() for node in groups()[0].findLayers() if node.name() == name)


def drag(waypoints: core.QgsVectorLayer, name: str, lon: float, lat: float) -> None:
    waypoints.startEditing()
    feature = next(feature for feature in waypoints.getFeatures() if feature["name"] == name)
    assert waypoints.moveVertex(lon, lat, feature.id(), 0)


def wait_until(is_done: Callable[[], object]) -> None:
    """The deadline only keeps a fault from hanging the tests."""
    deadline = time.monotonic() + 120
    while not is_done():
        assert time.monotonic() < deadline
        QCoreApplication.processEvents()
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        time.sleep(0.01)


def panel() -> Any:  # noqa: ANN401
    return plugins["seasweep"].panel


def answer() -> Any:  # noqa: ANN401
    """The panel's, for the route as it is, once that is no longer rough."""
    edit = panel().edit
    wait_until(lambda: edit.fault or (edit.answer and not edit.answer.summary["rough"]))
    return edit.answer


def dialog_of(name: str, values: Values) -> QDialog:
    dialog = processing.createAlgorithmDialog(f"seasweep:{name}", values)
    dialog.show()
    return dialog


def press_run(dialog: QDialog) -> Callable[[], bool]:
    """Gives the test of whether it has finished."""
    finished: list[bool] = []
    dialog.algorithmFinished.connect(lambda is_done, _: finished.append(is_done))
    dialog.runButton().click()
    return lambda: bool(finished)


def log_of(dialog: QDialog) -> str:
    return str(dialog.findChild(QTextEdit, "txtLog").toPlainText())


def our_message() -> QWidget:
    """After a slow run, QGIS puts one of its own on top."""
    for item in iface.messageBar().items():
        if item.title() != "seasweep":
            iface.messageBar().popWidget(item)
    return iface.messageBar().currentItem()


def notice() -> str:
    return str(our_message().findChild(QTextBrowser).toHtml())
