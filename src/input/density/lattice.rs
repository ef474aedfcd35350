//! Tells the size of a table's cells from where they lie, since tables do not say.

use geo::{Coord, coord};

/// With fewer distinct values than this, the gaps between them may all span several cells, unless
/// the grid is full.
const FEWEST_TELLING: usize = 6;
/// Rounding may put a coordinate this share of a cell off its line: where most lines are there, and
/// where few are.
const ROUNDING: (f64, f64) = (0.13, 0.02);
/// The smallest gap is taken to span at most so many cells.
const MOST_CELLS_IN_GAP: u32 = 10;
const MOST_CELLS_ACROSS: f64 = 1e6;
/// Global Fishing Watch's, in degrees.
const USUAL_SIZES: [f64; 2] = [0.1, 0.01];

pub(super) struct Lattice {
    /// The lowest coordinates.
    pub low: Coord,
    pub cell_size: Coord,
    /// Whether that is only the usual size, since too few cells tell it.
    pub is_guessed: bool,
}

/// `None` if the points lie on no grid.
pub(super) fn lattice(points: &[(Coord, f64)], is_known_grid: bool) -> Option<Lattice> {
    let [xs, ys] = [|at: Coord| at.x, |at: Coord| at.y].map(|axis| {
        let mut values: Vec<f64> = points.iter().map(|&(at, _)| axis(at)).collect();
        values.sort_by(f64::total_cmp);
        values.dedup_by(|a, b| (*a - *b).abs() <= 1e-7 * b.abs().max(1.0));
        values
    });
    let low = coord! { x: *xs.first()?, y: *ys.first()? };
    let is_full = points.len() >= 4 && 3 * points.len() >= 2 * xs.len() * ys.len();
    let [x, y] = [&xs, &ys]
        .map(|values| step_of(values).filter(|_| is_full || values.len() >= FEWEST_TELLING));
    let square = |size: f64| {
        fitted(&xs, size, ROUNDING.1).and(fitted(&ys, size, ROUNDING.1)).map(|_| (size, size))
    };
    let told = x.zip(y).or_else(|| x.or(y).and_then(square));
    let (x, y) =
        told.or_else(|| USUAL_SIZES.into_iter().filter(|_| is_known_grid).find_map(square))?;
    Some(Lattice { low, cell_size: coord! { x: x, y: y }, is_guessed: told.is_none() })
}

/// The largest step that all these ascending values are whole numbers of apart.
fn step_of(values: &[f64]) -> Option<f64> {
    let mut gaps: Vec<f64> = values.array_windows().map(|[a, b]| b - a).collect();
    gaps.sort_by(f64::total_cmp);
    let least = *gaps.first()?;
    let single: Vec<f64> = gaps.iter().copied().filter(|&gap| gap < 1.4 * least).collect();
    let usual =
        (2 * single.len() > gaps.len()).then(|| single.iter().sum::<f64>() / single.len() as f64);
    let exact = || {
        (1..=MOST_CELLS_IN_GAP)
            .find_map(|cells| fitted(values, least / f64::from(cells), ROUNDING.1))
    };
    usual.and_then(|step| fitted(values, step, ROUNDING.0)).or_else(exact)
}

/// A rough step made exact over the values, if they all keep to it within this share of it.
fn fitted(values: &[f64], rough: f64, rounding: f64) -> Option<f64> {
    let mut step = rough;
    for span in values.iter().skip(1).map(|value| value - values[0]) {
        let cells = (span / step).round();
        if !(1.0..MOST_CELLS_ACROSS).contains(&cells) {
            return None;
        }
        step = span / cells;
    }
    let is_on_line =
        |value: &f64| ((value - values[0]) / step + rounding).fract() <= 2.0 * rounding;
    (values.iter().all(is_on_line) && (step / rough - 1.0).abs() <= rounding).then_some(step)
}
