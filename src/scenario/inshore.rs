//! Fjords and sounds, where the usual distance from the shore would leave no sea.

use rayon::prelude::*;

use super::reach::Reach;
use super::roster::Roster;
use super::world::World;
use crate::flight::Limits;
use crate::geodesy::nearby::step_between;
use crate::message::message;
use crate::units::KM_PER_NM;
use crate::{Cutoff, Position, Setting, Ship, Warning, WarningCode, Zone};

/// With this share of the traffic inshore the default is warned of, and with this one it gives way.
const MOSTLY: f64 = 0.75;
const ALL_BUT_A_FEW: f64 = 0.9;
/// Fewer ships under way may all be leaving one harbour.
const FEWEST_SHIPS: usize = 5;
const UNDER_WAY_KNOTS: f64 = 3.0;
/// How many of a track's steps are looked at.
const STEPS: usize = 8;

/// Warns if the usual cutoff would set aside most of the traffic in reach, and turns it off if it
/// would set aside nearly all.
pub(super) fn review_offshore(world: &mut World, ships: &[Ship], roster: &Roster) {
    if world.offshore != Cutoff::Auto {
        return;
    }
    let depart = roster.flights[roster.earliest()].depart;
    let earlier = depart.map_or_else(|| world.history.clone(), |at| world.history.before(at, 0.0));
    let ships = if earlier.is_empty() { ships } else { earlier.ships() };
    let reach = |(flight, limits): (_, &Limits)| {
        let base = limits.base.filter(|_| limits.fuel.is_limited())?;
        Some(
            Reach::new(base, limits.other_landing(), limits.fuel, &limits.aircraft, flight)
                .rough_test(),
        )
    };
    let tests: Vec<_> = roster.flights.iter().zip(&roster.limits).map(reach).collect();
    let is_near = |at: &Position| {
        tests.iter().any(|test| test.as_ref().is_none_or(|test| test(*at)))
            && (world.area.is_empty() || world.area.iter().any(|zone| zone.contains(*at)))
    };
    let reports = ships.par_iter().filter(|ship| ship.is_report);
    let places = reports.map(|ship| under_way(ship).filter(is_near).collect::<Vec<_>>());
    let places: Vec<Vec<Position>> = places.filter(|places| !places.is_empty()).collect();
    if places.len() < FEWEST_SHIPS {
        return;
    }
    // Rivers are land on the chart, and their barges no reason to count harbours.
    let (shore, usual) = (Zone::shore_of(&world.land), Cutoff::USUAL_OFFSHORE);
    let inshore_share = |places: &Vec<Position>| {
        let afloat = places.iter().filter(|at| !shore.is_land(**at));
        let inshore = afloat.clone().filter(|at| !shore.is_offshore(**at, usual.km())).count();
        Some(inshore as f64 / afloat.count() as f64).filter(|share| share.is_finite())
    };
    let shares: Vec<f64> = places.par_iter().filter_map(inshore_share).collect();
    let share = shares.iter().sum::<f64>() / shares.len() as f64;
    if shares.len() < FEWEST_SHIPS || share < MOSTLY {
        return;
    }
    let (percent, distance) = (100.0 * share, roster.flights[0].labels.units.show_km(usual.km()));
    let found =
        format!("{percent:.0}% of the traffic in reach sails within {distance} of the shore");
    let sentence = if share < ALL_BUT_A_FEW {
        message!(
            "{found}, and does not count; in a fjord or a sound, give {}.",
            Setting::Offshore.with("off")
        )
    } else {
        world.offshore = Cutoff::Off;
        message!(
            "{found}, so every ship counts, even in harbour; {} keeps to open water.",
            Setting::Offshore.with(format!("{}nm", usual.nm()))
        )
    };
    world.doubts = vec![Warning::new(WarningCode::MostlyInshore, sentence).with("share", share)];
}

impl World {
    /// As it was before any review, for a scenario that knows other ships.
    pub(crate) fn unreviewed(&self) -> Self {
        // Only the default is reviewed, and none gives way without a warning.
        let offshore = if self.doubts.is_empty() { self.offshore } else { Cutoff::Auto };
        Self { offshore, doubts: Vec::new(), ..self.clone() }
    }
}

/// Some of the places where it was.
fn under_way(ship: &Ship) -> impl Iterator<Item = Position> {
    let reports = ship.track.0.reports();
    let steps = reports.array_windows().rev().step_by(reports.len().div_ceil(STEPS).max(1));
    let sailed = steps.filter_map(|[from, to]| {
        let (km, hours) = (
            step_between(from.position(), to.position()),
            (to.seconds() - from.seconds()) / 3600.0,
        );
        (km.x.hypot(km.y) >= UNDER_WAY_KNOTS * KM_PER_NM * hours).then(|| to.position())
    });
    sailed.chain((ship.sog_knots >= Some(UNDER_WAY_KNOTS)).then_some(ship.position))
}
