"""Writes features for the program, one at a time."""

from __future__ import annotations

import json
from collections.abc import Iterable
from pathlib import Path


def write(path: Path, features: Iterable[object], crs: str | None, record: object) -> None:
    """A route's `record` is what its own GeoJSON holds of its settings."""
    with path.open("w", encoding="utf-8") as file:
        file.write('{"type": "FeatureCollection", ')
        if record is not None:
            file.write(f'"seasweep": {json.dumps(record)}, ')
        if crs is not None:
            named = {"type": "name", "properties": {"name": crs}}
            file.write(f'"crs": {json.dumps(named)}, ')
        file.write('"features": [')
        for index, feature in enumerate(features):
            file.write(("," if index else "") + "\n" + json.dumps(feature, default=str))
        file.write("\n]}\n")
