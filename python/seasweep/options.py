"""The keywords of each function. scripts/make-python-options generates this file."""

from __future__ import annotations

import datetime
from collections.abc import Mapping, Sequence
from typing import Any, Literal, TypedDict

from ._types import File, Position, Source

_Move = Literal[
    "steady",
    "all",
    "none",
    "likely",
    "auto",
]

_Sensor = Literal[
    "inverse-cube",
    "definite",
]

_Target = Literal[
    "small-boat",
    "boat",
    "large-boat",
    "small-ship",
    "ship",
    "large-ship",
]

_Method = Literal[
    "auto",
    "newton",
    "centroid",
    "angular",
    "split-angular",
    "global-newton",
]

_Effort = Literal[
    "quick",
    "normal",
    "thorough",
]

_Autopilot = Literal[
    "generic",
    "ardupilot",
    "arduplane",
    "arducopter",
    "px4",
    "px4-plane",
    "px4-copter",
    "px4-vtol",
]

_Units = Literal[
    "nm",
    "km",
]


class _Shared1(TypedDict, total=False):
    config: File | Sequence[File] | None
    """Take settings from a TOML file, keyed by their names; later files win, and typed flags over
    all.
    """
    base: Position | None
    """Where the route starts and ends: an ICAO code, or a position with the latitude first, such as
    35.45,139.45.
    """
    base_name: str | float | None
    """The base's waypoint name [default: its code, or BASE]."""
    land_at: Position | None
    """End the route here instead of at the base."""
    land_name: str | float | None
    """That landing's waypoint name [default: its code, or LAND]."""
    from_: Position | None
    """Start here, as in mid-flight, with the fuel that is left, and land at the base."""
    altitude: str | None
    """The height of the search, above the sea or a drone's home, such as 1500ft."""
    base_elevation: str | None
    """The height of a drone's home above the sea, such as 120ft [default: an airfield's own]."""
    alternate: Position | None
    """Keep the fuel to fly on from the landing to here."""
    wind: File | None
    """A GRIB file, or a steady wind from a true direction, such as 270/25kt [default: none]."""
    range: str | None
    """The longest route allowed, reserves already taken off, such as 600nm."""
    endurance: str | datetime.timedelta | None
    """With `speed`, the longest flight allowed, such as 5h."""
    fuel: str | None
    """With `burn` and `speed`, the usable fuel on board, in lb, kg, l or gal, such as 2200lb."""
    burn: str | None
    """What the search takes of `fuel`, as do its turns, inspections and `reserve`, such as 480lb/h.
    """
    fixed_fuel: str | None
    """What taxi and climb take of `fuel`, such as 150lb."""
    contingency: str | None
    """Keep this share of the trip's fuel or time for the unforeseen, such as 5%."""
    reserve: str | datetime.timedelta | None
    """What must be left of `endurance` or `fuel` on landing, such as 45min."""
    speed: str | None
    """The aircraft's true airspeed, such as 150kt."""
    transit_speed: str | None
    """The true airspeed out to the search and home, when nothing is sighted, such as 260kt."""
    transit_burn: str | None
    """What those legs take of `fuel`, such as 640lb/h."""
    transit_altitude: str | None
    """The height of those legs, such as 8000ft."""
    bank: str | float | None
    """The angle of bank in turns, such as 25 [default: turns on the spot]."""
    waypoints: str | float | None
    """The most waypoints, with the base and any other landing [default: 20 when planning]."""
    min_leg: str | None
    """The shortest leg allowed [default: a quarter of the sweep width, for auto]."""
    via: Position | Sequence[Position] | None
    """A point that the route must pass, in the order given."""
    within: Source | None
    """Polygons that the route never leaves."""
    avoid: Source | Sequence[Source] | None
    """Polygons or OpenAir airspace that no leg may enter."""
    clearance: str | Sequence[str] | None
    """The distance to keep from the zones of `avoid`; repeat it as FILE=DISTANCE for one file's
    own, such as 2nm [default: 0km].
    """
    file_clearance: File | Sequence[File] | Mapping[Any, str | float | datetime.timedelta] | None
    """The distance to keep from one file of `avoid`, or from the word borders, as `clearance` also
    takes it, such as ranges.geojson=5nm.
    """
    over_water: bool | None
    """Stay off land, except near the airfields."""
    permitted: str | Sequence[str] | None
    """Keep out of the land and territorial sea of all countries but these, such as US,BS."""
    borders: Source | None
    """Polygons of countries, in place of the built-in ones, which are advisory."""
    radius: str | None
    """Stay this near the base, as for a radio link, such as 40km."""
    terrain: Source | Sequence[Source] | None
    """Heights of the ground, for safe altitudes and to keep `altitude` clear: GeoTIFF, SRTM or
    DTED, or a folder.
    """
    terrain_clearance: str | None
    """How far below the aircraft the `terrain` must be [default: 500ft]."""
    ceiling: str | None
    """Stay below this, and pass over zones that begin at or above it."""
    inspect_times: str | float | None
    """The seconds that an exported route allows for inspections on each leg; planning and scoring
    work them out, such as 0,240,90 [default: what the route's file records].
    """
    digest: str | Sequence[str] | Mapping[Any, str | float | datetime.timedelta] | None
    """Warn unless a file of zones has this digest, which route files record."""
    aircraft: str | float | None
    """Plan this many like flights together [default: 1, or one for each [[flight]] of `config`]."""
    flight: Sequence[Mapping[str, Any]] | None
    """One flight's own setting, such as 2:depart=2026-06-01T14:00Z."""
    only_flight: str | float | None
    """Take only this one of several flights."""
    format: str | None
    """The format for standard output, or for a file whose name does not settle it [default:
    geojson].
    """
    chart: Source | None
    """A raster chart to draw under the maps: MBTiles, or a GeoTIFF."""
    autopilot: _Autopilot | None
    """Plan for a drone that this flies, and write its missions for it [default: generic]."""
    runway: str | float | None
    """The true heading on which a fixed wing's `complete_mission` takes off from the base and lands
    there, such as 270.
    """
    complete_mission: bool | None
    """Give a drone's mission its take-off, speeds, return and geofence."""
    name: str | float | None
    """The route's name [default: Patrol]."""
    prefix: str | float | None
    """What waypoint names begin with; devices keep earlier flights' points [default: WP, or DV with
    `from_`].
    """
    units: _Units | None
    """The unit of the distances shown [default: nm]."""


class _Shared2(TypedDict, total=False):
    route: Source | Sequence[Source] | None
    """The routes to judge, in any format of routes, flight plans or missions."""


class _Shared3(TypedDict, total=False):
    plan: Source | None
    """The plan to lay the track of `route` over; what it records of the flight and the sensor is
    kept.
    """
    sightings: Source | Sequence[Source] | None
    """The crew's log of times and positions, as a table or GPX waypoints, to match to the ships'
    tracks.
    """
    sighting_error: str | None
    """The standard deviation of a logged position [default: 0.5nm]."""
    lead: str | datetime.timedelta | None
    """Plan from the reports up to this long before `depart`, such as 1h [default: 30min]."""
    every: str | datetime.timedelta | None
    """Until the reports end, depart again this often, such as 3h."""
    blind: bool | None
    """Plan from `history` alone, as if no ship sent anything."""


class _Shared4(TypedDict, total=False):
    watch: Source | None
    """Polygons of the waters to leave least unwatched."""
    days: str | float | None
    """How many days have a flight, from `depart` on [default: 7]."""
    keep: str | None
    """Sight at least this share of the ships that the best route, repeated, would [default: 80%].
    """


class _Shared5(TypedDict, total=False):
    crs: str | float | None
    """The coordinate system of files that state none, such as EPSG:32654."""
    encoding: str | float | None
    """The text encoding of files that state none, such as shift_jis [default: detected]."""
    layer: str | float | None
    """The layers, sheets or folders to read, with commas between, or '*'."""


class _Shared6(TypedDict, total=False):
    swap_axes: bool | None
    """The ships' coordinates have the latitude or northing first."""
    one_ship: bool | None
    """Each file is one ship's track."""
    field: str | Sequence[str] | Mapping[Any, str | float | datetime.timedelta] | None
    """A field and the column that holds it, or none to ignore it, such as sigma_nm=Error."""
    date_order: str | None
    """How to read a date such as 01/02/2024: dmy, mdy or ymd."""
    area: Source | None
    """Keep only the ships inside these polygons."""


class _Shared7(TypedDict, total=False):
    column: str | Sequence[str] | None
    """Keep this column too, for `weight` and `only` to pick ships by, such as flag."""


class _Shared8(TypedDict, total=False):
    sigma: str | None
    """The position error (standard deviation) of ships that give none, such as 5km [default: 200m
    for reports, 5km for forecasts].
    """
    min_speed: str | None
    """Leave out ships slower than this, such as 3kt."""
    offshore: str | None
    """Count ships only this far from the shore; off counts harbours too [default: 2nm for reports,
    off for forecasts].
    """
    max_age: str | datetime.timedelta | None
    """Set aside ships last heard this long before the newest report, or off [default: 3h for
    reports, 24h for those that a list or a cue picks, off for forecasts].
    """
    weight: File | Sequence[File] | Mapping[Any, str | float | datetime.timedelta] | None
    """Multiply the weight of some ships, picked by a type, cue:silent, flag:ES, length>50,
    COLUMN:VALUE, a file of polygons or ids, or several joined by +, such as fishing=5.
    """
    only: File | Sequence[File] | None
    """Set aside all but these ships, which are picked as for `weight`, such as fishing."""
    history: Source | Sequence[Source] | None
    """Earlier days' tracks, or a folder of them, for the ships that nobody has heard."""
    silent_time: str | datetime.timedelta | None
    """A ship is silent once it is unheard for this long, where others are heard [default: 3h]."""
    gap_time: str | datetime.timedelta | None
    """A gap is a silence of this long that has ended [default: 6h]."""
    meeting_distance: str | None
    """Ships that meet are this close [default: 500m]."""
    meeting_time: str | datetime.timedelta | None
    """Ships that meet stay together for this long [default: 2h]."""
    meeting_offshore: str | None
    """Ships that meet are this far from the shore [default: 10km]."""
    loitering_time: str | datetime.timedelta | None
    """A ship that loiters drifts for this long [default: 2h]."""
    loitering_offshore: str | None
    """A ship that loiters is this far from the shore [default: 20nm]."""
    drift_speed: str | None
    """Ships that meet or loiter are slower than this [default: 2kt]."""
    fishing_min_speed: str | None
    """A fishing boat at work makes at least this [default: 2kt]."""
    fishing_max_speed: str | None
    """A fishing boat at work makes at most this [default: 5kt]."""
    fishing_time: str | datetime.timedelta | None
    """A boat is fishing if it has worked for this much of the last `fishing_age` [default: 1h]."""
    fishing_age: str | datetime.timedelta | None
    """How far back from the newest report a boat's work counts [default: 6h]."""
    jump_speed: str | None
    """Reports jump if it would take this speed to sail between them, less 10 km [default: 100kt].
    """
    cue_age: str | datetime.timedelta | None
    """What ended longer than this before the newest report is no cue [default: 7d]."""


class _Shared9(TypedDict, total=False):
    land: Source | None
    """Polygons of land, in place of the built-in shoreline."""
    depart: str | datetime.datetime | None
    """With `speed`, set the ships moving from this time of departure, such as 2022-01-03T15:00Z."""


class _Shared10(TypedDict, total=False):
    move: _Move | None
    """likely lets ships turn, stop and make port; all holds each to its course; steady does so
    except for slow, moored, fishing and port craft [default: auto, which is likely for reports and
    steady for forecasts].
    """
    dr_error: str | None
    """How much a dead-reckoned ship's error grows, as a share of its run; alone, it sets `move` to
    steady [default: 15%].
    """
    inspect: File | Sequence[File] | Mapping[Any, str | float | datetime.timedelta] | None
    """The time spent on each ship sighted, or on those picked as for `weight`, such as
    fishing=4min.
    """
    fitted: str | float | None
    """The days of `history` that a given route was planned on, and the share to take off its figure
    on them; planning measures it, such as 2026-05-18/2026-05-31:12% [default: what the route's file
    records].
    """
    sensor: _Sensor | None
    """inverse-cube for eyes and cameras; definite for a radar that misses nothing in range
    [default: inverse-cube].
    """
    sensor_range: str | None
    """Beyond this, nothing is sighted [default: 30km]."""
    sweep_width: str | None
    """The sensor's sweep width [default: 0.89 times its range]."""
    visibility: str | None
    """Set range and sweep width for a visual search in this visibility, such as 10nm."""
    target: _Target | None
    """What the visual search looks for [default: ship]."""
    sweep_factor: str | float | None
    """For wind over 15 kt or a tired crew, multiply the sweep width by this, such as 0.9 [default:
    1].
    """
    identify: str | None
    """The sensor only detects: turn for each contact, and count it from this near, such as 2nm."""
    threads: str | float | None
    """The size of the command's pool of threads; it never changes the route [default: one for each
    core].
    """


class _Shared11(TypedDict, total=False):
    seen: Source | Sequence[Source] | None
    """The ids or MMSIs of ships that are already dealt with."""
    density: Source | None
    """Ships that are not listed: a GeoTIFF, or a table of cells such as fishing effort."""
    density_total: str | float | None
    """Scale the `density` to this many ships in all, such as 40 [default: its values are ships]."""
    flown: Source | Sequence[Source] | None
    """A GPS track or a route that is already searched."""


class _Shared12(TypedDict, total=False):
    method: _Method | None
    """auto, or one of Komiya and Mori's methods [default: auto]."""


class _Shared13(TypedDict, total=False):
    initial: Source | None
    """A route to start from."""
    origin: Position | None
    """Where the angular method takes bearings from [default: the ships' centroid]."""
    rounds: str | float | None
    """The most rounds of newton, centroid and global-newton [default: 8]."""
    seed: str | float | None
    """Seeds the search; the same seed gives the same route [default: 0, or at random for a
    programme].
    """
    effort: _Effort | None
    """How much work the search does [default: normal]."""
    time_limit: str | datetime.timedelta | None
    """Search by the clock, so that the route may differ from run to run, for this long, such as
    30s.
    """


class _Shared14(TypedDict, total=False):
    output: File | Sequence[File] | None
    """Write the route to a file in the format of its extension, to DIR/ in every format, or to -
    for standard output.
    """


class PlanOptions(
    _Shared1,
    _Shared5,
    _Shared6,
    _Shared8,
    _Shared9,
    _Shared10,
    _Shared11,
    _Shared12,
    _Shared13,
    _Shared14,
):
    pass


class ScoreOptions(
    _Shared1,
    _Shared2,
    _Shared5,
    _Shared6,
    _Shared8,
    _Shared9,
    _Shared10,
    _Shared11,
    _Shared14,
):
    pass


class ExportOptions(
    _Shared1,
    _Shared5,
    _Shared9,
    _Shared14,
):
    pass


class ShipsOptions(
    _Shared5,
    _Shared6,
    _Shared8,
    _Shared9,
    _Shared14,
):
    pass


class TracksOptions(
    _Shared5,
    _Shared6,
    _Shared7,
    _Shared14,
):
    pass


class ProgrammeOptions(
    _Shared1,
    _Shared4,
    _Shared5,
    _Shared6,
    _Shared8,
    _Shared9,
    _Shared10,
    _Shared11,
    _Shared13,
    _Shared14,
):
    pass


class HindcastOptions(
    _Shared1,
    _Shared2,
    _Shared3,
    _Shared5,
    _Shared6,
    _Shared8,
    _Shared9,
    _Shared10,
    _Shared12,
    _Shared13,
    _Shared14,
):
    pass


class ScenarioOptions(
    _Shared1,
    _Shared5,
    _Shared6,
    _Shared8,
    _Shared9,
    _Shared10,
    _Shared11,
    _Shared12,
    _Shared13,
):
    pass
