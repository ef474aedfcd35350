//! Fits the habits of `--move likely` to recorded tracks, such as a day of AIS.
//!
//! ```text
//! cargo run --release --features fitting --example fit -- TRACKS... [--judge TRACKS...] > habits.toml
//! ```
//!
//! Each file is one sea. Those after `--judge` are left out of the fit, and only scored. The fit
//! starts afresh from `start.toml`; the library takes its figures from
//! `src/forecast/likely/habits.toml`.

mod ascent;

use std::collections::BTreeMap;
use std::error::Error;
use std::time::Duration;

use ascent::{Coefficients, fitted, levels};
use rayon::prelude::*;
use seasweep::fitting::{HABITS, Nearness, Snapshot, TRAITS};
use seasweep::input::{ReadOptions, read_ships};

/// A recording is stopped this often, from this long after its start to this long before its end.
const EVERY: Duration = Duration::from_hours(2);
const AFTER_START: Duration = Duration::from_hours(2);
const BEFORE_END: Duration = Duration::from_hours(4);
const FITTED_AGE: Duration = Duration::from_hours(3);
/// The bounds of the bands of age, in hours, by which ships are scored.
const AGES: [f64; 7] = [0.0, 0.5, 1.0, 2.0, 3.0, 6.0, 12.0];

struct Sea {
    name: String,
    /// With whole tracks, and with one report a ship.
    tracked: Vec<Snapshot>,
    bare: Vec<Snapshot>,
    /// With ships of every age.
    aged: Vec<Snapshot>,
}

fn main() -> Result<(), Box<dyn Error>> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let (to_fit, to_judge) =
        args.split_at(args.iter().position(|arg| arg == "--judge").unwrap_or(args.len()));
    if to_fit.is_empty() {
        return Err("usage: fit TRACKS... [--judge TRACKS...]".into());
    }
    let files = to_fit.iter().chain(to_judge.iter().skip(1));
    let seas: Vec<Sea> = files.map(|file| read(file)).collect::<Result<_, _>>()?;
    let start: BTreeMap<String, Vec<f64>> = toml::from_str(include_str!("start.toml"))?;
    let padded = |name: &&str| {
        start[*name].iter().copied().chain(std::iter::repeat(0.0)).take(TRAITS.len()).collect()
    };
    let start: Coefficients = HABITS.iter().map(padded).collect();

    let snapshots = seas[..to_fit.len()]
        .iter()
        .flat_map(|sea| sea.tracked.iter().chain(sea.bare.iter().step_by(3)));
    let found = fitted(&snapshots.collect::<Vec<_>>(), &start);
    println!(
        "# Written by examples/fit. For each habit, what each of a ship's traits adds to its level:"
    );
    println!("# {}.", TRAITS.join(", "));
    for (name, row) in HABITS.iter().zip(&found) {
        println!("{name} = {row:.2?}");
    }
    report(&seas, to_fit.len(), &start, &found);
    Ok(())
}

fn read(file: &str) -> Result<Sea, Box<dyn Error>> {
    let ships = read_ships(&[file], &ReadOptions::default())?.ships;
    let (first, last) =
        seasweep::fitting::recorded_span(&ships).ok_or(format!("{file} has no tracks"))?;
    let moments = std::iter::successors(Some(first + AFTER_START), |&time| Some(time + EVERY));
    let moments: Vec<_> = moments.take_while(|&time| time + BEFORE_END <= last).collect();
    if moments.is_empty() {
        return Err(format!("{file} covers under six hours; give a longer recording").into());
    }
    let stopped = |age, is_bare| {
        moments.par_iter().map(|&now| Snapshot::new(&ships, now, age, is_bare)).collect()
    };
    let aged = stopped(Duration::from_hours(12), false);
    Ok(Sea {
        name: file.into(),
        tracked: stopped(FITTED_AGE, false),
        bare: stopped(FITTED_AGE, true),
        aged,
    })
}

/// The count, and the means, of the cases whose age in hours is `wanted`.
fn judged<'a>(
    snapshots: impl Iterator<Item = &'a Snapshot>,
    coefficients: &Coefficients,
    wanted: impl Fn(f64) -> bool,
) -> (usize, Nearness) {
    let cases =
        snapshots.flat_map(|snapshot| snapshot.cases.iter().map(move |case| (snapshot, case)));
    let cases: Vec<_> = cases.filter(|(snapshot, case)| wanted(snapshot.age_hours(case))).collect();
    let each: Vec<Nearness> = cases
        .par_iter()
        .map(|(snapshot, case)| snapshot.judge(case, &levels(coefficients, case)))
        .collect();
    let mean =
        |part: fn(&Nearness) -> f64| each.iter().map(part).sum::<f64>() / each.len().max(1) as f64;
    (each.len(), Nearness { promised: mean(|one| one.promised), found: mean(|one| one.found) })
}

fn report(seas: &[Sea], fitted_seas: usize, start: &Coefficients, found: &Coefficients) {
    eprintln!(
        "sea: cases, score at the start, score, promised / found, score on one report a ship"
    );
    for (index, sea) in seas.iter().enumerate() {
        let all =
            |snapshots: &[Snapshot], coefficients| judged(snapshots.iter(), coefficients, |_| true);
        let (count, fitted) = all(&sea.tracked, found);
        let (before, bare) = (all(&sea.tracked, start).1.score(), all(&sea.bare, found).1.score());
        let (score, ratio) = (fitted.score(), fitted.promised / fitted.found);
        let role = if index < fitted_seas { "fitted" } else { "left out" };
        eprintln!("{} ({role}): {count}, {before:.4}, {score:.4}, {ratio:.3}, {bare:.4}", sea.name);
    }
    eprintln!("hours since the last report: ships, share heard again in the next six, score");
    for &[from, to] in AGES.array_windows() {
        let snapshots = || seas.iter().flat_map(|sea| &sea.aged);
        let (heard, nearness) = judged(snapshots(), found, |age| (from..to).contains(&age));
        let lost =
            snapshots().flat_map(|snapshot| &snapshot.lost).filter(|age| (from..to).contains(age));
        let ships = heard + lost.count();
        eprintln!(
            "{from} to {to}: {ships}, {:.2}, {:.3}",
            heard as f64 / ships as f64,
            nearness.score()
        );
    }
}
