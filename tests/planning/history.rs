//! A history's figures, against generated traffic whose law is known.

use rand::RngExt;
use serde_json::Value;

use crate::logbook::{
    FLIGHT, Logbook, Place, SIGHT_KM, corners, departing, is_in_sight, lattice, line, number,
    ocean, rectangle, scattered, time,
};
use crate::support::{Desk, Sea, assert_close, codes, seeded};

const TRIANGLE: [Place; 3] = [(0.0, 0.0), (90.0, 0.0), (45.0, 80.0)];
/// Three lie under the triangle, and one does not.
const BOATS: [Place; 4] = [(30.0, 1.0), (60.0, -2.0), (45.0, 79.0), (-50.0, -50.0)];

/// With the triangle and this history.
fn desk_with(history: &Logbook) -> Desk {
    let desk = Desk::new();
    desk.write("triangle.geojson", &line(&TRIANGLE));
    desk.write("earlier.csv", &history.csv());
    desk
}

fn scored(desk: &Desk, flags: &str) -> Value {
    desk.json(&format!("score --route triangle.geojson --history earlier.csv {flags}"))
}

fn ships(report: &Value) -> f64 {
    number(report, "/expected_ships")
}

#[test]
fn a_daily_ferry_is_met_at_its_hour() {
    // Its lane is 160 km long, and so far off that the flight can only touch it.
    let ferry = |hour: f64| (-80.0 + 40.0 * (hour - 8.0), 125.0);
    let (mut history, rng) = (Logbook::default(), &mut seeded(1));
    for day in 0..5 {
        let midnight = 24.0 * day as f64;
        history.sail((0, 60), midnight + 8.0..midnight + 12.0, [ferry(8.0), ferry(12.0)]);
        history.lie(day, &scattered(rng, 2.0, 150.0));
    }
    let desk = desk_with(&history);
    for hour in [8.5, 10.25] {
        let plan = desk.json(&format!("plan --history earlier.csv {}", departing(168.0 + hour)));
        let (route, mut flown_km, mut nearest_km) = (corners(&plan), 0.0, f64::MAX);
        for [from, to] in route.array_windows() {
            let km = (to.0 - from.0).hypot(to.1 - from.1);
            for share in (0..=1000).map(|step| f64::from(step) / 1000.0) {
                let (x, y) = ferry(hour + (flown_km + share * km) / 300.0);
                let at = (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1));
                nearest_km = nearest_km.min((at.0 - x).hypot(at.1 - y));
            }
            flown_km += km;
        }
        assert!(nearest_km < SIGHT_KM && ships(&plan) > 0.7, "{nearest_km} km, {}", ships(&plan));
    }
}

#[test]
fn noise_alone_does_not_raise_the_promise() {
    const BOATS_A_KM2: f64 = 0.003;
    let (mut promised, mut replayed, mut truth) = (0.0, 0.0, 0.0);
    for seed in 0..6 {
        let (mut history, rng) = (Logbook::default(), &mut seeded(seed));
        (0..4)
            .for_each(|day| history.lie(day, &scattered(rng, BOATS_A_KM2 * 320.0 * 320.0, 160.0)));
        let (desk, flags) =
            (desk_with(&history), format!("--history earlier.csv {}", departing(105.0)));
        let plan = desk.json(&format!("plan {flags} --effort quick -o route.gpx"));
        let again =
            |more: &str| ships(&desk.json(&format!("score --route route.gpx {flags} {more}")));
        assert_close(again(""), ships(&plan), 1e-6);
        (promised, replayed) =
            (promised + ships(&plan), replayed + again("--fitted 2026-05-04/2026-05-07:0%"));
        let route = corners(&plan);
        truth += BOATS_A_KM2 * lattice(160).filter(|&at| is_in_sight(&route, at)).count() as f64;
    }
    assert!(replayed > 1.4 * truth, "{replayed} on its own days, and {truth} on any other");
    assert!((0.75..1.1).contains(&(promised / truth)), "{promised} promised, and {truth} true");
}

#[test]
fn the_range_holds_four_fresh_days_in_five() {
    let route = [&TRIANGLE[..], &TRIANGLE[..1]].concat();
    // Days that differ by chance alone, and days that also differ by their weather.
    for swing in [0.01, 0.6] {
        let (rng, mut held) = (&mut seeded(3), 0);
        let mut day = || {
            let mean = 300.0 * rng.random_range(1.0 - swing..1.0 + swing);
            let boats = scattered(rng, mean, 100.0);
            boats
                .into_iter()
                .filter(|&(east, north)| east > -10.0 && north > -10.0)
                .collect::<Vec<_>>()
        };
        for _ in 0..25 {
            let mut history = Logbook::default();
            (0..4).for_each(|number| history.lie(number, &day()));
            let report = scored(&desk_with(&history), &departing(105.0));
            let [low, high] =
                [0, 1].map(|end| number(&report, &format!("/history/expected_range/{end}")));
            let sighted =
                |_| day().into_iter().filter(|&at| is_in_sight(&route, at)).count() as f64;
            held += (0..40).map(sighted).filter(|ships| (low..=high).contains(ships)).count();
        }
        assert!((700..=920).contains(&held), "{held} of 1000, with a swing of {swing}");
    }
}

#[test]
fn a_route_is_discounted_only_on_the_days_that_it_was_planned_on() {
    let desk = desk_with(&Logbook::of_days(0..4, &BOATS));
    let with =
        |fitted: &str| ships(&scored(&desk, &format!("{} --fitted {fitted}", departing(105.0))));
    assert_close(with("2026-05-04/2026-05-07:20%"), 2.4, 1e-9);
    assert_close(with("2026-04-20/2026-05-05:20%"), 2.7, 1e-9);
    assert_close(with("2026-04-20/2026-05-03:20%"), 3.0, 1e-9);
    let line =
        format!("score --route triangle.geojson --history earlier.csv {FLIGHT} --fitted May");
    desk.refuses(&line, 2, &["--fitted May", "two dates"]);
}

#[test]
fn days_and_hours_with_no_recording_are_not_empty() {
    let whole = Logbook::of_days(0..5, &[&BOATS[..], &[(-60.0, -50.0); 6]].concat());
    let broken =
        whole.during(|hour| !(24.0..48.0).contains(&hour) && !(78.0..86.0).contains(&hour));
    let (desk, morning) = (desk_with(&broken), departing(177.0));
    let report = scored(&desk, &morning);
    assert_eq!((ships(&report), number(&report, "/history/days")), (3.0, 3.0));
    assert!(codes(&report).contains(&"history-days-missing"));
    assert_close(ships(&scored(&desk, FLIGHT)), 3.0, 1e-9);

    let desk = desk_with(&whole.during(|hour| (12.0..18.0).contains(&(hour % 24.0))));
    desk.refuses(
        &format!("plan --history earlier.csv {morning}"),
        1,
        &["no day", "09:00Z to 10:00Z"],
    );
    assert!(codes(&scored(&desk, &departing(179.5))).contains(&"history-hours-missing"));
}

#[test]
fn files_that_overlap_and_days_after_the_departure_change_nothing() {
    let (mut history, rng) = (Logbook::default(), &mut seeded(5));
    (0..5).for_each(|day| history.lie(day, &scattered(rng, 60.0, 100.0)));
    let desk = desk_with(&history.during(|hour| hour < 72.0));
    desk.write("parts/a.csv", &history.during(|hour| hour < 40.0).csv());
    desk.write("parts/later/b.csv", &history.during(|hour| hour > 20.0).csv());
    desk.write("parts/README.txt", "Two downloads.");
    let plan = |files: &str| {
        desk.json(&format!("plan --history {files} {} --effort quick", departing(81.0)))
    };
    let (cut, whole) = (plan("earlier.csv"), plan("parts --history parts/a.csv"));
    assert_eq!((ships(&cut), &cut["waypoints"]), (ships(&whole), &whole["waypoints"]));
    assert_eq!(codes(&whole), [&codes(&cut)[..], &["history-after-departure"]].concat());
    desk.refuses(
        &format!("plan --history parts {}", departing(-9.0)),
        1,
        &["runs from 2026-05-04", "earlier days"],
    );

    // A hindcast knows no more, whatever its history holds.
    let hindcast = |files: &str| {
        desk.json(&format!(
            "hindcast parts/later/b.csv --history {files} {} --effort quick",
            departing(81.0)
        ))
    };
    assert_eq!(hindcast("parts")["runs"], hindcast("earlier.csv")["runs"]);
}

#[test]
fn today_s_reports_leave_only_the_ships_that_will_put_to_sea() {
    // Off Falmouth: two ships are always at sea, and a third leaves harbour at 08:40 each morning.
    let (coast, mut all) = (Sea::around(50.155, -5.06), Logbook::default());
    for day in 0..5 {
        let midnight = 24.0 * day as f64;
        for (id, place) in [(1, (0.0, -40.0)), (100 + day, (10.0, -40.0))] {
            all.sail_in(coast, (id, 30), midnight..midnight + 71.0 / 3.0, [place; 2]);
        }
        all.sail_in(coast, (2, 60), midnight..midnight + 26.0 / 3.0, [(0.0, 0.0); 2]);
        all.sail_in(
            coast,
            (2, 60),
            midnight + 26.0 / 3.0..midnight + 32.0 / 3.0,
            [(0.0, 0.0), (5.0, -60.0)],
        );
    }
    let desk = desk_with(&all.during(|hour| hour < 104.0));
    desk.write("today.csv", &all.during(|hour| (96.0..104.5).contains(&hour)).csv());
    desk.write(
        "triangle.geojson",
        r#"{"type":"LineString","coordinates":[[-5.0,49.9],[-5.0,49.7],[-4.9,49.8]]}"#,
    );
    let flags = format!(
        "--speed 60kmh --sensor definite --sensor-range 100km --move none --depart {}",
        time(105.0)
    );
    let report = scored(&desk, &format!("today.csv {flags}"));
    assert_close(number(&report, "/history/expected_reported"), 2.0, 1e-4);
    assert_close(number(&report, "/history/expected_unheard"), 1.0, 1e-9);
    assert_close(ships(&scored(&desk, &flags)), 3.0, 1e-9);
    // Also where harbours count.
    let with_harbours = scored(&desk, &format!("today.csv {flags} --offshore off"));
    assert_close(number(&with_harbours, "/history/expected_unheard"), 1.0, 1e-9);
    assert_close(ships(&with_harbours), 3.0, 1e-4);
    let text = desk
        .stdout(&format!("score today.csv --route triangle.geojson --history earlier.csv {flags}"));
    assert!(text.contains("2.00 reported, and 1.00 unheard, from 4 days"), "{text}");
}

#[test]
fn a_history_cut_to_the_flight_s_hours_or_waters_doubles_no_ship() {
    // A ship enters a lane of 400 km every hour, at 25 km/h. The triangle meets them mid-way.
    let mut all = Logbook::default();
    for (id, hour) in (0..100).map(|id| (id, id as f64 - 16.0)) {
        all.sail((id, 70), hour..hour + 16.0, [(-150.0, 0.0), (250.0, 0.0)]);
    }
    let desk = desk_with(&all.during(|hour| (0.0..72.0).contains(&hour)));
    desk.write("today.csv", &all.during(|hour| (72.0..78.1).contains(&hour)).csv());
    desk.write(
        "hours.csv",
        &all.during(|hour| hour < 72.0 && (9.0..14.0).contains(&(hour % 24.0))).csv(),
    );
    desk.write("near.geojson", &rectangle([-10.0, -10.0, 100.0, 90.0]));
    desk.stdout("tracks earlier.csv --area near.geojson -o waters.csv");
    let unheard = |history: &str, today: &str| {
        let line = format!(
            "score {today} --route triangle.geojson --history {history} {}",
            departing(81.0)
        );
        number(&desk.json(&line), "/history/expected_unheard")
    };
    for history in ["earlier.csv", "hours.csv", "waters.csv"] {
        assert!(unheard(history, "") > 2.5, "{history}");
        assert_eq!(unheard(history, "today.csv"), 0.0, "{history}");
    }
}

#[test]
fn neither_the_seed_nor_a_route_to_start_from_lessens_what_is_taken_off() {
    let (mut history, rng) = (Logbook::default(), &mut seeded(8));
    (0..4).for_each(|day| history.lie(day, &scattered(rng, 200.0, 160.0)));
    let desk = desk_with(&history);
    let fitted = |flags: &str| {
        let line =
            format!("plan --history earlier.csv {} --effort quick -o - {flags}", departing(105.0));
        serde_json::from_str::<Value>(&desk.stdout(&line)).unwrap()["seasweep"]["settings"]["fitted"].clone()
    };
    let first = fitted("-o first.gpx");
    assert!(
        first.is_string() && first == fitted("--seed 9") && first == fitted("--initial first.gpx")
    );
}

#[test]
fn a_few_reports_do_not_stand_for_every_ship_at_sea() {
    let desk = desk_with(&Logbook::of_days(0..3, &[(30.0, 1.0); 10]));
    desk.write(
        "today.csv",
        &Logbook::of_days(3..4, &[(30.0, 1.0)]).during(|hour| hour < 80.5).csv(),
    );
    let report = scored(&desk, &format!("today.csv {} --move none", departing(81.0)));
    assert_close(ships(&report), 10.0, 1e-6);
    assert!(codes(&report).contains(&"few-reports"));
}

#[test]
fn a_radar_picture_stands_for_as_many_ships_as_it_holds() {
    let desk = desk_with(&Logbook::of_days(0..3, &[(30.0, 1.0); 10]));
    let at = ocean().at(30.0, 1.0);
    for (contacts, expected) in [(4, 10.0), (10, 10.0), (13, 13.0)] {
        let rows = format!("{},{},{},0\n", time(80.0), at.lat(), at.lon()).repeat(contacts);
        desk.write("radar.csv", &format!("time,lat,lon,sigma_km\n{rows}"));
        let report = scored(&desk, &format!("radar.csv {}", departing(81.0)));
        assert_close(ships(&report), expected, 1e-6);
        assert!(!codes(&report).contains(&"few-reports"));
    }
}

#[test]
fn a_ship_is_not_expected_where_it_cannot_get_to_from_today_s_report() {
    let mut history = Logbook::of_days(0..3, &[(-50.0, -50.0)]);
    for midnight in [0.0, 24.0, 48.0] {
        history.sail((1, 30), midnight + 9.0..midnight + 11.0, [(30.0, 1.0); 2]);
    }
    let desk = desk_with(&history);
    desk.write("near.geojson", &rectangle([0.0, -10.0, 100.0, 90.0]));
    // It is outside the area, and so does not count itself.
    for (km_west, expected) in [(5.0, 1.0), (300.0, 0.0)] {
        let mut today = Logbook::default();
        today.sail((1, 30), 77.0..79.0, [(-km_west, 0.0); 2]);
        today.sail((2, 30), 77.0..79.0, [(90.0, 80.0); 2]);
        desk.write("today.csv", &today.csv());
        let flags = format!("today.csv {} --area near.geojson --move none", departing(81.0));
        assert_close(ships(&scored(&desk, &flags)), expected, 1e-6);
    }
}

#[test]
fn rules_pick_its_ships_by_type_column_and_place() {
    let mut history = Logbook::of_days(0..3, &BOATS);
    history.sail((1, 70), 0.0..71.0, [(80.0, 0.0); 2]);
    let desk = desk_with(&history);
    desk.write("apex.geojson", &rectangle([40.0, 70.0, 50.0, 90.0]));
    for (rule, expected) in [
        ("", 4.0),
        ("--weight fishing=5", 16.0),
        ("--only cargo", 1.0),
        ("--only flag:ES", 2.0),
        ("--weight apex.geojson=3", 6.0),
        ("--area apex.geojson", 1.0),
    ] {
        let report = scored(&desk, &format!("{} {rule}", departing(81.0)));
        assert_close(ships(&report), expected, 1e-9);
        assert!(!codes(&report).contains(&"rule-matches-nothing"), "{rule}");
    }
    let inspected = scored(&desk, &format!("{} --inspect fishing=2min", departing(81.0)));
    assert_close(
        number(&inspected, "/duration_s") - number(&scored(&desk, FLIGHT), "/duration_s"),
        360.0,
        1.0,
    );
}

#[test]
fn without_a_departure_it_stands_for_any_hour_and_weekends_for_weekends() {
    let mut history = Logbook::of_days(0..7, &[(-50.0, -50.0); 8]);
    for midnight in [120.0, 144.0] {
        history.sail((1, 37), midnight + 6.0..midnight + 18.0, [(30.0, 0.0); 2]);
    }
    let desk = desk_with(&history);
    assert_close(ships(&scored(&desk, FLIGHT)), 2.0 / 7.0 / 2.0, 0.01);
    // A day of the other kind counts a quarter.
    assert_close(ships(&scored(&desk, &departing(177.0))), 0.5 / 5.5, 1e-9);
    assert_close(ships(&scored(&desk, &departing(297.0))), 2.0 / 3.25, 1e-9);
}

#[test]
fn too_little_of_it_is_said_with_the_cause() {
    let desk = desk_with(&Logbook::of_days(0..1, &scattered(&mut seeded(2), 200.0, 100.0)));
    let one_day =
        desk.json(&format!("plan --history earlier.csv {} --effort quick", departing(33.0)));
    assert!(codes(&one_day).contains(&"history-short"));
    // A sweep of 3,000 km² holds 15 of a fresh day's boats.
    assert!((8.0..22.0).contains(&ships(&one_day)), "{}", ships(&one_day));

    desk.write(
        "sparse.csv",
        &Logbook::of_days(0..3, &BOATS).during(|hour| (hour + 0.1) % 5.0 < 0.2).csv(),
    );
    assert!(codes(&desk.json("tracks sparse.csv")).contains(&"history-sparse"));
    assert!(codes(&scored(&desk, &departing(2409.0))).contains(&"history-old"));

    desk.write("far.csv", &Logbook::of_days(0..3, &[(900.0, 0.0)]).csv());
    let plan = format!("plan {} --history", departing(81.0));
    desk.refuses(&format!("{plan} far.csv"), 1, &["no ship is in reach", "486.0 NM"]);
    desk.refuses(
        &format!("{plan} far.csv --min-speed 3kt"),
        1,
        &["no ship was at sea", "--min-speed"],
    );
    desk.refuses(&format!("{plan} patrol.geojson"), 1, &["patrol.geojson", "no tracks"]);
    desk.write("today.csv", &Logbook::of_days(3..4, &BOATS).during(|hour| hour < 80.5).csv());
    assert!(
        codes(&desk.json(&format!("{plan} far.csv today.csv --effort quick")))
            .contains(&"history-unused")
    );
}

#[test]
fn a_fjord_is_not_emptied_in_silence() {
    let mut history = Logbook::default();
    for (id, hour) in (0..18).map(|id| (id, 4.0 * id as f64)) {
        history.sail((id, 52), hour..hour + 6.0, [(0.0, 0.0), (100.0, 0.0)]);
    }
    let desk = desk_with(&history);
    let shores = [[-20.0, 2.0, 130.0, 50.0], [-20.0, -50.0, 130.0, -2.0]].map(rectangle).join(",");
    desk.write(
        "fjord.geojson",
        &format!(r#"{{"type":"GeometryCollection","geometries":[{shores}]}}"#),
    );
    let flags = format!("{} --land fjord.geojson", departing(81.0));
    let report = scored(&desk, &flags);
    assert!(ships(&report) > 0.9 && codes(&report).contains(&"mostly-inshore"), "{report}");
    assert_eq!(ships(&scored(&desk, &format!("{flags} --offshore off"))), ships(&report));
    let kept_out = format!("plan --history earlier.csv {flags} --offshore 2nm");
    desk.refuses(&kept_out, 1, &["no ship was at sea", "--offshore"]);
    // Nor on reports alone.
    let reports = desk
        .json(&format!("plan earlier.csv {} --land fjord.geojson --effort quick", departing(70.0)));
    assert!(ships(&reports) > 0.3 && codes(&reports).contains(&"mostly-inshore"), "{reports}");

    // What sails the open sea on a later day has no say, in a history or in a recording.
    (100..160).for_each(|id| history.sail((id, 70), 100.0..106.0, [(-60.0, -40.0), (-60.0, 40.0)]));
    desk.write("later.csv", &history.csv());
    let later = desk.json(&format!("score --route triangle.geojson --history later.csv {flags}"));
    assert_eq!(ships(&later), ships(&report));
    let hindcast = |file: &str| {
        let flags = format!("{} --land fjord.geojson --effort quick", departing(66.0));
        desk.json(&format!("hindcast {file} {flags}"))["sighted_ships"].as_f64()
    };
    assert!(hindcast("later.csv") > Some(0.5) && hindcast("later.csv") == hindcast("earlier.csv"));
}

#[test]
fn a_ship_in_a_channel_that_the_shore_fills_in_is_not_aground() {
    let mut channel = Logbook::default();
    for (id, hour) in (0..18).map(|id| (id, 4.0 * id as f64)) {
        channel.sail((id, 70), hour..hour + 6.0, [(0.0, 0.0), (100.0, 0.0)]);
    }
    let (desk, rows) = (Desk::new(), channel.csv().replace('\n', ",9,90\n"));
    desk.write("earlier.csv", &rows.replacen(",9,90", ",sog,cog", 1));
    desk.write("filled.geojson", &rectangle([10.0, -50.0, 130.0, 50.0]));
    let plan = format!(
        "plan earlier.csv {} --land filled.geojson --offshore off --effort quick",
        departing(70.0)
    );
    let (likely, reckoned) = (desk.json(&plan), desk.json(&format!("{plan} --move all")));
    assert!(codes(&reckoned).contains(&"ships-on-land"), "{reckoned}");
    assert!(ships(&likely) > 0.3 && !codes(&likely).contains(&"ships-on-land"), "{likely}");
}

#[test]
fn every_command_that_takes_ships_takes_it() {
    let desk = desk_with(&Logbook::of_days(0..3, &BOATS));
    let run = |command: &str| {
        desk.json(&format!(
            "{command} --history earlier.csv {} --effort quick --waypoints 5",
            departing(81.0)
        ))
    };
    let both = run("plan --aircraft 2 -o both.html");
    assert_close(ships(&both), 4.0, 0.01);
    assert_close(number(&both, "/history/expected_unheard"), 4.0, 0.01);
    assert!(desk.read("both.html").contains(r#"class="density""#));
    let methods = run("compare");
    assert!(methods["methods"].as_array().unwrap().iter().all(|row| row["history"]["days"] == 3));
    assert_close(number(&run("tradeoff"), "/by_aircraft/1/expected_ships"), 4.0, 0.01);
    assert_eq!(desk.json("ships --history earlier.csv")["ships_used"], 12);
}
