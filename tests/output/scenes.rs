//! Small plans to write.

use seasweep::output::Format;
use seasweep::{Distance, FlightPlan, Position, Route, Ship, Sortie, Speed, Zone};
use serde_json::{Value, json};

pub const AWKWARD: &str = "=Tom & \"Jérôme\" </script><b>\n海上";

/// Off Sydney, as latitude and longitude.
pub const TRIANGLE: [(f64, f64); 3] = [(-33.95, 151.18), (-33.5, 152.5), (-34.75, 152.0)];

pub fn at((lat, lon): (f64, f64)) -> Position {
    Position::new(lat, lon).unwrap()
}

pub fn route(corners: &[(f64, f64)], names: &[&str]) -> Route {
    let mut route = Route::through(corners.iter().copied().map(at));
    for (waypoint, name) in route.waypoints.iter_mut().zip(names) {
        waypoint.name = Some((*name).to_owned());
    }
    route
}

/// A route with no ships, speed or altitude, as `export` has it.
pub fn bare(corners: &[(f64, f64)], names: &[&str]) -> FlightPlan {
    seasweep::describe(&route(corners, names), &Sortie::default()).unwrap()
}

pub fn timed_sortie() -> Sortie {
    let mut sortie = Sortie::default();
    sortie.speed = Some(Speed::from_knots(120.0));
    sortie.depart = Some("2029-05-01T23:30:00Z".parse().unwrap());
    sortie.altitude = Some(Distance::from_feet(1000.0));
    sortie
}

/// The triangle, with a zone inside it and three ships: one under way near the second leg, one
/// beneath the second waypoint, and one out of sight.
pub fn patrol() -> FlightPlan {
    let mut ships = [(-34.1, 152.3), TRIANGLE[1], (-35.5, 153.5)]
        .map(|place| Ship::new(at(place), Distance::from_km(1.0)));
    (ships[0].sog_knots, ships[0].cog_deg) = (Some(12.0), Some(200.0));
    ships[0].name = Some(AWKWARD.into());
    ships[1].id = Some("503000001".into());
    let mut sortie = timed_sortie();
    let corners = [(-34.0, 151.8), (-34.0, 151.9), (-34.1, 151.9)].map(at);
    sortie.avoid.push(Zone::new(AWKWARD, &corners).unwrap());
    sortie.name = Some(AWKWARD.into());
    let route = route(&TRIANGLE, &["BASE", AWKWARD, "SOUTH"]);
    let mut plan = seasweep::score(&ships, &route, &sortie).unwrap();
    let settings = [("speed", "120kt"), ("avoid", "a.shp"), ("avoid", "Tom's zone.kml")];
    plan.settings = settings.map(|(flag, value)| (flag.to_owned(), value.to_owned())).into();
    plan
}

pub fn text(format: Format, plan: &FlightPlan) -> String {
    String::from_utf8(format.render(plan).unwrap().bytes).unwrap()
}

pub fn json(format: Format, plan: &FlightPlan) -> Value {
    serde_json::from_str(&text(format, plan)).unwrap()
}

/// The text of every element so named. Panics unless the whole document is well formed.
pub fn elements(xml: &str, name: &str) -> Vec<String> {
    let mut reader = quick_xml::Reader::from_str(xml);
    while reader.read_event().unwrap() != quick_xml::events::Event::Eof {}
    let (open, close) = (format!("<{name}>"), format!("</{name}>"));
    let contents = xml.split(&open).skip(1).map(|rest| rest.split(&close).next().unwrap());
    contents.map(|raw| quick_xml::escape::unescape(raw).unwrap().into_owned()).collect()
}

/// A folder to run the command in.
pub struct Desk(tempfile::TempDir);

impl Desk {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> std::path::PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// Each has a name, and corners as latitude and longitude.
    pub fn draw(&self, file: &str, shape: &str, features: &[(&str, &[(f64, f64)])]) {
        let feature = |(name, corners): &(&str, &[(f64, f64)])| {
            let mut line: Vec<_> = corners.iter().map(|&(lat, lon)| [lon, lat]).collect();
            line.push(line[0]);
            let coordinates = if shape == "Polygon" { json!([line]) } else { json!(line) };
            let geometry = json!({ "type": shape, "coordinates": coordinates });
            json!({ "type": "Feature", "properties": { "name": name }, "geometry": geometry })
        };
        let features: Value = features.iter().map(feature).collect();
        let collection = json!({ "type": "FeatureCollection", "features": features });
        std::fs::write(self.path(file), collection.to_string()).unwrap();
    }

    /// Standard output and standard error, of a run that must succeed.
    pub fn run(&self, arguments: &str) -> (String, String) {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_seasweep"));
        let done =
            command.current_dir(&self.0).args(shlex::split(arguments).unwrap()).output().unwrap();
        let [stdout, stderr] =
            [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(done.status.success(), "{arguments}: {stderr}");
        (stdout, stderr)
    }

    pub fn summary(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.run(&format!("{arguments} --json")).0).unwrap()
    }
}

/// One member of each of a list's objects.
pub fn each(list: &Value, member: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[member].clone()).collect()
}
