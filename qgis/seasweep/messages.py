"""The program's messages in the dialog's words, and in QGIS's places."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Union

from qgis.core import Qgis, QgsProcessingFeedback

from .fields import MORE_FLAGS, Field, Place
from .running import Summary

KM_PER_NM = 1.852

# The codes of the warnings that bear on safety, as the program's summary and briefing have them.
_HAZARDS = (
    "over-land",
    "foreign-territory",
    "beyond-horizon",
    "terrain-missing",
    "terrain-misplaced",
    "hill-near-airfield",
    "fuel-set-aside",
    "after-dark",
    "elevation-unknown",
    "above-ceiling",
)

# Text, or a setting and any value.
Part = Union[str, dict[str, Any]]


class Messages:
    def __init__(self, fields: Iterable[Field], layer_names: dict[str, str]) -> None:
        self._labels = {"output": "the output"}
        self._clicked: set[str] = set()
        for field in fields:
            self._labels[field.flag] = f'"{field.label.split(" (")[0]}"'
            self._clicked |= {field.flag} if isinstance(field, Place) else set()
        self._layer_names = layer_names

    def worded(self, parts: Iterable[Part]) -> str:
        """With fields in place of settings, and layers in place of the files written for them."""
        text = "".join(part if isinstance(part, str) else self._named(part) for part in parts)
        for file, name in self._layer_names.items():
            text = text.replace(f"{file} layer waypoints", file).replace(file, f'layer "{name}"')
        return text

    def error(self, failure: dict[str, Any]) -> str:
        if failure["figures"].get("swapped") and failure["remedy"] in self._clicked:
            return (
                f"{self._labels[failure['remedy']]} is out of reach, and would not be with its "
                "coordinates swapped. In QGIS the longitude comes first."
            )
        settings = {part["setting"] for part in failure["parts"] if not isinstance(part, str)}
        # The program does not know a flag that was mistyped as any setting.
        has_flags = failure["code"] == "other-usage" or settings - self._labels.keys()
        hint = f' (Flags go in "{MORE_FLAGS.label}", under Advanced Parameters.)'
        return self.worded(failure["parts"]) + (hint if has_flags else "")

    def report(self, summary: Summary, feedback: QgsProcessingFeedback) -> None:
        """Ends with what matters most, since the log shows its end."""
        parts = summary["parts"]
        counts = (rows["count"] for rows in summary["skipped"])
        skipped = [[f"Skipped {count} ", *why] for count, why in zip(counts, parts["skipped"])]
        for line in (*parts["notes"], *skipped, *parts["assumptions"]):
            feedback.pushInfo(self.worded(line))
        broken, hazards, others = _by_gravity(summary)
        for warning in others:
            push = feedback.pushInfo if is_routine(warning) else feedback.pushWarning
            push(self.worded(warning["parts"]))
        for warning in hazards:
            feedback.pushWarning(f"SAFETY: {self.worded(warning['parts'])}")
        for warning in broken:
            feedback.reportError(f"Limit broken: {self.worded(warning['parts'])}")
        feedback.pushInfo(headline(summary))

    def verdict(self, summary: Summary, other_warnings: int) -> tuple[str, str, Qgis.MessageLevel]:
        """A name for the route's group, and what the message bar says, and how urgently."""
        title, levels = headline(summary), Qgis.MessageLevel
        broken, hazards, others = _by_gravity(summary)
        if broken or hazards:
            title = f"{'BREAKS A LIMIT' if broken else 'SAFETY WARNING'}. {title}"
            gravest = " ".join(self.worded(each["parts"]) for each in (*broken[:1], *hazards))
            return title, f"{title}. {gravest}", levels.Critical
        warnings = other_warnings + sum(not is_routine(each) for each in others)
        if warnings:
            return title, f"{title}. Warnings in the log: {warnings}.", levels.Warning
        return title, f"{title}.", levels.Success

    def _named(self, mention: dict[str, Any]) -> str:
        name = self._labels.get(mention["setting"], f"--{mention['setting']}")
        return name if mention["value"] is None else f"{name} {mention['value']}"


def is_routine(warning: dict[str, object]) -> bool:
    """Moving a waypoint is what one does in QGIS, and calls for no warning."""
    return warning["code"] == "route-edited"


def _by_gravity(summary: Summary) -> tuple[list[Summary], list[Summary], list[Summary]]:
    """The broken limits, the warnings that bear on safety, and the rest."""
    count = len(summary["violations"])
    broken, others = summary["warning_details"][:count], summary["warning_details"][count:]
    hazards = [each for each in others if each["code"] in _HAZARDS]
    return broken, hazards, [each for each in others if each not in hazards]


def headline(summary: Summary) -> str:
    length = f"{summary['length_km'] / KM_PER_NM:.1f} NM"
    expected, count = summary["expected_ships"], summary["expected_count"]
    if expected is None:
        return f"{summary['name']}: {length}"
    weighted = "" if abs(expected - count) < 0.05 else f" ({expected:.1f} weighted)"
    return f"{summary['name']}: {count:.1f} ships expected{weighted}, {length}"
