//! Forecast winds, from generated GRIB. `tests/readers` holds edition 2 to GDAL.

use std::time::Duration;

use seasweep::{Distance, Method, Position, Sortie, Speed, input, plan};

use crate::grib::{Degrees, EASTWARD_WIND, NORTHWARD_WIND, message};
use crate::recordings::{DEPART, minute};
use crate::stepped::{Airplane, flown};
use crate::support::{Desk, Sea, assert_close, codes, quickly, seeded};

const CELTIC_SEA: [Degrees; 2] = [(46.0, 1.0, 9), (-12.0, 1.0, 13)];
const FLIGHT: &str = "export route.csv --speed 100kt";

/// Both components in m/s, every three hours from the departure.
fn wind_file(
    grid: [Degrees; 2],
    hectopascals: u16,
    times: i64,
    wind: impl Fn(f64, f64, f64) -> (f64, f64),
) -> Vec<u8> {
    let at = |hours: i64| {
        let field = |parameter, part: fn((f64, f64)) -> f64| {
            message(parameter, hectopascals, minute(60 * hours), grid, |lat, lon| {
                part(wind(lat, lon, hours as f64))
            })
        };
        [field(EASTWARD_WIND, |wind| wind.0), field(NORTHWARD_WIND, |wind| wind.1)].concat()
    };
    (0..times).flat_map(|step| at(3 * step)).collect()
}

fn desk_with(file: &[u8]) -> Desk {
    let desk = Desk::new();
    std::fs::write(desk.path("wind.grb"), file).unwrap();
    desk.write("route.csv", "lat,lon\n50,-5\n49,-8\n50,-5\n");
    desk
}

#[test]
fn a_plan_lands_in_time_through_a_wind_that_changes_however_its_grid_runs() {
    for (lon, grid) in [
        (-6.0, CELTIC_SEA),
        (-6.0, [(54.0, -1.0, 9), (348.0, 1.0, 13)]),
        (0.0, [(46.0, 1.0, 9), (354.0, 1.0, 13)]),
        (180.0, [(54.0, -2.0, 5), (172.0, 2.0, 9)]),
        (-1.0, [(90.0, -2.0, 91), (0.0, 2.0, 180)]),
    ] {
        let east_of = |of: f64| ((of - lon + 180.0).rem_euclid(360.0) - 180.0).clamp(-9.0, 9.0);
        let m_s = |lat: f64, lon: f64, hours: f64| {
            (8.0 + 2.0 * (lat - 50.0) - 3.0 * hours, 1.5 * east_of(lon) + 2.0 * hours)
        };
        let (desk, sea) = (desk_with(&wind_file(grid, 1000, 3, m_s)), Sea::around(50.0, lon));
        let mut sortie = Sortie::default();
        (sortie.base, sortie.speed, sortie.depart) =
            (Some(sea.0), Some(Speed::from_knots(90.0)), Some(minute(30)));
        (sortie.endurance, sortie.bank_deg) = (Some(Duration::from_hours(4)), Some(20.0));
        sortie.wind = Some(input::read_wind(desk.path("wind.grb"), None::<Distance>).unwrap());
        let plan =
            plan(&sea.ships(&mut seeded(4), 60, 250.0), &sortie, &quickly(Method::Auto)).unwrap();

        let kmh = |at: Position, hours: f64| {
            <[f64; 2]>::from(m_s(at.lat(), at.lon(), hours + 0.5)).map(|m_s| 3.6 * m_s).into()
        };
        let arrivals = Airplane { knots: 90.0, bank_deg: Some(20.0) }.arrivals(&flown(&plan), kmh);
        assert!((3.96..=4.001).contains(&arrivals[arrivals.len() - 1]), "{arrivals:?}");
        for (leg, hours) in plan.legs.iter().zip(arrivals) {
            assert_close(plan.elapsed_at(leg.total_km).unwrap().as_secs_f64(), 3600.0 * hours, 5.0);
        }
    }
}

#[test]
fn the_wind_is_taken_between_the_levels_nearest_the_altitude() {
    // In the standard atmosphere these are at 364, 2,500 and 4,781 ft.
    let levels = [(1000, 5.0), (925, 10.0), (850, 20.0)];
    let desk = desk_with(
        &levels
            .map(|(hectopascals, m_s)| wind_file(CELTIC_SEA, hectopascals, 3, |_, _, _| (m_s, 0.0)))
            .concat(),
    );
    let line = format!("{FLIGHT} --depart {DEPART} --wind wind.grb");
    for (feet, m_s, is_far) in [
        (100, 5.0, false),
        (1432, 7.5, false),
        (2500, 10.0, false),
        (6700, 20.0, false),
        (6900, 20.0, true),
    ] {
        let report = desk.json(&format!("{line} --altitude {feet}ft"));
        assert_close(report["legs"][0]["wind_kt"].as_f64().unwrap(), m_s * 3.6 / 1.852, 0.02);
        assert_close(report["legs"][0]["wind_from_deg"].as_f64().unwrap(), 270.0, 1e-6);
        assert_eq!(codes(&report).contains(&"wind-level-far"), is_far, "{feet}");
    }
    desk.refuses(&line, 1, &["wind.grb", "several levels", "--altitude"]);
}

#[test]
fn a_file_that_does_not_serve_the_flight_is_refused_and_nothing_is_written() {
    let breeze = |_, _, _| (5.0, 0.0);
    let sound = wind_file(CELTIC_SEA, 1000, 3, breeze);
    let temperature = message(11, 1000, minute(0), CELTIC_SEA, |_, _| 280.0);
    for (file, depart, words) in [
        (&sound[..], "2026-06-02T12:00Z", ["2026-06-01T18:00:00Z", "--depart"]),
        (&sound, "2026-06-01T17:00Z", ["2026-06-01T18:00:00Z", "--depart"]),
        (
            &wind_file([(46.0, 1.0, 9), (-6.0, 1.0, 5)], 1000, 3, breeze),
            DEPART,
            ["46,-6", "wider area"],
        ),
        (
            &wind_file(CELTIC_SEA, 1000, 3, |_, lon, _| (lon * 9.0, 0.0)),
            DEPART,
            ["as fast as the aircraft", "--speed"],
        ),
        (&temperature, DEPART, ["no wind", "TMP"]),
        (&sound[..sound.len() - 9], DEPART, ["GRIB", "download"]),
        (&[&sound[..], &sound].concat(), DEPART, ["two winds", "one run"]),
        (b"lat,lon,wind", DEPART, ["GRIB", "270/25kt"]),
    ] {
        let desk = desk_with(file);
        desk.refuses(
            &format!("{FLIGHT} --wind wind.grb --depart {depart} -o a.gpx"),
            1,
            &["wind.grb", words[0], words[1]],
        );
        assert!(!desk.path("a.gpx").exists());
    }
    let desk = desk_with(&sound);
    desk.refuses(&format!("{FLIGHT} --wind wind.grb"), 2, &["--depart"]);
    desk.refuses(
        &format!("plan patrol.geojson --base KNBG --speed 100kt --wind wind.grb --depart {DEPART}"),
        1,
        &["wider area"],
    );
}

#[test]
fn one_time_is_held_for_some_hours_and_a_file_is_never_dropped_unannounced() {
    let desk = desk_with(&wind_file(CELTIC_SEA, 1000, 1, |_, _, _| (5.0, 0.0)));
    assert_eq!(
        codes(&desk.json(&format!("{FLIGHT} --wind wind.grb --depart {DEPART} -o a.geojson"))),
        ["wind-held"]
    );
    desk.refuses(&format!("{FLIGHT} --wind wind.grb --depart 2026-06-01T17:00Z"), 1, &["only"]);
    let windy = desk.json(&format!("{FLIGHT} --wind wind.grb --depart {DEPART}"));
    assert_eq!(desk.json("export a.geojson")["legs"], windy["legs"]);
    std::fs::remove_file(desk.path("wind.grb")).unwrap();
    assert!(desk.json("export a.geojson")["warnings"].to_string().contains("--wind wind.grb"));
}

#[test]
fn no_damaged_byte_causes_a_panic() {
    let sound = wind_file([(49.0, 1.0, 2), (-8.0, 3.0, 2)], 1000, 2, |_, _, _| (5.0, 0.0));
    let (desk, mut refused) = (desk_with(&sound), 0);
    let route = input::read_route(desk.path("route.csv"), &Default::default()).unwrap();
    for (index, byte) in
        (0..sound.len() / 2).flat_map(|index| [(index, 0), (index, 0x7f), (index, 0xff)])
    {
        let mut damaged = sound.clone();
        damaged[index] = byte;
        std::fs::write(desk.path("wind.grb"), damaged).unwrap();
        let described = input::read_wind(desk.path("wind.grb"), None).and_then(|wind| {
            let mut sortie = Sortie::default();
            (sortie.speed, sortie.depart, sortie.wind) =
                (Some(Speed::from_knots(200.0)), Some(minute(0)), Some(wind));
            seasweep::describe(&route, &sortie)
        });
        refused += usize::from(described.is_err());
    }
    assert!(refused > sound.len() / 2, "{refused}");
}
