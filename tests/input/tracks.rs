//! Which rows are one vessel, and which are no ship or no position.

use proptest::prelude::*;
use seasweep::WarningCode::*;
use seasweep::input::read_ships;

use crate::support::*;

/// Boats 0.2° apart that steam east and report hourly. `cells` gives each row's others.
fn fleet(
    header: &str,
    boats: usize,
    hours: usize,
    cells: impl Fn(usize, usize) -> String,
) -> String {
    let row = |index: usize| {
        let (boat, hour) = (index % boats, index / boats);
        let (lat, lon) = steamed(40.0 + 0.2 * (boat % 200) as f64, 8.0, hour as f64);
        let lon = lon + (boat / 200) as f64 / 10.0;
        format!("{lat},{lon},2024-05-20T{hour:02}:{:02}Z,{}\n", boat % 60, cells(boat, hour))
    };
    format!("lat,lon,time,{header}\n{}", (0..boats * hours).map(row).collect::<String>())
}

#[test]
fn rows_merge_on_whichever_column_joins_them_into_tracks() {
    for (column, is_warned) in [
        ("CRAFT_ID", false),
        ("vessel_hash", false),
        ("IMO", false),
        ("TrackID", true),
        ("Einheit", true),
        ("name", true),
    ] {
        // A row's number, a trip's and a gear's must not be taken for the vessel.
        let header = format!("id,gear,trip_no,{column}");
        let table = fleet(&header, 6, 6, |boat, hour| {
            format!("{},{},{boat}{},-{boat}7.000", 6 * hour + boat, boat % 2, hour / 3)
        });
        let forecast = read("a.csv", &table).unwrap();
        assert_eq!(forecast.ships.len(), 6, "{column}");
        assert_near(forecast.ships[0].position, steamed(40.0, 8.0, 5.0), 1.0);
        assert_eq!(
            (forecast.ships[0].id.as_deref(), forecast.ships[0].is_report),
            (Some("-07"), true)
        );
        assert_eq!(
            codes(&forecast),
            Vec::from_iter(is_warned.then_some(ColumnGuessed)),
            "{column}"
        );
        assert_eq!(
            read_with("a.csv", &table, &with_fields(&[("id", "")])).unwrap().ships.len(),
            36
        );
    }
}

#[test]
fn a_vessel_merges_though_it_first_repeats_past_the_sample() {
    let table = fleet("boat", 51_000, 2, |boat, _| format!("B{boat}"));
    assert_eq!(read("a.csv", table).unwrap().ships.len(), 51_000);
}

#[test]
fn a_list_of_different_ships_is_left_whole() {
    let named = fleet("name,survey_id,flag", 8, 1, |boat, _| format!("SHIP {boat},7,GB"));
    let scattered = fleet("type,sector", 30, 1, |boat, _| format!("cargo,{}", boat % 3));
    for (table, ships) in [(named, 8), (scattered, 30)] {
        let forecast = read("a.csv", table).unwrap();
        assert_eq!((forecast.ships.len(), codes(&forecast)), (ships, vec![]));
        assert!(!forecast.ships[0].is_report);
    }
}

#[test]
fn sightings_days_apart_do_not_merge_on_whoever_made_them() {
    let row = |day: u32| {
        format!(
            "5{}.5,{},2024-05-{:02}T10:00Z,{},large\n",
            day * day % 5,
            day * 7 % 4,
            day + 1,
            day % 3
        )
    };
    let table =
        format!("lat,lon,time,observer_id,ship_size\n{}", (0..24).map(row).collect::<String>());
    let forecast = read("a.csv", table).unwrap();
    assert_eq!((forecast.ships.len(), codes(&forecast)), (24, vec![RowsMayBeTracks]));
}

#[test]
fn one_ships_track_is_warned_of_with_a_remedy_that_works() {
    let bare = fleet("depth", 1, 5, |_, hour| format!("{hour}0"));
    let segment = fleet("unit_id", 1, 5, |_, _| "a-1".into());
    for (table, remedy, options) in [
        (bare, "--one-ship", options(|options| options.one_ship = true)),
        (segment, "--field id=\"unit_id\"", with_fields(&[("id", "unit_id")])),
    ] {
        let forecast = read("a.csv", &table).unwrap();
        assert_eq!((forecast.ships.len(), codes(&forecast)), (5, vec![RowsMayBeTracks]));
        assert_mentions(&forecast.warnings, remedy);
        let merged = read_with("a.csv", &table, &options).unwrap();
        assert_eq!(codes(&merged), []);
        assert_near(only_ship(Ok(merged)).position, steamed(40.0, 8.0, 4.0), 1.0);
    }
}

#[test]
fn an_id_merges_within_its_file_alone_and_a_copied_row_adds_no_ship() {
    let table = fleet("id", 2, 3, |boat, _| boat.to_string());
    let (header, rows) = table.split_once('\n').unwrap();
    let copied = format!("{header}\n{}\n{rows}", rows.lines().next().unwrap());
    let folder = Folder::new();
    let paths = [folder.save("a.csv", copied), folder.save("b.csv", &table)];
    let forecast = read_ships(&paths, &Default::default()).unwrap();
    assert_eq!((forecast.ships.len(), codes(&forecast)), (4, vec![RowsMayBeTracks]));
    let written = seasweep::output::ships::to_geojson(&forecast.ships);
    assert_eq!(read("a.geojson", written).unwrap().ships.len(), 4);
}

#[test]
fn an_mmsi_is_found_under_another_name() {
    let table = fleet("ssvid", 2, 1, |boat, _| format!("23500000{boat}"));
    assert!(read("a.csv", table).unwrap().ships.iter().all(|ship| ship.is_report));
}

#[test]
fn names_and_types_count_from_rows_with_no_position() {
    for id in ["mmsi", "id"] {
        let table = format!(
            "{id},time,lat,lon,name,ship_type\n235000001,,,,EARLY@@,\n235000001,,,,,70\n\
             235000001,2024-05-20T10:00Z,50,1,,\n235000002,2024-05-20T10:00Z,51,1,,\n235000002,,,,LATE,30\n"
        );
        let ships = read("a.csv", table).unwrap().ships;
        assert_eq!(Vec::from_iter(ships.iter().map(|ship| ship.ais_type)), [Some(70), Some(30)]);
        assert!(
            ships[0].name.as_ref().unwrap().starts_with("EARLY")
                && ships[1].name.as_deref() == Some("LATE")
        );
    }
}

#[test]
fn stations_beacons_and_aircraft_are_no_ships() {
    let others = [
        "2320001,,,",
        "002320001,,,",
        "992351001,,,",
        "111232501,,,",
        "970010001,A,,",
        "972010001,B,,",
        "974010001,,,",
        "235000002,,1021,",
        "235000003,,Base Station,",
        "235000004,,,21",
    ];
    let rows = others.iter().chain(&["235000001,,,1", "982350001,,,", "12,,,"]);
    let table: String = rows.map(|row| format!("50,1,{row}\n")).collect();
    let forecast =
        read("a.csv", format!("lat,lon,mmsi,transceiver,ship_type,msg_type\n{table}")).unwrap();
    assert_eq!(skipped(&forecast), [(others.len(), "from base stations, buoys or aircraft")]);
}

#[test]
fn zero_zero_is_a_position_only_among_neighbours_in_a_forecast() {
    let reports = "mmsi,lat,lon,time\n1,1,1,2024-05-20T01:00Z\n1,0,0,2024-05-20T20:00Z\n2,0,0,2024-05-20T20:00Z";
    assert_eq!(places(&read("a.csv", reports).unwrap()), [(1.0, 1.0)]);
    let forecast = read("a.csv", "lat,lon\n50,-6\n0,0").unwrap();
    assert_eq!((places(&forecast), codes(&forecast)), (vec![(50.0, -6.0)], vec![ValueIgnored]));
    assert_eq!(read("a.csv", "lat,lon\n1,-1\n0,0").unwrap().ships.len(), 2);
}

#[test]
fn a_jump_that_cannot_be_settled_is_warned_of() {
    // One report against one, and a ship that has gone on reporting from the new place.
    for lats in [&[50, 20][..], &[50, 50, 50, 50, 20, 20, 20]] {
        let rows = lats
            .iter()
            .zip(10..)
            .map(|(lat, minute)| format!("1,{lat},1,2024-05-20T10:{minute}Z\n"));
        let minutes = rows.enumerate().map(|(hour, row)| row.replace("T10", &format!("T1{hour}")));
        let forecast =
            read("a.csv", format!("mmsi,lat,lon,time\n{}", minutes.collect::<String>())).unwrap();
        assert_eq!((places(&forecast), codes(&forecast)), (vec![(20.0, 1.0)], vec![PositionsJump]));
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: proptest::test_runner::RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn one_wild_report_never_moves_a_ship(
        order in (3..30_usize).prop_flat_map(|count| Just(Vec::from_iter(0..count)).prop_shuffle()),
        wild in 0..30_usize,
        step_s in prop::sample::select(vec![10_i64, 60, 400, 3600]),
    ) {
        let wild = wild % order.len();
        let at = |index: usize| steamed(50.0, 12.0, (index as i64 * step_s) as f64 / 3600.0);
        let row = |&index: &usize| {
            let (lat, lon) = if index == wild { (-30.0, 100.0) } else { at(index) };
            format!("235000001,{lat},{lon},{}\n", 1_716_199_201 + index as i64 * step_s)
        };
        let forecast = read("a.csv", format!("mmsi,lat,lon,time\n{}", order.iter().map(row).collect::<String>())).unwrap();
        prop_assert_eq!(codes(&forecast), []);
        let latest = (0..order.len()).rfind(|&index| index != wild).unwrap();
        assert_near(only_ship(Ok(forecast)).position, at(latest), 1.0);
    }
}

#[test]
fn an_id_named_like_something_shared_is_offered_but_not_taken() {
    for column in ["source_id", "Fleet Register No", "Reporting Vessel", "port"] {
        let table = fleet(column, 6, 6, |boat, _| format!("B{}", boat * 7));
        let forecast = read("a.csv", &table).unwrap();
        assert_eq!((forecast.ships.len(), codes(&forecast)), (36, vec![RowsMayBeTracks]));
        assert_mentions(&forecast.warnings, &format!("--field id=\"{column}\""));
        let told = read_with("a.csv", &table, &with_fields(&[("id", column)]));
        assert_eq!(told.unwrap().ships.len(), 6);
    }
}

#[test]
fn rows_do_not_merge_on_a_zero_for_no_number_or_a_type_for_a_name() {
    for (column, ships) in [("imo", 7), ("boat_id", 2)] {
        let table = fleet(column, 2, 6, |boat, _| (boat * 9_123_456).to_string());
        assert_eq!(read("a.csv", table).unwrap().ships.len(), ships, "{column}");
    }
    let sightings = fleet("name", 2, 3, |boat, _| ["Trawler", "Tanker"][boat].into());
    assert_eq!(read("a.csv", sightings).unwrap().ships.len(), 6);
}

#[test]
fn reports_of_nobody_among_ais_are_warned_of() {
    let forecast = read("a.csv", "mmsi,lat,lon\n235000001,50,1\n,51,1\n,51.01,1").unwrap();
    assert_eq!((forecast.ships.len(), codes(&forecast)), (3, vec![RowsMayBeTracks]));
}

#[test]
fn a_long_file_keeps_its_order_and_each_ship_its_own_cells() {
    const BOATS: usize = 700;
    let (mut text, mut line) = (String::from("mmsi,time,lat,lon,name,weight\n"), 1);
    let mut first_unplaced = Vec::new();
    for (hour, boat) in (0..20).flat_map(|hour| (0..BOATS).map(move |boat| (hour, boat))) {
        let (mmsi, (lat, lon)) =
            (235_000_000 + boat, steamed(boat as f64 / 20.0, 8.0, hour as f64));
        let name = if boat % 2 == 0 { format!("{boat} at {hour}") } else { String::new() };
        let weight = if (boat + hour) % 5 == 0 { hour.to_string() } else { String::new() };
        text += &format!("{mmsi},2024-05-20T{hour:02}:00Z,{lat},{lon},{name},{weight}\n");
        line += 1;
        if hour == 11 && boat % 2 == 1 {
            text += &format!("{mmsi},,,,{boat} unplaced,\n");
            line += 1;
            first_unplaced.push(format!("line {line}"));
        }
    }
    let forecast = read("day.csv", text).unwrap();
    assert_eq!(
        skipped(&forecast),
        [(19 * BOATS, "superseded by a later report"), (BOATS / 2, "with no position")]
    );
    assert_eq!((forecast.rows_read, forecast.ships.len()), (line - 1, BOATS));
    let examples = &forecast.skipped[1].examples;
    assert!((0..3).all(|index| examples[index].ends_with(&first_unplaced[index])), "{examples:?}");
    for (boat, ship) in forecast.ships.iter().enumerate() {
        let name = format!("{boat} {}", if boat % 2 == 0 { "at 19" } else { "unplaced" });
        let weight = (0..20).rfind(|hour| (boat + hour) % 5 == 0).unwrap() as f64;
        assert_eq!((ship.name.as_ref(), ship.weight), (Some(&name), weight));
        assert_near(ship.position, steamed(boat as f64 / 20.0, 8.0, 19.0), 0.1);
    }
}

#[test]
fn an_empty_column_does_not_hide_the_one_that_has_the_values() {
    let known =
        fleet("vessel_ref,speed_kt,kind of type", 5, 4, |boat, _| format!("V{boat},8,Tanker"));
    let known = known.replacen("time", "heard", 1);
    for empty in ["time", "date", "mmsi", "id", "sog", "ais_type", "time,mmsi,id,sog,ais_type"] {
        let blanks = empty.replace(|c| c != ',', "");
        let start = |line: usize| if line == 0 { empty } else { &blanks };
        let lines = known.lines().enumerate().map(|(at, line)| format!("{},{line}\n", start(at)));
        let forecast = read("a.csv", lines.collect::<String>()).unwrap();
        assert_eq!(forecast.ships.len(), 5, "{empty}");
        let ship = &forecast.ships[0];
        assert_eq!((ship.sog_knots, ship.ais_type), (Some(8.0), Some(80)), "{empty}");
        assert_eq!(ship.time, Some("2024-05-20T03:00Z".parse().unwrap()), "{empty}");
    }
}

#[test]
fn a_column_that_is_empty_only_at_first_is_read() {
    let rows = (0..60_000).map(|row| format!("50,-5,{}\n", if row == 59_999 { "12" } else { "" }));
    let forecast = read("a.csv", format!("lat,lon,sog\n{}", rows.collect::<String>())).unwrap();
    assert_eq!(forecast.ships[59_999].sog_knots, Some(12.0));
}
