"""What the algorithms share: a dialog's values become the program's flags, and it is run."""

from __future__ import annotations

import shutil
import tempfile
from pathlib import Path
from typing import Any

from qgis import core
from qgis.core import QgsProcessingContext as Context
from qgis.core import QgsProcessingFeedback as Feedback
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QWidget

from . import job, program, routes, stopping
from .client import running
from .client.errors import SeasweepError
from .client.wording import Summary
from .fields import SHIPS, Dialog, Field, Flags, conflict_in, flags_in
from .forms import Form
from .inputs import file_of
from .messages import Messages

Values = dict[str, Any]


class Command(core.QgsProcessingAlgorithm):
    COMMAND: str
    TITLE: str
    HELP: str
    FORM: Form
    # The program's, where it is not the algorithm's own name.
    RUNS = ""

    def name(self) -> str:
        return self.COMMAND

    def displayName(self) -> str:
        return self.TITLE

    def shortHelpString(self) -> str:
        return self.HELP

    def icon(self) -> QIcon:
        return QIcon(str(Path(__file__).with_name("icon.svg")))

    def createInstance(self) -> Command:
        return type(self)()

    def initAlgorithm(self, _configuration: Values | None = None) -> None:
        for is_advanced, fields in enumerate(self.FORM):
            for field in fields:
                self.add(field.parameter(), field.help, bool(is_advanced))

    def createCustomParametersWidget(self, parent: QWidget | None = None) -> QWidget | None:
        return stopping.dialog_for(self, parent)

    def checkParameterValues(self, values: Values, context: Context) -> tuple[bool, str]:
        conflict = conflict_in(Dialog(self, values, context), self.fields())
        return (False, conflict) if conflict else super().checkParameterValues(values, context)

    def fields(self) -> tuple[Field, ...]:
        return self.FORM[0] + self.FORM[1]

    def add_numbers(self, **labels: str) -> None:
        for name, label in labels.items():
            self.addOutput(core.QgsProcessingOutputNumber(name, label))

    def add(
        self, parameter: core.QgsProcessingParameterDefinition, text: str, is_advanced: bool = False
    ) -> None:
        parameter.setHelp(text)
        if is_advanced:
            advanced = core.QgsProcessingParameterDefinition.Flag.FlagAdvanced
            parameter.setFlags(parameter.flags() | advanced)
        self.addParameter(parameter)

    def add_route(self) -> None:
        vectors = core.QgsProcessing.SourceType
        kinds = [vectors.TypeVectorPoint, vectors.TypeVectorLine]
        route = core.QgsProcessingParameterVectorLayer("ROUTE", "Route", kinds)
        self.add(route, "A plan's Waypoints, saved or not, or any line or points in order.")
        label = "Take the ships, zones and settings that it was planned with"
        recall = core.QgsProcessingParameterBoolean("AS_PLANNED", label, True)
        self.add(recall, "For a route made in QGIS. Fields that are filled in win.")

    def prepareAlgorithm(self, values: Values, context: Context, _feedback: Feedback) -> bool:
        """Takes hold of the layers, which only the main thread may do."""
        self.command, self.program = self.RUNS or self.COMMAND, program.chosen()
        self.warnings: list[str] = []
        self.route_file: Path | None = None
        # Raised here, a fault would reach a script without its message.
        self.fault: core.QgsProcessingException | None = None
        try:
            self.take(Dialog(self, values, context))
        except core.QgsProcessingException as fault:
            self.fault = fault
        return True

    def take(self, dialog: Dialog) -> None:
        self.given: Flags = flags_in(dialog, self.fields())
        if self.parameterDefinition("AS_PLANNED") is None:
            return
        layer, open_project = dialog.get("VectorLayer", "ROUTE"), dialog.context.project()
        if layer is None:
            raise core.QgsProcessingException(self.invalidSourceError(dialog.values, "ROUTE"))
        path = self.route_file = file_of(layer)
        if path and path.stem in ("route", "route_waypoints") and dialog.get("Bool", "AS_PLANNED"):
            earlier = job.recall(path.parent, open_project, self.warnings)
            self.given = job.overlaid(earlier, self.given)
            # Even to export, since the time spent inspecting ships counts against the endurance.
            self.command = "score" if earlier else self.command
        self.given.setdefault("route", []).insert(0, routes.of_layer(layer, open_project))

    def processAlgorithm(self, _values: Values, _context: Context, feedback: Feedback) -> Values:
        if self.fault is not None:
            raise self.fault
        for warning in self.warnings:
            feedback.pushWarning(warning)
        summary, folder = None, None
        try:
            folder = Path(tempfile.mkdtemp(prefix="seasweep"))
            feedback.setProgressText("Reading")
            summary = self.run_job(job.Job(self.given, folder, feedback), feedback)
        except OSError as cause:
            raise core.QgsProcessingException(f"A file could not be used: {cause}") from None
        finally:
            if folder is not None:
                # On Windows, GDAL may still hold a file open.
                shutil.rmtree(folder, ignore_errors=True)
            self.conclude(summary)
        if summary is None:
            feedback.pushWarning("Cancelled before there was a result.")
            return {}
        feedback.setProgress(100)
        return self.results(summary)

    def run_job(self, this: job.Job, feedback: Feedback) -> Summary | None:
        if stopping.is_stopped(feedback):
            return None
        self.messages = Messages(self.fields(), this.layer_names())
        files, flags = this.arguments(unflagged="route" if self.command == "export" else SHIPS)
        line = running.command_line(program.find(self.program), self.command, files, flags)
        feedback.pushCommandInfo(" ".join(line))
        try:
            summary = running.run(line, this.folder, stopping.FeedbackWatcher(feedback))
        except SeasweepError as failure:
            raise core.QgsProcessingException(self.messages.error(failure)) from None
        if summary is not None:
            self.messages.report(summary, feedback)
        return summary

    def conclude(self, summary: Summary | None) -> None:
        """Follows every run, with no summary if it failed."""
        raise NotImplementedError

    def results(self, summary: Summary) -> Values:
        raise NotImplementedError
