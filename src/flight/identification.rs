//! What a flight that turns to identify its contacts adds to a flight plan.

use std::fmt;

use crate::{Distance, Position};

/// The rule and the figures of a flight that must come close to a ship to count it. Its plan's
/// `expected_ships`, and each contact's `chance`, are then of ships identified.
///
/// ```
/// let mut settings = seasweep::Settings::default();
/// # settings.set("effort", "quick")?;
/// settings.set("depart", "2026-06-01T08:00Z")?;
/// settings.take_from_file("data/radar.toml", |_| true)?;
///
/// let plan = seasweep::Request::read(&["data/sortie-ais.csv"], &settings)?.plan()?;
/// let close = plan.identification.unwrap();
/// assert!(plan.expected_ships <= close.expected_detected && close.rule.len() <= 6);
/// assert!(plan.contacts[close.order[0]].chance > 0.5);
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Identification {
    /// How near the aircraft must come.
    pub within: Distance,
    /// The weight of the ships that the sensor holds at some time, identified or not.
    pub expected_detected: f64,
    /// The 10th and 90th percentiles of the weight identified.
    pub range: [f64; 2],
    /// What the crew does, in at most six lines. It is empty in the sum of several flights.
    pub rule: Vec<String>,
    /// The contacts that the crew sets out for, by their indices, in order.
    pub order: Vec<usize>,
    /// The weight of ships that leave port and are identified, beside the figure.
    pub(crate) from_port: f64,
    /// The weight identified in each simulated flight.
    pub(crate) by_draw: Vec<f64>,
    /// The tracks of a few of those flights.
    pub(crate) tracks: Vec<Vec<Position>>,
    /// For each waypoint as flown, the unlisted ships expected about it.
    pub(crate) unheard: Vec<f64>,
}

impl Identification {
    /// Whether enough unlisted ships are expected for the rule and the log to tell of them.
    pub(crate) fn has_unheard(&self) -> bool {
        self.unheard.iter().sum::<f64>() >= 0.05
    }

    /// With its range taken from its draws.
    pub(crate) fn ranged(self) -> Self {
        let mut sorted = self.by_draw.clone();
        sorted.sort_by(f64::total_cmp);
        let beyond = sorted.len() / 10;
        let range = [sorted.get(beyond), sorted.iter().nth_back(beyond)];
        Self { range: range.map(|ships| ships.copied().unwrap_or(0.0)), ..self }
    }

    /// Of flights that were each credited with what they add to the same draws.
    pub(crate) fn together<'a>(mut each: impl Iterator<Item = &'a Self>) -> Option<Self> {
        let Self { within, expected_detected, by_draw, .. } = each.next()?.clone();
        let mut all = Self { within, expected_detected, by_draw, ..Self::default() };
        for one in each {
            all.expected_detected += one.expected_detected;
            all.by_draw.iter_mut().zip(&one.by_draw).for_each(|(sum, ships)| *sum += ships);
        }
        Some(all.ranged())
    }
}

/// Why a crew does not turn for a contact.
///
/// ```
/// assert_eq!(seasweep::LetGo::TooFast.word(), "too-fast");
/// assert_eq!(seasweep::LetGo::TooFast.to_string(), "too fast to catch");
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum LetGo {
    /// It is inside a zone, or otherwise where the aircraft may not go or has no room to turn.
    OutOfBounds,
    /// The aircraft cannot catch it.
    TooFast,
    /// It is farther from the route than the rule allows.
    OffRoute,
    /// It is on another flight's list.
    OtherFlight,
    /// The fuel is better spent on others.
    NoTime,
    /// The sensor never holds it.
    NotDetected,
}

impl LetGo {
    /// A contact with a lower chance is given a reason.
    pub(crate) const BELOW_CHANCE: f64 = 0.5;

    /// As files and JSON have it. [`LetGo`] has an example.
    pub const fn word(self) -> &'static str {
        match self {
            Self::OutOfBounds => "out-of-bounds",
            Self::TooFast => "too-fast",
            Self::OffRoute => "off-route",
            Self::OtherFlight => "other-flight",
            Self::NoTime => "no-time",
            Self::NotDetected => "not-detected",
        }
    }
}

impl fmt::Display for LetGo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::OutOfBounds => "in a zone, or otherwise out of bounds",
            Self::TooFast => "too fast to catch",
            Self::OffRoute => "too far off the route",
            Self::OtherFlight => "left to another flight",
            Self::NoTime => "not worth the fuel",
            Self::NotDetected => "never on the sensor",
        })
    }
}

/// The numbers of the rule.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct DiversionRule {
    /// A waypoint is made from this near.
    pub near_km: f64,
    /// No contact farther from the route is turned for.
    pub corridor_km: f64,
    /// A ship is given up if it is expected this near and is not held.
    pub give_up_km: f64,
    /// What is kept for each unlisted ship still expected, as km of search.
    pub in_hand_km: f64,
    /// While unlisted ships are still expected, a contact may add this much for each unit of its
    /// worth. One that adds more must leave them their share of the spare fuel.
    pub most_km: f64,
    /// What a waypoint counts as, beside the unlisted ships about it.
    pub waypoint_worth: f64,
}
