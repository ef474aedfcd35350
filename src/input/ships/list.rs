//! The ships so far, one per MMSI, and a count of what was left out.

use std::collections::HashMap;

use super::report::{LARGEST_SIGMA_KM, Report};
use crate::forecast::WIDEST_SIGMA_KM;
use crate::input::record::Layer;
use crate::input::text::quoted;
use crate::input::{ReadOptions, limits};
use crate::units::counted;
use crate::{
    Distance, Error, Forecast, Position, Result, Ship, Skipped, Speed, Timestamp, Warning,
    WarningCode, Zone,
};

const DEFAULT_SIGMA: Distance = Distance::from_km(5.0);
const EXAMPLES: usize = 3;

/// A layer's index, and a record's number in it.
type Place = (usize, usize);

struct Entry {
    ship: Ship,
    place: Place,
    has_own_sigma: bool,
    has_own_weight: bool,
}

pub(super) struct ShipList {
    sigma: Distance,
    min_speed: Option<Speed>,
    latest: Option<Timestamp>,
    layers: Vec<Layer>,
    entries: Vec<Entry>,
    by_mmsi: HashMap<u64, usize>,
    /// Everything but the ships.
    forecast: Forecast,
}

impl ShipList {
    pub(super) fn new(options: &ReadOptions) -> Result<Self> {
        let sigma = options.sigma.unwrap_or(DEFAULT_SIGMA);
        if !(0.0..=LARGEST_SIGMA_KM).contains(&sigma.km()) {
            return Err(Error::Usage(format!("--sigma {sigma} is out of range; try --sigma 5km")));
        }
        let (layers, entries, by_mmsi, forecast) = Default::default();
        let (min_speed, latest) = (options.min_speed, options.latest);
        Ok(Self { sigma, min_speed, latest, layers, entries, by_mmsi, forecast })
    }

    pub(super) fn begin(&mut self, layer: Layer) {
        self.layers.push(layer);
    }

    pub(super) fn count_row(&mut self) {
        self.forecast.rows_read += 1;
    }

    pub(super) fn note(&mut self, text: String) {
        self.forecast.notes.push(text);
    }

    pub(super) fn warn(&mut self, warning: Warning) {
        self.forecast.warn([warning]);
    }

    /// Leaves out a record of the current layer.
    pub(super) fn skip(&mut self, reason: &str, number: usize) {
        self.skip_at(reason, (self.layers.len() - 1, number));
    }

    fn skip_at(&mut self, reason: &str, (layer, number): Place) {
        let all = &mut self.forecast.skipped;
        let index = all.iter().position(|skipped| skipped.reason == reason).unwrap_or_else(|| {
            all.push(Skipped { reason: reason.into(), count: 0, examples: Vec::new() });
            all.len() - 1
        });
        let skipped = &mut all[index];
        skipped.count += 1;
        if skipped.examples.len() < EXAMPLES {
            skipped.examples.push(self.layers[layer].place(number));
        }
    }

    /// Takes in a record of the current layer.
    pub(super) fn add(
        &mut self,
        number: usize,
        position: Position,
        time: Option<Timestamp>,
        report: &Report,
    ) -> Result<()> {
        let place = (self.layers.len() - 1, number);
        if report.mmsi.is_some() && self.latest.is_some_and(|latest| time > Some(latest)) {
            self.skip_at("reported after the departure", place);
            return Ok(());
        }
        let known = report.mmsi.and_then(|mmsi| self.by_mmsi.get(&mmsi).copied());
        let index = match known {
            Some(index) => index,
            None => self.enrol(position, report, place)?,
        };
        let entry = &mut self.entries[index];
        let is_latest = time >= entry.ship.time;
        // Names and types are sent apart from positions, so many reports lack them.
        if report.name.is_some()
            && (is_latest || entry.ship.name.is_none())
            && report.name.as_deref() != entry.ship.name.as_deref()
        {
            entry.ship.name = report.name.as_deref().map(str::to_owned);
        }
        if is_latest || entry.ship.ais_type.is_none() {
            entry.ship.ais_type = report.ais_type.or(entry.ship.ais_type);
        }
        let mut superseded = place;
        if is_latest {
            superseded = std::mem::replace(&mut entry.place, place);
            entry.update(position, time, report, self.sigma);
        }
        if known.is_some() {
            self.skip_at("superseded by a later report", superseded);
        }
        Ok(())
    }

    fn enrol(&mut self, position: Position, report: &Report, place: Place) -> Result<usize> {
        let index = self.entries.len();
        if index == limits::SHIPS {
            let why = format!("there are more than {index} ships, the limit; cut the file down");
            return Err(self.layers[place.0].fault_at(place.1, why));
        }
        let mut ship = Ship::new(position, self.sigma);
        ship.id =
            report.mmsi.map(|mmsi| mmsi.to_string()).or(report.id.as_deref().map(str::to_owned));
        self.by_mmsi.extend(report.mmsi.map(|mmsi| (mmsi, index)));
        self.entries.push(Entry { ship, place, has_own_sigma: false, has_own_weight: false });
        Ok(index)
    }

    fn leave_out(&mut self, reason: &str, is_unwanted: impl Fn(&Ship) -> bool) {
        let unwanted: Vec<_> = self
            .entries
            .extract_if(.., |entry| is_unwanted(&entry.ship))
            .map(|entry| entry.place)
            .collect();
        unwanted.into_iter().for_each(|place| self.skip_at(reason, place));
    }

    /// Such ships can be listed and written, but not planned for; the refusal will name the place.
    fn mark_wide_sigmas(&mut self, entries: &mut [Entry]) {
        let widest_km = |entry: &Entry| entry.ship.sigma_x_km.max(entry.ship.sigma_y_km);
        let (mut count, mut first) = (0, None);
        for entry in entries.iter_mut().filter(|entry| widest_km(entry) > WIDEST_SIGMA_KM) {
            let place = match entry.has_own_sigma {
                true => self.layers[entry.place.0].place(entry.place.1),
                false => "--sigma".to_owned(),
            };
            entry.ship.wide_sigma_from.0 = Some(place.as_str().into());
            first.get_or_insert((place, widest_km(entry)));
            count += 1;
        }
        if let Some((place, km)) = first {
            let sentence = format!(
                "{place}: a sigma of {km} km is over the {WIDEST_SIGMA_KM} km that can be planned \
                 for ({} in all); check its value and unit",
                counted(count, "ship")
            );
            let warning = Warning::new(WarningCode::SigmaTooWide, sentence).with("ships", count);
            self.warn(warning.with("sigma_km", km).with("place", place));
        }
    }

    /// Judges each ship by its latest report.
    pub(super) fn into_forecast(mut self, area: &[Zone]) -> Forecast {
        if let Some(least) = self.min_speed {
            let is_slow = |ship: &Ship| ship.sog_knots.is_some_and(|knots| knots < least.knots());
            self.leave_out(&format!("slower than {least}"), is_slow);
        }
        if !area.is_empty() {
            self.leave_out("outside the area", |ship| {
                !area.iter().any(|zone| zone.contains(ship.position))
            });
        }
        let mut entries = std::mem::take(&mut self.entries);
        self.mark_wide_sigmas(&mut entries);
        if let Some(id) = repeated_id(&entries) {
            let sentence = format!(
                "id {} is on rows with different times, and each was taken as a ship; \
                 if they are reports of one ship, name their column with --field mmsi=COLUMN",
                quoted(id)
            );
            self.warn(Warning::new(WarningCode::RepeatedId, sentence).with("id", id));
        }
        let share = |lacks: fn(&Entry) -> bool| match entries.iter().filter(|e| lacks(e)).count() {
            0 => None,
            count if count == entries.len() => Some("every ship".to_owned()),
            count => Some(format!("{count} of {} ships", entries.len())),
        };
        if let Some(ships) = share(|entry| !entry.has_own_sigma) {
            self.note(format!("default sigma {} (--sigma) for {ships}", self.sigma));
        }
        if let Some(ships) = share(|entry| !entry.has_own_weight) {
            self.note(format!("default weight 1 for {ships}"));
        }
        let lacks_speed: fn(&Entry) -> bool = |entry| entry.ship.sog_knots.is_none();
        if let Some(ships) = self.min_speed.and(share(lacks_speed)) {
            let sentence = format!("--min-speed kept those whose speed is not known: {ships}");
            let count = entries.iter().filter(|entry| lacks_speed(entry)).count();
            self.warn(Warning::new(WarningCode::SpeedUnknown, sentence).with("ships", count));
        }
        Forecast { ships: entries.into_iter().map(|entry| entry.ship).collect(), ..self.forecast }
    }
}

fn repeated_id(entries: &[Entry]) -> Option<&str> {
    let mut times = HashMap::new();
    let mut timed =
        entries.iter().filter_map(|entry| entry.ship.id.as_deref().zip(entry.ship.time));
    timed.find(|&(id, time)| *times.entry(id).or_insert(time) != time).map(|(id, _)| id)
}

impl Entry {
    fn update(
        &mut self,
        position: Position,
        time: Option<Timestamp>,
        report: &Report,
        sigma: Distance,
    ) {
        let ship = &mut self.ship;
        (ship.position, ship.time, ship.moored) = (position, time, report.moored);
        (ship.sog_knots, ship.cog_deg) = (report.sog_knots, report.cog_deg);
        // A priority from a list of ships outlives a later bare AIS report.
        ship.weight = report.weight.unwrap_or(ship.weight);
        [ship.sigma_x_km, ship.sigma_y_km, ship.sigma_dir_deg] =
            report.ellipse.unwrap_or([sigma.km(), sigma.km(), 0.0]);
        self.has_own_sigma = report.ellipse.is_some();
        self.has_own_weight |= report.weight.is_some();
    }
}
