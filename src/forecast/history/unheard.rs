//! The ships that a history adds to one flight.

use std::sync::Arc;

use rayon::prelude::*;

use super::blur::Blur;
use super::level::recent_level;
use super::passage::Passage;
use super::replayer::{Outing, Replayer};
use super::windows::Windows;
use super::{DAY_S, History, shaded, week};
use crate::forecast::{Density, Ship, Trajectory};
use crate::model::normal::GOLDEN;
use crate::tracks::RecordedTimes;

/// A history is cut into at most so many runs of days, each of which is kept from one search.
const MOST_FOLDS: usize = 4;
/// A level of traffic says nothing of a flight this long after it.
const LEVEL_LASTS_S: f64 = 14.0 * DAY_S;
/// With no departure, each day is looked at this often, or less if it would give over so many places.
const LOOKS_A_DAY: usize = 24;
const MOST_PLACES: usize = 60_000;

#[derive(Debug, Clone, Default)]
pub(crate) struct Unheard {
    /// Just as they sailed. Routes are judged on these.
    pub passages: Vec<Passage>,
    /// The same, also some hours earlier and later and a little aside, so that a search fits the
    /// traffic and not its chance details.
    pub blurred: Vec<Passage>,
    /// The second of each stretch of history that stands for the departure, in order.
    pub windows: Arc<[f64]>,
    /// How many days those are on, and how many between them were not recorded.
    pub days: usize,
    pub missing_days: usize,
    /// The share of the flight's hours that was recorded on them.
    pub recorded: f64,
    pub folds: usize,
    /// For each window, how like the flight's day its own is. Their mean is 1.
    pub likeness: Arc<[f64]>,
    /// What every share has been multiplied by, since traffic has changed of late.
    pub level: f64,
    /// The share of the ships at sea that today's reports are taken to hold.
    pub share_listed: f64,
    /// For the maps.
    pub density: Density,
}

impl Unheard {
    /// Of a history that ends before the flight. It has no windows if none of its hours is recorded.
    pub(crate) fn new(history: &History, outing: &Outing) -> Self {
        let coverage = history.coverage();
        let (depart_s, hours) = match outing.clock {
            Some(clock) => (clock.depart.as_second() as f64, outing.hours),
            None => (coverage.span().map_or(0.0, |[_, last]| last), 24.0),
        };
        let heard_at = outing.clock.and(outing.heard.hour);
        let days = Windows::before(&coverage, depart_s, hours, heard_at);
        let windows: Vec<(usize, f64)> = match outing.clock {
            Some(_) => days.starts.iter().copied().enumerate().collect(),
            None => looks(history, &coverage, &days.starts),
        };
        if windows.is_empty() {
            return Self::default();
        }
        let starts: Vec<f64> = windows.iter().map(|&(_, start)| start).collect();
        let lon = outing.lon.or(history.ships().first().map(|ship| ship.position.lon()));
        let heard = outing.heard.then(history.ships(), &coverage);
        let replayer = Replayer {
            history,
            outing,
            blur: Blur::new(&coverage, &days, outing.clock.map(|_| outing.hours)),
            share_listed: heard.share_listed(&starts, &outing.waters),
            heard,
            likeness: match outing.clock.and(lon) {
                Some(lon) => week::weights(&starts, depart_s, lon),
                None => vec![1.0; starts.len()],
            },
            windows,
            days: days.starts.len(),
            folds: if days.starts.len() > 1 {
                days.starts.len().min(MOST_FOLDS)
            } else {
                MOST_FOLDS
            },
        };
        let ships = history.ships().par_iter().enumerate();
        let (passages, blurred): (Vec<_>, Vec<_>) =
            ships.map(|(index, ship)| replayer.replay(index, ship)).unzip();
        let mut unheard = Self {
            passages: passages.into_iter().flatten().collect(),
            blurred: blurred.into_iter().flatten().collect(),
            days: replayer.days,
            missing_days: days.missing,
            recorded: if outing.clock.is_some() { days.recorded } else { 1.0 },
            folds: replayer.folds,
            level: 1.0,
            share_listed: replayer.share_listed,
            windows: starts.into(),
            likeness: replayer.likeness.into(),
            density: Density::default(),
        };
        if outing.clock.is_some() && depart_s - days.starts[unheard.days - 1] < LEVEL_LASTS_S {
            let mut counts = vec![0.0; unheard.days];
            unheard
                .passages
                .iter()
                .for_each(|each| counts[each.window] += each.trajectory.share / each.likeness);
            unheard.level = recent_level(&counts);
            unheard = unheard
                .changed(|passage| Some(passage.clone().with_share(unheard.level)), |_| true);
        }
        let hours = outing.clock.map_or(0.0, |_| outing.hours);
        Self { density: shaded::density(&unheard.blurred, hours), ..unheard }
    }

    /// Without one fold, and with the rest as heavy as the whole was.
    pub(crate) fn without(&self, fold: usize) -> Self {
        let kept = self.passages.iter().filter(|passage| passage.fold != fold);
        let scale = self.ships() / kept.map(|passage| passage.trajectory.share).sum::<f64>();
        let scale = if scale.is_finite() { scale } else { 1.0 };
        self.changed(|each| Some(each.clone().with_share(scale)), |passage| passage.fold != fold)
    }

    /// With the trajectory that `change` gives each passage that is `kept`, if it gives one.
    pub(crate) fn changed(
        &self,
        change: impl Fn(&Trajectory) -> Option<Trajectory> + Sync,
        kept: impl Fn(&Passage) -> bool + Sync,
    ) -> Self {
        let [passages, blurred] = [&self.passages, &self.blurred].map(|all| {
            let each = all.par_iter().filter(|passage| kept(passage));
            each.filter_map(|one| Some(Passage { trajectory: change(&one.trajectory)?, ..*one }))
                .collect()
        });
        let (windows, density) = (self.windows.clone(), self.density.clone());
        Self { passages, blurred, windows, likeness: self.likeness.clone(), density, ..*self }
    }

    pub(crate) fn trajectories(&self) -> impl Iterator<Item = &Trajectory> {
        self.passages.iter().map(|passage| &passage.trajectory)
    }

    /// How many are at sea during a flight, on a mean day.
    pub(crate) fn ships(&self) -> f64 {
        self.trajectories().fold(0.0, |sum, trajectory| sum + trajectory.share)
    }
}

/// For a flight at any hour: moments through each of the days that begin at `starts`, after the
/// index of their day.
fn looks(history: &History, coverage: &RecordedTimes, starts: &[f64]) -> Vec<(usize, f64)> {
    let at_noon = |ship: &&Ship| {
        starts
            .last()
            .is_some_and(|start| ship.track.0.position_at(start + DAY_S / 2.0, DAY_S).is_some())
    };
    let places = history.ships().iter().filter(at_noon).count() * starts.len();
    let count = (MOST_PLACES / places.max(1)).clamp(2, LOOKS_A_DAY);
    let of_day = |(day, start): (usize, &f64)| {
        // Each day is looked at a little later, so that no hour is favoured.
        let (start, late) = (*start, (0.5 + day as f64 * GOLDEN).fract());
        (0..count).map(move |look| (day, start + DAY_S * (look as f64 + late) / count as f64))
    };
    starts.iter().enumerate().flat_map(of_day).filter(|&(_, at)| coverage.holds(at)).collect()
}
