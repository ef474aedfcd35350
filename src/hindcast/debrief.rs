//! One flight, held against the tracks that followed its plan.

use std::sync::Arc;

use rayon::prelude::*;

use super::known::KnownShips;
use super::truth::Truth;
use crate::failure::Fallible;
use crate::flight::Schedule;
use crate::judge::Sightings;
use crate::scenario::Traffic;
use crate::{
    Contact, Cutoff, Flight, FlightPlan, Movement, Scenario, Sensor, Ship, Timestamp, World, Zone,
};

/// So many tracks are laid out at once, which bounds the memory.
const BATCH: usize = 2000;

/// A plan, and how it turned out. [`Scenario::hindcast`] has an example.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Debrief {
    /// As it was made before the flight.
    pub plan: FlightPlan,
    /// For each ship that it planned for, and each other that came within the sensor's range at sea.
    pub outcomes: Vec<Outcome>,
    /// Its index among the flights that fly together.
    pub flight: usize,
}

/// What became of one ship.
///
/// ```
/// # let mut settings = seasweep::Settings::default();
/// # settings.set("depart", "2026-06-01T08:00Z")?;
/// # settings.set("method", "centroid")?;
/// # settings.take_from_file("data/sortie.toml", |_| true)?;
/// # let files = ["data/sortie-ais.csv", "data/sortie-ais-later.csv.gz"];
/// # let request = seasweep::Request::read_recording(&files, &settings)?;
/// let found = request.hindcast()?;
/// let sighted = found.flights[0].outcomes.iter().filter(|outcome| !outcome.is_broken_off);
/// assert!(sighted.map(|outcome| outcome.flown.chance).sum::<f64>() > 1.0);
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Outcome {
    /// The index of its contact in the plan, if it was planned for.
    pub planned: Option<usize>,
    /// How the flight met its recorded track. The `chance` is the sensor's, of sighting it at sea
    /// where no earlier flight of its operation has.
    pub flown: Contact,
    /// Whether its recording breaks off at sea during the flight, or has a gap there of over three
    /// hours. It then bears out nothing.
    pub is_broken_off: bool,
    /// Its index in the recording.
    pub(super) source: usize,
}

impl Debrief {
    /// The contact that its plan had for this ship.
    ///
    /// ```
    /// # let mut settings = seasweep::Settings::default();
    /// # settings.set("depart", "2026-06-01T08:00Z")?;
    /// # settings.set("method", "centroid")?;
    /// # settings.take_from_file("data/sortie.toml", |_| true)?;
    /// # let files = ["data/sortie-ais.csv", "data/sortie-ais-later.csv.gz"];
    /// # let request = seasweep::Request::read_recording(&files, &settings)?;
    /// let found = request.hindcast()?;
    /// let flight = &found.flights[0];
    /// let outcome = flight.outcomes.iter().find(|outcome| outcome.planned.is_some()).unwrap();
    /// assert_eq!(flight.promised(outcome).unwrap().ship.id, outcome.flown.ship.id);
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    pub fn promised(&self, outcome: &Outcome) -> Option<&Contact> {
        self.plan.contacts.get(outcome.planned?)
    }
}

/// What a ship is worth, or `None` if it does not count.
type Worth<'a> = &'a (dyn Fn(&Ship) -> Option<f64> + Sync);

/// Of the flights of one departure, which `scenario` planned from what was `known` of the recording.
pub(super) fn debriefs(
    plans: Vec<FlightPlan>,
    scenario: &Scenario,
    (recording, known): (&[Ship], &KnownShips),
    weight: Worth,
) -> Fallible<Vec<Debrief>> {
    let roster = &scenario.roster;
    let schedules: Vec<Schedule> = plans.iter().map(|plan| plan.schedule.clone()).collect();
    let outcomes = roster.each(|index, flight| {
        // What it adds can be told only of a ship that is followed through the earlier flights too.
        let flown = || roster.before(index).chain([index]).map(|flight| &plans[flight]);
        let depart = flown().filter_map(|plan| plan.time_at(0.0)).min();
        let landing = flown().filter_map(|plan| plan.time_at(plan.length_km)).max();
        let pass = Overflight {
            plan: &plans[index],
            flight,
            world: &scenario.world,
            span: [depart, landing].map(Option::unwrap_or_default),
            earlier: roster.earlier(index, &schedules),
            planned_for: known.sources_of(&plans[index]),
        };
        pass.outcomes(recording, weight)
    })?;
    let debrief = |(flight, (plan, outcomes))| Debrief { plan, outcomes, flight };
    Ok(plans.into_iter().zip(outcomes).enumerate().map(debrief).collect())
}

struct Overflight<'a> {
    plan: &'a FlightPlan,
    flight: &'a Flight,
    world: &'a World,
    span: [Timestamp; 2],
    earlier: Vec<(Schedule, Sensor)>,
    /// The index in the recording of each of the plan's contacts, which ascends.
    planned_for: Vec<usize>,
}

impl Overflight<'_> {
    fn outcomes(&self, recording: &[Ship], weight: Worth) -> Fallible<Vec<Outcome>> {
        let (shore, offshore, span) =
            (Zone::shore_of(&self.world.land), self.world.offshore, self.span);
        // With no cutoffs, every ship gets a contact.
        let bare =
            Arc::new(World { movement: Movement::All, offshore: Cutoff::Off, ..World::default() });
        let (planned_for, mut outcomes) = (&self.planned_for, Vec::new());
        for (batch, ships) in recording.chunks(BATCH).enumerate() {
            let truth = |(index, ship): (usize, &Ship)| {
                let source = batch * BATCH + index;
                let (planned, weight) = (planned_for.binary_search(&source).ok(), weight(ship)?);
                let truth = Truth::of(ship, span, &shore, offshore.offshore_km(ship));
                (planned.is_some() || truth.was_at_sea)
                    .then_some((Ship { weight, ..truth.ship }, (planned, !truth.is_whole, source)))
            };
            let (sailed, facts): (Vec<Ship>, Vec<_>) =
                ships.par_iter().enumerate().filter_map(truth).unzip();
            if sailed.is_empty() {
                continue;
            }
            let (aircraft, hours) =
                (&self.plan.limits.aircraft, self.plan.schedule.duration_hours());
            let traffic = Traffic::gather(&sailed, &bare, self.flight, aircraft, [hours; 2], &[])?;
            let sensor = &self.flight.aircraft.sensor;
            let contacts =
                Sightings::new(&self.plan.schedule, &traffic, &self.earlier, sensor, None).contacts;
            for (mut flown, (planned, is_broken_off, source)) in contacts.into_iter().zip(facts) {
                flown.ship.paths = Vec::new();
                let counts = planned.is_some() || flown.chance > 0.0;
                outcomes.extend(counts.then_some(Outcome {
                    planned,
                    flown,
                    is_broken_off,
                    source,
                }));
            }
        }
        Ok(outcomes)
    }
}
