"""Registers the provider, its setting, its algorithms and the panel."""

from __future__ import annotations

from pathlib import Path

from processing.core.ProcessingConfig import ProcessingConfig, Setting
from qgis import utils
from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from . import program
from .algorithms import Export, Plan, Score
from .editing.panel import Panel
from .preparing import SaveAircraft, Ships, Tracks
from .studies import Debrief, Hindcast, Programme


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "seasweep"

    def name(self) -> str:
        return "seasweep"

    def icon(self) -> QIcon:
        return QIcon(str(Path(__file__).with_name("icon.svg")))

    def load(self) -> bool:
        ProcessingConfig.settingIcons[self.name()] = self.icon()
        label = "Program, or the Python environment that has it (empty: look for it)"
        setting = Setting(self.name(), program.SETTING, label, "", valuetype=Setting.FILE)
        ProcessingConfig.addSetting(setting)
        ProcessingConfig.readSettings()
        self.refreshAlgorithms()
        return True

    def unload(self) -> None:
        ProcessingConfig.removeSetting(program.SETTING)

    def loadAlgorithms(self) -> None:
        for algorithm in (
            Plan,
            Score,
            Export,
            Programme,
            Hindcast,
            Debrief,
            Tracks,
            Ships,
            SaveAircraft,
        ):
            self.addAlgorithm(algorithm())


class Plugin:
    def __init__(self) -> None:
        self.provider: Provider | None = None
        self.panel: Panel | None = None

    def initProcessing(self) -> None:
        if self.provider is None:
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()
        self.panel = Panel(utils.iface)

    def unload(self) -> None:
        if self.panel is not None:
            self.panel.remove()
            self.panel = None
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
            self.provider = None
