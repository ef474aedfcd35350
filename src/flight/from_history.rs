//! What a history adds to a flight's figures.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use jiff::civil::Date;
use jiff::tz::Offset;

use crate::forecast::timestamp;
use crate::units::typed_share;
use crate::{Density, Route, Setting};

/// Before any are seen, days are taken to differ by chance and by this share of their ships, as the
/// weather makes them do. That counts as this many days' evidence.
const PRIOR_SWING: f64 = 0.2;
const PRIOR_DAYS: f64 = 2.0;
/// The chances of listed ships err together by about this share, beyond each one's luck.
const LISTED_SWING: f64 = 0.1;

/// The part of a figure that comes from a [`History`](crate::History): ships that no report lists.
///
/// ```
/// let mut settings = seasweep::Settings::default();
/// # settings.set("effort", "quick")?;
/// settings.set("history", "data/history.csv.gz")?;
/// settings.set("depart", "2026-06-01T08:00Z")?;
/// settings.take_from_file("data/sortie.toml", |_| true)?;
///
/// let plan = seasweep::Request::read(&["data/sortie-ais.csv"], &settings)?.plan()?;
/// let unheard = plan.from_history.unwrap();
/// assert!(0.0 < unheard.expected_ships && unheard.expected_ships < plan.expected_ships);
/// assert!(unheard.range[0] < plan.expected_ships && plan.expected_ships < unheard.range[1]);
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct HistoryFigures {
    /// The weight of them that is sighted. For a planned route, that is as the same search did on
    /// days that were kept from it.
    pub expected_ships: f64,
    /// What the whole figure, listed ships included, stays within on four days in five.
    pub range: [f64; 2],
    /// How many earlier days were replayed.
    pub days: usize,
    /// What those days give the route, before anything is taken off for its fit to them.
    pub(crate) replayed_ships: f64,
    /// What each stretch of the history gives it, after that.
    pub(crate) by_window: Vec<f64>,
    /// What each of those counts for, 1 on average.
    pub(crate) likeness: Arc<[f64]>,
    /// The variance of those if ships came by chance, and that of the sensor's luck in one.
    pub(crate) by_chance: f64,
    pub(crate) by_luck: f64,
    /// How many such ships are in reach on a mean day.
    pub(crate) ships: f64,
    pub(crate) is_weighted: bool,
    pub(crate) density: Density,
}

impl HistoryFigures {
    /// With the range of a `whole` figure that also has any density, and `listed` ships of these
    /// weights and chances.
    pub(crate) fn ranged(
        self,
        whole: f64,
        listed: impl Iterator<Item = (f64, f64)> + Clone,
    ) -> Self {
        let of_contacts: f64 =
            listed.clone().map(|(weight, p)| weight * weight * p * (1.0 - p)).sum();
        let reported: f64 = listed.map(|(weight, p)| weight * p).sum();
        let of_contacts = of_contacts + (LISTED_SWING * reported).powi(2);
        let of_density = whole - self.expected_ships - reported;
        let windows = self.by_window.len() as f64;
        // Days that count unequally tell as much as fewer that count alike.
        let days = self.days as f64 * windows / self.likeness.iter().map(|it| it * it).sum::<f64>();
        let each = self.by_window.iter().zip(&*self.likeness);
        let squares = each.map(|(ships, counts)| counts * (ships - self.expected_ships).powi(2));
        let usual = self.by_chance + (PRIOR_SWING * self.expected_ships).powi(2);
        let freedom = PRIOR_DAYS + days - 1.0;
        let between_days = (PRIOR_DAYS * usual + squares.sum::<f64>() * days / windows) / freedom;
        // Student's t at 90%, to a part in 300, for a new day beside a mean that is itself in doubt.
        let doubt =
            (1.0 + 0.66 / freedom + 0.55 / (freedom * freedom)).powi(2) * (1.0 + 1.0 / days);
        let variance = doubt * between_days + self.by_luck + of_contacts + of_density.max(0.0);
        // A count is skewed, and its square root is near normal.
        let (root, half) = (whole.sqrt(), 1.2816 * (variance / (4.0 * whole).max(1e-9)).sqrt());
        let middle = (root * root - (half / 1.2816).powi(2)).max(root * root / 4.0).sqrt();
        Self {
            range: [(middle - half).max(0.0).powi(2), (middle + half).powi(2).max(whole)],
            ..self
        }
    }

    /// Of flights that were each credited with what they add, still without its range.
    pub(crate) fn together<'a>(each: impl Iterator<Item = &'a Self>) -> Option<Self> {
        each.cloned().reduce(|mut all, one| {
            all.by_window.iter_mut().zip(&one.by_window).for_each(|(sum, ships)| *sum += ships);
            Self {
                expected_ships: all.expected_ships + one.expected_ships,
                replayed_ships: all.replayed_ships + one.replayed_ships,
                by_chance: all.by_chance + one.by_chance,
                by_luck: all.by_luck + one.by_luck,
                ..all
            }
        })
    }
}

/// The days that a route was planned on, and the share of its figure on them that is owed to that.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Fitted {
    days: [Date; 2],
    pub excess: f64,
}

impl Fitted {
    /// For the stretches of history that begin at these seconds. It is rounded up, as it is recorded.
    pub(crate) fn new(windows: &[f64], excess: f64) -> Option<Self> {
        let days = [date(*windows.first()?), date(*windows.last()?)];
        Some(Self { days, excess: (1000.0 * excess.clamp(0.0, 1.0)).ceil() / 1000.0 })
    }

    pub(crate) fn of(route: &Route) -> Option<Self> {
        let recorded = route.settings.iter().rfind(|(key, _)| key == Setting::Fitted.key());
        recorded?.1.parse().ok()
    }

    /// Whether any of the stretches that begin at these seconds is on one of its days.
    pub(crate) fn concerns(self, windows: &[f64]) -> bool {
        windows.iter().any(|&second| (self.days[0]..=self.days[1]).contains(&date(second)))
    }

    /// The share that holds of the figure on a stretch that begins at this second.
    pub(crate) fn share_that_holds(self, second: f64) -> f64 {
        if self.concerns(&[second]) { 1.0 - self.excess } else { 1.0 }
    }
}

pub(crate) fn date(second: f64) -> Date {
    Offset::UTC.to_datetime(timestamp(second)).date()
}

impl fmt::Display for Fitted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}:{}", self.days[0], self.days[1], typed_share(self.excess))
    }
}

impl FromStr for Fitted {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        let parsed = || {
            let (first, (last, share)) = text
                .split_once('/')
                .and_then(|(first, rest)| Some((first, rest.split_once(':')?)))?;
            let excess = share.trim().strip_suffix('%')?.parse::<f64>().ok()? / 100.0;
            let days = [first.trim().parse().ok()?, last.trim().parse().ok()?];
            ((0.0..=1.0).contains(&excess) && days[0] <= days[1]).then_some(Self { days, excess })
        };
        parsed().ok_or(())
    }
}
