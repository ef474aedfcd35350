//! AIS in the layouts of its publishers. The reports are made up.

use seasweep::Speed;
use seasweep::input::{ReadOptions, read_ships};

use crate::support::*;

const NOAA: &str = "MMSI,BaseDateTime,LAT,LON,SOG,COG,VesselName,VesselType,Status\n";
const TRACK: &str = "\
    366000001,2022-01-03T00:20:00,40.7,-73.9,2.0,10.0,,,0.0\n\
    366000001,2022-01-03T00:30:00,91,181,1.0,1.0,,,0.0\n\
    366000001,2022-01-03T00:10:00,40.5,-73.9,12.0,20.0,ALPHA,70.0,5.0\n";

#[test]
fn the_latest_report_with_a_position_is_kept_with_the_name_from_any() {
    let forecast = read("a.csv", format!("{NOAA}{TRACK}")).unwrap();
    assert_eq!(skipped(&forecast), [(1, "with no position"), (1, "superseded by a later report")]);
    let ship = only_ship(Ok(forecast));
    assert_eq!((ship.id.as_deref(), ship.name.as_deref()), (Some("366000001"), Some("ALPHA")));
    assert_eq!((ship.position.lat(), ship.ais_type, ship.moored), (40.7, Some(70), false));
}

#[test]
fn reports_after_the_departure_are_left_out() {
    let early = options(|options| options.latest = "2022-01-03T00:10:00Z".parse().ok());
    let ship = only_ship(read_with("a.csv", format!("{NOAA}{TRACK}"), &early));
    assert_eq!((ship.position.lat(), ship.moored), (40.5, true));
}

#[test]
fn the_least_speed_is_judged_on_the_latest_report() {
    let fast = options(|options| options.min_speed = Some(Speed::from_knots(3.0)));
    let outcome = read_with("a.csv", format!("{NOAA}{TRACK}"), &fast);
    assert_refused(outcome, &["no ships", "1 slower than 3kt"]);
}

#[test]
fn one_ship_in_two_files_is_one_ship() {
    let folder = Folder::new();
    let later = folder.save("b.csv", "mmsi;lat;lon;time\n366000001,0;41;-73;2022-01-04 00:00\n");
    let earlier = folder.save("a.csv", format!("{NOAA}{TRACK}"));
    let ship = only_ship(read_ships(&[&later, &earlier], &ReadOptions::default()));
    assert_eq!((ship.position.lat(), ship.name.as_deref()), (41.0, Some("ALPHA")));
    assert_refused(read_ships(&[&later, &later], &ReadOptions::default()), &["twice"]);
}

#[test]
fn codes_for_speed_and_course() {
    for (cells, expected) in [
        ("102.3,360.0", (None, None)),
        ("-0.1,-49.6", (None, None)),
        ("12.0,-139.6", (Some(12.0), Some(270.0))),
    ] {
        let ship =
            only_ship(read("a.csv", format!("{NOAA}1,2020-06-30T00:00:00,40,-73,{cells},,,\n")));
        assert_eq!((ship.sog_knots, ship.cog_deg), expected, "{cells}");
    }
}

#[test]
fn danish_files_have_words_for_codes_and_the_day_first() {
    let forecast = read(
        "aisdk.csv",
        "# Timestamp,Type of mobile,MMSI,Latitude,Longitude,Navigational status,Ship type\n\
         02/03/2024 00:00:00,Base Station,2190001,55.1,11.1,Unknown value,Undefined\n\
         02/03/2024 00:00:00,AtoN,992190001,55.2,11.2,Unknown value,Undefined\n\
         02/03/2024 00:00:01,Class A,219000001,55.3,11.3,Engaged in fishing,Fishing\n\
         02/03/2024 00:00:02,Class A,219000001,55.4,11.4,At anchor,Undefined\n",
    )
    .unwrap();
    assert_eq!(skipped(&forecast)[0], (2, "from base stations, buoys or aircraft"));
    let ship = only_ship(Ok(forecast));
    assert_eq!((ship.ais_type, ship.moored), (Some(30), true));
    assert_eq!(ship.time.unwrap().to_string(), "2024-03-02T00:00:02Z");
}

#[test]
fn digitraffic_has_the_mmsi_on_the_feature_and_two_timestamps() {
    let feature = |mmsi: u32| {
        format!(
            r#"{{"mmsi":{mmsi},"type":"Feature","geometry":{{"type":"Point","coordinates":[21,60]}},
            "properties":{{"timestamp":45,"navStat":5,"timestampExternal":1641175200123}}}}"#
        )
    };
    let text = format!(r#"{{"features":[{},{}]}}"#, feature(230_000_001), feature(992_300_001));
    let ship = only_ship(read("locations", text));
    assert_eq!((ship.id.as_deref(), ship.moored), (Some("230000001"), true));
    assert_eq!(ship.time.unwrap().to_string(), "2022-01-03T02:00:00.123Z");
}

#[test]
fn a_rare_damaged_row_is_skipped_aloud_and_many_are_refused() {
    let table = |sound: usize| format!("mmsi,lat,lon\n{}2,4?,3\n", "1,2,3\n".repeat(sound));
    let forecast = read("a.csv", table(200)).unwrap();
    assert_eq!(forecast.ships.len(), 1);
    assert_mentions(&forecast.warnings, "line 202");
    assert_refused(read("a.csv", table(20)), &["line 22", "4?"]);
}

#[test]
fn an_mmsi_may_be_grouped_but_not_rounded() {
    for mmsi in ["366,000,001", "366.000.001", "366 000 001", "3.66000001E+08"] {
        let ship = only_ship(read("a.csv", format!("mmsi;lat;lon\n{mmsi};1;2\n")));
        assert_eq!(ship.id.as_deref(), Some("366000001"));
    }
    assert_refused(read("a.csv", "mmsi,lat,lon\n3.66E+08,1,2\n"), &["rounded by a spreadsheet"]);
}
