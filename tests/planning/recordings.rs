//! Generated AIS, for the tests of the forecast.

use std::fmt::Write;
use std::time::Duration;

use rand::RngExt;
use rand_pcg::Pcg64Mcg;
use seasweep::{Ship, Sortie, Timestamp, input};

use crate::support::{Desk, Sea, km, sortie};

pub const DEPART: &str = "2026-06-01T12:00Z";
pub const KMH_PER_KNOT: f64 = 1.852;

/// This many minutes after the departure.
pub fn minute(minutes: i64) -> Timestamp {
    input::parse_time(DEPART).unwrap() + jiff::SignedDuration::from_mins(minutes)
}

/// At 150 kt, with a radar that misses nothing in range.
pub fn radar_sortie(range_km: f64) -> Sortie {
    sortie(|sortie| {
        (sortie.depart, sortie.speed) = (Some(minute(0)), Some("150kt".parse().unwrap()));
        sortie.sensor = seasweep::Sensor::definite(km(range_km)).unwrap();
    })
}

pub const fn hours(hours: u64) -> Duration {
    Duration::from_hours(hours)
}

/// A table of reports, in km east and north of a sea's middle.
pub struct Recording {
    sea: Sea,
    pub table: String,
    ships: u64,
}

impl Recording {
    pub fn new(sea: Sea) -> Self {
        Self { sea, table: "mmsi,name,time,lat,lon,sog,cog,ship_type\n".into(), ships: 0 }
    }

    /// A ship that is at `place(minute)`, and reports at these minutes.
    pub fn add(
        &mut self,
        name: &str,
        ais_type: u16,
        minutes: impl IntoIterator<Item = i64>,
        place: impl Fn(f64) -> (f64, f64),
    ) {
        self.ships += 1;
        for at in minutes {
            let [before, now] = [at as f64 - 1.0, at as f64].map(&place);
            let (east, north) = (now.0 - before.0, now.1 - before.1);
            let knots = east.hypot(north) * 60.0 / KMH_PER_KNOT;
            let (mmsi, position) = (211_000_000 + self.ships, self.sea.at(now.0, now.1));
            // From true north where the ship is, which near a pole is not the sea's own north.
            let (east, north) = Sea(position).locate(self.sea.at(now.0 + east, now.1 + north));
            let course = east.atan2(north).to_degrees().rem_euclid(359.99);
            let (lat, lon) = (position.lat(), position.lon());
            writeln!(
                self.table,
                "{mmsi},{name},{},{lat:.6},{lon:.6},{knots:.1},{course:.1},{ais_type}",
                minute(at)
            )
            .unwrap();
        }
    }

    pub fn ships(&self) -> Vec<Ship> {
        self.ships_up_to(None)
    }

    pub fn ships_up_to(&self, latest: Option<Timestamp>) -> Vec<Ship> {
        let mut options = input::ReadOptions::default();
        options.latest = latest;
        let desk = Desk::new();
        desk.write("ais.csv", &self.table);
        input::read_ships(&[desk.path("ais.csv")], &options).unwrap().ships
    }
}

/// The place of a ship that leaves the first corner at minute `from`, and stays at the last.
pub fn sailing(
    corners: &[(f64, f64)],
    knots: f64,
    from: f64,
) -> impl Fn(f64) -> (f64, f64) + use<> {
    let corners = corners.to_vec();
    move |minute| {
        let mut km = ((minute - from) * knots * KMH_PER_KNOT / 60.0).max(0.0);
        for &[a, b] in corners.array_windows() {
            let length = (b.0 - a.0).hypot(b.1 - a.1);
            if km < length {
                return (a.0 + (b.0 - a.0) * km / length, a.1 + (b.1 - a.1) * km / length);
            }
            km -= length;
        }
        corners[corners.len() - 1]
    }
}

/// Cargo ships that come east along a lane, of which `share` turn north at the fork and the rest
/// south. One reaches the fork about every ten minutes, from ten hours before departure.
pub fn forking_lane(sea: Sea, share: f64, rng: &mut Pcg64Mcg) -> Recording {
    let mut recording = Recording::new(sea);
    for ship in -60..30 {
        let (aside, knots) = (rng.random_range(-2.0..2.0), rng.random_range(13.0..15.0));
        let north = if rng.random_bool(share) { 400.0 } else { -400.0 };
        let way = [(-300.0, aside), (0.0, aside), (400.0, north + aside)];
        let from = f64::from(10 * ship) - 300.0 / (knots * KMH_PER_KNOT) * 60.0;
        let minutes = (-600..=400).step_by(10).filter(|&minute| minute as f64 > from);
        recording.add(&format!("CARGO {ship}"), 70, minutes, sailing(&way, knots, from));
    }
    recording
}
