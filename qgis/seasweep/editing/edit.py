"""One route while it is edited: what is asked of the judge, and what it has answered."""

from __future__ import annotations

import contextlib
from pathlib import Path
from typing import Callable

from qgis.core import QgsProcessingException, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QObject, QTimer, pyqtBoundSignal, pyqtSignal, pyqtSlot

from .. import job, project
from ..client.wording import Summary, flights_of
from ..fields import check_spared
from ..inputs import Input
from .judge import Answer, Judge, Question
from .route_layers import RouteLayers

_NO_PLAN = (
    'The ships and limits of this route are not known. Give them once to "Judge a route", and edit '
    "the route that it adds."
)


class Edit(QObject):
    changed = pyqtSignal()

    def __init__(self, edited: QgsVectorLayer, folder: Path) -> None:
        super().__init__()
        self.layers = RouteLayers(edited, folder, QgsProject.instance())
        self.judge: Judge | None = None
        #: The latest for the route as it now is. None while that is being worked out.
        self.answer: Answer | None = None
        #: Why the route has no figures.
        self.fault = ""
        #: What became of the last improvement or export.
        self.notice = ""
        self.warnings: list[str] = []
        #: Each pinned waypoint's name, and where it was last seen.
        self.pins: dict[str, tuple[float, float]] = {}
        self.waypoints: dict[str, tuple[float, float]] = {}
        # Those asked for since the last move.
        self._exports: list[Question | None] = []
        #: The exact figures at the start, before the last move, and since it.
        self.first: Summary | None = None
        self.last: Summary | None = None
        self._exact: Summary | None = None
        self._scoring: Question | None = None
        self.improving: Question | None = None
        self._links: list[tuple[pyqtBoundSignal, Callable[..., object]]] = []
        self._watched: set[str] = set()
        # One move may change several features.
        self._soon = QTimer(self, singleShot=True, timeout=self._score)
        for layer in self.layers.all():
            for signal in (
                layer.layerModified,
                layer.editingStopped,
                layer.crsChanged,
                layer.subsetStringChanged,
            ):
                self._link(signal, self._moved)
        self._score()

    def improve(self) -> None:
        self.notice = ""
        self.improving = self._ask("improve", keep=sorted(self.pins))
        self.changed.emit()

    def export(self, output: str) -> None:
        """`output` is a file, or a folder with a slash after it."""
        try:
            self._check_output(Path(output).resolve())
            self.notice = "Exporting…"
            self._exports.append(self._ask("score", output=output))
        except QgsProcessingException as fault:
            self.notice = str(fault)
        self.changed.emit()

    def close(self) -> None:
        self._soon.stop()
        for signal, slot in self._links:
            # Its layer may have gone.
            with contextlib.suppress(RuntimeError, TypeError):
                signal.disconnect(slot)
        self._drop_judge()

    def _check_output(self, path: Path) -> None:
        is_part = path.name.startswith("route") and path.with_name("route.gpkg").is_file()
        if is_part or project.layers_from(path / "route.gpkg", QgsProject.instance()):
            raise QgsProcessingException(
                "That would mix two routes in one plan's folder; choose another."
            )
        check_spared(path, self.judge.flags if self.judge else {})

    def pin(self, name: str, is_pinned: bool) -> None:
        self.pins.pop(name, None)
        if is_pinned:
            self.pins[name] = self.waypoints[name]

    def _follow_pins(self, summary: Summary) -> None:
        """A pin stays with its place, whatever that is now called, and else with its name."""
        each = (at for flight in flights_of(summary) for at in flight["waypoints"])
        self.waypoints = {at["name"]: (at["lat"], at["lon"]) for at in each}
        named = {place: name for name, place in self.waypoints.items()}
        names = (named.get(place, name) for name, place in self.pins.items())
        self.pins = {name: self.waypoints[name] for name in names if name in self.waypoints}

    def _link(self, signal: pyqtBoundSignal, slot: Callable[..., object]) -> None:
        signal.connect(slot)
        self._links.append((signal, slot))

    @pyqtSlot()
    def _moved(self) -> None:
        # An export's notice would now be of another route.
        self.notice = "The route was edited meanwhile, so it was not improved." * bool(
            self.improving
        )
        self._stop_questions()
        self.answer, self.fault, self._exports = None, "", []
        self._soon.start(0)

    def _inputs_changed(self) -> None:
        self._moved()
        self._drop_judge()

    def _stop_questions(self) -> None:
        for question in filter(None, (self._scoring, self.improving)):
            question.is_stopped = True
        self._scoring = self.improving = None

    def _drop_judge(self) -> None:
        self._stop_questions()
        if self.judge is not None:
            self.judge.close()
            self.judge = None

    def _score(self) -> None:
        self.last, self._exact = self._exact or self.last, None
        self._scoring = self._ask("score")
        self.changed.emit()

    def _ask(self, ask: str, keep: list[str] | None = None, output: str = "") -> Question | None:
        try:
            question = Question(ask, self.layers.snapshot(), keep or [], output)
            self.judge = self.judge or self._new_judge()
        except QgsProcessingException as fault:
            self.fault, self.notice = str(fault), ""
            return None
        self.judge.ask(question)
        return question

    def _new_judge(self) -> Judge:
        self.warnings = []
        flags = job.recall(self.layers.folder, QgsProject.instance(), self.warnings)
        if not flags:
            raise QgsProcessingException(" ".join([*self.warnings, _NO_PLAN]))
        # A zone that is redrawn must count at once.
        ids = {it.layer_id or "" for each in flags.values() for it in each if isinstance(it, Input)}
        for layer in filter(None, map(QgsProject.instance().mapLayer, ids - self._watched)):
            edits = ("layerModified", "editingStopped", "subsetStringChanged")
            for name in (
                "crsChanged",
                "dataSourceChanged",
                *edits * isinstance(layer, QgsVectorLayer),
            ):
                self._link(getattr(layer, name), self._inputs_changed)
        self._watched |= ids
        judge = Judge(flags)
        judge.answered.connect(self._receive)
        judge.outdated.connect(self._moved)
        return judge

    @pyqtSlot(object)
    def _receive(self, answer: Answer) -> None:
        question = answer.question
        if question is self._scoring:
            self.answer, self.fault = answer, answer.fault
            if answer.summary:
                self._follow_pins(answer.summary)
            if answer.summary and not answer.summary["rough"]:
                self._exact, self.first = answer.summary, self.first or answer.summary
        elif question is self.improving:
            self.improving = None
            self._take_improvement(answer)
        elif question.output:
            self._announce_export(answer)
        self.changed.emit()

    def _take_improvement(self, answer: Answer) -> None:
        if answer.summary is None or answer.route is None:
            self.notice = f"Not improved: {answer.fault}"
            return
        if not answer.summary["improved"]:
            self.notice = "No better route was found."
            return
        details = (
            self.answer.summary["warning_details"] if self.answer and self.answer.summary else ()
        )
        is_by_line = any(it["figures"].get("used") == "line" for it in details)
        try:
            self.layers.replace(answer.route, with_line=is_by_line)
        except QgsProcessingException as fault:
            self.notice = str(fault)
            return
        self.notice = "Improved. Undo takes it back, and Export writes it out."

    def _announce_export(self, answer: Answer) -> None:
        output = answer.question.output
        if answer.summary is None:
            self.notice = f"Not exported: {answer.fault}"
            return
        is_current = answer.question in self._exports
        self.notice = f"Wrote {output}" + ", as it was before your last change" * (not is_current)
        _, verdict, level = answer.messages.verdict(answer.summary, len(self.warnings))
        briefing = Path(output, "route.html") if output.endswith("/") else None
        project.announce(f"{verdict} {self.notice}", level, briefing)
