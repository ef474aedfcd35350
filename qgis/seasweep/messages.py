"""The program's messages in the dialog's words, and in QGIS's places."""

from __future__ import annotations

from collections.abc import Iterable

from qgis.core import Qgis, QgsProcessingFeedback

from .client.errors import Part, SeasweepError
from .client.wording import Summary, by_gravity, headline, worded
from .fields import MORE_FLAGS, Field, Place


class Messages:
    def __init__(self, fields: Iterable[Field], layer_names: dict[str, str]) -> None:
        self._labels = {"output": "the output"}
        self._clicked: set[str] = set()
        # The last field of a flag is the most general.
        for field in fields:
            self._labels[field.flag] = field.quoted
            self._clicked |= {field.flag} if isinstance(field, Place) else set()
        self._layer_names = layer_names

    def worded(self, parts: Iterable[Part]) -> str:
        """With fields in place of settings, and layers in place of the files written for them."""
        text = worded(parts, self._named)
        for file, name in self._layer_names.items():
            text = text.replace(f"{file} layer waypoints", file).replace(file, f'layer "{name}"')
        return text

    def error(self, failure: SeasweepError) -> str:
        if failure.figures.get("swapped") and failure.remedy in self._clicked:
            return (
                f"{self._labels[str(failure.remedy)]} is out of reach, and would not be with its "
                "coordinates swapped. In QGIS the longitude comes first."
            )
        settings = {part["setting"] for part in failure.parts if not isinstance(part, str)}
        # The program does not know a flag that was mistyped as any setting.
        has_flags = failure.code == "other-usage" or settings - self._labels.keys()
        hint = f' (Flags go in "{MORE_FLAGS.label}", under Advanced Parameters.)'
        return self.worded(failure.parts) + (hint if has_flags else "")

    def report(self, summary: Summary, feedback: QgsProcessingFeedback) -> None:
        """Ends with what matters most, since the log shows its end."""
        plain = {"notes": [[it] for it in summary["notes"]], "assumptions": []}
        plain["skipped"] = [[rows["reason"]] for rows in summary["skipped"]]
        parts = summary.get("parts", plain)
        counts = (rows["count"] for rows in summary["skipped"])
        skipped = [[f"Skipped {count} ", *why] for count, why in zip(counts, parts["skipped"])]
        for line in (
            *parts["notes"],
            *skipped,
            *parts["assumptions"],
            *([it] for it in summary.get("rule") or ()),
        ):
            feedback.pushInfo(self.worded(line))
        broken, hazards, others = by_gravity(summary)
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
        broken, hazards, others = by_gravity(summary)
        if broken or hazards:
            title = f"{'BREAKS A LIMIT' if broken else 'SAFETY WARNING'}. {title}"
            gravest = " ".join(self.worded(each["parts"]) for each in (*broken[:1], *hazards))
            return title, f"{title}. {gravest}", levels.Critical
        warnings = other_warnings + sum(not is_routine(each) for each in others)
        if warnings:
            return title, f"{title}. Warnings in the log: {warnings}.", levels.Warning
        return title, f"{title}.", levels.Success

    def _named(self, setting: str, value: str | None) -> str:
        name = self._labels.get(setting, f"--{setting}")
        return name if value is None else f"{name} {value}"


def is_routine(warning: dict[str, object]) -> bool:
    """Moving a waypoint is what one does in QGIS, and calls for no warning."""
    return warning["code"] == "route-edited"
