//! Safe altitudes and keeping clear of the ground, round cones of known height.

use std::io::Read;
use std::path::Path;

use flate2::Compression;
use flate2::read::GzEncoder;

use seasweep::input::{ReadOptions, read_terrain};
use seasweep::{Flight, FlightPlan, Phase, Position, Setting, Warning, WarningCode, World};

use crate::support::{
    Desk, Sea, along, codes, flight, judged, km, km_between, legs, planned, track, typed,
    with_code, world,
};

const FT: f64 = 0.3048;
const NM: f64 = 1.852;

/// An island that falls evenly to the sea.
#[derive(Debug, Clone, Copy)]
pub struct Cone {
    pub top: Position,
    pub metres: f64,
    pub radius_km: f64,
}

impl Cone {
    pub fn metres_at(&self, km_from_top: f64) -> f64 {
        self.metres * (1.0 - km_from_top.max(0.0) / self.radius_km).max(0.0)
    }
}

/// Writes the SRTM tile with this south-west corner, which may have a void at one post.
pub fn write_tile(
    folder: &Path,
    (south, west): (i32, i32),
    cones: &[Cone],
    void: Option<Position>,
) {
    let mut posts = vec![0i16; 1201 * 1201];
    let post_of = |at: Position| {
        (
            (f64::from(south + 1) - at.lat()) * 1200.0,
            ((at.lon() - f64::from(west) + 180.0).rem_euclid(360.0) - 180.0) * 1200.0,
        )
    };
    for cone in cones {
        let (top_row, top_column) = post_of(cone.top);
        let step = |north: f64, east: f64| {
            Position::new(cone.top.lat() + north / 1200.0, cone.top.lon() + east / 1200.0).unwrap()
        };
        let (row_km, column_km) =
            (km_between(cone.top, step(1.0, 0.0)), km_between(cone.top, step(0.0, 1.0)));
        for (index, post) in posts.iter_mut().enumerate() {
            let (north, east) = (
                ((index / 1201) as f64 - top_row) * row_km,
                ((index % 1201) as f64 - top_column) * column_km,
            );
            *post =
                (*post).max(cone.metres_at((north * north + east * east).sqrt()).round() as i16);
        }
    }
    void.map(post_of)
        .into_iter()
        .for_each(|(row, column)| posts[row as usize * 1201 + column as usize] = i16::MIN);
    let name = format!(
        "{}{:02}{}{:03}.hgt",
        if south < 0 { 'S' } else { 'N' },
        south.abs(),
        if west < 0 { 'W' } else { 'E' },
        west.abs()
    );
    std::fs::write(
        folder.join(name),
        posts.iter().flat_map(|post| post.to_be_bytes()).collect::<Vec<u8>>(),
    )
    .unwrap();
}

fn sea() -> Sea {
    Sea::around(30.5, 150.5)
}

/// With a cone in the middle of the sea, whose land the shore has too.
fn volcano(metres: f64, void: Option<Position>) -> (World, Cone, tempfile::TempDir) {
    let (folder, cone) =
        (tempfile::tempdir().unwrap(), Cone { top: sea().0, metres, radius_km: 20.0 });
    write_tile(folder.path(), (30, 150), &[cone], void);
    let terrain = read_terrain(&[folder.path()], &ReadOptions::default()).unwrap();
    (
        world(|w| (w.terrain, w.land) = (terrain, vec![sea().disc("Volcano", (0.0, 0.0), 20.0)])),
        cone,
        folder,
    )
}

/// Of a leg that passes so far north of the top.
fn passing(north_km: f64, world: &World, flight: &Flight) -> FlightPlan {
    judged(&sea().route(&[(-45.0, north_km), (45.0, north_km), (0.0, 90.0)]), world, flight)
}

fn below_terrain(plan: &FlightPlan) -> Vec<Warning> {
    with_code(plan.violation_details(), WarningCode::BelowTerrain)
}

#[test]
fn a_safe_altitude_clears_the_highest_ground_within_five_miles() {
    let (world, cone, _folder) = volcano(2000.0, None);
    let by_hand = |km_from_top: f64| {
        let feet = cone.metres_at(km_from_top) / FT;
        ((feet + if feet > 5000.0 { 2000.0 } else { 1000.0 }) / 100.0).ceil() * 100.0
    };
    assert_eq!([by_hand(0.0), by_hand(10.0), by_hand(30.0)], [8600.0, 4300.0, 1000.0]);
    for north_km in [0.0, 9.0, 12.0, 16.0, 25.0, 31.0] {
        let found = passing(north_km, &world, &Flight::default()).legs[0]
            .safe_altitude
            .unwrap()
            .feet()
            .round();
        let nearest_km = north_km - 5.0 * NM;
        assert!(
            (by_hand(nearest_km)..=by_hand(nearest_km - 0.3)).contains(&found),
            "{north_km}: {found}"
        );
    }
}

#[test]
fn a_leg_keeps_500_ft_above_all_within_half_a_mile() {
    let (world, _, _folder) = volcano(2000.0, None);
    // The cone is 500 ft below 2,000 ft at 15.43 km from its top.
    let (mut flight, least_km) =
        (flight(|f| f.altitude = typed("2000ft")), 20.0 * (1.0 - 1500.0 * FT / 2000.0) + 0.5 * NM);
    assert!(passing(least_km + 0.2, &world, &flight).violations.is_empty());
    let low = passing(least_km - 0.02, &world, &flight);
    let [broken] = &below_terrain(&low)[..] else { panic!("{:?}", low.violations) };
    assert!(
        (1500.0..1580.0).contains(&broken.number("ground_ft").unwrap())
            && broken.remedy() == Some(Setting::Altitude)
    );
    // The terrain covers that land, so nothing is left to warn of.
    assert!(with_code(low.warning_details(), WarningCode::OverLand).is_empty());
    flight.restrictions.terrain_clearance = typed("300ft");
    assert!(passing(least_km - 0.02, &world, &flight).violations.is_empty());
    // The sea is no ground, however low the flight.
    flight.altitude = typed("100ft");
    assert!(
        passing(21.3, &world, &flight).violations.is_empty()
            && !passing(20.8, &world, &flight).violations.is_empty()
    );
}

#[test]
fn unknown_ground_is_never_flat() {
    let (world, _, _folder) = volcano(100.0, Some(sea().at(0.0, 10.0)));
    let flight = flight(|f| f.altitude = typed("5000ft"));
    let over_void = passing(10.0, &world, &flight);
    let [missing] = &with_code(over_void.warning_details(), WarningCode::TerrainMissing)[..] else {
        panic!()
    };
    assert!(missing.message().contains("N30E150.hgt has a void at 30.59"), "{missing}");
    assert_eq!(
        over_void.legs.iter().map(|leg| leg.safe_altitude.is_some()).collect::<Vec<_>>(),
        [false, true, true]
    );
    assert_eq!(below_terrain(&over_void)[0].remedy(), Some(Setting::Terrain));

    // Land beyond the tile, and a lake of the built-in shore, which lies 600 ft up.
    let beyond = world_with(&world, |w| w.land = vec![sea().disc("Islet", (0.0, 90.0), 2.0)]);
    let said =
        with_code(passing(40.0, &beyond, &flight).warning_details(), WarningCode::TerrainMissing);
    assert!(
        said[0].message().starts_with("From WP02 to WP01")
            && said[0].message().contains("no file covers"),
        "{}",
        said[0]
    );
    let superior = Sea::around(47.6, -87.0).route(&[(0.0, 0.0), (20.0, 0.0)]);
    assert_eq!(
        judged(&superior, &world_with(&world, |w| w.land.clear()), &flight).legs[0].safe_altitude,
        None
    );
}

fn world_with(other: &World, set: impl FnOnce(&mut World)) -> World {
    let mut world = other.clone();
    set(&mut world);
    world
}

#[test]
fn the_search_goes_round_a_mountain_that_the_transit_crosses() {
    let (world, cone, _folder) = volcano(2000.0, None);
    let ships = [sea().ship(45.0, 8.0, 0.5), sea().ship(45.0, -8.0, 0.5)];
    let mut flight = flight(|f| {
        (f.ends.base, f.altitude, f.aircraft.speed) =
            (Some(sea().at(-45.0, 0.0)), typed("1000ft"), typed("150kt"));
        f.aircraft.sensor = seasweep::Sensor::definite(km(2.0)).unwrap();
    });
    let nearest_km = |plan: &FlightPlan, phase: Phase| {
        let own = legs(plan).into_iter().zip(&plan.legs).filter(|(_, leg)| leg.phase == phase);
        own.flat_map(|((from, to), _)| along(from, to, 0.1))
            .map(|at| km_between(at, cone.top))
            .fold(f64::MAX, f64::min)
    };
    let least_km = 20.0 * (1.0 - 500.0 * FT / 2000.0) + 0.5 * NM;
    flight.aircraft.range = Some(km(230.0));
    let round = planned(&ships, &world, &flight).unwrap();
    assert!(
        round.expected_ships > 1.9
            && (least_km..least_km + 2.0).contains(&nearest_km(&round, Phase::Search))
    );
    // That is too little to go round.
    (flight.aircraft.range, flight.transit.altitude) = (Some(km(196.0)), typed("8000ft"));
    let over = planned(&ships, &world, &flight).unwrap();
    assert!(
        over.expected_ships > 1.9
            && nearest_km(&over, Phase::Transit) < 10.0
            && nearest_km(&over, Phase::Search) > least_km
    );
}

#[test]
fn an_airfield_may_be_climbed_from_but_not_if_it_is_walled_in() {
    let (world, _, _folder) = volcano(2000.0, None);
    let from = |east_km: f64| {
        let flight = flight(|f| {
            (f.ends.base, f.altitude, f.aircraft.range) =
                (Some(sea().at(east_km, 0.0)), typed("600ft"), Some(km(200.0)))
        });
        planned(&[sea().ship(80.0, 0.0, 1.0)], &world, &flight)
    };
    assert!(from(17.0).unwrap().expected_ships > 0.99);
    let walled = from(5.0).unwrap_err();
    assert!(
        walled.message().contains("walled in") && walled.remedy() == Some(Setting::Altitude),
        "{walled}"
    );
}

#[test]
fn the_command_reads_only_tiles_in_reach_and_export_asks_for_them_again() {
    let desk = Desk::new();
    std::fs::create_dir(desk.path("tiles")).unwrap();
    write_tile(
        &desk.path("tiles"),
        (30, 150),
        &[Cone { top: sea().0, metres: 900.0, radius_km: 9.0 }],
        None,
    );
    // Its fault shows only when it is unpacked.
    let mut packed = Vec::new();
    GzEncoder::new(&vec![0; 2 * 1201 * 1201][..], Compression::fast())
        .read_to_end(&mut packed)
        .unwrap();
    let checksum = packed.len() - 8;
    packed[checksum] ^= 1;
    std::fs::write(desk.path("tiles/N40E150.hgt.gz"), packed).unwrap();
    desk.write("ships.csv", "lat,lon,sigma_km\n30.5,150.9,1\n40.5,150.9,1\n");
    let ask = "plan ships.csv --range 200km --altitude 1000ft --terrain tiles --visibility 3nm --effort quick";
    let plan = desk.json(&format!("{ask} --base 30.5,150.1 -o route.geojson"));
    assert!(
        plan["legs"]
            .as_array()
            .unwrap()
            .iter()
            .any(|leg| leg["safe_altitude_ft"].as_f64() > Some(2000.0))
    );
    desk.refuses(&format!("{ask} --base 40.5,150.1"), 1, &["N40E150.hgt.gz"]);
    assert!(codes(&desk.json("export route.geojson")).contains(&"settings-not-applied"));
    let again = desk.json("export route.geojson --terrain tiles");
    assert!(
        codes(&again).is_empty()
            && again["legs"][0]["safe_altitude_ft"] == plan["legs"][0]["safe_altitude_ft"]
    );
}

#[test]
fn a_hill_beside_the_airfield_is_gone_round_and_a_route_over_it_is_warned_of() {
    let (folder, hill) = (
        tempfile::tempdir().unwrap(),
        Cone { top: sea().at(2.5, 0.0), metres: 600.0, radius_km: 1.5 },
    );
    write_tile(folder.path(), (30, 150), &[hill], None);
    let world =
        world(|w| w.terrain = read_terrain(&[folder.path()], &ReadOptions::default()).unwrap());
    let flight = flight(|f| {
        (f.ends.base, f.altitude, f.aircraft.range) =
            (Some(sea().0), typed("600ft"), Some(km(70.0)));
        f.aircraft.sensor = seasweep::Sensor::definite(km(1.0)).unwrap();
    });
    let plan = planned(&[sea().ship(30.0, 0.0, 0.0)], &world, &flight).unwrap();
    assert!(plan.expected_ships > 0.99 && plan.warnings.is_empty(), "{:?}", plan.warnings);
    assert!(
        track(&plan, 0.02)
            .into_iter()
            .all(|at| hill.metres_at(km_between(at, hill.top)) < 500.0 * FT)
    );
    let over = judged(&sea().route(&[(0.0, 0.0), (30.0, 0.0), (0.0, 30.0)]), &world, &flight);
    let [warning] = &over.warning_details()[..] else { panic!("{:?}", over.warnings) };
    assert!(
        warning.code() == WarningCode::HillNearAirfield
            && warning.message().starts_with("From BASE to WP01")
    );
    assert!((1900.0..1970.0).contains(&warning.number("ground_ft").unwrap()));
}

#[test]
fn a_tile_that_has_anothers_name_is_told_by_its_shore() {
    let misplaced = |corner: (i32, i32), radius_km: f64| {
        let (folder, sea) = (
            tempfile::tempdir().unwrap(),
            Sea::around(f64::from(corner.0) + 0.5, f64::from(corner.1) + 0.5),
        );
        write_tile(folder.path(), corner, &[Cone { top: sea.0, metres: 900.0, radius_km }], None);
        let world =
            world(|w| w.terrain = read_terrain(&[folder.path()], &ReadOptions::default()).unwrap());
        let plan = judged(&sea.route(&[(0.0, 0.0), (9.0, 0.0)]), &world, &Flight::default());
        !with_code(plan.warning_details(), WarningCode::TerrainMisplaced).is_empty()
    };
    // An islet and a continent in the open Pacific, and that islet for the Olympic Mountains.
    assert_eq!(
        [misplaced((30, 150), 5.0), misplaced((30, 150), 60.0), misplaced((47, -124), 5.0)],
        [false, true, true]
    );
}
