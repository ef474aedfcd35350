//! Space in cubes about the earth's centre: a grid whose cells are alike everywhere, with no pole
//! and no antimeridian.

use super::ellipsoid::Ecef;

/// How many sides from the centre, along each axis.
pub(crate) type Cube = [i32; 3];

pub(crate) fn cube_of(point: Ecef, side_km: f64) -> Cube {
    point.map(|km| (km / side_km).floor() as i32)
}

/// The least of the eight cubes that meet nearest to a point. They hold all within half a side.
pub(crate) fn block_of(point: Ecef, side_km: f64) -> Cube {
    cube_of(point.map(|km| km - side_km / 2.0), side_km)
}

/// The eight cubes of which this is the least.
pub(crate) fn cubes_in_block([x, y, z]: Cube) -> impl Iterator<Item = Cube> {
    (0..8).map(move |bits| [x + (bits & 1), y + (bits >> 1 & 1), z + (bits >> 2)])
}
