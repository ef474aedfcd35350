//! Every route that a run has made. Trying one in a flight's place costs a thousandth of a run, and
//! a poor operation often holds a good route.

use std::sync::Arc;

use pulp::Arch;
use rayon::prelude::*;

use super::squadron::{Flown, Routes, Squadron};
use crate::planner::auto::changes::coverage::{Coverage, Footprint};

/// The oldest beyond so many are forgotten.
const CAPACITY: usize = 1500;
const MOST_SWAPS: usize = 8;
/// A route must be better by this share to take another's place.
const NOTICEABLE: f64 = 1e-3;

/// Each with the kind of flight that can fly it.
#[derive(Default)]
pub(super) struct Repertoire(Vec<(usize, Arc<Flown>)>);

impl Repertoire {
    pub(super) fn learn(
        &mut self,
        squadron: &Squadron,
        routes: &Routes,
        flights: impl IntoIterator<Item = usize>,
    ) {
        let lawful = |flight: usize| {
            let member = &squadron.0[flight];
            routes[flight]
                .clone()
                .filter(|flown| flown.fuel_km <= member.rules.range_km())
                .map(|flown| (member.kind, flown))
        };
        self.0.extend(flights.into_iter().filter_map(lawful));
        self.0.drain(..self.0.len().saturating_sub(CAPACITY));
    }

    /// `routes` after the best swaps for any of the `latest` so many here, if one gains.
    pub(super) fn improved(
        &self,
        squadron: &Squadron,
        routes: &Routes,
        latest: usize,
    ) -> Option<Routes> {
        let (known, mut routes, mut any) =
            (&self.0[self.0.len().saturating_sub(latest)..], routes.clone(), false);
        for _ in 0..MOST_SWAPS {
            let swaps: Vec<_> = (0..routes.len())
                .into_par_iter()
                .filter_map(|flight| best_swap(squadron, &routes, flight, known))
                .collect();
            let Some((_, flight, flown)) = swaps.into_iter().max_by(|a, b| a.0.total_cmp(&b.0))
            else {
                break;
            };
            (routes[flight], any) = (Some(flown), true);
        }
        any.then_some(routes)
    }
}

/// The gain, the flight, and its new route.
fn best_swap(
    squadron: &Squadron,
    routes: &Routes,
    flight: usize,
    known: &[(usize, Arc<Flown>)],
) -> Option<(f64, usize, Arc<Flown>)> {
    let cloud = squadron.left_for(flight, routes);
    let (mut coverage, mut footprint) = (Coverage::new(&cloud, Arch::new()), Footprint::default());
    let mut adds = |flown: &Flown| {
        coverage.begin();
        coverage.lay(&squadron.strokes(flown, flight, flight), &mut footprint);
        coverage.gain() * cloud.ships
    };
    let now = routes[flight].as_deref().map_or(0.0, &mut adds);
    let own_kind = known.iter().filter(|(kind, _)| *kind == squadron.0[flight].kind);
    let (most, best) =
        own_kind.map(|(_, flown)| (adds(flown), flown)).max_by(|a, b| a.0.total_cmp(&b.0))?;
    (most > now * (1.0 + NOTICEABLE)).then(|| (most - now, flight, Arc::clone(best)))
}
