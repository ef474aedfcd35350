//! Tells the size of a table's cells from where they lie, since tables do not say.

use geo::{Coord, coord};

/// With fewer distinct values than this, the gaps between them may all span several cells.
const FEWEST_TELLING: usize = 6;
/// Rounding may put a coordinate this share of a cell off its line.
const ROUNDING: f64 = 0.02;
/// The smallest gap is taken to span at most so many cells.
const MOST_CELLS_IN_GAP: u32 = 10;
const MOST_CELLS_ACROSS: f64 = 1e6;
/// Global Fishing Watch's, in degrees.
const USUAL_SIZES: [f64; 2] = [0.1, 0.01];

/// The lowest coordinates and a cell's size, if the points lie on a grid.
pub(super) fn lattice(points: &[(Coord, f64)], is_known_grid: bool) -> Option<(Coord, Coord)> {
    let [xs, ys] = [|at: Coord| at.x, |at: Coord| at.y].map(|axis| {
        let mut values: Vec<f64> = points.iter().map(|&(at, _)| axis(at)).collect();
        values.sort_by(f64::total_cmp);
        values.dedup_by(|a, b| (*a - *b).abs() <= 1e-7 * b.abs().max(1.0));
        values
    });
    let low = coord! { x: *xs.first()?, y: *ys.first()? };
    let [x, y] =
        [&xs, &ys].map(|values| step_of(values).filter(|_| values.len() >= FEWEST_TELLING));
    let usual = USUAL_SIZES.into_iter().filter(|_| is_known_grid);
    let square = || {
        let mut sizes = x.into_iter().chain(y).chain(usual);
        sizes
            .find(|&size| fitted(&xs, size).and(fitted(&ys, size)).is_some())
            .map(|size| (size, size))
    };
    x.zip(y).or_else(square).map(|(x, y)| (low, coord! { x: x, y: y }))
}

/// The largest step that all these ascending values are whole numbers of apart.
fn step_of(values: &[f64]) -> Option<f64> {
    let least = values.array_windows().map(|[a, b]| b - a).min_by(f64::total_cmp)?;
    (1..=MOST_CELLS_IN_GAP).find_map(|cells| fitted(values, least / f64::from(cells)))
}

/// A rough step made exact over the values, if they all keep to it.
fn fitted(values: &[f64], mut step: f64) -> Option<f64> {
    for span in values.iter().skip(1).map(|value| value - values[0]) {
        let cells = (span / step).round();
        if (span / step - cells).abs() > 4.0 * ROUNDING
            || !(1.0..MOST_CELLS_ACROSS).contains(&cells)
        {
            return None;
        }
        step = span / cells;
    }
    let is_on_line =
        |value: &f64| ((value - values[0]) / step + ROUNDING).fract() <= 2.0 * ROUNDING;
    values.iter().all(is_on_line).then_some(step)
}
