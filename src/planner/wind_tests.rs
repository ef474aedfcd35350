//! The search, the judge and the outputs keep one clock, also where it is not the distance flown.

use std::time::Duration;

use geo::{Coord, coord};

use crate::geodesy::geodesic::{course_deg, densify, destination, distance_km};
use crate::{
    Distance, Effort, FlightPlan, Position, Route, Search, Sensor, Ship, Sortie, Speed, plan, score,
};

const AIRSPEED_KMH: f64 = 250.0;
const WESTERLY: Coord = coord! { x: 75.0, y: 0.0 };

fn in_a_westerly(base: Position) -> Sortie {
    let speed = Some(Speed::from_kmh(AIRSPEED_KMH));
    Sortie { base: Some(base), speed, wind_kmh: WESTERLY, ..Sortie::default() }
}

fn quick() -> Search {
    Search { effort: Effort::Quick, ..Search::default() }
}

/// The hour of each arrival, by steering into the wind a km at a time.
fn stepped_arrivals(plan: &FlightPlan, turn_radius_km: f64) -> Vec<f64> {
    let (mut hours, mut last_course) = (0.0, None::<f64>);
    let leg = |(from, to)| {
        let turn =
            last_course.map_or(0.0, |last| (course_deg(from, to) - last).to_radians().cos().acos());
        hours += turn_radius_km * (turn - turn.sin()) / AIRSPEED_KMH;
        for step in densify(from, to, 1.0).windows(2) {
            let course = course_deg(step[0], step[1]).to_radians();
            let drift = (WESTERLY.x * course.cos() / AIRSPEED_KMH).asin();
            hours += distance_km(step[0], step[1])
                / (AIRSPEED_KMH * drift.cos() + WESTERLY.x * course.sin());
        }
        last_course = Some(course_deg(to, from) + 180.0);
        hours
    };
    plan.itinerary().legs().map(leg).collect()
}

#[test]
fn a_plan_through_wind_and_turns_uses_its_endurance_and_no_more() {
    for (lat, lands_away) in [(20.0, false), (62.0, true), (-45.0, false)] {
        let base = Position::wrapped(lat, 179.0);
        let ship = |i: u32| {
            let at = destination(base, f64::from(i) * 137.5, 40.0 * f64::from(i).sqrt());
            Ship::new(at, Distance::from_km(3.0))
        };
        let sortie = Sortie {
            endurance: Some(Duration::from_hours(4)),
            bank_deg: Some(10.0),
            land_at: lands_away.then(|| destination(base, 250.0, 300.0)),
            ..in_a_westerly(base)
        };
        let plan = plan(&(0..80).map(ship).collect::<Vec<_>>(), &sortie, &quick()).unwrap();
        let arrivals = stepped_arrivals(&plan, 2.7889);
        assert!((3.97..=4.0).contains(&arrivals[arrivals.len() - 1]), "{arrivals:?}");
        for (leg, hours) in plan.legs.iter().zip(arrivals) {
            let late_s = plan.elapsed_at(leg.total_km).unwrap().as_secs_f64() - 3600.0 * hours;
            assert!(late_s.abs() < 2.0, "{late_s} s at {lat}");
        }
    }
}

#[test]
fn a_landing_is_in_reach_downwind_and_not_upwind() {
    let base = Position::wrapped(0.0, 0.0);
    let towards = |course: f64| {
        let (land_at, endurance) =
            (Some(destination(base, course, 300.0)), Some(Duration::from_hours(1)));
        let sortie = Sortie { land_at, endurance, ..in_a_westerly(base) };
        plan(&[Ship::new(base, Distance::default())], &sortie, &quick())
    };
    assert_eq!(towards(90.0).unwrap().duration(), Some(Duration::from_secs(300 * 3600 / 325)));
    assert!(towards(270.0).unwrap_err().to_string().contains("takes 1h43m"));
}

#[test]
fn exposure_goes_by_the_distance_through_the_air() {
    let abeam = Position::wrapped(0.0, 0.0);
    let ship = Ship::new(destination(abeam, 0.0, 15.0), Distance::default());
    let calm = -(1.0 - Sensor::default().chance_abeam(Distance::from_km(15.0))).ln();
    for (from_lon, ground_kmh) in [(-1.0, 325.0), (1.0, 175.0)] {
        let ends = [from_lon, -from_lon].map(|lon| Position::wrapped(0.0, lon));
        let route = Route { closed: false, ..Route::through(ends) };
        let chance = score(std::slice::from_ref(&ship), &route, &in_a_westerly(ends[0]))
            .unwrap()
            .expected_ships;
        assert!(
            (chance - (1.0 - (-calm * AIRSPEED_KMH / ground_kmh).exp())).abs() < 1e-3,
            "{chance}"
        );
    }
}
