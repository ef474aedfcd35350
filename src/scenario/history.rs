//! A world's history, made ready for one flight, and what is doubtful about that.

use jiff::Timestamp;

use super::flight::Flight;
use super::reach::Reach;
use super::world::World;
use crate::forecast::{CountedSea, DAY_S, Heard, Outing, Today, Unheard, timestamp};
use crate::geodesy::Shore;
use crate::message::{Message, message};
use crate::units::counted;
use crate::{Failure, FailureCode, History, Position, Setting, Warning, WarningCode};

/// Fewer days cannot tell a weekday from a weekend, nor how much days differ.
const FEWEST_DAYS: usize = 3;
/// After this the fishing and the pleasure craft are of another season.
const OLDEST_DAYS: f64 = 61.0;

/// What a history is replayed for.
pub(super) struct Replaying<'a> {
    /// The world's own, up to the flight.
    pub earlier: &'a History,
    pub world: &'a World,
    pub flight: &'a Flight,
    pub shore: &'a Shore,
    pub hours: f64,
    pub searched: [f64; 2],
}

impl Replaying<'_> {
    /// The ships within `reaches` that are not among those `counted` of `all` today's. If there are
    /// none, the cause is a warning, unless `is_all` that there is to look for.
    pub(super) fn unheard(
        &self,
        today @ (_, counted, _): Today,
        reaches: &[Reach],
        is_all: bool,
    ) -> Result<(Unheard, Vec<Warning>), Failure> {
        let Some(any) = self.world.history.ships().first() else { return Ok(Default::default()) };
        let max_age_s =
            self.world.max_age.max_age(any).map_or(f64::INFINITY, |age| age.as_secs_f64());
        let heard = Heard::new(today, self.flight.clock(), max_age_s, self.earlier.min_speed);
        let within = |is_near: &(dyn Fn(Position) -> bool + Sync)| {
            let (offshore_km, area) = (self.world.offshore.offshore_km(any), &self.world.area[..]);
            let waters = CountedSea { shore: self.shore, offshore_km, area, is_near };
            let (clock, hours, searched) = (self.flight.clock(), self.hours, self.searched);
            let lon = self.flight.ends.start().map(Position::lon);
            Unheard::new(
                self.earlier,
                &Outing { clock, hours, searched, lon, waters, heard: &heard },
            )
        };
        let tests: Vec<_> = reaches.iter().map(|reach| reach.rough_test()).collect();
        let mut unheard = within(&|at| tests.is_empty() || tests.iter().any(|test| test(at)));
        if is_all && unheard.passages.is_empty() {
            // The refusal will say how far off the nearest is.
            unheard = within(&|_| true);
        }
        let mut warnings = self.doubts(&unheard, heard.are_reports);
        if unheard.passages.is_empty() {
            let (code, why) = self.why_none(&unheard, !counted.is_empty());
            if is_all {
                return Err(Failure::new(code, why));
            }
            let sentence = message!("No ships are added from earlier days: {}.", why);
            warnings = vec![Warning::new(WarningCode::HistoryUnused, sentence)];
        }
        Ok((unheard, warnings))
    }

    fn why_none(&self, unheard: &Unheard, has_ships: bool) -> (FailureCode, Message) {
        let (history, world) = (Setting::History, self.world);
        let [first, last] = world.history.coverage().span().unwrap_or_default().map(timestamp);
        let hours = self.flight.depart.map(|depart| {
            let landing = timestamp(depart.as_second() as f64 + 3600.0 * self.hours);
            format!(" from {} to {}", depart.strftime("%RZ"), landing.strftime("%RZ"))
        });
        if unheard.windows.is_empty() {
            let why = message!(
                "{} runs from {first} to {last}, and no day of it before {} is recorded{}; give \
                 earlier days that hold those hours",
                history,
                self.flight.depart.map_or(Setting::Depart.into(), |at| Setting::Depart.with(at)),
                hours.unwrap_or_default()
            );
            return (FailureCode::NotCovered, why);
        }
        if has_ships && hours.is_none() {
            let why = message!(
                "those at sea are listed today, and who will sail depends on {}",
                Setting::Depart
            );
            return (FailureCode::NoShipCounts, why);
        }
        let cutoffs = [
            world.offshore.offshore_km(&world.history.ships()[0]).map(|_| Setting::Offshore),
            world.area.first().map(|_| Setting::Area),
            world.history.rules.only.first().map(|_| Setting::Only),
            world.history.rules.seen.first().map(|_| Setting::Seen),
            world.history.min_speed.map(|_| Setting::MinSpeed),
            self.flight.depart.map(|_| Setting::Depart),
            Some(Setting::History),
        ];
        let why = message!(
            "on the {} of {}, no {}ship was at sea{}{}; check {}",
            counted(unheard.days, "day"),
            history,
            if has_ships { "other " } else { "" },
            if has_ships { " within reach" } else { "" },
            hours.unwrap_or_default(),
            Message::joined(cutoffs.into_iter().flatten().map(Message::from), ", ")
        );
        (FailureCode::NoShipCounts, why)
    }

    fn doubts(&self, unheard: &Unheard, has_reports: bool) -> Vec<Warning> {
        let Unheard { days, missing_days, recorded, share_listed, .. } = *unheard;
        let history = Setting::History;
        let short = (days < FEWEST_DAYS).then(|| {
            let sentence = message!(
                "{} has only {} at these hours, so its figure and range may be far out; give a \
                 week or more.",
                history,
                counted(days, "day")
            );
            Warning::new(WarningCode::HistoryShort, sentence).with("days", days)
        });
        let missing = (missing_days > 0).then(|| {
            let sentence = message!(
                "{} of {} had no recording at these hours, and {} left out; if the sea was really empty \
                 then, the figure is too high.",
                counted(missing_days, "day"),
                history,
                if missing_days == 1 { "was" } else { "were" }
            );
            Warning::new(WarningCode::HistoryDaysMissing, sentence).with("days", missing_days)
        });
        let partial = (recorded < 0.9).then(|| {
            let sentence = message!(
                "No day of {} has recorded over {:.0}% of the flight's hours, so the rest is planned \
                 as if the sea were empty; give whole days.",
                history,
                100.0 * recorded
            );
            Warning::new(WarningCode::HistoryHoursMissing, sentence).with("share", recorded)
        });
        let few = (has_reports && share_listed < 1.0).then(|| {
            let sentence = message!(
                "Today's reports hold {:.0}% of the ships that {} usually has at sea, so the others \
                 are expected from it; check that the reports are whole.",
                100.0 * share_listed,
                history
            );
            Warning::new(WarningCode::FewReports, sentence).with("share", share_listed)
        });
        let is_late = |depart: &Timestamp| self.world.history.is_unexpectedly_late(*depart);
        let late = self.flight.depart.filter(is_late).map(|depart| {
            let sentence = message!(
                "{} runs past {}; only the days before it were used.",
                history,
                Setting::Depart.with(depart)
            );
            Warning::new(WarningCode::HistoryAfterDeparture, sentence)
        });
        let age_days = self.flight.depart.zip(unheard.windows.last());
        let age_days =
            age_days.map(|(depart, last)| ((depart.as_second() as f64 - last) / DAY_S).round());
        let old = age_days.filter(|&days| days > OLDEST_DAYS).map(|days| {
            let sentence = message!(
                "{} ends {days} days before the departure; check that it is of the same season.",
                history
            );
            Warning::new(WarningCode::HistoryOld, sentence).with("days", days)
        });
        [short, missing, partial, few, late, old].into_iter().flatten().collect()
    }
}
