"""What the program declares of its settings, from a copy of what `seasweep schema` prints."""

from __future__ import annotations

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Setting:
    key: str
    help: str
    heading: str
    commands: tuple[str, ...]
    #: Such as DISTANCE. A switch has none.
    value_name: str | None
    #: All that it may be, if they can be listed.
    choices: tuple[str, ...]
    takes_a_number: bool
    takes_several: bool
    #: Whether it names files that add to earlier ones, instead of replacing them.
    adds_files: bool
    input_path: bool
    example: str | None
    instead_of: tuple[str, ...]


def _setting(key: str, entry: dict[str, Any]) -> Setting:
    own = entry["x-seasweep"]
    return Setting(
        key=key,
        help=entry["description"],
        heading=own["heading"],
        commands=tuple(own["commands"]),
        value_name=own["value_name"],
        choices=tuple(entry.get("enum", ())),
        takes_a_number="number" in entry.get("type", ()),
        takes_several=own["repeats"] or "anyOf" in entry,
        adds_files=own["adds"] and own["input_path"],
        input_path=own["input_path"],
        example=next(iter(entry.get("examples", ())), None),
        instead_of=tuple(own["instead_of"]),
    )


class Schema:
    def __init__(self, text: str) -> None:
        whole = json.loads(text)
        self.settings = {key: _setting(key, entry) for key, entry in whole["properties"].items()}
        self.version: str = whole["x-seasweep"]["version"]
        self.cues: list[str] = whole["x-seasweep"]["cues"]
        self.ship_types: list[str] = whole["x-seasweep"]["ship_types"]
        self.safety_warnings: list[str] = whole["x-seasweep"]["safety_warnings"]
        #: Pairs that may not be given together.
        self.conflicts: list[tuple[str, str]] = [
            (key, other["required"][0])
            for key, rule in whole["dependentSchemas"].items()
            for other in rule["not"]["anyOf"]
        ]
        # The other ways in which a file may spell a key.
        self._spellings: dict[str, str] = {
            pattern: entry["$ref"].rsplit("/", 1)[1]
            for pattern, entry in whole["patternProperties"].items()
        }

    def taken_by(self, command: str) -> list[str]:
        return [key for key, setting in self.settings.items() if command in setting.commands]

    def replaced_by(self, keys: set[str]) -> set[str]:
        """The earlier settings that these take the place of."""
        known = [self.settings[key] for key in keys & self.settings.keys()]
        adding = {setting.key for setting in known if setting.adds_files}
        return (keys - adding).union(*(setting.instead_of for setting in known))

    def keys_in(self, settings: Path) -> set[str]:
        """Those that a file gives, for all its flights or for one."""
        # QGIS's Python may have no TOML parser, and the program reports any fault in the file.
        text = settings.read_bytes().decode("utf-8-sig", "replace") if settings.is_file() else ""
        names = {line.partition("=")[0].strip().strip("\"'") for line in text.splitlines()}
        respelt = {
            key
            for pattern, key in self._spellings.items()
            if any(re.search(pattern, name) for name in names)
        }
        return (names & self.settings.keys()) | respelt


SCHEMA = Schema(Path(__file__).with_name("schema.json").read_text("utf-8"))
