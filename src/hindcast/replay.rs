//! One past departure after another.

use std::time::Duration;

use super::debrief::Debrief;
use super::tally::{ReliabilityBand, Tally, reliability};
use crate::forecast::{ShipRules, recorded_span};
use crate::units::typed_duration;
use crate::warning::{WarningDetails, detailed_warnings};
use crate::{
    Contact, Error, FlightPlan, Result, Route, Search, Ship, Sortie, Speed, Timestamp, Warning,
    WarningCode,
};

const MOST_FLIGHTS: usize = 1000;

/// How a recording is replayed. Start from [`Replay::default`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Replay {
    /// The plan knows the reports up to this long before departure; 30 minutes by default.
    pub lead: Duration,
    /// Departs again this often, for as long as the recording lasts.
    pub every: Option<Duration>,
    /// Flies this route instead of planning one.
    pub route: Option<Route>,
    /// The plan leaves out ships that were then reporting a lower speed.
    pub min_speed: Option<Speed>,
    /// They go by where each ship was when the plan was made.
    pub(crate) rules: ShipRules,
}

impl Default for Replay {
    fn default() -> Self {
        Self {
            lead: Duration::from_mins(30),
            every: None,
            route: None,
            min_speed: None,
            rules: ShipRules::default(),
        }
    }
}

impl Replay {
    /// Gives the first departure.
    pub(crate) fn check(&self, sortie: &Sortie) -> Result<Timestamp> {
        let fault = match sortie.depart {
            _ if self.lead > Duration::from_hours(240) => "--lead must be between 0min and 240h",
            _ if self.every.is_some_and(|every| every < Duration::from_mins(10)) => {
                "--every must be 10min or more"
            }
            Some(depart) => return Ok(depart),
            None => {
                "a hindcast needs the time of a past flight; add, say, --depart 2022-01-03T15:00Z"
            }
        };
        Err(Error::Usage(fault.into()))
    }
}

/// What past flights promised, and what they would have sighted.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Hindcast {
    /// In order of departure; at least one.
    pub flights: Vec<Debrief>,
    /// What to check, beside the warnings of each flight's plan.
    pub warnings: Vec<String>,
    pub(crate) details: WarningDetails,
}

detailed_warnings!(Hindcast);

impl Hindcast {
    /// The sums over all its flights.
    pub fn tally(&self) -> Tally {
        Tally::of(&self.flights)
    }

    /// The ships that were planned for and followed, by fifths of the chance that they were given.
    pub fn reliability(&self) -> Vec<ReliabilityBand> {
        reliability(&self.flights)
    }

    /// Everything to check, once each: the limits broken, then its own, then its plans'.
    pub(crate) fn all_warnings(&self) -> Vec<Warning> {
        let plans = || self.flights.iter().map(|flight| &flight.plan);
        let broken = plans().flat_map(|plan| plan.violation_details());
        let all = broken
            .chain(self.warning_details())
            .chain(plans().flat_map(|plan| plan.warning_details()));
        let mut said = std::collections::HashSet::new();
        all.filter(|warning| said.insert(warning.message().to_owned())).collect()
    }
}

/// Plans the sortie from what was known before its departure, then flies the route over the tracks
/// that followed. `ships` are reports, read whole by [`read_ships`](crate::input::read_ships).
///
/// ```
/// use seasweep::{Effort, Replay, Search, Sortie, input};
///
/// let files = ["data/sortie-ais.csv", "data/sortie-ais-later.csv.gz"];
/// let recording = input::read_ships(&files, &Default::default())?;
/// let (mut sortie, mut search) = (Sortie::default(), Search::default());
/// sortie.base = Some("50.4406,-4.9954".parse()?);
/// (sortie.range, sortie.speed) = (Some("400nm".parse()?), Some("150kt".parse()?));
/// sortie.depart = Some(input::parse_time("2026-06-01T08:00Z")?);
/// search.effort = Effort::Quick;
///
/// let tally = seasweep::hindcast(&recording.ships, &sortie, &search, &Replay::default())?.tally();
/// assert!(tally.sighted_ships > 0.8 * tally.promised_ships);
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// If the reports do not run from before the departure to the landing, and as for
/// [`plan`](crate::plan). Of repeated flights, one that cannot be planned is left out with a warning.
pub fn hindcast(
    ships: &[Ship],
    sortie: &Sortie,
    search: &Search,
    replay: &Replay,
) -> Result<Hindcast> {
    let first_departure = replay.check(sortie)?;
    let (first, last) = checked_span(ships, first_departure, replay)?;
    let next =
        |depart: &Timestamp| depart.checked_add(replay.every?).ok().filter(|&next| next < last);
    let departures: Vec<Timestamp> =
        std::iter::successors(Some(first_departure), next).take(MOST_FLIGHTS + 1).collect();
    if departures.len() > MOST_FLIGHTS {
        return Err(Error::Usage(format!("that is over {MOST_FLIGHTS} flights; lengthen --every")));
    }
    let mut found = Hindcast::default();
    let mut first_refusal = None;
    for (index, &depart) in departures.iter().enumerate() {
        let time_taken = found.flights.last().and_then(|flight| flight.plan.duration());
        if time_taken.is_some_and(|taken| {
            search.monitor.is_stopped()
                || depart.checked_add(taken).is_ok_and(|landing| landing > last)
        }) {
            break;
        }
        let sortie = Sortie { depart: Some(depart), ..sortie.clone() };
        let known = known_before(ships, depart, replay);
        let planned = match &replay.route {
            _ if known.ships.is_empty() => {
                Err(Error::Infeasible("every ship was slower than --min-speed".into()))
            }
            Some(route) => crate::score(&known.ships, route, &sortie),
            None => crate::plan(&known.ships, &sortie, &search.part(index, departures.len())),
        };
        let mut plan = match planned {
            Err(Error::Infeasible(why)) => {
                let sentence = format!("The flight at {depart} was left out: {why}.");
                found.warn([
                    Warning::new(WarningCode::FlightLeftOut, sentence).with("depart", depart)
                ]);
                first_refusal.get_or_insert(Error::Infeasible(why));
                continue;
            }
            other => other?,
        };
        if let Some(landing) = plan.time_at(plan.length_km).filter(|&landing| landing > last) {
            first_refusal.get_or_insert(Error::Input(format!(
                "the reports run from {first} to {last}, and so end before the landing at {landing}; \
                 give an earlier --depart, or the later reports too"
            )));
            break;
        }
        plan.assumptions.extend(replay.route.as_ref().map(|_| {
            "The given route is flown from --depart at --speed, whatever times its file holds."
                .to_owned()
        }));
        let planned_for = known.sources_of(&plan);
        let weight = |ship: &Ship| {
            let mut then =
                ship.as_known_at(last_known(depart, replay)).unwrap_or_else(|| ship.clone());
            replay.rules.apply(&mut then);
            then.left_out.0.is_none().then_some(then.weight)
        };
        found.flights.push(Debrief::new(plan, ships, &planned_for, &weight, &sortie)?);
    }
    let Tally { expected_ships, promised_ships, broken_off, .. } = found.tally();
    found.warn((promised_ships < expected_ships / 2.0).then(|| {
        let sentence = format!(
            "Most of the figure could not be tested: {broken_off} recordings end at sea during the \
             flight, or have gaps there of over 3 h; give more frequent reports."
        );
        Warning::new(WarningCode::MostlyBrokenOff, sentence).with("ships", broken_off)
    }));
    first_refusal.filter(|_| found.flights.is_empty()).map_or(Ok(found), Err)
}

fn checked_span(
    ships: &[Ship],
    depart: Timestamp,
    replay: &Replay,
) -> Result<(Timestamp, Timestamp)> {
    let Some((first, last)) = recorded_span(ships) else {
        return Err(Error::Input(
            "a hindcast needs recorded tracks, and no ship has both an id and a time; --field mmsi=COLUMN \
             and --field time=COLUMN say where they are".into(),
        ));
    };
    let fault = if last <= depart {
        format!("none is after --depart {depart}; give an earlier one, or the later reports too")
    } else if last_known(depart, replay) < first {
        format!(
            "none is --lead {} before --depart {depart}; give a later one",
            typed_duration(replay.lead)
        )
    } else {
        return Ok((first, last));
    };
    Err(Error::Input(format!("the reports run from {first} to {last}, and {fault}")))
}

fn last_known(depart: Timestamp, replay: &Replay) -> Timestamp {
    depart.checked_sub(replay.lead).unwrap_or(Timestamp::MIN)
}

/// Ships as a plan knows them, and the index of each in the recording.
struct KnownShips {
    ships: Vec<Ship>,
    sources: Vec<usize>,
}

fn known_before(ships: &[Ship], depart: Timestamp, replay: &Replay) -> KnownShips {
    let is_slow = |ship: &Ship| {
        ship.sog_knots.zip(replay.min_speed).is_some_and(|(knots, least)| knots < least.knots())
    };
    let known = |(index, ship): (usize, &Ship)| {
        Some((ship.as_known_at(last_known(depart, replay)).filter(|ship| !is_slow(ship))?, index))
    };
    let (mut ships, sources): (Vec<Ship>, _) = ships.iter().enumerate().filter_map(known).unzip();
    ships.iter_mut().for_each(|ship| replay.rules.apply(ship));
    KnownShips { ships, sources }
}

impl KnownShips {
    /// For each of the plan's contacts, which keep the ships' order.
    fn sources_of(&self, plan: &FlightPlan) -> Vec<usize> {
        let mut known = self.ships.iter().zip(&self.sources);
        let source = |contact: &Contact| {
            known.find(|(ship, _)| **ship == contact.ship).map(|(_, &index)| index)
        };
        plan.contacts.iter().filter_map(source).collect()
    }
}
