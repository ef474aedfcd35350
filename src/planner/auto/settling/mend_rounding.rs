//! Moves a route's waypoints until it keeps the rules when rounded too.

use rand::RngExt;

use crate::model::segment::gap_squared;
use crate::planner::auto::annealing::editor::RandomEditor;
use crate::planner::auto::changes::draft::{Draft, DraftWaypoint};

const TRIES: u32 = 3000;
/// Each move is the cheapest of so many that mend something.
const CHOICES: u32 = 12;

impl RandomEditor<'_, '_> {
    pub(crate) fn mend_rounding(&mut self) {
        self.tour.begin();
        self.tour.measure();
        let (mut faults, mut failures, mut choices) = (self.tour.rounding_faults(), 0, 0);
        let mut best: Option<(f64, Vec<DraftWaypoint>)> = None;
        for _ in 0..TRIES {
            if faults.is_empty() {
                return;
            }
            self.tour.begin();
            let leg = faults[self.below(faults.len())];
            let km = (0.1 + 0.01 * f64::from(failures)).min(3.0) * self.rng.random_range(0.3..1.0);
            self.shift_near(leg, km);
            failures += 1;
            let is_sound = self.tour.measure().is_some() && self.tour.draft_is_clear(false);
            let mended = if is_sound {
                faults.len().saturating_sub(self.tour.rounding_faults().len())
            } else {
                0
            };
            if mended > 0 {
                let price = 0.5 * self.tour.value / self.tour.fuel_km;
                let gain =
                    self.tour.gain() - price * (self.tour.draft_fuel_km() - self.tour.fuel_km);
                if best.as_ref().is_none_or(|(most, _)| gain / mended as f64 > *most) {
                    best = Some((gain / mended as f64, self.tour.draft.waypoints.clone()));
                }
                choices += 1;
            }
            if let Some((_, waypoints)) =
                best.take_if(|_| choices >= CHOICES || failures % 150 == 0)
            {
                self.tour.draft.waypoints = waypoints;
                self.tour.measure();
                faults = self.tour.rounding_faults();
                self.tour.gain();
                self.tour.commit();
                (failures, choices) = (0, 0);
            }
        }
    }

    /// Shifts some of a leg's ends by about `km`. Passes to and fro along a boundary may lie metres
    /// apart, and can only move together.
    fn shift_near(&mut self, leg: usize, km: f64) {
        let (together, offset) = (self.rng.random_bool(0.5), self.offset(km));
        let draft = &self.tour.draft;
        let ends = if together {
            draft.stacked_with(leg, 2.0 * km)
        } else {
            vec![draft.before(leg), leg, draft.after(leg)]
        };
        for (end, chance) in ends.into_iter().zip([0.15].into_iter().chain(std::iter::repeat(0.6)))
        {
            if (together || self.rng.random_bool(chance)) && !self.tour.draft.is_given(end) {
                let at = self.tour.draft.at(end) + if together { offset } else { self.offset(km) };
                self.tour.draft.place(end, at);
            }
        }
    }
}

impl Draft<'_> {
    /// The ends of this leg, of each that lies along it within `km`, and of each along those.
    fn stacked_with(&self, leg: usize, km: f64) -> Vec<usize> {
        let ends = |leg: usize| [self.at(leg), self.end_of(leg).point.at];
        let lies_on = |short: usize, long: usize| {
            ends(short).iter().all(|&at| gap_squared(at, ends(long)[0], ends(long)[1]) < km * km)
        };
        let (mut legs, mut next) = (vec![leg], 0);
        while let Some(&known) = legs.get(next) {
            let is_new = |other: &usize| {
                !legs.contains(other) && (lies_on(*other, known) || lies_on(known, *other))
            };
            legs.extend((0..self.len()).filter(is_new).collect::<Vec<_>>());
            next += 1;
        }
        (0..self.len())
            .filter(|&index| legs.contains(&index) || legs.contains(&self.before(index)))
            .collect()
    }
}
