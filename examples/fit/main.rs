//! Fits the habits of `--move likely` to recorded tracks, such as days of AIS.
//!
//! ```text
//! cargo run --release --features fitting --example fit -- SEA... [OPTION]... > habits.toml
//! ```
//!
//! A sea is a file of tracks, or several with commas between, and each weighs the same. The fit
//! starts afresh from `start.toml`; the library takes its figures from
//! `src/forecast/likely/habits.toml`.
//!
//! | Option | Meaning |
//! |---|---|
//! | `--narrow SEA` | A sea in which every ship counts, however near the shore |
//! | `--judge` | The seas after it are left out of the fit, and only scored |
//! | `--leave-out DIR` | Scores each sea by a fit to the others, which it writes there. The result is their mean |
//! | `--score FILE` | Scores these habits, and fits none. Repeatable |
//! | `--start FILE` | In place of `start.toml`, to try other traits |
//! | `--shrinkage X` | The larger, the less a ship's traits change its habits |

mod ascent;
mod seas;
mod table;

use std::error::Error;
use std::path::PathBuf;

use ascent::fitted;
use rayon::prelude::*;
use seas::{Sea, Trial};
use seasweep::fitting::{Knowledge, Nearness};
use table::Coefficients;

/// Chosen by the scores of seas left out.
const SHRINKAGE: f64 = 2e-4;
/// An even sample of so many cases of a kind is scored.
const MOST_SCORED: usize = 2000;

fn main() -> Result<(), Box<dyn Error>> {
    let (mut to_fit, mut to_judge, mut is_judging) = (Vec::new(), Vec::new(), false);
    let (mut folder, mut given, mut shrinkage) = (None, Vec::new(), SHRINKAGE);
    let mut start = String::from(include_str!("start.toml"));
    let mut args = std::env::args().skip(1);
    while let Some(arg) = args.next() {
        let mut value = || args.next().ok_or(format!("{arg} needs a value"));
        let seas = if is_judging { &mut to_judge } else { &mut to_fit };
        match arg.as_str() {
            "--judge" => is_judging = true,
            "--leave-out" => folder = Some(PathBuf::from(value()?)),
            "--start" => start = std::fs::read_to_string(value()?)?,
            "--score" => given.push(value()?),
            "--shrinkage" => shrinkage = value()?.parse()?,
            "--narrow" => seas.push(Sea::read(&value()?, true)?),
            files => seas.push(Sea::read(files, false)?),
        }
    }
    if to_fit.len() <= usize::from(folder.is_some()) {
        return Err("too few seas; the head of examples/fit/main.rs has the usage".into());
    }
    eprintln!(
        "Cases, score, promised / found: from today's tracks | with history | from last reports | inshore"
    );
    for file in &given {
        let habits = Coefficients::parse(&std::fs::read_to_string(file)?)?;
        to_fit.iter().chain(&to_judge).for_each(|sea| report(sea, file, &habits));
    }
    if !given.is_empty() {
        return Ok(());
    }
    let start = Coefficients::parse(&start)?;
    if let Some(folder) = folder {
        std::fs::create_dir_all(&folder)?;
        let mut fits = Vec::new();
        for sea in &to_fit {
            let others: Vec<&Sea> =
                to_fit.iter().filter(|other| !std::ptr::eq(*other, sea)).collect();
            let habits = fitted(&others, &start, shrinkage);
            std::fs::write(folder.join(format!("{}.toml", sea.0[0].name)), habits.to_toml())?;
            report(sea, "left out", &habits);
            fits.push(Coefficients::parse(&habits.to_toml())?);
        }
        print!("{}", Coefficients::mean(&fits).to_toml());
        return Ok(());
    }
    let habits = fitted(&to_fit.iter().collect::<Vec<_>>(), &start, shrinkage);
    print!("{}", habits.to_toml());
    to_fit.iter().for_each(|sea| report(sea, "fitted", &habits));
    to_judge.iter().for_each(|sea| report(sea, "left out", &habits));
    Ok(())
}

fn report(sea: &Sea, role: &str, habits: &Coefficients) {
    for recording in &sea.0 {
        let counted = [Knowledge::Today, Knowledge::History, Knowledge::LastReports]
            .map(|knowledge| recording.counted(knowledge));
        let kinds = counted.into_iter().chain([recording.inshore(Knowledge::Today)]);
        let cells: Vec<String> = kinds.map(|trials| scored(&trials, habits)).collect();
        eprintln!("{:12} {} ({role})", recording.name, cells.join(" | "));
    }
}

fn scored(trials: &[Trial], habits: &Coefficients) -> String {
    if trials.is_empty() {
        return " ".repeat(17);
    }
    let sample = trials.par_iter().step_by(trials.len().div_ceil(MOST_SCORED));
    let each: Vec<Nearness> =
        sample.map(|(snapshot, case)| snapshot.judge(case, &habits.levels(case))).collect();
    let mean = |part: fn(&Nearness) -> f64| each.iter().map(part).sum::<f64>() / each.len() as f64;
    let all = Nearness { promised: mean(|one| one.promised), found: mean(|one| one.found) };
    format!("{:4} {:.4} {:.3}", each.len(), all.score(), all.promised / all.found)
}
