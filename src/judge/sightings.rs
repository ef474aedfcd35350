//! Expected ships: the figure that every command reports. Each ship is judged in its own tangent
//! plane, so no map projection enters it.

use rayon::prelude::*;

use super::contact::contact;
use super::density::DensitySightings;
use super::firsts::{FirstSightings, first_sightings, total_chance};
use super::passes::Sweep;
use super::unheard::UnheardSightings;
use crate::flight::{Fitted, Itinerary, Performance, Schedule};
use crate::forecast::Trajectory;
use crate::scenario::Traffic;
use crate::{Contact, Density, HistoryFigures, Identification, Position, Sensor};

/// A flight is timed again until its inspections change by under ten seconds in all.
const MOST_RETIMINGS: usize = 6;
const SETTLED_HOURS: f64 = 10.0 / 3600.0;

/// What one flight sights that no searched track or earlier flight does.
#[derive(Default)]
pub(crate) struct Sightings {
    pub expected_ships: f64,
    pub expected_count: f64,
    /// The time spent on ships that are not listed.
    pub unlisted_inspect_hours: f64,
    pub from_history: Option<HistoryFigures>,
    pub by_leg: Vec<f64>,
    pub contacts: Vec<Contact>,
    pub identification: Option<Identification>,
    /// Whether a flight that identifies can never leave its route.
    pub is_confined: bool,
}

impl Sightings {
    pub(crate) fn new(
        schedule: &Schedule,
        traffic: &Traffic,
        earlier: &[(Schedule, Sensor)],
        sensor: &Sensor,
        fitted: Option<Fitted>,
    ) -> Self {
        let sweep = Sweep::new(schedule, sensor);
        let before = Sweep::each(traffic.searched.iter().chain(earlier));
        let firsts = first_sightings(&sweep, &before, traffic.ship_trajectories(), |_| true);
        let DensitySightings { mut by_leg, ships: unlisted, inspecting } =
            DensitySightings::new(&sweep, &before, &traffic.density, schedule.legs.len());
        let unheard =
            UnheardSightings::new((&sweep, &before), &traffic.unheard, by_leg.len(), fitted);
        by_leg.iter_mut().zip(&unheard.by_leg).for_each(|(sum, ships)| *sum += ships);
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
        let expected_count =
            contacts.iter().fold(unlisted + unheard.count, |sum, contact| sum + contact.chance);
        Self {
            expected_ships,
            expected_count,
            unlisted_inspect_hours: inspecting.iter().sum::<f64>() + unheard.inspect_hours,
            from_history: unheard
                .figures
                .map(|figures| figures.ranged(expected_ships, chances(&contacts))),
            by_leg,
            contacts,
            ..Self::default()
        }
    }
}

/// Each one's weight, and its chance.
pub(super) fn chances(contacts: &[Contact]) -> impl Iterator<Item = (f64, f64)> + Clone {
    contacts.iter().map(|contact| (contact.ship.weight, contact.chance))
}

/// With a history's ships as on its own days.
pub(crate) fn expected_ships(schedule: &Schedule, traffic: &Traffic, sensor: &Sensor) -> f64 {
    let (sweep, before) = (Sweep::new(schedule, sensor), Sweep::each(&traffic.searched));
    let unlisted = DensitySightings::new(&sweep, &before, &traffic.density, schedule.legs.len());
    let unheard =
        UnheardSightings::new((&sweep, &before), &traffic.unheard, schedule.legs.len(), None);
    weight_sighted(
        traffic,
        &first_sightings(&sweep, &before, traffic.ship_trajectories(), |_| true),
    ) + unlisted.by_leg.iter().chain(&unheard.by_leg).sum::<f64>()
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
        let singles = || traffic.ship_trajectories().chain(traffic.unheard.trajectories());
        let firsts = first_sightings(&sweep, &before, singles(), is_inspected);
        let density = if traffic.density.inspect_hours() > 0.0 {
            &traffic.density
        } else {
            &Density::default()
        };
        let mut hours =
            DensitySightings::new(&sweep, &before, density, schedule.legs.len()).inspecting;
        for (trajectory, firsts) in singles().zip(&firsts) {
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

fn weight_sighted(traffic: &Traffic, firsts: &[FirstSightings]) -> f64 {
    let each = traffic.ship_trajectories().zip(firsts);
    each.fold(0.0, |sum, (trajectory, firsts)| sum + trajectory.weight * total_chance(firsts))
}
