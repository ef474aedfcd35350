//! SVG path data, kept short by relative steps.

use std::fmt::Write;

use geo::Coord;

use crate::units::rounded;

pub(in crate::output) struct Pen {
    data: String,
    /// Steps are taken between rounded points, so that their errors do not add up.
    steps_per_unit: f64,
}

impl Pen {
    pub fn with_decimals(decimals: i32) -> Self {
        Self { data: String::new(), steps_per_unit: 10f64.powi(decimals) }
    }

    pub fn line(&mut self, points: impl IntoIterator<Item = Coord>) {
        let scale = self.steps_per_unit;
        let mut last: Option<(f64, f64)> = None;
        for point in points {
            let (x, y) = ((point.x * scale).round(), (point.y * scale).round());
            // Writing to a `String` cannot fail.
            let _ = match last.replace((x, y)) {
                None => write!(self.data, "M{} {}l0 0", x / scale, y / scale),
                Some(before) if before == (x, y) => Ok(()),
                Some((x0, y0)) => write!(self.data, " {} {}", (x - x0) / scale, (y - y0) / scale),
            };
        }
    }

    pub fn ring(&mut self, points: impl IntoIterator<Item = Coord>) {
        let before = self.data.len();
        self.line(points);
        if self.data.len() > before {
            self.data.push('z');
        }
    }

    /// A line of no length, which round caps draw as a dot.
    pub fn dot(&mut self, at: Coord) {
        self.line([at]);
    }

    pub fn circle(&mut self, centre: Coord, radius: f64) {
        let [x, y, r] = [centre.x, centre.y, radius]
            .map(|units| (units * self.steps_per_unit).round() / self.steps_per_unit);
        let _ =
            write!(self.data, "M{x} {y}m-{r} 0a{r} {r} 0 0 1 {0} 0a{r} {r} 0 0 1-{0} 0z", 2.0 * r);
    }

    pub fn finish(self) -> String {
        self.data
    }
}

/// A point to a hundredth of a unit, which is still under a pixel at the deepest zoom.
pub(in crate::output) fn pair(at: Coord) -> [f64; 2] {
    [rounded(at.x, 2), rounded(at.y, 2)]
}

/// For a `points` or `translate` attribute.
pub(super) fn points(points: &[Coord]) -> String {
    let text = |at: &Coord| pair(*at).map(|number| number.to_string()).join(",");
    points.iter().map(text).collect::<Vec<_>>().join(" ")
}
