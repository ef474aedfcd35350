"""Writes a DataFrame or a GeoDataFrame as a file that says no more and no less than it does.

A frame with no coordinate system states none, and a time with no zone has none.
"""

from __future__ import annotations

import contextlib
from pathlib import Path
from typing import Any

from .client import geojson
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
    crs = None if frame.crs is None else frame.crs.to_string()
    geojson.write(
        stem.with_suffix(".geojson"), frame.iterfeatures(na="null", drop_id=True), crs, record
    )
    return stem.with_suffix(".geojson")
