"""A route's layer as a file, with the edits that are not yet saved."""

from __future__ import annotations

import contextlib
import sqlite3
from pathlib import Path

from qgis.core import (
    QgsFeature,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProject,
    QgsVectorLayer,
)

from . import inputs
from .project import layers_from

_TABLES = ("route", "waypoints")
# The program reads the route in these whole, with the settings that it records.
_WHOLE_FILES = (".gpx", ".kml", ".geojson", ".shp")


def of_layer(layer: QgsVectorLayer, project: QgsProject | None) -> inputs.Input:
    path, table = inputs.file_of(layer), inputs.table_of(layer)
    if path is None or not path.is_file():
        return inputs.whole(layer)
    if path.suffix.lower() == ".gpkg" and _is_ours(path):
        if table not in (*_TABLES, None):
            raise QgsProcessingException(f'Layer "{layer.name()}" is no route; pick Waypoints.')
        # The line may have been picked, though it is the waypoints that were moved.
        return _with_edits(path, layer.name(), [layer, *layers_from(path, project)])
    is_changed = layer.isModified() or layer.subsetString()
    is_as_saved = not is_changed and layer.crs() == layer.dataProvider().crs()
    if path.suffix.lower() in _WHOLE_FILES and is_as_saved:
        return inputs.Input(layer.name(), path=path)
    return inputs.whole(layer)


def _opened(path: Path) -> contextlib.closing[sqlite3.Connection]:
    return contextlib.closing(sqlite3.connect(path))


def _is_ours(path: Path) -> bool:
    return all(QgsVectorLayer(f"{path}|layername={table}").isValid() for table in _TABLES)


def _with_edits(path: Path, name: str, layers: list[QgsVectorLayer]) -> inputs.Input:
    """A copy of the GeoPackage, which so keeps the settings that it records."""
    modified = {layer.id(): layer for layer in layers if layer.isModified()}.values()
    edited = [
        (inputs.table_of(layer), layer.subsetString(), list(layer.getFeatures()))
        for layer in modified
        if inputs.table_of(layer) in _TABLES
    ]
    if len({table for table, _, _ in edited}) < len(edited):
        raise QgsProcessingException("Two copies of this route's layer have edits; save one first.")

    def write(copy: Path, _: QgsProcessingFeedback) -> None:
        with _opened(path) as original, _opened(copy) as backup:
            original.backup(backup)
        for table, subset, features in edited:
            if not _replace(QgsVectorLayer(f"{copy}|layername={table}"), subset, features):
                raise QgsProcessingException(f"The edits to {table} cannot be copied; save them.")

    return inputs.Input(name, suffix=".gpkg", write=write, origin=path)


def _replace(layer: QgsVectorLayer, subset: str, features: list[QgsFeature]) -> bool:
    """Only those that the layer's filter shows, since the rest are still part of the route."""
    if not layer.setSubsetString(subset):
        return False
    shown = [feature.id() for feature in layer.getFeatures()]
    layer.setSubsetString("")
    provider, fields = layer.dataProvider(), layer.fields()
    keys = provider.pkAttributeIndexes()
    copies = []
    for feature in features:
        copy = QgsFeature(fields)
        copy.setGeometry(feature.geometry())
        for index, name in enumerate(fields.names()):
            if index not in keys and feature.fields().indexOf(name) >= 0:
                copy[name] = feature[name]
        copies.append(copy)
    return bool(provider.deleteFeatures(shown) and provider.addFeatures(copies)[0])
