//! A program that uses every public item of release 0.1.0, with the figures that release gave.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use seasweep::input::{
    DateOrder, ReadOptions, parse_duration, parse_share, parse_time, read_route, read_ships,
    read_zones,
};
use seasweep::output::ships::to_geojson;
use seasweep::output::{
    Format, Rendered, Written, check_writable, icao_route, save, write, write_all,
};
use seasweep::{
    Comparison, Contact, Distance, Effort, Error, Fix, FlightPlan, Forecast, Leg, Method, Monitor,
    Movement, Position, Result, Route, Search, Sensor, Ship, Skipped, Sortie, Speed, Target,
    Timestamp, Tradeoff, Units, Waypoint, Zone, compare, describe, plan, score, tradeoff,
};

type Pairs = Vec<(String, String)>;

#[track_caller]
fn near(found: f64, released: f64) {
    assert!((found - released).abs() <= 1e-3 * released.abs(), "{found}, was {released}");
}

fn at(lat: f64, lon: f64) -> Position {
    Position::new(lat, lon).unwrap()
}

fn ships() -> Vec<Ship> {
    let mut tanker = Ship::new(at(50.0, -6.4), Distance::from_km(2.0));
    (tanker.id, tanker.name) = (Some("200000001".to_owned()), Some("ALDER".to_owned()));
    (tanker.weight, tanker.ais_type, tanker.moored) = (2.0, Some(80u16), false);
    (tanker.sigma_x_km, tanker.sigma_y_km, tanker.sigma_dir_deg) = (2.0, 6.0, 30.0);
    (tanker.sog_knots, tanker.cog_deg) = (Some(12.0), Some(250.0));
    tanker.time = Some(parse_time("2026-06-01T07:30Z").unwrap());
    let still = [at(50.7, -6.9), at(10.0, 10.0)].map(|at| Ship::new(at, Distance::from_km(9.0)));
    [tanker].into_iter().chain(still).collect()
}

fn sortie() -> Sortie {
    let square = |lat, lon, size| {
        [at(lat, lon), at(lat + size, lon), at(lat + size, lon + size), at(lat, lon + size)]
    };
    let mut sortie = Sortie::default();
    sortie.sensor = Sensor::default();
    (sortie.base, sortie.base_name) = (Some(at(50.44, -5.0)), Some("EGHQ".to_owned()));
    sortie.range = Some(Distance::from_km(450.0));
    sortie.endurance = Some(Duration::from_secs(3 * 3600));
    sortie.speed = Some(Speed::from_knots(150.0));
    sortie.depart = Some(parse_time("2026-06-01T08:00Z").unwrap());
    sortie.altitude = Some(Distance::from_feet(1000.0));
    (sortie.max_waypoints, sortie.min_leg) = (Some(6usize), Some(Distance::from_km(5.0)));
    sortie.avoid = vec![Zone::new("Range", &square(51.0, -6.0, 0.2)).unwrap()];
    sortie.clearance = Distance::from_nm(1.0);
    sortie.area = vec![Zone::new(String::from("Sea"), &square(45.0, -12.0, 10.0)).unwrap()];
    (sortie.dr_error, sortie.movement) = (0.1, Movement::Steady);
    (sortie.name, sortie.prefix) = (Some("Dawn".to_owned()), Some("D".to_owned()));
    sortie.units = Units::Km;
    sortie
}

fn route() -> Route {
    Route::through([at(50.44, -5.0), at(49.85, -6.7), at(50.6, -7.0)])
}

#[test]
fn types_keep_their_traits() {
    fn plain<T: Debug + Clone + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
    fn equal<T: PartialEq>() {}
    fn exact<T: Eq>() {}
    fn default<T: Default>() {}
    fn typed<T: Copy + PartialEq + Display + FromStr<Err = Error>>() {}
    fn ordered<T: PartialOrd + Default>() {}
    fn hashed<T: Eq + Hash>() {}
    fn copied<T: Copy>() {}
    fn serialised<T: serde::Serialize>() {}
    fn error<T: std::error::Error>() {}
    macro_rules! each {
        ($check:ident: $($type:ty),+) => { $($check::<$type>();)+ };
    }
    each!(plain: Comparison, Contact, Distance, Effort, Error, Fix, FlightPlan, Forecast, Leg);
    each!(plain: Method, Monitor, Movement, Position, Route, Search, Sensor, Ship, Skipped);
    each!(plain: Sortie, Speed, Target, Tradeoff, Units, Waypoint, Zone, DateOrder, ReadOptions);
    each!(plain: Format, Rendered, Written);
    each!(equal: Contact, Error, Fix, Leg, Route, Sensor, Ship, Waypoint, Zone, ReadOptions);
    each!(exact: Skipped, DateOrder, Rendered, Written);
    each!(default: Effort, FlightPlan, Forecast, Method, Monitor, Movement, Route, Search, Sensor);
    each!(default: Sortie, Target, Units, ReadOptions, Rendered, Written);
    each!(typed: Distance, Speed, Position, Effort, Method, Movement, Target, Units);
    each!(typed: DateOrder, Format);
    each!(ordered: Distance, Speed);
    each!(hashed: Effort, Method, Movement, Target, Units, Format);
    each!(copied: Sensor);
    each!(serialised: Skipped);
    each!(error: Error);
    assert_eq!(Timestamp::UNIX_EPOCH, jiff::Timestamp::UNIX_EPOCH);
}

#[test]
fn quantities_and_choices_parse_and_print() -> Result<()> {
    const MILE: (f64, f64, f64) = (
        Distance::from_nm(1.0).km(),
        Distance::from_km(1.852).nm(),
        Distance::from_feet(1.0).feet(),
    );
    const KNOT: (f64, f64) = (Speed::from_knots(1.0).kmh(), Speed::from_kmh(1.852).knots());
    const UNIT: (f64, &str, &str) =
        (Units::Nm.convert_km(1.852), Units::Nm.symbol(), Units::Km.word());
    assert_eq!((MILE, KNOT, UNIT), ((1.852, 1.0, 1.0), (1.852, 1.0), (1.0, "NM", "km")));
    assert_eq!("600nm".parse::<Distance>()?.to_string(), "1111.2km");
    assert_eq!("150kt".parse::<Speed>()?.to_string(), "150kt");
    assert_eq!(Units::Km.show_km(12.34), "12.3 km");
    let position: Position = "3527N13927E".parse()?;
    assert_eq!((position.lat(), position.lon()), (35.45, 139.45));
    assert_eq!(position.to_string(), "35.45,139.45");
    assert_eq!((parse_duration("1h30m")?.as_secs(), parse_share("15%")?), (5400, 0.15));

    macro_rules! words {
        ($type:ident: $($variant:ident $word:literal),+) => {$(
            assert_eq!(($type::$variant.word(), $word.parse::<$type>()?), ($word, $type::$variant));
            assert!($type::WORDS.contains(&$word) && $type::$variant.to_string() == $word);
        )+};
    }
    words!(Units: Nm "nm", Km "km");
    words!(Effort: Quick "quick", Normal "normal", Thorough "thorough");
    words!(Movement: Steady "steady", All "all", None "none");
    words!(Method: Auto "auto", Newton "newton", Centroid "centroid", Angular "angular");
    words!(Method: SplitAngular "split-angular", GlobalNewton "global-newton");
    words!(Target: SmallBoat "small-boat", Boat "boat", LargeBoat "large-boat");
    words!(Target: SmallShip "small-ship", Ship "ship", LargeShip "large-ship");
    let orders = [DateOrder::DayMonthYear, DateOrder::MonthDayYear, DateOrder::YearMonthDay];
    assert_eq!(orders.map(|order| order.to_string()), ["dmy", "mdy", "ymd"]);
    Ok(())
}

#[test]
fn sensors_and_zones_answer() -> Result<()> {
    let eyes = Sensor::inverse_cube(Some(Distance::from_km(30.0)), None)?;
    near(eyes.chance_abeam(Distance::from_km(10.0)), 0.6105);
    let radar = Sensor::definite(Distance::from_km(20.0))?;
    assert!(radar.is_definite() && radar.range().km() == 20.0);
    near(Sensor::visual(Distance::from_nm(10.0), Target::Ship)?.sweep_width().nm(), 12.5);
    let zone = &sortie().avoid[0];
    assert!(zone.name() == "Range" && zone.contains(at(51.1, -5.9)));
    Ok(())
}

#[test]
fn each_kind_of_error_holds_its_message() {
    let mut far = sortie();
    far.base = Some(at(-40.0, 100.0));
    let errors: [Error; 4] = [
        Position::new(91.0, 0.0).unwrap_err(),
        read_route("missing.gpx", &ReadOptions::default()).unwrap_err(),
        plan(&ships(), &far, &Search::default()).unwrap_err(),
        save(Path::new("missing/route.gpx"), b"").unwrap_err(),
    ];
    let [Error::Usage(a), Error::Input(b), Error::Infeasible(c), Error::Output(d)] = errors.clone()
    else {
        panic!("{errors:?}")
    };
    assert_eq!(errors.map(|error| error.to_string()), [a, b, c, d]);
    let mut slow = Sortie::default();
    slow.speed = Some(Speed::default());
    assert!(slow.check().is_err() && sortie().check().is_ok());
}

#[test]
fn a_scored_route_has_every_figure() -> Result<()> {
    let mut scored: FlightPlan = score(&ships(), &route(), &sortie())?;
    assert_eq!((scored.name.as_str(), scored.method.as_str()), ("Dawn", "given"));
    let names: Vec<&str> = scored.waypoints.iter().map(|Fix { name, .. }| name.as_str()).collect();
    assert_eq!(
        (names, scored.waypoints[1].position),
        (vec!["EGHQ", "D01", "D02"], at(49.85, -6.7))
    );
    let Leg { course_deg, length_km, total_km, expected_ships, .. } = scored.legs[1];
    let Contact { ship, chance, leg, flown_km, position, bearing_deg, distance_km, track, .. } =
        scored.contacts[0].clone();
    let [first, last]: [Position; 2] = track.unwrap();
    let figures = [
        scored.length_km,
        scored.expected_ships,
        scored.total_weight,
        course_deg,
        length_km,
        total_km,
        expected_ships,
        chance,
        flown_km,
        position.lon(),
        bearing_deg,
        distance_km,
        first.lon(),
        last.lon(),
    ];
    let released = [
        367.1747, 2.3227, 3.0, 345.7227, 86.1279, 224.228, 0.7982, 0.9201, 146.8571, -6.6994,
        80.2161, 2.2345, -6.5456, -6.93,
    ];
    figures.into_iter().zip(released).for_each(|(found, released)| near(found, released));
    assert_eq!((ship, leg, scored.legs.len()), (ships().remove(0), 1, 3));
    let Skipped { reason, count, examples, .. } = &scored.set_aside[0];
    assert_eq!((reason.as_str(), *count, examples.len()), ("outside the area", 1, 1));

    let asked = sortie();
    assert_eq!((scored.sensor, scored.depart), (Some(asked.sensor), asked.depart));
    assert_eq!((scored.speed, scored.altitude), (asked.speed, asked.altitude));
    assert_eq!((&scored.zones, scored.clearance), (&asked.avoid, asked.clearance));
    let (settings, assumptions): (&Pairs, &Vec<String>) = (&scored.settings, &scored.assumptions);
    assert!(settings.contains(&("speed".into(), "150kt".into())) && !assumptions.is_empty());
    assert_eq!((scored.units, &scored.violations), (Units::Km, &Vec::<String>::new()));

    assert_eq!(scored.duration(), scored.elapsed_at(scored.length_km));
    assert_eq!(scored.time_at(277.8), Some(parse_time("2026-06-01T09:00Z")?));
    assert_eq!(scored.elapsed_at(2778.0), Some(Duration::from_secs(36_000)));
    scored.speed = Some(Speed::from_knots(75.0));
    assert_eq!(scored.elapsed_at(277.8), Some(Duration::from_secs(7200)));
    scored.warnings.push("Mind the gannets.".to_owned());
    let page = String::from_utf8(Format::Briefing.render(&scored)?.bytes).unwrap();
    assert!(page.contains("Mind the gannets."));
    assert_eq!(FlightPlan::default().duration(), None);
    Ok(())
}

#[test]
fn a_route_is_closed_and_keeps_its_names() -> Result<()> {
    let mut drawn = Route::default();
    drawn.waypoints = route().waypoints;
    let Waypoint { position, name, .. } = &mut drawn.waypoints[1];
    (*position, *name) = (at(49.0, -6.0), Some("SOUTH".to_owned()));
    (drawn.name, drawn.settings) = (Some("Drawn".to_owned()), Pairs::new());
    drawn.warnings = vec!["Drawn by eye.".to_owned()];
    let described = describe(&drawn, &Sortie::default())?;
    assert_eq!((described.legs.len(), described.sensor), (3, None));
    assert_eq!((&described.warnings, &described.name), (&drawn.warnings, &"Drawn".to_owned()));
    assert_eq!(described.route().waypoints[1], drawn.waypoints[1]);
    Ok(())
}

#[test]
fn every_search_runs() -> Result<()> {
    let mut search = Search::default();
    (search.method, search.effort, search.seed) = (Method::Auto, Effort::Quick, 7u64);
    (search.initial, search.origin, search.rounds) = (Some(route()), Some(at(50.0, -6.0)), 3usize);
    (search.time_limit, search.monitor) = (None::<Duration>, Monitor::default());
    let planned = plan(&ships(), &sortie(), &search)?;
    assert!(planned.expected_ships > 2.9 && planned.length_km <= 450.0);
    assert!(planned.legs.len() == planned.waypoints.len() && search.monitor.progress() > 0.9);

    let rows: Vec<Comparison> = compare(&ships(), &sortie(), &search)?;
    let Comparison {
        plan: newton,
        paper_objective,
        uncapped_objective,
        crossings,
        auto_at_same_length,
        ..
    } = &rows[1];
    assert!(newton.method == "newton" && paper_objective <= uncapped_objective && *crossings == 0);
    assert!(auto_at_same_length.as_ref().is_some_and(|auto| auto.length_km <= newton.length_km));

    let Tradeoff { range, max_waypoints, by_range, by_waypoints, .. } =
        tradeoff(&ships(), &sortie(), &search)?;
    let (longest, most): (&(Distance, FlightPlan), &(usize, FlightPlan)) =
        (by_range.last().unwrap(), by_waypoints.last().unwrap());
    assert_eq!((range.km(), max_waypoints, longest.0.km(), most.0), (450.0, 6, 675.0, 40));

    search.monitor.clone().stop();
    assert!(search.monitor.is_stopped());
    assert!(plan(&ships(), &sortie(), &search)?.warnings.iter().any(|w| w.contains("stopped")));
    Ok(())
}

#[test]
fn files_are_read() -> Result<()> {
    let folder = tempfile::tempdir().unwrap();
    let file = |name: &str, text: &str| {
        let path = folder.path().join(name);
        save(&path, text.as_bytes()).map(|()| path)
    };
    let square = r#"{"type":"Polygon","coordinates":[[[-9,49],[-4,49],[-4,52],[-9,52],[-9,49]]]}"#;
    let table =
        "lat,lon,Priority,sog,time\n50,-6,3,12,01/06/2026 07:00\n50,-7,1,1,01/06/2026 07:00\n";
    let mut options = ReadOptions::default();
    (options.crs, options.encoding) = (Some("EPSG:4326".to_owned()), Some("utf-8".to_owned()));
    (options.swap_axes, options.layer) = (false, None::<String>);
    options.fields = vec![("weight".to_owned(), "Priority".to_owned())];
    (options.date_order, options.sigma) = (Some("dmy".parse()?), Some(Distance::from_km(2.0)));
    (options.min_speed, options.latest) = (Some(Speed::from_knots(3.0)), None::<Timestamp>);
    options.area = read_zones(file("area.geojson", square)?, &options)?;

    let Forecast { ships, rows_read, skipped, notes, warnings, .. } =
        read_ships(&[file("ships.csv", table)?], &options)?;
    assert_eq!((rows_read, skipped[0].count, warnings), (2, 1, Vec::<String>::new()));
    assert!(ships[0].weight == 3.0 && ships[0].sigma_x_km == 2.0 && notes[0].contains("ships.csv"));
    let written = file("ships.geojson", &to_geojson(&ships))?;
    assert_eq!(read_ships(&[written], &ReadOptions::default())?.ships, ships);
    Ok(())
}

#[test]
fn every_format_is_written() -> Result<()> {
    let formats = [
        (Format::GeoJson, "geojson"),
        (Format::Gpx, "gpx"),
        (Format::GpxRoute, "rte.gpx"),
        (Format::GpxWaypoints, "wpt.gpx"),
        (Format::Kml, "kml"),
        (Format::GeoPackage, "gpkg"),
        (Format::Shapefile, "shp"),
        (Format::Qgis, "qlr"),
        (Format::Briefing, "html"),
        (Format::Svg, "svg"),
        (Format::NavigationLog, "csv"),
        (Format::Contacts, "contacts.csv"),
        (Format::GarminFpl, "fpl"),
        (Format::GarminGfp, "gfp"),
        (Format::XPlane, "fms"),
        (Format::Icao, "txt"),
        (Format::QGroundControl, "plan"),
        (Format::Mavlink, "waypoints"),
        (Format::Rtz, "rtz"),
    ];
    let (folder, scored) = (tempfile::tempdir().unwrap(), score(&ships(), &route(), &sortie())?);
    let mut targets: Vec<(Format, PathBuf)> = Vec::new();
    for (format, extension) in formats {
        let path = folder.path().join(format!("route.{extension}"));
        assert_eq!((Format::for_path(&path)?, format.name().parse()?), (format, format));
        assert!(Format::ALL.contains(&format) && format.extension() == extension);
        check_writable(&path, &[])?;
        targets.push((format, path));
    }
    assert!(Format::Mavlink.needs_altitude() && Format::Contacts.needs_ships());
    let Written { files, notes, warnings, .. } = write_all(&scored, &targets)?;
    let wanted = targets.iter().flat_map(|(format, path)| format.files(path));
    assert!(wanted.into_iter().all(|file| files.contains(&file) && file.is_file()));
    assert!(notes[0].contains("drone") && warnings == Vec::<String>::new());

    let path = folder.path().join("again.gpx");
    assert_eq!(write(&scored, &path)?.files, [path.as_path()]);
    assert_eq!(read_route(&path, &ReadOptions::default())?, scored.route());
    let Rendered { bytes, notes, warnings, .. } = Format::Icao.render(&scored)?;
    assert!(icao_route(&scored).contains("4951N00642W") && notes.len() + warnings.len() == 0);
    assert!(String::from_utf8(bytes).unwrap().contains(&icao_route(&scored)));
    Ok(())
}
