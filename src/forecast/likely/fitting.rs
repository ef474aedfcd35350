//! What `examples/fit` needs: forecasts made from part of a recording, scored on the rest.

use std::time::Duration;

use super::experience::Experience;
use super::futures::futures_by;
use super::habits::Habits;
use super::state::{self, ShipState, UNDER_WAY_KMH};
use super::voyage::Outlook;
use crate::forecast::{Cutoff, FlightClock, Trajectory};
use crate::geodesy::Shore;
use crate::geodesy::ellipsoid::{Ecef, chord_km, ecef};
use crate::tracks::TrackBuilder;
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

/// Reports older than this are history.
const TODAY: Duration = Duration::from_hours(18);
static SHORE: Shore = Shore::BuiltIn;

/// What a forecast is given.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Knowledge {
    /// Each ship's last report.
    LastReports,
    /// Today's tracks.
    Today,
    /// Those, and all earlier days'.
    History,
}

/// The times of the first and the last reports, if there are any.
pub fn recorded_span(ships: &[Ship]) -> Option<(Timestamp, Timestamp)> {
    crate::forecast::recorded_span(ships)
}

/// The ships at one moment of a recording, and where they went.
pub struct Snapshot {
    experience: Experience<'static>,
    clock: FlightClock,
    /// What the forecast is given.
    pub knowledge: Knowledge,
    /// One for each ship, lately heard, whose recording goes on.
    pub cases: Vec<Case>,
}

/// One ship at that moment.
pub struct Case {
    ship: Ship,
    state: ShipState,
    /// How far from the shore it counts. One that is nearer to begin with counts everywhere.
    offshore_km: Option<f64>,
    /// At each hour that its track shows: where it was, if it counted there.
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

    /// Whether it is judged with the usual distance from the shore, and not with none.
    pub fn is_offshore(&self) -> bool {
        self.offshore_km.is_some()
    }

    /// Whether it was last seen moving.
    pub fn is_under_way(&self) -> bool {
        self.state.speed_kmh >= UNDER_WAY_KMH
    }
}

impl Snapshot {
    /// In `narrow` waters every ship counts, however near the shore.
    pub fn new(ships: &[Ship], now: Timestamp, knowledge: Knowledge, narrow: bool) -> Self {
        let clock = FlightClock { depart: now };
        let known = |whole| Some((whole, as_of_today(whole, now, knowledge)?));
        let (wholes, today): (Vec<&Ship>, Vec<Ship>) = ships.iter().filter_map(known).unzip();
        let earlier = ships.iter().filter(|_| knowledge == Knowledge::History);
        let history: Vec<Ship> = earlier.filter_map(|ship| ship.as_known_at(now - TODAY)).collect();
        let experience = Experience::new(&today, &history, &SHORE);
        let case = |(whole, ship): (&Ship, Ship)| {
            ship.time.filter(|&time| time + Cutoff::USUAL_MAX_AGE >= now)?;
            let offshore_km = Some(Cutoff::USUAL_OFFSHORE.km())
                .filter(|&km| !narrow && SHORE.is_offshore(ship.position, km));
            let counts = |at| offshore_km.is_none_or(|km| SHORE.is_offshore(at, km));
            let truth_at = |hours: f64| {
                let (seconds, track) = (clock.seconds_at(hours), &whole.track.0);
                let guessed =
                    || track.position_at(seconds, f64::INFINITY).unwrap_or(whole.position);
                match track.position_at(seconds, 3.0 * 3600.0) {
                    Some(at) => Some((hours, counts(at).then(|| ecef(at)))),
                    None => (!counts(guessed())).then_some((hours, None)),
                }
            };
            let truth: Vec<_> = HOURS.into_iter().filter_map(truth_at).collect();
            let state = ShipState::new(&ship, &experience.waters);
            (!truth.is_empty()).then_some(Case { ship, state, offshore_km, truth })
        };
        let cases = wholes.into_iter().zip(today).filter_map(case).collect();
        Self { experience, clock, knowledge, cases }
    }

    /// Whether a habit has much to do with a ship's score. Trying the others only adds noise.
    pub fn bears_on(&self, case: &Case, habit: &str) -> bool {
        let is_among = |starts: &[&str]| starts.iter().any(|start| habit.starts_with(start));
        let is_of_history = is_among(&[
            "lane_earlier",
            "lane_own_earlier",
            "lane_dilution",
            "start_prior",
            "start_others",
            "start_hour",
        ]);
        if is_of_history && self.knowledge != Knowledge::History {
            return false;
        }
        is_among(&["cruise_kmh", "lane_starting", "lane_home"])
            || is_among(&["start_", "still_", "drift_"]) != case.is_under_way()
    }

    /// Scores a ship's futures, with its habits at these levels.
    pub fn judge(&self, case: &Case, levels: &[f64]) -> Nearness {
        let outlook = Outlook {
            experience: &self.experience,
            offshore_km: case.offshore_km,
            clock: self.clock,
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

/// A ship as today's reports show it, if it made any.
fn as_of_today(whole: &Ship, now: Timestamp, knowledge: Knowledge) -> Option<Ship> {
    let mut ship = whole.as_known_at(now).filter(|ship| ship.time > Some(now - TODAY))?;
    let mut track = TrackBuilder::default();
    if knowledge != Knowledge::LastReports {
        let reports = ship.track.0.reports();
        let first = reports.partition_point(|report| report.time() <= now - TODAY);
        reports[first..].iter().for_each(|&report| track.add(report));
    }
    ship.track.0 = track.finish().0;
    Some(ship)
}

/// Of two points `km` apart, on average over a normal error of `sigma_km`.
fn nearness(km: f64, sigma_km: f64) -> f64 {
    let bell = |(width, weight): (f64, f64)| {
        let variance = width * width + sigma_km * sigma_km;
        weight * width * width / variance * (-km * km / (2.0 * variance)).exp()
    };
    NEARNESS.into_iter().map(bell).sum()
}
