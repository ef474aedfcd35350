//! Section 4.1's suggestion for a lane: out along one side of the regression line, back along
//! the other.

use geo::{Coord, Vector2DOps};

use super::partition::{centroid, group_centroids};
use crate::model::rectangle::NormalShip;
use crate::model::segment::unit_at;

pub(super) fn route(ships: &[NormalShip], waypoints: usize) -> Vec<Coord> {
    let middle = centroid(ships).unwrap_or_default();
    let axis = regression_axis(ships, middle);
    let (left, right): (Vec<NormalShip>, Vec<NormalShip>) =
        ships.iter().partition(|ship| axis.wedge_product(ship.centre - middle) > 0.0);
    let on_left = (waypoints * left.len() + ships.len() / 2) / ships.len();
    let mut route = group_centroids(&left, on_left, |at| at.dot_product(axis));
    route.extend(group_centroids(&right, waypoints - on_left, |at| -at.dot_product(axis)));
    route
}

/// The direction of the orthogonal regression line, which serves a north-south lane too.
fn regression_axis(ships: &[NormalShip], middle: Coord) -> Coord {
    let (mut difference, mut product) = (0.0, 0.0);
    for ship in ships {
        let Coord { x, y } = ship.centre - middle;
        difference += ship.weight * (x * x - y * y);
        product += ship.weight * x * y;
    }
    unit_at((2.0 * product).atan2(difference) / 2.0)
}
