//! Picks the best of some routes on the same draws, dropping the worse half after each few.

use rayon::prelude::*;

use crate::Position;
use crate::flight::Itinerary;
use crate::simulate::{Brief, Crewed, Trials};

/// The work of ordering each route's ships, in stops looked at, before each heat.
const ORDERING_WORK: f64 = 4e4;

/// `None` if there are no `routes`. Of equals it is the first.
pub(super) fn fastest(
    routes: Vec<Itinerary<Position>>,
    (crewed, trials): (&Crewed, &Trials),
    effort: f64,
) -> Option<Itinerary<Position>> {
    if routes.len() < 2 {
        return routes.into_iter().next();
    }
    let entered = |route: Itinerary<Position>| (Brief::new(&crewed.patrol, &route), route, 0.0);
    let mut field: Vec<_> = routes.into_par_iter().map(entered).collect();
    let (all, mut flown) = (trials.draws.len(), 0);
    for (heat, share) in [0.2, 0.5, 1.0].into_iter().enumerate() {
        let draws = flown..(share * all as f64).ceil() as usize;
        field.par_iter_mut().with_max_len(1).for_each(|(brief, _, ships)| {
            brief.improve_order(1, ORDERING_WORK * effort.min(3.0) * (1 + heat) as f64);
            *ships += trials
                .added(brief, (&crewed.laid, crewed.delay), draws.clone())
                .iter()
                .sum::<f64>();
        });
        field.sort_by(|a, b| b.2.total_cmp(&a.2));
        field.truncate(field.len().div_ceil(2).max(3));
        flown = draws.end;
    }
    field.into_iter().next().map(|(_, route, _)| route)
}
