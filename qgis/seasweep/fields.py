"""The dialogs' fields, and the flag that each stands for."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Union

from qgis import core
from qgis.PyQt.QtCore import Qt

from . import aircraft, inputs, rasters, routes
from .client.schema import SCHEMA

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
        return self.count(name) > 0

    def count(self, name: str) -> int:
        """Of its values. A model may give a list of lists, or of empty ones."""

        def count_in(value: object) -> int:
            if isinstance(value, core.QgsProperty):
                value = value.value(self.context.expressionContext())[0]
            if isinstance(value, list):
                return sum(map(count_in, value))
            is_null = getattr(value, "isNull", None)
            return int(not (value is None or value == "" or (is_null and is_null())))

        return count_in(self.values.get(name))


@dataclass(frozen=True)
class Field:
    name: str
    flag: str
    label: str
    # To follow the program's own help, if it has any for the flag.
    note: str = ""

    @property
    def quoted(self) -> str:
        """As a message names it."""
        return f'"{self.label.split(" (")[0]}"'

    @property
    def help(self) -> str:
        setting = SCHEMA.settings.get(self.flag)
        text = (
            re.sub(r"`([a-z-]+)`", lambda key: f"the {key[1].replace('-', ' ')}", setting.help)
            if setting
            else ""
        )
        # Only in text are units and positions typed.
        if type(self) not in (Field, Lines):
            text = re.sub(r"(: an ICAO code|, such as)[^[]*", " ", text).strip()
        return f"{text}{'.' * bool(text)} {self.note}".strip()

    def parameter(self) -> core.QgsProcessingParameterDefinition:
        return core.QgsProcessingParameterString(self.name, self.label, optional=True)

    def read(self, dialog: Dialog) -> list[Value]:
        return [dialog.get("String", self.name).strip()]


class Lines(Field):
    """For a flag that repeats."""

    def parameter(self) -> core.QgsProcessingParameterDefinition:
        return core.QgsProcessingParameterString(self.name, self.label, None, True, True)

    def read(self, dialog: Dialog) -> list[Value]:
        return [
            line.strip() for line in dialog.get("String", self.name).splitlines() if line.strip()
        ]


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


class Choice(Field):
    @property
    def words(self) -> tuple[str, ...]:
        return SCHEMA.settings[self.flag].choices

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
        return [self.typed(point, crs, dialog)]

    def typed(
        self, point: core.QgsPointXY, crs: core.QgsCoordinateReferenceSystem, dialog: Dialog
    ) -> str:
        if crs.isValid():
            degrees = core.QgsCoordinateReferenceSystem("EPSG:4326")
            transform = core.QgsCoordinateTransform(crs, degrees, dialog.context.transformContext())
            try:
                point = transform.transform(point)
            except core.QgsCsException:
                fault = f'"{self.label}" is outside its coordinate system; click it on the map.'
                raise core.QgsProcessingException(fault) from None
        return f"{point.y():.9f},{point.x():.9f}"


class Places(Place):
    """A layer's points, in the order that they were drawn."""

    def parameter(self) -> core.QgsProcessingParameterDefinition:
        kinds = [_Vector.TypeVectorPoint]
        return core.QgsProcessingParameterFeatureSource(self.name, self.label, kinds, optional=True)

    def read(self, dialog: Dialog) -> list[Value]:
        source = dialog.get("Source", self.name)
        if source is None:
            raise core.QgsProcessingException(f'The layer for "{self.label}" cannot be opened.')
        drawn = sorted(source.getFeatures(), key=inputs.drawing_order)
        points = (core.QgsPointXY(point) for it in drawn for point in it.geometry().vertices())
        return [self.typed(point, source.sourceCrs(), dialog) for point in points]


class File(Field):
    def parameter(self) -> core.QgsProcessingParameterDefinition:
        return core.QgsProcessingParameterFile(self.name, self.label, optional=True)

    def read(self, dialog: Dialog) -> list[Value]:
        return [str(Path(dialog.get("File", self.name)).absolute())]


class Folder(File):
    def parameter(self) -> core.QgsProcessingParameterDefinition:
        folder = core.QgsProcessingParameterFile.Behavior.Folder
        return core.QgsProcessingParameterFile(self.name, self.label, folder, optional=True)


class Files(Field):
    def parameter(self) -> core.QgsProcessingParameterDefinition:
        kind = _Vector.TypeFile
        return core.QgsProcessingParameterMultipleLayers(self.name, self.label, kind, optional=True)

    def read(self, dialog: Dialog) -> list[Value]:
        return [str(Path(file).absolute()) for file in dialog.get("FileList", self.name)]


class SavedAircraft(Field):
    """By its name, so that a model still has it when others are saved."""

    def parameter(self) -> core.QgsProcessingParameterDefinition:
        names = aircraft.names()
        return core.QgsProcessingParameterEnum(
            self.name, self.label, names, False, None, True, True
        )

    def read(self, dialog: Dialog) -> list[Value]:
        name = dialog.get("String", self.name)
        if name not in aircraft.names():
            raise core.QgsProcessingException(
                f'No aircraft is saved as "{name}"; use "Save an aircraft".'
            )
        return [str(aircraft.file_of(name))]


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


@dataclass(frozen=True)
class Layers(Field):
    kind: object = _Vector.TypeVectorPolygon

    def parameter(self) -> core.QgsProcessingParameterDefinition:
        return core.QgsProcessingParameterMultipleLayers(
            self.name, self.label, self.kind, optional=True
        )

    def read(self, dialog: Dialog) -> list[Value]:
        layers = dialog.get("LayerList", self.name)
        # QGIS passes over a layer that it cannot open, and a zone or a hill would be lost.
        if len(layers) < dialog.count(self.name):
            raise core.QgsProcessingException(f'A layer for "{self.label}" cannot be opened.')
        return [rasters.for_flag(self.flag, layer) for layer in layers]


@dataclass(frozen=True)
class Raster(Features):
    other_kinds: tuple[object, ...] = ()

    def parameter(self) -> core.QgsProcessingParameterDefinition:
        kinds = [_Vector.TypeRaster, *self.other_kinds]
        return core.QgsProcessingParameterMapLayer(self.name, self.label, None, True, kinds)

    def read(self, dialog: Dialog) -> list[Value]:
        return [rasters.for_flag(self.flag, self._found(dialog.get("Layer", self.name)))]


class RouteLayer(Features):
    def parameter(self) -> core.QgsProcessingParameterDefinition:
        kinds = [_Vector.TypeVectorPoint, _Vector.TypeVectorLine]
        return core.QgsProcessingParameterVectorLayer(self.name, self.label, kinds, None, True)

    def read(self, dialog: Dialog) -> list[Value]:
        layer = self._found(dialog.get("VectorLayer", self.name))
        return [routes.of_layer(layer, dialog.context.project())]


@dataclass(frozen=True)
class Words(Field):
    """Any number of them, each given after the prefix."""

    words: tuple[str, ...] = ()
    prefix: str = ""

    def parameter(self) -> core.QgsProcessingParameterDefinition:
        return core.QgsProcessingParameterEnum(self.name, self.label, self.words, True, None, True)

    def read(self, dialog: Dialog) -> list[Value]:
        return [self.prefix + self.words[index] for index in dialog.get("Enums", self.name)]


PRIORITY_FACTOR = Quantity(
    "PRIORITY_FACTOR",
    "",
    "Priority factor (5 if empty)",
    "How many other ships each of those is worth.",
)
_USUAL_FACTOR = "5"


@dataclass(frozen=True)
class Priority(Field):
    """Whatever another field picks weighs more, by the dialog's factor."""

    picker: Field = PRIORITY_FACTOR

    @classmethod
    def by(cls, picker: Field) -> Priority:
        return cls(picker.name, "weight", picker.label, picker.note, picker)

    @property
    def help(self) -> str:
        return self.note

    def parameter(self) -> core.QgsProcessingParameterDefinition:
        return self.picker.parameter()

    def read(self, dialog: Dialog) -> list[Value]:
        has_factor = dialog.has(PRIORITY_FACTOR.name)
        after = f"={PRIORITY_FACTOR.read(dialog)[0] if has_factor else _USUAL_FACTOR}"
        picked = self.picker.read(dialog)
        return [it + after if isinstance(it, str) else replace(it, after=after) for it in picked]


MORE_FLAGS = Field(
    "FLAGS", "", "More flags", "Any of the command's, such as --flight 2:depart=2026-06-01T14:00Z."
)


def flags_in(dialog: Dialog, fields: tuple[Field, ...]) -> Flags:
    flags: Flags = {}
    for field in (field for field in fields if dialog.has(field.name)):
        values = field.read(dialog)
        pairs = _typed(str(values[0])) if field is MORE_FLAGS else [(field.flag, v) for v in values]
        for flag, value in (pair for pair in pairs if pair[0]):
            flags.setdefault(flag, []).append(value)
    return flags


def is_among_layers(file: Path, flags: Flags) -> bool:
    layers = (it for values in flags.values() for it in values if isinstance(it, inputs.Input))
    files = filter(None, (layer.origin or layer.path for layer in layers))
    return file.resolve() in map(Path.resolve, files)


def check_spared(output: Path, flags: Flags) -> None:
    if is_among_layers(output, flags):
        raise core.QgsProcessingException(f"{output} is an input; choose another file.")


def conflict_in(dialog: Dialog, fields: tuple[Field, ...]) -> str | None:
    """Of two fields that may not both be filled in."""
    labels = {it.flag: it.quoted for it in fields if dialog.has(it.name)}
    pairs = (pair for pair in SCHEMA.conflicts if labels.keys() >= set(pair))
    return next(
        (f"{labels[a]} and {labels[b]} exclude each other; clear one." for a, b in pairs), None
    )


def _typed(text: str) -> list[tuple[str, Value]]:
    """A value runs up to the next flag, so that a Windows path needs no quotes or escapes."""
    stray, *flags = re.split(r"(?:^|\s)--(?=[a-z])", text)
    if stray.strip():
        fault = f'"{MORE_FLAGS.label}" must begin with a flag, such as --weight fishing=5.'
        raise core.QgsProcessingException(fault)
    split = ([*re.split(r"[\s=]", flag.strip(), maxsplit=1), ""] for flag in flags)
    return [(name, re.sub(r"""^(["'])(.*)\1$""", r"\2", text.strip())) for name, text, *_ in split]
