"""One call's arguments as the program's flags, and its messages in the call's words."""

from __future__ import annotations

import contextlib
import datetime
import difflib
import functools
import importlib.metadata
import keyword
import os
import shutil
import tempfile
import weakref
from collections.abc import Iterator, Mapping
from numbers import Real
from pathlib import Path
from typing import Any

from . import _frames
from .client import program, wording
from .client.errors import Part, SeasweepError, UsageError
from .client.schema import SCHEMA, Setting

PROGRAM_VARIABLE = "SEASWEEP_PROGRAM"
OF_THE_TERMINAL = ("json", "quiet", "progress")


def keyword_for(key: str) -> str:
    return key.replace("-", "_") + "_" * keyword.iskeyword(key)


def find_program() -> Path:
    return _found(os.environ.get(PROGRAM_VARIABLE, ""))


@functools.cache
def _found(chosen: str) -> Path:
    def candidates() -> Iterator[Path]:
        with contextlib.suppress(importlib.metadata.PackageNotFoundError):
            own = importlib.metadata.files("seasweep") or []
            yield from (Path(file.locate()) for file in own if file.name == program.FILE)
        # Where `pip install --target` puts it.
        yield Path(__file__).parents[1] / "bin" / program.FILE
        yield from program.in_usual_places()

    try:
        return program.first_fit(
            program.at(Path(chosen)) if chosen else candidates(), "this package"
        )
    except SeasweepError as fault:
        remedy = f"Correct {PROGRAM_VARIABLE}." if chosen else "Install seasweep's wheel again."
        raise type(fault)(f"{fault} {remedy}", fault.code) from None


class Call:
    """Its folder holds its frames and its result's files, until it is dropped."""

    def __init__(
        self, command: str, options: Mapping[str, object], within: Call | None = None
    ) -> None:
        """A call that is `within` another may be told of that one's frames."""
        self.folder = Path(tempfile.mkdtemp(prefix="seasweep"))
        weakref.finalize(self, shutil.rmtree, self.folder, ignore_errors=True)
        self.flags: dict[str, list[str]] = {}
        self._frames: dict[str, str] = dict(within._frames) if within else {}
        # An earlier result's file lasts only as long as the result does.
        self._held: list[object] = []
        for name, value in sorted(options.items(), key=lambda pair: pair[0] != "flight"):
            setting = _setting_named(name, command)
            if texts := self._texts(setting, value):
                self.flags[setting.key] = texts

    def files(self, name: str, sources: object) -> list[str]:
        several = sources if isinstance(sources, (list, tuple)) else [sources]
        return [self._file(name, source) for source in several]

    def worded(self, parts: list[Part]) -> str:
        def name_of(key: str, value: str | None) -> str:
            return f"`{keyword_for(key)}`" if value is None else f"`{keyword_for(key)}={value!r}`"

        text = wording.worded(parts, name_of)
        for file, name in self._frames.items():
            text = text.replace(file, f"the frame given as `{name}`")
        return text

    @contextlib.contextmanager
    def in_own_words(self) -> Iterator[None]:
        try:
            yield
        except SeasweepError as failure:
            raise failure.reworded(self.worded) from None

    def _file(self, name: str, source: object) -> str:
        if _frames.is_frame(source):
            path = str(_frames.written(source, self.folder / f"frame-{len(self._frames) + 1}"))
            self._frames[path] = name
            return path
        if not isinstance(source, (str, os.PathLike)):
            raise _invalid(name, source, "a path, a DataFrame or a GeoDataFrame")
        self._held.append(source)
        path = os.path.expanduser(source)
        # The program would wait for its standard input.
        return os.path.join(os.curdir, path) if path == "-" else path

    def _texts(self, setting: Setting, value: object) -> list[str]:
        if value is None or value is False:
            return []
        if setting.value_name is None:
            # NumPy has its own.
            if value not in (True, False):
                raise _invalid(keyword_for(setting.key), value, "True or False")
            return [""] if value else []
        if setting.takes_several and isinstance(value, Mapping):
            name = keyword_for(setting.key)
            return [f"{self._file(name, key)}={_plain(name, own)}" for key, own in value.items()]
        if setting.takes_several and isinstance(value, (list, tuple)) and not _is_pair(value):
            return [text for each in enumerate(value, 1) for text in self._item(setting, *each)]
        return [self._text(setting, value)]

    def _item(self, setting: Setting, number: int, value: object) -> list[str]:
        if setting.key != "flight" or not isinstance(value, Mapping):
            return self._texts(setting, value)
        own = ((_setting_named(name, "plan"), value[name]) for name in value)
        # A flight with nothing of its own must still be counted.
        self.flags["aircraft"] = [str(number)]
        return [
            f"{number}:{its.key}={text or 'true'}"
            for its, given in own
            for text in self._texts(its, given)
            or ["false"] * (given is False and not its.value_name)
        ]

    def _text(self, setting: Setting, value: object) -> str:
        name = keyword_for(setting.key)
        if setting.input_path or isinstance(value, os.PathLike):
            return self._file(name, value)
        return _plain(name, value)


def _setting_named(name: str, command: str) -> Setting:
    keys = (key for key in SCHEMA.taken_by(command) if key not in OF_THE_TERMINAL)
    known = {keyword_for(key): SCHEMA.settings[key] for key in keys}
    if name in known:
        return known[name]
    like = "".join(f"; did you mean `{it}`?" for it in difflib.get_close_matches(name, known, 1))
    fault = f"{command} takes no `{name}`{like}"
    raise UsageError(fault, "unknown-setting", {"figures": {"key": name}})


def _is_pair(value: object) -> bool:
    return isinstance(value, (list, tuple)) and [isinstance(it, Real) for it in value] == [True] * 2


def _plain(name: str, value: Any) -> str:  # noqa: ANN401
    if isinstance(value, datetime.timedelta):
        return f"{value.total_seconds():f}s"
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, (str, Real)) and not isinstance(value, bool) and value != "":
        return str(value)
    if _is_pair(value):
        return f"{value[0]:.9f},{value[1]:.9f}"
    if isinstance(getattr(value, "x", None), Real):
        return f"{value.y:.9f},{value.x:.9f}"
    raise _invalid(name, value, "text, as the command takes it")


def _invalid(name: str, value: object, wanted: str) -> UsageError:
    return UsageError(f"`{name}` cannot be {value!r:.60}; give {wanted}", "invalid-value")
