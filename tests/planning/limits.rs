//! Every planned route keeps every limit, by checks that are not the planner's own.

use geo::{Intersects, LineString};
use rand::RngExt;
use seasweep::{
    Error, FlightPlan, Method, Sensor, Ship, Sortie, WarningCode, compare, plan, score, tradeoff,
};

use crate::support::{
    PAPER_METHODS, Sea, along, assert_close, km, km_between, legs, quickly, seeded, sortie,
};

#[track_caller]
pub fn assert_keeps(plan: &FlightPlan, sortie: &Sortie, sea: Sea) {
    let lengths: Vec<f64> = legs(plan).iter().map(|&(from, to)| km_between(from, to)).collect();
    assert_close(plan.length_km, lengths.iter().sum(), 1e-9);
    assert!(sortie.range.is_none_or(|range| plan.length_km <= range.km()), "{}", plan.length_km);
    assert!((2..=sortie.max_waypoints.unwrap_or(20)).contains(&plan.waypoints.len()));
    assert_eq!(lengths.len(), plan.waypoints.len() - usize::from(sortie.land_at.is_some()));
    let end = legs(plan).last().unwrap().1;
    assert!(sortie.land_at.or(sortie.base).is_none_or(|landing| km_between(landing, end) < 1e-4));
    assert!(
        lengths.iter().all(|&length| length >= sortie.min_leg.map_or(1e-9, |leg| leg.km())),
        "{lengths:?}"
    );
    assert!(sortie.base.is_none_or(|base| km_between(base, plan.waypoints[0].position) < 1e-4));
    assert!(plan.violations.is_empty() && plan.expected_ships.is_finite());
    if plan.method == "auto" {
        let drawn =
            |&(from, to): &_| along(from, to, 5.0).into_iter().map(|at| sea.locate(at)).collect();
        let lines: Vec<LineString> = legs(plan).iter().map(drawn).collect();
        for (i, line) in lines.iter().enumerate() {
            let mut apart =
                lines[..lines.len() - usize::from(i == 0 && plan.is_closed())].iter().skip(i + 2);
            assert!(!apart.any(|other| line.intersects(other)), "leg {i} is crossed");
        }
    }
}

#[test]
fn random_limits_are_kept_or_named_as_conflicting() {
    let mut planned = 0;
    for seed in 0..40 {
        let (sea, rng) = (Sea::numbered(seed), &mut seeded(seed));
        let (size_km, count) = (10f64.powf(rng.random_range(1.3..3.0)), rng.random_range(1..40));
        let ships = sea.ships(rng, count, size_km);
        let sortie = sortie(|s| {
            let range = km(rng.random_range(2.0..30.0));
            s.sensor = if seed % 3 == 0 {
                Sensor::definite(range)
            } else {
                Sensor::inverse_cube(Some(range), None)
            }
            .unwrap();
            s.base = rng.random_bool(0.7).then(|| sea.anywhere(rng, size_km));
            s.range = rng.random_bool(0.8).then(|| km(size_km * rng.random_range(0.3..8.0)));
            s.min_leg = rng.random_bool(0.6).then(|| km(size_km * rng.random::<f64>().powi(3)));
            s.max_waypoints = Some(rng.random_range(2..25));
        });
        for method in [Method::Auto, PAPER_METHODS[seed as usize / 5 % 5]] {
            match plan(&ships, &sortie, &quickly(method)) {
                Ok(plan) => {
                    assert_keeps(&plan, &sortie, sea);
                    planned += 1;
                }
                Err(Error::Infeasible(why)) if why.contains("--range") => {}
                Err(other) => panic!("scene {seed}, {method}: {other}"),
            }
        }
    }
    assert!(planned >= 70, "only {planned} of 80 were planned");
}

#[test]
fn awkward_fleets_get_a_sound_route_from_every_method() {
    let sea = Sea::numbered(1);
    let fleets: [Vec<Ship>; 4] = [
        vec![sea.ship(0.0, 0.0, 3.0)],
        vec![sea.ship(40.0, 0.0, 0.0); 30],
        (0..30).map(|i| sea.ship(0.0, f64::from(i) * 9.0, 2.0)).collect(),
        vec![sea.ship(-50.0, 0.0, 3.0), sea.ship(60.0, 20.0, 3.0), sea.ship(0.0, 70.0, 3.0)],
    ];
    for (ships, base) in fleets.iter().flat_map(|ships| [(ships, None), (ships, Some(sea.0))]) {
        let sortie = sortie(|s| s.base = base);
        for method in PAPER_METHODS.into_iter().chain([Method::Auto]) {
            let plan = plan(ships, &sortie, &quickly(method)).unwrap();
            assert_keeps(&plan, &sortie, sea);
            // Centroids fall between scattered ships; the other methods must reach them.
            let least = if method == Method::Centroid { 0.1 } else { 0.7 };
            assert!(
                plan.expected_ships > least * plan.total_weight,
                "{method}: {}",
                plan.expected_ships
            );
        }
    }
}

#[test]
fn auto_is_never_worse_than_a_lawful_start_or_a_lawful_paper_route() {
    let mut lawful = 0;
    for seed in 0..5 {
        let sea = Sea::numbered(seed);
        let ships = sea.ships(&mut seeded(seed), 30, 150.0);
        let sortie = sortie(|s| {
            (s.base, s.range, s.min_leg) = (Some(sea.0), Some(km(900.0)), Some(km(1.0)));
        });
        // With no time to search, `auto` has only its rivals to fall back on.
        let mut hurried = quickly(Method::Auto);
        hurried.time_limit = Some(std::time::Duration::from_nanos(1));
        let auto = plan(&ships, &sortie, &hurried).unwrap();
        for method in PAPER_METHODS {
            let paper = plan(&ships, &sortie, &quickly(method)).unwrap();
            if paper.warning_details().iter().all(|w| w.code() != WarningCode::LegsCross) {
                assert!(auto.expected_ships >= paper.expected_ships, "scene {seed}, {method}");
                lawful += 1;
            }
        }
        let good = plan(&ships, &sortie, &quickly(Method::Auto)).unwrap();
        assert!(good.expected_ships > auto.expected_ships);
        hurried.initial = Some(good.route());
        assert!(plan(&ships, &sortie, &hurried).unwrap().expected_ships >= good.expected_ships);
    }
    assert!(lawful >= 15, "only {lawful} of 25 paper routes kept auto's limits");
}

#[test]
fn a_stopped_search_runs_again_once_reset() {
    let sea = Sea::numbered(4);
    let ships = sea.ships(&mut seeded(1), 20, 100.0);
    let sortie = sortie(|s| (s.base, s.range) = (Some(sea.0), Some(km(500.0))));
    let search = quickly(Method::Auto);
    let whole = plan(&ships, &sortie, &search).unwrap();
    search.monitor.stop();
    let stopped = plan(&ships, &sortie, &search).unwrap();
    assert_eq!(stopped.warning_details()[0].code(), WarningCode::SearchStopped);
    search.monitor.reset();
    assert_eq!(search.monitor.progress(), 0.0);
    let again = plan(&ships, &sortie, &search).unwrap();
    assert_eq!((again.waypoints, again.warnings), (whole.waypoints, Vec::new()));
}

#[test]
fn distance_that_gains_nothing_is_not_flown() {
    let sea = Sea::numbered(0);
    let sortie = sortie(|s| {
        (s.sensor, s.base, s.range) =
            (Sensor::definite(km(20.0)).unwrap(), Some(sea.0), Some(km(5000.0)))
    });
    let plan = plan(&[sea.ship(100.0, 0.0, 0.0)], &sortie, &quickly(Method::Auto)).unwrap();
    assert_eq!((plan.expected_ships, plan.waypoints.len()), (1.0, 2));
    assert_close(plan.length_km, 160.0, 1.0);
}

#[test]
fn without_a_range_the_limit_is_the_initial_route_s_length_or_newton_s() {
    let sea = Sea::numbered(3);
    let (ships, free) = (sea.ships(&mut seeded(6), 30, 200.0), Sortie::default());
    let newton = plan(&ships, &free, &quickly(Method::Newton)).unwrap();
    let mut search = quickly(Method::Auto);
    let auto = plan(&ships, &free, &search).unwrap();
    assert!(auto.length_km <= newton.length_km && auto.assumptions[0].contains("newton"));
    search.initial = Some(sea.route(&[(0.0, 0.0), (100.0, 0.0)]));
    let auto = plan(&ships, &free, &search).unwrap();
    assert!(auto.length_km <= 200.001 && auto.assumptions[0].contains("--initial"));
    search.initial = Some(sea.route(&[(0.0, 0.0), (1.0, 0.0)]));
    let refusal =
        plan(&[sea.ship(300.0, 0.0, 1.0)], &sortie(|s| s.base = Some(sea.0)), &search).unwrap_err();
    assert!(refusal.to_string().contains("the length of --initial, since no --range"), "{refusal}");
}

#[test]
fn score_lists_each_limit_that_a_route_breaks() {
    let sea = Sea::numbered(0);
    let route =
        sea.route(&[(10.0, 0.0), (100.0, 100.0), (100.0, 98.0), (100.0, 0.0), (10.0, 100.0)]);
    let strict = sortie(|s| {
        (s.base, s.range, s.max_waypoints, s.min_leg) =
            (Some(sea.0), Some(km(400.0)), Some(4), Some(km(5.0)));
        s.units = seasweep::Units::Km;
    });
    let plan = score(&[sea.ship(50.0, 50.0, 1.0)], &route, &strict).unwrap();
    let expected = [
        "The route starts 10.0 km from the base.",
        "The route is 69.1 km over the range of 400.0 km.",
        "The route has 5 waypoints, over the limit of 4.",
        "Leg WP02 to WP03 is 3.0 km under the shortest leg allowed, 5.0 km.",
    ];
    assert_eq!(plan.violations, expected);
    assert_eq!(plan.warnings, ["Leg WP01 to WP02 crosses leg WP04 to WP05."]);
}

#[test]
fn tradeoff_curves_never_fall_and_keep_their_own_limits() {
    let sea = Sea::numbered(1);
    let ships = sea.ships(&mut seeded(7), 25, 150.0);
    let sortie =
        sortie(|s| (s.base, s.range, s.max_waypoints) = (Some(sea.0), Some(km(800.0)), Some(10)));
    let curves = tradeoff(&ships, &sortie, &quickly(Method::Auto)).unwrap();
    assert_eq!((curves.by_range.len(), curves.by_waypoints.len()), (6, 9));
    assert!(
        curves.by_range.is_sorted_by(|a, b| a.0 < b.0 && a.1.expected_ships <= b.1.expected_ships)
    );
    assert!(
        curves
            .by_waypoints
            .is_sorted_by(|a, b| a.0 < b.0 && a.1.expected_ships <= b.1.expected_ships)
    );
    assert!(
        curves
            .by_range
            .iter()
            .all(|(range, plan)| plan.length_km <= range.km() && plan.waypoints.len() <= 10)
    );
    assert!(
        curves
            .by_waypoints
            .iter()
            .all(|(most, plan)| plan.length_km <= 800.0 && plan.waypoints.len() <= *most)
    );
}

#[test]
fn compare_shows_auto_ahead_of_every_method_at_its_length() {
    let sea = Sea::numbered(4);
    let sortie = sortie(|s| (s.base, s.range) = (Some(sea.0), Some(km(900.0))));
    let rows =
        compare(&sea.ships(&mut seeded(8), 50, 200.0), &sortie, &quickly(Method::Auto)).unwrap();
    let methods: Vec<&str> = rows.iter().map(|row| row.plan.method.as_str()).collect();
    assert_eq!(
        methods,
        [
            "auto",
            "newton",
            "centroid",
            "angular",
            "split-angular",
            "global-newton",
            "parallel-track"
        ]
    );
    for row in &rows[1..] {
        let auto = row.auto_at_same_length.as_ref().unwrap();
        assert_keeps(&row.plan, &sortie, sea);
        assert!(
            auto.length_km <= row.plan.length_km && auto.expected_ships >= row.plan.expected_ships
        );
        assert!(rows[0].plan.expected_ships >= auto.expected_ships);
    }
}
