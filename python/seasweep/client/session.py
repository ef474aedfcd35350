"""A process of `seasweep serve`, which keeps one scenario."""

from __future__ import annotations

import itertools
import json
import queue
import subprocess  # nosec B404
import threading
import weakref
from collections.abc import Sequence
from pathlib import Path

from . import program
from .errors import UsageError, refusal
from .running import POLL_SECONDS, Texts, Watcher
from .schema import SCHEMA
from .wording import Summary


class Session:
    """It starts the process when it is asked and has none, as after that has ended."""

    def __init__(self, path: Path, ships: Sequence[str], flags: Texts, folder: Path) -> None:
        switches = {key for key, setting in SCHEMA.settings.items() if not setting.value_name}
        settings = {key: True if key in switches else list(flags[key]) for key in flags}
        self._opening: dict[str, object] = {
            "ask": "open",
            "ships": list(ships),
            "settings": settings,
        }
        self._path, self._folder = path, folder
        self._ids, self._turn = itertools.count(1), threading.RLock()
        self.process: subprocess.Popen[bytes] | None = None
        #: Those that the scenario was read from.
        self.files: list[Path] = []

    def open(self, watcher: Watcher) -> subprocess.Popen[bytes]:
        with self._turn:
            if self.process is not None and self.process.poll() is None:
                return self.process
            self.close()
            line = [str(self._path), "serve"]
            process = program.started(line, self._folder, subprocess.PIPE, subprocess.STDOUT)
            self.process, self._lines = process, program.lines_of(process.stdout)
            self._end = weakref.finalize(self, program.end, process)
            try:
                opened = self._answer(process, self._opening, watcher)
            except BaseException:
                self.close()
                raise
            self.files = [self._folder / file for file in opened["files"]]
            return process

    def ask(self, request: dict[str, object], watcher: Watcher) -> Summary:
        """Cancelled, a search gives its best so far, and the rest may fail as `stopped`."""
        with self._turn:
            return self._answer(self.open(watcher), request, watcher)

    def close(self) -> None:
        if self.process is not None:
            self._end()
            self.process = None

    def _answer(
        self, process: subprocess.Popen[bytes], request: dict[str, object], watcher: Watcher
    ) -> Summary:
        number, said = next(self._ids), ""
        stop: str | None = json.dumps({"id": number, "ask": "stop"})
        program.tell(process, json.dumps({"id": number, **request}))
        try:
            while True:
                if stop and watcher.is_cancelled():
                    if request is self._opening:
                        raise UsageError("It was stopped before it had read its files.", "stopped")
                    program.tell(process, stop)
                    stop = None
                try:
                    line = self._lines.get(timeout=POLL_SECONDS)
                except queue.Empty:
                    continue
                if line is None:
                    raise program.ended(process, said)
                try:
                    answer = json.loads(line)
                    # An interrupted request's answer may still come.
                    if answer["id"] != number:
                        continue
                except (ValueError, LookupError, TypeError):
                    said += line[:500]
                    continue
                if "error" in answer:
                    raise refusal(answer["error"])
                if "result" in answer:
                    return dict(answer["result"])
                watcher.progress(answer.get("progress", 0))
        except KeyboardInterrupt:
            program.tell(process, stop or "")
            raise
