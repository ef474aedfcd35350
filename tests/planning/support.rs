//! Scenes to test on, and the program to run on them.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use geo::{Bearing, Destination, Distance as _, Geodesic, Point};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use seasweep::{
    Distance, Effort, Failure, Flight, FlightPlan, Method, Position, Route, Scenario, Search, Ship,
    Sortie, Warning, WarningCode, World, Zone,
};
use serde_json::Value;

pub const NEWQUAY: &str = "50.4406,-4.9954";

pub const PAPER_METHODS: [Method; 5] =
    [Method::Newton, Method::Centroid, Method::Angular, Method::SplitAngular, Method::GlobalNewton];

pub fn km(km: f64) -> Distance {
    Distance::from_km(km)
}

pub fn point(position: Position) -> Point {
    Point::new(position.lon(), position.lat())
}

pub fn km_between(a: Position, b: Position) -> f64 {
    Geodesic.distance(point(a), point(b)) / 1e3
}

/// Kilometres east and north of a centre, by geodesics from it.
#[derive(Debug, Clone, Copy)]
pub struct Sea(pub Position);

impl Sea {
    pub fn around(lat: f64, lon: f64) -> Self {
        Self(Position::new(lat, lon).unwrap())
    }

    /// Mid-latitudes, the antimeridian, the far south, or the North Pole.
    pub fn numbered(number: u64) -> Self {
        let (lat, lon) = [(35.0, 140.0), (51.0, 179.7), (-62.0, -60.0), (89.2, 10.0), (0.0, 0.0)]
            [number as usize % 5];
        Self::around(lat, lon)
    }

    pub fn at(self, east: f64, north: f64) -> Position {
        let to = Geodesic.destination(
            point(self.0),
            east.atan2(north).to_degrees(),
            east.hypot(north) * 1e3,
        );
        Position::new(to.y(), to.x()).unwrap()
    }

    pub fn locate(self, position: Position) -> (f64, f64) {
        let (east, north) = Geodesic.bearing(point(self.0), point(position)).to_radians().sin_cos();
        (east * km_between(self.0, position), north * km_between(self.0, position))
    }

    pub fn ship(self, east: f64, north: f64, sigma_km: f64) -> Ship {
        Ship::new(self.at(east, north), km(sigma_km))
    }

    pub fn route(self, corners: &[(f64, f64)]) -> Route {
        Route::through(corners.iter().map(|&(east, north)| self.at(east, north)))
    }

    pub fn anywhere(self, rng: &mut Pcg64Mcg, within_km: f64) -> Position {
        self.at(rng.random_range(-within_km..within_km), rng.random_range(-within_km..within_km))
    }

    /// Its corners lie on the circle.
    pub fn disc(self, name: &str, (east, north): (f64, f64), radius_km: f64) -> Zone {
        let corner = |step: u32| f64::from(5 * step).to_radians().sin_cos();
        let corners =
            (0..72).map(corner).map(|(x, y)| self.at(east + radius_km * x, north + radius_km * y));
        Zone::new(name, &corners.collect::<Vec<_>>()).unwrap()
    }

    /// Ships of all weights and ellipses, a few of them exact.
    pub fn ships(self, rng: &mut Pcg64Mcg, count: usize, within_km: f64) -> Vec<Ship> {
        let ship = |index: usize| {
            let mut ship = Ship::new(self.anywhere(rng, within_km), km(0.0));
            if index % 7 != 3 {
                (ship.sigma_x_km, ship.sigma_y_km) =
                    (rng.random_range(0.5..8.0), rng.random_range(0.5..16.0));
            }
            (ship.sigma_dir_deg, ship.weight) =
                (rng.random_range(0.0..360.0), rng.random_range(0.2..3.0));
            ship
        };
        (0..count).map(ship).collect()
    }
}

pub fn seeded(seed: u64) -> Pcg64Mcg {
    Pcg64Mcg::seed_from_u64(seed)
}

pub fn sortie(set: impl FnOnce(&mut Sortie)) -> Sortie {
    let mut sortie = Sortie::default();
    set(&mut sortie);
    sortie
}

pub fn flight(set: impl FnOnce(&mut Flight)) -> Flight {
    let mut flight = Flight::default();
    set(&mut flight);
    flight
}

pub fn world(set: impl FnOnce(&mut World)) -> World {
    let mut world = World::default();
    set(&mut world);
    world
}

/// A quantity as it is typed.
#[track_caller]
pub fn typed<T: std::str::FromStr<Err: std::fmt::Debug>>(text: &str) -> Option<T> {
    Some(text.parse().unwrap())
}

pub fn planned(ships: &[Ship], world: &World, flight: &Flight) -> Result<FlightPlan, Failure> {
    Ok(Scenario::new(ships, world.clone(), [flight.clone()])?
        .plan(&quickly(Method::Auto))?
        .flights
        .remove(0))
}

/// Over one ship at its start.
#[track_caller]
pub fn judged(route: &Route, world: &World, flight: &Flight) -> FlightPlan {
    let ships = [Ship::new(route.waypoints[0].position, km(1.0))];
    let scenario = Scenario::new(&ships, world.clone(), [flight.clone()]).unwrap();
    scenario.score(std::slice::from_ref(route)).unwrap().flights.remove(0)
}

pub fn with_code(warnings: Vec<Warning>, code: WarningCode) -> Vec<Warning> {
    warnings.into_iter().filter(|warning| warning.code() == code).collect()
}

pub fn quickly(method: Method) -> Search {
    let mut search = Search::default();
    (search.method, search.effort) = (method, Effort::Quick);
    search
}

pub fn legs(plan: &FlightPlan) -> Vec<(Position, Position)> {
    let positions = plan.waypoints.iter().map(|fix| fix.position);
    positions.clone().zip(positions.cycle().skip(1)).take(plan.legs.len()).collect()
}

/// Points at most `step_km` apart along all its legs.
pub fn track(plan: &FlightPlan, step_km: f64) -> Vec<Position> {
    legs(plan).into_iter().flat_map(|(from, to)| along(from, to, step_km)).collect()
}

/// Points at most `step_km` apart along a geodesic, both ends included.
pub fn along(from: Position, to: Position, step_km: f64) -> Vec<Position> {
    let (length_km, course) = (km_between(from, to), Geodesic.bearing(point(from), point(to)));
    let steps = (length_km / step_km).ceil().max(1.0);
    let at = |step: u32| {
        Geodesic.destination(point(from), course, length_km * 1e3 * f64::from(step) / steps)
    };
    (0..=steps as u32).map(at).map(|at| Position::new(at.y(), at.x()).unwrap()).collect()
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "{found} is not within {tolerance} of {expected}"
    );
}

/// The codes of a JSON report's warnings.
pub fn codes(report: &Value) -> Vec<&str> {
    let warnings = report["warning_details"].as_array().unwrap();
    warnings.iter().map(|warning| warning["code"].as_str().unwrap()).collect()
}

/// The same, for a route with no base that passes some coast by the way.
pub fn codes_but_borders(report: &Value) -> Vec<&str> {
    codes(report).into_iter().filter(|&code| code != "foreign-territory").collect()
}

/// A sentence from its parts, none of whose text may spell a flag.
pub fn in_flags(parts: &Value) -> String {
    let worded =
        |part: &Value| match (part.as_str(), part["setting"].as_str(), part["value"].as_str()) {
            (Some(text), ..) => {
                assert!(!text.contains("--"), "{parts}");
                text.to_owned()
            }
            (None, key, value) => {
                let flag = if key == Some("output") {
                    "-o".to_owned()
                } else {
                    format!("--{}", key.unwrap())
                };
                value.map_or(flag.clone(), |value| format!("{flag} {value}"))
            }
        };
    parts.as_array().unwrap().iter().map(worded).collect()
}

pub fn sample(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("data").join(name)
}

/// A scratch folder that holds the samples, in which the program runs.
pub struct Desk(tempfile::TempDir);

impl Desk {
    pub fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        for file in sample("").read_dir().unwrap().map(Result::unwrap) {
            std::fs::copy(file.path(), desk.0.path().join(file.file_name())).unwrap();
        }
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_seasweep"));
        command.args(line.split_whitespace()).current_dir(self.0.path());
        command
    }

    #[track_caller]
    pub fn stdout(&self, line: &str) -> String {
        let Output { status, stdout, stderr } = self.command(line).output().unwrap();
        assert!(status.success(), "{line}: {}", String::from_utf8_lossy(&stderr));
        String::from_utf8(stdout).unwrap()
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.stdout(&format!("{line} --json"))).unwrap()
    }

    #[track_caller]
    pub fn refuses(&self, line: &str, status: i32, words: &[&str]) {
        let output = self.command(line).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(status), "{line}: {message}");
        assert!(words.iter().all(|word| message.contains(word)), "{line}: {message}");
    }
}
