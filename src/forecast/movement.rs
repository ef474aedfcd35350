//! How ships move once a departure time is given.

use super::Ship;
use crate::choice::choices;

/// Slower ships are mostly drifting or working, and do not hold a course.
pub(crate) const STEADY_KNOTS: f64 = 3.0;

choices! {
    /// How ships move once a departure time is given.
    ///
    /// ```
    /// # let to_scilly = seasweep::Route::through(["EGHQ".parse()?, "EGHE".parse()?]);
    /// # let mut sortie = seasweep::Sortie::default();
    /// # sortie.speed = Some("120kt".parse()?);
    /// # sortie.depart = Some(seasweep::input::parse_time("2026-06-01T08:00Z")?);
    /// let mut ship = seasweep::Ship::new("50.3,-6.0".parse()?, "1km".parse()?);
    /// (ship.sog_knots, ship.cog_deg) = (Some(20.0), Some(0.0));
    /// sortie.movement = seasweep::Movement::None;
    /// assert!(seasweep::score(&[ship], &to_scilly, &sortie)?.contacts[0].track.is_none());
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    Movement {
        /// Those making 3 knots or more hold their course and speed, unless moored, anchored, or
        /// of AIS type 30-37 or 50-69 (fishing, towing, pleasure, port craft, passenger).
        Steady = "steady",
        /// Every ship with a speed and a course holds them.
        All = "all",
        /// None moves.
        None = "none",
        /// Each has a few weighted futures, from its own track, its type, the lanes that other
        /// ships took, and the shore.
        Likely = "likely",
        /// `Likely` for reports, and `Steady` for forecasts.
        #[default]
        Auto = "auto",
    }
}

impl Movement {
    /// What it means for this ship: never `Auto`.
    pub(crate) const fn of(self, ship: &Ship) -> Self {
        match self {
            Self::Auto if ship.is_report => Self::Likely,
            Self::Auto => Self::Steady,
            other => other,
        }
    }

    /// The course and knots by which this ship is dead reckoned, if it is.
    pub(super) fn reckoning(self, ship: &Ship) -> Option<(f64, f64)> {
        let (course, knots) = ship.cog_deg.zip(ship.sog_knots)?;
        let wanders = matches!(ship.ais_type, Some(30..=37 | 50..=69));
        match self.of(ship) {
            Self::Steady => knots >= STEADY_KNOTS && !ship.moored && !wanders,
            Self::All => knots > 0.0,
            _ => false,
        }
        .then_some((course, knots))
    }
}
