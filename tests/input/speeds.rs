//! Speeds, courses and positions in other units than their names suggest.

use seasweep::WarningCode::*;

use crate::support::*;

/// Three ships at 7, 8 and 9 knots, whose speeds are written times `factor`.
fn tracks(column: &str, factor: f64) -> String {
    let row = |index: usize| {
        let (knots, hour) = (7.0 + (index % 3) as f64, index / 3);
        let (lat, lon) = steamed(30.0 + knots, knots, hour as f64);
        format!("23500000{knots},2024-05-20T0{hour}:00Z,{lat},{lon},{}\n", knots * factor)
    };
    format!("mmsi,time,lat,lon,{column}\n{}", (0..12).map(row).collect::<String>())
}

#[test]
fn the_ships_own_movement_shows_the_unit() {
    for (factor, field) in
        [(1.0, "sog_kt"), (10.0, "sog_tenths"), (1.852, "sog_kmh"), (1852.0 / 3600.0, "sog_mps")]
    {
        for column in ["speed", "SOG"] {
            let found = read("a.csv", tracks(column, factor)).unwrap();
            assert_eq!(codes(&found), Vec::from_iter((factor != 1.0).then_some(UnitCorrected)));
            assert!(found.warnings.iter().all(|warning| warning.contains(field)));
            let told = read_with("a.csv", tracks(column, factor), &with_fields(&[(field, column)]))
                .unwrap();
            assert_eq!(codes(&told), []);
            for forecast in [found, told] {
                assert!((forecast.ships[2].sog_knots.unwrap() - 9.0).abs() < 1e-9, "{field}");
            }
        }
    }
}

#[test]
fn a_stated_unit_is_kept_but_doubted_if_the_ships_belie_it() {
    for (column, factor) in [("speed_kt", 1.852), ("speed", 0.1)] {
        let forecast = read("a.csv", tracks(column, factor)).unwrap();
        assert_eq!(
            (forecast.ships[0].sog_knots, codes(&forecast)),
            (Some(7.0 * factor), vec![SpeedsDisagree])
        );
    }
}

#[test]
fn with_one_report_each_speeds_are_held_against_what_ships_can_do() {
    let read_speeds = |speeds: [&str; 4]| {
        let rows =
            speeds.iter().zip(1..).map(|(speed, ship)| format!("{ship},5{ship},1,{speed},70\n"));
        let forecast =
            read("a.csv", format!("mmsi,lat,lon,speed,ship_type\n{}", rows.collect::<String>()))
                .unwrap();
        (forecast.ships[0].sog_knots.unwrap(), codes(&forecast), forecast.warnings.concat())
    };
    assert_eq!(read_speeds(["12.5", "63", "102.3", "14"]), (12.5, vec![], String::new()));
    for (speeds, knots, code, field) in [
        (["83", "3", "141", "1023"], 8.3, UnitCorrected, "sog_tenths"),
        (["48", "50", "12", "47"], 48.0, UnitAssumed, "sog_tenths"),
        (["24.1", "27.8", "22.2", "33.3"], 24.1, UnitAssumed, "sog_kmh"),
        (["6.2", "7.7", "5.9", "8.1"], 6.2, UnitAssumed, "sog_mps"),
    ] {
        let found = read_speeds(speeds);
        assert!(
            (found.0, &found.1) == (knots, &vec![code]) && found.2.contains(field),
            "{found:?}"
        );
    }
}

#[test]
fn raw_ais_units_are_read_or_named() {
    let raw = "mmsi,lat,lon,sog,cog\n1,30300000,-3150000,42,2705\n2,54600000,108600000,1023,3600";
    let ship = only_ship(read("a.csv", raw));
    assert_eq!(
        (ship.position.lat(), ship.position.lon(), ship.sog_knots, ship.cog_deg),
        (50.5, -5.25, Some(4.2), Some(270.5))
    );
    let bare = "lat,lon\n30300000,-3150000";
    assert_refused(read("a.csv", bare), &["raw AIS", "--field lat_ais=COLUMN"]);
    let told = read_with("a.csv", bare, &with_fields(&[("lat_ais", "lat"), ("lon_ais", "lon")]));
    assert_eq!(places(&told.unwrap()), [(50.5, -5.25)]);
    let slow = "mmsi,lat,lon,sog,cog\n1,30300000,-3150000,42,200";
    let told = read_with("a.csv", slow, &with_fields(&[("lat_ais", "lat"), ("lon_ais", "lon")]));
    let ship = only_ship(told);
    assert_eq!((ship.sog_knots, ship.cog_deg), (Some(4.2), Some(20.0)));
}

#[test]
fn fishing_boats_at_thirty_knots_are_doubted() {
    for (kind, is_doubted) in [(30, true), (40, false)] {
        let table = format!("mmsi,lat,lon,sog,ship_type\n1,50,1,32,{kind}\n2,51,1,28,{kind}");
        let forecast = read("a.csv", table).unwrap();
        assert_eq!(forecast.warnings.concat().contains("sog_tenths"), is_doubted);
    }
}

#[test]
fn message_27s_codes_for_not_available_are_no_values() {
    let ship = only_ship(read("a.csv", "mmsi,lat,lon,sog,cog\n1,1,2,63,511"));
    assert_eq!((ship.sog_knots, ship.cog_deg), (None, None));
    assert_eq!(only_ship(read("a.csv", "lat,lon,speed_kt\n1,2,63")).sog_knots, Some(63.0));
}

#[test]
fn gdals_speed_in_gpx_is_a_column_and_garmins_is_metres_a_second() {
    for (prefix, knots) in [("ogr", 9.26), ("gpxtpx", 18.0)] {
        let gpx = format!(
            "<gpx><wpt lat='1' lon='2'><extensions><{prefix}:speed>9.26</{prefix}:speed></extensions></wpt></gpx>"
        );
        assert!((only_ship(read("a.gpx", gpx)).sog_knots.unwrap() - knots).abs() < 1e-9);
    }
}
