"""The dialogs' fields, and the flag that each stands for."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Union

from qgis import core
from qgis.PyQt.QtCore import Qt

from . import inputs

Value = Union[str, inputs.Input]
# The values of each flag, by its name without the dashes.
Flags = dict[str, list[Value]]
# The program takes these with no flag before them.
SHIPS = "ships"

_Vector = core.QgsProcessing.SourceType


@dataclass(frozen=True)
class Dialog:
    """What has been filled in."""

    algorithm: core.QgsProcessingAlgorithm
    values: dict[str, Any]
    context: core.QgsProcessingContext

    def get(self, kind: str, name: str) -> Any:  # noqa: ANN401
        return getattr(self.algorithm, f"parameterAs{kind}")(self.values, name, self.context)

    def has(self, name: str) -> bool:
        value = self.values.get(name)
        if isinstance(value, core.QgsProperty):
            value = value.value(self.context.expressionContext())[0]
        is_null = getattr(value, "isNull", None)
        return not (value is None or value in ("", []) or (is_null and is_null()))


@dataclass(frozen=True)
class Field:
    name: str
    flag: str
    label: str
    help: str

    def parameter(self) -> core.QgsProcessingParameterDefinition:
        return core.QgsProcessingParameterString(self.name, self.label, optional=True)

    def read(self, dialog: Dialog) -> list[Value]:
        return [dialog.get("String", self.name).strip()]


@dataclass(frozen=True)
class Quantity(Field):
    unit: str = ""

    def parameter(self) -> core.QgsProcessingParameterDefinition:
        kind = core.QgsProcessingParameterNumber.Type.Double
        number = core.QgsProcessingParameterNumber(self.name, self.label, kind, optional=True)
        number.setMinimum(0)
        number.setMetadata({"widget_wrapper": {"decimals": 2}})
        return number

    def read(self, dialog: Dialog) -> list[Value]:
        digits = f"{dialog.get('Double', self.name):.9f}".rstrip("0").rstrip(".")
        return [digits + self.unit]


class Count(Field):
    def parameter(self) -> core.QgsProcessingParameterDefinition:
        return core.QgsProcessingParameterNumber(self.name, self.label, optional=True, minValue=1)

    def read(self, dialog: Dialog) -> list[Value]:
        return [str(dialog.get("Int", self.name))]


@dataclass(frozen=True)
class Choice(Field):
    words: tuple[str, ...] = ()

    def parameter(self) -> core.QgsProcessingParameterDefinition:
        return core.QgsProcessingParameterEnum(self.name, self.label, self.words, optional=True)

    def read(self, dialog: Dialog) -> list[Value]:
        return [self.words[dialog.get("Enum", self.name)]]


class Switch(Field):
    """Unticked, it leaves its flag to the settings file or the plan."""

    def parameter(self) -> core.QgsProcessingParameterDefinition:
        return core.QgsProcessingParameterBoolean(self.name, self.label, False, optional=True)

    def read(self, dialog: Dialog) -> list[Value]:
        return [""] if dialog.get("Bool", self.name) else []


class Time(Field):
    def parameter(self) -> core.QgsProcessingParameterDefinition:
        return core.QgsProcessingParameterDateTime(self.name, self.label, optional=True)

    def read(self, dialog: Dialog) -> list[Value]:
        time = dialog.get("DateTime", self.name)
        # QGIS takes the dialog's clock for the computer's, but the label says UTC.
        utc = time if time.timeSpec() == Qt.TimeSpec.LocalTime else time.toUTC()
        return [f"{utc.toString(Qt.DateFormat.ISODate).rstrip('Z')}Z"]


class Place(Field):
    def parameter(self) -> core.QgsProcessingParameterDefinition:
        return core.QgsProcessingParameterPoint(self.name, self.label, optional=True)

    def read(self, dialog: Dialog) -> list[Value]:
        point, crs = dialog.get("Point", self.name), dialog.get("PointCrs", self.name)
        if crs.isValid():
            degrees = core.QgsCoordinateReferenceSystem("EPSG:4326")
            transform = core.QgsCoordinateTransform(crs, degrees, dialog.context.transformContext())
            try:
                point = transform.transform(point)
            except core.QgsCsException:
                fault = f'"{self.label}" is outside its coordinate system; click it on the map.'
                raise core.QgsProcessingException(fault) from None
        return [f"{point.y():.9f},{point.x():.9f}"]


class File(Field):
    def parameter(self) -> core.QgsProcessingParameterDefinition:
        return core.QgsProcessingParameterFile(self.name, self.label, optional=True)

    def read(self, dialog: Dialog) -> list[Value]:
        return [str(Path(dialog.get("File", self.name)).absolute())]


@dataclass(frozen=True)
class Features(Field):
    shape: object = _Vector.TypeVectorPolygon

    def parameter(self) -> core.QgsProcessingParameterDefinition:
        kinds = [self.shape]
        return core.QgsProcessingParameterFeatureSource(self.name, self.label, kinds, optional=True)

    def read(self, dialog: Dialog) -> list[Value]:
        chosen = dialog.values[self.name]
        if not isinstance(chosen, core.QgsProcessingFeatureSourceDefinition):
            return [inputs.whole(self._found(dialog.get("VectorLayer", self.name)))]
        source = chosen.source.value(dialog.context.expressionContext())[0]
        layer = self._found(core.QgsProcessingUtils.mapLayerFromString(source, dialog.context))
        is_filtered = chosen.featureLimit >= 0 or getattr(chosen, "filterExpression", "")
        if chosen.selectedFeaturesOnly or is_filtered:
            return [inputs.part(layer, dialog.get("Source", self.name))]
        return [inputs.whole(layer)]

    def _found(self, layer: core.QgsMapLayer | None) -> core.QgsMapLayer:
        if layer is None:
            raise core.QgsProcessingException(f'The layer for "{self.label}" cannot be opened.')
        return layer


class Zones(Field):
    def parameter(self) -> core.QgsProcessingParameterDefinition:
        kind = _Vector.TypeVectorPolygon
        return core.QgsProcessingParameterMultipleLayers(self.name, self.label, kind, optional=True)

    def read(self, dialog: Dialog) -> list[Value]:
        layers, chosen = dialog.get("LayerList", self.name), dialog.values[self.name]
        # QGIS passes over a layer that it cannot open, and a zone would be lost.
        if len(layers) < (len(chosen) if isinstance(chosen, list) else 1):
            raise core.QgsProcessingException(f'A layer for "{self.label}" cannot be opened.')
        return [inputs.whole(layer) for layer in layers]


class Grid(Features):
    def parameter(self) -> core.QgsProcessingParameterDefinition:
        kinds = [_Vector.TypeRaster, _Vector.TypeVectorPoint]
        return core.QgsProcessingParameterMapLayer(self.name, self.label, None, True, kinds)

    def read(self, dialog: Dialog) -> list[Value]:
        return [inputs.whole(self._found(dialog.get("Layer", self.name)))]


MORE_FLAGS = Field(
    "FLAGS", "", "More flags", "Any of the command's, such as --weight fishing=5 --field lat=Y."
)


def flags_in(dialog: Dialog, fields: tuple[Field, ...]) -> Flags:
    flags: Flags = {}
    for field in (field for field in fields if dialog.has(field.name)):
        values = field.read(dialog)
        pairs = _typed(str(values[0])) if field is MORE_FLAGS else [(field.flag, v) for v in values]
        for flag, value in pairs:
            flags.setdefault(flag, []).append(value)
    return flags


def _typed(text: str) -> list[tuple[str, Value]]:
    """A value runs up to the next flag, so that a Windows path needs no quotes or escapes."""
    stray, *flags = re.split(r"(?:^|\s)--(?=[a-z])", text)
    if stray.strip():
        fault = f'"{MORE_FLAGS.label}" must begin with a flag, such as --weight fishing=5.'
        raise core.QgsProcessingException(fault)
    split = ([*re.split(r"[\s=]", flag.strip(), maxsplit=1), ""] for flag in flags)
    return [(name, re.sub(r"""^(["'])(.*)\1$""", r"\2", text.strip())) for name, text, *_ in split]
