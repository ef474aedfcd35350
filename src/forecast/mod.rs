//! What is known before planning: the ships, the ways that they may go, and the zones that matter.

mod clock;
mod cutoff;
mod density;
mod forecaster;
mod history;
mod leaving;
pub(crate) mod likely;
mod movement;
mod path;
mod rules;
mod selection;
mod ship;
mod trajectory;
mod wake;

pub(crate) use clock::FlightClock;
pub use cutoff::Cutoff;
pub use density::Density;
pub(crate) use density::{GridCell, Patch};
pub(crate) use forecaster::Forecaster;
pub use history::History;
pub(crate) use history::{CountedSea, DAY_S, Heard, Outing, Passage, Today, Unheard, timestamp};
pub(crate) use leaving::leaving_port;
pub use movement::Movement;
pub(crate) use movement::STEADY_KNOTS;
pub use path::{PathPoint, ShipPath};
pub(crate) use rules::{Rule, ShipRules};
pub(crate) use selection::Selection;
pub use ship::Ship;
pub(crate) use ship::{LONGEST_INSPECTION_MIN, LeftOut, WIDEST_SIGMA_KM, recorded_span};
pub(crate) use trajectory::Trajectory;

use crate::ignored_by_eq::IgnoredByEq;
use crate::message::Message;
use crate::warning::{Details, detailed_warnings};

/// Ships, with a record of how they were read.
///
/// ```
/// let forecast = seasweep::input::read_ships(&["data/sortie-ais.csv"], &Default::default())?;
/// let skipped: usize = forecast.skipped.iter().map(|rows| rows.count).sum();
/// assert_eq!(forecast.rows_read, forecast.ships.len() + skipped);
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Forecast {
    /// The ships, in the order of their files.
    pub ships: Vec<Ship>,
    /// Rows or features met, whether or not they became ships.
    pub rows_read: usize,
    /// The rows that did not become ships, by reason.
    pub skipped: Vec<Skipped>,
    /// The formats, coordinate systems, fields and defaults that were used, a line each.
    pub notes: Vec<String>,
    /// Anything that the user should check.
    pub warnings: Vec<String>,
    pub(crate) details: Details,
}

detailed_warnings!(Forecast, notes);

/// Rows or ships that were left out for one reason.
///
/// ```
/// let forecast = seasweep::input::read_ships(&["data/sortie-ais.csv"], &Default::default())?;
/// let earlier = &forecast.skipped[0];
/// assert_eq!(earlier.reason, "superseded by a later report");
/// assert!(earlier.examples[0].starts_with("data/sortie-ais.csv line"));
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Skipped {
    /// Why, as a phrase that can follow a count: `with no position`.
    pub reason: String,
    /// How many.
    pub count: usize,
    /// Where the first few are: `ships.csv line 7`.
    pub examples: Vec<String>,
    #[serde(skip)]
    why: IgnoredByEq<Message>,
}

impl Skipped {
    pub(crate) fn new(why: impl Into<Message>, count: usize, examples: Vec<String>) -> Self {
        let why = why.into();
        Self { reason: why.sentence(), count, examples, why: IgnoredByEq(why) }
    }

    /// The `reason`, in parts.
    pub(crate) const fn why(&self) -> &Message {
        &self.why.0
    }
}
