"""The aircraft that have been saved, each as a settings file in QGIS's profile."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from urllib.parse import unquote

from qgis.core import QgsApplication


def _folder() -> Path:
    return Path(QgsApplication.qgisSettingsDirPath(), "seasweep", "aircraft")


def names() -> list[str]:
    return sorted((unquote(file.stem) for file in _folder().glob("*.toml")), key=str.casefold)


def file_of(name: str) -> Path:
    stem = re.sub(r'[\x00-\x1f%/\\:*?"<>|.]', lambda mark: f"%{ord(mark[0]):02X}", name)
    return _folder() / f"{stem}.toml"


def as_toml(flags: Mapping[str, Sequence[object]]) -> str:
    """A switch has an empty value."""
    lines = (
        f"{flag} = {json.dumps(values[0] or True, ensure_ascii=False)}\n"
        for flag, values in flags.items()
    )
    return "".join(lines)


def save(name: str, toml: str) -> Path:
    path = file_of(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    (unfinished := path.with_suffix(".new")).write_text(toml, encoding="utf-8")
    return unfinished.replace(path)
