//! Generated days of reports, by laws that the tests know.

use std::fmt::Write;
use std::ops::Range;

use rand::RngExt;
use rand_pcg::Pcg64Mcg;
use seasweep::{Position, Timestamp};
use serde_json::Value;

use crate::support::Sea;

/// Km east and north of the base.
pub type Place = (f64, f64);

/// Far from any land, where the day begins at midnight UTC.
pub fn ocean() -> Sea {
    Sea::around(-35.0, 0.0)
}

/// A radar of 5 km, on a flight of 300 km and an hour.
pub const FLIGHT: &str =
    "--base -35,0 --speed 300kmh --range 300km --sensor definite --sensor-range 5km";
pub const SIGHT_KM: f64 = 5.0;

/// So many hours after the midnight that begins Monday, 4 May 2026.
pub fn time(hours: f64) -> Timestamp {
    Timestamp::from_second(1_777_852_800 + (3600.0 * hours).round() as i64).unwrap()
}

/// The flags of the flight, departing at this hour.
pub fn departing(hours: f64) -> String {
    format!("{FLIGHT} --depart {}", time(hours))
}

/// Rows of CSV, each after its hour.
#[derive(Default, Clone)]
pub struct Logbook(Vec<(f64, String)>);

impl Logbook {
    /// A ship that sails straight during these hours, and reports every 20 minutes.
    pub fn sail(&mut self, (id, ais_type): (usize, u16), hours: Range<f64>, way: [Place; 2]) {
        self.sail_in(ocean(), (id, ais_type), hours, way);
    }

    pub fn sail_in(
        &mut self,
        sea: Sea,
        (id, ais_type): (usize, u16),
        hours: Range<f64>,
        [from, to]: [Place; 2],
    ) {
        let steps = (3.0 * (hours.end - hours.start)).round();
        for share in (0..=steps as u32).map(|step| f64::from(step) / steps) {
            let at = sea.at(from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1));
            let hour = hours.start + share * (hours.end - hours.start);
            let (mmsi, flag) = (200_000_001 + id, if id % 2 == 0 { "ES" } else { "FR" });
            let row =
                format!("{mmsi},{},{:.6},{:.6},{ais_type},{flag}", time(hour), at.lat(), at.lon());
            self.0.push((hour, row));
        }
    }

    /// Fishing boats that lie at these places all through a day. No other day has the same boats.
    pub fn lie(&mut self, day: usize, places: &[Place]) {
        for (boat, &place) in places.iter().enumerate() {
            let midnight = 24.0 * day as f64;
            self.sail((10_000 * (day + 1) + boat, 30), midnight..midnight + 71.0 / 3.0, [place; 2]);
        }
    }

    /// The same boats, day after day.
    pub fn of_days(days: Range<usize>, places: &[Place]) -> Self {
        let mut all = Self::default();
        days.for_each(|day| all.lie(day, places));
        all
    }

    pub fn during(&self, is_kept: impl Fn(f64) -> bool) -> Self {
        Self(self.0.iter().filter(|(hour, _)| is_kept(*hour)).cloned().collect())
    }

    pub fn csv(&self) -> String {
        self.0.iter().fold("mmsi,time,lat,lon,ais_type,flag\n".into(), |mut all, (_, row)| {
            writeln!(all, "{row}").unwrap();
            all
        })
    }
}

/// By Poisson's law, so many on average in a square that reaches this far from the base.
pub fn scattered(rng: &mut Pcg64Mcg, mean: f64, reach_km: f64) -> Vec<Place> {
    let (mut left, mut places) = (mean, Vec::new());
    loop {
        left += (1.0 - rng.random::<f64>()).ln();
        if left < 0.0 {
            return places;
        }
        places.push([(); 2].map(|()| rng.random_range(-reach_km..reach_km)).into());
    }
}

/// The corners of a closed route in a JSON report, the first of them again at the end.
pub fn corners(route: &Value) -> Vec<Place> {
    let waypoints = route["waypoints"].as_array().unwrap();
    let place = |at: &Value| {
        ocean().locate(
            Position::new(at["lat"].as_f64().unwrap(), at["lon"].as_f64().unwrap()).unwrap(),
        )
    };
    waypoints.iter().chain(waypoints.first()).map(place).collect()
}

/// Whether the radar sights a boat that lies here.
pub fn is_in_sight(corners: &[Place], (x, y): Place) -> bool {
    corners.array_windows().any(|[from, to]| {
        let (east, north) = (to.0 - from.0, to.1 - from.1);
        let along = ((x - from.0) * east + (y - from.1) * north) / (east * east + north * north);
        let along = along.clamp(0.0, 1.0);
        (from.0 + along * east - x).hypot(from.1 + along * north - y) <= SIGHT_KM
    })
}

/// One place for each square km of a square that reaches this far from the base. They lie evenly, but
/// in no rows that a leg could follow.
pub fn lattice(reach_km: i32) -> impl Iterator<Item = Place> {
    let along = move |share: f64| f64::from(reach_km) * (2.0 * share.fract() - 1.0);
    let place = move |index: f64| (along(index * 0.754_877_666), along(index * 0.569_840_291));
    (0..4 * reach_km * reach_km).map(f64::from).map(place)
}

/// A polygon as GeoJSON.
pub fn polygon(corners: &[Place]) -> String {
    let ring = corners.iter().chain(corners.first()).map(|&(east, north)| ocean().at(east, north));
    let ring: Vec<[f64; 2]> = ring.map(|at| [at.lon(), at.lat()]).collect();
    serde_json::json!({ "type": "Polygon", "coordinates": [ring] }).to_string()
}

pub fn rectangle([west, south, east, north]: [f64; 4]) -> String {
    polygon(&[(west, south), (east, south), (east, north), (west, north)])
}

/// A route as GeoJSON.
pub fn line(corners: &[Place]) -> String {
    polygon(corners).replace("Polygon", "LineString").replace("[[[", "[[").replace("]]]", "]]")
}

#[track_caller]
pub fn number(report: &Value, pointer: &str) -> f64 {
    report.pointer(pointer).and_then(Value::as_f64).unwrap_or_else(|| panic!("{pointer}: {report}"))
}
