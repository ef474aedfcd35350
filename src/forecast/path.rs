//! The ways that a ship may go.

use jiff::Timestamp;

use crate::Position;

/// One way that a ship may go. It sails straight from each point to the next, and stays at the
/// first before then and at the last afterwards.
///
/// ```
/// use seasweep::{Distance, PathPoint, Route, Ship, ShipPath, Sortie};
///
/// let off_lizard = PathPoint::new("2026-06-01T06:00Z".parse().unwrap(), "49.8,-5.2".parse()?);
/// let later = "2026-06-01T08:00Z".parse().unwrap();
/// let sails_on = ShipPath::new(0.7, vec![off_lizard, PathPoint::new(later, "49.7,-6.0".parse()?)]);
/// let mut in_falmouth = PathPoint::new(later, "50.15,-5.05".parse()?);
/// in_falmouth.at_sea = false;
/// let mut ship = Ship::new(off_lizard.position, Distance::from_km(1.0));
/// ship.paths = vec![sails_on, ShipPath::new(0.3, vec![off_lizard, in_falmouth])];
///
/// let mut sortie = Sortie::default();
/// (sortie.depart, sortie.speed) = (Some(later), Some("150kt".parse()?));
/// let over_both = Route::through([in_falmouth.position, "49.6,-6.2".parse()?]);
/// let plan = seasweep::score(&[ship], &over_both, &sortie)?;
/// assert!((plan.expected_ships - 0.7).abs() < 0.01);
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct ShipPath {
    /// How likely it is, beside the ship's other paths; above zero.
    pub weight: f64,
    /// At least one, each later than the last.
    pub points: Vec<PathPoint>,
}

/// A ship at one time on a [`ShipPath`].
///
/// ```
/// let mut noon = seasweep::PathPoint::new(seasweep::input::parse_time("2026-06-01T12:00Z")?, "49.5,-7.0".parse()?);
/// noon.spread_km = 5.0;
/// assert!(noon.at_sea);
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct PathPoint {
    /// When it is there.
    pub time: Timestamp,
    /// Where it is.
    pub position: Position,
    /// What is added to both of the ship's sigmas by then.
    pub spread_km: f64,
    /// Whether it counts as sighted, from this point until the next. False once it makes port.
    pub at_sea: bool,
}

impl ShipPath {
    /// A path of this weight through these points.
    ///
    /// ```
    /// let noon = seasweep::PathPoint::new(seasweep::input::parse_time("2026-06-01T12:00Z")?, "49.5,-7.0".parse()?);
    /// let lying_still = seasweep::ShipPath::new(0.3, vec![noon]);
    /// assert_eq!(lying_still.weight, 0.3);
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    pub const fn new(weight: f64, points: Vec<PathPoint>) -> Self {
        Self { weight, points }
    }
}

impl PathPoint {
    /// A point at sea, with no added spread.
    ///
    /// ```
    /// let noon = seasweep::PathPoint::new(seasweep::input::parse_time("2026-06-01T12:00Z")?, "49.5,-7.0".parse()?);
    /// assert_eq!(noon.spread_km, 0.0);
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    pub const fn new(time: Timestamp, position: Position) -> Self {
        Self { time, position, spread_km: 0.0, at_sea: true }
    }
}
