//! Land from Natural Earth at 1:10 million (public domain). `scripts/make-coastline` packs it,
//! and describes the packing.

use geo::{LineString, MultiPolygon, Polygon, Rect, coord};

use super::antimeridian::within;

pub(crate) const CREDIT: &str = "Coastline: Natural Earth. Not for navigation.";

const PACKED: &[u8] = include_bytes!("coastline.bin");
const STEPS_PER_DEGREE: f64 = 500.0;

/// The land inside `window`, whose longitudes may run on past ±180.
pub(crate) fn land_within(window: Rect) -> MultiPolygon {
    let mut numbers = Varints(PACKED.iter());
    std::iter::from_fn(|| numbers.polygon()).flat_map(|land| within(&land, window)).collect()
}

struct Varints(std::slice::Iter<'static, u8>);

impl Varints {
    fn polygon(&mut self) -> Option<Polygon> {
        let rings = self.number()?;
        let outer = self.ring()?;
        Some(Polygon::new(outer, (1..rings).map(|_| self.ring()).collect::<Option<_>>()?))
    }

    fn ring(&mut self) -> Option<LineString> {
        let (mut east, mut north) = (0, 0);
        let points = (0..self.number()?).map(|_| {
            east += self.number()?;
            north += self.number()?;
            Some(coord! { x: f64::from(east), y: f64::from(north) } / STEPS_PER_DEGREE)
        });
        points.collect()
    }

    fn number(&mut self) -> Option<i32> {
        let mut zigzag = 0;
        for shift in (0..28).step_by(7) {
            let byte = self.0.next()?;
            zigzag |= i32::from(byte & 0x7f) << shift;
            if byte & 0x80 == 0 {
                break;
            }
        }
        Some((zigzag >> 1) ^ -(zigzag & 1))
    }
}

#[cfg(test)]
mod tests {
    use geo::{Intersects, Point};

    use super::*;

    #[test]
    fn known_places_are_land_or_sea() {
        for (place, lat, lon, is_land) in [
            ("Alice Springs", -23.7, 133.9, true),
            ("Chukotka, east of the antimeridian", 67.0, -177.0, true),
            ("the same, a turn further east", 67.0, 183.0, true),
            ("the Antarctic plateau", -88.0, 40.0, true),
            ("Taveuni", -16.87, 179.97, true),
            ("the Caspian Sea", 42.0, 50.5, false),
            ("the Bering Sea", 58.0, 180.0, false),
            ("the Arctic Ocean", 88.0, 0.0, false),
        ] {
            let land = land_within(Rect::new((lon - 1.0, lat - 1.0), (lon + 1.0, lat + 1.0)));
            assert_eq!(land.intersects(&Point::new(lon, lat)), is_land, "{place}");
        }
    }
}
