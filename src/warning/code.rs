//! The stable names of warnings.

use crate::choice::choices;

choices! {
    /// The kind of a [`Warning`](crate::Warning). Its word and the names of its figures, given
    /// here in brackets, never change. Legs count from 1. Those about input also have `file`,
    /// and those about one of several flights have `flight`, from 1, or `day`, a date.
    ///
    /// ```
    /// assert_eq!(seasweep::WarningCode::OverRange.word(), "over-range");
    /// ```
    WarningCode {
        /// A sentence that a program added to a list of warnings itself.
        #[default]
        Other = "other",

        /// The route starts elsewhere than the base (`distance_km`).
        AwayFromBase = "away-from-base",
        /// The route ends elsewhere than the landing (`distance_km`).
        AwayFromLanding = "away-from-landing",
        /// The route is too long (`length_km`, `range_km`).
        OverRange = "over-range",
        /// The flight takes too long (`duration_s`, `endurance_s`).
        OverEndurance = "over-endurance",
        /// The route has too many waypoints (`waypoints`, `max_waypoints`).
        TooManyWaypoints = "too-many-waypoints",
        /// A leg is too short (`leg`, `length_km`, `min_leg_km`).
        ShortLeg = "short-leg",
        /// Two legs cross (`leg`, `other_leg`, and the route's `crossings`).
        LegsCross = "legs-cross",
        /// A leg enters a zone (`leg`, `zone`, `inside_km`).
        EntersZone = "enters-zone",
        /// A leg comes too near a zone (`leg`, `zone`, `gap_km`, `clearance_km`).
        InsideClearance = "inside-clearance",
        /// A leg leaves the area that the route must keep within (`leg`, `outside_km`).
        LeavesArea = "leaves-area",
        /// A leg is too short for the turns at its ends (`leg`, `length_km`, `needed_km`).
        NoRoomToTurn = "no-room-to-turn",
        /// The route does not pass a point in its order (`lat`, `lon`).
        MissesVia = "misses-via",

        /// The flight needs more fuel than it has (`fuel_kg`, `needed_kg`; `_l` for a volume).
        OverFuel = "over-fuel",
        /// A leg goes too far from the base (`leg`, `distance_km`, `radius_km`).
        BeyondRadius = "beyond-radius",
        /// A leg passes ground that is too high, or of unknown height (`leg`, `ground_ft`,
        /// `altitude_ft`, `lat`, `lon`).
        BelowTerrain = "below-terrain",
        /// With its home's elevation, a drone is not below the ceiling (`altitude_ft`, `ceiling_ft`).
        AboveCeiling = "above-ceiling",
        /// A drone flies no higher than its landing (`altitude_ft`, `ground_ft`).
        BelowLanding = "below-landing",
        /// Land is crossed (`over_land_km`): by the `leg` that breaks a limit, or else by a list of
        /// `legs` at an altitude that nothing has checked.
        OverLand = "over-land",
        /// Another `country` is entered (`inside_km`): by the `leg` that breaks a limit, or else by a
        /// list of `legs`.
        ForeignTerritory = "foreign-territory",
        /// A flight that identifies has nowhere room to leave its route and come back.
        NoRoomToDivert = "no-room-to-divert",
        /// Ships are inspected from afar, with nothing allowed for flying to them (`ships`,
        /// `mean_distance_km`).
        InspectedFromAfar = "inspected-from-afar",
        /// The sensor's range was cut to the horizon (`range_km`, `horizon_km`).
        BeyondHorizon = "beyond-horizon",
        /// A list of `legs` has no safe altitude, since land near them has no height (`lat`, `lon`).
        TerrainMissing = "terrain-missing",
        /// The terrain's land and sea do not lie where the shore's do (`lat`, `lon`).
        TerrainMisplaced = "terrain-misplaced",
        /// Near an airfield, a list of `legs` crosses ground above its altitude (`ground_ft`, `lat`, `lon`).
        HillNearAirfield = "hill-near-airfield",
        /// The fuel of a settings file or a route was not applied, since another limit was given.
        FuelSetAside = "fuel-set-aside",
        /// A drone's heights were checked as if its home were at the level of the sea.
        ElevationUnknown = "elevation-unknown",
        /// The transit has its own speed or altitude, but burns as the search does.
        TransitBurnAssumed = "transit-burn-assumed",
        /// Ships under way were taken as still, for want of a departure time (`ships`).
        SpeedsIgnored = "speeds-ignored",
        /// Ships under way were taken as still, for want of a course (`ships`).
        NoCourse = "no-course",
        /// Reports are from long before the departure (`ships`, `hours`).
        OldReports = "old-reports",
        /// Reports are from long after the departure (`ships`, `hours`).
        LateReports = "late-reports",
        /// Part of the figure comes from ships on land or in harbour (`ships`, `expected_ships`).
        ShipsOnLand = "ships-on-land",
        /// Most ships were set aside as long unheard (`ships`).
        MostlyUnheard = "mostly-unheard",
        /// Most of the traffic sails nearer the shore than counts by default (its `share`).
        MostlyInshore = "mostly-inshore",
        /// A history has too few `days` for its figure to be sure.
        HistoryShort = "history-short",
        /// Some `days` of a history have no recording at the flight's hours.
        HistoryDaysMissing = "history-days-missing",
        /// No day of a history has recorded more than a `share` of the flight's hours.
        HistoryHoursMissing = "history-hours-missing",
        /// A history runs past the departure, and that part was not used.
        HistoryAfterDeparture = "history-after-departure",
        /// A history ends many `days` before the departure.
        HistoryOld = "history-old",
        /// A large `share` of a history's reports lie too far apart for their tracks to be followed.
        HistorySparse = "history-sparse",
        /// A history adds no ship.
        HistoryUnused = "history-unused",
        /// Today's reports hold a small `share` of the ships that a history usually does.
        FewReports = "few-reports",
        /// A `share` of the waters to watch is out of reach.
        WatchOutOfReach = "watch-out-of-reach",
        /// A programme keeps a smaller `share` of the standard route's ships than was asked.
        KeepMissed = "keep-missed",
        /// On some `days` of a programme, an earlier day's route is flown again.
        RoutesRepeat = "routes-repeat",
        /// The given land is far from every ship.
        LandFarOff = "land-far-off",
        /// Most of a hindcast's figure lies on ships whose recording breaks off (`ships`).
        MostlyBrokenOff = "mostly-broken-off",
        /// A visual search is flown above the heights of its table (`altitude_ft`).
        AboveSweepTable = "above-sweep-table",
        /// The wind file has no level near the altitude (`file`, `level_ft`).
        WindLevelFar = "wind-level-far",
        /// The wind file has one time only, or ends before the fuel does, and its wind is held (`file`).
        WindHeld = "wind-held",
        /// The wind file's table of parameters is not known, and was taken as the standard's (`file`).
        WindAssumed = "wind-assumed",
        /// The departure is outside the World Magnetic Model's years (`year`).
        MagneticModelExpired = "magnetic-model-expired",
        /// Part of a search by sight is flown after dark (its `share`).
        AfterDark = "after-dark",
        /// A paper method's route was changed to keep the limits (`method`).
        RouteRepaired = "route-repaired",
        /// The method starts from no route (`method`).
        InitialUnused = "initial-unused",
        /// The initial route breaks limits (`violations`, a list of warnings).
        InitialBreaksLimits = "initial-breaks-limits",
        /// The search was stopped early.
        SearchStopped = "search-stopped",
        /// A comparison lacks a method (`method`).
        MethodLeftOut = "method-left-out",
        /// A repeated hindcast lacks a flight that could not be planned (`depart`).
        FlightLeftOut = "flight-left-out",
        /// A recorded track has `gaps`, in which nothing counts as searched.
        TrackHasGaps = "track-has-gaps",
        /// A debrief's reports do not run through its whole flight.
        FlightNotCovered = "flight-not-covered",
        /// So many `sightings` are at times or places that the aircraft was not.
        SightingsOutside = "sightings-outside",
        /// No part of the route lies on the chart.
        ChartMissesFlight = "chart-misses-flight",
        /// A rule picks none of the ships (`rule`).
        RuleMatchesNothing = "rule-matches-nothing",
        /// The reports are too short or too sparse to show the `cue` that a `rule` asks for.
        CueNotShown = "cue-not-shown",
        /// Ships that a list or a cue picks are set aside (`ships`, and a list of `names`).
        PickedSetAside = "picked-set-aside",
        /// Two aircraft come within 5 NM of each other (`gap_km`, `lat`, `lon`, and any `other_flight`).
        AircraftClose = "aircraft-close",
        /// A flight adds next to nothing to the others (`flight`).
        FlightIdle = "flight-idle",
        /// Waypoints were named anew, since another flight has their names (`flight`).
        WaypointsRenamed = "waypoints-renamed",
        /// Track counts as searched that may not have been flown, or not that day (`file`).
        FlownDoubtful = "flown-doubtful",
        /// A table's rows do not tell the size of its cells (`file`).
        CellSizeGuessed = "cell-size-guessed",
        /// A density's values are not counts of ships, and were not scaled (`file`, `ships`).
        DensityUnscaled = "density-unscaled",
        /// There is a clearance, but no zone (`clearance_km`).
        ClearanceWithoutZones = "clearance-without-zones",
        /// A route's file records settings that were not applied (`settings`, a list).
        SettingsNotApplied = "settings-not-applied",
        /// A route was planned with zones that were not given again (`file`).
        ZonesNotChecked = "zones-not-checked",
        /// A file of the recorded name holds other zones than the route was planned with (`file`).
        ZonesDiffer = "zones-differ",
        /// A route's file records no digest of its zones, so only the name was matched (`file`).
        ZonesUnverified = "zones-unverified",

        /// A format's rounding breaks a limit (`format`, the `limit`'s code, and its figures).
        BrokenByRounding = "broken-by-rounding",
        /// The route has more points than a device holds (`format`, `points`, `max_points`).
        DeviceFull = "device-full",
        /// A file in the output folder is from an earlier run (`file`).
        StaleFile = "stale-file",

        /// The coordinate system that was given was not needed.
        CrsNotApplied = "crs-not-applied",
        /// The coordinate system that the file states was wrong, and the given one was used.
        CrsReplaced = "crs-replaced",
        /// No shift to WGS 84 is known (`crs`).
        DatumNotShifted = "datum-not-shifted",
        /// A position is far outside its system's area (`crs`, `lat`, `lon`).
        OutsideCrsArea = "outside-crs-area",
        /// X was taken as the easting, in a system whose users call the northing X.
        AxisOrder = "axis-order",
        /// The text encoding was guessed (`encoding`).
        EncodingGuessed = "encoding-guessed",
        /// Some text is not valid in its encoding (`encoding`).
        InvalidText = "invalid-text",
        /// A shapefile has no table of attributes.
        NoAttributes = "no-attributes",
        /// A row has fewer cells than the header (`row`).
        ShortRow = "short-row",
        /// A feature was left out for not being a point (`place`).
        NotAPoint = "not-a-point",
        /// Reports could not be read (`rows`).
        UnreadableRows = "unreadable-rows",
        /// Most reports are later than the departure, and were not used (`rows`).
        ReportsAfterDeparture = "reports-after-departure",
        /// Ships of unknown speed passed a minimum speed (`ships`).
        SpeedUnknown = "speed-unknown",
        /// A value, or a lone 0,0, was taken as no value (`column` or `place`).
        ValueIgnored = "value-ignored",
        /// A speed with no unit was taken as knots (`column`).
        UnitAssumed = "unit-assumed",
        /// Times have no time of day.
        DatesOnly = "dates-only",
        /// Times were taken as a spreadsheet's day numbers.
        SpreadsheetDates = "spreadsheet-dates",
        /// Negative courses were read as in NOAA's files.
        NegativeCourses = "negative-courses",
        /// Positions came from the geometry, not from the columns that were named.
        PositionColumnsUnused = "position-columns-unused",
        /// A column looks like a field, but was not read (`column`, `field`).
        ColumnNotUnderstood = "column-not-understood",
        /// Ships have a wider position error than can be planned for (`ships`, `sigma_km`, `place`).
        SigmaTooWide = "sigma-too-wide",
        /// A column was taken for times or ids by its values, with some doubt (`column`).
        ColumnGuessed = "column-guessed",
        /// Rows that were counted as ships may be reports of fewer (any `column` that says so).
        RowsMayBeTracks = "rows-may-be-tracks",
        /// Ships have several rows, and no time was read (`rows`, or the id's `column`).
        NoTimes = "no-times",
        /// Values were found to be in another unit than the usual, and converted (`column`).
        UnitCorrected = "unit-corrected",
        /// Speeds do not agree with the ships' own movement (`column`).
        SpeedsDisagree = "speeds-disagree",
        /// Types or statuses were not understood (`column`, and a list of `words`).
        WordsNotUnderstood = "words-not-understood",
        /// Ships jump farther than they could sail, and which reports are wrong is unknown (`ships`).
        PositionsJump = "positions-jump",
        /// A server sent only a part of what was asked for.
        DownloadCutShort = "download-cut-short",
        /// A flight plan or a file of airspace ends as one does that is cut short.
        MayBeCutShort = "may-be-cut-short",
        /// Layers of a file of zones were not read.
        LayersNotRead = "layers-not-read",
        /// Points among zones were taken for labels (the first one's `place`).
        NotAPolygon = "not-a-polygon",
        /// An edge or a leg may be meant to run otherwise than it was taken to (`place`).
        EdgeInDoubt = "edge-in-doubt",
        /// Zones were passed over for lying above the ceiling (a list of `zones`).
        ZonesAboveCeiling = "zones-above-ceiling",
        /// Zones hold in spite of a ceiling, since their floors cannot be read (a list of `zones`).
        FloorsUnread = "floors-unread",
        /// A part of a flight plan that adds to the flight was left out.
        RoutePartLeftOut = "route-part-left-out",
        /// An open route was closed.
        RouteClosed = "route-closed",
        /// A route's line and waypoints disagree (which was `used`).
        RouteEdited = "route-edited",

        /// A mission will cut inside a list of `waypoints` that its plan flies over.
        FlyOverIgnored = "fly-over-ignored",
        /// A complete mission `lacks` its `landing`, its `speed`, or its `airframe`'s own commands.
        MissionIncomplete = "mission-incomplete",
        /// A mission's geofence leaves out a list of `zones`.
        GeofenceLacksZones = "geofence-lacks-zones",
        /// The route is so near its geofence that it may trip it (`gap_km`, `needed_km`).
        GeofenceTight = "geofence-tight",
        /// From a list of `legs`, a failsafe's way straight home breaks a limit.
        ReturnBreaksLimits = "return-breaks-limits",
    }
}

impl WarningCode {
    /// Whether it stands above all others but broken limits.
    pub(crate) const fn bears_on_safety(self) -> bool {
        matches!(
            self,
            Self::OverLand
                | Self::ForeignTerritory
                | Self::BeyondHorizon
                | Self::TerrainMissing
                | Self::TerrainMisplaced
                | Self::HillNearAirfield
                | Self::FuelSetAside
                | Self::AfterDark
                | Self::ElevationUnknown
                | Self::AboveCeiling
        )
    }
}
