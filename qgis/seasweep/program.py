"""Finds the seasweep program, and asks it what it is."""

from __future__ import annotations

import os
import re
import subprocess  # nosec B404
import sys
import sysconfig
from collections.abc import Iterator
from pathlib import Path

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsProcessingException

from .schema import Schema

SETTING = "SEASWEEP_PROGRAM"
OLDEST = (0, 3, 0)
# Or Windows opens a console for each run.
NO_WINDOW: int = getattr(subprocess, "CREATE_NO_WINDOW", 0)

_FILE = "seasweep.exe" if sys.platform == "win32" else "seasweep"
_WHERE = "Settings > Options > Processing > Providers > seasweep"
_REMEDY = (
    "Install seasweep's wheel with `pipx install FILE.whl`, or build it, as its README says under "
    f"Install. If QGIS still does not find it, give its path under {_WHERE}."
)
# Where pip, pipx and cargo put programs, below the home folder. QGIS seldom has these on its PATH.
_USER_FOLDERS = (
    ".local/bin",
    ".cargo/bin",
    "Library/Python/*/bin",
    "AppData/Roaming/Python/*/Scripts",
    "AppData/Local/Programs/Python/*/Scripts",
    "AppData/Local/Python/*/Scripts",
    "AppData/Local/Packages/PythonSoftwareFoundation.*/LocalCache/local-packages/*/Scripts",
)


def find() -> Path:
    """The program that the setting names, or else the first that is new enough."""
    chosen = str(ProcessingConfig.getSetting(SETTING) or "").strip()
    candidates = _in_choice(Path(chosen).expanduser()) if chosen else _in_usual_places()
    faults = []
    for path in (path.absolute() for path in candidates if os.path.isfile(path)):
        fault = _fault_of(path)
        if fault is None:
            return path
        faults.append(fault)
    if faults:
        raise QgsProcessingException(f"{faults[0]}. {_REMEDY}")
    if chosen:
        raise QgsProcessingException(f"There is no seasweep program at {chosen}; correct {_WHERE}.")
    raise QgsProcessingException(f"The seasweep program was not found. {_REMEDY}")


def schema_of(program: Path) -> Schema:
    return Schema(_printed_by(program, "schema"))


def _in_choice(chosen: Path) -> Iterator[Path]:
    yield from (chosen, chosen / _FILE, chosen / "bin" / _FILE, chosen / "Scripts" / _FILE)


def _in_usual_places() -> Iterator[Path]:
    folders = [*os.get_exec_path(), sysconfig.get_path("scripts"), "/usr/local/bin"]
    yield from (Path(folder, _FILE) for folder in folders if os.path.isabs(folder))
    for pattern in _USER_FOLDERS:
        yield from sorted(Path.home().glob(f"{pattern}/{_FILE}"))


def _fault_of(path: Path) -> str | None:
    try:
        found = re.match(r"seasweep (\d+)\.(\d+)\.(\d+)", _printed_by(path, "--version"))
    except (OSError, subprocess.TimeoutExpired) as cause:
        return f"{path} could not be run ({cause})"
    if found is None:
        return f"{path} is not the seasweep program"
    if tuple(map(int, found.groups())) < OLDEST:
        return f"{path} is {found[0]}, and the plugin needs {'.'.join(map(str, OLDEST))} or later"
    return None


def _printed_by(program: Path, *arguments: str) -> str:
    # The user's own program, with no shell.
    done = subprocess.run(  # nosec B603
        [str(program), *arguments],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        timeout=60,
        creationflags=NO_WINDOW,
        check=False,
    )
    return done.stdout.decode("utf-8", "replace")
