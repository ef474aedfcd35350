//! The room that turns take, and the area to keep within.

use seasweep::{Route, Sortie, Speed, WarningCode, Zone, describe};

use crate::support::{Desk, Sea, assert_close, codes, km, sortie};

fn sea() -> Sea {
    Sea::around(-30.0, -20.0)
}

/// 45° of bank at this speed gives a radius of 5 km.
fn jet() -> Sortie {
    sortie(|s| {
        (s.speed, s.bank_deg) =
            (Some(Speed::from_kmh(3.6 * (9.806_65f64 * 5000.0).sqrt())), Some(45.0))
    })
}

fn zone(corners: &[(f64, f64)]) -> Zone {
    Zone::new(
        "Range",
        &corners.iter().map(|&(east, north)| sea().at(east, north)).collect::<Vec<_>>(),
    )
    .unwrap()
}

fn open(corners: &[(f64, f64)]) -> Route {
    let mut route = sea().route(corners);
    route.closed = false;
    route
}

#[test]
fn a_turn_cuts_its_corner_by_the_closed_form() {
    // A right angle passes r (√2 - 1) inside its waypoint.
    let mut sortie = jet();
    (sortie.avoid, sortie.clearance) =
        (vec![zone(&[(4.0, -4.0), (30.0, -20.0), (20.0, -30.0)])], km(3.9));
    let route = open(&[(0.0, -100.0), (0.0, 0.0), (100.0, 0.0)]);
    let broken = describe(&route, &sortie).unwrap().violation_details();
    assert!(
        broken.len() == 1 && broken[0].message().starts_with("The turn at WP02 passes zone Range")
    );
    assert_close(
        broken[0].number("gap_km").unwrap(),
        32f64.sqrt() - 5.0 * (2f64.sqrt() - 1.0),
        0.005,
    );
    sortie.bank_deg = None;
    assert_eq!(describe(&route, &sortie).unwrap().violations, [""; 0]);
}

#[test]
fn a_sharp_turn_is_flown_over_and_marked_and_a_tailwind_widens_it() {
    let route = open(&[(0.0, -100.0), (0.0, 0.0), (30.0, -100.0)]);
    let mut sortie = jet();
    sortie.within = vec![zone(&[(-50.0, -150.0), (50.0, -150.0), (50.0, 5.5), (-50.0, 5.5)])];
    let plan = describe(&route, &sortie).unwrap();
    assert!(
        plan.violations.is_empty()
            && plan.legs[0].ends_in_fly_over
            && !plan.legs[1].ends_in_fly_over
    );
    for (format, mark) in [
        ("csv", "fly_over"),
        ("fpl", "FLY OVER"),
        ("gpx", "Fly over"),
        ("geojson", "fly_over"),
        ("html", "WP02 †"),
    ] {
        let bytes =
            format.parse::<seasweep::output::Format>().unwrap().render(&plan).unwrap().bytes;
        assert!(String::from_utf8(bytes).unwrap().contains(mark), "{format}");
    }
    sortie.wind = Some("180/30kt".parse().unwrap());
    assert_eq!(
        describe(&route, &sortie).unwrap().violation_details()[0].code(),
        WarningCode::LeavesArea
    );
}

#[test]
fn a_leg_must_hold_the_arcs_at_both_its_ends() {
    let dogleg = |km: f64| {
        describe(&open(&[(0.0, -100.0), (0.0, 0.0), (km, 0.0), (km, 100.0)]), &jet()).unwrap()
    };
    assert_eq!(dogleg(10.05).violations, [""; 0]);
    let broken = &dogleg(9.9).violation_details()[0];
    assert_eq!((broken.code(), broken.number("leg")), (WarningCode::NoRoomToTurn, Some(2.0)));
    assert_close(broken.number("needed_km").unwrap(), 10.0, 0.02);
}

#[test]
fn areas_that_adjoin_are_one_and_a_hole_is_outside_them() {
    let desk = Desk::new();
    let polygons = |second: &str| {
        format!("wkt\n\"POLYGON((178 50,180 50,180 52,178 52,178 50))\"\n\"POLYGON({second})\"\n")
    };
    let east = "(-180 50,-178 50,-178 52,-180 52,-180 50)";
    desk.write("whole.csv", &polygons(east));
    desk.write(
        "holed.csv",
        &polygons(&format!("{east},(-179.5 50.9,-179.4 50.9,-179.4 51.1,-179.5 51.1,-179.5 50.9)")),
    );
    desk.write("route.csv", "lat,lon\n51,179\n51,-179\n51,179\n");
    assert!(codes(&desk.json("export route.csv --within whole.csv -o a.geojson")).is_empty());
    assert_eq!(codes(&desk.json("export route.csv --within holed.csv")), ["leaves-area"; 2]);
    assert_eq!(codes(&desk.json("export a.geojson")), ["zones-not-checked"]);
    desk.refuses(
        "plan patrol.geojson --base EGHQ --within whole.csv -o b.gpx",
        1,
        &["base", "outside", "--within"],
    );
    assert!(!desk.path("b.gpx").exists());
}

#[test]
fn the_time_to_turn_for_home_holds_the_turn_itself() {
    let sortie = sortie(|s| {
        (s.speed, s.bank_deg) = (Some("400kt".parse().unwrap()), Some(10.0));
        s.endurance = Some(std::time::Duration::from_hours(1));
    });
    let there_and_back = Sea::around(47.0, -7.0).route(&[(0.0, 0.0), (200.0, 0.0)]);
    let plan = seasweep::describe(&there_and_back, &sortie).unwrap();
    let metres_a_second: f64 = 400.0 * 1852.0 / 3600.0;
    let half_turn_s = std::f64::consts::PI * metres_a_second / (9.80665 * 10f64.to_radians().tan());
    let home_s = 200e3 / metres_a_second + half_turn_s;
    assert_close(plan.legs[0].turn_home_by_s.unwrap(), 3600.0 - home_s, 1.5);
}
