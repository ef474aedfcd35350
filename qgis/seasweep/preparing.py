"""What comes before a plan: a look at the ships, earlier days' tracks, and an aircraft."""

from __future__ import annotations

from pathlib import Path

from qgis import core
from qgis.core import QgsProcessingFeedback as Feedback

from . import aircraft, forms, job, program, project
from .client import running
from .client.errors import SeasweepError
from .client.wording import Summary
from .command import Command, Values
from .fields import SHIPS, Dialog, check_spared
from .messages import Messages


class Reading(Command):
    """Writes one file of what it has read."""

    FORMATS: str

    def initAlgorithm(self, _configuration: Values | None = None) -> None:
        super().initAlgorithm()
        file = core.QgsProcessingParameterFileDestination("OUTPUT", "File", self.FORMATS)
        self.add(file, "Any file of that name is replaced.")
        self.add_numbers(SHIPS_USED="Ships")

    def take(self, dialog: Dialog) -> None:
        super().take(dialog)
        if not self.given.keys() & {SHIPS, "history"}:
            raise core.QgsProcessingException(
                f'There are no ships; fill in "{self.FORM[0][0].label}".'
            )
        self.output = Path(dialog.get("FileOutput", "OUTPUT")).absolute()
        check_spared(self.output, self.given)
        self.given.setdefault("output", []).append(str(self.output))
        self.project: core.QgsProject | None = dialog.context.project()

    def conclude(self, summary: Summary | None) -> None:
        if summary is not None:
            _, notice, level = self.messages.verdict(summary, 0)
            project.announce(f"{notice} Wrote {self.output.name}.", level)

    def results(self, summary: Summary) -> Values:
        return {"OUTPUT": str(self.output), "SHIPS_USED": summary["ships_used"]}


class Tracks(Reading):
    COMMAND = "tracks"
    TITLE = "Cut tracks"
    HELP = (
        "Cuts downloads of earlier days' reports to one small file. Give that to a plan or a "
        'programme as "Earlier days\' tracks", to stand for the ships that nobody has heard.'
    )
    FORM = forms.TRACKS
    FORMATS = "Packed table (*.csv.gz);;Table (*.csv)"


class Ships(Reading):
    COMMAND = "ships"
    TITLE = "Show ships and cues"
    HELP = "Makes a layer of each ship's latest report as it was understood, with its cues."
    FORM = forms.SHIPS_AS_READ
    FORMATS = "GeoJSON (*.geojson)"

    def initAlgorithm(self, _configuration: Values | None = None) -> None:
        load = core.QgsProcessingParameterBoolean("LOAD", "Add the layer to the project", True)
        super().initAlgorithm()
        self.add(load, "Those with a cue have it in the field cues.")

    def take(self, dialog: Dialog) -> None:
        super().take(dialog)
        self.is_loading: bool = dialog.get("Bool", "LOAD")

    def conclude(self, summary: Summary | None) -> None:
        super().conclude(summary)
        if summary is not None and self.project and self.is_loading:
            title, source = self.messages.verdict(summary, 0)[0], str(self.output)
            project.show_layers(self.project, lambda: [core.QgsVectorLayer(source, "Ships")], title)


class SaveAircraft(Command):
    COMMAND = "saveaircraft"
    TITLE = "Save an aircraft"
    HELP = (
        'Keeps an aircraft\'s figures under a name, to be picked as "Saved aircraft". One of the '
        "same name is replaced. Each is a settings file, which the command takes too."
    )
    FORM = forms.AIRCRAFT

    def initAlgorithm(self, _configuration: Values | None = None) -> None:
        self.add(
            core.QgsProcessingParameterString("NAME", "Name"), "Such as its type or registration."
        )
        super().initAlgorithm()
        self.addOutput(core.QgsProcessingOutputFile("OUTPUT", "Settings file"))

    def take(self, dialog: Dialog) -> None:
        super().take(dialog)
        self.saved_as: str = dialog.get("String", "NAME").strip()
        if not self.saved_as or not self.given:
            raise core.QgsProcessingException("Give the aircraft a name and at least one figure.")

    def run_job(self, this: job.Job, feedback: Feedback) -> Summary | None:
        """The program checks the figures, on a short flight over one ship in mid-ocean."""
        (this.folder / "trial.csv").write_text("lat,lon\n0,-30\n0,-30.1\n", encoding="utf-8")
        flags = {**this.arguments(SHIPS)[1], "route": ["trial.csv"]}
        line = running.command_line(program.find(self.program), "score", ["trial.csv"], flags)
        try:
            running.run(line, this.folder, running.Watcher())
        except SeasweepError as failure:
            # What it lacks may come with each sortie.
            if failure.code != "missing-setting":
                raise core.QgsProcessingException(
                    Messages(self.fields(), {}).error(failure)
                ) from None
        path = aircraft.save(self.saved_as, aircraft.as_toml(self.given))
        feedback.pushInfo(f"Saved as {path}")
        return {"path": str(path)}

    def conclude(self, summary: Summary | None) -> None:
        if summary is not None:
            project.announce(f'Saved "{self.saved_as}".', core.Qgis.MessageLevel.Success)

    def results(self, summary: Summary) -> Values:
        return {"OUTPUT": summary["path"]}
