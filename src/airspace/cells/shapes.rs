//! The cells of circles and polygons, and those near others. Each errs to the side that it names.

use std::ops::Range;

use geo::{Coord, LinesIter, Polygon, Rect};

use super::set::{CellSet, Runs};
use crate::Position;
use crate::geodesy::window::{self, LEAST_KM_PER_DEGREE};

/// No degree of a great circle is longer.
const MOST_KM_PER_DEGREE: f64 = 111.7;

impl CellSet {
    /// Every cell that comes within `km` of any of `centres`.
    pub(crate) fn near(per_degree: i32, centres: &[Position], km: f64) -> Self {
        let rows = rows_of(per_degree, window::around(centres.iter().copied(), km));
        let mut runs = vec![Runs::new(); rows.len()];
        for &centre in centres {
            for row in rows_of(per_degree, window::around([centre], km)) {
                let Some(half) = half_widths(per_degree, row, centre, km / LEAST_KM_PER_DEGREE)
                    .flatten()
                    .reduce(f64::max)
                else {
                    continue;
                };
                let run =
                    touched(per_degree, centre.lon() + 180.0 - half, centre.lon() + 180.0 + half);
                // Circles along a track mostly overlap the one before.
                let of_row = &mut runs[(row - rows.start) as usize];
                match of_row
                    .last_mut()
                    .filter(|last| last.start <= run.end && run.start <= last.end)
                {
                    Some(last) => *last = last.start.min(run.start)..last.end.max(run.end),
                    None => of_row.push(run),
                }
            }
        }
        Self::new(per_degree, rows.clone(), |row| {
            std::mem::take(&mut runs[(row - rows.start) as usize])
        })
    }

    /// Only cells that lie wholly within `km` of `centre`.
    pub(crate) fn inside(per_degree: i32, centre: Position, km: f64) -> Self {
        Self::new(per_degree, rows_of(per_degree, window::around([centre], km)), |row| {
            let halves = half_widths(per_degree, row, centre, km / MOST_KM_PER_DEGREE);
            let half = halves.map(Option::unwrap_or_default).fold(180.0, f64::min);
            let column = |east: f64| (centre.lon() + 180.0 + east) * f64::from(per_degree);
            let run = match half {
                180.0 => 0..360 * per_degree,
                _ => column(-half).ceil() as i32..column(half).floor() as i32,
            };
            vec![run]
        })
    }

    /// Every cell of these rows that any of `polygons`, in degrees, touches.
    pub(crate) fn of_polygons<'a>(
        per_degree: i32,
        rows: Range<i32>,
        polygons: impl Iterator<Item = &'a Polygon>,
    ) -> Self {
        let in_cells =
            |at: Coord| Coord { x: at.x + 180.0, y: at.y + 90.0 } * f64::from(per_degree);
        let mut runs = vec![Runs::new(); rows.len()];
        for polygon in polygons {
            let mut crossings: Vec<(i32, f64)> = Vec::new();
            for [a, b] in polygon.lines_iter().map(|edge| [edge.start, edge.end].map(in_cells)) {
                let (low, high) = if a.y < b.y { (a, b) } else { (b, a) };
                let x_at = |y: f64| low.x + (high.x - low.x) * (y - low.y) / (high.y - low.y);
                for row in rows.start.max(low.y as i32)..rows.end.min(high.y as i32 + 1) {
                    let (south, middle, north) =
                        (f64::from(row), f64::from(row) + 0.5, f64::from(row + 1));
                    let from = if low.y >= south { low.x } else { x_at(south) };
                    let to = if high.y <= north { high.x } else { x_at(north) };
                    runs[(row - rows.start) as usize].push(touched(1, from.min(to), from.max(to)));
                    crossings
                        .extend((low.y <= middle && middle < high.y).then(|| (row, x_at(middle))));
                }
            }
            crossings.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
            for &[(row, from), (_, to)] in crossings.as_chunks().0 {
                runs[(row - rows.start) as usize].push(touched(1, from, to));
            }
        }
        Self::new(per_degree, rows.clone(), |row| {
            std::mem::take(&mut runs[(row - rows.start) as usize])
        })
    }

    /// With every cell that comes within `km` of one of these.
    pub(crate) fn grown(&self, km: f64) -> Self {
        let cells = km / LEAST_KM_PER_DEGREE * f64::from(self.per_degree);
        let (most_rows, rows) = (cells.ceil() as i32, self.rows());
        Self::in_parallel(self.per_degree, rows.start - most_rows..rows.end + most_rows, |row| {
            let poleward = (row - 90 * self.per_degree).abs() + most_rows + 1;
            let narrowing =
                (f64::from(poleward) / f64::from(self.per_degree)).to_radians().cos().max(1e-4);
            let widened = |apart: i32| {
                let between = f64::from((apart.abs() - 1).max(0));
                let by = ((cells * cells - between * between).sqrt() / narrowing).ceil() as i32;
                self.row(row + apart).iter().map(move |run| run.start - by..run.end + by)
            };
            (-most_rows..=most_rows).flat_map(widened).collect()
        })
    }
}

fn rows_of(per_degree: i32, window: Rect) -> Range<i32> {
    touched(per_degree, window.min().y + 90.0, window.max().y + 90.0)
}

fn touched(per_degree: i32, from: f64, to: f64) -> Range<i32> {
    let cell = |degrees: f64| (degrees * f64::from(per_degree)).floor() as i32;
    cell(from)..cell(to) + 1
}

/// The degrees of longitude that a circle spans to each side: along a row's two edges, and where
/// in the row it is widest. `None` where it does not reach.
fn half_widths(
    per_degree: i32,
    row: i32,
    centre: Position,
    radius_deg: f64,
) -> impl Iterator<Item = Option<f64>> {
    let (lat, radius) = (centre.lat().to_radians(), radius_deg.to_radians());
    let [south, north] =
        [row, row + 1].map(|edge| (f64::from(edge) / f64::from(per_degree) - 90.0).to_radians());
    let widest = (lat.sin() / radius.cos()).clamp(-1.0, 1.0).asin().clamp(south, north);
    let haversine = |angle: f64| (angle / 2.0).sin().powi(2);
    [south, north, widest].into_iter().map(move |along| {
        let across =
            (haversine(radius) - haversine(along - lat)) / (lat.cos() * along.cos()).max(1e-30);
        (across >= 0.0).then(|| 2.0 * across.min(1.0).sqrt().asin().to_degrees())
    })
}

#[cfg(test)]
mod tests {
    use geo::{Area, Intersects, LineString};
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg64Mcg;

    use super::*;
    use crate::geodesy::geodesic::{destination, distance_km};

    /// In mid-latitudes, on the equator, at the antimeridian and beside each pole.
    fn places() -> impl Iterator<Item = (Position, Pcg64Mcg)> {
        let each = [(48.0, -123.0), (0.0, 0.0), (-16.5, 179.99), (89.95, 40.0), (-89.8, -170.0)];
        (0..)
            .zip(each)
            .map(|(seed, (lat, lon))| (Position::wrapped(lat, lon), Pcg64Mcg::seed_from_u64(seed)))
    }

    fn anywhere(centre: Position, km: f64, rng: &mut Pcg64Mcg) -> Position {
        destination(centre, rng.random_range(0.0..360.0), rng.random_range(0.0..km))
    }

    #[test]
    fn circles_err_only_to_the_side_that_they_name_and_by_little() {
        for (centre, mut rng) in places() {
            let (near, inside) =
                (CellSet::near(120, &[centre], 20.0), CellSet::inside(120, centre, 20.0));
            let grown = CellSet::near(120, &[centre], 5.0).grown(15.0);
            for _ in 0..4000 {
                let at = anywhere(centre, 30.0, &mut rng);
                let km = distance_km(centre, at);
                assert!(
                    if km <= 20.0 {
                        near.contains(at) && grown.contains(at)
                    } else {
                        !inside.contains(at)
                    },
                    "{at}"
                );
                assert!(
                    (km > 18.3 || inside.contains(at)) && (km < 21.7 || !near.contains(at)),
                    "{at}"
                );
                // Beside a pole a row is grown as its narrowest cells need.
                assert!(km < 24.5 || centre.lat().abs() > 80.0 || !grown.contains(at), "{at}");
            }
        }
    }

    #[test]
    fn a_polygon_has_just_the_cells_that_it_touches() {
        let mut rng = Pcg64Mcg::seed_from_u64(1);
        for _ in 0..20 {
            let corners =
                (0..3).map(|_| (rng.random_range(10.0..13.0), rng.random_range(-1.5..1.5)));
            let triangle = Polygon::new(corners.collect::<LineString>(), Vec::new());
            let cells = CellSet::of_polygons(10, 880..920, std::iter::once(&triangle));
            for (row, column) in
                (880..920).flat_map(|row| (1895..1935).map(move |column| (row, column)))
            {
                let middle = cells.middle_of(row, column);
                let cell = Rect::new(
                    (middle.lon() - 0.05, middle.lat() - 0.05),
                    (middle.lon() + 0.05, middle.lat() + 0.05),
                );
                assert_eq!(cells.contains(middle), triangle.intersects(&cell), "{middle}");
            }
        }
    }

    #[test]
    fn outlines_have_the_cells_on_their_left() {
        let mut rng = Pcg64Mcg::seed_from_u64(2);
        let mut scattered = || {
            CellSet::new(1, 60..90, |_| {
                (-15..15).filter(|_| rng.random()).map(|column| column..column + 1).collect()
            })
        };
        let (one, other) = (scattered(), scattered());
        let count = |cells: &CellSet| cells.runs().map(|(_, run)| run.len()).sum::<usize>();
        let (either, both) = (one.union(&other), one.intersection(&other));
        assert_eq!(count(&either) + count(&both), count(&one) + count(&other));
        for cells in [either, both, one.without(&other)] {
            let area = cells
                .outlines(0.0)
                .into_iter()
                .map(|ring| Polygon::new(ring, Vec::new()).signed_area());
            assert!(count(&cells) > 150 && area.sum::<f64>() == count(&cells) as f64);
        }
    }
}
