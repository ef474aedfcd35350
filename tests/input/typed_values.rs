//! Quantities, positions and times, as they are typed after a flag.

use seasweep::input::{parse_duration, parse_share, parse_time};
use seasweep::{Distance, Error, Position, Speed, Timestamp};

use crate::support::{assert_near, assert_refused};

#[test]
fn distances_and_speeds_follow_the_definitions_of_their_units() {
    for (text, km) in
        [("600nm", 1111.2), ("30 KM", 30.0), ("1500ft", 0.4572), ("1,5km", 1.5), ("2e3m", 2.0)]
    {
        assert!((text.parse::<Distance>().unwrap().km() - km).abs() < 1e-9, "{text}");
    }
    for (text, kmh) in [("100kt", 185.2), ("330km/h", 330.0), ("10m/s", 36.0), ("1mph", 1.609_344)]
    {
        assert!((text.parse::<Speed>().unwrap().kmh() - kmh).abs() < 1e-9, "{text}");
    }
}

#[test]
fn a_bare_number_is_refused_with_an_example() {
    assert!(matches!("600".parse::<Distance>(), Err(Error::Usage(_))));
    assert_refused("600".parse::<Distance>(), &["no unit", "600nm"]);
    assert_refused("180".parse::<Speed>(), &["no unit", "180kt"]);
    assert_refused(parse_duration("5"), &["no unit", "5h30m"]);
    assert_refused(parse_duration("5h30"), &["no unit"]);
    assert_refused(parse_share("0.15"), &["no unit", "15%"]);
}

#[test]
fn doubtful_quantities_are_refused() {
    for text in ["", "-5km", "1,500ft", "5 miles", "NaNkm", "infkm", "1e300km", "km", "5kt"] {
        assert_refused(text.parse::<Distance>(), &["600nm"]);
    }
    for text in ["", "30m5h", "1h1h", "-1h", "1e11h", "5:30"] {
        assert_refused(parse_duration(text), &["5h30m"]);
    }
}

#[test]
fn durations_and_shares() {
    for (text, seconds) in [
        ("5h30m", 19_800.0),
        ("5h 30min", 19_800.0),
        ("90min", 5400.0),
        ("1.5h", 5400.0),
        ("0.5s", 0.5),
    ] {
        assert_eq!(parse_duration(text).unwrap().as_secs_f64(), seconds, "{text}");
    }
    assert_eq!(parse_share("15%"), Ok(0.15));
}

#[test]
fn one_position_in_many_spellings() {
    for text in [
        "-35.45,-139.45",
        "-35.45, -139.45",
        "(-35.45 -139.45)",
        "-35,45; -139,45",
        "−35.45,−139.45",
        "35.45S 139.45W",
        "35°27'S 139°27'W",
        "35°27′00″S, 139°27′00″W",
        "S35 27.0 W139 27.0",
        "35-27.0S/139-27.0W",
        "35d27m00sS 139d27m00sW",
        "3527S13927W",
        "352700s1392700w",
        "139.45W 35.45S",
        "-35°27', -139°27'",
        "-35.45,220.55",
        "南緯35度27分 西経139度27分",
    ] {
        assert_near(text.parse().expect(text), (-35.45, -139.45), 1e-3);
    }
}

#[test]
fn a_minus_sign_holds_for_zero_degrees() {
    assert_near("-0°30', -0°15'".parse().unwrap(), (-0.5, -0.25), 1e-3);
}

#[test]
fn doubtful_positions_are_refused() {
    assert_refused("139.45,35.45".parse::<Position>(), &["swapped"]);
    for text in [
        "",
        "35.45",
        "35° 27'",
        "35N 36N",
        "35°61'N 139E",
        "-35S 139E",
        "35,45,139,45",
        "35.5°27'N 9E",
    ] {
        assert_refused(text.parse::<Position>(), &["latitude first"]);
    }
}

#[test]
fn one_instant_in_many_spellings() {
    let instant = Timestamp::from_second(1_641_175_200).unwrap();
    for text in [
        "2022-01-03T02:00Z",
        "2022-01-03t02:00:00.000z",
        "2022-01-03 11:00+09:00",
        "2022-01-03T07:30:00+0530",
        "2022/01/02 21:00:00-05",
        "2022-01-02 9:00 PM UTC-5",
        "2022-01-03T0200Z",
        "20220103T020000Z",
        "Mon, 03 Jan 2022 02:00:00 GMT",
        "January 3rd, 2022 02:00 UTC",
        "030200Z JAN 22",
        "1641175200",
    ] {
        assert_eq!(parse_time(text), Ok(instant), "{text}");
    }
}

#[test]
fn doubtful_times_are_refused() {
    assert_refused(parse_time("2022-01-03T02:00"), &["zone"]);
    assert_refused(parse_time("03/01/2022 02:00Z"), &["day or its month"]);
    for text in ["", "02:00Z", "2022-02-30T02:00Z", "2022-01-03T25:00Z", "2022-01-03 02:00 CST"] {
        assert_refused(parse_time(text), &["not a date and time"]);
    }
}
