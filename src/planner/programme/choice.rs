//! One route for each day, from all those that were found for it.

use super::waters::{WatchGrid, multiply};

/// A smaller gain in the share watched is no reason to change a route.
const WORTH_A_CHANGE: f64 = 1e-4;

/// A route's ships: as its plan gives them, and with a history blurred. Routes that were chosen by the
/// first alone would be those that had the most luck on the history's days.
pub(super) type ShipFigures = [f64; 2];

pub(super) fn total(each: impl Iterator<Item = ShipFigures>) -> ShipFigures {
    each.fold([0.0; 2], |sum, own| [sum[0] + own[0], sum[1] + own[1]])
}

/// What choosing needs to know of a route.
pub(super) struct RouteOffer<'a> {
    pub ships: ShipFigures,
    /// For each cell, the chance that it misses a boat there.
    pub missed: &'a [f32],
}

/// The index of each day's offer, so that they watch the most and sight `least_ships`, or as many as
/// any can. `before` is what earlier days have missed. Of equals, the last is taken.
pub(super) fn best(
    offers: &[Vec<RouteOffer>],
    grid: &WatchGrid,
    before: &[f32],
    least_ships: ShipFigures,
) -> Vec<usize> {
    let mut chosen: Vec<usize> = offers.iter().map(|offers| offers.len() - 1).collect();
    let short = |chosen: &[usize]| {
        let ships = total(offers.iter().zip(chosen).map(|(offers, &index)| offers[index].ships));
        [0, 1].map(|figure| (least_ships[figure] - ships[figure]).max(0.0))
    };
    let pairs = (0..offers.len()).flat_map(|one| (0..=one).map(move |other| (one, other)));
    loop {
        let began = chosen.clone();
        for (one, other) in pairs.clone() {
            let mut rest = before.to_vec();
            for day in (0..offers.len()).filter(|&day| day != one && day != other) {
                multiply(&mut rest, offers[day][chosen[day]].missed);
            }
            // How far short of the ships a choice falls, and what it watches.
            let merit = |choice: &[usize]| {
                let [first, second] = [one, other].map(|day| offers[day][choice[day]].missed);
                let both =
                    first.iter().zip(second).map(|(a, b)| if one == other { *a } else { a * b });
                let missed = both.zip(&rest).map(|(both, rest)| both * rest);
                (short(choice), grid.watched(missed))
            };
            let mut held = merit(&chosen);
            for first in 0..offers[one].len() {
                for second in (0..offers[other].len()).filter(|&it| one != other || it == first) {
                    let mut tried = chosen.clone();
                    (tried[one], tried[other]) = (first, second);
                    let (short, watched) = merit(&tried);
                    if short < held.0 || short == held.0 && watched > held.1 + WORTH_A_CHANGE {
                        (chosen, held) = (tried, (short, watched));
                    }
                }
            }
        }
        if chosen == began {
            return chosen;
        }
    }
}
