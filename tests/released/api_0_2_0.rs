//! The public items of release 0.2.0, generated from rustdoc's list of them. This stops compiling
//! if one is removed, or changes its type.

#![expect(clippy::type_complexity, reason = "each signature is spelt out")]

use std::ffi::OsString;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use seasweep::*;

macro_rules! fields {
    ($($owner:ty { $($field:ident: $kind:ty),+ })+) => {
        $($(const _: fn(&$owner) -> &$kind = |it| &it.$field;)+)+
    };
}

macro_rules! variants {
    ($($owner:ty { $($variant:ident),+ })+) => { $($(const _: $owner = <$owner>::$variant;)+)+ };
}

macro_rules! traits {
    ($($owner:ty { $($bound:ident),+ })+) => {$(
        const _: () = {
            const fn has<T: $($bound +)+>() {}
            has::<$owner>();
        };
    )+};
}

const _: &[&str] = Autopilot::WORDS;
const _: fn(Autopilot) -> &'static str = Autopilot::word;
const _: fn(Distance) -> Cutoff<Distance> = Cutoff::At;
const _: for<'a> fn(&'a Debrief, &Outcome) -> Option<&'a Contact> = Debrief::promised;
const _: fn(&Debrief) -> Tally = Debrief::tally;
const _: fn(Vec<(Position, f64)>) -> Result<Density> = Density::from_points;
const _: fn(&Density) -> f64 = Density::ships;
const _: fn(&Density, f64) -> Result<Density> = Density::scaled_to;
const _: fn(f64) -> Distance = Distance::from_km;
const _: fn(f64) -> Distance = Distance::from_nm;
const _: fn(f64) -> Distance = Distance::from_feet;
const _: fn(Distance) -> f64 = Distance::km;
const _: fn(Distance) -> f64 = Distance::nm;
const _: fn(Distance) -> f64 = Distance::feet;
const _: &[&str] = Effort::WORDS;
const _: fn(Effort) -> &'static str = Effort::word;
const _: fn(String) -> Error = Error::Usage;
const _: fn(String) -> Error = Error::Input;
const _: fn(String) -> Error = Error::Infeasible;
const _: fn(String) -> Error = Error::Output;
const _: fn(&FlightPlan) -> Vec<Warning> = FlightPlan::warning_details;
const _: fn(&FlightPlan, f64) -> Option<Duration> = FlightPlan::elapsed_at;
const _: fn(&FlightPlan, f64) -> Option<Timestamp> = FlightPlan::time_at;
const _: fn(&FlightPlan) -> Option<Duration> = FlightPlan::duration;
const _: fn(&FlightPlan) -> Option<Duration> = FlightPlan::duration_inspecting_all;
const _: fn(&FlightPlan) -> bool = FlightPlan::is_closed;
const _: fn(&FlightPlan) -> Vec<Warning> = FlightPlan::violation_details;
const _: fn(&FlightPlan) -> Route = FlightPlan::route;
const _: fn(&FlightPlan) -> Option<SearchedTrack> = FlightPlan::searched_track;
const _: fn(&Forecast) -> Vec<Warning> = Forecast::warning_details;
const _: fn(&Hindcast) -> Vec<Warning> = Hindcast::warning_details;
const _: fn(&Hindcast) -> Tally = Hindcast::tally;
const _: fn(&Hindcast) -> Vec<ReliabilityBand> = Hindcast::reliability;
const _: &[&str] = Method::WORDS;
const _: fn(Method) -> &'static str = Method::word;
const _: fn(&Monitor) = Monitor::stop;
const _: fn(&Monitor) = Monitor::reset;
const _: fn(&Monitor) -> bool = Monitor::is_stopped;
const _: fn(&Monitor) -> f64 = Monitor::progress;
const _: &[&str] = Movement::WORDS;
const _: fn(Movement) -> &'static str = Movement::word;
const _: fn(&Operation) -> Vec<Warning> = Operation::warning_details;
const _: fn(Timestamp, Position) -> PathPoint = PathPoint::new;
const _: fn(f64, f64) -> Result<Position> = Position::new;
const _: fn(Position) -> f64 = Position::lat;
const _: fn(Position) -> f64 = Position::lon;
const _: fn(&[String], &Settings) -> Result<Request> = Request::read;
const _: fn(&[String], &Settings) -> Result<Request> = Request::read_recording;
const _: fn(&Request) -> Result<FlightPlan> = Request::plan;
const _: fn(&Request) -> Result<Operation> = Request::plan_operation;
const _: fn(&Request) -> Result<FlightPlan> = Request::score;
const _: fn(&Request) -> Result<Operation> = Request::score_operation;
const _: fn(&Request) -> Result<Vec<Comparison>> = Request::compare;
const _: fn(&Request) -> Result<Tradeoff> = Request::tradeoff;
const _: fn(&Request) -> Result<Hindcast> = Request::hindcast;
const _: fn(&Route) -> Vec<Warning> = Route::warning_details;
const _: fn(Vec<Position>) -> Route = Route::through;
const _: fn(Vec<Position>, Sensor) -> SearchedTrack = SearchedTrack::through;
const _: fn(&[(Position, Timestamp)], Sensor) -> Result<SearchedTrack> = SearchedTrack::timed;
const _: fn(Option<Distance>, Option<Distance>) -> Result<Sensor> = Sensor::inverse_cube;
const _: fn(Distance) -> Result<Sensor> = Sensor::definite;
const _: fn(Sensor, f64) -> Result<Sensor> = Sensor::corrected;
const _: fn(&Sensor) -> Distance = Sensor::range;
const _: fn(&Sensor) -> Distance = Sensor::sweep_width;
const _: fn(&Sensor) -> bool = Sensor::is_definite;
const _: fn(&Sensor, Distance) -> f64 = Sensor::chance_abeam;
const _: fn(Distance, Target) -> Result<Sensor> = Sensor::visual;
const _: &[&str] = SensorKind::WORDS;
const _: fn(SensorKind) -> &'static str = SensorKind::word;
const _: fn(&Settings, &[String]) -> Result<Forecast> = Settings::read_ships;
const _: fn(&Settings) -> Vec<PathBuf> = Settings::input_files;
const _: fn(&Settings) -> Result<bool> = Settings::has_altitude;
const _: fn(&mut Settings, &str, String) -> Result<()> = Settings::set;
const _: fn(&mut Settings, String, fn(&str) -> bool) -> Result<()> = Settings::take_from_file;
const _: fn(Position, Distance) -> Ship = Ship::new;
const _: fn(f64, Vec<PathPoint>) -> ShipPath = ShipPath::new;
const _: fn(&Sortie) -> Result<()> = Sortie::check;
const _: fn(f64) -> Speed = Speed::from_knots;
const _: fn(f64) -> Speed = Speed::from_kmh;
const _: fn(Speed) -> f64 = Speed::knots;
const _: fn(Speed) -> f64 = Speed::kmh;
const _: &[&str] = Target::WORDS;
const _: fn(Target) -> &'static str = Target::word;
const _: &[&str] = Units::WORDS;
const _: fn(Units) -> &'static str = Units::word;
const _: fn(Units, f64) -> f64 = Units::convert_km;
const _: fn(Units) -> &'static str = Units::symbol;
const _: fn(Units, f64) -> String = Units::show_km;
const _: fn(&Warning) -> WarningCode = Warning::code;
const _: fn(&Warning) -> &str = Warning::message;
const _: fn(&Warning, &str) -> Option<f64> = Warning::number;
const _: for<'a> fn(&'a Warning, &str) -> Option<&'a str> = Warning::text;
const _: &[&str] = WarningCode::WORDS;
const _: fn(WarningCode) -> &'static str = WarningCode::word;
const _: fn(f64, Speed) -> Wind = Wind::steady;
const _: fn(Wind) -> WindSource = WindSource::Given;
const _: fn(PathBuf) -> WindSource = WindSource::File;
const _: fn(String, &[Position]) -> Result<Zone> = Zone::new;
const _: fn(&Zone) -> &str = Zone::name;
const _: fn(&Zone, Position) -> bool = Zone::contains;
const _: fn(&[Ship], &Sortie, &Search) -> Result<Vec<Comparison>> = compare;
const _: fn(&Route, &Sortie) -> Result<FlightPlan> = describe;
const _: fn(&[Route], &[Sortie]) -> Result<Operation> = describe_operation;
const _: fn(String, &Settings) -> Result<FlightPlan> = export;
const _: fn(String, &Settings) -> Result<Operation> = export_operation;
const _: fn(&[Ship], &Sortie, &Search, &Replay) -> Result<Hindcast> = hindcast;
const _: fn(&str) -> Result<Duration> = input::parse_duration;
const _: fn(&str) -> Result<f64> = input::parse_share;
const _: fn(&str) -> Result<Timestamp> = input::parse_time;
const _: fn(String, &input::ReadOptions) -> Result<Density> = input::read_density;
const _: fn(String, &input::ReadOptions) -> Result<Route> = input::read_route;
const _: fn(String, &input::ReadOptions) -> Result<Vec<Route>> = input::read_routes;
const _: fn(&[String], &input::ReadOptions) -> Result<Forecast> = input::read_ships;
const _: fn(String, Option<Distance>) -> Result<Wind> = input::read_wind;
const _: fn(String, &input::ReadOptions, Option<Distance>) -> Result<input::ZoneList> =
    input::read_zone_list;
const _: fn(String, &input::ReadOptions) -> Result<Vec<Zone>> = input::read_zones;
const _: fn(&[PathBuf], Option<output::Format>, &[PathBuf], bool) -> Result<output::Destinations> =
    output::Destinations::check;
const _: fn(&output::Destinations, usize) -> Result<()> = output::Destinations::check_flights;
const _: fn(&output::Destinations) -> bool = output::Destinations::uses_stdout;
const _: fn(&output::Destinations, &FlightPlan) -> Result<(output::Written, Vec<u8>)> =
    output::Destinations::write;
const _: fn(&output::Destinations, &Operation) -> Result<(output::Written, Vec<u8>)> =
    output::Destinations::write_operation;
const _: fn(&output::Destinations, &Hindcast) -> Result<(output::Written, Vec<u8>)> =
    output::Destinations::write_hindcast;
const _: &[output::Format] = output::Format::ALL;
const _: fn(output::Format) -> &'static str = output::Format::name;
const _: fn(output::Format) -> &'static str = output::Format::extension;
const _: fn(String) -> Result<output::Format> = output::Format::for_path;
const _: fn(output::Format, String) -> Vec<PathBuf> = output::Format::files;
const _: fn(output::Format) -> bool = output::Format::needs_altitude;
const _: fn(output::Format) -> bool = output::Format::needs_ships;
const _: fn(output::Format) -> bool = output::Format::holds_several_flights;
const _: fn(output::Format, &FlightPlan) -> Result<output::Rendered> = output::Format::render;
const _: fn(&output::Rendered) -> Vec<Warning> = output::Rendered::warning_details;
const _: fn(&FlightPlan, Option<&Forecast>, &output::Written) -> output::Summary =
    output::Summary::of_plan;
const _: fn(&Operation, Option<&Forecast>, &output::Written) -> output::Summary =
    output::Summary::of_operation;
const _: fn(&[Comparison], &Forecast) -> output::Summary = output::Summary::of_comparison;
const _: fn(&Tradeoff, &Forecast) -> output::Summary = output::Summary::of_tradeoff;
const _: fn(&Hindcast, &Forecast, &output::Written) -> output::Summary =
    output::Summary::of_hindcast;
const _: fn(&Forecast) -> output::Summary = output::Summary::of_ships;
const _: fn(&output::Summary) -> &str = output::Summary::text;
const _: fn(&output::Summary) -> String = output::Summary::json;
const _: fn(&output::Summary) -> &[Warning] = output::Summary::warnings;
const _: fn(&output::Written) -> Vec<Warning> = output::Written::warning_details;
const _: fn(&Path, &[PathBuf]) -> Result<()> = output::check_writable;
const _: fn(&FlightPlan) -> String = output::icao_route;
const _: fn(&Path, &[u8]) -> Result<()> = output::save;
const _: fn(&[Ship]) -> String = output::ships::to_geojson;
const _: fn(&Tradeoff) -> String = output::tradeoff_chart;
const _: fn(&FlightPlan, String) -> Result<output::Written> = output::write;
const _: fn(&FlightPlan, &[(output::Format, PathBuf)]) -> Result<output::Written> =
    output::write_all;
const _: fn(&[Ship], &Sortie, &Search) -> Result<FlightPlan> = plan;
const _: fn(&[Ship], &[Sortie], &Search) -> Result<Operation> = plan_operation;
const _: fn(&[Ship], &Route, &Sortie) -> Result<FlightPlan> = score;
const _: fn(&[Ship], &[Route], &[Sortie]) -> Result<Operation> = score_operation;
const _: fn(&[Ship], &Sortie, &Search) -> Result<Tradeoff> = tradeoff;

fields! {
    Comparison { plan: FlightPlan, paper_objective: f64, uncapped_objective: f64, crossings: usize,
        auto_at_same_length: Option<FlightPlan> }
    Contact { ship: Ship, chance: f64, flight: usize, leg: usize, flown_km: f64, position: Position,
        bearing_deg: f64, distance_km: f64, track: Option<[Position; 2]>, spread_km: f64 }
    Debrief { plan: FlightPlan, outcomes: Vec<Outcome> }
    Fix { name: String, position: Position }
    FlightPlan { name: String, method: String, waypoints: Vec<Fix>, legs: Vec<Leg>, length_km: f64,
        expected_ships: f64, expected_count: f64, total_weight: f64, contacts: Vec<Contact>,
        set_aside: Vec<Skipped>, sensor: Option<Sensor>, depart: Option<Timestamp>,
        speed: Option<Speed>, altitude: Option<Distance>, zones: Vec<Zone>, clearance: Distance,
        units: Units, settings: Vec<(String, String)>, assumptions: Vec<String>,
        violations: Vec<String>, warnings: Vec<String> }
    FlightSetting { flight: usize, key: String, value: OsString }
    Forecast { ships: Vec<Ship>, rows_read: usize, skipped: Vec<Skipped>, notes: Vec<String>,
        warnings: Vec<String> }
    Hindcast { flights: Vec<Debrief>, warnings: Vec<String> }
    Leg { course_deg: f64, length_km: f64, total_km: f64, expected_ships: f64,
        wind: Option<(f64, Speed)>, heading_deg: f64, magnetic_heading_deg: Option<f64>,
        ground_speed: Option<Speed>, inspecting: Duration, ends_in_fly_over: bool,
        turn_home_by_s: Option<f64> }
    Operation { name: String, flights: Vec<FlightPlan>, expected_ships: f64, expected_count: f64,
        total_weight: f64, contacts: Vec<Contact>, set_aside: Vec<Skipped>, warnings: Vec<String> }
    Outcome { planned: Option<usize>, flown: Contact, is_broken_off: bool }
    PathPoint { time: Timestamp, position: Position, spread_km: f64, at_sea: bool }
    ReliabilityBand { from: f64, to: f64, ships: usize, promised: f64, sighted: f64 }
    Replay { lead: Duration, every: Option<Duration>, route: Option<Route>, min_speed: Option<Speed>
        }
    Request { forecast: Forecast, sorties: Vec<Sortie>, search: Search }
    Route { name: Option<String>, waypoints: Vec<Waypoint>, closed: bool,
        settings: Vec<(String, String)>, warnings: Vec<String> }
    Search { method: Method, initial: Option<Route>, origin: Option<Position>, rounds: usize,
        seed: u64, effort: Effort, time_limit: Option<Duration>, monitor: Monitor }
    Settings { config: Option<PathBuf>, crs: Option<String>, swap_axes: bool, one_ship: bool,
        encoding: Option<String>, layer: Option<String>, field: Vec<(String, String)>,
        date_order: Option<input::DateOrder>, sigma: Option<Distance>, min_speed: Option<Speed>,
        area: Option<PathBuf>, offshore: Option<Cutoff<Distance>>, land: Option<PathBuf>,
        max_age: Option<Cutoff<Duration>>, weight: Vec<(String, Number)>, only: Vec<Which>,
        density: Option<PathBuf>, density_total: Option<Number>, flown: Vec<PathBuf>,
        seen: Vec<PathBuf>, aircraft: Option<usize>, flight: Vec<FlightSetting>,
        only_flight: Option<usize>, sensor: Option<SensorKind>, sensor_range: Option<Distance>,
        sweep_width: Option<Distance>, visibility: Option<Distance>, target: Option<Target>,
        sweep_factor: Option<Number>, base: Option<Position>, base_name: Option<String>,
        land_at: Option<Position>, land_name: Option<String>, from: Option<Position>,
        range: Option<Distance>, endurance: Option<Duration>, reserve: Option<Duration>,
        wind: Option<WindSource>, bank: Option<Number>, inspect: Vec<(String, Duration)>,
        via: Vec<Position>, within: Option<PathBuf>, speed: Option<Speed>,
        depart: Option<Timestamp>, altitude: Option<Distance>, waypoints: Option<usize>,
        min_leg: Option<Distance>, avoid: Vec<PathBuf>, clearance: Option<Distance>,
        ceiling: Option<Distance>, digest: Vec<(String, String)>, dr_error: Option<f64>,
        movement: Option<Movement>, route: Vec<PathBuf>, lead: Option<Duration>,
        every: Option<Duration>, method: Option<Method>, initial: Option<PathBuf>,
        origin: Option<Position>, rounds: Option<u16>, seed: Option<u64>, effort: Option<Effort>,
        time_limit: Option<Duration>, threads: Option<u16>, output: Vec<PathBuf>,
        format: Option<output::Format>, autopilot: Option<Autopilot>, name: Option<String>,
        prefix: Option<String>, units: Option<Units>, json: bool, quiet: bool, progress: bool }
    Ship { position: Position, id: Option<String>, name: Option<String>, weight: f64,
        sigma_x_km: f64, sigma_y_km: f64, sigma_dir_deg: f64, sog_knots: Option<f64>,
        cog_deg: Option<f64>, time: Option<Timestamp>, ais_type: Option<u16>, moored: bool,
        paths: Vec<ShipPath>, is_report: bool, at_sea: Option<bool>, inspect: Option<Duration> }
    ShipPath { weight: f64, points: Vec<PathPoint> }
    Skipped { reason: String, count: usize, examples: Vec<String> }
    Sortie { sensor: Sensor, base: Option<Position>, base_name: Option<String>,
        land_at: Option<Position>, land_name: Option<String>, from: Option<Position>,
        range: Option<Distance>, endurance: Option<Duration>, speed: Option<Speed>,
        depart: Option<Timestamp>, altitude: Option<Distance>, max_waypoints: Option<usize>,
        min_leg: Option<Distance>, avoid: Vec<Zone>, clearance: Distance, area: Vec<Zone>,
        dr_error: f64, movement: Movement, offshore: Cutoff<Distance>, land: Vec<Zone>,
        max_age: Cutoff<Duration>, name: Option<String>, prefix: Option<String>, units: Units,
        density: Density, searched: Vec<SearchedTrack>, wind: Option<Wind>, bank_deg: Option<f64>,
        reserve: Option<Duration>, via: Vec<Position>, within: Vec<Zone>, autopilot: Autopilot }
    Tally { expected_ships: f64, promised_ships: f64, sighted_ships: f64, sighted_others: f64,
        broken_off: usize }
    Tradeoff { range: Distance, max_waypoints: usize, by_range: Vec<(Distance, FlightPlan)>,
        by_waypoints: Vec<(usize, FlightPlan)>, by_aircraft: Vec<Operation> }
    Waypoint { position: Position, name: Option<String> }
    input::ReadOptions { crs: Option<String>, swap_axes: bool, encoding: Option<String>,
        layer: Option<String>, fields: Vec<(String, String)>, date_order: Option<input::DateOrder>,
        sigma: Option<Distance>, min_speed: Option<Speed>, latest: Option<Timestamp>,
        area: Vec<Zone>, keep_open: bool, one_ship: bool }
    input::ZoneList { zones: Vec<Zone>, overhead: Vec<Zone>, warnings: Vec<Warning> }
    output::Rendered { bytes: Vec<u8>, notes: Vec<String>, warnings: Vec<String> }
    output::Written { files: Vec<PathBuf>, notes: Vec<String>, warnings: Vec<String> }
}

variants! {
    Autopilot { Generic, ArduPilot, ArduPlane, ArduCopter, Px4, Px4Plane, Px4Copter, Px4Vtol }
    Cutoff<Distance> { Auto, Off }
    Effort { Quick, Normal, Thorough }
    Method { Auto, Newton, Centroid, Angular, SplitAngular, GlobalNewton }
    Movement { Steady, All, None, Likely, Auto }
    SensorKind { InverseCube, Definite }
    Target { SmallBoat, Boat, LargeBoat, SmallShip, Ship, LargeShip }
    Units { Nm, Km }
    WarningCode { Other, AwayFromBase, AwayFromLanding, OverRange, OverEndurance, TooManyWaypoints,
        ShortLeg, LegsCross, EntersZone, InsideClearance, LeavesArea, NoRoomToTurn, MissesVia,
        SpeedsIgnored, NoCourse, OldReports, LateReports, ShipsOnLand, MostlyUnheard, LandFarOff,
        MostlyBrokenOff, AboveSweepTable, WindLevelFar, WindHeld, MagneticModelExpired, AfterDark,
        RouteRepaired, InitialUnused, InitialBreaksLimits, SearchStopped, MethodLeftOut,
        FlightLeftOut, RuleMatchesNothing, AircraftClose, FlightIdle, WaypointsRenamed,
        FlownDoubtful, CellSizeGuessed, DensityUnscaled, ClearanceWithoutZones, SettingsNotApplied,
        ZonesNotChecked, ZonesDiffer, ZonesUnverified, BrokenByRounding, DeviceFull, StaleFile,
        CrsNotApplied, CrsReplaced, DatumNotShifted, OutsideCrsArea, AxisOrder, EncodingGuessed,
        InvalidText, NoAttributes, ShortRow, NotAPoint, UnreadableRows, ReportsAfterDeparture,
        SpeedUnknown, ValueIgnored, UnitAssumed, DatesOnly, SpreadsheetDates, NegativeCourses,
        PositionColumnsUnused, ColumnNotUnderstood, SigmaTooWide, ColumnGuessed, RowsMayBeTracks,
        NoTimes, UnitCorrected, SpeedsDisagree, WordsNotUnderstood, PositionsJump, DownloadCutShort,
        LayersNotRead, NotAPolygon, EdgeInDoubt, ZonesAboveCeiling, FloorsUnread, RoutePartLeftOut,
        RouteClosed, RouteEdited }
    input::DateOrder { DayMonthYear, MonthDayYear, YearMonthDay }
    output::Format { GeoJson, Gpx, GpxRoute, GpxWaypoints, Kml, GeoPackage, Shapefile, Qgis,
        Briefing, Svg, NavigationLog, Contacts, GarminFpl, GarminGfp, XPlane, Icao, QGroundControl,
        Mavlink, Rtz }
}

traits! {
    Autopilot { Clone, Copy, Debug, Default, Display, Eq, FromStr, Hash, PartialEq, RefUnwindSafe,
        Send, Sync, UnwindSafe }
    Comparison { Clone, Debug, RefUnwindSafe, Send, Sync, UnwindSafe }
    Contact { Clone, Debug, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    Cutoff<Distance> { Clone, Copy, Debug, Default, PartialEq, RefUnwindSafe, Send, Sync,
        UnwindSafe }
    Debrief { Clone, Debug, RefUnwindSafe, Send, Sync, UnwindSafe }
    Density { Clone, Debug, Default, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    Distance { Clone, Copy, Debug, Default, Display, FromStr, PartialEq, PartialOrd, RefUnwindSafe,
        Send, Sync, UnwindSafe }
    Effort { Clone, Copy, Debug, Default, Display, Eq, FromStr, Hash, PartialEq, RefUnwindSafe,
        Send, Sync, UnwindSafe }
    Error { Clone, Debug, Display, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    Fix { Clone, Debug, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    FlightPlan { Clone, Debug, Default, RefUnwindSafe, Send, Sync, UnwindSafe }
    FlightSetting { Clone, Debug, Eq, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    Forecast { Clone, Debug, Default, RefUnwindSafe, Send, Sync, UnwindSafe }
    Hindcast { Clone, Debug, Default, RefUnwindSafe, Send, Sync, UnwindSafe }
    Leg { Clone, Debug, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    Method { Clone, Copy, Debug, Default, Display, Eq, FromStr, Hash, PartialEq, RefUnwindSafe,
        Send, Sync, UnwindSafe }
    Monitor { Clone, Debug, Default, RefUnwindSafe, Send, Sync, UnwindSafe }
    Movement { Clone, Copy, Debug, Default, Display, Eq, FromStr, Hash, PartialEq, RefUnwindSafe,
        Send, Sync, UnwindSafe }
    Number { Clone, Copy, Debug, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    Operation { Clone, Debug, Default, RefUnwindSafe, Send, Sync, UnwindSafe }
    Outcome { Clone, Debug, RefUnwindSafe, Send, Sync, UnwindSafe }
    PathPoint { Clone, Copy, Debug, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    Position { Clone, Copy, Debug, Display, FromStr, PartialEq, RefUnwindSafe, Send, Sync,
        UnwindSafe }
    ReliabilityBand { Clone, Copy, Debug, Default, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe
        }
    Replay { Clone, Debug, Default, RefUnwindSafe, Send, Sync, UnwindSafe }
    Request { Clone, Debug, RefUnwindSafe, Send, Sync, UnwindSafe }
    Route { Clone, Debug, Default, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    Search { Clone, Debug, Default, RefUnwindSafe, Send, Sync, UnwindSafe }
    SearchedTrack { Clone, Debug, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    Sensor { Clone, Copy, Debug, Default, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    SensorKind { Clone, Copy, Debug, Default, Display, Eq, FromStr, Hash, PartialEq, RefUnwindSafe,
        Send, Sync, UnwindSafe }
    Settings { Clone, Debug, Default, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    Ship { Clone, Debug, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    ShipPath { Clone, Debug, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    Skipped { Clone, Debug, Eq, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    Sortie { Clone, Debug, Default, RefUnwindSafe, Send, Sync, UnwindSafe }
    Speed { Clone, Copy, Debug, Default, Display, FromStr, PartialEq, PartialOrd, RefUnwindSafe,
        Send, Sync, UnwindSafe }
    Tally { Clone, Copy, Debug, Default, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    Target { Clone, Copy, Debug, Default, Display, Eq, FromStr, Hash, PartialEq, RefUnwindSafe,
        Send, Sync, UnwindSafe }
    Tradeoff { Clone, Debug, RefUnwindSafe, Send, Sync, UnwindSafe }
    Units { Clone, Copy, Debug, Default, Display, Eq, FromStr, Hash, PartialEq, RefUnwindSafe, Send,
        Sync, UnwindSafe }
    Warning { Clone, Debug, Display, Eq, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    WarningCode { Clone, Copy, Debug, Default, Display, Eq, FromStr, Hash, PartialEq, RefUnwindSafe,
        Send, Sync, UnwindSafe }
    Waypoint { Clone, Debug, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    Which { Clone, Debug, Eq, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    Wind { Clone, Debug, Display, FromStr, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    WindSource { Clone, Debug, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    Zone { Clone, Debug, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    input::DateOrder { Clone, Copy, Debug, Display, Eq, FromStr, PartialEq, RefUnwindSafe, Send,
        Sync, UnwindSafe }
    input::ReadOptions { Clone, Debug, Default, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    input::ZoneList { Clone, Debug, Default, RefUnwindSafe, Send, Sync, UnwindSafe }
    output::Destinations { Clone, Debug, Default, RefUnwindSafe, Send, Sync, UnwindSafe }
    output::Format { Clone, Copy, Debug, Display, Eq, FromStr, Hash, PartialEq, RefUnwindSafe, Send,
        Sync, UnwindSafe }
    output::Rendered { Clone, Debug, Default, Eq, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
    output::Summary { Clone, Debug, RefUnwindSafe, Send, Sync, UnwindSafe }
    output::Written { Clone, Debug, Default, Eq, PartialEq, RefUnwindSafe, Send, Sync, UnwindSafe }
}
