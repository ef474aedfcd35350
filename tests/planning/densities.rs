//! Grids of ships that are not listed.

use std::fmt::Write;

use seasweep::input::read_density;
use seasweep::{Density, Method, Route, Sensor, plan, score};

use crate::support::{
    Desk, Sea, assert_close, codes, codes_but_borders, km, km_between, quickly, sortie,
};

fn density(table: &str) -> Density {
    let desk = Desk::new();
    desk.write("cells.csv", table);
    read_density(desk.path("cells.csv"), &Default::default()).unwrap()
}

/// A round normal distribution about the sea's middle, in cells of 0.01°.
fn normal(sea: Sea, sigma_km: f64) -> Density {
    let mut table = "lat,lon,ships\n".to_owned();
    for (row, column) in (-50..=50).flat_map(|row| (-110..=110).map(move |column| (row, column))) {
        let (lat, lon) =
            (sea.0.lat() + f64::from(row) / 100.0, sea.0.lon() + f64::from(column) / 100.0);
        let at = format!("{lat:.2},{:.2}", if lon > 180.0 { lon - 360.0 } else { lon });
        let height = (-0.5 * (km_between(sea.0, at.parse().unwrap()) / sigma_km).powi(2)).exp();
        writeln!(table, "{at},{:e}", height * lat.to_radians().cos()).unwrap();
    }
    density(&table).scaled_to(1.0).unwrap()
}

#[test]
fn a_fine_grid_of_a_normal_distribution_gives_that_ship_s_figure() {
    for sea in [Sea::around(35.0, 140.0), Sea::around(-58.0, 179.9)] {
        let grid = normal(sea, 10.0);
        for sensor in
            [Sensor::inverse_cube(None, Some(km(8.0))).unwrap(), Sensor::definite(km(3.0)).unwrap()]
        {
            let route = sea.route(&[(-60.0, 5.0), (60.0, 5.0), (10.0, -70.0), (-12.0, 50.0)]);
            let by_ship =
                score(&[sea.ship(0.0, 0.0, 10.0)], &route, &sortie(|s| s.sensor = sensor)).unwrap();
            let by_grid =
                score(&[], &route, &sortie(|s| (s.sensor, s.density) = (sensor, grid.clone())))
                    .unwrap();
            for (found, wanted) in by_grid.legs.iter().zip(&by_ship.legs) {
                assert_close(found.expected_ships, wanted.expected_ships, 0.002);
            }
        }
    }
}

#[test]
fn a_plan_for_that_grid_is_as_good_as_one_for_the_ship() {
    let sea = Sea::around(35.0, 140.0);
    let (ships, search) = ([sea.ship(0.0, 0.0, 10.0)], quickly(Method::Auto));
    let mut flight = sortie(|s| (s.base, s.range) = (Some(sea.at(40.0, 0.0)), Some(km(220.0))));
    flight.sensor = Sensor::inverse_cube(None, Some(km(5.0))).unwrap();
    let by_ship = plan(&ships, &flight, &search).unwrap().expected_ships;
    flight.density = normal(sea, 10.0);
    assert_close(plan(&[], &flight, &search).unwrap().expected_ships, by_ship, 0.02 * by_ship);
}

#[test]
fn a_cell_far_wider_than_the_sweep_is_searched_in_proportion() {
    let mut table = "cell_ll_lat,cell_ll_lon,ships\n".to_owned();
    for (lat, lon) in (-3..3).flat_map(|lat| (0..6).map(move |lon| (lat, lon))) {
        writeln!(table, "{lat},{lon},1\n{lat},{lon},2").unwrap();
    }
    // Along a line of the grid, where cells taken as points would give nothing.
    let mut along_equator = Route::through(["0,-1", "0,7"].map(|at| at.parse().unwrap()));
    along_equator.closed = false;
    for width_km in [0.5, 10.0] {
        let flight = sortie(|s| {
            (s.density, s.sensor) =
                (density(&table), Sensor::inverse_cube(None, Some(km(width_km))).unwrap())
        });
        let wanted = 6.0 * 3.0 * width_km / 110.574;
        assert_close(
            score(&[], &along_equator, &flight).unwrap().expected_ships,
            wanted,
            0.005 * wanted,
        );
    }
}

#[test]
fn corners_and_centres_put_a_cell_in_the_same_place() {
    let across = |density: Density, lat: f64| {
        let mut route =
            Route::through([-8.0, -6.0].map(|lon| format!("{lat},{lon}").parse().unwrap()));
        route.closed = false;
        score(
            &[],
            &route,
            &sortie(|s| (s.density, s.sensor) = (density, Sensor::definite(km(6.5)).unwrap())),
        )
        .unwrap()
        .expected_ships
    };
    for table in [
        "date,cell_ll_lat,cell_ll_lon,mmsi,hours,fishing_hours\n2020-01-01,50,-7,1,9,4",
        "Lat,Lon,Time Range,Apparent Fishing Hours\n50.05,-6.95,2020,4",
    ] {
        assert_close(across(density(table), 50.05), 4.0, 1e-6);
        assert_eq!(across(density(table), 49.93), 0.0);
    }
    assert_close(
        across(density("lat,lon,boats\n50.0123,-7.1,2\n50.5,-7.04567,1"), 50.0),
        2.0,
        1e-6,
    );
}

#[test]
fn a_small_or_rounded_table_has_cells_of_its_own_spacing() {
    let desk = Desk::new();
    desk.write("route.csv", "lat,lon\n0,-9\n0,9");
    for (header, per_degree, side) in [
        ("lat,lon", 2, 3),
        ("cell_ll_lat,cell_ll_lon", 2, 3),
        ("lat,lon", 12, 21),
        ("cell_ll_lat,cell_ll_lon", 12, 21),
    ] {
        let mut table = format!("{header},ships\n");
        for (row, column) in
            (0..side).flat_map(|row| (0..side).map(move |column| (row - side / 2, column)))
        {
            writeln!(
                table,
                "{:.2},{:.2},1",
                f64::from(row) / f64::from(per_degree),
                f64::from(column) / f64::from(per_degree)
            )
            .unwrap();
        }
        desk.write("cells.csv", &table);
        let report = desk
            .json("score --density cells.csv --route route.csv --land-at 0,9 --sweep-width 3km");
        let wanted = f64::from(side * per_degree) * 3.0 / 110.574;
        assert_close(report["expected_ships"].as_f64().unwrap(), wanted, 0.02 * wanted);
        assert_eq!(codes_but_borders(&report), [""; 0]);
    }
}

#[test]
fn a_density_s_ships_take_their_time_to_inspect() {
    let flight =
        "--density fishery-effort.csv --density-total 60 --base EGHQ --speed 170kt --endurance 3h";
    let report = Desk::new().json(&format!("plan {flight} --inspect 4min --effort quick"));
    let [ships, length_km, seconds] =
        ["expected_ships", "length_km", "duration_s"].map(|name| report[name].as_f64().unwrap());
    assert_close(seconds, 240.0 * ships + length_km / (170.0 * 1.852) * 3600.0, 1.0);
    assert!((10_500.0..=10_800.0).contains(&seconds) && ships > 10.0, "{ships} in {seconds} s");
}

#[test]
fn the_briefing_and_the_layers_show_what_is_left_unsearched() {
    let desk = Desk::new();
    let flight = "--density fishery-effort.csv --base EGHQ --range 400nm --effort quick";
    assert_eq!(codes(&desk.json(&format!("plan {flight}"))), ["density-unscaled"]);
    let report = desk.json(&format!("plan {flight} --density-total 30 -o out/"));
    assert!(codes(&report).is_empty() && desk.read("out/route.html").contains("Left unsearched"));
    let layers = rusqlite::Connection::open(desk.path("out/route.gpkg")).unwrap();
    let searched: f64 = layers
        .query_row("SELECT sum(ships - unsearched) FROM density", [], |row| row.get(0))
        .unwrap();
    assert_close(searched, report["expected_ships"].as_f64().unwrap(), 0.1);
}

#[test]
fn polygons_weigh_and_choose_a_density_s_cells_too() {
    let desk = Desk::new();
    desk.write("cells.csv", "cell_ll_lat,cell_ll_lon,ships\n50,-7,4\n50,-6.5,1");
    desk.write("reserve.csv", "wkt\n\"POLYGON((-7.2 49,-6.8 49,-6.8 51,-7.2 51,-7.2 49))\"");
    desk.write("route.csv", "lat,lon\n50.05,-8\n50.05,-6\n50.05,-8");
    let figures = |rule: &str| {
        let report = desk
            .json(&format!("score --density cells.csv --route route.csv --sensor definite {rule}"));
        assert_eq!(codes_but_borders(&report), ["cell-size-guessed"]);
        ["expected_ships", "expected_count"]
            .map(|name| (report[name].as_f64().unwrap() * 1e6).round() / 1e6)
    };
    assert_eq!(figures("--weight reserve.csv=3"), [13.0, 5.0]);
    assert_eq!(
        (figures("--only reserve.csv"), figures("--area reserve.csv")),
        ([4.0; 2], [4.0; 2])
    );
}

/// Two by two cells of one byte, with no georeference.
fn plain_tiff(side: u32) -> Vec<u8> {
    let tags: [(u16, u32); 7] =
        [(256, side), (257, side), (258, 8), (262, 1), (273, 8), (278, side), (279, 4)];
    let mut bytes = b"II*\0\x0c\0\0\0\x01\x02\x03\x04\x07\0".to_vec();
    for (tag, value) in tags {
        bytes.extend([&tag.to_le_bytes()[..], &[4, 0, 1, 0, 0, 0], &value.to_le_bytes()].concat());
    }
    [bytes, vec![0; 4]].concat()
}

#[test]
fn a_bad_grid_is_refused_by_name() {
    let desk = Desk::new();
    let files: [(&str, &[u8], &[&str]); 7] = [
        ("plain.tif", &plain_tiff(2), &["no georeference"]),
        ("vast.tif", &plain_tiff(20_000), &["100 million", "clip"]),
        ("cut.tif", &plain_tiff(2)[..20], &["cut short"]),
        ("negative.csv", b"lat,lon,ships\n50,-7,1\n50,-6,-2", &["line 3", "negative"]),
        ("zero.csv", b"lat,lon,ships\n50,-7,0", &["above zero"]),
        ("which.csv", b"lat,lon,a,b\n50,-7,1,2", &["name that one ships"]),
        ("words.csv", b"lat,lon,ships\n50,-7,many", &["line 2", "many"]),
    ];
    for (name, bytes, words) in files {
        std::fs::write(desk.path(name), bytes).unwrap();
        desk.refuses(&format!("plan --density {name}"), 1, &[&[name], words].concat());
    }
    desk.refuses("plan plain.tif", 1, &["--density"]);
    desk.refuses("plan patrol.geojson --density-total 5", 2, &["add --density"]);
    desk.refuses("plan --density fishery-effort.csv --density-total 0", 2, &["above 0"]);
    desk.refuses("plan --config sortie.toml", 2, &["ships", "--density"]);
}
