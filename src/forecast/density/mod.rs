//! Ships that are expected, but not known one by one.

mod grid;
mod patch;

use std::sync::Arc;

use rayon::prelude::*;

pub(crate) use self::grid::GridCell;
use self::grid::Locate;
pub(crate) use self::patch::{Patch, Terms};
use crate::failure::Fallible;
use crate::message::{Message, message};
use crate::{Error, Failure, FailureCode, Position, Result, Setting, Warning, WarningCode};

/// Still ships, spread evenly over each cell of a grid or gathered at points. They add to the
/// expected figure, and have no [`Contact`](crate::Contact).
/// [`read_density`](crate::input::read_density) reads a grid.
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
pub struct Density {
    patches: Arc<[Patch]>,
    /// The file, and how it was read.
    pub(crate) source: Option<Arc<str>>,
    pub(crate) warnings: Vec<Warning>,
}

impl Density {
    /// From each point and the ships expected there.
    ///
    /// ```
    /// let boats = seasweep::Density::from_points([("50.0,-7.0".parse()?, 3.0), ("50.1,-7.0".parse()?, 1.0)])?;
    /// assert_eq!(boats.ships(), 4.0);
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Input`] if a number of ships is negative or not finite.
    pub fn from_points(points: impl IntoIterator<Item = (Position, f64)>) -> Result<Self> {
        let checked = |(position, ships): (Position, f64)| match (0.0..=1e15).contains(&ships) {
            true => Ok(Patch::at_point(position, ships)),
            false => Err(Error::Input(format!(
                "the density at {position} is {ships} ships; it must be between 0 and 1e15"
            ))),
        };
        let patches = points.into_iter().filter(|&(_, ships)| ships != 0.0).map(checked);
        Ok(Self { patches: patches.collect::<Result<_>>()?, ..Self::default() })
    }

    /// From cells whose values are above zero. The error is a phrase that can follow a file's name.
    pub(crate) fn from_grid(cells: &mut [GridCell], locate: Locate) -> Result<Self, Message> {
        Ok(Self { patches: grid::patches(cells, locate)?.into(), ..Self::default() })
    }

    /// The ships expected in all of it.
    pub fn ships(&self) -> f64 {
        self.patches.iter().fold(0.0, |sum, patch| sum + patch.ships())
    }

    /// The same shape, with this many ships in all.
    ///
    /// ```
    /// let effort = seasweep::Density::from_points([("50.0,-7.0".parse()?, 3.0), ("50.1,-7.0".parse()?, 1.0)])?;
    /// assert_eq!(effort.scaled_to(40.0)?.ships(), 40.0);
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Usage`] unless that is above 0 and at most 1e15.
    pub fn scaled_to(&self, ships: f64) -> Result<Self> {
        self.try_scaled_to(ships).map_err(Failure::into_error)
    }

    pub(crate) fn try_scaled_to(&self, ships: f64) -> Fallible<Self> {
        if !(ships > 0.0 && ships <= 1e15) {
            return Err(Failure::new(
                FailureCode::OutOfRange,
                message!("{} must be above 0 and at most 1e15, such as 40", Setting::DensityTotal),
            ));
        }
        let factor = ships / self.ships();
        let scaled = |patch: &Patch| Patch {
            ships_per_value: patch.ships_per_value * factor,
            ..patch.clone()
        };
        let warnings =
            self.warnings.iter().filter(|warning| warning.code() != WarningCode::DensityUnscaled);
        let patches = self.patches.iter().map(scaled).collect();
        Ok(Self { patches, warnings: warnings.cloned().collect(), ..self.clone() })
    }

    pub(crate) fn patches(&self) -> &[Patch] {
        &self.patches
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.patches.is_empty()
    }

    pub(crate) fn is_weighted(&self) -> bool {
        self.patches.iter().any(|patch| patch.terms.weight != 1.0)
    }

    pub(crate) fn inspect_hours(&self) -> f64 {
        self.patches
            .iter()
            .filter(|patch| patch.terms.inspect_hours > 0.0)
            .map(|patch| patch.terms.inspect_hours * patch.ships())
            .sum()
    }

    /// With the patches of another too, which need not be on its grid.
    pub(crate) fn with(&self, other: &Self) -> Self {
        Self { patches: [&self.patches[..], &other.patches].concat().into(), ..self.clone() }
    }

    /// With only the patches for which `keep` has true.
    pub(crate) fn filtered(&self, keep: &[bool]) -> Self {
        let kept = self.patches.iter().zip(keep).filter(|(_, keep)| **keep);
        Self { patches: kept.map(|(patch, _)| patch.clone()).collect(), ..self.clone() }
    }

    /// With the terms that `revised` gives each cell, by its middle. `None` leaves the cell out.
    pub(crate) fn revised(
        &self,
        revised: impl Fn(Position, Terms) -> Option<Terms> + Sync,
    ) -> Self {
        let parts = self.patches.par_iter().flat_map_iter(|patch| patch.revised(&revised));
        Self { patches: parts.collect::<Vec<_>>().into(), ..self.clone() }
    }
}
