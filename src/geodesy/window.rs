//! Boxes of latitude and longitude round a part of the globe, for leaving out what is far off.
//! Their longitudes may run on past ±180.

use geo::{Coord, Intersects, LineString, Rect, Translate};

use super::Position;
use super::antimeridian::eastward;

/// No degree of a great circle is shorter.
pub(crate) const LEAST_KM_PER_DEGREE: f64 = 110.574;

/// Holds all that is within `km` of any of `points`.
pub(crate) fn around(points: impl IntoIterator<Item = Position>, km: f64) -> Rect {
    let (mut low, mut high) = (Coord { x: f64::MAX, y: 90.0 }, Coord { x: f64::MIN, y: -90.0 });
    let mut last_lon = None;
    for point in points {
        let lon = last_lon.map_or(point.lon(), |last| last + eastward(last, point.lon()));
        low = Coord { x: low.x.min(lon), y: low.y.min(point.lat()) };
        high = Coord { x: high.x.max(lon), y: high.y.max(point.lat()) };
        last_lon = Some(lon);
    }
    let (tall, poleward) = (km / LEAST_KM_PER_DEGREE, low.y.abs().max(high.y.abs()));
    let wide = (tall.to_radians().sin() / poleward.to_radians().cos()).asin().to_degrees();
    let is_narrow =
        last_lon.is_some() && poleward + tall < 90.0 && high.x - low.x + 2.0 * wide < 360.0;
    let (west, east) = if is_narrow { (low.x - wide, high.x + wide) } else { (-180.0, 180.0) };
    Rect::new((west, (low.y - tall).max(-90.0)), (east, (high.y + tall).min(90.0)))
}

/// Each place where `window`, moved by whole turns of the globe, meets `bounds`.
pub(crate) fn meeting(window: Rect, bounds: Rect) -> impl Iterator<Item = Rect> {
    let first = ((bounds.min().x - window.max().x) / 360.0).ceil();
    let moved = (0..).map(move |turns| window.translate(360.0 * (first + f64::from(turns)), 0.0));
    moved.take_while(move |moved| moved.intersects(&bounds))
}

/// A ring that is the same inside `window`, and cuts across wherever it stays beyond one side.
/// That takes a hundredth of the time of a true clipping.
pub(crate) fn cropped(ring: &LineString, window: Rect) -> LineString {
    let (low, high) = (window.min(), window.max());
    let sides = |at: &Coord| {
        let beyond = [at.x < low.x, at.x > high.x, at.y < low.y, at.y > high.y];
        beyond.into_iter().fold(0u8, |sides, is_beyond| sides << 1 | u8::from(is_beyond))
    };
    let mut kept: Vec<Coord> = Vec::new();
    for corner in &ring.0 {
        if matches!(&kept[..], [.., a, b] if sides(a) & sides(b) & sides(corner) != 0) {
            kept.pop();
        }
        kept.push(*corner);
    }
    LineString(kept)
}

#[cfg(test)]
mod tests {
    use geo::{Contains, Polygon};
    use rand::{RngExt, SeedableRng};
    use rand_pcg::Pcg64Mcg;

    use super::*;
    use crate::geodesy::geodesic::destination;

    #[test]
    fn a_window_holds_its_circle_anywhere() {
        for (lat, lon, km) in
            [(0.0, 0.0, 900.0), (70.0, 179.0, 1500.0), (-88.0, 10.0, 200.0), (-88.0, 10.0, 300.0)]
        {
            let centre = Position::wrapped(lat, lon);
            for rim in
                (0..360).map(|degrees| destination(centre, f64::from(degrees), km).to_geo().0)
            {
                assert!(
                    meeting(around([centre], km), Rect::new(rim, rim)).next().is_some(),
                    "{rim:?}"
                );
            }
        }
    }

    #[test]
    fn a_cropped_ring_holds_the_same_inside_the_window() {
        let (mut rng, window) = (Pcg64Mcg::seed_from_u64(1), Rect::new((2.0, -1.0), (4.0, 1.0)));
        for _ in 0..20 {
            let corner = |step: u32| {
                Coord::from(f64::from(step).to_radians().sin_cos()) * rng.random_range(1.0..9.0)
            };
            let whole = Polygon::new((0..360).map(corner).collect(), Vec::new());
            let part = Polygon::new(cropped(whole.exterior(), window), Vec::new());
            assert!(part.exterior().0.len() < 150);
            for _ in 0..200 {
                let at = Coord { x: rng.random_range(2.0..4.0), y: rng.random_range(-1.0..1.0) };
                assert_eq!(part.contains(&at), whole.contains(&at));
            }
        }
    }
}
