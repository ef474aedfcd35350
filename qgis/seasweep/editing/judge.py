"""A thread that puts the panel's questions to a kept scenario, so that QGIS never waits for it."""

from __future__ import annotations

import json
import shutil
import tempfile
import threading
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Optional

from qgis.core import QgsProcessingException, QgsProcessingFeedback
from qgis.PyQt.QtCore import QObject, pyqtSignal

from .. import forms, program
from ..client.errors import ProgramError, SeasweepError
from ..client.running import Watcher
from ..client.session import Session
from ..client.wording import Summary
from ..fields import SHIPS, Flags
from ..job import Job
from ..messages import Messages
from ..stopping import FeedbackWatcher
from .route_layers import Snapshot

# A file's time and size, if it is there.
_Stamp = Optional[tuple[int, int]]

_LOOK_SECONDS = 0.5
_EDITED = "edited.geojson"
_IMPROVED = "improved.geojson"


@dataclass(eq=False)
class Question(Watcher):
    #: `score` or `improve`.
    ask: str
    route: Snapshot
    keep: list[str] = field(default_factory=list)
    #: A file, or a folder with a slash after it.
    output: str = ""
    is_stopped: bool = False
    percent: int = 0

    def is_cancelled(self) -> bool:
        return self.is_stopped

    def progress(self, percent: int) -> None:
        self.percent = percent


@dataclass(frozen=True)
class Answer:
    question: Question
    messages: Messages
    summary: Summary | None = None
    #: In place of a summary.
    fault: str = ""
    #: An improved route's GeoJSON.
    route: dict[str, Any] | None = None


class Judge(QObject):
    answered = pyqtSignal(object)
    #: A file that the scenario was read from has changed.
    outdated = pyqtSignal()

    def __init__(self, flags: Flags) -> None:
        super().__init__()
        self.flags, self._chosen = flags, program.chosen()
        self._waiting: list[Question] = []
        self._changed, self._is_closed = threading.Condition(), False
        # Cancelled, it ends the writing of a large layer.
        self._feedback = QgsProcessingFeedback()
        self._messages = Messages(forms.PLAN[0] + forms.PLAN[1], {})
        self._job: Job | None = None
        self._stamps: list[_Stamp] = []
        self.session: Session | None = None
        threading.Thread(target=self._work, daemon=True).start()

    def ask(self, question: Question) -> None:
        with self._changed:
            self._chosen = program.chosen()
            self._waiting.append(question)
            self._changed.notify()

    def close(self) -> None:
        """It first finishes what has not been stopped."""
        with self._changed:
            self._is_closed = True
            if all(question.is_stopped for question in self._waiting):
                self._feedback.cancel()
            self._changed.notify()

    def _work(self) -> None:
        folder = Path(tempfile.mkdtemp(prefix="seasweep"))
        try:
            while question := self._next():
                self._try_to_answer(question, folder)
                with self._changed:
                    self._waiting.remove(question)
        finally:
            if self.session is not None:
                self.session.close()
            shutil.rmtree(folder, ignore_errors=True)

    def _next(self) -> Question | None:
        while True:
            with self._changed:
                if self._changed.wait_for(lambda: self._waiting or self._is_closed, _LOOK_SECONDS):
                    return next(iter(self._waiting), None)
            if self._close_if_outdated():
                self.outdated.emit()

    def _close_if_outdated(self) -> bool:
        if self.session is None or self._stamps == (now := _stamps_of(self.session.files)):
            return False
        self.session.close()
        self._stamps = now
        return True

    def _try_to_answer(self, question: Question, folder: Path) -> None:
        try:
            if question.ask == "improve" or not question.is_stopped:
                self._answer(question, folder)
            return
        except ProgramError as failure:
            fault = f"{failure} Your edits are safe, and the next one starts it again."
        except SeasweepError as failure:
            fault = self._messages.error(failure)
        except QgsProcessingException as failure:
            fault = str(failure)
        except (OSError, ValueError) as cause:
            fault = f"A file could not be used: {cause}"
        except Exception as cause:
            # Or this thread would end, and the panel wait for ever.
            fault = f"The route could not be judged: {cause!r}"
        self.answered.emit(Answer(question, self._messages, fault=fault))

    def _answer(self, question: Question, folder: Path) -> None:
        job, session = self._opened(folder)
        question.route.write(job.folder / _EDITED)
        request: dict[str, object] = {"ask": question.ask, "route": [_EDITED]}
        route = None
        if question.ask == "improve":
            summary = session.ask(
                {**request, "keep": question.keep, "output": [_IMPROVED]}, question
            )
            route = json.loads((job.folder / _IMPROVED).read_bytes())
        elif question.output:
            summary = session.ask({**request, "output": [question.output]}, question)
            if question.output.endswith("/"):
                job.keep_in(Path(question.output))
        else:
            summary = session.ask({**request, "rough": True}, question)
            if summary["rough"]:
                self.answered.emit(Answer(question, self._messages, summary))
                summary = session.ask(request, question)
        self.answered.emit(Answer(question, self._messages, summary, route=route))

    def _opened(self, folder: Path) -> tuple[Job, Session]:
        """Afresh, if any of its files has changed since."""
        if self._job is None:
            self._job = Job(self.flags, Path(tempfile.mkdtemp(dir=folder)), self._feedback)
            names = {**self._job.layer_names(), _EDITED: "Waypoints"}
            self._messages = Messages(forms.PLAN[0] + forms.PLAN[1], names)
        if self.session is None:
            ships, flags = self._job.arguments(SHIPS)
            # Those of the terminal may have been typed among the flags.
            flags = {flag: flags[flag] for flag in flags if flag not in ("json", "quiet")}
            self.session = Session(program.find(self._chosen), ships, flags, self._job.folder)
        self._close_if_outdated()
        began, known = time.time_ns(), self.session.files
        # A move made while the ships are read must not start that again.
        self.session.open(FeedbackWatcher(self._feedback))
        if self.session.files != known:
            # One that changed while it was read has no stamp, and so is read again.
            stamps = _stamps_of(self.session.files)
            self._stamps = [
                None if it and began <= it[0] <= time.time_ns() else it for it in stamps
            ]
        return self._job, self.session


def _stamps_of(files: list[Path]) -> list[_Stamp]:
    def stamp(file: Path) -> _Stamp:
        try:
            return file.stat().st_mtime_ns, file.stat().st_size
        except OSError:
            return None

    return list(map(stamp, files))
