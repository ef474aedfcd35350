//! The wind that a sortie is flown in.

use std::fmt;
use std::sync::Arc;

use geo::Coord;

use super::wind_grid::WindGrid;
use crate::Speed;
use crate::model::segment::length;
use crate::units::rounded;

/// A steady wind, or a forecast from [`read_wind`](crate::input::read_wind). A steady one parses
/// from `270/25kt`.
///
/// ```
/// use seasweep::{Route, Sortie};
///
/// let mut sortie = Sortie::default();
/// (sortie.speed, sortie.wind) = (Some("120kt".parse()?), Some("180/30kt".parse()?));
/// let plan = seasweep::describe(&Route::through(["50,-6".parse()?, "49,-6".parse()?]), &sortie)?;
/// let knots = plan.legs.iter().filter_map(|leg| Some(leg.ground_speed?.knots().round()));
/// assert_eq!(knots.collect::<Vec<_>>(), [90.0, 150.0]);
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct Wind(pub(crate) WindKind);

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum WindKind {
    /// The air's velocity towards true east and north, in km an hour.
    Steady(Coord),
    Forecast(Arc<WindGrid>),
}

impl Wind {
    /// From this direction, in degrees clockwise from true north, everywhere and throughout.
    ///
    /// ```
    /// let westerly = seasweep::Wind::steady(270.0, "25kt".parse()?);
    /// assert_eq!(westerly.to_string(), "270/25kt");
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    pub fn steady(from_deg: f64, speed: Speed) -> Self {
        let (x, y) = from_deg.to_radians().sin_cos();
        Self(WindKind::Steady(Coord { x, y } * -speed.kmh()))
    }

    pub(crate) fn grid(&self) -> Option<&WindGrid> {
        match &self.0 {
            WindKind::Steady(_) => None,
            WindKind::Forecast(grid) => Some(grid),
        }
    }
}

/// As it can be typed: `270/25kt`, or a forecast's file.
impl fmt::Display for Wind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            WindKind::Steady(velocity) => {
                let (from_deg, speed) = as_reported(*velocity);
                write!(f, "{:03}/{}kt", rounded(from_deg, 6), rounded(speed.knots(), 6))
            }
            WindKind::Forecast(grid) => f.write_str(&grid.label),
        }
    }
}

/// The true direction that it blows from, and its speed.
pub(crate) fn as_reported(velocity_kmh: Coord) -> (f64, Speed) {
    let from_deg = velocity_kmh.x.atan2(velocity_kmh.y).to_degrees() + 180.0;
    (from_deg % 360.0, Speed::from_kmh(length(velocity_kmh)))
}
