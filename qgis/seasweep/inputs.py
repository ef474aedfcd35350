"""Layers as files that the program can read.

Each is taken hold of in QGIS's main thread, and written later, in the algorithm's own.
"""

from __future__ import annotations

import shutil
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Callable

from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsMapLayer,
    QgsProcessingException,
    QgsProcessingFeatureSource,
    QgsProcessingFeedback,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsWkbTypes,
)

from . import features
from .stopping import is_stopped

# These hold one layer, which the program reads as it is.
_PLAIN_VECTORS = (".geojson", ".json", ".shp", ".csv")
# Of these QGIS opens only the first layer, unless one is named. The program reads them whole.
_LAYERED_VECTORS = (".gpkg", ".kml", ".kmz", ".gpx")


@dataclass(frozen=True)
class Input:
    name: str
    # Of a whole layer, by which a later run can take it as it then is.
    layer_id: str | None = None
    # Of a file's layer, by which it can be opened again if it is in no project.
    source: str | None = None
    # The file itself, where the program can read just what QGIS shows. Otherwise one is written.
    path: Path | None = None
    suffix: str = ""
    write: Callable[[Path, QgsProcessingFeedback], object] | None = None
    # What follows its file's name in the flag, such as `=5`.
    after: str = ""
    # The file that a written one is made from, which the program cannot know to spare.
    origin: Path | None = None


def file_of(layer: QgsMapLayer) -> Path | None:
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    is_file = layer.providerType() in ("ogr", "gdal") and parts.get("path")
    return Path(parts["path"]).absolute() if is_file else None


def table_of(layer: QgsVectorLayer) -> str | int | None:
    parts = QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
    table: str | int | None = parts.get("layerName") or parts.get("layerId") or None
    return table


def copy_of(path: Path, name: str) -> Input:
    def write(to: Path, _: QgsProcessingFeedback) -> None:
        shutil.copyfile(path, to)
        if Path(f"{path}.msk").is_file():
            shutil.copyfile(f"{path}.msk", f"{to}.msk")

    return Input(name, suffix=path.suffix, write=write)


def check_valid(layer: QgsMapLayer) -> None:
    if not layer.isValid():
        raise QgsProcessingException(f'Layer "{layer.name()}" has lost its data; repair it.')


def whole(layer: QgsMapLayer) -> Input:
    check_valid(layer)
    if not isinstance(layer, QgsVectorLayer):
        raise QgsProcessingException(f'Layer "{layer.name()}" holds no features.')
    path = file_of(layer)
    if path is None or not _shows_only(layer, path):
        return _vector(layer, QgsVectorLayerFeatureSource(layer).getFeatures, layer.id())
    suffix, table = path.suffix.lower(), table_of(layer)
    is_gpx_points = (suffix, table) == (".gpx", "waypoints")
    if suffix in _PLAIN_VECTORS or is_gpx_points or (suffix in _LAYERED_VECTORS and not table):
        return Input(layer.name(), layer.id(), path=path)
    written = _vector(layer, QgsVectorLayerFeatureSource(layer).getFeatures, layer.id())
    _, bar, options = layer.source().partition("|")
    return replace(written, source=f"{path}{bar}{options}")


def reopened(source: str, name: str) -> Input | None:
    layer = QgsVectorLayer(source, name, "ogr")
    return whole(layer) if layer.isValid() else None


def drawing_order(feature: QgsFeature) -> tuple[bool, int]:
    """A selection has no order, and features not yet saved count down from zero."""
    return feature.id() < 0, abs(feature.id())


def part(layer: QgsVectorLayer, source: QgsProcessingFeatureSource) -> Input:
    """A selection, or what a filter leaves."""

    def in_order() -> list[QgsFeature]:
        # Processing may be set to skip a polygon that crosses itself, which would lose a zone.
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        found = source.getFeatures(QgsFeatureRequest(), unchecked)
        return sorted(found, key=drawing_order)

    return _vector(layer, in_order, None)


def _gpx_of(layer: QgsVectorLayer) -> tuple[Path, int] | None:
    """Its file, and its first waypoint's id. QGIS renames or drops their extensions."""
    path = file_of(layer)
    if layer.isModified() or layer.crs() != layer.dataProvider().crs():
        return None
    if layer.providerType() == "gpx" and layer.source().endswith("?type=waypoint"):
        first = next(layer.dataProvider().getFeatures(), None)
        return first and (Path(layer.source().rsplit("?", 1)[0]), first.id())
    is_waypoints = table_of(layer) in ("waypoints", None)
    return (path, 0) if path and path.suffix.lower() == ".gpx" and is_waypoints else None


def _shows_only(layer: QgsVectorLayer, path: Path) -> bool:
    """Whether the layer is its file, with nothing edited, filtered, joined or assigned."""
    fields, provider = layer.fields(), layer.dataProvider()
    origins = {fields.fieldOrigin(index) for index in range(fields.count())}
    return (
        path.is_file()
        and not (layer.isModified() or layer.subsetString() or "|option:" in layer.source())
        and "|geometrytype=" not in layer.source()
        and origins <= {QgsFields.FieldOrigin.OriginProvider}
        and layer.crs() == provider.crs()
    )


def _vector(
    layer: QgsVectorLayer, read: Callable[[], Iterable[QgsFeature]], layer_id: str | None
) -> Input:
    if gpx := _gpx_of(layer):
        path, first_id = gpx

        def write_chosen(to: Path, _: QgsProcessingFeedback) -> None:
            features.copy_waypoints(path, to, {feature.id() - first_id for feature in read()})

        return Input(layer.name(), layer_id, suffix=".gpx", write=write_chosen, origin=path)
    crs, source, table = layer.crs(), file_of(layer), table_of(layer)
    is_table = layer.wkbType() == QgsWkbTypes.Type.NoGeometry
    has_times = any(field.isDateOrTime() for field in layer.fields())

    def write(path: Path, feedback: QgsProcessingFeedback) -> None:
        def until_cancelled() -> Iterator[QgsFeature]:
            for feature in read():
                if is_stopped(feedback):
                    return
                yield feature

        is_timed_file = source is not None and has_times and source.is_file()
        offsets = features.offsets_in(str(source), table) if is_timed_file else {}
        if is_table:
            features.write_table(path, until_cancelled(), offsets)
        else:
            features.write(path, until_cancelled(), crs, offsets)

    return Input(
        layer.name(),
        layer_id,
        suffix=".json" if is_table else ".geojson",
        write=write,
        origin=source,
    )
