"""Writes a DataFrame or a GeoDataFrame as a file that says no more and no less than it does.

A frame with no coordinate system states none, and a time with no zone has none.
"""

from __future__ import annotations

import contextlib
import json
from pathlib import Path
from typing import Any

from .client.errors import InputError

AnyFrame = Any
#: Among a frame's `attrs`: what a route's file records of its settings.
RECORD = "seasweep"


def is_frame(value: object) -> bool:
    return hasattr(value, "reset_index") and hasattr(value, "to_csv")


def written(frame: AnyFrame, stem: Path) -> Path:
    record = frame.attrs.get(RECORD)
    frame = frame.to_frame() if frame.ndim == 1 else frame
    # An index may hold the ids or the times.
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    frame = frame.reset_index(named) if named else frame
    frame = frame.reset_index(drop=True).rename(columns=str)
    try:
        geometry = frame.geometry if hasattr(frame, "set_crs") else None
    except AttributeError:
        geometry = None
    if geometry is None:
        frame.to_csv(stem.with_suffix(".csv"), index=False, encoding="utf-8-sig")
        return stem.with_suffix(".csv")
    if frame.columns.has_duplicates:
        name = frame.columns[frame.columns.duplicated()][0]
        raise InputError(f"a frame has two columns named {name!r}; drop one", "ambiguous-input")
    others = [name for name, kind in frame.dtypes.items() if kind == "geometry"]
    frame = frame.drop(columns=[name for name in others if name != geometry.name])
    # Arrow may not be installed, or a column may hold values of several types.
    with contextlib.suppress(ImportError, ValueError, TypeError, NotImplementedError):
        if record is None:
            frame.to_parquet(stem.with_suffix(".parquet"), index=False)
            return stem.with_suffix(".parquet")
    return _as_geojson(frame, record, stem.with_suffix(".geojson"))


def _as_geojson(frame: AnyFrame, record: object, path: Path) -> Path:
    with path.open("w", encoding="utf-8") as file:
        file.write('{"type": "FeatureCollection", ')
        if record is not None:
            file.write(f'"seasweep": {json.dumps(record)}, ')
        if frame.crs is not None:
            named = {"type": "name", "properties": {"name": frame.crs.to_string()}}
            file.write(f'"crs": {json.dumps(named)}, ')
        file.write('"features": [')
        for index, feature in enumerate(frame.iterfeatures(na="null", drop_id=True)):
            file.write(("," if index else "") + "\n" + json.dumps(feature, default=str))
        file.write("\n]}\n")
    return path
