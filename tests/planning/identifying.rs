//! Detecting and then identifying: the figures against closed forms and brute force, and what the
//! crew may know.

use rand::RngExt;
use seasweep::{
    Cutoff, Debrief, Density, Flight, FlightPlan, History, LetGo, Method, Outcome, Replay, Route,
    Scenario, Sensor, Ship, World,
};

use crate::recordings::{KMH_PER_KNOT, Recording, minute, sailing};
use crate::support::{
    Sea, assert_close, flight, km, km_between, planned, quickly, seeded, typed, world,
};

const KMH: f64 = 300.0;

/// From the middle of a sea, with a radar of 60 km.
fn radar_flight(sea: Sea, identify_km: f64, minutes: u64) -> Flight {
    flight(|f| {
        (f.ends.base, f.aircraft.speed) = (Some(sea.0), typed(&format!("{KMH}km/h")));
        f.aircraft.endurance = Some(std::time::Duration::from_mins(minutes));
        (f.aircraft.sensor, f.aircraft.identify) =
            (Sensor::definite(km(60.0)).unwrap(), Some(km(identify_km)));
    })
}

fn scored(ships: &[Ship], world: World, flight: &Flight, route: &Route) -> FlightPlan {
    let scenario = Scenario::new(ships, world, [flight.clone()]).unwrap();
    scenario.score(std::slice::from_ref(route)).unwrap().flights.remove(0)
}

fn flown(
    recording: &[Ship],
    mut world: World,
    flight: &Flight,
    set: impl FnOnce(&mut Replay),
) -> Debrief {
    let (mut replay, mut flight) = (Replay::default(), flight.clone());
    flight.depart = Some(minute(0));
    set(&mut replay);
    world.offshore = Cutoff::Off;
    let scenario = Scenario::new(recording, world, [flight]).unwrap();
    scenario.hindcast(&quickly(Method::Auto), &replay).unwrap().flights.remove(0)
}

fn outcome<'a>(debrief: &'a Debrief, name: &str) -> &'a Outcome {
    debrief.outcomes.iter().find(|it| it.flown.ship.name.as_deref() == Some(name)).unwrap()
}

fn all_day() -> impl Iterator<Item = i64> {
    (-120..=400).step_by(30)
}

#[test]
fn a_crossing_ship_is_identified_when_the_intercept_triangle_says() {
    for (lat, knots) in [(30.0, 30.0), (-40.0, 12.0), (5.0, 45.0)] {
        let (sea, kmh) = (Sea::around(lat, -30.0), knots * KMH_PER_KNOT);
        let mut recording = Recording::new(sea);
        recording.add("CROSSING", 70, all_day(), |minute| (kmh * minute / 60.0, -50.0));
        let debrief =
            flown(&recording.ships(), World::default(), &radar_flight(sea, 0.2, 60), |_| ());
        // The aircraft's run is the hypotenuse.
        let seconds = 3600.0 * 50.0 / (KMH * KMH - kmh * kmh).sqrt();
        assert_close(outcome(&debrief, "CROSSING").identified_s.unwrap(), seconds, 6.0);
        assert_close(debrief.flown.last().unwrap().elapsed_s, 2.0 * seconds, 12.0);
    }
}

/// The most weight, and then the least length, of any order of any of the ships within `most_km`.
fn best_tour(
    from: (seasweep::Position, seasweep::Position),
    left: &[&Ship],
    most_km: f64,
) -> Option<(f64, f64)> {
    let home = Some((0.0, km_between(from.0, from.1))).filter(|&(_, km)| km <= most_km)?;
    let onward = left.iter().enumerate().filter_map(|(index, next)| {
        let (leg_km, rest) =
            (km_between(from.0, next.position), [&left[..index], &left[index + 1..]].concat());
        let (weight, km) = best_tour((next.position, from.1), &rest, most_km - leg_km)?;
        Some((weight + next.weight, km + leg_km))
    });
    onward.chain([home]).max_by(|a, b| a.0.total_cmp(&b.0).then(b.1.total_cmp(&a.1)))
}

#[test]
fn a_few_known_ships_are_taken_as_brute_force_takes_them() {
    for seed in 0..8 {
        let (sea, rng) = (Sea::numbered(seed), &mut seeded(seed));
        let mut ships: Vec<Ship> =
            (0..7).map(|_| Ship::new(sea.anywhere(rng, 120.0), km(0.0))).collect();
        ships.iter_mut().for_each(|ship| ship.weight = f64::from(rng.random_range(1..9)));
        let minutes = if seed % 2 == 0 { 90 } else { 300 };
        let most_km = KMH * minutes as f64 / 60.0;
        let (weight, length_km) =
            best_tour((sea.0, sea.0), &Vec::from_iter(&ships), most_km).unwrap();
        let plan = planned(&ships, &World::default(), &radar_flight(sea, 0.05, minutes)).unwrap();
        assert_close(plan.expected_ships, weight, 1e-9);
        let order = &plan.identification.as_ref().unwrap().order;
        let stops: Vec<_> = [sea.0]
            .into_iter()
            .chain(order.iter().map(|&ship| ships[ship].position))
            .chain([sea.0])
            .collect();
        let listed_km: f64 = stops.array_windows().map(|&[from, to]| km_between(from, to)).sum();
        assert!(
            listed_km <= most_km + 1.0 && (minutes == 90 || listed_km <= length_km + 1.0),
            "{seed}: {listed_km} km"
        );
    }
}

#[test]
fn an_unlisted_ship_beside_the_route_is_identified_as_often_as_the_sensor_finds_it() {
    let (sea, eyes) = (Sea::numbered(0), Sensor::default());
    // Out and back, and so far apart that turning for one shows no other.
    let points = (1..=8).map(|step| (sea.at(18.0, 100.0 * f64::from(step)), 0.5));
    let world = world(|w| w.density = Density::from_points(points).unwrap());
    let mut flight = radar_flight(sea, 1.0, 600);
    (flight.aircraft.sensor, flight.ends.land_at) = (eyes, Some(sea.at(0.0, 900.0)));
    let mut route =
        sea.route(&(0..=90).map(|step| (0.0, 10.0 * f64::from(step))).collect::<Vec<_>>());
    route.closed = false;
    let plan = scored(&[], world, &flight, &route);
    // Each point holds a Poisson number of ships, and turning for one shows the rest.
    let abeam = eyes.chance_abeam(km(18.0));
    assert_close(plan.expected_ships, 4.0 * (1.0 - (1.0 - abeam) * (-0.5 * abeam).exp()), 0.15);
    assert_close(plan.identification.unwrap().expected_detected, plan.expected_ships, 1e-9);
}

#[test]
fn the_range_holds_the_percentiles_of_a_binomial_count() {
    let sea = Sea::numbered(4);
    let points = (0..40).map(|step| (sea.at(0.0, 2.0 * f64::from(step)), 0.5));
    let world = world(|w| w.density = Density::from_points(points).unwrap());
    let plan =
        scored(&[], world, &radar_flight(sea, 1.0, 120), &sea.route(&[(0.0, 0.0), (0.0, 80.0)]));
    // A density's ships come by chance, so their count is Poisson's, of mean 20.
    assert_close(plan.expected_ships, 20.0, 0.9);
    let [low, high] = plan.identification.unwrap().range;
    assert!((13.0..=16.0).contains(&low) && (25.0..=27.0).contains(&high), "{low} to {high}");
}

#[test]
fn the_fuel_goes_to_the_heavier_ship_and_an_inspection_is_paid_for_at_the_ship() {
    let sea = Sea::numbered(0);
    let mut ships = [sea.ship(0.0, 50.0, 0.5), sea.ship(0.0, -40.0, 0.5)];
    ships[0].weight = 3.0;
    let chances = |ships: &[Ship], minutes| {
        let plan = planned(ships, &World::default(), &radar_flight(sea, 1.0, minutes)).unwrap();
        (
            plan.contacts.iter().map(|it| it.chance.round()).collect::<Vec<_>>(),
            plan.duration().unwrap().as_secs_f64() / 60.0,
        )
    };
    assert_eq!((chances(&ships, 25).0, chances(&ships, 40).0), (vec![1.0, 0.0], vec![1.0, 1.0]));
    ships[0].inspect = Some(std::time::Duration::from_mins(15));
    assert_eq!(chances(&ships, 25).0, [0.0, 1.0]);
    let (both, minutes) = chances(&ships, 60);
    assert_eq!(both, [1.0, 1.0]);
    assert_close(minutes, 15.0 + 60.0 * 176.0 / KMH, 0.4);
}

#[test]
fn the_route_goes_where_most_can_be_identified_and_not_where_most_are_detected() {
    let (sea, rng) = (Sea::numbered(4), &mut seeded(1));
    let mut group = |east: f64, count: usize, within_km: f64| {
        let middle = Sea(sea.at(east, 0.0));
        (0..count).map(|_| Ship::new(middle.anywhere(rng, within_km), km(0.5))).collect::<Vec<_>>()
    };
    let ships = [group(-190.0, 40, 40.0), group(190.0, 25, 3.0)].concat();
    let close = radar_flight(sea, 2.0, 84);
    let mut wide = close.clone();
    wide.aircraft.identify = None;
    let detecting = planned(&ships, &World::default(), &wide).unwrap();
    let identifying = planned(&ships, &World::default(), &close).unwrap();
    assert!(detecting.expected_ships > 39.0 && identifying.expected_ships > 24.0);
    assert!(scored(&ships, World::default(), &close, &detecting.route()).expected_ships < 18.0);
}

#[test]
fn a_contact_is_let_go_for_the_reason_that_holds() {
    let sea = Sea::around(30.0, -40.0);
    let mut recording = Recording::new(sea);
    recording.add("PLAIN", 70, all_day(), |_| (5.0, -40.0));
    recording.add("IN THE ZONE", 70, all_day(), |_| (25.0, -20.0));
    recording.add("BOLTS", 70, all_day(), sailing(&[(-25.0, 10.0), (-900.0, 10.0)], 48.0, 0.0));
    recording.add("FAR OFF", 70, all_day(), |_| (0.0, 150.0));
    let mut flight = radar_flight(sea, 1.0, 300);
    flight.aircraft.speed = typed("45kt");
    flight.restrictions.avoid = vec![sea.disc("Range", (25.0, -20.0), 10.0)];
    let route = sea.route(&[(0.0, 0.0), (0.0, -45.0)]);
    let debrief =
        flown(&recording.ships(), World::default(), &flight, |replay| replay.route = Some(route));
    let reasons = ["PLAIN", "IN THE ZONE", "BOLTS", "FAR OFF"]
        .map(|name| outcome(&debrief, name).flown.let_go);
    assert_eq!(
        reasons,
        [None, Some(LetGo::OutOfBounds), Some(LetGo::TooFast), Some(LetGo::NotDetected)]
    );
    let promised = debrief.promised(outcome(&debrief, "IN THE ZONE")).unwrap();
    assert!(promised.chance < 0.1 && promised.let_go == Some(LetGo::OutOfBounds));
}

#[test]
fn a_flight_is_the_same_until_its_radar_shows_what_differs() {
    let sea = Sea::around(30.0, -40.0);
    let track = |surprise: bool| {
        let (mut recording, rng) = (Recording::new(sea), &mut seeded(3));
        // Listed first, so that it would shift any number that the others are known by.
        recording.add("HIDDEN", 70, (0..=400).step_by(10).filter(|_| surprise), |_| (30.0, -210.0));
        for ship in 0..20 {
            let (east, north) = (rng.random_range(-40.0..40.0), -10.0 * f64::from(ship));
            let turn = if surprise { 90.0 } else { -90.0 };
            let way = [(east, north), (east, north + 20.0), (east + turn, north + 20.0)];
            recording.add(&format!("CARGO {ship}"), 70, all_day(), sailing(&way, 10.0, -30.0));
        }
        flown(&recording.ships(), World::default(), &radar_flight(sea, 2.0, 150), |_| ()).flown
    };
    let (one, other) = (track(false), track(true));
    let same = one.iter().zip(&other).take_while(|(one, other)| one == other).count();
    // The ships turn after half an hour, and the hidden one is then still out of range.
    assert!((1800.0..2400.0).contains(&one[same].elapsed_s), "{}", one[same].elapsed_s);
}

#[test]
fn a_silent_contact_is_worth_no_more_than_the_ships_usual_there() {
    let sea = Sea::around(30.0, -40.0);
    let mut earlier = Recording::new(sea);
    for (name, north) in [("NORTH", 30.0), ("SOUTH", -30.0)] {
        earlier.add(name, 70, (-3 * 1440..-800).step_by(30), |_| (0.0, north));
    }
    let mut today = Recording::new(sea);
    today.add("NEAR", 70, (-10..=400).step_by(10), |_| (0.0, 30.0));
    today.add("PRIZE", 30, (-10..=400).step_by(10), |_| (0.0, -34.0));
    today.add("LISTED", 70, all_day(), |_| (0.0, 500.0));
    let mut recording = today.ships();
    recording
        .iter_mut()
        .filter(|ship| ship.ais_type == Some(30))
        .for_each(|ship| ship.weight = 50.0);
    let taken = |blind: bool| {
        let world = world(|w| w.history = History::of_tracks(earlier.ships()).unwrap());
        let debrief = flown(&recording, world, &radar_flight(sea, 1.0, 16), |replay| {
            (replay.blind, replay.route) = (blind, Some(sea.route(&[(0.0, 0.0), (2.0, 0.0)])));
        });
        ["NEAR", "PRIZE"].map(|name| outcome(&debrief, name).flown.chance)
    };
    assert_eq!((taken(false), taken(true)), ([0.0, 1.0], [1.0, 0.0]));
}

#[test]
fn flights_share_out_the_contacts_and_none_is_counted_twice() {
    let (sea, rng) = (Sea::numbered(2), &mut seeded(5));
    let ships = sea.ships(rng, 60, 110.0);
    let flights = vec![radar_flight(sea, 2.0, 80); 2];
    let both = Scenario::new(&ships, World::default(), &flights[..])
        .unwrap()
        .plan(&quickly(Method::Auto))
        .unwrap();
    let [first, second] = [0, 1].map(|flight| &both.flights[flight]);
    assert!(second.expected_ships > 0.5 * first.expected_ships);
    assert_close(
        both.contacts.iter().map(|it| it.ship.weight * it.chance).sum(),
        both.expected_ships,
        1e-6,
    );
    let listed = |plan: &FlightPlan| {
        let order = &plan.identification.as_ref().unwrap().order;
        order.iter().map(|&ship| plan.contacts[ship].ship.position).collect::<Vec<_>>()
    };
    assert!(listed(first).iter().all(|ship| !listed(second).contains(ship)));
    let [low, high] = both.identification.unwrap().range;
    assert!(low <= both.expected_ships && both.expected_ships <= high);
}
