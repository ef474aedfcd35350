//! Expected ships: the figure that every command reports. Each ship is judged in its own tangent
//! plane, so no map projection enters it.

use rayon::prelude::*;

use super::contact::contact;
use super::density::DensitySightings;
use super::passes::Sweep;
use crate::flight::{Itinerary, Performance, Schedule};
use crate::forecast::Trajectory;
use crate::model::chance::{Pass, first_sighted_on_last};
use crate::scenario::Traffic;
use crate::{Contact, Density, Position, Sensor};

/// Quadrature nodes for a whole route, shared among its passes within these bounds for each.
const NODES_IN_ALL: usize = 300_000;
const NODES_PER_PASS: (usize, usize) = (55, 4181);
/// The least for a path that has under a tenth of its ship's chances: the errors of so many cancel.
const NODES_PER_MINOR_PASS: usize = 13;

/// Trajectories whose passes are counted at a time.
const COUNTED_TOGETHER: usize = 4096;

/// A flight is timed again until its inspections change by under ten seconds in all.
const MOST_RETIMINGS: usize = 6;
const SETTLED_HOURS: f64 = 10.0 / 3600.0;

/// For one trajectory, the chance that each pass, given by its leg, is the first to sight it.
type FirstSightings = Vec<(usize, f64)>;

/// What one flight sights that no searched track or earlier flight does.
#[derive(Default)]
pub(crate) struct Sightings {
    pub expected_ships: f64,
    pub expected_count: f64,
    pub density_inspect_hours: f64,
    pub by_leg: Vec<f64>,
    pub contacts: Vec<Contact>,
}

impl Sightings {
    pub(crate) fn new(
        schedule: &Schedule,
        traffic: &Traffic,
        earlier: &[(Schedule, Sensor)],
        sensor: &Sensor,
    ) -> Self {
        let sweep = Sweep::new(schedule, sensor);
        let before = Sweep::each(traffic.searched.iter().chain(earlier));
        let firsts = first_sightings(&sweep, &before, traffic, |_| true);
        let DensitySightings { mut by_leg, ships: unlisted, inspecting } =
            DensitySightings::new(&sweep, &before, &traffic.density, schedule.legs.len());
        let expected_ships = weight_sighted(traffic, &firsts) + by_leg.iter().sum::<f64>();
        for (trajectory, firsts) in traffic.ship_trajectories().zip(&firsts) {
            firsts.iter().for_each(|&(leg, chance)| by_leg[leg] += trajectory.weight * chance);
        }
        let mut rest = &firsts[..];
        let of_ships: Vec<&[FirstSightings]> = (traffic.ships.iter())
            .filter_map(|ship| rest.split_off(..ship.trajectories.len()))
            .collect();
        let contacts = traffic.ships.par_iter().zip(of_ships);
        let contacts = contacts.map(|(ship, firsts)| {
            let chances: Vec<f64> = firsts.iter().map(total_chance).collect();
            contact(ship, &chances, &sweep, schedule)
        });
        let contacts: Vec<Contact> = contacts.collect();
        let expected_count = contacts.iter().fold(unlisted, |sum, contact| sum + contact.chance);
        Self {
            expected_ships,
            expected_count,
            density_inspect_hours: inspecting.iter().sum(),
            by_leg,
            contacts,
        }
    }
}

pub(crate) fn expected_ships(schedule: &Schedule, traffic: &Traffic, sensor: &Sensor) -> f64 {
    let (sweep, before) = (Sweep::new(schedule, sensor), Sweep::each(&traffic.searched));
    let unlisted = DensitySightings::new(&sweep, &before, &traffic.density, schedule.legs.len());
    weight_sighted(traffic, &first_sightings(&sweep, &before, traffic, |_| true))
        + unlisted.by_leg.iter().sum::<f64>()
}

/// The route's schedule, with the mean time that each leg spends on the ships that it sights first.
/// No flight counts on another of its operation to have inspected a ship.
pub(crate) fn timed(
    route: &Itinerary<Position>,
    aircraft: &Performance,
    traffic: &Traffic,
    sensor: &Sensor,
) -> Schedule {
    let is_inspected = |trajectory: &Trajectory| trajectory.inspect_hours > 0.0;
    let mut schedule = Schedule::new(route, aircraft);
    // A delay changes where later ships are met, and so the later delays.
    let moves =
        traffic.trajectories().filter(|each| is_inspected(each)).map(Trajectory::moves).max();
    for _ in 0..moves.map_or(0, |moves| if moves { MOST_RETIMINGS } else { 1 }) {
        let (sweep, before) = (Sweep::new(&schedule, sensor), Sweep::each(&traffic.searched));
        let firsts = first_sightings(&sweep, &before, traffic, is_inspected);
        let density = if traffic.density.inspect_hours() > 0.0 {
            &traffic.density
        } else {
            &Density::default()
        };
        let mut hours =
            DensitySightings::new(&sweep, &before, density, schedule.legs.len()).inspecting;
        for (trajectory, firsts) in traffic.ship_trajectories().zip(&firsts) {
            firsts
                .iter()
                .for_each(|&(leg, chance)| hours[leg] += trajectory.inspect_hours * chance);
        }
        let changes = hours.iter().zip(schedule.inspecting.iter().chain(std::iter::repeat(&0.0)));
        let is_settled = changes.map(|(new, old)| (new - old).abs()).sum::<f64>() < SETTLED_HOURS;
        schedule = Schedule::inspecting(route, aircraft, &hours);
        if is_settled {
            break;
        }
    }
    schedule
}

/// For each of the ships' trajectories, and empty for those not `wanted`. Every sweep adds to one
/// exposure, those `before` first.
fn first_sightings(
    sweep: &Sweep,
    before: &[Sweep],
    traffic: &Traffic,
    wanted: impl Fn(&Trajectory) -> bool + Sync,
) -> Vec<FirstSightings> {
    let passes_of = |trajectory: &Trajectory| {
        if wanted(trajectory) { sweep.passes_after(before, trajectory) } else { (Vec::new(), 0) }
    };
    let trajectories: Vec<&Trajectory> = traffic.ship_trajectories().collect();
    // Beyond so many passes each has the least nodes, so the rest need be neither counted nor kept.
    let (mut counted, mut count) = (Vec::new(), 0);
    let mut blocks = trajectories.chunks(COUNTED_TOGETHER);
    while let Some(block) = blocks.next().filter(|_| count * NODES_PER_MINOR_PASS <= NODES_IN_ALL) {
        let passes: Vec<_> = block.par_iter().map(|trajectory| passes_of(trajectory)).collect();
        count += passes.iter().map(|(passes, own_from)| passes.len() - own_from).sum::<usize>();
        counted.extend(passes);
    }
    let of_ships = trajectories.par_iter().enumerate().map(|(index, trajectory)| {
        let least = if trajectory.share < 0.1 { NODES_PER_MINOR_PASS } else { NODES_PER_PASS.0 };
        let nodes = (NODES_IN_ALL / count.max(1)).clamp(least, NODES_PER_PASS.1);
        let shift = (0.5 + index as f64 * std::f64::consts::SQRT_2).fract();
        let split = |(passes, own_from): &(Vec<Pass>, usize)| {
            split_by_pass(passes, *own_from, nodes, shift)
        };
        counted.get(index).map_or_else(|| split(&passes_of(trajectory)), split)
    });
    of_ships.collect()
}

fn split_by_pass(passes: &[Pass], own_from: usize, nodes: usize, shift: f64) -> FirstSightings {
    let mut unseen = 1.0f64;
    let first = |end: usize| {
        // The parts are estimated apart, so rounding could take their sum past certainty.
        let chance = first_sighted_on_last(&passes[..=end], nodes, shift).min(unseen);
        unseen -= chance;
        (passes[end].leg, chance)
    };
    (own_from..passes.len()).map(first).collect()
}

fn total_chance(firsts: &FirstSightings) -> f64 {
    firsts.iter().fold(0.0, |sum, (_, chance)| sum + chance).min(1.0)
}

fn weight_sighted(traffic: &Traffic, firsts: &[FirstSightings]) -> f64 {
    let each = traffic.ship_trajectories().zip(firsts);
    each.fold(0.0, |sum, (trajectory, firsts)| sum + trajectory.weight * total_chance(firsts))
}
