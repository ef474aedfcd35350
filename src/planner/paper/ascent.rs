//! The Newton step and golden-section line search that `newton` and `global-newton` share.

use geo::{Coord, Vector2DOps};
use rayon::prelude::*;

use super::problem::PaperProblem;
use crate::model::jet::{Jet, Real};
use crate::model::normal::GOLDEN;
use crate::model::rectangle::{LegFrame, NormalShip, Rectangles};

/// The paper gives no bound on a step. This one, in sensor ranges, is a rectangle's width.
const LONGEST_STEP_RANGES: f64 = 2.0;
/// These narrow the step to under 1% of its bound.
const GOLDEN_SECTIONS: usize = 10;

/// Moves every free waypoint once by `step(index, place, neighbours)`. Alternate waypoints share
/// no leg, so each such set moves in parallel, with the same result on any number of threads.
pub(super) fn sweep(
    paper: &PaperProblem,
    route: &[Coord],
    step: impl Fn(usize, Coord, [Coord; 2]) -> Coord + Sync,
) -> Vec<Coord> {
    let (mut route, count) = (route.to_vec(), route.len());
    let set_of = |i: usize| if count % 2 == 1 && i == count - 1 { 2 } else { i % 2 };
    for set in 0..3 {
        let moved = |i: usize| {
            let stays = set_of(i) != set || (i == 0 && paper.base.is_some());
            if stays {
                route[i]
            } else {
                step(i, route[i], [route[(i + count - 1) % count], route[(i + 1) % count]])
            }
        };
        route = (0..count).into_par_iter().map(moved).collect();
    }
    route
}

/// One waypoint's two legs, and the ships that count on them.
pub(super) struct Bend<'a> {
    pub rectangles: &'a Rectangles,
    pub ships: &'a [NormalShip],
    pub neighbours: [Coord; 2],
    pub most_per_ship: f64,
}

impl Bend<'_> {
    /// The waypoint's next place, which is never worse than `at`.
    pub(super) fn climb(&self, at: Coord) -> Coord {
        let here = self.objective(Jet::variables(at.x, at.y));
        let longest_km = LONGEST_STEP_RANGES * self.rectangles.range_km();
        let Some(step) = bounded_step(&here, longest_km) else { return at };
        let place = |share: f64| at + step * share;
        let (share, value) =
            golden_section(|share| self.objective([place(share).x, place(share).y]));
        if value > here.value { place(share) } else { at }
    }

    fn objective<T: Real>(&self, at: [T; 2]) -> T {
        let [before, after] = self.neighbours.map(|neighbour| LegFrame::new(neighbour, at));
        self.ships.iter().fold(T::from(0.0), |sum, ship| {
            let found =
                self.rectangles.integral(ship, &before) + self.rectangles.integral(ship, &after);
            sum + if found.value() > self.most_per_ship {
                T::from(self.most_per_ship)
            } else {
                found
            } * ship.weight
        })
    }
}

/// The far end of the line search: twice the Newton step where the Hessian is negative definite,
/// else up the gradient, and never more than `longest_km`.
fn bounded_step(here: &Jet, longest_km: f64) -> Option<Coord> {
    // Far from its ships a leg's derivatives are tiny, and their products would underflow.
    let scale = here.gradient[0].abs().max(here.gradient[1].abs());
    let (gradient, [xx, xy, yy]) =
        (Coord::from(here.gradient) / scale, here.hessian.map(|entry| entry / scale));
    let determinant = xx * yy - xy * xy;
    if xx < 0.0 && determinant > 0.0 {
        let newton =
            Coord { x: xy * gradient.y - yy * gradient.x, y: xy * gradient.x - xx * gradient.y }
                / determinant;
        return Some(newton.try_normalize()? * (2.0 * newton.magnitude()).min(longest_km));
    }
    Some(gradient.try_normalize()? * longest_km)
}

/// A local maximum of `f` between 0 and 1, and its value.
fn golden_section(f: impl Fn(f64) -> f64) -> (f64, f64) {
    let probe = |share: f64| (share, f(share));
    let (mut low, mut high) = (0.0, 1.0);
    let (mut left, mut right) = (probe(1.0 - GOLDEN), probe(GOLDEN));
    for _ in 0..GOLDEN_SECTIONS {
        if left.1 >= right.1 {
            (high, right) = (right.0, left);
            left = probe(high - GOLDEN * (high - low));
        } else {
            (low, left) = (left.0, right);
            right = probe(low + GOLDEN * (high - low));
        }
    }
    if left.1 >= right.1 { left } else { right }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::segment::distance;

    #[test]
    fn the_newton_step_reaches_the_top_of_a_quadratic() {
        let [x, y] = Jet::variables(0.0, 0.0);
        let (dx, dy) = (x + -3.0, y + 2.0);
        let hill = (dx * dx + dx * dy + dy * dy * 2.0) * -1.0;
        let step = bounded_step(&hill, 100.0).unwrap() / 2.0;
        assert!(distance(step, Coord { x: 3.0, y: -2.0 }) < 1e-12);
    }

    #[test]
    fn golden_section_finds_a_parabola_s_top() {
        assert!((golden_section(|t| -(t - 0.3f64).powi(2)).0 - 0.3).abs() < 0.005);
    }
}
