//! Every setting, declared once. Its flag, help, key, schema entry and field all come from here.

/// Hands the table to a macro. Each entry has the [`Setting`](super::Setting), its key, its field
/// and type in [`Settings`](super::Settings), its help, and a
/// [`Declaration`](super::declaration::Declaration). Help names another setting by its key, in
/// backticks. Names are resolved where the table is used, so that naming a setting costs no import
/// of what any setting holds.
macro_rules! each_setting {
    ($then:ident) => { $then! {
        Config "config" config: Option<PathBuf>,
            "Take settings from a TOML file, keyed by their names; later files win, and typed flags over all",
            Group::General.takes("FILE").adds().basic();
        Route "route" route: Vec<PathBuf>,
            "The routes to judge, in any format of routes, flight plans or missions",
            Group::General.takes("ROUTE").only(&[Command::Score, Command::Hindcast]).basic()
                .help_in(&[(Command::Hindcast, "Fly these routes instead of planning; or debrief a GPX track or a Garmin log, at its own times")]);
        Plan "plan" plan: Option<PathBuf>,
            "The plan to lay the track of `route` over; what it records of the flight and the sensor is kept",
            Group::General.takes("ROUTE").only(&[Command::Hindcast]).basic();
        Sightings "sightings" sightings: Vec<PathBuf>,
            "The crew's log of times and positions, as a table or GPX waypoints, to match to the ships' tracks",
            Group::General.takes("FILE").only(&[Command::Hindcast]).basic();
        SightingError "sighting-error" sighting_error: Option<Distance>,
            "The standard deviation of a logged position",
            Group::General.takes("DISTANCE").default("0.5nm").only(&[Command::Hindcast]);
        Lead "lead" lead: Option<Duration>,
            "Plan from the reports up to this long before `depart`",
            Group::General.takes("DURATION").like("1h").default("30min").only(&[Command::Hindcast]).basic();
        Every "every" every: Option<Duration>,
            "Until the reports end, depart again this often",
            Group::General.takes("DURATION").like("3h").only(&[Command::Hindcast]).basic();
        Blind "blind" blind: bool,
            "Plan from `history` alone, as if no ship sent anything",
            Group::General.switch().only(&[Command::Hindcast]).basic();
        Watch "watch" watch: Option<PathBuf>,
            "Polygons of the waters to leave least unwatched",
            Group::General.takes("FILE").only(&[Command::Programme]).recorded(AsGiven).basic();
        Days "days" days: Option<usize>,
            "How many days have a flight, from `depart` on",
            Group::General.takes("COUNT").default("7").only(&[Command::Programme]).recorded(AsGiven).basic();
        Keep "keep" keep: Option<f64>,
            "Sight at least this share of the ships that the best route, repeated, would",
            Group::General.takes("SHARE").default("80%").only(&[Command::Programme]).recorded(AsGiven).basic();

        Crs "crs" crs: Option<String>,
            "The coordinate system of files that state none",
            Group::Input.takes("CRS").like("EPSG:32654").only(EVERY).recorded(AsGiven);
        Encoding "encoding" encoding: Option<String>,
            "The text encoding of files that state none",
            Group::Input.takes("NAME").like("shift_jis").default("detected").only(EVERY).recorded(AsGiven);
        Layer "layer" layer: Option<String>,
            "The layers, sheets or folders to read, with commas between, or '*'",
            Group::Input.takes("NAMES").only(EVERY).recorded(AsGiven);
        SwapAxes "swap-axes" swap_axes: bool,
            "The ships' coordinates have the latitude or northing first",
            Group::Input.switch().recorded(AsGiven);
        OneShip "one-ship" one_ship: bool,
            "Each file is one ship's track",
            Group::Input.switch().recorded(AsGiven);
        Field "field" field: Vec<(String, String)>,
            "A field and the column that holds it, or none to ignore it",
            Group::Input.takes("NAME=COLUMN").like("sigma_nm=Error").recorded(AsGiven);
        DateOrder "date-order" date_order: Option<DateOrder>,
            "How to read a date such as 01/02/2024: dmy, mdy or ymd",
            Group::Input.takes("ORDER").recorded(AsGiven);
        Column "column" column: Vec<String>,
            "Keep this column too, for `weight` and `only` to pick ships by",
            Group::Input.takes("NAME").like("flag").only(&[Command::Tracks]);
        Sigma "sigma" sigma: Option<Distance>,
            "The position error (standard deviation) of ships that give none",
            Group::Input.takes("DISTANCE").like("5km").default("200m for reports, 5km for forecasts").only(READING_SHIPS).recorded(AsGiven);

        MinSpeed "min-speed" min_speed: Option<Speed>,
            "Leave out ships slower than this",
            Group::Ships.takes("SPEED").like("3kt").only(READING_SHIPS).recorded(AsGiven);
        Area "area" area: Option<PathBuf>,
            "Keep only the ships inside these polygons",
            Group::Ships.takes("FILE").only(READING_REPORTS).recorded(WithDigest)
                .help_in(&[(Command::Tracks, "Keep only the reports inside these polygons")]);
        Offshore "offshore" offshore: Option<Cutoff<Distance>>,
            "Count ships only this far from the shore; off counts harbours too",
            Group::Ships.takes("DISTANCE").default("2nm for reports, off for forecasts").only(READING_SHIPS).recorded(WithDefault);
        Land "land" land: Option<PathBuf>,
            "Polygons of land, in place of the built-in shoreline",
            Group::Ships.takes("FILE").only(PLACING).recorded(WithDigest);
        MaxAge "max-age" max_age: Option<Cutoff<Duration>>,
            "Set aside ships last heard this long before the newest report, or off",
            Group::Ships.takes("DURATION").default("3h for reports, 24h for those that a list or a cue picks, off for forecasts").only(READING_SHIPS).recorded(WithDefault);
        Move "move" movement: Option<Movement>,
            "likely lets ships turn, stop and make port; all holds each to its course; steady does so except for slow, moored, fishing and port craft",
            Group::Ships.takes("HOW").default("auto, which is likely for reports and steady for forecasts").recorded(WithDefault);
        DrError "dr-error" dr_error: Option<f64>,
            "How much a dead-reckoned ship's error grows, as a share of its run; alone, it sets `move` to steady",
            Group::Ships.takes("SHARE").default("15%").recorded(WithDefault);
        Inspect "inspect" inspect: Vec<(String, Duration)>,
            "The time spent on each ship sighted, or on those picked as for `weight`",
            Group::Ships.takes("[WHICH=]DURATION").like("fishing=4min").recorded(AsGiven);
        Weight "weight" weight: Vec<(String, Number)>,
            "Multiply the weight of some ships, picked by a type, cue:silent, flag:ES, length>50, COLUMN:VALUE, a file of polygons or ids, or several joined by +",
            // What `ships` writes would be weighed again by the same settings file.
            Group::Ships.takes("WHICH=NUMBER").like("fishing=5").only(READING_SHIPS).typed_only_in(&[Command::Ships]).recorded(AsGiven);
        Only "only" only: Vec<Which>,
            "Set aside all but these ships, which are picked as for `weight`",
            Group::Ships.takes("WHICH").like("fishing").only(READING_SHIPS).typed_only_in(&[Command::Ships]).recorded(AsGiven);
        Seen "seen" seen: Vec<PathBuf>,
            "The ids or MMSIs of ships that are already dealt with",
            Group::Ships.takes("FILE").only(LOOKING_AHEAD).recorded(AsGiven);
        Density "density" density: Option<PathBuf>,
            "Ships that are not listed: a GeoTIFF, or a table of cells such as fishing effort",
            Group::Ships.takes("FILE").only(LOOKING_AHEAD).recorded(AsGiven);
        DensityTotal "density-total" density_total: Option<Number>,
            "Scale the `density` to this many ships in all",
            Group::Ships.takes("NUMBER").like("40").default("its values are ships").only(LOOKING_AHEAD).recorded(AsGiven);
        History "history" history: Vec<PathBuf>,
            "Earlier days' tracks, or a folder of them, for the ships that nobody has heard",
            Group::Ships.takes("FILE").only(READING_SHIPS).recorded(AsGiven).basic();
        Fitted "fitted" fitted: Option<String>,
            "The days of `history` that a given route was planned on, and the share to take off its figure on them; planning measures it",
            Group::Ships.takes("FIRST/LAST:SHARE").like("2026-05-18/2026-05-31:12%").default("what the route's file records")
                .per_flight().recorded(AsApplied).changes_no_figure();
        Flown "flown" flown: Vec<PathBuf>,
            "A GPS track or a route that is already searched",
            Group::Ships.takes("ROUTE").only(LOOKING_AHEAD).recorded(AsGiven)
                .help_in(&[(Command::Programme, "A GPS track or a route of the days just past, which counts for less as it ages")]);

        SilentTime "silent-time" silent_time: Option<Duration>,
            "A ship is silent once it is unheard for this long, where others are heard",
            Group::Cues.takes("DURATION").default("3h").recorded(AsGiven);
        GapTime "gap-time" gap_time: Option<Duration>,
            "A gap is a silence of this long that has ended",
            Group::Cues.takes("DURATION").default("6h").recorded(AsGiven);
        MeetingDistance "meeting-distance" meeting_distance: Option<Distance>,
            "Ships that meet are this close",
            Group::Cues.takes("DISTANCE").default("500m").recorded(AsGiven);
        MeetingTime "meeting-time" meeting_time: Option<Duration>,
            "Ships that meet stay together for this long",
            Group::Cues.takes("DURATION").default("2h").recorded(AsGiven);
        MeetingOffshore "meeting-offshore" meeting_offshore: Option<Distance>,
            "Ships that meet are this far from the shore",
            Group::Cues.takes("DISTANCE").default("10km").recorded(AsGiven);
        LoiteringTime "loitering-time" loitering_time: Option<Duration>,
            "A ship that loiters drifts for this long",
            Group::Cues.takes("DURATION").default("2h").recorded(AsGiven);
        LoiteringOffshore "loitering-offshore" loitering_offshore: Option<Distance>,
            "A ship that loiters is this far from the shore",
            Group::Cues.takes("DISTANCE").default("20nm").recorded(AsGiven);
        DriftSpeed "drift-speed" drift_speed: Option<Speed>,
            "Ships that meet or loiter are slower than this",
            Group::Cues.takes("SPEED").default("2kt").recorded(AsGiven);
        FishingMinSpeed "fishing-min-speed" fishing_min_speed: Option<Speed>,
            "A fishing boat at work makes at least this",
            Group::Cues.takes("SPEED").default("2kt").recorded(AsGiven);
        FishingMaxSpeed "fishing-max-speed" fishing_max_speed: Option<Speed>,
            "A fishing boat at work makes at most this",
            Group::Cues.takes("SPEED").default("5kt").recorded(AsGiven);
        FishingTime "fishing-time" fishing_time: Option<Duration>,
            "A boat is fishing if it has worked for this much of the last `fishing-age`",
            Group::Cues.takes("DURATION").default("1h").recorded(AsGiven);
        FishingAge "fishing-age" fishing_age: Option<Duration>,
            "How far back from the newest report a boat's work counts",
            Group::Cues.takes("DURATION").default("6h").recorded(AsGiven);
        JumpSpeed "jump-speed" jump_speed: Option<Speed>,
            "Reports jump if it would take this speed to sail between them, less 10 km",
            Group::Cues.takes("SPEED").default("100kt").recorded(AsGiven);
        CueAge "cue-age" cue_age: Option<Duration>,
            "What ended longer than this before the newest report is no cue",
            Group::Cues.takes("DURATION").default("7d").recorded(AsGiven);

        Sensor "sensor" sensor: Option<SensorKind>,
            "inverse-cube for eyes and cameras; definite for a radar that misses nothing in range",
            Group::Sensor.takes("KIND").default("inverse-cube").per_flight().recorded(WithDefault);
        SensorRange "sensor-range" sensor_range: Option<Distance>,
            "Beyond this, nothing is sighted",
            Group::Sensor.takes("DISTANCE").default("30km").per_flight().recorded(WithDefault).basic();
        SweepWidth "sweep-width" sweep_width: Option<Distance>,
            "The sensor's sweep width",
            Group::Sensor.takes("DISTANCE").default("0.89 times its range").per_flight().recorded(WithDefault);
        Visibility "visibility" visibility: Option<Distance>,
            "Set range and sweep width for a visual search in this visibility",
            Group::Sensor.takes("DISTANCE").like("10nm").per_flight().recorded(AsApplied).basic()
                .instead_of(&[Setting::Sensor, Setting::SensorRange, Setting::SweepWidth]);
        Target "target" target: Option<Target>,
            "What the visual search looks for",
            Group::Sensor.takes("SIZE").default("ship").per_flight().recorded(WithDefault).waits_for(Setting::Visibility)
                .instead_of(&[Setting::Sensor, Setting::SensorRange, Setting::SweepWidth]);
        SweepFactor "sweep-factor" sweep_factor: Option<Number>,
            "For wind over 15 kt or a tired crew, multiply the sweep width by this",
            Group::Sensor.takes("NUMBER").like("0.9").default("1").per_flight().recorded(AsApplied);
        Identify "identify" identify: Option<Distance>,
            "The sensor only detects: turn for each contact, and count it from this near",
            Group::Sensor.takes("DISTANCE").like("2nm").per_flight().recorded(AsApplied).basic()
                .help_in(&[(Command::Programme, "Refused here, since a flight that turns for its contacts leaves the route that watches the waters")]);

        Base "base" base: Option<Position>,
            "Where the route starts and ends: an ICAO code, or a position with the latitude first",
            Group::Flight.takes("POSITION").like("35.45,139.45").per_flight().recorded(ToApplyAgain).basic();
        BaseName "base-name" base_name: Option<String>,
            "The base's waypoint name",
            Group::Flight.takes("NAME").default("its code, or BASE").per_flight().recorded(AsApplied).goes_with(Setting::Base).changes_no_figure();
        LandAt "land-at" land_at: Option<Position>,
            "End the route here instead of at the base",
            Group::Flight.takes("POSITION").per_flight().recorded(ToApplyAgain);
        LandName "land-name" land_name: Option<String>,
            "That landing's waypoint name",
            Group::Flight.takes("NAME").default("its code, or LAND").per_flight().recorded(AsApplied).goes_with(Setting::LandAt).changes_no_figure();
        From "from" from: Option<Position>,
            "Start here, as in mid-flight, with the fuel that is left, and land at the base",
            Group::Flight.takes("POSITION").per_flight().recorded(ToApplyAgain);
        Depart "depart" depart: Option<Timestamp>,
            "With `speed`, set the ships moving from this time of departure",
            Group::Flight.takes("TIME").like("2022-01-03T15:00Z").only(PLACING).per_flight().recorded(ToApplyAgain).basic()
                .help_in(&[(Command::Ships, "Keep each ship's latest report up to this time"), (Command::Programme, "With `speed`, the time of the first day's departure")]);
        Altitude "altitude" altitude: Option<Distance>,
            "The height of the search, above the sea or a drone's home",
            Group::Flight.takes("HEIGHT").like("1500ft").per_flight().recorded(ToApplyAgain).changes_no_figure().basic();
        BaseElevation "base-elevation" base_elevation: Option<Distance>,
            "The height of a drone's home above the sea",
            Group::Flight.takes("HEIGHT").like("120ft").default("an airfield's own").per_flight().recorded(ToApplyAgain)
                .goes_with(Setting::Base);
        Alternate "alternate" alternate: Option<Position>,
            "Keep the fuel to fly on from the landing to here",
            Group::Flight.takes("POSITION").per_flight().recorded(ToApplyAgain);
        Wind "wind" wind: Option<WindSource>,
            "A GRIB file, or a steady wind from a true direction",
            Group::Flight.takes("WIND").like("270/25kt").default("none").per_flight().recorded(ToApplyAgain);

        Range "range" range: Option<Distance>,
            "The longest route allowed, reserves already taken off",
            Group::Aircraft.takes("DISTANCE").like("600nm").per_flight().recorded(ToApplyAgain).basic()
                .instead_of(&[Setting::Endurance, Setting::Reserve, Setting::Fuel, Setting::Contingency, Setting::Alternate]);
        Endurance "endurance" endurance: Option<Duration>,
            "With `speed`, the longest flight allowed",
            Group::Aircraft.takes("DURATION").like("5h").per_flight().recorded(ToApplyAgain).basic();
        Fuel "fuel" fuel: Option<FuelQuantity>,
            "With `burn` and `speed`, the usable fuel on board, in lb, kg, l or gal",
            Group::Aircraft.takes("QUANTITY").like("2200lb").per_flight().recorded(ToApplyAgain)
                .instead_of(&[Setting::Endurance]);
        Burn "burn" burn: Option<Burn>,
            "What the search takes of `fuel`, as do its turns, inspections and `reserve`",
            Group::Aircraft.takes("QUANTITY/h").like("480lb/h").per_flight().recorded(ToApplyAgain)
                .waits_for(Setting::Fuel);
        FixedFuel "fixed-fuel" fixed_fuel: Option<FuelQuantity>,
            "What taxi and climb take of `fuel`",
            Group::Aircraft.takes("QUANTITY").like("150lb").per_flight().recorded(ToApplyAgain)
                .waits_for(Setting::Fuel);
        Contingency "contingency" contingency: Option<f64>,
            "Keep this share of the trip's fuel or time for the unforeseen",
            Group::Aircraft.takes("SHARE").like("5%").per_flight().recorded(ToApplyAgain);
        Reserve "reserve" reserve: Option<Duration>,
            "What must be left of `endurance` or `fuel` on landing",
            Group::Aircraft.takes("DURATION").like("45min").per_flight().recorded(ToApplyAgain).basic();
        Speed "speed" speed: Option<Speed>,
            "The aircraft's true airspeed",
            Group::Aircraft.takes("SPEED").like("150kt").per_flight().recorded(ToApplyAgain).basic();
        TransitSpeed "transit-speed" transit_speed: Option<Speed>,
            "The true airspeed out to the search and home, when nothing is sighted",
            Group::Aircraft.takes("SPEED").like("260kt").per_flight().recorded(ToApplyAgain);
        TransitBurn "transit-burn" transit_burn: Option<Burn>,
            "What those legs take of `fuel`",
            Group::Aircraft.takes("QUANTITY/h").like("640lb/h").per_flight().recorded(ToApplyAgain)
                .waits_for(Setting::Fuel);
        TransitAltitude "transit-altitude" transit_altitude: Option<Distance>,
            "The height of those legs",
            Group::Aircraft.takes("HEIGHT").like("8000ft").per_flight().recorded(ToApplyAgain);
        Bank "bank" bank: Option<Number>,
            "The angle of bank in turns",
            Group::Aircraft.takes("DEGREES").like("25").default("turns on the spot").per_flight().recorded(ToApplyAgain);

        Waypoints "waypoints" waypoints: Option<usize>,
            "The most waypoints, with the base and any other landing",
            Group::Route.takes("COUNT").default("20 when planning").per_flight().recorded(ToApplyAgain).basic();
        MinLeg "min-leg" min_leg: Option<Distance>,
            "The shortest leg allowed",
            Group::Route.takes("DISTANCE").default("a quarter of the sweep width, for auto").per_flight().recorded(ToApplyAgain);
        Via "via" via: Vec<Position>,
            "A point that the route must pass, in the order given",
            Group::Route.takes("POSITION").per_flight().recorded(ToApplyAgain);
        Within "within" within: Option<PathBuf>,
            "Polygons that the route never leaves",
            Group::Route.takes("FILE").per_flight().recorded(WithDigest);
        Avoid "avoid" avoid: Vec<PathBuf>,
            "Polygons or OpenAir airspace that no leg may enter",
            Group::Route.takes("FILE").per_flight().adds().recorded(WithDigest).basic();
        Clearance "clearance" clearance: Option<Distance>,
            "The distance to keep from the zones of `avoid`; repeat it as FILE=DISTANCE for one file's own",
            Group::Route.takes("DISTANCE").like("2nm").default("0km").per_flight().recorded(ToApplyAgain);
        FileClearance "file-clearance" file_clearance: Vec<(PathBuf, Distance)>,
            "The distance to keep from one file of `avoid`, or from the word borders, as `clearance` also takes it",
            Group::Route.takes("FILE=DISTANCE").like("ranges.geojson=5nm").per_flight().adds().recorded(ToApplyAgain);
        OverWater "over-water" over_water: bool,
            "Stay off land, except near the airfields",
            Group::Route.switch().per_flight().recorded(ToApplyAgain).basic();
        Permitted "permitted" permitted: Vec<String>,
            "Keep out of the land and territorial sea of all countries but these",
            Group::Route.takes("COUNTRIES").like("US,BS").per_flight().recorded(ToApplyAgain);
        Borders "borders" borders: Option<PathBuf>,
            "Polygons of countries, in place of the built-in ones, which are advisory",
            Group::Route.takes("FILE").recorded(WithDigest);
        Radius "radius" radius: Option<Distance>,
            "Stay this near the base, as for a radio link",
            Group::Route.takes("DISTANCE").like("40km").per_flight().recorded(ToApplyAgain);
        Terrain "terrain" terrain: Vec<PathBuf>,
            "Heights of the ground, for safe altitudes and to keep `altitude` clear: GeoTIFF, SRTM or DTED, or a folder",
            Group::Route.takes("FILE").adds().recorded(AsApplied);
        TerrainClearance "terrain-clearance" terrain_clearance: Option<Distance>,
            "How far below the aircraft the `terrain` must be",
            Group::Route.takes("HEIGHT").default("500ft").per_flight().recorded(ToApplyAgain);
        Ceiling "ceiling" ceiling: Option<Distance>,
            "Stay below this, and pass over zones that begin at or above it",
            Group::Route.takes("HEIGHT").per_flight().recorded(ToApplyAgain);
        InspectTimes "inspect-times" inspect_times: Option<String>,
            "The seconds that an exported route allows for inspections on each leg; planning and scoring work them out",
            Group::Route.takes("SECONDS,...").like("0,240,90").default("what the route's file records")
                .per_flight().recorded(AsApplied).changes_no_figure();
        Digest "digest" digest: Vec<(String, String)>,
            "Warn unless a file of zones has this digest, which route files record",
            Group::Route.takes("DIGEST=NAME").per_flight().recorded(AsApplied).changes_no_figure();

        Aircraft "aircraft" aircraft: Option<usize>,
            "Plan this many like flights together",
            Group::Several.takes("COUNT").default("1, or one for each [[flight]] of `config`").recorded(AsApplied);
        Flight "flight" flight: Vec<FlightSetting>,
            "One flight's own setting",
            Group::Several.takes("N:KEY=VALUE").like("2:depart=2026-06-01T14:00Z").adds().recorded(AsApplied);
        OnlyFlight "only-flight" only_flight: Option<usize>,
            "Take only this one of several flights",
            Group::Several.takes("NUMBER");

        Method "method" method: Option<Method>,
            "auto, or one of Komiya and Mori's methods",
            Group::Search.takes("METHOD").default("auto").only(&[Command::Plan, Command::Hindcast]).recorded(AsApplied);
        Initial "initial" initial: Option<PathBuf>,
            "A route to start from",
            Group::Search.takes("ROUTE").recorded(AsApplied);
        Origin "origin" origin: Option<Position>,
            "Where the angular method takes bearings from",
            Group::Search.takes("POSITION").default("the ships' centroid").recorded(AsApplied);
        Rounds "rounds" rounds: Option<u16>,
            "The most rounds of newton, centroid and global-newton",
            Group::Search.takes("COUNT").default("8").recorded(AsApplied);
        Seed "seed" seed: Option<u64>,
            "Seeds the search; the same seed gives the same route",
            Group::Search.takes("NUMBER").default("0, or at random for a programme").recorded(AsApplied);
        Effort "effort" effort: Option<Effort>,
            "How much work the search does",
            Group::Search.takes("EFFORT").default("normal").recorded(AsApplied).instead_of(&[Setting::TimeLimit]);
        TimeLimit "time-limit" time_limit: Option<Duration>,
            "Search by the clock, so that the route may differ from run to run, for this long",
            Group::Search.takes("DURATION").like("30s").recorded(AsApplied);
        Threads "threads" threads: Option<u16>,
            "The size of the command's pool of threads; it never changes the route",
            Group::Search.takes("COUNT").default("one for each core").only(SIGHTING);
        Progress "progress" progress: bool,
            "For programs: print lines such as 'progress 40' on standard error, and stop with the best route so far at a line 'stop' on standard input",
            Group::Search.switch();

        Output "output" output: Vec<PathBuf>,
            "Write the route to a file in the format of its extension, to DIR/ in every format, or to - for standard output",
            Group::Output.takes("FILE").short('o').written().basic()
                .only(&[Command::Plan, Command::Score, Command::Tradeoff, Command::Hindcast, Command::Programme, Command::Export, Command::Ships, Command::Tracks])
                .help_in(&[
                    (Command::Tradeoff, "Draw the curves in an .svg file; - is standard output"),
                    (Command::Hindcast, "Write the hindcast's page to an .html file, or the first departure's routes in any other format or to DIR/"),
                    (Command::Programme, "Write the programme's page to an .html file, each day's route in any other format, or all of it to DIR/"),
                    (Command::Tracks, "Write the tracks to a .csv.gz, .csv or .gpkg file; - is standard output"),
                    (Command::Ships, "Write the ships as GeoJSON; - is standard output"),
                ]);
        Format "format" format: Option<Format>,
            "The format for standard output, or for a file whose name does not settle it",
            Group::Output.takes("FORMAT").default("geojson");
        Chart "chart" chart: Option<PathBuf>,
            "A raster chart to draw under the maps: MBTiles, or a GeoTIFF",
            Group::Output.takes("FILE");
        Autopilot "autopilot" autopilot: Option<Autopilot>,
            "Plan for a drone that this flies, and write its missions for it",
            Group::Output.takes("AUTOPILOT").default("generic").only(FLYING).per_flight().recorded(ToApplyAgain);
        Runway "runway" runway: Option<Number>,
            "The true heading on which a fixed wing's `complete-mission` takes off from the base and lands there",
            Group::Output.takes("DEGREES").like("270").per_flight().recorded(ToApplyAgain).goes_with(Setting::Base);
        CompleteMission "complete-mission" complete_mission: bool,
            "Give a drone's mission its take-off, speeds, return and geofence",
            Group::Output.switch().per_flight().recorded(ToApplyAgain);
        Name "name" name: Option<String>,
            "The route's name",
            Group::Output.takes("NAME").default("Patrol").per_flight().recorded(AsApplied);
        Prefix "prefix" prefix: Option<String>,
            "What waypoint names begin with; devices keep earlier flights' points",
            Group::Output.takes("LETTERS").default("WP, or DV with `from`").per_flight().recorded(AsApplied);
        Units "units" units: Option<Units>,
            "The unit of the distances shown",
            Group::Output.takes("UNITS").default("nm").only(FLYING).recorded(ToApplyAgain);
        Json "json" json: bool,
            "Print one JSON object instead of the summary, and for a failure too",
            Group::Output.switch().only(EVERY).basic();
        Quiet "quiet" quiet: bool,
            "Print only warnings and errors",
            Group::Output.switch().short('q').only(EVERY);
    } };
}

pub(super) use each_setting;
