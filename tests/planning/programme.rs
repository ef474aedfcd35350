//! A programme, against a count of the square km that its routes pass.

use serde_json::Value;

use crate::logbook::{
    FLIGHT, Logbook, Place, corners, departing, is_in_sight, lattice, number, rectangle, time,
};
use crate::support::{Desk, assert_close, codes};

/// Boats lie by the base each day, and the waters reach 50 km from it.
fn desk() -> Desk {
    let desk = Desk::new();
    let boats: Vec<Place> = (0..10).map(|boat| (-45.0 + 10.0 * f64::from(boat), 20.0)).collect();
    desk.write("earlier.csv", &Logbook::of_days(0..3, &boats).csv());
    desk.write("waters.geojson", &rectangle([-50.0, -50.0, 50.0, 50.0]));
    desk
}

fn asked(flags: &str) -> String {
    format!("programme --history earlier.csv {} --effort quick {flags}", departing(177.0))
}

fn routes(programme: &Value) -> Vec<Vec<Place>> {
    programme["days"].as_array().unwrap().iter().map(corners).collect()
}

/// Of the waters.
fn share(is_so: impl Fn(Place) -> bool) -> f64 {
    lattice(50).filter(|&at| is_so(at)).count() as f64 / 10_000.0
}

#[test]
fn it_keeps_its_ships_and_watches_what_it_says() {
    let desk = desk();
    // To keep every ship, even if they lie a little aside, leaves next to nothing to spend.
    for (keep, gain) in [(0.5, 2.0), (0.8, 1.4), (1.0, 0.95)] {
        let programme = desk.json(&asked(&format!(
            "--watch waters.geojson --days 4 --seed 1 --keep {}%",
            100.0 * keep
        )));
        let routes = routes(&programme);
        let watched = share(|at| routes.iter().any(|route| is_in_sight(route, at)));
        assert_close(number(&programme, "/watched"), watched, 0.01);
        assert!(watched > gain * number(&programme, "/watched_by_standard"), "{watched}");

        let boats = || (0..10).map(|boat| (-45.0 + 10.0 * f64::from(boat), 20.0));
        let sighted: usize =
            routes.iter().map(|it| boats().filter(|&at| is_in_sight(it, at)).count()).sum();
        assert!(sighted as f64 >= keep * 40.0, "{sighted}");
        assert_close(number(&programme, "/expected_ships"), sighted as f64, 0.01);
        for (day, plan) in (0..).zip(programme["days"].as_array().unwrap()) {
            assert_eq!(plan["depart"], time(177.0 + 24.0 * f64::from(day)).to_string());
            assert!(
                number(plan, "/length_km") <= 300.0 && plan["violations"] == serde_json::json!([])
            );
        }
    }
}

#[test]
fn its_seed_is_drawn_and_recorded_and_gives_it_again() {
    let (desk, line) = (desk(), asked("--watch waters.geojson --days 2"));
    let (one, other) = (desk.json(&format!("{line} -o week.geojson")), desk.json(&line));
    assert!(one["seed"] != other["seed"] && routes(&one) != routes(&other));
    assert!(desk.read("week-2026-05-12.geojson").contains(&one["seed"].to_string()));
    assert_eq!(
        routes(&desk.json(&format!("{line} --seed {} --threads 1", one["seed"]))),
        routes(&one)
    );
}

#[test]
fn what_was_flown_counts_for_less_as_it_ages() {
    let desk = desk();
    let one_day = |flags: &str| {
        desk.json(&asked(&format!("--watch waters.geojson --days 1 --keep 0% --seed 3 {flags}")))
    };
    let first = routes(&one_day("-o first.gpx")).remove(0);
    for (days, counts) in [(1.0, 0.841), (8.0, 0.25)] {
        let earlier = format!(
            "export first-2026-05-11.gpx --depart {} -o flown.gpx",
            time(177.0 - 24.0 * days)
        );
        desk.stdout(&earlier);
        let next = one_day("--flown flown.gpx");
        let route = &routes(&next)[0];
        let left = share(|at| is_in_sight(&first, at) && !is_in_sight(route, at));
        assert_close(
            number(&next, "/watched_with_flown"),
            number(&next, "/watched") + counts * left,
            0.015,
        );
        assert!(
            left > 0.8 * share(|at| is_in_sight(&first, at))
                && !codes(&next).contains(&"flown-doubtful")
        );
    }
}

#[test]
fn a_folder_has_its_page_and_each_day_s_files() {
    let desk = desk();
    let text = desk.stdout(&asked("--watch waters.geojson --days 2 --name <b> -o week/"));
    assert!(text.starts_with("Programme from 2026-05-11 to 2026-05-12\nWatched: "), "{text}");
    let page = desk.read("week/programme.html");
    assert!(
        page.contains(r#"class="watched""#) && page.contains(r#"href="2026-05-12/route.html""#)
    );
    assert!(desk.read("week/2026-05-12/route.fpl").contains("WPB01"));
    let shorter = desk.json(&asked("--watch waters.geojson --days 1 -o week/"));
    assert!(codes(&shorter).contains(&"stale-file"));
    let judged = desk.json(&format!(
        "score --route week/2026-05-12/route.gpx --history earlier.csv {}",
        departing(201.0)
    ));
    assert!(
        judged["violations"] == serde_json::json!([]) && number(&judged, "/expected_ships") > 0.0
    );
}

#[test]
fn waters_out_of_range_and_whatever_it_lacks_are_named() {
    let desk = desk();
    desk.write("long.geojson", &rectangle([0.0, -10.0, 620.0, 10.0]));
    let partly = desk.json(&asked("--watch long.geojson --days 1"));
    let warning = &partly["warning_details"][0];
    assert_eq!(warning["code"], "watch-out-of-reach");
    assert_close(number(warning, "/figures/share"), 0.75, 0.01);

    desk.write("far.geojson", &rectangle([400.0, 0.0, 500.0, 50.0]));
    desk.write(
        "inland.geojson",
        r#"{"type":"Polygon","coordinates":[[[2,47],[3,47],[3,48],[2,47]]]}"#,
    );
    desk.write(
        "today.csv",
        &Logbook::of_days(7..8, &[(9.0, 9.0)]).during(|hour| hour < 176.0).csv(),
    );
    let watching = "--watch waters.geojson";
    for (line, status, words) in [
        (asked("--watch far.geojson"), 1, "none of --watch is within sight"),
        (asked("--watch inland.geojson"), 1, "no open sea"),
        (asked(""), 2, "--watch"),
        (asked(&format!("{watching} --days 0")), 2, "--days"),
        (asked(&format!("{watching} --keep 120%")), 2, "--keep"),
        (asked(&format!("{watching} --aircraft 2")), 2, "one flight"),
        (asked(&format!("{watching} -o -")), 2, "each day has its own"),
        (format!("programme --history earlier.csv {watching} {FLIGHT}"), 2, "--depart"),
        (format!("programme today.csv {watching} {}", departing(177.0)), 2, "first day alone"),
    ] {
        desk.refuses(&line, status, &[words]);
    }
    // Reports count on the first day, and no ship of theirs on any other.
    let both = desk.json(&asked(&format!("today.csv {watching} --days 2")));
    assert_eq!([&both["days"][0]["ships_used"], &both["days"][1]["ships_used"]], [1, 0]);
}
