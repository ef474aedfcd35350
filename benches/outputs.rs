//! The time to write every format for 10,000 ships, and the size of their briefing.

use std::time::Instant;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use seasweep::output::{self, Format};
use seasweep::{Distance, FlightPlan, Position, Result, Route, Ship, Sortie, Speed};

const SHIPS: u32 = 10_000;
const WAYPOINTS: u32 = 20;
const RUNS: usize = 7;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let folder = tempfile::tempdir()?;
    let path = |format: Format| folder.path().join(format!("route.{}", format.extension()));
    let targets: Vec<_> = Format::ALL.iter().map(|&format| (format, path(format))).collect();
    println!("| {SHIPS} ships | Every format, median of {RUNS} | Briefing |\n|---|---|---|");
    for (case, depart) in [("Still", None), ("Moving", Some("2030-05-01T06:00:00Z".parse()?))] {
        let plan = east_china_sea(depart)?;
        let mut seconds = Vec::new();
        for _ in 0..RUNS {
            let began = Instant::now();
            output::write_all(&plan, &targets)?;
            seconds.push(began.elapsed().as_secs_f64());
        }
        seconds.sort_by(f64::total_cmp);
        let megabytes = path(Format::Briefing).metadata()?.len() as f64 / 1e6;
        println!("| {case} | {:.2} s | {megabytes:.2} MB |", seconds[RUNS / 2]);
    }
    Ok(())
}

/// Named ships, all under way, and a loop among them near an intricate coast.
fn east_china_sea(depart: Option<seasweep::Timestamp>) -> Result<FlightPlan> {
    let mut random = Pcg64::seed_from_u64(1);
    let ship = |number: u32| {
        let at = Position::new(random.random_range(28.0..33.0), random.random_range(123.0..129.0))?;
        let mut ship = Ship::new(at, Distance::from_km(5.0));
        ship.id = Some((412_000_000 + number).to_string());
        ship.name = Some(format!("MERCHANT VESSEL {number}"));
        ship.sog_knots = Some(random.random_range(5.0..20.0));
        ship.cog_deg = Some(random.random_range(0.0..360.0));
        Ok(ship)
    };
    let ships = (0..SHIPS).map(ship).collect::<Result<Vec<_>>>()?;
    let corner = |index: u32| {
        let (sin, cos) = (f64::from(index * 360 / WAYPOINTS)).to_radians().sin_cos();
        Position::new(30.5 + 2.0 * cos, 126.0 + 2.5 * sin)
    };
    let route = Route::through((0..WAYPOINTS).map(corner).collect::<Result<Vec<_>>>()?);
    let mut sortie = Sortie::default();
    sortie.speed = Some(Speed::from_knots(180.0));
    sortie.altitude = Some(Distance::from_feet(1500.0));
    sortie.depart = depart;
    seasweep::score(&ships, &route, &sortie)
}
