//! Builds the clouds that a search runs on.

use rayon::prelude::*;

use super::cloud::{Particles, PointCloud};
use super::particles::{self, Grain, Particle};
use crate::flight::{Limits, Schedule};
use crate::forecast::Trajectory;
use crate::model::segment::distance;
use crate::planner::auto::budget::Motion;
use crate::planner::auto::kernel::lanes::Span;
use crate::planner::auto::kernel::sensor::{KernelSensor, Resolution};
use crate::planner::placed::{PlacedPatch, PlacedShip};
use crate::planner::problem::Problem;

/// A path that bends is followed in straight stretches this long, up to so many for a flight.
const EPOCH_HOURS: f64 = 1.0 / 3.0;
const MOST_EPOCHS: f64 = 24.0;

/// How closely a cloud follows the true figure.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Detail {
    /// For choosing a route's shape.
    Coarse,
    /// For placing its waypoints.
    Fine,
}

/// A problem's ships over one flight.
pub(crate) struct Sampler<'a> {
    problem: &'a Problem<'a>,
    still: Vec<PlacedShip>,
    patches: Vec<PlacedPatch<'a>>,
    pub motion: Motion,
    flight: Span,
    epochs: Vec<Span>,
    /// The moving ships at the start of each epoch, and at the end of the last.
    places: Vec<Vec<PlacedShip>>,
    /// For each epoch, whether each of them is then at sea.
    at_sea: Vec<Vec<bool>>,
    /// The indices into `places` of the flight's start and end.
    flight_places: [usize; 2],
    /// The distance over which a sideways shift changes what a leg sights.
    pub stride_km: f64,
    /// The distance over which the chance of a sighting falls off.
    edge_km: f64,
    /// Whether most ships' positions are as good as exact.
    exact: bool,
}

impl<'a> Sampler<'a> {
    /// `others` has the hours during which any other flights of its operation search.
    pub(crate) fn new(problem: &'a Problem<'a>, limits: &Limits, others: &[(f64, f64)]) -> Self {
        let flight = Span { from: 0.0, hours: flight_hours(problem, limits) };
        let patches =
            problem.traffic.density.patches().iter().filter(|patch| patch.terms.weight > 0.0);
        let patches: Vec<_> =
            patches.map(|patch| PlacedPatch::new(patch, &problem.plane)).collect();
        let (moving, at_departure): (Vec<&Trajectory>, Vec<PlacedShip>) =
            problem.listed_ships().filter(|(ship, _)| ship.moves()).unzip();
        let mut still = Vec::with_capacity(problem.listed_ships().count() - moving.len());
        still.extend(
            problem.listed_ships().filter(|(ship, _)| !ship.moves()).map(|(_, placed)| placed),
        );
        let motion = match moving.iter().any(|ship| ship.bends()) {
            true => Motion::Bending,
            false if moving.is_empty() => Motion::Still,
            false => Motion::Straight,
        };
        let bounds = epoch_bounds(problem, flight, others, motion == Motion::Bending);
        let placed = |&hours: &f64| match hours {
            0.0 => at_departure.clone(),
            _ => moving.iter().map(|ship| PlacedShip::new(ship, &problem.plane, hours)).collect(),
        };
        let places: Vec<Vec<PlacedShip>> = bounds.par_iter().map(placed).collect();
        let flight_places =
            [0.0, flight.hours].map(|hours| bounds.partition_point(|&bound| bound < hours));
        let epochs: Vec<Span> =
            bounds.array_windows().map(|&[from, to]| Span { from, hours: to - from }).collect();
        let is_at_sea = |span: &Span| {
            moving.iter().map(|ship| ship.is_at_sea(span.from + span.hours / 2.0)).collect()
        };
        let at_sea = epochs.par_iter().map(is_at_sea).collect();

        let at_landing = places[flight_places[1]].iter().chain(&still);
        let mut sigmas: Vec<f64> = at_landing.map(|ship| ship.sigma.x.min(ship.sigma.y)).collect();
        sigmas.extend(patches.first().map(|_| 0.0));
        let middle = sigmas.len() / 2;
        let sigma_km = *sigmas.select_nth_unstable_by(middle, f64::total_cmp).1;

        let sensor = problem.flight.aircraft.sensor;
        let (range, width) = (sensor.range().km(), sensor.sweep_width().km());
        // The nearer the sweep width comes to twice the range, the more abruptly the sweep ends.
        let edge_km = width
            .min((2.0 * range - width) * 1.5 + 3.0 * sigma_km)
            .min(1.2 * range)
            .max(width / 6.0);
        let is_spread = patches.iter().any(|placed| placed.patch.occupied_km2() > 0.0);
        Self {
            problem,
            still,
            patches,
            motion,
            flight,
            epochs,
            places,
            at_sea,
            flight_places,
            stride_km: width.min(1.2 * range).max(sigma_km),
            edge_km,
            exact: sensor.is_definite() && !is_spread && sigma_km < range / 100.0,
        }
    }

    /// With what any other sensor needs to know of it.
    pub(crate) fn cloud(&self, detail: Detail) -> (PointCloud, Resolution) {
        let (points_per_edge, most_still, most_moving, slip) = match detail {
            Detail::Coarse => (3.0, 20_000, 8000, 0.25),
            Detail::Fine => (6.0, 60_000, 40_000, 0.15),
        };
        let spacing_km = self.edge_km / points_per_edge / if self.exact { 50.0 } else { 1.0 };
        let grain = |most_points| Grain { spacing_km, most_points };
        let (mut still, still_km) = particles::still(&self.still, &self.patches, grain(most_still));
        let (moving, moving_km) = particles::moving(
            self.flight_places.map(|at| &self.places[at][..]),
            self.flight,
            grain(most_moving),
        );
        if still.iter().any(|particle| self.is_sightable(particle)) {
            still.retain(|particle| self.is_sightable(particle));
        }
        if detail == Detail::Coarse && !self.exact {
            drop_faintest(&mut still, 0.005);
        }
        let spacing_km = still_km.max(moving_km);
        let exact = self.exact && spacing_km < self.edge_km / 10.0;
        let resolution = Resolution { spacing_km, exact, extent_km: self.problem.sphere.extent_km };
        let during = |particle: &Particle, epoch: usize| {
            let (span, ends) =
                (self.epochs[epoch], [epoch, epoch + 1].map(|at| &self.places[at][particle.ship]));
            self.at_sea[epoch][particle.ship].then(|| particle.between(ends, span))
        };
        let particles =
            Particles { still, moving, flight: self.flight, epochs: &self.epochs, during: &during };
        let sensor = resolution.sensor(&self.problem.flight.aircraft.sensor);
        let mut cloud = PointCloud::new(particles, sensor, slip * spacing_km);
        for (schedule, sensor) in &self.problem.traffic.searched {
            self.discount(&mut cloud, schedule, &resolution.sensor(sensor));
        }
        (cloud, resolution)
    }

    /// What lies far outside the area to keep within, or far inside another country, would only draw the search's guesses away.
    fn is_sightable(&self, still: &Particle) -> bool {
        let Problem { limits, sphere, airspace, flight, .. } = self.problem;
        let (point, km) =
            (sphere.point(still.at), flight.aircraft.sensor.range().km() + limits.clearance_km);
        let is_hemmed_in =
            limits.within.is_some() || limits.radius.is_some() || limits.has_coasts();
        !is_hemmed_in
            || !airspace.is_clear_by([point.straight; 2], km * sphere.stretch_near(&point, km))
            || !airspace.bars(still.at)
    }

    fn discount(&self, cloud: &mut PointCloud, searched: &Schedule, sensor: &KernelSensor) {
        let mut strokes = Vec::new();
        for [from, to] in searched.points.array_windows().filter(|[from, _]| from.air_km > 0.0) {
            let line = [from, to].map(|point| self.problem.plane.project(point.position));
            let span = Span { from: from.hours, hours: to.hours - from.hours };
            cloud.add_strokes(
                line,
                span,
                from.air_km / distance(line[0], line[1]).max(1e-9),
                &mut strokes,
            );
        }
        cloud.discount(sensor, &strokes);
    }
}

/// The longest that a flight could have reason to take.
pub(crate) fn flight_hours(problem: &Problem, limits: &Limits) -> f64 {
    let useful_hours = 20.0 * problem.sphere.extent_km / limits.aircraft.slowest_kmh();
    limits.fuel.most_hours(&limits.aircraft).min(useful_hours)
}

/// The hours at which epochs begin and end, over the flight, the `others` and every searched track.
fn epoch_bounds(
    problem: &Problem,
    flight: Span,
    others: &[(f64, f64)],
    paths_bend: bool,
) -> Vec<f64> {
    let searched = problem.traffic.searched.iter().map(|(schedule, _)| schedule.span_hours());
    let (first, last) = searched
        .chain(others.iter().copied())
        .fold((0.0f64, flight.hours), |all, one| (all.0.min(one.0), all.1.max(one.1)));
    let mut bounds = vec![first];
    for (from, to) in [(first, 0.0), (0.0, flight.hours), (flight.hours, last)] {
        let wanted =
            if paths_bend { ((to - from) / EPOCH_HOURS).ceil().min(MOST_EPOCHS) } else { 1.0 };
        let inner = (1..wanted as u32).map(|epoch| from + (to - from) * f64::from(epoch) / wanted);
        bounds.extend(inner.chain((to > from).then_some(to)));
    }
    bounds
}

/// Drops the lightest points, up to `share` of the whole weight: the distributions' thin tails.
fn drop_faintest(particles: &mut Vec<Particle>, share: f64) {
    particles.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    let mut allowance = share * particles.iter().map(|particle| particle.weight).sum::<f64>();
    while let Some(particle) = particles.pop_if(|particle| particle.weight < allowance) {
        allowance -= particle.weight;
    }
}
