"""Runs one command, with its progress shown and a wish to stop passed on."""

from __future__ import annotations

import json
import queue
import re
import subprocess  # nosec B404
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path

from . import program
from .errors import refusal
from .wording import Summary

# The values of each flag, by its name without the dashes. A switch has an empty one.
Texts = Mapping[str, Sequence[str]]

POLL_SECONDS = 0.01


class Watcher:
    """Asked and told in the thread that waits."""

    def is_cancelled(self) -> bool:
        return False

    def progress(self, percent: int) -> None:
        """Called from the start of a search."""


def command_line(path: Path, command: str, files: Sequence[str], flags: Texts) -> list[str]:
    named = [
        f"--{flag}={text}" if text else f"--{flag}"
        for flag, texts in flags.items()
        for text in texts
    ]
    return [str(path), command, "--json", *named, "--", *files]


def run(line: list[str], folder: Path | None, watcher: Watcher) -> Summary | None:
    """The program's summary, or None if it was cancelled before it had a route."""
    with tempfile.TemporaryFile() as printed:
        process = program.started(line, folder, printed, subprocess.PIPE)
        try:
            said = _follow(process, watcher)
            status = process.wait()
        finally:
            program.end(process)
        printed.seek(0)
        answer = printed.read()
    if said is None and status != 0:
        return None
    try:
        summary: Summary = json.loads(answer)
    except ValueError:
        raise program.ended(process, said or "") from None
    if status != 0:
        raise refusal(summary["error"])
    return summary


def _follow(process: subprocess.Popen[bytes], watcher: Watcher) -> str | None:
    """All else that it wrote to standard error, or None if it had to be killed."""
    lines = program.lines_of(process.stderr)
    said: list[str] = []
    is_searching = is_stopping = False
    while True:
        if watcher.is_cancelled() and not is_stopping:
            is_stopping = True
            if is_searching:
                program.tell(process, "stop")
            else:
                process.kill()
        try:
            line = lines.get(timeout=POLL_SECONDS)
        except queue.Empty:
            continue
        if line is None:
            return None if is_stopping and not is_searching else "".join(said)
        progress = re.fullmatch(r"progress (\d+)\s*", line)
        if progress is None:
            said.append(line)
        elif not is_stopping:
            is_searching = True
            watcher.progress(int(progress[1]))
