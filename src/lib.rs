//! Plans the patrol route that sights the most ships on the fuel available.
//!
//! Read ships with [`input::read_ships`], describe the flight in a [`Sortie`], call [`plan`], and
//! save the [`FlightPlan`] with [`output::write`]. [`score`] judges a route that already exists;
//! [`compare`] and [`tradeoff`] show the alternatives, and [`hindcast()`] holds a plan against
//! the tracks that followed.
//!
//! Each of those makes a [`Scenario`] and uses it once. Keep one yourself to plan and judge many
//! routes on the same ships, for one [`Flight`] or several. Its failures are data: see [`Failure`].
//!
//! To do just what the command does, give [`Settings`] to a [`Job`]; a [`Request`] does the same
//! without writing anything. The command itself is behind the default feature `cli`.
//!
//! Positions are WGS 84 with the latitude first, legs are geodesics, and every quantity is typed
//! or carries its unit in its name. Work runs on the current rayon thread pool.

mod airspace;
mod choice;

mod error;
mod failure;
mod flight;
mod forecast;
mod fuel_units;
mod geodesy;
mod hindcast;
mod ignored_by_eq;
pub mod input;
mod judge;
mod merging;
mod message;
mod model;
pub mod output;
mod planner;
mod request;
mod scenario;
mod settings;
mod simulate;
mod sortie;
mod tracks;
mod units;
mod warning;

pub use airspace::{Terrain, Zone};
pub use error::{Error, Result};
pub use failure::{Failure, FailureCode, FailureKind};
pub use flight::{
    Autopilot, Contact, Fix, FlightPlan, FuelPlan, HistoryFigures, Identification, Leg, LetGo,
    Operation, Phase, Route, SearchedTrack, Transit, Waypoint, Wind,
};
pub use forecast::{
    Cutoff, Density, Forecast, History, Movement, PathPoint, Ship, ShipPath, Skipped,
};
pub use fuel_units::{Burn, FuelQuantity, FuelUnit};
pub use geodesy::Position;
pub use hindcast::{
    Debrief, FlownPoint, Hindcast, Outcome, ReliabilityBand, Replay, Sighting, SightingMatch, Tally,
};
pub use jiff::Timestamp;
pub use message::{MessagePart, Place};
pub use model::{Sensor, Target};
pub use planner::{Comparison, Effort, Method, Monitor, Programme, Search, Tradeoff, Watch};
pub use request::{Job, JobReport, Request, export, export_operation, serve};
pub use scenario::{Aircraft, Ends, Flight, Labels, Restrictions, Scenario, World};
pub use settings::{
    Command, FlightSetting, Number, SensorKind, Setting, Settings, Which, WindSource,
};
pub use sortie::{
    Sortie, compare, describe, describe_operation, hindcast, plan, plan_operation, score,
    score_operation, tradeoff,
};
pub use tracks::{Cue, CueKind};
pub use units::{Distance, Speed, Units};
pub use warning::{Warning, WarningCode};

/// For this crate's own benchmarks. It is no part of the stable API.
#[cfg(feature = "bench-internals")]
#[doc(hidden)]
pub mod bench_internals {
    pub use crate::judge::with_flights;
    pub use crate::planner::{with_kernels, with_rounds};
}

/// For this crate's own fuzz targets. It is no part of the stable API.
#[cfg(feature = "fuzz-internals")]
#[doc(hidden)]
pub mod fuzz_internals {
    use std::path::Path;

    use crate::input::{self, ReadOptions};
    use crate::{Position, Timestamp};

    /// Decodes a chart's first few tiles at each level, and gives the places along its edges.
    pub fn chart_outline(path: &Path) -> Option<Vec<Position>> {
        let chart = input::read_chart(path).ok()?;
        for (index, level) in chart.levels.iter().enumerate() {
            let [size, tile] = [level.size.map(|it| it as f64), level.tile.map(f64::from)];
            let corner = chart.extent.min();
            let [columns, rows] = [(0, corner.x / level.shrink.x), (1, corner.y / level.shrink.y)]
                .map(|(axis, first)| {
                    let end = size[axis].min(first + 2.0 * tile[axis]);
                    (first / tile[axis]) as u32..(end / tile[axis]).ceil() as u32
                });
            _ = chart.file.tiles(index, columns, &rows.collect::<Vec<_>>(), &mut |_, pixels| {
                assert!(pixels.len().is_multiple_of(level.tile[0] as usize));
            });
        }
        Some(chart.outline())
    }

    /// The places of a crew's sightings.
    pub fn sightings(path: &Path, mid_flight: Timestamp) -> Option<Vec<Position>> {
        let (found, _) = input::read_sightings(path, &ReadOptions::default(), mid_flight).ok()?;
        Some(found.iter().map(|sighting| sighting.position).collect())
    }

    /// Whether it is read as a list of ships' ids.
    pub fn is_id_list(path: &Path) -> bool {
        input::read_seen(path, &ReadOptions::default()).is_ok()
    }

    /// Decodes the square degree with this south-west corner.
    pub fn terrain_square(terrain: &crate::Terrain, south: i32, west: i32) -> Option<&[i16]> {
        terrain.square(south, west).ok().flatten()
    }
}

/// For this crate's own fitting program. It is no part of the stable API.
#[cfg(feature = "fitting")]
#[doc(hidden)]
pub use forecast::likely::fitting;
