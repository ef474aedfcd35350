//! Promised against sighted, in all and by the chance given.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::debrief::Debrief;

const BANDS: usize = 5;

/// Sums over one flight or several. Like `expected_ships`, each is of weight times chance.
/// [`Hindcast::tally`](crate::Hindcast::tally) has an example.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Tally {
    /// What the plans expected.
    pub expected_ships: f64,
    /// The part of that from ships whose recording goes on: the figure to hold against
    /// `sighted_ships`.
    pub promised_ships: f64,
    /// Of those same ships, the ones sighted at sea.
    pub sighted_ships: f64,
    /// Ships sighted at sea that were not planned for.
    pub sighted_others: f64,
    /// How many ships are in neither, because their recording breaks off at sea.
    pub broken_off: usize,
    /// The part of `expected_ships` that came from a history: the figure to hold against
    /// `sighted_others` and `sighted_others_broken_off` together.
    pub expected_others: f64,
    /// Ships that were not planned for, and were sighted before or after a break in their recording.
    pub sighted_others_broken_off: f64,
}

/// The ships that were given about the same chance.
/// [`Hindcast::reliability`](crate::Hindcast::reliability) has an example.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ReliabilityBand {
    /// The lowest chance in the band.
    pub from: f64,
    /// The highest.
    pub to: f64,
    /// How many ships; at least one.
    pub ships: usize,
    /// The mean chance that they were given.
    pub promised: f64,
    /// The share of them that was sighted.
    pub sighted: f64,
}

impl Debrief {
    /// This flight's sums.
    ///
    /// ```
    /// # let mut settings = seasweep::Settings::default();
    /// # settings.set("depart", "2026-06-01T08:00Z")?;
    /// # settings.set("method", "centroid")?;
    /// # settings.take_from_file("data/sortie.toml", |_| true)?;
    /// # let files = ["data/sortie-ais.csv", "data/sortie-ais-later.csv.gz"];
    /// # let request = seasweep::Request::read_recording(&files, &settings)?;
    /// let found = request.hindcast()?;
    /// assert_eq!(found.flights[0].tally(), found.tally());
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    pub fn tally(&self) -> Tally {
        Tally::of(std::slice::from_ref(self))
    }
}

impl Tally {
    pub(super) fn of(flights: &[Debrief]) -> Self {
        let (mut sums, mut broken_off) = (Self::default(), BTreeSet::new());
        for (departure, flight) in by_departure(flights) {
            sums.expected_ships += flight.plan.expected_ships;
            sums.expected_others +=
                flight.plan.from_history.as_ref().map_or(0.0, |it| it.expected_ships);
            for outcome in &flight.outcomes {
                let (weight, chance) = (outcome.flown.ship.weight, outcome.flown.chance);
                if outcome.is_broken_off && outcome.planned.is_none() {
                    sums.sighted_others_broken_off += weight * chance;
                }
                match flight.promised(outcome) {
                    _ if outcome.is_broken_off => {
                        _ = broken_off.insert((departure, outcome.source))
                    }
                    Some(promised) => {
                        sums.promised_ships += weight * promised.chance;
                        sums.sighted_ships += weight * chance;
                    }
                    None => sums.sighted_others += weight * chance,
                }
            }
        }
        Self { broken_off: broken_off.len(), ..sums }
    }
}

/// Each after a number that it shares only with those that flew together with it. Programs may have
/// pooled several hindcasts, so that is told from the list itself.
fn by_departure(flights: &[Debrief]) -> impl Iterator<Item = (usize, &Debrief)> {
    let departures = flights.chunk_by(|one, next| one.flight < next.flight).enumerate();
    departures
        .flat_map(|(departure, together)| together.iter().map(move |flight| (departure, flight)))
}

pub(super) fn reliability(flights: &[Debrief]) -> Vec<ReliabilityBand> {
    let mut by_ship = BTreeMap::<_, (f64, f64)>::new();
    for (departure, flight) in by_departure(flights) {
        for outcome in flight.outcomes.iter().filter(|outcome| !outcome.is_broken_off) {
            let Some(promised) = flight.promised(outcome) else { continue };
            let sum = by_ship.entry((departure, outcome.source)).or_default();
            *sum = (sum.0 + promised.chance, sum.1 + outcome.flown.chance);
        }
    }
    let mut sums = [(0usize, 0.0, 0.0); BANDS];
    for (promised, sighted) in by_ship.into_values() {
        let sum = &mut sums[((promised * BANDS as f64) as usize).min(BANDS - 1)];
        *sum = (sum.0 + 1, sum.1 + promised.min(1.0), sum.2 + sighted.min(1.0));
    }
    let band = |(index, (ships, promised, sighted)): (usize, (usize, f64, f64))| {
        let [from, to] = [index, index + 1].map(|bound| bound as f64 / BANDS as f64);
        let [promised, sighted] = [promised, sighted].map(|sum| sum / ships as f64);
        (ships > 0).then_some(ReliabilityBand { from, to, ships, promised, sighted })
    };
    sums.into_iter().enumerate().filter_map(band).collect()
}
