"""The program's messages in the dialog's words, and in QGIS's places."""

from __future__ import annotations

import re
from collections.abc import Iterable

from qgis.core import Qgis, QgsProcessingFeedback

from .fields import MORE_FLAGS, Field
from .running import Summary

KM_PER_NM = 1.852
_FLAG = re.compile(r"(?<![\w/\\-])--([a-z]+(?:-[a-z]+)*)")
_REWORDINGS = (
    (r"(?:the argument )?'(--[a-z-]+) <[^>]+>'", r"\1"),
    ("cannot be used multiple times", "is given twice; empty one of its fields"),
    (r"Latitude comes first: try --(?:base|land-at) \S+", "In QGIS the longitude comes first"),
    ("give -o ", "give the output "),
)


class Messages:
    def __init__(self, fields: Iterable[Field], layer_names: dict[str, str]) -> None:
        self._labels = {field.flag: field.label.split(" (")[0] for field in fields}
        self._layer_names = layer_names

    def worded(self, message: str) -> str:
        """With fields in place of flags, and layers in place of the files written for them."""
        for file, name in self._layer_names.items():
            message = message.replace(f"{file} layer waypoints", file)
            message = message.replace(file, f'layer "{name}"')

        def label(flag: re.Match[str]) -> str:
            return f'"{self._labels[flag[1]]}"' if flag[1] in self._labels else flag[0]

        for pattern, words in _REWORDINGS:
            message = re.sub(pattern, words, message)
        return _FLAG.sub(label, message)

    def error(self, message: str) -> str:
        worded = self.worded(message)
        hint = f' (Flags go in "{MORE_FLAGS.label}", under Advanced Parameters.)'
        return worded + (hint if _FLAG.search(worded) else "")

    def report(self, summary: Summary, feedback: QgsProcessingFeedback) -> None:
        """Ends with what matters most, since the log shows its end."""
        skipped = [f"Skipped {rows['count']} {rows['reason']}" for rows in summary["skipped"] or ()]
        for line in (*summary["notes"], *skipped, *summary["assumptions"]):
            feedback.pushInfo(self.worded(line))
        for warning in summary["warning_details"]:
            if warning["message"] in summary["violations"]:
                feedback.reportError(f"Limit broken: {self.worded(warning['message'])}")
            elif is_routine(warning):
                feedback.pushInfo(self.worded(warning["message"]))
            else:
                feedback.pushWarning(self.worded(warning["message"]))
        feedback.pushInfo(headline(summary))


def is_routine(warning: dict[str, object]) -> bool:
    """Moving a waypoint is what one does in QGIS, and calls for no warning."""
    return warning["code"] == "route-edited"


def verdict(summary: Summary, other_warnings: int) -> tuple[str, str, Qgis.MessageLevel]:
    """A name for the route's group, and what the message bar says, and how urgently."""
    title, levels = headline(summary), Qgis.MessageLevel
    warnings = other_warnings + sum(not is_routine(each) for each in summary["warning_details"])
    if summary["violations"]:
        title = f"BREAKS A LIMIT. {title}"
        return title, f"{title}. {summary['violations'][0]}", levels.Critical
    if warnings:
        return title, f"{title}. Warnings in the log: {warnings}.", levels.Warning
    return title, f"{title}.", levels.Success


def headline(summary: Summary) -> str:
    length = f"{summary['length_km'] / KM_PER_NM:.1f} NM"
    expected, count = summary["expected_ships"], summary["expected_count"]
    if expected is None:
        return f"{summary['name']}: {length}"
    weighted = "" if abs(expected - count) < 0.05 else f" ({expected:.1f} weighted)"
    return f"{summary['name']}: {count:.1f} ships expected{weighted}, {length}"
