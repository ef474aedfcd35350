"""What the algorithms share that fill a folder, and show its layers."""

from __future__ import annotations

from pathlib import Path

from qgis import core

from . import project
from .client.wording import Summary
from .command import Command, Values
from .fields import Dialog, is_among_layers


class FolderCommand(Command):
    HOLDS: str
    # The file to open first, and the button that does.
    PAGE: str
    OPEN: str

    def initAlgorithm(self, _configuration: Values | None = None) -> None:
        super().initAlgorithm()
        load = core.QgsProcessingParameterBoolean("LOAD", "Add the layers to the project", True)
        self.add(load, "As a group, with their styles.")
        self.add(core.QgsProcessingParameterFolderDestination("OUTPUT", "Folder"), self.HOLDS)

    def take(self, dialog: Dialog) -> None:
        super().take(dialog)
        self.check_given()
        self.output = Path(dialog.get("FileOutput", "OUTPUT")).absolute()
        earlier = self.route_folders()
        for folder in earlier:
            if is_among_layers(folder / "route.gpkg", self.given):
                fault = f"The route in {folder} is an input; choose another folder."
                raise core.QgsProcessingException(fault)
        self.given.setdefault("output", []).append(f"{self.output}/")
        self.project: core.QgsProject | None = dialog.context.project()
        self.is_loading: bool = dialog.get("Bool", "LOAD")
        # Last, since a fault after this would leave the layers out of the project.
        self.released = [folder for folder in earlier if project.release(folder, self.project)]

    def check_given(self) -> None:
        """Refuses a dialog that lacks what the program would ask for in its own words."""

    def route_folders(self) -> list[Path]:
        """Those whose routes it may replace."""
        return [self.output]

    def conclude(self, summary: Summary | None) -> None:
        if summary is None:
            for folder in self.released:
                project.show(self.project, folder)
        elif self.project and (self.is_loading or self.released):
            title, notice, level = self.messages.verdict(summary, len(self.warnings))
            self.show(summary, title)
            project.announce(notice, level, self.output / self.PAGE, self.OPEN)

    def show(self, summary: Summary, title: str) -> None:
        project.show(self.project, self.output, title)
