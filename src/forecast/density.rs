//! Ships that are expected, but not known one by one.

use std::sync::Arc;

use crate::{Error, Position, Result};

/// Still points, each with the number of ships expected there. They add to the expected figure,
/// and have no [`Contact`](crate::Contact).
///
/// ```
/// use seasweep::{Density, Route, Sortie};
///
/// let (bank, shoal) = ("50.5,-8.1".parse()?, "48.0,-9.0".parse()?);
/// let mut sortie = Sortie::default();
/// sortie.density = Density::from_points([(bank, 2.5), (shoal, 1.0)])?;
///
/// let plan = seasweep::score(&[], &Route::through(["50.44,-5.0".parse()?, bank]), &sortie)?;
/// assert_eq!((plan.expected_ships, plan.total_weight, plan.contacts.len()), (2.5, 3.5, 0));
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Density(Arc<[(Position, f64)]>);

impl Density {
    /// From each point and the ships expected there.
    ///
    /// # Errors
    /// [`Error::Input`] if a number of ships is negative or not finite.
    pub fn from_points(points: impl IntoIterator<Item = (Position, f64)>) -> Result<Self> {
        let checked = |(position, ships): (Position, f64)| match (0.0..=1e15).contains(&ships) {
            true => Ok((position, ships)),
            false => Err(Error::Input(format!(
                "the density at {position} is {ships} ships; it must be between 0 and 1e15"
            ))),
        };
        points.into_iter().map(checked).collect::<Result<_>>().map(Self)
    }

    /// The points that hold any ships.
    pub(crate) fn points(&self) -> impl Iterator<Item = (Position, f64)> + '_ {
        self.0.iter().copied().filter(|&(_, ships)| ships > 0.0)
    }
}
