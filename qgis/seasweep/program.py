"""Finds the seasweep program. Only reading the setting is for the main thread."""

from __future__ import annotations

import os
from pathlib import Path

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsProcessingException

from .client import program
from .client.errors import ProgramError

SETTING = "SEASWEEP_PROGRAM"

_WHERE = "Settings > Options > Processing > Providers > seasweep"
_REMEDY = (
    "Install seasweep's wheel with `pipx install FILE.whl`, or build it, as its README says under "
    f"Install. If QGIS still does not find it, give its path under {_WHERE}."
)


def chosen() -> str:
    return str(ProcessingConfig.getSetting(SETTING) or "").strip()


def find(chosen: str) -> Path:
    """The program that was chosen, or else the first that is new enough."""
    candidates = program.at(Path(chosen)) if chosen else list(program.in_usual_places())
    if chosen and not any(map(os.path.isfile, candidates)):
        raise QgsProcessingException(f"There is no seasweep program at {chosen}; correct {_WHERE}.")
    try:
        return program.first_fit(candidates, "the plugin")
    except ProgramError as fault:
        raise QgsProcessingException(f"{fault} {_REMEDY}") from None
