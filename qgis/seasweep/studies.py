"""A programme, a hindcast and a debrief: each fills a folder, and has a page to open first."""

from __future__ import annotations

from pathlib import Path

from qgis import core
from qgis.core import QgsProcessingFeedback as Feedback

from . import debrief_layers, forms, job, project
from .client.wording import Summary
from .command import Values
from .fields import SHIPS, Dialog
from .folder_command import FolderCommand


class Study(FolderCommand):
    HOLDS = "For its page and its layers."
    OPEN = "Open the page"

    def initAlgorithm(self, _configuration: Values | None = None) -> None:
        super().initAlgorithm()
        self.addOutput(core.QgsProcessingOutputFile("PAGE", "Page"))
        self.add_numbers(LIMITS_BROKEN="Limits broken")

    def take(self, dialog: Dialog) -> None:
        super().take(dialog)
        self.given["progress"] = [""]

    def route_folders(self) -> list[Path]:
        return [self.output, *(file.parent for file in self.output.glob("*/route.gpkg"))]

    def results(self, summary: Summary) -> Values:
        broken, page = len(summary["violations"]), str(self.output / self.PAGE)
        return {"OUTPUT": str(self.output), "PAGE": page, "LIMITS_BROKEN": broken}


class Programme(Study):
    COMMAND = "programme"
    TITLE = "Plan a programme"
    HELP = (
        "Plans a different flight for each day from the departure on, so that all the waters are "
        'watched and no route can be foretold. "Cut tracks" makes the earlier days\' tracks.'
    )
    FORM = forms.PROGRAMME
    PAGE = "programme.html"

    def initAlgorithm(self, _configuration: Values | None = None) -> None:
        super().initAlgorithm()
        self.add_numbers(EXPECTED_SHIPS="Expected ships", WATCHED="Share of the waters watched")

    def run_job(self, this: job.Job, feedback: Feedback) -> Summary | None:
        summary = super().run_job(this, feedback)
        for day in summary["days"] if summary else ():
            # To a programme, what was flown is an earlier day's watch, and not today's search.
            this.keep_in(self.folder_of(day), {"depart": [day["depart"]], "flown": []})
        return summary

    def folder_of(self, day: Summary) -> Path:
        return self.output / str(day["depart"])[:10]

    def show(self, summary: Summary, title: str) -> None:
        # The last to be added is on top, and showing.
        for day in reversed(summary["days"]):
            own = self.messages.verdict(day, 0)[0]
            project.show(self.project, self.folder_of(day), f"{self.folder_of(day).name} {own}")

    def results(self, summary: Summary) -> Values:
        figures = {"EXPECTED_SHIPS": summary["expected_ships"], "WATCHED": summary["watched"]}
        return super().results(summary) | figures


class Hindcast(Study):
    COMMAND = "hindcast"
    TITLE = "Test on a past day"
    HELP = (
        "A hindcast: plans from the reports before a past departure, flies over the tracks that "
        "followed, and sets the ships promised against those sighted."
    )
    FORM = forms.HINDCAST
    PAGE = "hindcast.html"

    def initAlgorithm(self, _configuration: Values | None = None) -> None:
        super().initAlgorithm()
        self.add_numbers(PROMISED_SHIPS="Ships promised", SIGHTED_SHIPS="Ships sighted")

    def check_given(self) -> None:
        if not self.given.keys() & {SHIPS, "route"}:
            raise core.QgsProcessingException('There are no reports; fill in "Downloads".')

    def results(self, summary: Summary) -> Values:
        promised, sighted = summary["promised_ships"], summary["sighted_ships"]
        return super().results(summary) | {"PROMISED_SHIPS": promised, "SIGHTED_SHIPS": sighted}


class Debrief(Hindcast):
    COMMAND = "debrief"
    RUNS = "hindcast"
    TITLE = "Debrief a flight"
    HELP = (
        "Lays the recorded track over the plan, and matches the crew's sightings to the ships' own "
        "reports. Those that match none are marked dark."
    )
    FORM = forms.DEBRIEF

    def initAlgorithm(self, _configuration: Values | None = None) -> None:
        super().initAlgorithm()
        self.add_numbers(DARK_SHIPS="Sightings that match no report")

    def take(self, dialog: Dialog) -> None:
        if not dialog.has("TRACK"):
            raise core.QgsProcessingException('There is no flight; fill in "Recorded track".')
        super().take(dialog)

    def show(self, summary: Summary, title: str) -> None:
        # A track with no times is flown as any route is.
        if summary["debrief"] is None:
            super().show(summary, title)
        else:
            project.show_layers(self.project, lambda: debrief_layers.of(self.output), title)

    def results(self, summary: Summary) -> Values:
        sightings = (summary["debrief"] or {}).get("sightings", ())
        dark = sum(sighting["verdict"] == "dark" for sighting in sightings)
        return super().results(summary) | {"DARK_SHIPS": dark}
