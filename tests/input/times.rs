//! Times in every spelling, and in columns of any name.

use seasweep::WarningCode::*;
use seasweep::input::{DateOrder, parse_time};

use crate::support::*;

const INSTANT: &str = "2024-05-20T14:30:00Z";

#[test]
fn every_usual_spelling_is_the_same_instant() {
    for spelling in [
        "2024-05-20 14:30:00.000000000 +0000 UTC",
        "2024-05-20 16:30:00 +0200 CEST m=+0.001",
        "2024-05-20 11:30:00 -0300 -03",
        "2024-05-20T16:30:00+02:00[Europe/Paris]",
        "2024-05-20T14:30:00,000Z",
        "2024-05-20 14:30:00,000",
        "2024-05-20 14:30:00+00",
        "Mon, 20 May 2024 10:30:00 EDT",
        "Mon, 20 May 2024 16:30:00 +0200",
        "Mon May 20 14:30:00 UTC 2024",
        "Mon May 20 2024 16:30:00 GMT+0200 (Central European Summer Time)",
        "20/May/2024:14:30:00 +0000",
        "20-MAY-24 02.30.00.000000 PM",
        "20.05.2024 14.30",
        "20. Mai 2024 14:30",
        "20 de mayo de 2024 14:30",
        "20/05/2024 14h30",
        "2024-05-20_14-30-00",
        "2024:05:20 14:30:00",
        "20240520_143000",
        "202405201430",
        "20240520143000000",
        "1716215400",
        "1716215400.000",
        "/Date(1716215400000+0200)/",
    ] {
        let ship = only_ship(read("a.csv", format!("lat;lon;time\n1;2;{spelling}")));
        assert_eq!(ship.time.unwrap().to_string(), INSTANT, "{spelling}");
    }
    for unsure in ["Mon, 20 May 2024 14:30:00 CET", "2024-05-20 14:30 IST", "2405201430"] {
        assert_refused(
            read("a.csv", format!("lat;lon;time\n1;2;{unsure}")),
            &["not a date and time"],
        );
    }
}

#[test]
fn ten_digits_are_a_date_and_an_hour() {
    let ship = only_ship(read("a.csv", "lat,lon,time\n1,2,2027093021"));
    assert_eq!(ship.time.unwrap().to_string(), "2027-09-30T21:00:00Z");
    assert_eq!(parse_time("2027093021Z").unwrap(), ship.time.unwrap());
    assert_refused(parse_time("2027093021"), &["zone"]);
}

#[test]
fn the_times_are_found_by_their_values() {
    for (header, early, late) in [
        ("Zeitpunkt", "20.05.2024 09:00", "20.05.2024 14:30"),
        ("受信", "2024/05/20 09:00", "2024/05/20 14:30"),
        ("lastSeen", "1716195600000", "1716215400000"),
        ("ETA,obs", "2024-06-01 10:00,2024-05-20 09:00", "2024-05-30 10:00,2024-05-20 14:30"),
        ("timestamp,rx", "59,2024-05-20 09:00", "12,2024-05-20 14:30"),
        ("Datum,Uhrzeit", "20.05.2024,09:00", "20.05.2024,14:30"),
        ("fecha,time", "20/05/2024,09:00:00", "20/05/2024,14:30:00"),
        ("date,heure", "2024-05-20,0900", "2024-05-20,1430"),
    ] {
        let table =
            format!("mmsi,lat,lon,{header}\n235000001,51,2,{late}\n235000001,50.5,2,{early}");
        let forecast = read("a.csv", table).unwrap();
        assert_eq!(codes(&forecast), [], "{header}");
        let ship = only_ship(Ok(forecast));
        assert_eq!(
            (ship.position.lat(), ship.time.unwrap().to_string()),
            (51.0, INSTANT.into()),
            "{header}"
        );
    }
}

#[test]
fn a_choice_between_times_is_announced_and_can_be_overruled() {
    let table = "mmsi,lat,lon,stored,pos_at\n1,1,2,2024-05-20 15:00,2024-05-20 14:30";
    let forecast = read("a.csv", table).unwrap();
    assert_eq!(codes(&forecast), [ColumnGuessed]);
    assert_eq!(forecast.ships[0].time.unwrap().to_string(), INSTANT);
    let told = read_with("a.csv", table, &with_fields(&[("time", "stored")])).unwrap();
    assert_eq!((codes(&told), told.ships[0].time), (vec![], "2024-05-20T15:00Z".parse().ok()));
}

#[test]
fn numbers_that_are_no_times_are_left_alone() {
    let table = "lat,lon,owner,value,tonnes\n1,2,1200000001,1100000000,45000\n3,4,1700000002,1900000000,46000";
    let forecast = read("a.csv", table).unwrap();
    assert_eq!((forecast.ships[0].time, codes(&forecast)), (None, vec![]));
}

#[test]
fn a_list_is_not_refused_for_a_doubtful_date_that_nobody_named() {
    let table = "lat,lon,noted\n1,2,03/04/2024 10:00";
    assert_eq!(codes(&read("a.csv", table).unwrap()), [ColumnNotUnderstood]);
    let ordered = options(|options| options.date_order = Some(DateOrder::DayMonthYear));
    assert_eq!(
        only_ship(read_with("a.csv", table, &ordered)).time,
        "2024-04-03T10:00Z".parse().ok()
    );
}

#[test]
fn several_reports_of_a_ship_with_no_time_are_never_silent() {
    for (id, ships) in [("mmsi", 1), ("id", 3), ("boat_no", 3)] {
        let table =
            format!("{id},lat,lon,day\n7,1,2,2024-05-21\n7,1.1,2,2024-05-22\n7,1.2,2,2024-05-20");
        let forecast = read("a.csv", &table).unwrap();
        assert_eq!((forecast.ships.len(), codes(&forecast)), (ships, vec![NoTimes]), "{id}");
        let told = read_with("a.csv", &table, &with_fields(&[("time", "day")]));
        assert_eq!(only_ship(told).position.lat(), 1.1);
    }
}

/// Two boats that report twice, last at [`INSTANT`] if `time` is given each hour in UTC.
fn two_tracks(header: &str, time: impl Fn(u8) -> String) -> String {
    let rows = [("A", 50.0, 13), ("B", 52.0, 13), ("A", 50.1, 14), ("B", 52.1, 14)];
    let rows = rows.map(|(boat, lat, hour)| format!("{boat},{lat},1,{}\n", time(hour)));
    format!("vessel,lat,lon,{header}\n{}", rows.concat())
}

#[test]
fn a_columns_name_may_give_the_zone_or_one_part_of_the_time() {
    let at = |hour: u8| format!("2024-05-20 {hour}:30");
    for table in [
        two_tracks("Last update (UTC+8)", |hour| at(hour + 8)),
        two_tracks("Time [GMT-03:00]", |hour| at(hour - 3)),
        two_tracks("Local Time,UTC", |hour| format!("{},{}", at(hour + 9), at(hour))),
        two_tracks("Year,Month,Day,Hour,Min", |hour| format!("2024,5,20,{hour},30")),
        two_tracks("Fecha de registro", at),
    ] {
        let ships = read("a.csv", &table).unwrap().ships;
        assert_eq!((ships.len(), ships[0].time), (2, INSTANT.parse().ok()), "{table}");
    }
    for name in ["Time (JST)", "Local time"] {
        assert_mentions(&read("a.csv", two_tracks(name, at)).unwrap().warnings, "(UTC+9)");
    }
}

#[test]
fn times_that_cannot_all_be_read_are_not_dropped_in_silence() {
    let clocks = two_tracks("when", |hour| format!("{hour}:30"));
    assert_eq!(codes(&read("a.csv", clocks).unwrap()), [NoTimes]);
    let damaged = two_tracks("when", |hour| format!("2024-05-20 {hour}:30"));
    let damaged = damaged + "A,50.2,1,0000-00-00 00:00:00\n";
    assert_refused(read("a.csv", damaged), &["line 6", "\"when\""]);
}

#[test]
fn in_a_list_a_time_that_may_be_of_something_else_is_announced() {
    for (name, is_read, is_warned) in [
        ("last_inspection", true, true),
        ("Last position time", true, false),
        ("registered", false, false),
    ] {
        let forecast = read("a.csv", format!("lat,lon,{name}\n1,2,{INSTANT}")).unwrap();
        assert_eq!(
            (forecast.ships[0].time.is_some(), codes(&forecast)),
            (is_read, Vec::from_iter(is_warned.then_some(ColumnGuessed))),
            "{name}"
        );
    }
}
