"""A plan's line and waypoints as they stand in the project, saved or not."""

from __future__ import annotations

import functools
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
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QDateTime, QObject, Qt

from .. import features
from ..inputs import file_of, table_of
from ..project import layers_from

_STEP = "Improve the route"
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
        for feature in (feature for feature in found if feature.geometry().isEmpty()):
            raise QgsProcessingException(
                f"{feature['name']} has no position; draw it again, or delete it."
            )
        return Snapshot(found, self._tables["waypoints"].crs(), self.folder)

    def replace(self, route: dict[str, Any], with_line: bool) -> None:
        """With those of a route's GeoJSON, as one step that Undo takes back."""
        tables = list(_KINDS) if with_line else ["waypoints"]
        for layer in map(self._tables.__getitem__, tables):
            is_in_project = QgsProject.instance().mapLayer(layer.id()) is not None
            if not (is_in_project and (layer.isEditable() or layer.startEditing())):
                fault = f'Layer "{layer.name()}" cannot be edited, so the route is as it was.'
                raise QgsProcessingException(fault)
        for table in tables:
            own = (it for it in route["features"] if it["properties"]["kind"] == _KINDS[table])
            _replace(self._tables[table], list(own))
        if with_line:
            _undo_together(*(layer.undoStack() for layer in self.all()))


def _replace(layer: QgsVectorLayer, members: list[dict[str, Any]]) -> None:
    earlier = {feature.geometry().asWkt(6): feature for feature in layer.getFeatures()}
    fresh = [_feature(layer, member) for member in members]
    # A waypoint that stays keeps what the planner has noted in fields of their own.
    saved = layer.primaryKeyAttributes()
    known = {name for member in members for name in member["properties"]}
    added = [
        at
        for at, name in enumerate(layer.fields().names())
        if name not in known and at not in saved
    ]
    for feature in fresh:
        if same := earlier.get(feature.geometry().asWkt(6)):
            for index in added:
                feature[index] = same[index]
    layer.beginEditCommand(_STEP)
    if not (layer.deleteFeatures(layer.allFeatureIds()) and layer.addFeatures(fresh)):
        layer.destroyEditCommand()
        raise QgsProcessingException(f'Layer "{layer.name()}" refused the new route.')
    layer.endEditCommand()
    layer.triggerRepaint()


def _undo_together(*stacks: QObject) -> None:
    """Each layer has its own steps, and half of this one would leave no route."""
    steps = [(stack, stack.index()) for stack in stacks]

    def follow(leader: int, index: int) -> None:
        (own, own_step), (other, step) = steps[leader], steps[1 - leader]
        if not sip.isdeleted(other) and own.text(own_step - 1) == other.text(step - 1) == _STEP:
            if index < own_step and other.index() >= step:
                other.setIndex(step - 1)
            elif index == own_step and other.index() == step - 1:
                other.redo()

    for leader, stack in enumerate(stacks):
        stack.indexChanged.connect(functools.partial(follow, leader))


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
