//! A clearance for each file, and an airfield that lies inside one.

use seasweep::{WarningCode, World};

use crate::support::{Desk, Sea, flight, judged, km, km_between, planned, track};

#[test]
fn each_file_has_its_own_as_typed_from_a_settings_file_and_on_export() {
    let desk = Desk::new();
    let square = |south: f64| {
        format!(
            r#"{{"type":"Polygon","coordinates":[[[-7,{south}],[-6.9,{south}],[-6.9,{0}],[-7,{0}],[-7,{south}]]]}}"#,
            south + 0.1
        )
    };
    desk.write("unit/north.geojson", &square(50.05));
    desk.write("unit/south.geojson", &square(49.85));
    desk.write(
        "unit/unit.toml",
        "avoid = ['north.geojson', 'south.geojson']\nclearance = ['1km', 'north.geojson=8km']\n",
    );
    // It passes each by 5.6 km.
    desk.write("route.csv", "lat,lon\n50,-6.5\n50,-7.5\n");
    let broken = |line: &str| {
        let report = desk.json(line);
        let each = report["violation_details"].as_array().unwrap().iter();
        each.map(|warning| warning["figures"]["clearance_km"].as_f64().unwrap()).collect::<Vec<_>>()
    };
    let zones = "--avoid unit/north.geojson --avoid unit/south.geojson";
    assert_eq!(
        broken(&format!(
            "export route.csv {zones} --clearance north.geojson=8km --clearance 1km -o kept.geojson"
        )),
        [8.0; 2]
    );
    assert_eq!(
        broken(&format!(
            "export route.csv {zones} --clearance 7km --clearance unit/north.geojson=0km"
        )),
        [7.0; 2]
    );
    assert_eq!(broken("export route.csv --config unit/unit.toml"), [8.0; 2]);
    assert_eq!(
        broken("export route.csv --config unit/unit.toml --clearance 6km"),
        [8.0, 6.0, 8.0, 6.0]
    );
    assert_eq!(
        broken("export route.csv --config unit/unit.toml --clearance north.geojson=2km"),
        [0.0; 0]
    );
    assert_eq!(broken(&format!("export kept.geojson {zones}")), [8.0; 2]);
    desk.refuses(
        &format!("export route.csv {zones} --clearance nroth.geojson=8km"),
        2,
        &["nroth.geojson", "--avoid"],
    );
    desk.refuses(
        &format!("export route.csv {zones} --clearance 1km --clearance 2km"),
        2,
        &["twice"],
    );
}

#[test]
fn an_airfield_inside_a_clearance_is_left_by_the_shortest_way() {
    let sea = Sea::numbered(0);
    // The base is 2 km from the zone, so 8 km due west clears it.
    let (middle, zone) = (sea.at(32.0, 0.0), sea.disc("Range", (32.0, 0.0), 30.0));
    let flight = flight(|f| {
        (f.ends.base, f.aircraft.range) = (Some(sea.0), Some(km(400.0)));
        (f.restrictions.avoid, f.restrictions.clearance) = (vec![zone], km(10.0));
    });
    let plan = planned(&[sea.ship(100.0, 0.0, 1.0)], &World::default(), &flight).unwrap();
    let inside = track(&plan, 0.05).into_iter().filter(|&at| km_between(at, middle) < 39.95);
    let farthest_km = inside.map(|at| km_between(at, sea.0)).fold(0.0, f64::max);
    assert!(plan.expected_ships > 0.99 && (7.9..9.4).contains(&farthest_km), "{farthest_km}");
    assert!(plan.assumptions.iter().any(|line| line.contains("left by the shortest way")));

    let broken =
        |corners| judged(&sea.route(corners), &World::default(), &flight).violation_details();
    assert!(broken(&[(0.0, 0.0), (-30.0, 5.0), (-30.0, -5.0)]).is_empty());
    let along_the_zone = broken(&[(0.0, 0.0), (0.0, 60.0), (-30.0, 0.0)]);
    assert_eq!(
        along_the_zone.iter().map(|each| (each.code(), each.number("leg"))).collect::<Vec<_>>(),
        [(WarningCode::InsideClearance, Some(1.0))]
    );
}
