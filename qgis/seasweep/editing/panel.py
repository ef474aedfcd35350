"""The docked panel, which opens when a plan's line or waypoints are edited."""

from __future__ import annotations

import re
from pathlib import Path

from qgis.core import QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtGui import QCloseEvent
from qgis.PyQt.QtWidgets import (
    QDockWidget,
    QFileDialog,
    QHBoxLayout,
    QLabel,
    QListView,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from ..forms import EXPORT_FORMATS
from ..messages import is_routine
from . import figures
from .edit import Edit
from .marks import Marks
from .route_layers import folder_of

_TITLE = "seasweep route"
_IDLE = "Toggle editing of a plan's Waypoints, and move one, to see here what that costs."
_STALE = "The plan's briefing and other files do not have these edits. Export writes new ones."
_FOLDER = "Every format, in a new folder (*)"
_PROGRESS_MS = 200


class Panel(QDockWidget):
    def __init__(self, iface: QgisInterface) -> None:
        super().__init__(_TITLE, iface.mainWindow(), objectName="seasweepRoute")
        self._iface = iface
        self.edit: Edit | None = None
        self.marks = Marks(iface.mapCanvas())
        self.figures = QLabel(textFormat=Qt.TextFormat.RichText)
        self.alerts = QTextBrowser()
        self.pins = QListWidget(flow=QListView.Flow.LeftToRight, isWrapping=True, maximumHeight=130)
        self.pins.setResizeMode(QListView.ResizeMode.Adjust)
        self.pins.itemChanged.connect(self._pinned)
        self.notice = QLabel(wordWrap=True, textFormat=Qt.TextFormat.PlainText)
        self.improve = QPushButton("Improve", clicked=self._improve)
        self.export = QPushButton("Export…", clicked=self._export)
        buttons, column = QHBoxLayout(), QVBoxLayout()
        for widget in (
            self.figures,
            self.alerts,
            QLabel("Pin the waypoints that Improve must keep:"),
            self.pins,
            self.notice,
        ):
            column.addWidget(widget)
        buttons.addWidget(self.improve)
        buttons.addWidget(self.export)
        column.addLayout(buttons)
        self.setWidget(QWidget())
        self.widget().setLayout(column)
        self._ticking = QTimer(self, interval=_PROGRESS_MS, timeout=self._show_buttons)
        iface.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, self)
        self.hide()
        self.toggleViewAction().triggered.connect(self._reopened)
        iface.currentLayerChanged.connect(self._follow)
        QgsProject.instance().layersAdded.connect(self._watch)
        QgsProject.instance().layersWillBeRemoved.connect(self._forget)
        self._watch(list(QgsProject.instance().mapLayers().values()))
        self._show()

    def remove(self) -> None:
        self._end()
        self.marks.remove()
        self._iface.currentLayerChanged.disconnect(self._follow)
        QgsProject.instance().layersAdded.disconnect(self._watch)
        QgsProject.instance().layersWillBeRemoved.disconnect(self._forget)
        self._iface.removeDockWidget(self)
        self.deleteLater()

    def closeEvent(self, event: QCloseEvent) -> None:
        self._end()
        super().closeEvent(event)

    def _watch(self, layers: list[QgsMapLayer]) -> None:
        for layer in filter(folder_of, layers):
            layer.editingStarted.connect(self._editing_started)
            layer.layerModified.connect(self._modified)

    def _editing_started(self) -> None:
        self._begin(self.sender())

    def _modified(self) -> None:
        self._follow(self.sender())

    def _follow(self, layer: QgsMapLayer | None) -> None:
        """Several routes may be open to edits at once."""
        if self.edit and isinstance(layer, QgsVectorLayer) and layer.isEditable():
            self._begin(layer)

    def _reopened(self, is_shown: bool) -> None:
        if is_shown and self._iface.activeLayer():
            self._begin(self._iface.activeLayer())

    def _begin(self, layer: QgsVectorLayer) -> None:
        folder = folder_of(layer)
        if folder is None or (self.edit and layer in self.edit.layers.all()):
            return
        self._end()
        self.edit = Edit(layer, folder)
        self.edit.changed.connect(self._show)
        self._show()
        self.show()
        self.raise_()

    def _forget(self, ids: list[str]) -> None:
        if self.edit and any(layer.id() in ids for layer in self.edit.layers.all()):
            self._end()

    def _end(self) -> None:
        if self.edit is not None:
            self.edit.close()
            self.edit = None
        self._show()

    def _show(self) -> None:
        edit = self.edit
        answer = edit and edit.answer
        summary = answer.summary if answer else None
        is_edited = summary and any(map(is_routine, summary["warning_details"]))
        self.notice.setText((edit.notice or _STALE * bool(is_edited)) if edit else "")
        self._show_buttons()
        if summary or edit is None:
            self.setWindowTitle(f"seasweep: {summary['name']}" if summary else _TITLE)
        # Those of the route as it was stay, greyed, until there are new ones.
        is_waiting = edit is not None and answer is None and not edit.fault
        for widget in (self.figures, self.alerts):
            widget.setEnabled(not is_waiting)
        if is_waiting:
            if not self.figures.text():
                self.alerts.setHtml(figures.paragraph("Reading the ships…"))
            return
        self.marks.show(summary)
        if edit and answer and summary:
            self.figures.setText(figures.table(summary, edit.last, edit.first))
            others = "".join(map(figures.paragraph, edit.warnings))
            self.alerts.setHtml(figures.alerts(summary, answer.messages) + others)
            self._list_pins(edit)
        else:
            self.figures.clear()
            self.pins.clear()
            self.alerts.setHtml(figures.paragraph(edit.fault, figures.RED) if edit else _IDLE)

    def _show_buttons(self) -> None:
        edit = self.edit
        improving = edit and edit.improving
        has_route = bool(edit and edit.answer and edit.answer.summary)
        self.improve.setText(f"Stop ({improving.percent}%)" if improving else "Improve")
        self.improve.setEnabled(has_route)
        self.export.setEnabled(has_route and not improving)
        (self._ticking.start if improving else self._ticking.stop)()

    def _list_pins(self, edit: Edit) -> None:
        self.pins.clear()
        for name in edit.waypoints:
            item = QListWidgetItem(name)
            item.setCheckState(
                Qt.CheckState.Checked if name in edit.pins else Qt.CheckState.Unchecked
            )
            self.pins.addItem(item)

    def _pinned(self, item: QListWidgetItem) -> None:
        if self.edit is not None:
            self.edit.pin(item.text(), item.checkState() == Qt.CheckState.Checked)

    def _improve(self) -> None:
        if self.edit and self.edit.improving:
            self.edit.improving.is_stopped = True
        elif self.edit:
            self.edit.improve()

    def _export(self) -> None:
        if self.edit is None:
            return
        folder = self.edit.layers.folder
        beside = str(folder.with_name(f"{folder.name} edited"))
        name, kind = QFileDialog.getSaveFileName(
            self, "Export the route", beside, f"{_FOLDER};;{EXPORT_FORMATS}"
        )
        extension = re.search(r"\*(\.\w+)", kind)
        if name and self.edit:
            self.edit.export(
                name + ("/" if extension is None else extension[1] * (not Path(name).suffix))
            )
