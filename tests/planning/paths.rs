//! Ships that are a few weighted paths, and densities.

use std::time::Duration;

use rand::RngExt;
use seasweep::{
    Density, Method, PathPoint, Position, Route, Sensor, Ship, ShipPath, Sortie, Speed, Timestamp,
    plan, score,
};

use crate::support::{Sea, along, assert_close, km, km_between, quickly, seeded, sortie};

const KMH: f64 = 300.0;

pub fn after(hours: f64) -> Timestamp {
    let dawn: Timestamp = "2026-06-01T00:00Z".parse().unwrap();
    dawn + Duration::from_secs_f64(3600.0 * (8.0 + hours))
}

pub fn flying(set: impl FnOnce(&mut Sortie)) -> Sortie {
    sortie(|s| {
        (s.depart, s.speed) = (Some(after(0.0)), Some(Speed::from_kmh(KMH)));
        set(s);
    })
}

/// From hours, km east and km north.
fn path(sea: Sea, weight: f64, points: &[(f64, f64, f64)]) -> ShipPath {
    let point =
        |&(hours, east, north): &(f64, f64, f64)| PathPoint::new(after(hours), sea.at(east, north));
    ShipPath::new(weight, points.iter().map(point).collect())
}

fn on_paths(paths: Vec<ShipPath>, sigma_km: f64) -> Ship {
    let mut ship = Ship::new(paths[0].points[0].position, km(sigma_km));
    ship.paths = paths;
    ship
}

/// Up to three ways, each turning every half hour, and some ending in port.
fn wanderer(sea: Sea, rng: &mut rand_pcg::Pcg64Mcg, within_km: f64) -> Ship {
    let start = [(); 2].map(|()| rng.random_range(-within_km..within_km));
    let count = rng.random_range(1..4);
    let way = |_| {
        let [mut east, mut north] = start;
        let points: Vec<_> = (-1..8)
            .map(|step| {
                (east, north) =
                    (east + rng.random_range(-12.0..12.0), north + rng.random_range(-12.0..12.0));
                (f64::from(step) / 2.0, east, north)
            })
            .collect();
        let mut way = path(sea, rng.random_range(0.1..1.0), &points);
        way.points.iter_mut().skip(rng.random_range(2..14)).for_each(|point| point.at_sea = false);
        way
    };
    on_paths((0..count).map(way).collect(), 0.0)
}

/// The chance of sighting an exact ship on one path, by flying the route in 100 m steps.
fn stepped_chance(sea: Sea, route: &[Position], path: &ShipPath) -> f64 {
    let (mut hours, mut exposure) = (0.0, 0.0);
    for leg in route.windows(2) {
        for step in along(leg[0], leg[1], 0.1).windows(2) {
            let step_km = km_between(step[0], step[1]);
            let now = after(hours + step_km / KMH / 2.0);
            hours += step_km / KMH;
            let pair = path.points.windows(2).find(|pair| now < pair[1].time).unwrap();
            let share = now
                .duration_since(pair[0].time)
                .div_duration_f64(pair[1].time.duration_since(pair[0].time));
            let between = |a: Position, b: Position, share: f64| {
                let (a, b) = (sea.locate(a), sea.locate(b));
                (a.0 + (b.0 - a.0) * share, a.1 + (b.1 - a.1) * share)
            };
            let (ship, aircraft) = (
                between(pair[0].position, pair[1].position, share),
                between(step[0], step[1], 0.5),
            );
            let apart_km = (ship.0 - aircraft.0).hypot(ship.1 - aircraft.1);
            // The paper's k is 100 km² for a range of 30 km.
            if pair[0].at_sea && apart_km <= 30.0 {
                exposure += 50.0 / apart_km.powi(3) * step_km;
            }
        }
    }
    1.0 - (-exposure).exp()
}

#[test]
fn each_chance_is_the_weighted_mean_of_a_stepped_flight_over_each_path() {
    let mut uncertain = 0;
    for seed in 0..5 {
        let (sea, rng) = (Sea::numbered(seed), &mut seeded(seed));
        let ships: Vec<Ship> = (0..6).map(|_| wanderer(sea, rng, 60.0)).collect();
        let corners: Vec<Position> = (0..5).map(|_| sea.anywhere(rng, 80.0)).collect();
        let mut route = Route::through(corners.iter().copied());
        route.closed = false;
        for contact in score(&ships, &route, &flying(|_| {})).unwrap().contacts {
            let paths = || contact.ship.paths.iter();
            let sighted: f64 =
                paths().map(|path| path.weight * stepped_chance(sea, &corners, path)).sum();
            assert_close(
                contact.chance,
                sighted / paths().map(|path| path.weight).sum::<f64>(),
                0.003,
            );
            uncertain += usize::from((0.05..0.95).contains(&contact.chance));
        }
    }
    assert!(uncertain >= 10, "only {uncertain} chances were in doubt");
}

#[test]
fn a_straight_path_with_growing_spread_gives_the_figure_of_dead_reckoning() {
    let sea = Sea::numbered(4);
    let mut reckoned = sea.ship(0.0, 0.0, 2.0);
    (reckoned.sog_knots, reckoned.cog_deg) = (Some(Speed::from_kmh(25.0).knots()), Some(90.0));
    let mut way = path(sea, 1.0, &[(0.0, 0.0, 0.0), (4.0, 100.0, 0.0)]);
    way.points[1].spread_km = 15.0;
    let route = sea.route(&[(-200.0, 100.0), (60.0, -20.0), (100.0, 150.0)]);
    let [by_course, by_path] = [reckoned, on_paths(vec![way], 2.0)]
        .map(|ship| score(&[ship], &route, &flying(|_| {})).unwrap().expected_ships);
    assert!((0.3..0.95).contains(&by_course));
    assert_close(by_path, by_course, 1e-3);
}

#[test]
fn the_search_meets_a_ship_beyond_its_turn_and_leaves_one_that_has_made_port() {
    let sea = Sea::numbered(1);
    let turns = path(
        sea,
        1.0,
        &[(0.0, 300.0, 0.0), (0.4, 300.0, 40.0), (1.4, 200.0, 40.0), (3.0, 200.0, -100.0)],
    );
    let mut makes_port = path(sea, 1.0, &[(0.0, -200.0, 0.0), (0.3, -205.0, 0.0)]);
    makes_port.points[1].at_sea = false;
    let mut ships = [turns, makes_port].map(|way| on_paths(vec![way], 0.5));
    ships[1].weight = 10.0;
    let sortie = flying(|s| {
        (s.base, s.range, s.sensor) =
            (Some(sea.0), Some(km(600.0)), Sensor::definite(km(8.0)).unwrap())
    });
    let plan = plan(&ships, &sortie, &quickly(Method::Auto)).unwrap();
    assert!(
        plan.contacts[0].chance > 0.99 && plan.contacts[1].chance == 0.0,
        "{:?}",
        plan.contacts
    );
}

#[test]
fn planning_on_paths_beats_planning_on_reports_and_is_the_same_on_any_number_of_threads() {
    let (sea, rng) = (Sea::numbered(2), &mut seeded(3));
    let ships: Vec<Ship> = (0..60).map(|_| wanderer(sea, rng, 150.0)).collect();
    let mut sortie = flying(|s| (s.base, s.range) = (Some(sea.0), Some(km(900.0))));
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| plan(&ships, &sortie, &quickly(Method::Auto)).unwrap())
    });
    assert_eq!((&one.waypoints, one.expected_ships), (&three.waypoints, three.expected_ships));
    let depart = sortie.depart.take();
    let on_reports = plan(&ships, &sortie, &quickly(Method::Auto)).unwrap().route();
    sortie.depart = depart;
    assert!(one.expected_ships > 1.1 * score(&ships, &on_reports, &sortie).unwrap().expected_ships);
}

#[test]
fn a_faulty_path_or_density_is_refused() {
    let sea = Sea::numbered(0);
    let route = sea.route(&[(0.0, 0.0), (9.0, 0.0)]);
    let backwards = path(sea, 1.0, &[(1.0, 0.0, 0.0), (0.0, 5.0, 0.0)]);
    let faults = [
        (backwards, "out of order"),
        (ShipPath::new(1.0, Vec::new()), "no points"),
        (path(sea, 0.0, &[(0.0, 0.0, 0.0)]), "weight 0"),
    ];
    for (way, words) in faults {
        let mut ship = sea.ship(0.0, 0.0, 1.0);
        ship.paths.push(way);
        let refusal = score(&[ship], &route, &flying(|_| {})).unwrap_err().to_string();
        assert!(refusal.contains("ship 1") && refusal.contains(words), "{refusal}");
    }
    assert!(
        Density::from_points([(sea.0, -1.0)]).is_err()
            && Density::from_points([(sea.0, f64::NAN)]).is_err()
    );
}

#[test]
fn a_fine_grid_of_a_normal_distribution_gives_that_ship_s_figure_and_no_contact() {
    let sea = Sea::numbered(1);
    let cells = (-60..=60)
        .flat_map(|east| (-60..=60).map(move |north| (f64::from(east), f64::from(north))));
    let normal = |(x, y): (f64, f64)| {
        (sea.at(100.0 + x, y), (-(x * x + y * y) / 288.0).exp() / (288.0 * std::f64::consts::PI))
    };
    let mut sortie = sortie(|s| (s.base, s.range) = (Some(sea.0), Some(km(190.0))));
    let for_ship = plan(&[sea.ship(100.0, 0.0, 12.0)], &sortie, &quickly(Method::Auto)).unwrap();
    sortie.density = Density::from_points(cells.map(normal)).unwrap();
    let judged = score(&[], &for_ship.route(), &sortie).unwrap();
    assert_close(judged.expected_ships, for_ship.expected_ships, 0.002);
    assert_close(
        judged.legs.iter().map(|leg| leg.expected_ships).sum(),
        judged.expected_ships,
        1e-9,
    );
    let planned = plan(&[], &sortie, &quickly(Method::Auto)).unwrap();
    assert_close(planned.expected_ships, for_ship.expected_ships, 0.005);
    assert!(planned.contacts.is_empty() && (0.3..0.9).contains(&planned.expected_ships));
    assert!(seasweep::output::Format::Briefing.render(&planned).is_ok());
}
