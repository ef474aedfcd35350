//! Every command, for an aircraft that turns to identify its contacts.

use serde_json::Value;

use crate::support::{Desk, assert_close, codes};

const RADAR: &str = "--config radar.toml --endurance 2h30m --depart 2026-06-01T08:00Z";
const PLAIN: &str = "patrol.geojson --base EGHQ --speed 150kt --effort quick";
const WIDE: &str = "sortie-ais.csv --base EGHQ --speed 150kt --endurance 3h --sensor definite --sensor-range 50nm --effort quick";

fn number(report: &Value, key: &str) -> f64 {
    report[key].as_f64().unwrap_or_else(|| panic!("no {key} in {report}"))
}

#[test]
fn a_plan_has_its_rule_and_list_and_scores_the_same_on_any_number_of_threads() {
    let desk = Desk::new();
    let line = format!("plan sortie-ais.csv {RADAR} --effort quick");
    let plan = desk.json(&format!("{line} --threads 3 -o r.geojson -o r.html -o r.contacts.csv"));
    let (identified, range) = (number(&plan, "expected_ships"), &plan["identified_range"]);
    assert!(15.0 < identified && identified < number(&plan, "expected_detected"));
    assert!(range[0].as_f64() < Some(identified) && Some(identified) < range[1].as_f64());
    assert!(number(&plan, "duration_s") <= 105.0 * 60.0);
    let again =
        [format!("{line} --threads 1"), format!("score sortie-ais.csv {RADAR} --route r.geojson")];
    for other in again.map(|line| desk.json(&line)) {
        for key in ["expected_ships", "expected_detected", "identified_range", "rule", "legs"] {
            assert_eq!(other[key], plan[key], "{key}");
        }
    }

    assert!(
        desk.json("export r.geojson -o r.gpx")["warnings"].to_string().contains("its diversions")
    );

    let (rule, page) = (plan["rule"].as_array().unwrap(), desk.read("r.html"));
    assert!(rule.len() <= 6 && rule[rule.len() - 1].as_str().unwrap().contains("land by 09:45Z"));
    assert!(
        ["<h2>The rule</h2>", "to 2.0 NM", "Likely diversions", ">Order<"]
            .iter()
            .all(|it| page.contains(it))
    );
    let table = desk.read("r.contacts.csv");
    let mut rows = csv::Reader::from_reader(table.as_bytes());
    let [chance, order] = ["chance", "order"]
        .map(|name| rows.headers().unwrap().iter().position(|it| it == name).unwrap());
    let rows: Vec<_> = rows.records().map(Result::unwrap).collect();
    assert_close(
        rows.iter().map(|row| row[chance].parse::<f64>().unwrap()).sum(),
        identified,
        0.01,
    );
    let places: Vec<usize> = rows.iter().filter_map(|row| row[order].parse().ok()).collect();
    assert!(places.len() > 15 && places.iter().copied().eq(1..=places.len()), "{places:?}");
}

#[test]
fn compare_and_tradeoff_fly_by_the_rule() {
    let desk = Desk::new();
    let compared = desk.json(&format!("compare {PLAIN} --range 250nm --identify 2nm"));
    let methods = compared["methods"].as_array().unwrap();
    assert!(methods.len() >= 5);
    for method in methods {
        assert!(number(method, "expected_ships") < number(method, "expected_detected"));
        assert!(number(method, "expected_ships") < 1.02 * number(&methods[0], "expected_ships"));
    }
    let curves = desk.json(&format!("tradeoff {PLAIN} --range 120nm --identify 2nm"));
    for curve in ["by_range", "by_aircraft"] {
        let ships: Vec<f64> = curves[curve]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| number(it, "expected_ships"))
            .collect();
        assert!(ships.len() >= 3 && ships.is_sorted(), "{curve}: {ships:?}");
    }
}

#[test]
fn a_hindcast_flies_the_rule_with_reports_or_blind_and_its_page_plays() {
    let desk = Desk::new();
    let line = format!("hindcast sortie-ais.csv sortie-ais-later.csv.gz {RADAR} --effort quick");
    let heard = desk.json(&format!("{line} -o day.html"));
    assert_close(number(&heard, "sighted_ships") / number(&heard, "promised_ships"), 1.0, 0.2);
    let flown: Vec<f64> =
        heard["flown"].as_array().unwrap().iter().map(|it| number(it, "elapsed_s")).collect();
    assert!(flown.array_windows().all(|[from, to]| from < to && *to <= from + 60.001));
    assert!((5400.0..=6300.0).contains(&flown[flown.len() - 1]));
    assert!(desk.read("day.html").contains(r#"<button class="play">"#));

    let blind = desk.json("hindcast history.csv.gz --history history.csv.gz --blind --config radar.toml --depart 2026-05-29T08:00Z --effort quick");
    assert_eq!((number(&blind, "ships_used"), number(&blind, "sighted_ships")), (0.0, 0.0));
    assert_close(number(&blind, "sighted_others") / number(&blind, "expected_ships"), 1.0, 0.25);
    assert!(blind["rule"].to_string().contains("in hand for each unheard ship"));
}

#[test]
fn a_new_plan_in_flight_takes_the_contacts_held_and_leaves_those_seen() {
    let desk = Desk::new();
    desk.write(
        "held.csv",
        "id,lat,lon,sog,cog,sigma_km,time\nA,49.8,-6.0,12,90,0.3,2026-06-01T09:00Z\n\
         B,49.6,-5.6,8,270,0.3,2026-06-01T09:00Z\nC,49.5,-6.2,0,0,0.3,2026-06-01T09:00Z\n",
    );
    desk.write("seen.txt", "C\n");
    let plan = desk.json("plan held.csv --config radar.toml --from 49.7,-6.2 --endurance 2h --depart 2026-06-01T09:00Z --seen seen.txt");
    assert_eq!((&plan["ships_used"], &plan["closed"]), (&2.into(), &false.into()));
    assert_close(number(&plan, "expected_ships"), 2.0, 0.05);
}

#[test]
fn what_cannot_work_is_refused_with_its_remedy() {
    let desk = Desk::new();
    let refused = [
        (
            format!("plan {PLAIN} --sensor-range 5nm --identify 6nm"),
            2,
            ["beyond the sensor's range", "--sensor-range"],
        ),
        (
            format!("plan {PLAIN} --sensor-range 50nm --altitude 100ft --identify 30nm"),
            2,
            ["horizon", "--altitude"],
        ),
        ("plan patrol.geojson --identify 2nm".into(), 2, ["--identify needs", "--speed 150kt"]),
        (
            format!("plan {PLAIN} --aircraft 2 --flight 1:identify=2nm"),
            2,
            ["flight 2", "--identify for all"],
        ),
        (
            format!("hindcast sortie-ais.csv sortie-ais-later.csv.gz {RADAR} --blind"),
            2,
            ["--blind", "--history"],
        ),
        (
            format!("plan {PLAIN} --endurance 2h --inspect 3h --identify 2nm"),
            1,
            ["3h", "--inspect"],
        ),
        (format!("plan {WIDE} --inspect 9h"), 1, ["9h or more", "--inspect"]),
        (format!("plan {WIDE} --inspect 20min"), 1, ["time to inspect all", "--identify 2nm"]),
    ];
    refused.iter().for_each(|(line, status, words)| desk.refuses(line, *status, words));
}

#[test]
fn inspections_from_afar_are_warned_of_unless_the_flight_turns_for_them() {
    let desk = Desk::new();
    let warns = |more: &str| {
        codes(&desk.json(&format!("plan {PLAIN} --range 250nm {more}")))
            .contains(&"inspected-from-afar")
    };
    let each = [
        "--inspect 1min",
        "--inspect 1min --identify 2nm",
        "",
        "--inspect 1min --sensor-range 1nm",
    ];
    assert_eq!(each.map(warns), [true, false, false, false]);
}

#[test]
fn diversions_over_land_or_abroad_are_warned_of_though_the_route_keeps_clear() {
    let desk = Desk::new();
    // Off Calais, and off Folkestone behind the point of Dungeness.
    desk.write("two.csv", "name,lat,lon,sigma_km\nFrench,51.02,1.80,0.1\nBehind,50.89,0.85,0.1\n");
    desk.write("route.csv", "name,lat,lon\nA,51.05,1.20\nB,51.12,1.50\n");
    let line = "score two.csv --route route.csv --speed 150kt --range 200nm --sensor definite --sensor-range 30nm --altitude 900ft";
    let found = |more: &str| {
        let report = desk.json(&format!("{line} {more}"));
        ["foreign-territory", "over-land"].map(|code| codes(&report).contains(&code))
    };
    let each = ["", "--identify 1nm", "--identify 1nm --permitted GB --over-water"];
    assert_eq!(each.map(found), [[false; 2], [true; 2], [false; 2]]);
}
