"""Plan, Judge and Export, and where each puts its result."""

from __future__ import annotations

from pathlib import Path

from qgis import core
from qgis.core import QgsProcessingFeedback as Feedback

from . import forms, job, project
from .client.wording import KM_PER_NM, Summary
from .command import Command, Values
from .fields import SHIPS, Dialog, check_spared
from .folder_command import FolderCommand


def route_figures(summary: Summary) -> Values:
    return {
        "LENGTH_NM": summary["length_km"] / KM_PER_NM,
        "LIMITS_BROKEN": len(summary["violations"]),
    }


class Sortie(FolderCommand):
    """Writes every format, and keeps what it was made from."""

    HOLDS = "For the briefing, the layers, and the files for the aircraft."
    PAGE = "route.html"
    OPEN = "Open the briefing"

    def initAlgorithm(self, _configuration: Values | None = None) -> None:
        super().initAlgorithm()
        self.add_numbers(
            LENGTH_NM="Length (NM)", LIMITS_BROKEN="Limits broken", EXPECTED_SHIPS="Expected ships"
        )
        # An HTML output would break QGIS 3.22's batch dialog.
        self.addOutput(core.QgsProcessingOutputFile("BRIEFING", "Briefing"))
        self.addOutput(core.QgsProcessingOutputVectorLayer("LINE", "Route"))
        self.addOutput(core.QgsProcessingOutputVectorLayer("WAYPOINTS", "Waypoints"))

    def check_given(self) -> None:
        if not self.given.keys() & {SHIPS, "density", "history", "config"}:
            fault = 'There are no ships; fill in "Ships", "Download of ships" or "Density".'
            raise core.QgsProcessingException(fault)

    def run_job(self, this: job.Job, feedback: Feedback) -> Summary | None:
        summary = super().run_job(this, feedback)
        if summary is not None:
            this.keep_in(self.output)
        return summary

    def results(self, summary: Summary) -> Values:
        layers = self.output / "route.gpkg"
        return {
            **route_figures(summary),
            "OUTPUT": str(self.output),
            "EXPECTED_SHIPS": summary["expected_ships"],
            "BRIEFING": str(self.output / self.PAGE),
            "LINE": f"{layers}|layername=route",
            "WAYPOINTS": f"{layers}|layername=waypoints",
        }


class Plan(Sortie):
    COMMAND = "plan"
    TITLE = "Plan a patrol"
    HELP = (
        "Finds the route that sights the most ships on the fuel you have. Ships, a base and a "
        "range are enough. Wind, turns and reserves count only if you give them.\n"
        "Advanced Parameters has the sensor, the fuel, the ground and borders, priorities and "
        "earlier days' tracks, in that order.\n"
        "Cancel keeps the best route so far."
    )
    FORM = forms.PLAN

    def take(self, dialog: Dialog) -> None:
        super().take(dialog)
        self.given["progress"] = [""]


class Score(Sortie):
    COMMAND = "score"
    TITLE = "Judge a route"
    HELP = (
        "Gives a route's expected ships, lists the limits that it breaks, and writes it out "
        "afresh. After moving a plan's waypoints, just press Run.\n"
        "For any other route, give the ships and limits under Advanced Parameters."
    )
    FORM = forms.SCORE

    def initAlgorithm(self, _configuration: Values | None = None) -> None:
        self.add_route()
        super().initAlgorithm()


class Export(Command):
    COMMAND = "export"
    TITLE = "Export a route"
    HELP = "Writes a route for avionics, a drone or a chart plotter, by the file's extension."
    FORM = forms.EXPORT

    def initAlgorithm(self, _configuration: Values | None = None) -> None:
        self.add_route()
        super().initAlgorithm()
        file = core.QgsProcessingParameterFileDestination("OUTPUT", "File", forms.EXPORT_FORMATS)
        self.add(file, "Several flights have a file each in the cockpit's formats.")
        self.add_numbers(LENGTH_NM="Length (NM)", LIMITS_BROKEN="Limits broken")

    def take(self, dialog: Dialog) -> None:
        super().take(dialog)
        output = Path(dialog.get("FileOutput", "OUTPUT")).absolute()
        if self.route_file and output.resolve() == self.route_file.resolve():
            raise core.QgsProcessingException(f"{output} is the route itself; choose another file.")
        check_spared(output, self.given)
        self.given.setdefault("output", []).insert(0, str(output))
        if self.command == "export":
            self.warnings.append(
                "This route's plan is not known, so it is held only to limits that its file "
                'records or that you give. "Judge a route" checks it against ships and zones.'
            )

    def conclude(self, summary: Summary | None) -> None:
        if summary is not None:
            _, notice, level = self.messages.verdict(summary, len(self.warnings))
            project.announce(f"{notice} Wrote {Path(summary['files'][0]).name}.", level)

    def results(self, summary: Summary) -> Values:
        return {**route_figures(summary), "OUTPUT": summary["files"][0]}
