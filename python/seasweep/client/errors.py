"""The program's failures, and the failures to run it."""

from __future__ import annotations

from typing import Any, Callable, Union

# Text, or a setting and any value.
Part = Union[str, dict[str, Any]]


class SeasweepError(Exception):
    """Match on `code`, which never changes. The manual lists each, with its `figures`."""

    def __init__(self, message: str, code: str, details: dict[str, Any] | None = None) -> None:
        super().__init__(message)
        details = details or {}
        self.code = code
        self.figures: dict[str, Any] = details.get("figures", {})
        #: The `file` at fault, and any `layer` and `row` or `feature` in it.
        self.place: dict[str, Any] | None = details.get("place")
        #: The key of the setting to give or to change.
        self.remedy: str | None = details.get("remedy")
        self.parts: list[Part] = details.get("parts", [message])

    def __reduce__(self) -> tuple[Any, ...]:
        """So that it can come back from another process."""
        return type(self), (str(self), self.code), self.__dict__

    def reworded(self, words_for: Callable[[list[Part]], str]) -> SeasweepError:
        return type(self)(words_for(self.parts), self.code, self.__dict__)


class UsageError(SeasweepError):
    """A setting is wrong, missing, or at odds with another."""


class InputError(SeasweepError):
    """A file or a frame cannot be read as what it was given for."""


class InfeasibleError(SeasweepError):
    """Nothing can be flown under these limits."""


class OutputError(SeasweepError):
    """A file cannot be written."""


class ProgramError(SeasweepError):
    """The program is missing, is of another version, or ended without an answer."""


_KINDS = {
    "usage": UsageError,
    "input": InputError,
    "infeasible": InfeasibleError,
    "output": OutputError,
}


def refusal(failure: dict[str, Any]) -> SeasweepError:
    """From the program's JSON."""
    return _KINDS.get(failure["kind"], SeasweepError)(failure["message"], failure["code"], failure)
