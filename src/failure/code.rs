//! The stable names of failures.

use crate::choice::choices;

choices! {
    /// Which of the four sorts of [`Error`](crate::Error) a [`Failure`](crate::Failure) is.
    ///
    /// ```
    /// use seasweep::{FailureCode, FailureKind};
    ///
    /// assert_eq!(FailureCode::OutOfReach.kind(), FailureKind::Infeasible);
    /// ```
    FailureKind {
        /// A setting is out of range, or contradicts another.
        #[default]
        Usage = "usage",
        /// A file is missing, malformed or ambiguous.
        Input = "input",
        /// No route meets the limits, or no ship is in reach.
        Infeasible = "infeasible",
        /// A file could not be written.
        Output = "output",
    }
}

choices! {
    /// The cause of a [`Failure`](crate::Failure). Its word never changes, nor do the names of its
    /// figures, given here in brackets; it has those that apply. One about one of several flights
    /// also has `flight`, from 1.
    ///
    /// ```
    /// assert_eq!("out-of-reach".parse(), Ok(seasweep::FailureCode::OutOfReach));
    /// ```
    FailureCode {
        /// There is no such setting, or no such setting of one flight (`key`).
        UnknownSetting = "unknown-setting",
        /// A value is not of its setting's kind (`value`).
        InvalidValue = "invalid-value",
        /// A value is too small or too large (`least`, `most`, as they would be typed).
        OutOfRange = "out-of-range",
        /// A setting that is needed was not given.
        MissingSetting = "missing-setting",
        /// Two settings contradict each other.
        ConflictingSettings = "conflicting-settings",
        /// A setting that takes one value, or a file, was given twice.
        GivenTwice = "given-twice",
        /// A settings file is not TOML.
        BadSettingsFile = "bad-settings-file",
        /// There are too many flights or too few (`flights`, `routes`).
        FlightCount = "flight-count",
        /// The method cannot take this problem (`method`).
        UnsuitedMethod = "unsuited-method",
        /// What was asked for cannot be written there, or in that format.
        UnsuitedOutput = "unsuited-output",
        /// An output would take the place of an input.
        OverwritesInput = "overwrites-input",
        /// Any other wrong usage, such as an unknown flag.
        #[default]
        OtherUsage = "other-usage",
        /// A request to [`serve`](crate::serve) was stopped before it had an answer.
        Stopped = "stopped",

        /// There is no such file.
        MissingFile = "missing-file",
        /// The system will not read it.
        UnreadableFile = "unreadable-file",
        /// It is cut short, or breaks the rules of its format.
        DamagedFile = "damaged-file",
        /// It is of a format, or holds a kind of thing, that is not wanted here.
        WrongContent = "wrong-content",
        /// It is past a limit of size or depth.
        TooLarge = "too-large",
        /// It could be read in more than one way.
        AmbiguousInput = "ambiguous-input",
        /// A row, a feature or a ship has a value that cannot be used (`field`, `value`).
        BadValue = "bad-value",
        /// Its coordinates do not fit its coordinate system, or that is not known.
        CoordinateSystem = "coordinate-system",
        /// A column or a layer that is needed is not there.
        MissingPart = "missing-part",
        /// It holds none of what is wanted.
        NothingRead = "nothing-read",
        /// It does not make one route (`length_km`).
        BadRoute = "bad-route",
        /// The reports do not cover the flight (`first`, `last`).
        NotCovered = "not-covered",
        /// Any other fault of input.
        OtherInput = "other-input",

        /// Every ship is set aside, or is worth nothing (`ships`).
        NoShipCounts = "no-ship-counts",
        /// No ship can be reached (`shortest_km`, `flight_km`, and whether the remedy's latitude and
        /// longitude look `swapped`).
        OutOfReach = "out-of-reach",
        /// No route at all keeps the limits (`lat`, `lon`, `length_km`, `swapped`).
        LimitsConflict = "limits-conflict",
        /// The ships, or a route, lie too far apart for one flight (`lat`, `lon`, `distance_km`).
        TooFarApart = "too-far-apart",
        /// The wind is as fast as the aircraft (`lat`, `lon`, `wind_kt`).
        WindTooStrong = "wind-too-strong",
        /// The wind file has no wind at a place or a time of the flight (`lat`, `lon`).
        WindNotCovered = "wind-not-covered",
        /// The search found no route that sights a ship.
        NoRouteFound = "no-route-found",
        /// Any other reason that nothing can be flown.
        OtherInfeasible = "other-infeasible",

        /// A file or a folder cannot be written.
        CannotWrite = "cannot-write",
        /// A format's bytes cannot be made.
        CannotEncode = "cannot-encode",
        /// Any other fault of output.
        OtherOutput = "other-output",
    }
}

impl FailureCode {
    /// The sort of failure that it always is.
    pub const fn kind(self) -> FailureKind {
        match self {
            Self::UnknownSetting
            | Self::InvalidValue
            | Self::OutOfRange
            | Self::MissingSetting
            | Self::ConflictingSettings
            | Self::GivenTwice
            | Self::BadSettingsFile
            | Self::FlightCount
            | Self::UnsuitedMethod
            | Self::UnsuitedOutput
            | Self::OverwritesInput
            | Self::OtherUsage
            | Self::Stopped => FailureKind::Usage,
            Self::MissingFile
            | Self::UnreadableFile
            | Self::DamagedFile
            | Self::WrongContent
            | Self::TooLarge
            | Self::AmbiguousInput
            | Self::BadValue
            | Self::CoordinateSystem
            | Self::MissingPart
            | Self::NothingRead
            | Self::BadRoute
            | Self::NotCovered
            | Self::OtherInput => FailureKind::Input,
            Self::NoShipCounts
            | Self::OutOfReach
            | Self::LimitsConflict
            | Self::TooFarApart
            | Self::WindTooStrong
            | Self::WindNotCovered
            | Self::NoRouteFound
            | Self::OtherInfeasible => FailureKind::Infeasible,
            Self::CannotWrite | Self::CannotEncode | Self::OtherOutput => FailureKind::Output,
        }
    }
}
