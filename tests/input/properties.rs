//! Seeded property tests of the parsers.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use seasweep::input::{DateOrder, parse_duration, parse_share, parse_time};
use seasweep::output::ships::to_geojson;
use seasweep::{Distance, Position, Ship, Speed, Timestamp};

use crate::support::{assert_near, only_ship, options, read, read_with};

fn seeded() -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(1999),
        failure_persistence: None,
        ..Default::default()
    }
}

fn instants() -> impl Strategy<Value = Timestamp> {
    (600_000_000..3_000_000_000i64).prop_map(|second| Timestamp::from_second(second).unwrap())
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn quantities_read_back_as_they_are_shown(value in 0.0..1e5f64) {
        let distance: Distance = Distance::from_km(value).to_string().parse().unwrap();
        let speed: Speed = Speed::from_knots(value).to_string().parse().unwrap();
        prop_assert!((distance.km() - value).abs() < 1e-6 && (speed.knots() - value).abs() < 1e-6);
    }

    #[test]
    fn a_duration_is_the_sum_of_its_parts(h in 0..99u64, m in 0..99u64, s in 0..99u64) {
        let duration = parse_duration(&format!("{h}h{m}m{s}s")).unwrap();
        prop_assert_eq!(duration.as_secs(), 3600 * h + 60 * m + s);
    }

    #[test]
    fn sexagesimal_positions_equal_their_decimal_value(
        lat in -323_999..324_000i32,
        lon in -647_999..648_000i32,
        marks in prop::sample::select(vec![["", "", ""], ["°", "'", "\""], [" ", " ", " "], [":", ":", ""]]),
    ) {
        let spell = |seconds: i32, width: usize, sides: [char; 2]| {
            let (whole, [a, b, c]) = (seconds.abs(), marks);
            let (d, m, s) = (whole / 3600, whole / 60 % 60, whole % 60);
            format!("{d:0width$}{a}{m:02}{b}{s:02}{c}{}", sides[usize::from(seconds < 0)])
        };
        let text = spell(lat, 2, ['N', 'S']) + &spell(lon, 3, ['E', 'W']);
        assert_near(text.parse().unwrap(), (f64::from(lat) / 3600.0, f64::from(lon) / 3600.0), 1e-3);
    }

    #[test]
    fn times_in_any_zone_give_the_same_instant(
        instant in instants(),
        quarters in -48..=56i32,
        pattern in prop::sample::select(vec![
            "%Y-%m-%dT%H:%M:%S%:z", "%Y%m%dT%H%M%S%z", "%a, %d %b %Y %H:%M:%S %z", "%B %-d, %Y %-I:%M:%S %p %:z",
        ]),
    ) {
        let zone = jiff::tz::Offset::from_seconds(quarters * 900).unwrap().to_time_zone();
        prop_assert_eq!(parse_time(&instant.to_zoned_datetime(zone).strftime(pattern).to_string()), Ok(instant));
    }

    #[test]
    fn the_quick_paths_agree_with_the_standard_parsers(
        instant in instants(),
        number in "-?[0-7]?[0-9](\\.[0-9]{1,16})?",
    ) {
        prop_assert_eq!(parse_time(&instant.to_string()), Ok(instant));
        let position: Position = format!("{number},0").parse().unwrap();
        prop_assert_eq!(position.lat(), number.parse::<f64>().unwrap());
    }

    #[test]
    fn a_slashed_date_is_read_rightly_or_refused(instant in instants(), day_first: bool) {
        let (pattern, order) = match day_first {
            true => ("%d/%m/%Y %H:%M:%S", DateOrder::DayMonthYear),
            false => ("%m/%d/%Y %H:%M:%S", DateOrder::MonthDayYear),
        };
        let table = format!("lat,lon,time\n1,2,{}\n", instant.strftime(pattern));
        match read("t.csv", &table) {
            Ok(forecast) => prop_assert_eq!(forecast.ships[0].time, Some(instant)),
            Err(error) => prop_assert!(error.to_string().contains("--date-order")),
        }
        let told = options(|options| options.date_order = Some(order));
        prop_assert_eq!(only_ship(read_with("t.csv", &table, &told)).time, Some(instant));
    }

    #[test]
    fn the_header_is_found_under_any_title_in_any_order(
        title in prop::collection::vec("[A-Za-z]{5,9}[ ,;:][0-9]{0,4}", 0..5),
        separator in prop::sample::select(vec![",", ";", "\t", "|"]),
        line_end in prop::sample::select(vec!["\n", "\r\n", "\r"]),
        lat in "(?i-u)(lat|latitude) ?(\\(deg\\))?",
        lon in "(?i-u) ?(lon|long|lng|longitude)(_dd)?",
        order in Just(vec![0, 1, 2, 3]).prop_shuffle(),
        name in "[A-Za-z][A-Za-z,;|\" ]{5,12}[a-z]",
    ) {
        let quoted = format!("\"{}\"", name.replace('"', "\"\""));
        let row = |cells: [&str; 4]| order.iter().map(|&at| cells[at]).collect::<Vec<_>>().join(separator);
        let table = [row([&lat, &lon, "Name", "Remarks"]), row(["-12.5", "130.25", &quoted, "none"])];
        let ship = only_ship(read("t.txt", [&title[..], &table].concat().join(line_end)));
        prop_assert_eq!((ship.position.lat(), ship.position.lon(), ship.name), (-12.5, 130.25, Some(name)));
    }

    #[test]
    fn written_ships_read_back_the_same(
        (lat, lon) in (-90_000..=90_000i32, -180_000..180_000i32),
        (across, along, direction) in (0..9000u16, 0..9000u16, 0..360u16),
        name in prop::option::of("[a-zé船\"\\\\][ -~\n]{0,9}[a-z]"),
        (sog, cog) in (prop::option::of(0..1000u16), prop::option::of(0..3600u16)),
        (time, ais_type, moored) in (prop::option::of(instants()), prop::option::of(1..100u16), any::<bool>()),
    ) {
        let tenths = |value: u16| f64::from(value) / 10.0;
        let position = Position::new(f64::from(lat) / 1e3, f64::from(lon) / 1e3).unwrap();
        let mut ship = Ship::new(position, Distance::from_km(tenths(across)));
        (ship.sigma_y_km, ship.sigma_dir_deg, ship.weight) = (tenths(along), direction.into(), tenths(along));
        (ship.sog_knots, ship.cog_deg) = (sog.map(tenths), cog.map(tenths));
        (ship.name, ship.time, ship.ais_type, ship.moored) = (name, time, ais_type, moored);
        prop_assert_eq!(only_ship(read("s.geojson", to_geojson(&[ship.clone()]))), ship);
    }

    #[test]
    fn any_text_gives_a_value_in_range_or_an_error(text in "[-+0-9.,:/ °'\"NSEWTZehkmnst%分時é]{0,16}") {
        prop_assert!(text.parse::<Distance>().map_or(true, |d| (0.0..1e13).contains(&d.km())));
        prop_assert!(text.parse::<Position>().map_or(true, |p| p.lat().abs() <= 90.0));
        prop_assert!(parse_share(&text).map_or(true, |share| share >= 0.0));
        prop_assert!(parse_duration(&text).map_or(true, |d| d.as_secs_f64() < 1e10));
        prop_assert!(parse_time(&text).map_or(true, |t| t.as_second().abs() < 8_000_000_000));
    }
}
