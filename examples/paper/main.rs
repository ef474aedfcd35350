//! Repeats Komiya and Mori's experiments on generated ships: prints the tables of docs/paper.md,
//! and draws its plots.
//!
//! ```text
//! cargo run --release --example paper -- docs/images
//! ```

mod plot;
#[path = "../scenarios/mod.rs"]
mod scenarios;

use std::error::Error;
use std::path::PathBuf;

use geo::{Area, ConvexHull, Distance, Euclidean, MultiPoint};
use scenarios::{Layout, offset, open_pacific};
use seasweep::{Comparison, Effort, Route, Search, Sortie};

/// Each figure is a mean over this many generated layouts. The first is the one drawn.
const LAYOUTS: u64 = 5;
const METHODS: [&str; 5] = ["global-newton", "newton", "centroid", "angular", "split-angular"];
/// Layout, ships and waypoints, as in the paper's figures 4 to 6 and the first case of its table.
const EXPERIMENTS: [(Layout, usize, usize); 7] = [
    (Layout::Ring, 54, 13),
    (Layout::Ring, 54, 26),
    (Layout::Ring, 54, 52),
    (Layout::Ring, 108, 52),
    (Layout::Ring, 162, 52),
    (Layout::Lane, 54, 16),
    (Layout::Scatter, 50, 21),
];

struct Trial {
    initial_ships: f64,
    rows: Vec<Comparison>,
}

impl Trial {
    fn row(&self, method: &str) -> &Comparison {
        self.rows.iter().find(|row| row.plan.method == method).expect("every method has a route")
    }
}

type Measure = fn(&Comparison) -> f64;

fn main() -> Result<(), Box<dyn Error>> {
    let folder: PathBuf = std::env::args_os().nth(1).ok_or("name a folder for the plots")?.into();
    let mut results = Vec::new();
    for (layout, count, waypoints) in EXPERIMENTS {
        let trials = (0..LAYOUTS).map(|seed| run(layout, count, waypoints, seed));
        let trials = trials.collect::<seasweep::Result<Vec<Trial>>>()?;
        let name = format!("{layout:?}").to_lowercase();
        if layout != Layout::Ring || count == 54 && waypoints != 26 {
            let mut plans: Vec<_> =
                METHODS.iter().map(|method| &trials[0].row(method).plan).collect();
            plans.extend(&trials[0].row("newton").auto_at_same_length);
            std::fs::write(
                folder.join(format!("paper-{name}-{waypoints}.svg")),
                plot::side_by_side(&plans),
            )?;
        }
        results.push((format!("{name}, {count} ships, {waypoints} waypoints"), trials));
    }
    let measures: [(&str, Measure); 8] = [
        ("Expected ships", |row| row.plan.expected_ships),
        ("Length, km", |row| row.plan.length_km),
        ("The paper's objective", |row| row.paper_objective),
        ("Uncapped objective", |row| row.uncapped_objective),
        ("Crossings", |row| row.crossings as f64),
        ("Waypoints within 15 km of another", bunched),
        ("Area of the route's hull, 1,000 km²", |row| {
            waypoints(row).convex_hull().unsigned_area() / 1e3
        }),
        ("Expected ships of a quick auto at the same length", |row| {
            row.auto_at_same_length.as_ref().map_or(f64::NAN, |plan| plan.expected_ships)
        }),
    ];
    for (title, measure) in measures {
        println!("\n| {title} | {} |\n|---|--:|--:|--:|--:|--:|", METHODS.join(" | "));
        for (name, trials) in &results {
            let cells = METHODS
                .map(|method| format!("{:.1}", mean(trials, |trial| measure(trial.row(method)))));
            println!("| {name} | {} |", cells.join(" | "));
        }
    }
    println!("\n| Expected ships | initial route |\n|---|--:|");
    for (name, trials) in &results {
        println!("| {name} | {:.1} |", mean(trials, |trial| trial.initial_ships));
    }
    Ok(())
}

fn run(layout: Layout, count: usize, waypoints: usize, seed: u64) -> seasweep::Result<Trial> {
    let (ships, initial) = (layout.ships(count, seed), initial_route(layout, waypoints));
    let mut sortie = Sortie::default();
    sortie.max_waypoints = Some(waypoints);
    let initial_ships = seasweep::score(&ships, &initial, &sortie)?.expected_ships;
    let mut search = Search::default();
    (search.initial, search.effort) = (Some(initial), Effort::Quick);
    Ok(Trial { initial_ships, rows: seasweep::compare(&ships, &sortie, &search)? })
}

/// What a planner might draw: a loop round the ring or the lane, a zigzag over the scatter.
fn initial_route(layout: Layout, count: usize) -> Route {
    let waypoint = |index: usize| {
        let (sin, cos) = (std::f64::consts::TAU * index as f64 / count as f64).sin_cos();
        match layout {
            Layout::Ring => (210.0 * cos, 210.0 * sin),
            Layout::Lane => (357.0 * cos - 47.0 * sin, 221.0 * cos + 76.0 * sin),
            Layout::Scatter if index == count - 1 => (0.0, -310.0),
            // Up and down in ten columns; the last waypoint leads home below them.
            Layout::Scatter => (
                70.0 * (index / 2) as f64 - 315.0,
                if index.div_ceil(2).is_multiple_of(2) { -220.0 } else { 220.0 },
            ),
        }
    };
    Route::through((0..count).map(|index| offset(open_pacific(), waypoint(index))))
}

fn waypoints(row: &Comparison) -> MultiPoint {
    row.plan.waypoints.iter().map(|fix| plot::east_and_north_km(fix.position)).collect()
}

fn bunched(row: &Comparison) -> f64 {
    let points = waypoints(row);
    let has_neighbour = |&&point: &&geo::Point| {
        points.iter().filter(|&&other| Euclidean.distance(point, other) < 15.0).count() > 1
    };
    points.iter().filter(has_neighbour).count() as f64
}

fn mean(trials: &[Trial], value: impl Fn(&Trial) -> f64) -> f64 {
    trials.iter().map(value).sum::<f64>() / trials.len() as f64
}
