"""A function for each command."""

from __future__ import annotations

import warnings
from collections.abc import Mapping
from typing import TYPE_CHECKING, TypeVar

from . import _frames
from ._call import Call, find_program
from ._results import Hindcast, Plan, Programme, Result, SafetyWarning, Ships, Tracks
from .client import running

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._types import Source
    from .options import (
        ExportOptions,
        HindcastOptions,
        PlanOptions,
        ProgrammeOptions,
        ScoreOptions,
        ShipsOptions,
        TracksOptions,
    )

_Kind = TypeVar("_Kind", bound=Result)


def plan(*ships: Source, **options: Unpack[PlanOptions]) -> Plan:
    """Finds the route that sights the most ships, for one aircraft or several."""
    return _run("plan", Plan, ships, options)


def score(*ships: Source, **options: Unpack[ScoreOptions]) -> Plan:
    """Judges the `route`. A limit that it breaks is among its `violations`, and raises nothing."""
    return _run("score", Plan, ships, options)


def export(route: Source, /, **options: Unpack[ExportOptions]) -> Plan:
    """Writes a route to `output`, with the flight settings that its file records."""
    if _frames.is_frame(route) and _frames.RECORD not in getattr(route, "attrs", ()):
        unknown = "This frame's plan is not known, so it is held only to the limits given here."
        warnings.warn(unknown, SafetyWarning, stacklevel=2)
    return _run("export", Plan, route, options)


def ships(*reports: Source, **options: Unpack[ShipsOptions]) -> Ships:
    """Reads ships as the other functions would, and finds their cues."""
    return _run("ships", Ships, reports, options)


def tracks(*reports: Source, **options: Unpack[TracksOptions]) -> Tracks:
    """Cuts downloads of reports, or folders of them, to tracks for `history`."""
    return _run("tracks", Tracks, reports, options)


def programme(*ships: Source, **options: Unpack[ProgrammeOptions]) -> Programme:
    """Plans a different flight each day, to `watch` all of some waters."""
    return _run("programme", Programme, ships, options)


def hindcast(*reports: Source, **options: Unpack[HindcastOptions]) -> Hindcast:
    """Flies a plan over the tracks that followed, or debriefs a recorded `route`."""
    return _run("hindcast", Hindcast, reports, options)


def _run(command: str, kind: type[_Kind], sources: object, options: Mapping[str, object]) -> _Kind:
    call = Call(command, options)
    files = call.files({"export": "route"}.get(command, "ships"), sources)
    call.flags.setdefault("output", []).extend(str(call.folder / name) for name in kind._FILES)
    with call.in_own_words():
        line = running.command_line(find_program(), command, files, call.flags)
        result = kind(running.run(line, None, running.Watcher()) or {}, call)
    result._warn(stacklevel=3)
    return result
