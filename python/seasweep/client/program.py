"""Finds the seasweep program, and starts it."""

from __future__ import annotations

import contextlib
import os
import queue
import re
import subprocess  # nosec B404
import sys
import sysconfig
import threading
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import IO

from .errors import ProgramError
from .schema import SCHEMA

FILE = "seasweep.exe" if sys.platform == "win32" else "seasweep"
# Where pip, pipx and cargo put programs, below the home folder. They may not be on PATH.
_USER_FOLDERS = (
    ".local/bin",
    ".cargo/bin",
    "Library/Python/*/bin",
    "AppData/Roaming/Python/*/Scripts",
    "AppData/Local/Programs/Python/*/Scripts",
    "AppData/Local/Python/*/Scripts",
    "AppData/Local/Packages/PythonSoftwareFoundation.*/LocalCache/local-packages/*/Scripts",
)


def at(chosen: Path) -> list[Path]:
    """Where it may be, given itself, its folder or its Python environment."""
    chosen = chosen.expanduser()
    return [chosen, chosen / FILE, chosen / "bin" / FILE, chosen / "Scripts" / FILE]


def in_usual_places() -> Iterator[Path]:
    folders = [*os.get_exec_path(), sysconfig.get_path("scripts"), "/usr/local/bin"]
    yield from (Path(folder, FILE) for folder in folders if os.path.isabs(folder))
    for pattern in _USER_FOLDERS:
        yield from sorted(Path.home().glob(f"{pattern}/{FILE}"))


def first_fit(candidates: Iterable[Path], asker: str) -> Path:
    """The first that is as new as the `asker`, since a later one does all that an earlier did."""
    faults = []
    for path in (path.absolute() for path in candidates if os.path.isfile(path)):
        try:
            _check(path, asker)
            return path
        except ProgramError as fault:
            faults.append(fault)
    raise (
        faults[0]
        if faults
        else ProgramError("The seasweep program was not found.", "program-missing")
    )


def _check(path: Path, asker: str) -> None:
    with started([path, "--version"], None, subprocess.PIPE, subprocess.DEVNULL) as process:
        try:
            printed = process.communicate(timeout=60)[0].decode("utf-8", "replace")
        except subprocess.TimeoutExpired:
            process.kill()
            printed = ""
    found = re.match(r"seasweep (\d+\.\d+\.\d+)", printed)
    if found is None:
        raise ProgramError(f"{path} is not the seasweep program.", "program-missing")
    if _numbers(found[1]) < _numbers(SCHEMA.version):
        fault = f"{path} is {found[0]}, and {asker} needs {SCHEMA.version} or later."
        raise ProgramError(fault, "program-version")


def _numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)[:3]]


def started(
    command: Sequence[str | Path],
    folder: Path | None,
    stdout: int | IO[bytes],
    stderr: int | IO[bytes],
) -> subprocess.Popen[bytes]:
    try:
        # The user's own program, with no shell.
        return subprocess.Popen(  # nosec B603
            command,
            cwd=folder,
            stdin=subprocess.PIPE,
            stdout=stdout,
            stderr=stderr,
            # Or Windows opens a console for each run.
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            # Ctrl-C is for whoever started it to pass on.
            start_new_session=True,
        )
    except OSError as cause:
        raise ProgramError(f"{command[0]} could not be run ({cause}).", "program-missing") from None


def lines_of(stream: IO[bytes] | None) -> queue.Queue[str | None]:
    """Filled by a thread of its own, and ended with None."""
    lines: queue.Queue[str | None] = queue.Queue()

    def pass_on() -> None:
        try:
            for line in stream or ():
                lines.put(line.decode("utf-8", "replace"))
        finally:
            lines.put(None)

    threading.Thread(target=pass_on, daemon=True).start()
    return lines


def tell(process: subprocess.Popen[bytes], line: str) -> None:
    """If it has ended meanwhile, its answer will show that."""
    if process.stdin is not None:
        with contextlib.suppress(OSError, ValueError):
            process.stdin.write(f"{line}\n".encode())
            process.stdin.flush()


def end(process: subprocess.Popen[bytes]) -> None:
    process.kill()
    process.wait()
    for stream in filter(None, (process.stdin, process.stdout, process.stderr)):
        with contextlib.suppress(OSError):
            stream.close()


def ended(process: subprocess.Popen[bytes], said: str) -> ProgramError:
    fault = f"seasweep ended with status {process.wait()}, and gave no answer. {said}"
    return ProgramError(fault.strip(), "program-ended")
