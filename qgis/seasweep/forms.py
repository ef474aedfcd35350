"""Which fields each dialog has. An empty field leaves its flag to a settings file.

A setting with no field of its own here gets one from the program's schema.
"""

from __future__ import annotations

import re

from qgis.core import QgsProcessing

from .client.schema import SCHEMA, Setting
from .fields import (
    MORE_FLAGS,
    PRIORITY_FACTOR,
    SHIPS,
    Choice,
    Count,
    Features,
    Field,
    File,
    Files,
    Folder,
    Layers,
    Lines,
    Place,
    Places,
    Priority,
    Quantity,
    Raster,
    RouteLayer,
    SavedAircraft,
    Switch,
    Time,
    Words,
)

# A dialog's main fields, and those under Advanced.
Form = tuple[tuple[Field, ...], tuple[Field, ...]]

_Kinds = QgsProcessing.SourceType
_POINTS = _Kinds.TypeVectorPoint

_OWN_FIELDS = (
    Features("SHIPS", SHIPS, "Ships", "Reports or forecasts, in any CRS.", _POINTS),
    File("SHIPS_FILE", SHIPS, "Download of ships", "AIS or any other file of ships, still packed."),
    SavedAircraft(
        "SAVED_AIRCRAFT", "config", "Saved aircraft", 'Make one with "Save an aircraft".'
    ),
    File("SETTINGS", "config", "Settings file"),
    # Sensor
    Choice("SENSOR", "sensor", "Sensor (definite for a radar)"),
    Quantity("SENSOR_RANGE_NM", "sensor-range", "Sensor range (NM)", unit="nm"),
    Quantity("IDENTIFY_NM", "identify", "Identify within (NM)", unit="nm"),
    Quantity("SWEEP_WIDTH_NM", "sweep-width", "Sweep width (NM)", unit="nm"),
    Quantity("VISIBILITY_NM", "visibility", "Visibility (NM)", unit="nm"),
    # Aircraft
    Quantity("RANGE_NM", "range", "Range (NM)", unit="nm"),
    Quantity("ENDURANCE_H", "endurance", "Endurance (hours)", unit="h"),
    Quantity("RESERVE_MIN", "reserve", "Reserve (minutes)", unit="min"),
    Quantity("SPEED_KT", "speed", "Airspeed (kt)", unit="kt"),
    Quantity("BANK_DEG", "bank", "Bank (degrees)"),
    # Flight
    Place("BASE", "base", "Base"),
    Field("AIRFIELD", "base", "Base (or its ICAO code)"),
    Quantity("ALTITUDE_FT", "altitude", "Altitude (ft)", unit="ft"),
    Time("DEPART", "depart", "Departure (UTC)"),
    Field("WIND", "wind", "Wind (such as 270/25kt)"),
    File("WIND_FILE", "wind", "Wind (or a GRIB file)"),
    Place("LAND_AT", "land-at", "Landing"),
    Field("LANDING_AIRFIELD", "land-at", "Landing (or its ICAO code)"),
    Place("FROM", "from", "Start in mid-flight"),
    Quantity("BASE_ELEVATION_FT", "base-elevation", "Base elevation (ft)", unit="ft"),
    # Limits
    Switch("OVER_WATER", "over-water", "Stay over water"),
    Field("PERMITTED", "permitted", "Permitted countries (such as US,BS)"),
    Layers("AVOID", "avoid", "Zones to avoid"),
    File("AVOID_FILE", "avoid", "Zones to avoid (a file)"),
    Quantity("CLEARANCE_NM", "clearance", "Clearance (NM)", unit="nm"),
    Features("WITHIN", "within", "Area to keep within"),
    Features("BORDERS", "borders", "Borders"),
    Layers("TERRAIN", "terrain", "Terrain", kind=_Kinds.TypeRaster),
    Folder("TERRAIN_FOLDER", "terrain", "Terrain (or a folder of it)"),
    Places("VIA", "via", "Points to pass"),
    Count("MAX_WAYPOINTS", "waypoints", "Most waypoints"),
    # What to look for
    Priority.by(
        Words(
            "PRIORITY_TYPES",
            "",
            "Priority types",
            "Ships of these types count for more.",
            tuple(SCHEMA.ship_types),
        )
    ),
    Priority.by(
        Words(
            "PRIORITY_CUES",
            "",
            "Priority cues",
            "So do those that have done any of this.",
            tuple(SCHEMA.cues),
            "cue:",
        )
    ),
    Priority.by(
        Features("PRIORITY_AREA", "", "Priority area", "So do those inside these polygons.")
    ),
    Priority.by(File("WATCH_LIST", "", "Watch list", "So do those whose ids or MMSIs it lists.")),
    Lines("WEIGHT", "weight", "Priorities (other rules, one to a line)"),
    Files("HISTORY", "history", "Earlier days' tracks"),
    Raster("DENSITY", "density", "Density", other_kinds=(_POINTS,)),
    Quantity("DENSITY_TOTAL", "density-total", "Ships in the density"),
    Features("AREA", "area", "Area of the ships that count"),
    Features("LAND", "land", "Land"),
    # Others
    Count("AIRCRAFT", "aircraft", "Aircraft (how many)"),
    Quantity("TIME_LIMIT_S", "time-limit", "Time limit (seconds)", unit="s"),
    RouteLayer("INITIAL", "initial", "Route to start from"),
    Field("NAME", "name", "Route name"),
    Raster("CHART", "chart", "Chart"),
    Features("WATCH", "watch", "Waters to watch"),
    Count("DAYS", "days", "Days"),
    File("SIGHTINGS", "sightings", "The crew's sightings"),
    RouteLayer("PLAN", "plan", "The plan"),
)

# Where a key alone would not do.
_LABELS = {
    "blind": "Plan from earlier days alone",
    "column": "Columns to keep",
    "crs": "CRS of files that state none",
    "dr-error": "Dead reckoning's error",
    "every": "Depart again every",
    "field": "Fields and their columns",
    "flight": "One flight's own settings",
    "flown": "Track already flown",
    "inspect": "Time to inspect",
    "keep": "Share of the ships to keep",
    "layer": "Layers or sheets to read",
    "lead": "Plan this long ahead",
    "min-leg": "Shortest leg",
    "move": "How ships move",
    "offshore": "Distance offshore",
    "only": "Only these ships",
    "prefix": "Waypoints' prefix",
    "seen": "Ships already seen",
}
# These are the program's own business, or the paper's.
_NO_FIELD = {"route", "output", "format", "json", "quiet", "progress", "threads", "digest"}
_NO_FIELD |= {"fitted", "inspect-times", "method", "origin", "rounds"}
_FIRST_HEADINGS = (
    "Options",
    "Sensor",
    "Aircraft",
    "Flight",
    "Limits of the route",
    "What to look for",
)
_HEADINGS = (*_FIRST_HEADINGS, "Several flights", "Search", "Output", "Reading files")


def _from_schema(setting: Setting) -> Field:
    key = setting.key
    name, label = (
        key.upper().replace("-", "_"),
        _LABELS.get(key, key.replace("-", " ").capitalize()),
    )
    if setting.value_name is None:
        return Switch(name, key, label)
    if setting.choices:
        return Choice(name, key, label)
    if setting.value_name in ("FILE", "ROUTE"):
        return (Files if setting.takes_several else File)(name, key, label)
    # The unit is typed too.
    default = re.search(r"\[default: (\d\S*)\]", setting.help)
    example = setting.example or (default and default[1])
    hints = [f"such as {example}"] * bool(example) + ["one to a line"] * setting.takes_several
    label += f" ({', '.join(hints)})" * bool(hints)
    return (Lines if setting.takes_several else Field)(name, key, label)


def _rank(field: Field) -> int:
    heading = SCHEMA.settings[field.flag].heading if field.flag in SCHEMA.settings else "Options"
    return _HEADINGS.index(heading) if heading in _HEADINGS else len(_HEADINGS)


def _form(keys: list[str], main: str, *more: Field) -> Form:
    """With every field for these keys, and those named in `main` on the first screen."""
    fields = [*more, *(field for field in _OWN_FIELDS if field.flag in keys)]
    covered = {*_NO_FIELD, *(field.flag for field in fields)}
    fields += [_from_schema(SCHEMA.settings[key]) for key in keys if key not in covered]
    by_name = {field.name: field for field in sorted(fields, key=_rank)}
    first = tuple(by_name.pop(name) for name in main.split())
    rest = [
        it
        for field in by_name.values()
        for it in (field, PRIORITY_FACTOR)[: 1 + (field.name == "WATCH_LIST")]
    ]
    return first, (*rest, MORE_FLAGS)


def _keys(command: str, *but: str) -> list[str]:
    return [key for key in (SHIPS, *SCHEMA.taken_by(command)) if key not in but]


_FLIGHT = (
    "BASE AIRFIELD SAVED_AIRCRAFT RANGE_NM ENDURANCE_H RESERVE_MIN SPEED_KT ALTITUDE_FT DEPART"
)
_SORTIE = f"{_FLIGHT} VISIBILITY_NM OVER_WATER AVOID"
_DOWNLOADS = Files("DOWNLOADS", SHIPS, "Downloads", "Files of reports, still packed.")

PLAN = _form(_keys("plan"), f"SHIPS SHIPS_FILE {_SORTIE}")
SCORE = _form(_keys("score"), "")
EXPORT = _form(_keys("export", SHIPS), "")
PROGRAMME = _form(_keys("programme"), f"HISTORY WATCH DAYS {_SORTIE}")
HINDCAST = _form(
    _keys("hindcast", "plan", "sightings", "sighting-error"),
    f"DOWNLOADS {_SORTIE} EVERY",
    _DOWNLOADS,
    RouteLayer("ROUTE", "route", "Route to fly, in place of a plan"),
)
DEBRIEF = _form(
    _keys("hindcast", "lead", "every", "blind", "initial", "seed", "effort", "time-limit"),
    "TRACK PLAN DOWNLOADS SIGHTINGS",
    _DOWNLOADS,
    File(
        "TRACK", "route", "Recorded track", "Here, a GPS track or an avionics log, with its times."
    ),
)
TRACKS = _form(
    _keys("tracks"),
    "FOLDER DOWNLOADS AREA",
    Folder("FOLDER", SHIPS, "Folder of downloads", "Every file of reports in it."),
    _DOWNLOADS,
)
SHIPS_AS_READ = _form(_keys("ships"), "SHIPS SHIPS_FILE")
_OF_AN_AIRCRAFT = [
    key for key, it in SCHEMA.settings.items() if it.heading in ("Aircraft", "Sensor")
]
_OF_AN_AIRCRAFT += ["altitude", "ceiling", "radius", "autopilot", "complete-mission"]
_MAIN, _REST = _form(
    _OF_AN_AIRCRAFT,
    "SPEED_KT ALTITUDE_FT RANGE_NM ENDURANCE_H FUEL BURN RESERVE_MIN BANK_DEG "
    "SENSOR SENSOR_RANGE_NM IDENTIFY_NM",
)
AIRCRAFT = (_MAIN, _REST[:-1])

EXPORT_FORMATS = ";;".join(
    (
        "Garmin, ForeFlight (*.fpl)",
        "Garmin GTN (*.gfp)",
        "X-Plane (*.fms)",
        "ICAO item 15 (*.txt)",
        "QGroundControl (*.plan)",
        "Mission Planner (*.waypoints)",
        "ECDIS (*.rtz)",
        "GPX (*.gpx)",
        "Google Earth (*.kml)",
        "Navigation log (*.csv)",
        "Briefing (*.html)",
        "GeoJSON (*.geojson)",
        "GeoPackage (*.gpkg)",
    )
)
