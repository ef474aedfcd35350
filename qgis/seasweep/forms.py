"""Which fields each dialog has. An empty field leaves its flag to the settings file."""

from qgis.core import QgsProcessing

from .fields import (
    MORE_FLAGS,
    SHIPS,
    Choice,
    Count,
    Features,
    Field,
    File,
    Grid,
    Place,
    Quantity,
    Switch,
    Time,
    Zones,
)

_POINTS = QgsProcessing.SourceType.TypeVectorPoint

SPEED = Quantity("SPEED_KT", "speed", "Airspeed (kt)", "The true airspeed.", "kt")
DEPART = Time("DEPART", "depart", "Departure (UTC)", "Sets the ships moving; needs the airspeed.")
ALTITUDE = Quantity(
    "ALTITUDE_FT",
    "altitude",
    "Altitude (ft)",
    "Sets the horizon, and is held to the terrain.",
    "ft",
)
NAME = Field("NAME", "name", "Route name", "For the layers, the briefing and the devices.")
SETTINGS = File(
    "SETTINGS", "config", "Settings file", "A unit's TOML file. Fields that are filled in win."
)

SORTIE = (
    Features("SHIPS", SHIPS, "Ships", "Reports or forecasts, in any CRS.", _POINTS),
    File("SHIPS_FILE", SHIPS, "Download of ships", "AIS or any other file of ships, still packed."),
    Place("BASE", "base", "Base", "Where the route starts and ends."),
    Field("AIRFIELD", "base", "Base (or its ICAO code)", "In place of a point, such as EGHQ."),
    Quantity("RANGE_NM", "range", "Range (NM)", "With the reserves already taken off.", "nm"),
    Quantity("ENDURANCE_H", "endurance", "Endurance (hours)", "In place of the range.", "h"),
    Quantity("RESERVE_MIN", "reserve", "Reserve (minutes)", "Left of it on landing.", "min"),
    SPEED,
    ALTITUDE,
    DEPART,
    Field("WIND", "wind", "Wind (such as 270/25kt)", "From a true direction."),
    Quantity("VISIBILITY_NM", "visibility", "Visibility (NM)", "For a visual search.", "nm"),
    Switch("OVER_WATER", "over-water", "Stay over water", "Except near the airfields."),
    Field("PERMITTED", "permitted", "Permitted countries (such as US,BS)", "No other is entered."),
    Zones("AVOID", "avoid", "Zones to avoid", "No leg enters these polygons."),
    Quantity("CLEARANCE_NM", "clearance", "Clearance (NM)", "To keep from the zones.", "nm"),
    Features("WITHIN", "within", "Area to keep within", "The route never leaves it."),
    Features("AREA", "area", "Area of the ships that count", "Ships elsewhere are left out."),
    Grid("DENSITY", "density", "Density", "Ships that are not listed: a raster, or its cells."),
    SETTINGS,
)

SORTIE_DETAILS = (
    Quantity("DENSITY_TOTAL", "density-total", "Ships in the density", "Scales it to this sum."),
    Quantity("SENSOR_RANGE_NM", "sensor-range", "Sensor range (NM)", "Not with visibility.", "nm"),
    Quantity("SWEEP_WIDTH_NM", "sweep-width", "Sweep width (NM)", "Not with visibility.", "nm"),
    Quantity("BANK_DEG", "bank", "Bank (degrees)", "If empty, turns take no time."),
    Field("FUEL", "fuel", "Fuel (such as 2200lb)", "In place of range or endurance."),
    Field("BURN", "burn", "Burn (such as 480lb/h)", "In the search; the fuel needs it."),
    File("TERRAIN", "terrain", "Terrain", "GeoTIFF, SRTM or DTED, for safe altitudes."),
    Quantity("BASE_ELEVATION_FT", "base-elevation", "Base elevation (ft)", "For a drone.", "ft"),
    File("WIND_FILE", "wind", "Wind (or a GRIB file)", "In place of a steady wind."),
    File("AVOID_FILE", "avoid", "Zones to avoid (a file)", "Such as OpenAir."),
    Place("LAND_AT", "land-at", "Landing", "Where the route ends, if not at the base."),
    Count("MAX_WAYPOINTS", "waypoints", "Most waypoints", "20 when planning, if empty."),
    NAME,
)

SEARCH = (
    Count("AIRCRAFT", "aircraft", "Aircraft", "How many like flights to plan together."),
    Choice("EFFORT", "effort", "Effort", "Normal, if empty.", ("quick", "normal", "thorough")),
    Quantity("TIME_LIMIT_S", "time-limit", "Time limit (seconds)", "In place of effort.", "s"),
)

# Each dialog's main fields, and those under Advanced.
PLAN = (SORTIE, (*SORTIE_DETAILS, *SEARCH, MORE_FLAGS))
SCORE = ((), (*SORTIE, *SORTIE_DETAILS, MORE_FLAGS))
EXPORT = ((), (SPEED, DEPART, ALTITUDE, NAME, SETTINGS, MORE_FLAGS))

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
