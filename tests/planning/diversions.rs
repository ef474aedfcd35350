//! No flight by the rule breaks a limit or lands late, by checks that are not the simulation's own.

use geo::{Bearing, Geodesic};
use rand::RngExt;
use rand_pcg::Pcg64Mcg;
use seasweep::{
    Cutoff, FailureKind, Flight, FlownPoint, Method, Position, Replay, Scenario, Sensor, Ship,
    Speed, Wind,
};

use crate::obstacles::Scene;
use crate::recordings::{Recording, minute};
use crate::support::{Sea, along, km, km_between, point, quickly, seeded};

/// Some are heard before the flight, and all of them sail through land and zones as if those were
/// not there.
fn wandering_ships(sea: Sea, rng: &mut Pcg64Mcg) -> Vec<Ship> {
    let mut recording = Recording::new(sea);
    for ship in 0..40 {
        let [east, north] = [(); 2].map(|()| rng.random_range(-50.0..50.0));
        let (radius_km, rate) = (rng.random_range(0.0..20.0), rng.random_range(-0.03..0.03));
        let first = if ship % 2 == 0 { -60 } else { rng.random_range(0..40) };
        recording.add(&format!("SHIP {ship}"), 70, (first..300).step_by(5), |minute| {
            (east + radius_km * (rate * minute).cos(), north + radius_km * (rate * minute).sin())
        });
    }
    let mut ships = recording.ships();
    ships
        .iter_mut()
        .step_by(5)
        .for_each(|ship| ship.inspect = Some(std::time::Duration::from_mins(3)));
    ships
}

fn any_task(scene: &Scene, rng: &mut Pcg64Mcg) -> Flight {
    let mut flight = scene.any_flight(rng);
    flight.depart = Some(minute(0));
    flight.aircraft.identify = Some(km(rng.random_range(0.3..2.5)));
    if rng.random() {
        flight.aircraft.sensor = Sensor::definite(km(rng.random_range(10.0..40.0))).unwrap();
    }
    let wind = Wind::steady(rng.random_range(0.0..360.0), Speed::from_kmh(50.0));
    flight.wind = rng.random_bool(0.5).then_some(wind).filter(|_| scene.sea.0.lat().abs() < 80.0);
    flight.ends.land_at = rng.random_bool(0.3).then(|| scene.sea.at(2.0, 1.0));
    flight.restrictions.via.extend(rng.random_bool(0.3).then(|| scene.sea.at(-2.0, -1.5)));
    flight
}

/// Gives the litres that it burns.
fn assert_flyable(track: &[FlownPoint], flight: &Flight, scene: &Scene, zone: Position) -> f64 {
    let (mut litres, mut last_course) = (0.0, None::<(f64, f64)>);
    for &[from, to] in track.array_windows() {
        let (hours, step_km) =
            ((to.elapsed_s - from.elapsed_s) / 3600.0, km_between(from.position, to.position));
        let course = Geodesic.bearing(point(from.position), point(to.position));
        let (wind_deg, wind_kmh) = flight.wind.as_ref().map_or((0.0, 0.0), steady);
        // The air's own run is taken off that over the ground.
        let behind_km = -wind_kmh * hours * (course - wind_deg).to_radians().cos();
        let air_km = (step_km.powi(2) - 2.0 * step_km * behind_km + (wind_kmh * hours).powi(2))
            .max(0.0)
            .sqrt();
        let in_transit = air_km > 200.0 * hours * 1.01 + 0.002;
        assert!(
            !in_transit
                || (flight.transit.speed.is_some() && air_km <= 400.0 * hours * 1.01 + 0.002),
            "too fast at {from:?}"
        );
        litres += hours * if in_transit { 150.0 } else { 100.0 };
        for at in along(from.position, to.position, 0.1) {
            scene.assert_clear(at, flight, in_transit);
            assert!(km_between(at, zone) > 5.97, "inside the zone's clearance at {at}");
        }
        // A route's own turn is a pause at its waypoint, and a diversion's an arc.
        if let Some((before, before_km)) =
            last_course.filter(|_| flight.aircraft.bank_deg.is_some() && step_km > 0.01)
        {
            let turned = ((course - before + 540.0).rem_euclid(360.0) - 180.0).abs().to_radians();
            let radius_km = (200.0 / 3.6f64).powi(2) / (9806.65 * 25f64.to_radians().tan());
            assert!(
                turned * radius_km <= 0.55 * (step_km + before_km) + 0.02,
                "too tight at {from:?}"
            );
        }
        let arrived = Geodesic.bearing(point(to.position), point(from.position)) + 180.0;
        last_course = (step_km > 0.01).then_some((arrived, step_km));
    }
    litres
}

/// The direction that it blows from, and its km/h.
fn steady(wind: &Wind) -> (f64, f64) {
    let text = wind.to_string();
    let (degrees, speed) = text.split_once('/').unwrap();
    (degrees.parse().unwrap(), speed.parse::<Speed>().unwrap().kmh())
}

#[test]
fn random_flights_keep_every_limit_and_land_on_their_fuel() {
    let (mut flights, mut unplanned) = (0, 0.0);
    for seed in 0..12 {
        let rng = &mut seeded(1000 + seed);
        let scene = Scene::new(seed, rng);
        let (recording, mut flight, mut world) =
            (wandering_ships(scene.sea, rng), any_task(&scene, rng), scene.world.clone());
        flight.restrictions.avoid = vec![scene.sea.disc("Range", (14.0, -12.0), 5.0)];
        (flight.restrictions.clearance, world.offshore) = (km(1.0), Cutoff::Off);
        let scenario = Scenario::new(&recording, world, [flight.clone()]).unwrap();
        let found = match scenario.hindcast(&quickly(Method::Auto), &Replay::default()) {
            Err(failure) if failure.code().kind() == FailureKind::Infeasible => continue,
            found => found.unwrap(),
        };
        let (plan, track) = (&found.flights[0].plan, &found.flights[0].flown);
        assert!(plan.violations.is_empty(), "{seed}: {:?}", plan.violations);
        let litres = assert_flyable(track, &flight, &scene, scene.sea.at(14.0, -12.0));
        assert!(
            10.0 + 1.1 * litres <= flight.aircraft.fuel.unwrap().amount() + 0.01,
            "{seed}: {litres} l"
        );
        let passes = |at: Position| track.iter().any(|point| km_between(point.position, at) < 0.12);
        assert!(flight.restrictions.via.iter().all(|&via| passes(via)), "{seed}");
        assert!(
            km_between(track[track.len() - 1].position, flight.ends.land_at.unwrap_or(scene.sea.0))
                < 0.002
        );
        (flights, unplanned) = (flights + 1, unplanned + found.tally().sighted_others_broken_off);
    }
    assert!(
        flights >= 10 && unplanned > 2.0 * f64::from(flights),
        "{flights} flights, {unplanned} others"
    );
}
