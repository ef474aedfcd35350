//! The phases of a line's legs, from points that were marked before the line was drawn or edited.

use super::line::{self, coincide};
use crate::geodesy::geodesic::distance_km;
use crate::{Position, Waypoint};

/// The line's turning points, and those where the phase changes on a straight stretch.
pub(super) fn corners(line: &[Position], marked: &[Waypoint]) -> Vec<Position> {
    let phased: Vec<&Waypoint> = marked.iter().filter(|point| point.phase.is_some()).collect();
    let changes: Vec<Position> = phased
        .array_windows()
        .filter(|[before, point]| before.phase != point.phase)
        .map(|[_, point]| point.position)
        .collect();
    let ends_run = |&at: &usize| {
        at + 1 == line.len() || changes.iter().any(|&change| coincide(change, line[at]))
    };
    let (mut corners, mut from) = (Vec::from_iter(line.first().copied()), 0);
    for to in (1..line.len()).filter(ends_run) {
        corners.extend(line::turning_points(&line[from..=to]).into_iter().skip(1));
        from = to;
    }
    corners
}

/// Gives each of a line's `corners` the phase of the marked point that it is, or was before it
/// was moved. Both are in the order flown. A corner that was added is left to go on as before.
pub(super) fn carry_over(corners: &mut [Waypoint], marked: &[Waypoint]) {
    if marked.iter().all(|point| point.phase.is_none()) {
        return;
    }
    let (mut next_corner, mut next_mark) = (0, 0);
    for index in 0..corners.len() {
        let at = corners[index].position;
        let found = marked[next_mark..].iter().position(|point| coincide(point.position, at));
        if let Some(mark) = found.map(|ahead| next_mark + ahead) {
            pair_moved(&mut corners[next_corner..index], &marked[next_mark..mark]);
            corners[index].phase = marked[mark].phase;
            (next_corner, next_mark) = (index + 1, mark + 1);
        }
    }
    // The return to the start is no point that was moved.
    let returns = matches!(corners, [first, .., last] if coincide(first.position, last.position));
    let end = (corners.len() - usize::from(returns)).max(next_corner);
    pair_moved(&mut corners[next_corner..end], &marked[next_mark..]);
}

/// Between two corners that stayed: in order if there are as many as before, else each to the nearest.
fn pair_moved(corners: &mut [Waypoint], marked: &[Waypoint]) {
    for (index, point) in marked.iter().enumerate() {
        let km = |&corner: &usize| distance_km(corners[corner].position, point.position);
        let corner = match corners.len() == marked.len() {
            true => Some(index),
            false => (0..corners.len()).min_by(|a, b| km(a).total_cmp(&km(b))),
        };
        if let Some(corner) = corner {
            corners[corner].phase = point.phase;
        }
    }
}
