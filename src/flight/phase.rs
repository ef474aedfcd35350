//! The two ways of flying: out and home, and searching.

use super::Wind;
use crate::choice::choices;
use crate::{Burn, Distance, Speed};

choices! {
    /// How a leg is flown. [`Transit`] has an example.
    Phase {
        /// At the aircraft's own speed, burn and altitude.
        #[default]
        Search = "search",
        /// At those of its [`Transit`]. Nothing is sighted.
        Transit = "transit",
    }
}

/// How an aircraft flies out to its search, and home from it. What is not set is as in the search.
/// With any of them set, the planner chooses where the search begins and ends.
///
/// ```
/// use seasweep::input::{ReadOptions, read_ships};
/// use seasweep::{Effort, Flight, Phase, Scenario, Search, World};
///
/// let ships = read_ships(&["data/patrol.geojson"], &ReadOptions::default())?.ships;
/// let mut flight = Flight::default();
/// flight.ends.base = Some("EGKK".parse()?);
/// flight.aircraft.speed = Some("150kt".parse()?);
/// flight.aircraft.fuel = Some("2200lb".parse()?);
/// flight.aircraft.burn = Some("480lb/h".parse()?);
/// flight.transit.speed = Some("260kt".parse()?);
/// flight.transit.burn = Some("640lb/h".parse()?);
/// let mut search = Search::default();
/// search.effort = Effort::Quick;
///
/// let plan = &Scenario::new(&ships, World::default(), [flight])?.plan(&search)?.flights[0];
/// assert_eq!((plan.legs[0].phase, plan.legs[0].expected_ships), (Phase::Transit, 0.0));
/// assert!(plan.fuel.is_some_and(|fuel| fuel.spare.amount() >= 0.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Transit {
    /// Its true airspeed.
    pub speed: Option<Speed>,
    /// It needs the aircraft's fuel.
    pub burn: Option<Burn>,
    /// Measured as the flight's own altitude is.
    pub altitude: Option<Distance>,
    /// The wind at that altitude.
    pub wind: Option<Wind>,
}

impl Transit {
    pub(crate) fn is_given(&self) -> bool {
        *self != Self::default()
    }
}
