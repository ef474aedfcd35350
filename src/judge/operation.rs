//! The joint figures of flights that were judged together.

use super::contact::way;
use super::separation;
use super::sightings::chances;
use super::unheard::in_reach;
use crate::scenario::{PredictedShip, Prepared, Roster, Traffic};
use crate::{
    Contact, FlightPlan, HistoryFigures, Identification, LetGo, Operation, Warning, WarningCode,
};

/// A flight is idle if it adds less than this share of the joint figure.
const IDLE: f64 = 0.002;

/// `prepared` is what the flights were judged on, if anything.
pub(crate) fn joined(
    roster: &Roster,
    name: String,
    flights: Vec<FlightPlan>,
    prepared: Option<&Prepared>,
) -> Operation {
    let flights = match <[FlightPlan; 1]>::try_from(flights) {
        Ok([only]) => return Operation::of_one(only),
        Err(several) => several,
    };
    let mut operation = Operation {
        name,
        expected_ships: flights.iter().map(|flight| flight.expected_ships).sum(),
        expected_count: flights.iter().map(|flight| flight.expected_count).sum(),
        ..Operation::default()
    };
    operation.identification = Identification::together(
        flights.iter().filter_map(|flight| flight.identification.as_ref()),
    );
    operation.warn(separation::warnings(&flights, &roster.delays));
    if let Some(Prepared { joint: Some(shared), each, .. }) = prepared {
        operation.contacts = joint_contacts(&flights, &roster.delays, shared, each);
        (operation.total_weight, operation.set_aside) =
            (shared.total_weight(), shared.set_aside.clone());
        operation.density = shared.density.clone();
        let unheard = flights.iter().filter_map(|flight| flight.from_history.as_ref());
        operation.from_history = HistoryFigures::together(unheard).map(|sums| {
            let HistoryFigures { ships, is_weighted, density, .. } = in_reach(&shared.unheard);
            HistoryFigures { ships, is_weighted, density, ..sums }
                .ranged(operation.expected_ships, chances(&operation.contacts))
        });
        operation.assumptions.push(match roster.identifies() {
            true => "A ship counts once, for the first flight to depart that identifies it, so each flight's figures are what it adds. Each crew hears what the earlier flights have identified. Their diversions are not kept apart.",
            false => "A ship counts once, for the first flight to depart that sights it, so each flight's figures are what it adds.",
        });
        operation.assumptions.extend((shared.has_inspections() && !roster.identifies()).then_some(
            "Each flight allows the time to inspect what it sights, even if another may have.",
        ));
        let least = IDLE * operation.expected_ships;
        let idle = (1..).zip(&flights).filter(|(_, flight)| flight.expected_ships < least);
        operation.warn(idle.map(|(number, flight)| {
            let sentence = format!(
                "It adds only {:.2} to the others, so it need not fly.",
                flight.expected_ships
            );
            Warning::new(WarningCode::FlightIdle, sentence).of_flight(number)
        }));
    }
    Operation { flights, ..operation }
}

fn joint_contacts(
    flights: &[FlightPlan],
    delays: &[f64],
    shared: &Traffic,
    each: &[Traffic],
) -> Vec<Contact> {
    let landings =
        flights.iter().zip(delays).map(|(flight, delay)| delay + flight.schedule.duration_hours());
    let last_landing = landings.fold(0.0, f64::max);
    // Each flight's ships are some of the shared ones, in the same order.
    let mut lists: Vec<_> = each
        .iter()
        .zip(flights)
        .map(|(traffic, flight)| traffic.ships.iter().zip(&flight.contacts).peekable())
        .collect();
    let joint = |predicted: &PredictedShip| {
        let met = lists.iter_mut().enumerate().filter_map(|(flight, list)| {
            list.next_if(|(own, _)| std::ptr::eq(own.ship, predicted.ship))
                .map(|(_, contact)| (flight, contact))
        });
        let met: Vec<(usize, &Contact)> = met.collect();
        let &(flight, best) = met.iter().min_by(|(_, a), (_, b)| {
            b.chance.total_cmp(&a.chance).then(a.distance_km.total_cmp(&b.distance_km))
        })?;
        let chance = met.iter().map(|(_, contact)| contact.chance).sum::<f64>().min(1.0);
        let (track, way) = way(&predicted.trajectories[best.trajectory], 0.0, last_landing);
        let let_go = best.let_go.filter(|_| chance < LetGo::BELOW_CHANCE);
        Some(Contact { flight, chance, track, way, let_go, ..best.clone() })
    };
    shared.ships.iter().filter_map(joint).collect()
}
