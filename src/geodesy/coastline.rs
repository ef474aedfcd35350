//! The land that maps draw: Natural Earth's at 1:10 million (public domain), with its lakes.
//! `scripts/make-shore` packs it, and describes the packing.

use geo::{MultiPolygon, Polygon, Rect};

use super::antimeridian::within;
use super::varints::Varints;

pub(crate) const CREDIT: &str = "Coastline: Natural Earth. Not for navigation.";

const PACKED: &[u8] = include_bytes!("coastline.bin");
const STEPS_PER_DEGREE: f64 = 500.0;

/// The land inside `window`, whose longitudes may run on past ±180.
pub(crate) fn land_within(window: Rect) -> MultiPolygon {
    all_land().flat_map(|land| within(&land, window)).collect()
}

/// The shore takes these for water, but they do not lie at the level of the sea.
pub(crate) fn lakes() -> Vec<Polygon> {
    let holes = all_land().flat_map(|land| land.into_inner().1);
    holes.map(|hole| Polygon::new(hole, Vec::new())).collect()
}

fn all_land() -> impl Iterator<Item = Polygon> {
    Varints::new(PACKED).polygons(STEPS_PER_DEGREE)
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
            ("Lake Superior", 47.6, -87.0, false),
            ("Isle Royale, in it", 48.0, -88.83, true),
            ("the Bering Sea", 58.0, 180.0, false),
            ("the Arctic Ocean", 88.0, 0.0, false),
        ] {
            let land = land_within(Rect::new((lon - 1.0, lat - 1.0), (lon + 1.0, lat + 1.0)));
            assert_eq!(land.intersects(&Point::new(lon, lat)), is_land, "{place}");
        }
    }
}
