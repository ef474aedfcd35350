//! What a hindcast found.

use super::debrief::Debrief;
use super::tally::{ReliabilityBand, Tally, reliability};
use crate::merging::add_new;
use crate::warning::{Details, detailed_warnings};
use crate::{FlightPlan, Operation, Warning};

/// What past flights promised, and what they would have sighted.
/// [`Scenario::hindcast`](crate::Scenario::hindcast) has an example.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Hindcast {
    /// At least one. They are in order of departure, except that those which fly together keep the
    /// order given.
    pub flights: Vec<Debrief>,
    /// What to check, beside the warnings of each flight's plan.
    pub warnings: Vec<String>,
    pub(crate) details: Details,
    /// Each time that several flew together. It is empty if they flew alone.
    pub(crate) operations: Vec<Operation>,
}

detailed_warnings!(Hindcast);

impl Hindcast {
    /// The sums over all its flights.
    ///
    /// ```
    /// # let mut settings = seasweep::Settings::default();
    /// # settings.set("depart", "2026-06-01T08:00Z")?;
    /// # settings.set("method", "centroid")?;
    /// # settings.take_from_file("data/sortie.toml", |_| true)?;
    /// # let files = ["data/sortie-ais.csv", "data/sortie-ais-later.csv.gz"];
    /// # let request = seasweep::Request::read_recording(&files, &settings)?;
    /// let found = request.hindcast()?;
    /// assert!(found.tally().promised_ships <= found.tally().expected_ships + 1e-9);
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    pub fn tally(&self) -> Tally {
        Tally::of(&self.flights)
    }

    /// The ships that were planned for and followed, by fifths of the chance that they were given.
    /// Flights that fly together give a ship one chance.
    ///
    /// ```
    /// # let mut settings = seasweep::Settings::default();
    /// # settings.set("depart", "2026-06-01T08:00Z")?;
    /// # settings.set("method", "centroid")?;
    /// # settings.take_from_file("data/sortie.toml", |_| true)?;
    /// # let files = ["data/sortie-ais.csv", "data/sortie-ais-later.csv.gz"];
    /// # let request = seasweep::Request::read_recording(&files, &settings)?;
    /// let found = request.hindcast()?;
    /// assert!(found.reliability().iter().all(|band| (band.from..=band.to).contains(&band.promised)));
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    pub fn reliability(&self) -> Vec<ReliabilityBand> {
        reliability(&self.flights)
    }

    /// Everything to check, once each: the limits broken, then its own, then its plans'.
    pub(crate) fn all_warnings(&self) -> Vec<Warning> {
        let overviews: Vec<FlightPlan> = self.operations.iter().map(Operation::overview).collect();
        let alone = || self.flights.iter().filter(|_| overviews.is_empty());
        let plans = || overviews.iter().chain(alone().map(|flight| &flight.plan));
        let all = (plans().flat_map(FlightPlan::violation_details))
            .chain(self.warning_details())
            .chain(plans().flat_map(FlightPlan::warning_details));
        let mut said = Vec::new();
        add_new(&mut said, all);
        said
    }
}
