"""A plan's line and waypoints as they stand in the project, saved or not."""

from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from osgeo import ogr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsMapLayer,
    QgsProcessingException,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QDateTime, Qt

from .. import features
from ..inputs import file_of, table_of
from ..project import layers_from

_KINDS = {"route": "route", "waypoints": "waypoint"}


def folder_of(layer: QgsMapLayer) -> Path | None:
    """Of the plan whose line or waypoints it is."""
    path = file_of(layer) if isinstance(layer, QgsVectorLayer) else None
    return path.parent if path and path.name == "route.gpkg" and table_of(layer) in _KINDS else None


@dataclass(frozen=True)
class Snapshot:
    """Copies, which any thread may write."""

    features: list[QgsFeature]
    crs: QgsCoordinateReferenceSystem
    folder: Path

    def write(self, path: Path) -> None:
        # Among the recorded settings are those that keep a route open, and how far it is fitted.
        record = json.loads((self.folder / "route.geojson").read_bytes()).get("seasweep")
        features.write(path, self.features, self.crs, {}, record)


class RouteLayers:
    def __init__(self, edited: QgsVectorLayer, folder: Path, project: QgsProject) -> None:
        self.folder = folder
        path = folder / "route.gpkg"
        # Of several copies, the one that is being edited.
        found = sorted([*layers_from(path, project), edited], key=lambda it: it is edited)
        self._tables = {table_of(layer): layer for layer in found}
        for table in _KINDS.keys() - self._tables.keys():
            self._tables[table] = QgsVectorLayer(f"{path}|layername={table}", table)

    def all(self) -> list[QgsVectorLayer]:
        return [self._tables[table] for table in _KINDS]

    def snapshot(self) -> Snapshot:
        for layer in self.all():
            own = layer.dataProvider().crs()
            if layer.crs() != own:
                now = (
                    f"is set to {layer.crs().authid() or 'another CRS'}"
                    if layer.crs().isValid()
                    else "has no CRS"
                )
                raise QgsProcessingException(
                    f'Layer "{layer.name()}" {now}, but its file is in {own.authid()}. Set it back '
                    "under Layer CRS. The project's CRS may be any."
                )
            if layer.subsetString():
                raise QgsProcessingException(
                    f'A filter hides part of "{layer.name()}". Save your edits, and clear it.'
                )
            # The other would pass for the route as it is edited.
            if next(layer.getFeatures(), None) is None and layer.isModified():
                raise QgsProcessingException(
                    f'Layer "{layer.name()}" is empty, so there is no route; undo, or draw one.'
                )
        found = [feature for layer in self.all() for feature in layer.getFeatures()]
        return Snapshot(found, self._tables["waypoints"].crs(), self.folder)

    def replace(self, route: dict[str, Any], with_line: bool) -> None:
        """With those of a route's GeoJSON, as one step that Undo takes back."""
        for table in _KINDS if with_line else ["waypoints"]:
            layer = self._tables[table]
            own = (it for it in route["features"] if it["properties"]["kind"] == _KINDS[table])
            fresh = [_feature(layer, member) for member in own]
            if QgsProject.instance().mapLayer(layer.id()) is None or not (
                layer.isEditable() or layer.startEditing()
            ):
                raise QgsProcessingException(
                    f'Layer "{layer.name()}" cannot be edited, so the route is as it was.'
                )
            layer.beginEditCommand("Improve the route")
            if not (layer.deleteFeatures(layer.allFeatureIds()) and layer.addFeatures(fresh)):
                layer.destroyEditCommand()
                raise QgsProcessingException(
                    f'Layer "{layer.name()}" refused the new route, and is as it was.'
                )
            layer.endEditCommand()
            layer.triggerRepaint()


def _feature(layer: QgsVectorLayer, member: dict[str, Any]) -> QgsFeature:
    feature = QgsFeature(layer.fields())
    shape = QgsGeometry.fromWkt(
        ogr.CreateGeometryFromJson(json.dumps(member["geometry"])).ExportToWkt()
    )
    feature.setGeometry(next(iter(shape.coerceToType(layer.wkbType())), shape))
    for field in layer.fields():
        value = member["properties"].get(field.name())
        if isinstance(value, str) and field.isDateOrTime():
            value = QDateTime.fromString(value, Qt.DateFormat.ISODate)
        feature[field.name()] = value
    return feature
