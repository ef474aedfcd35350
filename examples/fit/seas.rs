//! Recordings, stopped at many moments, as cases to fit and to score.

use std::error::Error;
use std::time::Duration;

use rayon::prelude::*;
use seasweep::fitting::{Case, Knowledge, Snapshot, recorded_span};
use seasweep::input::{ReadOptions, read_ships};

/// A recording is stopped at most this often, and so many times, from this long after its start
/// to this long before its end.
const EVERY_HOURS: u64 = 2;
const MOST_MOMENTS: u64 = 240;
const AFTER_START: Duration = Duration::from_hours(2);
const BEFORE_END: Duration = Duration::from_hours(4);
/// It has a history from this long after its start.
const HISTORY_AFTER: Duration = Duration::from_hours(42);

pub type Trial<'a> = (&'a Snapshot, &'a Case);

pub struct Recording {
    pub name: String,
    pub is_narrow: bool,
    /// With whether there were earlier days by then, given or not.
    snapshots: Vec<(bool, Snapshot)>,
}

/// Recordings of the same waters, which are left out of a fit together.
pub struct Sea(pub Vec<Recording>);

impl Sea {
    /// From files with commas between.
    pub fn read(files: &str, is_narrow: bool) -> Result<Self, Box<dyn Error>> {
        let recordings = files.split(',').map(|file| Recording::read(file, is_narrow));
        Ok(Self(recordings.collect::<Result<_, _>>()?))
    }

    /// The kinds of case that a fit draws from, and how often.
    pub fn pools(&self) -> Vec<(f64, Vec<Trial<'_>>)> {
        let mut pools = Vec::new();
        for recording in &self.0 {
            let own =
                [(Knowledge::Today, 3.0), (Knowledge::History, 3.0), (Knowledge::LastReports, 1.0)];
            let own = own.into_iter().flat_map(|(knowledge, weight)| {
                [
                    (weight, recording.counted(knowledge)),
                    (weight / 5.0, recording.inshore(knowledge)),
                ]
            });
            pools.extend(own.filter(|(_, trials)| !trials.is_empty()));
        }
        let total: f64 = pools.iter().map(|(weight, _)| weight).sum();
        pools.into_iter().map(|(weight, trials)| (weight / total, trials)).collect()
    }
}

impl Recording {
    fn read(file: &str, is_narrow: bool) -> Result<Self, Box<dyn Error>> {
        let ships = read_ships(&[file], &ReadOptions::default())?.ships;
        let (first, last) = recorded_span(&ships).ok_or(format!("{file} has no tracks"))?;
        let hours = last.duration_since(first).as_hours().unsigned_abs();
        // The minutes keep a long recording from being stopped at the same time each day.
        let every = Duration::from_mins(60 * (hours / MOST_MOMENTS).max(EVERY_HOURS) + 1);
        let moments = std::iter::successors(Some(first + AFTER_START), |&time| Some(time + every));
        let moments: Vec<_> = moments.take_while(|&time| time + BEFORE_END <= last).collect();
        if moments.is_empty() {
            return Err(format!("{file} covers under six hours; give a longer recording").into());
        }
        let snapshots = moments.par_iter().flat_map_iter(|&now| {
            let (is_late, ships) = (now >= first + HISTORY_AFTER, &ships);
            let kinds = [Knowledge::LastReports, Knowledge::Today, Knowledge::History];
            let snapshot = move |kind| (is_late, Snapshot::new(ships, now, kind, is_narrow));
            kinds.into_iter().take(2 + usize::from(is_late)).map(snapshot)
        });
        let name = file.rsplit('/').next().and_then(|name| name.split('.').next()).unwrap_or(file);
        Ok(Self { name: name.into(), is_narrow, snapshots: snapshots.collect() })
    }

    /// The ships that a plan would count. In a long recording they are the same with any knowledge.
    pub fn counted(&self, knowledge: Knowledge) -> Vec<Trial<'_>> {
        self.trials(knowledge, |case| self.is_narrow || case.is_offshore())
    }

    /// The others that are under way: in harbours, rivers and sounds.
    pub fn inshore(&self, knowledge: Knowledge) -> Vec<Trial<'_>> {
        self.trials(knowledge, |case| !self.is_narrow && !case.is_offshore() && case.is_under_way())
    }

    fn trials(&self, knowledge: Knowledge, is_wanted: impl Fn(&Case) -> bool) -> Vec<Trial<'_>> {
        let is_long = self.snapshots.iter().any(|(is_late, _)| *is_late);
        let snapshots = self
            .snapshots
            .iter()
            .filter(|(is_late, each)| (each.knowledge, *is_late) == (knowledge, is_long));
        let all = snapshots.flat_map(|(_, each)| each.cases.iter().map(move |case| (each, case)));
        all.filter(|(_, case)| is_wanted(case)).collect()
    }
}
