//! What `examples/fit` needs: forecasts made from part of a recording, scored on the rest.

use std::time::Duration;

use super::futures::futures_by;
use super::habits::Habits;
use super::lanes::LaneIndex;
use super::state::{self, ShipState};
use super::voyage::Outlook;
use crate::forecast::{Cutoff, FlightClock, Trajectory};
use crate::geodesy::Shore;
use crate::geodesy::ellipsoid::{Ecef, chord_km, ecef};
use crate::{Ship, Timestamp};

/// The names of the habits that are fitted.
pub const HABITS: &[&str] = Habits::NAMES;
/// The names of the traits of a ship that they depend on.
pub const TRAITS: &[&str] = &state::TRAITS;
/// The hours after the last report used at which a forecast is scored.
const HOURS: [f64; 6] = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0];
/// The widths in km of the bell curves that say how near is near, and their weights. The first is
/// about a visual sweep.
const NEARNESS: [(f64, f64); 2] = [(8.0, 0.7), (20.0, 0.3)];

/// The times of the first and the last reports, if there are any.
pub fn recorded_span(ships: &[Ship]) -> Option<(Timestamp, Timestamp)> {
    crate::forecast::recorded_span(ships)
}

/// The ships at sea at one moment of a recording, and where they went.
pub struct Snapshot {
    lanes: LaneIndex,
    clock: FlightClock,
    /// One for each such ship whose recording goes on.
    pub cases: Vec<Case>,
    /// The hours since the last report of each whose recording does not.
    pub lost: Vec<f64>,
}

/// One ship at that moment.
pub struct Case {
    ship: Ship,
    state: ShipState,
    /// At each hour that its track shows: where it was, if at sea.
    truth: Vec<(f64, Option<Ecef>)>,
}

/// Means over a ship's hours, each 1 for a ship that is just where a sure forecast puts it.
#[derive(Debug, Clone, Copy, Default)]
pub struct Nearness {
    /// How near the futures are to each other: what the forecast promises.
    pub promised: f64,
    /// How near they are to the truth.
    pub found: f64,
}

impl Nearness {
    /// A proper score: no forecast does better on average than the true chances.
    pub fn score(self) -> f64 {
        2.0 * self.found - self.promised
    }
}

impl Case {
    /// In the order of [`TRAITS`].
    pub fn traits(&self) -> &[f64] {
        &self.state.traits
    }
}

impl Snapshot {
    /// Of ships heard at most `max_age` before `now`. With `is_bare`, each has only its last report.
    pub fn new(ships: &[Ship], now: Timestamp, max_age: Duration, is_bare: bool) -> Self {
        let (shore, clock) = (Shore::BuiltIn, FlightClock { depart: now });
        let is_at_sea = |at| shore.is_offshore(at, Cutoff::USUAL_OFFSHORE.km());
        let (mut all, mut cases, mut lost) = (Vec::new(), Vec::new(), Vec::new());
        for (whole, mut ship) in
            ships.iter().filter_map(|ship| Some((ship, ship.as_known_at(now)?)))
        {
            if is_bare {
                ship.track = Default::default();
            }
            all.push(ship.clone());
            let age = -clock.reported_at(&ship);
            if !is_at_sea(ship.position) || age * 3600.0 > max_age.as_secs_f64() {
                continue;
            }
            let truth_at = |hours: f64| {
                let (seconds, track) = (clock.seconds_at(hours), &whole.track.0);
                let found = track.position_at(seconds, 3.0 * 3600.0);
                let guessed =
                    || track.position_at(seconds, f64::INFINITY).unwrap_or(whole.position);
                match found {
                    Some(at) => Some((hours, is_at_sea(at).then(|| ecef(at)))),
                    None => (!is_at_sea(guessed())).then_some((hours, None)),
                }
            };
            let truth: Vec<_> = HOURS.into_iter().filter_map(truth_at).collect();
            let state = ShipState::new(&ship, shore.offshore_km(ship.position, 30.0));
            if truth.is_empty() { lost.push(age) } else { cases.push(Case { ship, state, truth }) }
        }
        Self { lanes: LaneIndex::new(&all, &shore), clock, cases, lost }
    }

    /// The hours since a ship's last report.
    pub fn age_hours(&self, case: &Case) -> f64 {
        -self.clock.reported_at(&case.ship)
    }

    /// Scores a ship's futures, with its habits at these levels.
    pub fn judge(&self, case: &Case, levels: &[f64]) -> Nearness {
        let outlook = Outlook {
            lanes: &self.lanes,
            shore: &Shore::BuiltIn,
            offshore_km: Some(Cutoff::USUAL_OFFSHORE.km()),
            reported: self.clock.reported_at(&case.ship),
            until: HOURS[HOURS.len() - 1],
            ships: 1,
        };
        let futures = futures_by(
            &case.ship,
            &case.state,
            &Habits::at_levels(levels.iter().copied()),
            &outlook,
        );
        let mut mean = Nearness::default();
        for &(hours, truth) in &case.truth {
            let placed =
                |future: &Trajectory| (future.share, future.point(hours), future.sigma(hours).x);
            let at_sea: Vec<_> =
                futures.iter().filter(|future| future.is_at_sea(hours)).map(placed).collect();
            for (index, &(share, point, sigma)) in at_sea.iter().enumerate() {
                let share = share / case.truth.len() as f64;
                mean.found +=
                    truth.map_or(0.0, |truth| share * nearness(chord_km(point, truth), sigma));
                for (other, &(its_share, its_point, its_sigma)) in
                    at_sea[..=index].iter().enumerate()
                {
                    let pairs = if other == index { 1.0 } else { 2.0 };
                    let near = nearness(
                        chord_km(point, its_point),
                        (sigma * sigma + its_sigma * its_sigma).sqrt(),
                    );
                    mean.promised += pairs * share * its_share * near;
                }
            }
        }
        mean
    }
}

/// Of two points `km` apart, on average over a normal error of `sigma_km`.
fn nearness(km: f64, sigma_km: f64) -> f64 {
    let bell = |(width, weight): (f64, f64)| {
        let variance = width * width + sigma_km * sigma_km;
        weight * width * width / variance * (-km * km / (2.0 * variance)).exp()
    };
    NEARNESS.into_iter().map(bell).sum()
}
