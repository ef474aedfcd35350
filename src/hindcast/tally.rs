//! Promised against sighted, in all and by the chance given.

use serde::Serialize;

use super::debrief::Debrief;

const BANDS: usize = 5;

/// Sums over one flight or several. Like `expected_ships`, each is of weight times chance.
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
}

/// The ships that were given about the same chance.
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
    pub fn tally(&self) -> Tally {
        Tally::of(std::slice::from_ref(self))
    }
}

impl Tally {
    pub(super) fn of(flights: &[Debrief]) -> Self {
        let mut sums = Self::default();
        for flight in flights {
            sums.expected_ships += flight.plan.expected_ships;
            for outcome in &flight.outcomes {
                let (weight, chance) = (outcome.flown.ship.weight, outcome.flown.chance);
                match flight.promised(outcome) {
                    _ if outcome.is_broken_off => sums.broken_off += 1,
                    Some(promised) => {
                        sums.promised_ships += weight * promised.chance;
                        sums.sighted_ships += weight * chance;
                    }
                    None => sums.sighted_others += weight * chance,
                }
            }
        }
        sums
    }
}

pub(super) fn reliability(flights: &[Debrief]) -> Vec<ReliabilityBand> {
    let mut sums = [(0usize, 0.0, 0.0); BANDS];
    for flight in flights {
        for outcome in flight.outcomes.iter().filter(|outcome| !outcome.is_broken_off) {
            let Some(promised) = flight.promised(outcome) else { continue };
            let sum = &mut sums[((promised.chance * BANDS as f64) as usize).min(BANDS - 1)];
            *sum = (sum.0 + 1, sum.1 + promised.chance, sum.2 + outcome.flown.chance);
        }
    }
    let band = |(index, (ships, promised, sighted)): (usize, (usize, f64, f64))| {
        let [from, to] = [index, index + 1].map(|bound| bound as f64 / BANDS as f64);
        let [promised, sighted] = [promised, sighted].map(|sum| sum / ships as f64);
        (ships > 0).then_some(ReliabilityBand { from, to, ships, promised, sighted })
    };
    sums.into_iter().enumerate().filter_map(band).collect()
}
