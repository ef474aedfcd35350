//! Other countries, and a radius from the base.

use seasweep::{Flight, Position, Route, Setting, WarningCode, World};

use crate::support::{
    Desk, Sea, assert_close, codes, flight, judged, km, km_between, planned, seeded, track, typed,
    with_code, world,
};

fn entered(points: &[(f64, f64)], flight: &Flight) -> Vec<String> {
    let route = Route::through(points.iter().map(|&(lat, lon)| Position::new(lat, lon).unwrap()));
    let plan = judged(&route, &World::default(), flight);
    let said = with_code(
        [plan.violation_details(), plan.warning_details()].concat(),
        WarningCode::ForeignTerritory,
    );
    let mut countries: Vec<String> =
        said.iter().map(|warning| warning.text("country").unwrap().to_owned()).collect();
    countries.dedup();
    countries
}

fn permitting(words: &[&str]) -> Flight {
    flight(|f| f.restrictions.permitted = Some(words.iter().map(|&word| word.to_owned()).collect()))
}

#[test]
fn the_built_in_borders_have_each_countrys_land_and_twelve_miles_of_sea() {
    let (unasked, lydd) = (Flight::default(), (50.956, 0.939));
    assert_eq!(entered(&[lydd, (50.87, 1.58)], &unasked), ["France"]);
    assert!(entered(&[lydd, (50.6, 0.3)], &unasked).is_empty());
    // North of Niue, which has no outlying rocks.
    let (coast, at_sea) = (Sea::around(-18.953, -169.855), (-18.0, -169.855));
    let towards = |nm: f64| [at_sea, (coast.at(0.0, 1.852 * nm).lat(), -169.855)];
    assert_eq!(
        (entered(&towards(11.0), &unasked), entered(&towards(13.0), &unasked)),
        (vec!["Niue".to_owned()], vec![])
    );
    // Across the antimeridian, and from one part of a country to another.
    assert_eq!(entered(&[(-14.0, -179.0), (-16.8, 179.9)], &unasked), ["Fiji"]);
    assert!(entered(&[(25.9, -80.28), (24.56, -81.76)], &unasked).is_empty());
    // The landing's country is no foreign one either.
    let mut open = flight(|f| (f.ends.base, f.ends.land_at) = (typed("EGMD"), typed("LFAT")));
    assert!(entered(&[lydd, (50.87, 1.58)], &open).is_empty());
    open.ends.land_at = None;
    assert_eq!(entered(&[lydd, (50.87, 1.58)], &open), ["France"]);
}

#[test]
fn a_country_is_permitted_by_either_code_or_its_name_and_with_its_dependencies() {
    let strait = [(50.956, 0.939), (50.87, 1.58)];
    for words in [["GB", "FR"], ["gbr", "fra"], ["United Kingdom", "france"]] {
        assert!(entered(&strait, &permitting(&words)).is_empty());
    }
    assert_eq!(entered(&strait, &permitting(&["GB"])), ["France"]);
    let (to_puerto_rico, from_hong_kong) =
        ([(19.5, -66.0), (18.44, -66.0)], [(22.31, 113.92), (22.6, 113.9)]);
    assert!(entered(&to_puerto_rico, &permitting(&["US"])).is_empty());
    assert!(entered(&to_puerto_rico, &permitting(&[])).contains(&"Puerto Rico".to_owned()));
    assert!(entered(&[to_puerto_rico[1], to_puerto_rico[0]], &Flight::default()).is_empty());
    assert_eq!(entered(&from_hong_kong, &Flight::default()), ["China"]);
}

#[test]
fn the_warning_names_the_legs_the_distance_and_the_flag_that_cures_it() {
    let desk = Desk::new();
    desk.write("ships.csv", "lat,lon,sigma_km\n50.9,1.62,0.5\n50.7,0.8,0.5\n");
    let ask = "plan ships.csv --base EGMD --range 120nm --visibility 3nm --effort quick";
    let rash = desk.json(ask);
    let warning = rash["warning_details"]
        .as_array()
        .unwrap()
        .iter()
        .find(|each| each["code"] == "foreign-territory")
        .unwrap();
    let message = warning["message"].as_str().unwrap();
    assert!(
        ["From ", "France", "advisory", "--permitted GB"]
            .iter()
            .all(|words| message.contains(words)),
        "{message}"
    );
    assert!(
        warning["figures"]["inside_km"].as_f64() > Some(10.0)
            && warning["figures"]["legs"][0].is_u64()
    );
    let kept = desk.json(&format!("{ask} --permitted GB -o route.gpx"));
    assert!(
        !codes(&kept).contains(&"foreign-territory")
            && kept["assumptions"].to_string().contains("OpenStreetMap")
    );
    assert_close(kept["expected_ships"].as_f64().unwrap(), 1.0, 0.01);
    desk.refuses(
        &format!("{ask} --permitted UK"),
        2,
        &["'UK'", "ISO 3166", "United Kingdom, which is GB"],
    );
    desk.refuses(
        &format!("{ask} --permitted FR"),
        1,
        &["inside the territory of United Kingdom", "--permitted"],
    );
}

#[test]
fn a_file_of_borders_replaces_the_built_in_ones_and_may_have_a_clearance() {
    let desk = Desk::new();
    let square = |code: &str, west: f64| {
        let ring = format!("[[{west},50],[{0},50],[{0},52],[{west},52],[{west},50]]", west + 1.0);
        format!(
            r#"{{"type":"Feature","properties":{{"ISO_A2":"{code}"}},"geometry":{{"type":"Polygon","coordinates":[{ring}]}}}}"#
        )
    };
    desk.write(
        "borders.geojson",
        &format!(
            r#"{{"type":"FeatureCollection","features":[{},{}]}}"#,
            square("IS", 0.0),
            square("NO", 1.0)
        ),
    );
    desk.write("ships.csv", "lat,lon,sigma_km\n51,1.1,0.5\n");
    let ask = "plan ships.csv --base 51,0.5 --range 200km --borders borders.geojson --effort quick";
    let said = desk.json(ask)["warnings"].to_string();
    assert!(
        said.contains("Norway") && said.contains("--permitted IS") && !said.contains("advisory"),
        "{said}"
    );
    for (clearance, least_km) in
        [("", 0.0), ("--clearance borders=5km", 5.0), ("--clearance borders.geojson=8km", 8.0)]
    {
        let plan = desk.json(&format!("{ask} --permitted ISL {clearance}"));
        let eastmost = plan["waypoints"]
            .as_array()
            .unwrap()
            .iter()
            .map(|fix| fix["lon"].as_f64().unwrap())
            .fold(0.0, f64::max);
        assert!(
            (least_km..least_km + 1.5).contains(&((1.0 - eastmost) * 70.2)),
            "{clearance}: {eastmost}"
        );
    }
}

#[test]
fn a_radius_is_kept_and_broken_by_so_much() {
    let sea = Sea::numbered(1);
    let mut flight = flight(|f| {
        (f.ends.base, f.aircraft.range, f.restrictions.radius) =
            (Some(sea.0), Some(km(500.0)), Some(km(40.0)))
    });
    let plan = planned(&sea.ships(&mut seeded(3), 80, 90.0), &world(|_| {}), &flight).unwrap();
    assert!((39.0..=40.0).contains(
        &track(&plan, 1.0).into_iter().map(|at| km_between(at, sea.0)).fold(0.0, f64::max)
    ));
    let beyond = judged(&sea.route(&[(0.0, 0.0), (30.0, 40.0)]), &World::default(), &flight)
        .violation_details();
    assert_eq!(
        (beyond[0].code(), beyond[0].remedy()),
        (WarningCode::BeyondRadius, Some(Setting::Radius))
    );
    assert_close(beyond[0].number("distance_km").unwrap(), 50.0, 0.001);
    assert_eq!(
        planned(&[sea.ship(150.0, 0.0, 1.0)], &World::default(), &flight).unwrap_err().remedy(),
        Some(Setting::Radius)
    );
    flight.ends.base = None;
    assert_eq!(
        planned(&[sea.ship(0.0, 0.0, 1.0)], &World::default(), &flight).unwrap_err().remedy(),
        Some(Setting::Base)
    );
}
