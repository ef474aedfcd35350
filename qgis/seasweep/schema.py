"""What the program declares of its settings, as `seasweep schema` prints it."""

from __future__ import annotations

import json
import re
from pathlib import Path
from typing import Any


class Schema:
    def __init__(self, text: str) -> None:
        whole = json.loads(text)
        self._declared: dict[str, dict[str, Any]] = {
            key: entry["x-seasweep"] for key, entry in whole["properties"].items()
        }
        # The other ways in which a file may spell a key.
        self._spellings: dict[str, str] = {
            pattern: entry["$ref"].rsplit("/", 1)[1]
            for pattern, entry in whole["patternProperties"].items()
        }

    def taken_by(self, command: str) -> set[str]:
        return {key for key, declared in self._declared.items() if command in declared["commands"]}

    def words(self, key: str) -> list[str]:
        return list(self._declared[key]["words"])

    def adds(self, key: str) -> bool:
        """Whether it names files that add to earlier ones, instead of replacing them."""
        declared = self._declared.get(key, {})
        return bool(declared.get("adds") and declared.get("input_path"))

    def replaced_by(self, keys: set[str]) -> set[str]:
        """The earlier settings that these take the place of."""
        others = (self._declared[key]["instead_of"] for key in keys & self._declared.keys())
        return {key for key in keys if not self.adds(key)}.union(*others)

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
        return (names & self._declared.keys()) | respelt
