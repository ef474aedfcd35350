//! One flight, held against the tracks that followed its plan.

use rayon::prelude::*;

use super::truth::Truth;
use crate::judge::contacts_along;
use crate::{Contact, Cutoff, FlightPlan, Movement, Result, Ship, Sortie, Zone};

/// So many tracks are laid out at once, which bounds the memory.
const BATCH: usize = 2000;

/// A plan, and how it turned out.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Debrief {
    /// As it was made before the flight.
    pub plan: FlightPlan,
    /// For each ship that it planned for, and each other that came within the sensor's range at sea.
    pub outcomes: Vec<Outcome>,
}

/// What became of one ship.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Outcome {
    /// The index of its contact in the plan, if it was planned for.
    pub planned: Option<usize>,
    /// How the flight met its recorded track. The `chance` is the sensor's, of sighting it at sea.
    pub flown: Contact,
    /// Whether its recording breaks off at sea during the flight, or has a gap there of over three
    /// hours. It then bears out nothing.
    pub is_broken_off: bool,
}

impl Debrief {
    /// `planned_for` has the index in `ships` of each of the plan's contacts, and so ascends.
    /// `weight` gives what a ship is worth, or `None` if it does not count.
    pub(super) fn new(
        plan: FlightPlan,
        ships: &[Ship],
        planned_for: &[usize],
        weight: &(dyn Fn(&Ship) -> Option<f64> + Sync),
        sortie: &Sortie,
    ) -> Result<Self> {
        let span = [0.0, plan.length_km].map(|km| plan.time_at(km).unwrap_or_default());
        let shore = Zone::shore_of(&sortie.land);
        // With no cutoffs, every ship gets a contact.
        let (sensor, depart) = (sortie.sensor, sortie.depart);
        let bare = Sortie {
            sensor,
            depart,
            movement: Movement::All,
            offshore: Cutoff::Off,
            ..Sortie::default()
        };
        let mut outcomes = Vec::new();
        for (batch, ships) in ships.chunks(BATCH).enumerate() {
            let truth = |(index, ship): (usize, &Ship)| {
                let planned = planned_for.binary_search(&(batch * BATCH + index)).ok();
                let weight = weight(ship)?;
                let truth = Truth::of(ship, span, &shore, sortie.offshore.offshore_km(ship));
                (planned.is_some() || truth.was_at_sea)
                    .then_some((Ship { weight, ..truth.ship }, (planned, !truth.is_whole)))
            };
            let (sailed, facts): (Vec<Ship>, Vec<_>) =
                ships.par_iter().enumerate().filter_map(truth).unzip();
            if sailed.is_empty() {
                continue;
            }
            for (mut flown, (planned, is_broken_off)) in
                contacts_along(&plan, &sailed, &bare)?.into_iter().zip(facts)
            {
                flown.ship.paths = Vec::new();
                outcomes.extend((planned.is_some() || flown.chance > 0.0).then_some(Outcome {
                    planned,
                    flown,
                    is_broken_off,
                }));
            }
        }
        Ok(Self { plan, outcomes })
    }

    /// The contact that its plan had for this ship.
    pub fn promised(&self, outcome: &Outcome) -> Option<&Contact> {
        self.plan.contacts.get(outcome.planned?)
    }
}
