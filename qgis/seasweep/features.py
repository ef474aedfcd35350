"""Writes features as GeoJSON, with every digit, and in their own coordinate system.

That system decides how a zone's edges run, so nothing is reprojected here. QGIS's own writers
round coordinates and drop a time's offset.
"""

from __future__ import annotations

import json
import math
from collections.abc import Iterable
from pathlib import Path

from osgeo import gdal, ogr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QDate, QDateTime, Qt, QTime, QVariant
from qgis.PyQt.QtXml import QDomDocument

from .client import geojson

# Seconds ahead of UTC, by a feature's id and a field's name.
Offsets = dict[tuple[int, str], int]

# A chord then keeps within 0.3 m of an arc of 100 km radius.
_ARC_STEP = math.radians(0.25)


def write(
    path: Path,
    features: Iterable[QgsFeature],
    crs: QgsCoordinateReferenceSystem,
    offsets: Offsets,
    record: object = None,
) -> None:
    members = (
        {
            "type": "Feature",
            "geometry": _shape(it.geometry()),
            "properties": _properties(it, offsets),
        }
        for it in features
    )
    geojson.write(path, members, _definition(crs) if crs.isValid() else None, record)


def write_table(path: Path, features: Iterable[QgsFeature], offsets: Offsets) -> None:
    """For a layer with no geometry, whose columns hold the positions."""
    rows = (json.dumps(_properties(feature, offsets)) for feature in features)
    path.write_text("[\n" + ",\n".join(rows) + "\n]\n", encoding="utf-8")


def copy_waypoints(gpx: Path, path: Path, indices: set[int]) -> None:
    """Those at these places among a GPX's own, whole."""
    document = QDomDocument()
    document.setContent(gpx.read_bytes())
    root = document.documentElement()
    children, element = [], root.firstChildElement()
    while not element.isNull():
        children.append(element)
        element = element.nextSiblingElement()
    waypoints = [child for child in children if child.tagName() == "wpt"]
    others = [child for child in children if child.tagName() != "wpt"]
    for child in others + [own for index, own in enumerate(waypoints) if index not in indices]:
        root.removeChild(child)
    # The root alone, since the file's declaration may name another encoding.
    copy = QDomDocument()
    copy.appendChild(copy.importNode(root, True))
    path.write_text(copy.toString(), encoding="utf-8")


def offsets_in(path: str, table: str | int | None) -> Offsets:
    """Older QGIS shows a file's `09:00+09:00` as 09:00, so the offsets are read from the file."""
    utc, quarter_hour = 100, 900
    dataset = gdal.OpenEx(path, gdal.OF_VECTOR)
    layer = dataset and dataset.GetLayer(table or 0)
    if layer is None:
        return {}
    timed = [field.GetName() for field in layer.schema if field.GetType() == ogr.OFTDateTime]
    found = {}
    for feature in layer if timed else ():
        for name in filter(feature.IsFieldSetAndNotNull, timed):
            # GDAL's 0 is unknown, and its 1 local time.
            zone = feature.GetFieldAsDateTime(name)[6]
            if zone > 1:
                found[feature.GetFID(), name] = (zone - utc) * quarter_hour
    return found


def _definition(crs: QgsCoordinateReferenceSystem) -> str:
    code: str = crs.authid()
    wkt: str = crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED)
    return code if code.startswith(("EPSG:", "OGC:")) else wkt


def _shape(geometry: QgsGeometry) -> dict[str, object] | None:
    if geometry.isEmpty():
        return None
    if QgsWkbTypes.flatType(geometry.wkbType()) == QgsWkbTypes.Type.GeometryCollection:
        parts = [_shape(part) for part in geometry.asGeometryCollection()]
        return {"type": "GeometryCollection", "geometries": list(filter(None, parts))}
    whole = QgsGeometry(geometry.constGet().segmentize(_ARC_STEP))
    whole.convertToMultiType()
    if whole.type() == QgsWkbTypes.GeometryType.PointGeometry:
        return {"type": "MultiPoint", "coordinates": _pairs(whole.asMultiPoint())}
    if whole.type() == QgsWkbTypes.GeometryType.LineGeometry:
        lines = [_pairs(line) for line in whole.asMultiPolyline()]
        return {"type": "MultiLineString", "coordinates": lines}
    polygons = [[_pairs(ring) for ring in rings] for rings in whole.asMultiPolygon()]
    return {"type": "MultiPolygon", "coordinates": polygons}


def _pairs(points: Iterable[QgsPointXY]) -> list[tuple[float, float]]:
    return [(point.x(), point.y()) for point in points]


def _properties(feature: QgsFeature, offsets: Offsets) -> dict[str, object]:
    names = feature.fields().names()
    return {name: _plain(feature[name], offsets.get((feature.id(), name))) for name in names}


def _plain(value: QVariant, offset: int | None) -> object:
    # QGIS gives a time with no zone the computer's, and Qt prints that without one.
    is_local = isinstance(value, QDateTime) and value.timeSpec() == Qt.TimeSpec.LocalTime
    if is_local and offset is not None:
        value = QDateTime(value.date(), value.time(), Qt.TimeSpec.OffsetFromUTC, offset)
    if isinstance(value, (QDateTime, QDate, QTime)):
        return value.toString(Qt.DateFormat.ISODateWithMs) or None
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    return value if isinstance(value, (str, bool, int, float)) else None
