//! Each flag's help. The library's [`Settings`] gives them their meaning.

use std::ffi::{OsStr, OsString};

use clap::builder::{OsStringValueParser, PossibleValue, TypedValueParser};
use clap::{Arg, ArgAction, Command, ValueHint};
use seasweep::{Autopilot, Effort, Method, Movement, SensorKind, Settings, Target, Units};

/// Checks a value as the library will read it, and keeps its text.
#[derive(Clone)]
struct Checked {
    key: &'static str,
    /// For help and completions.
    words: &'static [&'static str],
}

impl TypedValueParser for Checked {
    type Value = OsString;

    fn parse_ref(
        &self,
        command: &Command,
        arg: Option<&Arg>,
        text: &OsStr,
    ) -> clap::error::Result<OsString> {
        let key = self.key;
        let check = move |text: OsString| Settings::default().set(key, &text).map(|()| text);
        OsStringValueParser::new().try_map(check).parse_ref(command, arg, text)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        (!self.words.is_empty()).then(|| Box::new(self.words.iter().map(PossibleValue::new)) as _)
    }
}

pub fn flag(key: &'static str, value_name: &'static str, help: &'static str) -> Arg {
    let arg = Arg::new(key).long(key).value_name(value_name).help(help);
    let arg = arg.value_parser(Checked { key, words: &[] });
    match value_name {
        "FILE" | "ROUTE" => arg.value_hint(ValueHint::AnyPath),
        // A negative quantity gets its own error, and a southern latitude none.
        "DISTANCE" | "DURATION" | "HEIGHT" | "POSITION" | "SHARE" | "SPEED" => {
            arg.allow_hyphen_values(true)
        }
        _ => arg,
    }
}

fn choice(
    key: &'static str,
    value_name: &'static str,
    words: &'static [&'static str],
    help: &'static str,
) -> Arg {
    flag(key, value_name, help).value_parser(Checked { key, words })
}

pub fn repeated(key: &'static str, value_name: &'static str, help: &'static str) -> Arg {
    flag(key, value_name, help).action(ArgAction::Append)
}

fn switch(key: &'static str, help: &'static str) -> Arg {
    Arg::new(key).long(key).help(help).action(ArgAction::SetTrue)
}

pub fn under(
    heading: &'static str,
    flags: impl IntoIterator<Item = Arg>,
) -> impl Iterator<Item = Arg> {
    flags.into_iter().map(move |flag| flag.help_heading(heading))
}

pub fn config() -> Arg {
    flag("config", "FILE", "Take flags from a TOML file, keyed by their names; typed flags win")
}

pub fn any_input() -> [Arg; 3] {
    [
        flag("crs", "CRS", "Coordinate system of files that state none, such as EPSG:32654"),
        flag(
            "encoding",
            "NAME",
            "Text encoding, such as shift_jis or windows-1252 [default: detected]",
        ),
        flag(
            "layer",
            "NAMES",
            "Layers to read from a GeoPackage or zip, with commas between, or '*'",
        ),
    ]
}

pub fn ships_input() -> [Arg; 10] {
    [
        switch("swap-axes", "The ships' coordinates have the latitude or northing first"),
        switch("one-ship", "Each file is one ship's track"),
        repeated(
            "field",
            "NAME=COLUMN",
            "Take a field from a column, such as sigma_nm=Error; NAME= ignores it (repeatable)",
        ),
        flag("date-order", "ORDER", "How to read a date such as 01/02/2024: dmy, mdy or ymd"),
        flag(
            "sigma",
            "DISTANCE",
            "Position error (standard deviation) of ships that give none [default: 200m for \
             reports, 5km for forecasts]",
        ),
        flag("min-speed", "SPEED", "Leave out ships slower than this, such as 3kt"),
        flag("area", "FILE", "Keep only the ships inside these polygons"),
        flag(
            "offshore",
            "DISTANCE",
            "Count ships only this far from the shore; off counts harbours too [default: \
             2nm for reports, off for forecasts]",
        ),
        flag("land", "FILE", "Polygons of land, in place of the built-in shoreline"),
        flag(
            "max-age",
            "DURATION",
            "Set aside ships last heard this long before the newest report, or off \
             [default: 3h for reports, off for forecasts]",
        ),
    ]
}

pub fn sensor() -> [Arg; 6] {
    let kinds = "inverse-cube for eyes and cameras; definite for a radar that misses nothing in \
                 range [default: inverse-cube]";
    [
        choice("sensor", "KIND", SensorKind::WORDS, kinds).hide_possible_values(true),
        flag("sensor-range", "DISTANCE", "Beyond this, nothing is sighted [default: 30km]"),
        flag("sweep-width", "DISTANCE", "The sensor's sweep width [default: 0.89 times its range]"),
        flag(
            "visibility",
            "DISTANCE",
            "Set range and sweep width for a visual search in this visibility, such as 10nm",
        ),
        choice("target", "SIZE", Target::WORDS, "What the visual search looks for [default: ship]"),
        flag(
            "sweep-factor",
            "NUMBER",
            "Multiply the sweep width, such as 0.9 in wind over 15 kt [default: 1]",
        ),
    ]
}

pub fn flight() -> [Arg; 21] {
    [
        flag(
            "base",
            "POSITION",
            "Where the route starts and ends: an ICAO code, or 35.45,139.45 with the latitude first",
        ),
        flag("base-name", "NAME", "The base's waypoint name [default: its code, or BASE]"),
        flag("land-at", "POSITION", "End the route here instead of at the base"),
        flag("land-name", "NAME", "That landing's waypoint name [default: its code, or LAND]"),
        flag(
            "from",
            "POSITION",
            "Start here, as in mid-flight, with the fuel that is left, and land at the base",
        ),
        flag(
            "range",
            "DISTANCE",
            "The longest route allowed, reserves already taken off, such as 600nm",
        ),
        flag("endurance", "DURATION", "The longest flight allowed, such as 5h30m; needs --speed"),
        flag("reserve", "DURATION", "What must be left of --endurance on landing, such as 45min"),
        flag("speed", "SPEED", "The aircraft's true airspeed, such as 150kt"),
        flag(
            "wind",
            "WIND",
            "From a true direction, such as 270/25kt, or a GRIB file [default: none]",
        )
        .allow_hyphen_values(true),
        flag(
            "bank",
            "DEGREES",
            "The angle of bank in turns, such as 25 [default: turns on the spot]",
        ),
        flag(
            "depart",
            "TIME",
            "Departure, such as 2022-01-03T02:00Z; sets the ships moving, and needs --speed",
        ),
        flag(
            "altitude",
            "HEIGHT",
            "The height for flight plans, drone missions and a --wind file, such as 1500ft",
        ),
        flag(
            "waypoints",
            "COUNT",
            "The most waypoints, with the base and any other landing [default: 20 when planning]",
        ),
        flag(
            "min-leg",
            "DISTANCE",
            "The shortest leg allowed [default: a quarter of the sweep width, for auto]",
        ),
        repeated(
            "via",
            "POSITION",
            "A point that the route must pass, in the order given (repeatable)",
        ),
        flag("within", "FILE", "Polygons that the route never leaves"),
        repeated("avoid", "FILE", "Polygons that no leg may enter (repeatable)"),
        flag("clearance", "DISTANCE", "The distance to keep from them [default: 0km]"),
        flag("ceiling", "HEIGHT", "Stay below this, and pass over zones that begin at or above it"),
        repeated(
            "digest",
            "DIGEST=NAME",
            "Warn unless a file of zones has this digest, which route files record (repeatable)",
        ),
    ]
}

pub fn several() -> [Arg; 3] {
    [
        flag(
            "aircraft",
            "COUNT",
            "Plan this many like flights together [default: 1, or one for each [[flight]] of --config]",
        ),
        repeated(
            "flight",
            "N:KEY=VALUE",
            "One flight's own setting, such as 2:depart=2026-06-01T14:00Z (repeatable)",
        ),
        flag("only-flight", "NUMBER", "Take only this one of several flights"),
    ]
}

pub fn priorities() -> [Arg; 2] {
    [
        repeated(
            "weight",
            "WHICH=NUMBER",
            "Multiply some ships' weight, such as fishing=5; WHICH is a type, COLUMN:VALUE, or a file of polygons or ids (repeatable)",
        ),
        repeated("only", "WHICH", "Set aside every other ship (repeatable)"),
    ]
}

pub fn density() -> [Arg; 2] {
    [
        flag(
            "density",
            "FILE",
            "Ships that are not listed: a GeoTIFF, or a table of cells such as fishing effort",
        ),
        flag(
            "density-total",
            "NUMBER",
            "Scale it to this many ships in all [default: its values are ships]",
        ),
    ]
}

pub fn searched() -> [Arg; 2] {
    [
        repeated("flown", "ROUTE", "A GPS track or a route that is already searched (repeatable)"),
        repeated(
            "seen",
            "FILE",
            "The ids or MMSIs of ships that are already dealt with (repeatable)",
        ),
    ]
}

pub fn movement() -> [Arg; 2] {
    let how = "likely lets ships turn, stop and make port; all holds each to its course; \
             steady does so except for slow, moored, fishing and port craft [default: auto, \
             which is likely for reports and steady for forecasts]";
    [
        flag(
            "dr-error",
            "SHARE",
            "How much a dead-reckoned ship's error grows, as a share of its run; alone, it \
             means --move steady [default: 15%]",
        ),
        choice("move", "HOW", Movement::WORDS, how),
    ]
}

pub fn inspect() -> Arg {
    let help = "Time spent on each ship sighted: 4min for all, or fishing=4min; WHICH is as \
             for --weight (repeatable)";
    repeated("inspect", "[WHICH=]DURATION", help)
}

pub fn threads() -> Arg {
    flag(
        "threads",
        "COUNT",
        "The number of threads; it never changes the route [default: one for each core]",
    )
}

pub fn method() -> Arg {
    choice(
        "method",
        "METHOD",
        Method::WORDS,
        "auto, or one of Komiya and Mori's methods [default: auto]",
    )
}

pub fn search() -> [Arg; 7] {
    [
        flag("initial", "ROUTE", "A route to start from"),
        flag(
            "origin",
            "POSITION",
            "Where the angular method takes bearings from [default: the ships' centroid]",
        ),
        flag(
            "rounds",
            "COUNT",
            "The most rounds of newton, centroid and global-newton [default: 8]",
        ),
        flag("seed", "NUMBER", "Seeds the search; the same seed gives the same route [default: 0]"),
        choice("effort", "EFFORT", Effort::WORDS, "How much work to do [default: normal]"),
        flag(
            "time-limit",
            "DURATION",
            "Search by the clock instead, such as 30s; the route may then differ from run to run",
        ),
        switch(
            "progress",
            "For programs: print lines such as 'progress 40' on standard error, and stop with the \
             best route so far at a line 'stop' on standard input",
        ),
    ]
}

pub fn route_output() -> [Arg; 5] {
    const OUTPUT: &str = "Write the route to a file in the format of its extension, to DIR/ in \
        every format, or to - (standard output). May be repeated";
    const FORMATS: &str = "Briefing: .html, .svg, .csv (navigation log), .contacts.csv. Maps: .qlr \
        (QGIS), .geojson, .gpkg, .shp, .kml. Cockpit: .fpl, .gfp, .fms, .txt (ICAO). Drones: .plan, \
        .waypoints. Plotters: .rtz, .gpx, .rte.gpx (route only), .wpt.gpx (waypoints only)";
    const FORMAT: &str =
        "The format for -o - [default: geojson], or for a file whose name does not settle it";
    const NAMES: &str =
        "Any extension that -o takes, or gpx-route, gpx-waypoints, contacts or icao";
    [
        repeated("output", "FILE", OUTPUT).short('o').long_help(format!("{OUTPUT}\n\n{FORMATS}")),
        flag("format", "FORMAT", FORMAT).long_help(format!("{FORMAT}\n\n{NAMES}")),
        choice(
            "autopilot",
            "AUTOPILOT",
            Autopilot::WORDS,
            "What a .plan mission is for [default: generic]",
        ),
        flag("name", "NAME", "The route's name [default: Patrol]"),
        flag(
            "prefix",
            "LETTERS",
            "What waypoint names begin with; devices keep earlier flights' points [default: WP, or DV with --from]",
        ),
    ]
}

pub fn units() -> Arg {
    choice("units", "UNITS", Units::WORDS, "The unit of the distances shown [default: nm]")
}

pub fn printing() -> [Arg; 2] {
    [
        switch("json", "Print one JSON object instead of the summary"),
        switch("quiet", "Print only warnings and errors").short('q'),
    ]
}
