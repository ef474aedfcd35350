"""Ships and settings, read and forecast once for any number of routes."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ._call import Call, find_program
from ._results import Plan
from .client.errors import InputError
from .client.running import Watcher
from .client.session import Session
from .client.wording import Summary

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack

    from ._types import File, Source, Sources
    from .options import ScenarioOptions


class Scenario:
    """Keeps a process, which holds the ships as they were when it was made.

    >>> with seasweep.Scenario(ships, base="EGHQ", range="600nm") as scenario:
    ...     waypoints = scenario.plan().to_geodataframe()
    ...     scenario.score(waypoints.drop(index=3)).expected_ships
    """

    def __init__(self, *ships: Source, **options: Unpack[ScenarioOptions]) -> None:
        self._call = Call("plan", options)
        files = self._call.files("ships", ships)
        self._session = Session(find_program(), files, self._call.flags, Path.cwd())
        self._is_closed = False
        with self._call.in_own_words():
            self._session.open(Watcher())

    def plan(self, *, output: File | Sequence[File] = ()) -> Plan:
        """As `seasweep.plan` does."""
        return self._searched({"ask": "plan"}, Call("plan", {"output": output}, self._call))

    def improve(
        self, route: Sources, *, keep: Sequence[str] = (), output: File | Sequence[File] = ()
    ) -> Plan:
        """Searches on from a route, and passes the waypoints with the names in `keep`.

        If the route keeps every limit and none better is found, it comes back as it is.
        """
        call = Call("plan", {"output": output}, self._call)
        names = [keep] if isinstance(keep, str) else list(keep)
        return self._searched(
            {"ask": "improve", "route": _routes(call, route), "keep": names}, call
        )

    def score(self, route: Sources, *, output: File | Sequence[File] = ()) -> Plan:
        """As `seasweep.score` does. It raises warnings only if there is an `output`."""
        call = Call("plan", {"output": output}, self._call)
        request: dict[str, object] = {"ask": "score", "route": _routes(call, route)}
        if "output" in call.flags:
            return self._searched(request, call)
        summary = self._ask(request, call, [])

        # Layers and maps take longer than the figures, and are made only if they are looked at.
        def write() -> None:
            again = self._ask(request, call, _own(call))
            if any(again[key] != summary[key] for key in ("length_km", "expected_ships")):
                fault = "a file has changed since this route was judged; judge it again"
                raise InputError(fault, "other-input")

        return Plan(summary, call, write)

    def close(self) -> None:
        """Ends the process. Any later use starts one, which reads the files again."""
        self._is_closed = True
        self._session.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _searched(self, request: dict[str, object], call: Call) -> Plan:
        plan = Plan(self._ask(request, call, call.flags.get("output", []) + _own(call)), call)
        plan._warn(stacklevel=3)
        return plan

    def _ask(self, request: dict[str, object], call: Call, output: list[str]) -> Summary:
        # The process keeps the folder that it began in.
        paths = [os.path.join(os.getcwd(), path) for path in output]
        try:
            with call.in_own_words():
                return self._session.ask({**request, "output": paths}, Watcher())
        finally:
            if self._is_closed:
                self._session.close()


def _routes(call: Call, route: Sources) -> list[str]:
    return [os.path.abspath(path) for path in call.files("route", route)]


def _own(call: Call) -> list[str]:
    return [str(call.folder / name) for name in Plan._FILES]
