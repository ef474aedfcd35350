//! Stands the ships' distributions in for a bounded number of weighted points.

use std::f64::consts::TAU;

use geo::{Coord, Vector2DOps};
use rustc_hash::FxHashMap;

use crate::model::normal::{GOLDEN, spiral};
use crate::model::segment::unit_at;
use crate::planner::auto::kernel::lanes::Span;
use crate::planner::placed::{PlacedPatch, PlacedShip};

/// A weighted point that sails straight.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Particle {
    /// Where that puts it at departure.
    pub at: Coord,
    /// In km an hour.
    pub velocity: Coord,
    pub weight: f64,
    /// The hours spent inspecting if it is sighted.
    pub inspect_hours: f64,
    /// For a moving point, the index of its ship, and its error in standard deviations.
    pub ship: usize,
    pub error: Coord,
}

impl Particle {
    pub(crate) fn at_hour(&self, hours: f64) -> Coord {
        self.at + self.velocity * hours
    }

    /// This point during `span`, at whose ends its ship is at `ends`. It keeps its place in the
    /// ship's widening distribution, so it too sails straight.
    pub(crate) fn between(&self, ends: [&PlacedShip; 2], span: Span) -> Self {
        let [first, last] = ends.map(|ship| displaced(ship, self.error));
        let velocity = (last - first) / span.hours;
        Self { at: first - velocity * span.from, velocity, ..*self }
    }
}

/// How finely to represent the ships.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Grain {
    pub spacing_km: f64,
    pub most_points: usize,
}

/// Sample patterns, by count. Counts are rounded to few values so that patterns are shared.
#[derive(Default)]
struct Spirals(FxHashMap<usize, Vec<Coord>>);

impl Spirals {
    /// About `wanted` standard normal errors for ship number `index`, each ship's turned its own way.
    fn errors(&mut self, wanted: f64, index: usize) -> impl ExactSizeIterator<Item = Coord> + '_ {
        let count = 2f64.powf((4.0 * wanted.max(1.0).log2()).round() / 4.0).round() as usize;
        let turn = unit_at(TAU * (index as f64 * std::f64::consts::SQRT_2).fract());
        self.0
            .entry(count)
            .or_insert_with(|| spiral(count))
            .iter()
            .map(move |z| turn * z.x + turn.left() * z.y)
    }
}

fn displaced(ship: &PlacedShip, error: Coord) -> Coord {
    ship.centre
        + ship.axis.right() * (error.x * ship.sigma.x)
        + ship.axis * (error.y * ship.sigma.y)
}

/// The cells that a ship's distribution mostly covers, if it is wide enough to cover several.
fn cells_covered(ship: &PlacedShip, spacing_km: f64) -> Option<f64> {
    let [x, y] = [ship.sigma.x, ship.sigma.y].map(|sigma| sigma / spacing_km);
    (x.max(y) > 0.15).then_some(20.0 * (x + 0.3) * (y + 0.3))
}

/// Bins still ships and patches into cells, each a point at its own centroid, so that the search's
/// cost stops growing with the number of ships. Returns the points, and the spacing that it took
/// to keep within the grain's count.
pub(crate) fn still(
    ships: &[PlacedShip],
    patches: &[PlacedPatch],
    grain: Grain,
) -> (Vec<Particle>, f64) {
    let occupied_km2: f64 = patches.iter().map(|placed| placed.patch.occupied_km2()).sum();
    let mut spacing_km =
        grain.spacing_km.max(1.05 * (occupied_km2 / grain.most_points as f64).sqrt());
    loop {
        let cells = binned(ships, patches, spacing_km, 8 * grain.most_points);
        if cells.len() <= grain.most_points {
            let particle = |(moment, weight, inspect_hours): Bin| Particle {
                at: moment / weight,
                weight,
                inspect_hours,
                ..Particle::default()
            };
            return (cells.into_iter().map(particle).collect(), spacing_km);
        }
        spacing_km *= (cells.len() as f64 / grain.most_points as f64).sqrt().max(1.25);
    }
}

/// The sums of weight times place, of weight, and of hours spent inspecting.
type Bin = (Coord, f64, f64);

fn binned(
    ships: &[PlacedShip],
    patches: &[PlacedPatch],
    spacing_km: f64,
    samples: usize,
) -> Vec<Bin> {
    // Rows are tilted and staggered, so that legs on round courses do not line up with them.
    let row_axis = unit_at(0.4) / spacing_km;
    let total_weight: f64 = ships.iter().map(|ship| ship.weight).sum();
    let (mut spirals, mut slots, mut cells) =
        (Spirals::default(), FxHashMap::default(), Vec::new());
    let mut deposit = |at: Coord, weight: f64, inspect_hours: f64| {
        let row = row_axis.wedge_product(at).floor();
        let column = (row_axis.dot_product(at) + row * GOLDEN).floor();
        let slot: u32 = *slots.entry((row as i32, column as i32)).or_insert_with(|| {
            cells.push((Coord::zero(), 0.0, 0.0));
            cells.len() as u32 - 1
        });
        let (moment, sum, hours) = cells[slot as usize];
        cells[slot as usize] = (moment + at * weight, sum + weight, hours + inspect_hours);
    };
    for (index, ship) in ships.iter().enumerate() {
        let Some(covered) = cells_covered(ship, spacing_km) else {
            deposit(ship.centre, ship.weight, ship.inspect_hours);
            continue;
        };
        let share = f64::midpoint(ship.weight / total_weight, 1.0 / ships.len() as f64);
        let errors = spirals.errors((6.0 * covered).min(share * samples as f64), index);
        let weight = ship.weight / errors.len() as f64;
        errors.for_each(|error| {
            deposit(displaced(ship, error), weight, ship.inspect_hours * weight / ship.weight)
        });
    }
    for placed in patches {
        let terms = placed.patch.terms;
        placed.sample(spacing_km / 3.0, |at, ships| {
            deposit(at, ships * terms.weight, ships * terms.inspect_hours)
        });
    }
    cells.retain(|&(_, weight, _)| weight > 0.0);
    cells
}

/// Samples moving ships, given as they are at the `first` and `last` moments of the `flight`.
/// Returns the points, and a spacing as far apart as they typically lie.
pub(crate) fn moving(
    [first, last]: [&[PlacedShip]; 2],
    flight: Span,
    grain: Grain,
) -> (Vec<Particle>, f64) {
    let total_weight: f64 = first.iter().map(|ship| ship.weight).sum();
    let (mut spirals, mut particles) = (Spirals::default(), Vec::new());
    let (mut owed, mut sparseness) = (0.0, 0.0);
    for (index, (first, last)) in first.iter().zip(last).enumerate() {
        let affordable = grain.most_points as f64 * first.weight / total_weight;
        // With more ships than points, one ship in every few carries the weight of them all.
        let carried = affordable.min(1.0);
        owed += carried;
        if owed < 0.5 {
            continue;
        }
        owed -= 1.0;
        let midway = PlacedShip { sigma: (first.sigma + last.sigma) / 2.0, ..*first };
        let covered = cells_covered(&midway, grain.spacing_km);
        let errors = spirals.errors(covered.unwrap_or(1.0).min(affordable), index);
        let weight = first.weight / carried / errors.len() as f64;
        sparseness += covered.unwrap_or(1.0);
        particles.extend(errors.map(|error| {
            let error = covered.map_or(Coord::zero(), |_| error);
            Particle {
                weight,
                inspect_hours: first.inspect_hours * weight / first.weight,
                ship: index,
                error,
                ..Particle::default()
            }
            .between([first, last], flight)
        }));
    }
    // Many sparse ships average out, so only a gross shortfall calls for a wider spacing.
    let shortfall = sparseness / (30.0 * particles.len().max(1) as f64);
    (particles, grain.spacing_km * shortfall.max(1.0).sqrt())
}
