//! Airfields by code, in the plan and in the avionics.

use crate::support::{Desk, codes, km_between};

#[test]
fn codes_give_the_published_reference_points() {
    for (code, published) in
        [("EGHQ", "502627N0045943W"), ("rjta", "352717N1392700E"), ("YSSY", "335646S1511038E")]
    {
        assert!(km_between(code.parse().unwrap(), published.parse().unwrap()) < 0.2, "{code}");
    }
    Desk::new().refuses(
        "plan patrol.geojson --base QQQQ",
        2,
        &["QQQQ", "no airfield", "latitude first"],
    );
}

#[test]
fn avionics_begin_and_end_at_the_airport_also_after_an_export() {
    let desk = Desk::new();
    let flight =
        "--base EGHQ --land-at EICK --via EGHE --range 400nm --speed 150kt --altitude 1000ft";
    let plan = desk.json(&format!("plan patrol.geojson {flight} --effort quick -o a/"));
    assert!(
        codes(&plan).iter().all(|&code| ["ships-on-land", "over-land"].contains(&code))
            && plan["waypoints"].to_string().contains("EGHE")
    );
    desk.stdout("export a/route.kml -o b/");
    for extension in ["gfp", "fms", "txt"] {
        assert_eq!(
            desk.read(&format!("a/route.{extension}")),
            desk.read(&format!("b/route.{extension}"))
        );
    }
    let [gfp, fms, fpl, icao] =
        ["gfp", "fms", "fpl", "txt"].map(|extension| desk.read(&format!("b/route.{extension}")));
    assert!(gfp.starts_with("FPN/RI:F:EGHQ:F:N") && gfp.ends_with(":F:EICK\r\n"), "{gfp}");
    assert!(
        fms.contains("ADEP EGHQ\nADES EICK\n")
            && fms.contains("\n1 EGHQ ADEP ")
            && fms.contains("\n1 EICK ADES ")
    );
    assert_eq!(fpl.matches(">AIRPORT<").count(), 6);
    assert!(icao.starts_with("N0150A010 DCT ") && icao.ends_with("W DCT\n"), "{icao}");
}

#[test]
fn the_readme_and_the_walk_through_print_only_the_warning_that_they_explain() {
    let desk = Desk::new();
    let lines = [
        "plan patrol.geojson --base EGHQ --range 600nm --over-water",
        "plan sortie-ais.csv --config sortie.toml --depart 2026-06-01T08:00Z --visibility 10nm --wind sortie-wind.grb",
    ];
    for (line, said) in lines.into_iter().zip([&[][..], &["inspected-from-afar"]]) {
        let report = desk.json(&format!("{line} -o a/"));
        assert!(
            codes(&report) == said && report["icao_warnings"] == serde_json::json!([]),
            "{report}"
        );
    }
}

#[test]
fn an_airfield_on_the_way_is_no_user_waypoint() {
    let desk = Desk::new();
    desk.stdout("plan patrol.geojson --base EGHQ --via EGHE --range 400nm --effort quick -o a.fms");
    assert!(desk.read("a.fms").contains("\n1 EGHE "));
}
