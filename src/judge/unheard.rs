//! What a flight sights of a history's ships, just as they sailed.

use super::firsts::{first_sightings, total_chance};
use super::passes::Sweep;
use crate::flight::{Fitted, Schedule, date};
use crate::forecast::{Trajectory, Unheard};
use crate::message::{Message, message};
use crate::scenario::Traffic;
use crate::units::{counted, rounded};
use crate::{Flight, HistoryFigures, Sensor, Setting};

#[derive(Default)]
pub(super) struct UnheardSightings {
    /// Still without their range. `None` if no day was replayed.
    pub figures: Option<HistoryFigures>,
    /// The weight that each leg is the first to sight.
    pub by_leg: Vec<f64>,
    /// All of them, as a plain count.
    pub count: f64,
    pub inspect_hours: f64,
}

impl UnheardSightings {
    pub(super) fn new(
        (sweep, before): (&Sweep, &[Sweep]),
        unheard: &Unheard,
        legs: usize,
        fitted: Option<Fitted>,
    ) -> Self {
        let mut all = Self { by_leg: vec![0.0; legs], ..Self::default() };
        if unheard.windows.is_empty() {
            return all;
        }
        let mut figures =
            HistoryFigures { by_window: vec![0.0; unheard.windows.len()], ..in_reach(unheard) };
        let firsts = first_sightings(sweep, before, unheard.trajectories(), |_| true);
        for (passage, firsts) in unheard.passages.iter().zip(&firsts) {
            let Trajectory { share, weight, inspect_hours, .. } = passage.trajectory;
            let holds =
                fitted.map_or(1.0, |it| it.share_that_holds(unheard.windows[passage.window]));
            let (chance, own_weight) = (total_chance(firsts), weight / share);
            firsts.iter().for_each(|&(leg, chance)| all.by_leg[leg] += holds * weight * chance);
            all.count += holds * share * chance;
            all.inspect_hours += inspect_hours * chance;
            let sighted = holds * weight * chance;
            figures.replayed_ships += weight * chance;
            figures.expected_ships += sighted;
            figures.by_window[passage.window] +=
                sighted / passage.likeness * unheard.windows.len() as f64;
            figures.by_chance += sighted * own_weight * chance;
            figures.by_luck += sighted * own_weight * (1.0 - chance);
        }
        Self { figures: Some(figures), ..all }
    }
}

/// With nothing sighted.
pub(super) fn in_reach(unheard: &Unheard) -> HistoryFigures {
    HistoryFigures {
        days: unheard.days,
        likeness: unheard.likeness.clone(),
        ships: unheard.ships(),
        is_weighted: unheard.trajectories().any(|each| each.weight != each.share),
        density: unheard.density.clone(),
        ..HistoryFigures::default()
    }
}

/// The weight that a flight sights in each of the history's folds, and the `earlier` ones do not.
pub(crate) fn unheard_by_fold(
    schedule: &Schedule,
    traffic: &Traffic,
    earlier: &[(Schedule, Sensor)],
    sensor: &Sensor,
) -> Vec<f64> {
    let (unheard, before) = (&traffic.unheard, Sweep::each(traffic.searched.iter().chain(earlier)));
    let firsts =
        first_sightings(&Sweep::new(schedule, sensor), &before, unheard.trajectories(), |_| true);
    let mut sums = vec![0.0; unheard.folds];
    for (passage, firsts) in unheard.passages.iter().zip(&firsts) {
        sums[passage.fold] += passage.trajectory.weight * total_chance(firsts);
    }
    sums
}

/// What a route sights of the blurred passages, in which its luck on the history's days counts for little.
pub(crate) fn unheard_blurred(schedule: &Schedule, traffic: &Traffic, sensor: &Sensor) -> f64 {
    let ways = || traffic.unheard.blurred.iter().map(|passage| &passage.trajectory);
    let before = Sweep::each(&traffic.searched);
    let firsts = first_sightings(&Sweep::new(schedule, sensor), &before, ways(), |_| true);
    ways().zip(&firsts).map(|(way, firsts)| way.weight * total_chance(firsts)).sum()
}

pub(super) fn assumptions(
    flight: &Flight,
    traffic: &Traffic,
    fitted: Option<Fitted>,
) -> Vec<Message> {
    let unheard = &traffic.unheard;
    let Some((&first, &last)) = unheard.windows.first().zip(unheard.windows.last()) else {
        return Vec::new();
    };
    let mut lines = vec![message!(
        "History: {} from {} to {}, replayed {}. On a mean day {} of its ships are in reach{}.",
        counted(unheard.days, "day"),
        date(first),
        date(last),
        match flight.depart {
            Some(_) => message!("at the flight's hours"),
            None => message!("at any hour and as still, for want of {}", Setting::Depart),
        },
        rounded(unheard.ships(), 1),
        if traffic.ships.is_empty() { "" } else { ", besides such as today's files list" }
    )];
    lines.extend(unheard.likeness.iter().any(|&it| it != 1.0).then(|| {
        "Working days count most for a working day, and weekends for a weekend, except for merchant ships.".into()
    }));
    lines.extend((unheard.level != 1.0).then(|| {
        let percent = 100.0 * unheard.level;
        message!(
            "Traffic has lately been {percent:.0}% of those days' mean, and is taken to stay so."
        )
    }));
    lines.push(match fitted.filter(|it| it.concerns(&unheard.windows)) {
        Some(Fitted { excess, .. }) => message!(
            "A route flatters itself on the days that it was planned on, so {:.1}% is taken off \
             them: what the same search lost on {} that were kept from it.",
            100.0 * excess,
            if unheard.days > 1 { "days" } else { "ships" }
        ),
        None => message!(
            "The route is taken not to have been planned on those days; if it was, its figure \
             flatters it, unless {} says by how much.",
            Setting::Fitted
        ),
    });
    lines
}
