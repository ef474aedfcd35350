//! Rules that weigh ships, or set them aside.

use serde_json::Value;

use crate::support::{Desk, assert_close, codes};

const SHIPS: &str = "id,lat,lon,ais_type,flag,weight,sigma_km
a,49.5,-7.0,30,FR,1,0
b,49.5,-7.5,30,IE,2,0
c,49.5,-8.0,70,FR,1,0
d,48.0,-8.0,80,NO,1,0";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("ships.csv", SHIPS);
    desk.write("route.csv", "lat,lon\n49.5,-6.5\n49.5,-8.5\n49.5,-6.5");
    desk.write("unit/watch.txt", "c # the one with two names\rd\r\n");
    desk.write("unit/reserve.csv", "wkt\n\"POLYGON((-7.7 49,-7.3 49,-7.3 50,-7.7 50,-7.7 49))\"");
    desk
}

fn scored(desk: &Desk, flags: &str) -> Value {
    desk.json(&format!("score ships.csv --route route.csv --sensor definite {flags}"))
}

fn figures(report: &Value) -> [f64; 3] {
    ["expected_ships", "total_weight", "expected_count"].map(|name| report[name].as_f64().unwrap())
}

#[test]
fn every_rule_that_matches_multiplies_a_ship_s_weight() {
    let desk = desk();
    desk.write(
        "unit/unit.toml",
        "weight = ['fishing=3', 'flag:fr=2', 'reserve.csv=0.5', 'watch.txt=10']",
    );
    let report = scored(&desk, "--config unit/unit.toml -o out/");
    assert_eq!(figures(&report), [6.0 + 3.0 + 20.0, 39.0, 3.0]);
    let page = desk.read("out/route.html");
    assert!(page.contains("3.00 of 4") && page.contains("c ★") && !page.contains("b ★"));
    assert_eq!(desk.read("out/route.contacts.csv").matches(",true,").count(), 3);
}

#[test]
fn only_and_seen_set_the_others_aside() {
    let desk = desk();
    assert_eq!(figures(&scored(&desk, "--only fishing --only tanker")), [3.0, 4.0, 2.0]);
    desk.stdout("ships ships.csv --area unit/reserve.csv -o seen.geojson");
    let report = scored(&desk, "--seen unit/watch.txt --seen seen.geojson");
    assert_eq!(figures(&report), [1.0; 3]);
    assert!(report["skipped"].to_string().contains(r#""already seen (--seen)","count":3"#));
    scored(&desk, "-o all.contacts.csv");
    desk.refuses(
        "plan ships.csv --seen all.contacts.csv",
        1,
        &["all.contacts.csv", "sighted or not"],
    );
    desk.refuses("plan ships.csv --only military", 1, &["--only military", "4 ships"]);
}

#[test]
fn every_id_in_a_list_is_found_however_its_cells_are_written() {
    let desk = desk();
    let ships = (1..=4).map(|ship| format!("22700000{ship},49.5,-7.{ship}\n"));
    desk.write("ships.csv", &format!("mmsi,lat,lon\n{}", ships.collect::<String>()));
    for list in [
        "\"name\",\"mmsi\"\n\"A, B\",\"227000001\"\n\"C\",\"227000002, 227000003\"",
        "Listed in May\n\nName;MMSI number;IMO\nA;227000001|227000002;227000004\nB;227 000 003;",
        "name,mmsi\n\"Two\nlines\",227000001.0\nNo. #2,227000002 / 227000003",
        "227000001,227000002,227000003",
        "\"227000001\"\n227000002; 227000003 # not 227000004",
    ] {
        desk.write("list.csv", list);
        assert_eq!(figures(&scored(&desk, "--only list.csv"))[1], 3.0, "{list}");
    }
}

#[test]
fn no_more_is_said_to_be_sighted_than_there_is() {
    let desk = desk();
    desk.write("ships.csv", "lat,lon,sigma_km,weight\n49.5,-7,0,300.01");
    let said = desk.stdout("score ships.csv --route route.csv --sensor definite");
    assert!(said.contains("300.01 of 300.01"), "{said}");
}

#[test]
fn a_weight_turns_the_route() {
    let desk = desk();
    let plan = |rule: &str| {
        desk.json(&format!("plan ships.csv --base 48.8,-7.6 --range 220km --effort quick {rule}"))
    };
    assert!(figures(&plan(""))[2] > 1.9);
    assert_close(figures(&plan("--weight tanker=50"))[0], 50.0, 0.5);
}

#[test]
fn a_rule_that_matches_nothing_or_makes_no_sense_is_named() {
    let desk = desk();
    for rule in ["--weight tug=2", "--weight flag:XX=2", "--weight colour:red=2", "--only tug"] {
        let report = scored(&desk, &format!("--only fishing {rule}"));
        assert!(
            codes(&report) == ["rule-matches-nothing"]
                && report["warnings"].to_string().contains(rule)
        );
    }
    desk.refuses("plan ships.csv --weight trawlers=2", 2, &["--weight trawlers=2", "fishing"]);
    for rule in ["fishing", "fishing=-1", "=2"] {
        desk.refuses(&format!("plan ships.csv --weight {rule}"), 2, &["fishing=5"]);
    }
}

#[test]
fn a_hindcast_weighs_what_was_sighted_as_it_did_the_promise() {
    let desk = desk();
    let flight = "sortie-ais.csv sortie-ais-later.csv.gz --route route.csv --depart 2026-06-01T08:00Z --speed 150kt --sweep-width 90km";
    let sighted = |rules: &str| {
        let report = desk.json(&format!("hindcast {flight} {rules}"));
        report["sighted_ships"].as_f64().unwrap() + report["sighted_others"].as_f64().unwrap()
    };
    let fishing = sighted("--only fishing");
    assert!(fishing > 1.0);
    assert_close(sighted("--weight fishing=3"), sighted("") + 2.0 * fishing, 1e-6);
}
