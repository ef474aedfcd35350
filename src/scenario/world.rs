//! What every flight of a scenario has in common.

use std::time::Duration;

use crate::Terrain;
use crate::{Cutoff, Density, Distance, History, Movement, SearchedTrack, Warning, Zone};

const USUAL_DR_ERROR: f64 = 0.15;

/// Which ships count, how they move, and what is already searched: what all the flights share.
/// Start from [`World::default`] and set what applies.
///
/// ```
/// use seasweep::{Cutoff, Flight, Route, Scenario, Ship, World};
///
/// let ships = ["50.15,-5.06", "49.8,-5.0"].map(|at| Ship::new(at.parse().unwrap(), Default::default()));
/// let mut world = World::default();
/// world.offshore = Cutoff::At("2nm".parse()?);
///
/// let route = Route::through(["EGHQ".parse()?, "49.8,-5.0".parse()?]);
/// let judged = Scenario::new(&ships, world, [Flight::default()])?.score(&[route])?;
/// assert_eq!((judged.contacts.len(), judged.set_aside[0].count), (1, 1)); // One is in Falmouth.
/// # Ok::<(), seasweep::Failure>(())
/// ```
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct World {
    /// If not empty, only the ships reported inside one of these zones count.
    pub area: Vec<Zone>,
    /// If not empty, this is all the land there is, in place of the built-in shoreline.
    pub land: Vec<Zone>,
    /// A ship counts only while it is this far from the shore; 2 NM for reports by default.
    pub offshore: Cutoff<Distance>,
    /// Ships last heard this long before the newest report are set aside; 3 hours for reports by
    /// default.
    pub max_age: Cutoff<Duration>,
    /// How ships move. With a `dr_error` of its own, `Auto` means `Steady` for every ship.
    pub movement: Movement,
    /// The share of the distance run by which a dead-reckoned ship's sigmas grow; 0.15 by default.
    pub dr_error: f64,
    /// Ships that are expected but not listed.
    pub density: Density,
    /// Track that is searched in any case. Every figure is then what the flights add.
    pub searched: Vec<SearchedTrack>,
    /// The heights of the ground. Each leg then has a safe altitude, and a flight that has an
    /// altitude keeps clear of it.
    pub terrain: Terrain,
    /// If not empty, these are the countries, by their names or any codes that their file has, in
    /// place of the built-in ones.
    pub borders: Vec<Zone>,
    /// Earlier days' tracks, which add the ships that nobody has heard.
    pub history: History,
    /// What is doubtful about its defaults, for the ships of a scenario.
    pub(crate) doubts: Vec<Warning>,
}

impl Default for World {
    fn default() -> Self {
        Self {
            area: Vec::new(),
            land: Vec::new(),
            offshore: Cutoff::Auto,
            max_age: Cutoff::Auto,
            movement: Movement::default(),
            dr_error: USUAL_DR_ERROR,
            density: Density::default(),
            searched: Vec::new(),
            terrain: Terrain::default(),
            borders: Vec::new(),
            history: History::default(),
            doubts: Vec::new(),
        }
    }
}

impl World {
    pub(crate) fn applied_movement(&self) -> Movement {
        let has_own_error = self.movement == Movement::Auto && self.dr_error != USUAL_DR_ERROR;
        if has_own_error { Movement::Steady } else { self.movement }
    }
}
