//! One ship of a history, on each of the days that are replayed.

use super::History;
use super::blur::Blur;
use super::heard::{Heard, HeardThen};
use super::passage::{CountedSea, Passage, SailedWay, is_ever_at_sea};
use super::week::keeps_the_week;
use crate::forecast::{FlightClock, Ship, Trajectory};
use crate::{Distance, Position, Speed};

/// The flight that a history is replayed for.
pub(crate) struct Outing<'a> {
    /// `None` for a flight at any hour, whose ships are still.
    pub clock: Option<FlightClock>,
    pub hours: f64,
    /// The first hour and the last at which anything is searched.
    pub searched: [f64; 2],
    /// That of its base, if it has one.
    pub lon: Option<f64>,
    pub waters: CountedSea<'a>,
    pub heard: &'a Heard<'a>,
}

pub(super) struct Replayer<'a> {
    pub history: &'a History,
    pub outing: &'a Outing<'a>,
    /// The second at which each begins, after the index of its day.
    pub windows: Vec<(usize, f64)>,
    /// In step with them.
    pub likeness: Vec<f64>,
    pub heard: HeardThen<'a>,
    pub blur: Blur,
    pub share_listed: f64,
    pub days: usize,
    pub folds: usize,
}

impl Replayer<'_> {
    /// The passages of the ship of this index: as they were, and blurred.
    pub(super) fn replay(&self, index: usize, ship: &Ship) -> (Vec<Passage>, Vec<Passage>) {
        let Outing { hours, heard, ref waters, .. } = *self.outing;
        let (mut passages, mut blurred) = (Vec::new(), Vec::new());
        if heard.lists(ship) {
            return (passages, blurred);
        }
        let windows = 0..self.windows.len();
        let could_reach = heard.could_reach(ship, hours);
        let ways = windows.filter_map(|window| Some((window, self.sailed(ship, window)?)));
        let ways: Vec<_> = ways.filter(|&(_, (_, middle))| could_reach(middle)).collect();
        let moving: Vec<&Trajectory> =
            ways.iter().map(|(_, (way, _))| way).filter(|way| way.moves()).collect();
        let varies_hours = self.blur.hours(&moving, hours);
        for &(window, (ref way, middle)) in &ways {
            let (day, start) = self.windows[window];
            // One day can be cut only by its ships.
            let fold =
                if self.days > 1 { day * self.folds / self.days } else { index % self.folds };
            let likeness = if keeps_the_week(ship) { self.likeness[window] } else { 1.0 };
            let passage = |(later, share): (f64, f64), km: f64| {
                let is_listed = self.heard.would_list(ship, start + 3600.0 * later, waters);
                let share = share * (1.0 - f64::from(is_listed) * self.share_listed);
                let share = share * likeness / self.windows.len() as f64;
                let trajectory = way.for_later_flight(later).with_share(share).widened(km);
                (share > 0.0 && is_ever_at_sea(&trajectory, hours)).then_some(Passage {
                    trajectory,
                    window,
                    likeness,
                    fold,
                })
            };
            passages.extend(passage((0.0, 1.0), 0.0));
            let km = self.blur.km(|most_km| waters.shore.offshore_km(middle, most_km));
            match way.moves() {
                true => blurred
                    .extend(self.blur.shifts(day, varies_hours).filter_map(|it| passage(it, km))),
                false => blurred.extend(passage((0.0, 1.0), km)),
            }
        }
        (passages, blurred)
    }

    /// Its way about a window, with the weight that the rules give it where it is at mid-flight.
    fn sailed(&self, ship: &Ship, window: usize) -> Option<(Trajectory, Position)> {
        let Outing { clock, hours, searched: [since, until], ref waters, .. } = *self.outing;
        let (track, least_kmh) = (&ship.track.0, self.history.min_speed.map_or(0.0, Speed::kmh));
        let (day, start) = self.windows[window];
        let [earliest, latest] = self.blur.span_hours(day);
        let stretch = match clock {
            Some(_) => SailedWay::of(
                track,
                start,
                [since + earliest, hours / 2.0, until + latest],
                least_kmh,
                waters,
            )?,
            None => SailedWay::at(track, start, least_kmh, waters)?,
        };
        let mut then = Ship { position: stretch.middle, ..ship.clone() };
        self.history.rules.apply(&mut then);
        let exact = Ship {
            weight: then.weight,
            inspect: then.inspect,
            ..Ship::new(stretch.middle, Distance::default())
        };
        then.left_out.0.is_none().then(|| (stretch.into_trajectory(&exact), exact.position))
    }
}
