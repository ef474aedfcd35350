"""Puts a route's styled layers in the project.

Processing's own loading is not used, since it loads nothing after Cancel.
"""

from __future__ import annotations

import html
import time
from pathlib import Path
from typing import Callable

from processing.core.ProcessingResults import resultsList
from qgis import utils
from qgis.core import (
    Qgis,
    QgsApplication,
    QgsLayerDefinition,
    QgsLayerTreeGroup,
    QgsMessageLog,
    QgsProcessingException,
    QgsProject,
    QgsVectorLayer,
)
from qgis.gui import QgsMessageBarItem
from qgis.PyQt.QtCore import QDir, QObject, QThread, QUrl, pyqtSignal, pyqtSlot
from qgis.PyQt.QtGui import QDesktopServices, QIcon
from qgis.PyQt.QtWidgets import QPushButton

from .inputs import file_of, table_of

# Of a route's group. Only the newest is left showing.
_MARK = "seasweep"


def layers_from(path: Path, project: QgsProject | None) -> list[QgsVectorLayer]:
    layers = project.mapLayers().values() if project else ()
    files = ((layer, file_of(layer)) for layer in layers if isinstance(layer, QgsVectorLayer))
    return [layer for layer, file in files if file and file.resolve() == path.resolve()]


def release(folder: Path, project: QgsProject | None) -> bool:
    """Removes an earlier route's layers, whose file Windows would not let be replaced."""
    layers = layers_from(folder / "route.gpkg", project)
    if any(layer.isModified() for layer in layers):
        fault = f"The route in {folder} has unsaved edits; choose another folder."
        raise QgsProcessingException(fault)
    if (
        not layers
        or project is None
        or QThread.currentThread() != QgsApplication.instance().thread()
    ):
        return False
    _remove(layers, project)
    return True


def show(project: QgsProject, folder: Path, title: str | None = None) -> None:
    """Adds the folder's layers as a group, which is named for the route unless it has a title."""
    _COURIER.sent.emit(lambda: _load(project, folder, title))


def show_layers(project: QgsProject, make: Callable[[], list[QgsVectorLayer]], title: str) -> None:
    """A layer must be made in the main thread."""

    def add() -> None:
        group = project.layerTreeRoot().insertGroup(0, title)
        for layer in make():
            group.addLayer(project.addMapLayer(layer, False))

    _COURIER.sent.emit(add)


def announce(
    notice: str,
    level: Qgis.MessageLevel,
    page: Path | None = None,
    action: str = "Open the briefing",
) -> None:
    if utils.iface is not None:
        _COURIER.sent.emit(lambda: _announce(notice, level, page, action))


def _remove(layers: list[QgsVectorLayer], project: QgsProject) -> None:
    root = project.layerTreeRoot()
    nodes = filter(None, (root.findLayer(layer.id()) for layer in layers))
    groups = {node.parent() for node in nodes} - {root}
    ids = [layer.id() for layer in layers]
    for group in groups:
        if set(group.findLayerIds()) <= set(ids) and not group.findGroups():
            group.parent().removeChildNode(group)
    project.removeMapLayers(ids)


def _load(project: QgsProject, folder: Path, title: str | None) -> None:
    _remove(layers_from(folder / "route.gpkg", project), project)
    # QGIS would add the group at the bottom, under any background map.
    holder, working = QgsLayerTreeGroup(), QDir.currentPath()
    is_loaded, fault = QgsLayerDefinition.loadLayerDefinition(
        str(folder / "route.qlr"), project, holder
    )
    # Loading moves QGIS into the folder.
    QDir.setCurrent(working)
    if not is_loaded:
        QgsMessageLog.logMessage(f"{folder / 'route.qlr'}: {fault}", "seasweep")
        return
    group = holder.children()[0].clone()
    group.setName(title or group.name())
    for earlier in project.layerTreeRoot().findGroups():
        if earlier.customProperty(_MARK):
            earlier.setItemVisibilityChecked(False)
    group.setCustomProperty(_MARK, True)
    project.layerTreeRoot().insertChildNode(0, group)
    if utils.iface is not None:
        layers = {table_of(layer): layer for layer in layers_from(folder / "route.gpkg", project)}
        _bring_forward(layers["waypoints"])


def _bring_forward(waypoints: QgsVectorLayer) -> None:
    """The active layer is the one that is edited, and that Judge and Export begin with."""
    utils.iface.setActiveLayer(waypoints)
    canvas = utils.iface.mapCanvas()
    extent = canvas.mapSettings().layerExtentToOutputExtent(waypoints, waypoints.extent())
    if not canvas.extent().intersects(extent):
        canvas.zoomToFeatureExtent(extent)


def _announce(notice: str, level: Qgis.MessageLevel, briefing: Path | None, action: str) -> None:
    bar = utils.iface.messageBar()
    if briefing is None:
        bar.pushMessage("seasweep", html.escape(notice), level, 0)
        return
    # A link would only show the file in its folder. With no parent, Python would delete this.
    button = QPushButton(action, bar)
    button.clicked.connect(lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(str(briefing))))
    bar.pushItem(QgsMessageBarItem("seasweep", html.escape(notice), button, level, 0))
    resultsList.addResult(
        QIcon(),
        briefing.stem.capitalize().replace("Route", "Briefing"),
        time.localtime(),
        str(briefing),
    )


class _Courier(QObject):
    """Lives in the main thread, the only one that may change a project or the window."""

    sent = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.sent.connect(self._receive)

    @pyqtSlot(object)
    def _receive(self, change: Callable[[], None]) -> None:
        change()


_COURIER = _Courier()
