"""Runs the program, with its progress shown and Cancel passed on."""

from __future__ import annotations

import contextlib
import json
import queue
import re
import subprocess  # nosec B404
import tempfile
import threading
from pathlib import Path
from typing import IO, Any

from qgis.core import QgsProcessingException, QgsProcessingFeedback

from .program import NO_WINDOW

Summary = dict[str, Any]

_POLL_SECONDS = 0.1


class Refusal(Exception):
    """The program's own failure, with its code, its figures and its sentence in parts."""

    def __init__(self, failure: dict[str, Any]) -> None:
        super().__init__(failure["message"])
        self.failure = failure


def run(command: list[str], folder: Path, feedback: QgsProcessingFeedback) -> Summary | None:
    """The program's summary, or None if it was cancelled before it had a route."""
    with tempfile.TemporaryFile() as printed:
        # The user's own program, with no shell.
        with subprocess.Popen(  # nosec B603
            command,
            cwd=folder,
            stdin=subprocess.PIPE,
            stdout=printed,
            stderr=subprocess.PIPE,
            bufsize=0,
            creationflags=NO_WINDOW,
            # Ctrl-C in qgis_process must reach it once, as Cancel, and not twice.
            start_new_session=True,
        ) as process:
            said = _follow(process, feedback)
        printed.seek(0)
        answer = printed.read()
    if said is None and process.returncode != 0:
        return None
    try:
        summary: Summary = json.loads(answer)
    except ValueError:
        fault = f"seasweep ended with status {process.returncode}. {said or ''}"
        raise QgsProcessingException(fault.strip()) from None
    if process.returncode != 0:
        raise Refusal(summary["error"])
    return summary


def _follow(process: subprocess.Popen[bytes], feedback: QgsProcessingFeedback) -> str | None:
    """All else that it wrote to standard error, or None if it had to be killed."""
    lines: queue.Queue[str | None] = queue.Queue()
    threading.Thread(target=_pass_on, args=(process.stderr, lines), daemon=True).start()
    said: list[str] = []
    is_searching = is_stopping = False
    while True:
        if feedback.isCanceled() and not is_stopping:
            is_stopping = True
            if is_searching:
                _ask_to_stop(process)
            else:
                process.kill()
        try:
            line = lines.get(timeout=_POLL_SECONDS)
        except queue.Empty:
            continue
        if line is None:
            return None if is_stopping and not is_searching else "".join(said)
        progress = re.fullmatch(r"progress (\d+)\s*", line)
        if progress is None:
            said.append(line)
        elif not is_stopping:
            if not is_searching:
                feedback.setProgressText("Searching. Cancel keeps the best route so far.")
            is_searching = True
            feedback.setProgress(int(progress[1]))


def _pass_on(stream: IO[bytes], lines: queue.Queue[str | None]) -> None:
    try:
        for line in stream:
            lines.put(line.decode("utf-8", "replace"))
    finally:
        lines.put(None)


def _ask_to_stop(process: subprocess.Popen[bytes]) -> None:
    # It may have finished meanwhile.
    with contextlib.suppress(OSError):
        if process.stdin is not None:
            process.stdin.write(b"stop\n")
