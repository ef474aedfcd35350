"""One run's flags and layers. A copy stays beside the route, so that it can be judged again."""

from __future__ import annotations

import hashlib
import json
import re
import shutil
from dataclasses import replace
from pathlib import Path

from qgis.core import QgsProcessingException, QgsProcessingFeedback, QgsProject

from . import inputs, rasters
from .client.schema import SCHEMA
from .fields import SHIPS, Flags, Value

FOLDER = "route.inputs"
_RECORD = f"{FOLDER}/job.json"
_FORMAT = 1
# These belong to one run alone.
_NOT_KEPT = ("route", "output", "format", "progress")


class Job:
    """Writes the layers below `folder`, where the program is then run."""

    def __init__(self, flags: Flags, folder: Path, feedback: QgsProcessingFeedback) -> None:
        self.folder = folder
        self._layers: dict[str, inputs.Input] = {}
        (folder / FOLDER).mkdir()
        self._texts = {
            flag: [self._text_of(value, feedback) for value in values]
            for flag, values in flags.items()
        }

    def arguments(self, unflagged: str) -> tuple[list[str], dict[str, list[str]]]:
        """The values of that flag, and all the others."""
        others = {flag: texts for flag, texts in self._texts.items() if flag != unflagged}
        return self._texts.get(unflagged, []), others

    def layer_names(self) -> dict[str, str]:
        """By the files that were written for them."""
        written = (pair for pair in self._layers.items() if pair[1].write)
        return {text.removesuffix(layer.after): layer.name for text, layer in written}

    def keep_in(self, output: Path, changes: dict[str, list[str]] | None = None) -> None:
        def entry(text: str) -> dict[str, object]:
            layer = self._layers.get(text)
            if layer is None:
                return {"text": text}
            return {
                "text": text.removesuffix(layer.after),
                "name": layer.name,
                "layer": layer.layer_id,
                "source": layer.source,
                "after": layer.after,
            }

        given = {**self._texts, **(changes or {})}
        kept = {flag: texts for flag, texts in given.items() if texts and flag not in _NOT_KEPT}
        flags = {flag: [entry(text) for text in texts] for flag, texts in kept.items()}
        if (output / _RECORD).is_file():
            shutil.rmtree(output / FOLDER)
        (output / FOLDER).mkdir(exist_ok=True)
        for text in (str(entry["text"]) for entries in flags.values() for entry in entries):
            # With any mask beside it.
            for file in (text, f"{text}.msk") if text in self.layer_names() else ():
                if (self.folder / file).is_file():
                    shutil.copyfile(self.folder / file, output / file)
        record = {"format": _FORMAT, "route": _digest(output), "flags": flags}
        (output / _RECORD).write_text(json.dumps(record, indent=1), encoding="utf-8")

    def _text_of(self, value: Value, feedback: QgsProcessingFeedback) -> str:
        if isinstance(value, str):
            return value
        text = str(value.path)
        if value.write:
            stem = re.sub(r"[^\w ()-]+", "_", value.name)[:50].strip()
            text = f"{FOLDER}/{len(self._layers) + 1} {stem}{value.suffix}"
            value.write(self.folder / text, feedback)
        self._layers[text + value.after] = value
        return text + value.after


def recall(output: Path, project: QgsProject | None, warnings: list[str]) -> Flags:
    """The flags that made the route in `output`, and can judge it, with layers as they now are."""

    def value_of(flag: str, entry: dict[str, str]) -> Value:
        found, after = as_it_is(flag, entry), entry.get("after", "")
        return found + after if isinstance(found, str) else replace(found, after=after)

    def as_it_is(flag: str, entry: dict[str, str]) -> Value:
        text, name = entry["text"], entry.get("name")
        layer = project and project.mapLayer(entry.get("layer") or "")
        if layer:
            return rasters.for_flag(flag, layer)
        if name is None or Path(text).is_absolute():
            return text
        if entry.get("source") and (fresh := inputs.reopened(entry["source"], name)):
            return fresh
        warnings.append(f'Layer "{name}" is taken as it was when the route was planned.')
        return inputs.copy_of(output / FOLDER / Path(text).name, name)

    path = output / _RECORD
    if not path.is_file():
        return {}
    try:
        record = json.loads(path.read_text(encoding="utf-8"))
        if record["format"] != _FORMAT:
            raise ValueError("it is from a later plugin")
        if record["route"] != _digest(output):
            warnings.append(f"{path} is of another route than the one beside it, and is not used.")
            return {}
        wanted = {SHIPS, *SCHEMA.taken_by("score")} - set(_NOT_KEPT)
        kept = {flag: entries for flag, entries in record["flags"].items() if flag in wanted}
        return {
            flag: [value_of(flag, entry) for entry in entries] for flag, entries in kept.items()
        }
    except (OSError, ValueError, LookupError, TypeError, AttributeError) as cause:
        fault = f"{path} cannot be read ({cause}); remove it, and fill in the fields."
        raise QgsProcessingException(fault) from None


def overlaid(earlier: Flags, typed: Flags) -> Flags:
    """What is typed wins, then a settings file that it names. Zones and files only add."""
    files = (Path(str(settings)) for settings in typed.get("config", []))
    replaced = SCHEMA.replaced_by(set(typed).union(*map(SCHEMA.keys_in, files)))
    flags = {flag: values for flag, values in earlier.items() if flag not in replaced}
    if "config" in typed:
        # The new file may be the old one, moved.
        flags["config"] = [file for file in flags.get("config", []) if Path(str(file)).is_file()]
    for flag, values in typed.items():
        again = {_identity(value) for value in values} - {None}
        flags[flag] = [value for value in flags.get(flag, []) if _identity(value) not in again]
        flags[flag] += values
    return flags


def _identity(value: Value) -> str | None:
    return value if isinstance(value, str) else value.layer_id


def _digest(output: Path) -> str | None:
    """Of a file that every run writes, and that editing the layers leaves alone."""
    witness = output / "route.html"
    return hashlib.sha256(witness.read_bytes()).hexdigest() if witness.is_file() else None
