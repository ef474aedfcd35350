//! The ships so far, one for each MMSI or repeated id, and a count of what was left out.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use rustc_hash::FxHashMap;

use super::arrivals::{Arrival, Arrivals};
use super::entry::{Entry, Place};
use super::report::{LARGEST_SIGMA_KM, Report};
use super::tracks;
use crate::forecast::WIDEST_SIGMA_KM;
use crate::geodesy::geodesic::distance_km;
use crate::input::formats::nmea;
use crate::input::record::{Form, Layer};
use crate::input::{ReadOptions, limits};
use crate::units::counted;
use crate::{
    Distance, Error, Forecast, Position, Result, Ship, Skipped, Speed, Timestamp, Warning,
    WarningCode, Zone,
};

const AFTER_DEPARTURE: &str = "reported after the departure";
const SUPERSEDED: &str = "superseded by a later report";
const EXAMPLES: usize = 3;

/// What tells a vessel from others.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
enum VesselKey {
    Mmsi(u64),
    Id(String),
}

#[derive(Default)]
pub(super) struct ShipList {
    sigma: Option<Distance>,
    min_speed: Option<Speed>,
    latest: Option<Timestamp>,
    is_one_ship: bool,
    layers: Vec<Layer>,
    /// The index of each layer that has speeds, and their column.
    speed_columns: Vec<(usize, String)>,
    entries: Vec<Entry>,
    /// Held back until they are many, or until a row of another kind must follow them.
    arrivals: Arrivals,
    by_mmsi: FxHashMap<u64, usize>,
    /// Of the current layer alone, since any other id means nothing outside its file.
    by_id: HashMap<String, usize>,
    /// Whether ids in the current layer are known to repeat at different times.
    has_tracks: bool,
    /// Its rows that displaced another of their ship, with no time to choose by.
    untimed_repeats: usize,
    /// From rows with no position, for vessels that have had none yet.
    particulars: HashMap<VesselKey, Report<'static>>,
    /// Everything but the ships.
    forecast: Forecast,
}

impl ShipList {
    pub(super) fn new(options: &ReadOptions) -> Result<Self> {
        let sigma = options.sigma;
        if let Some(sigma) = sigma.filter(|sigma| !(0.0..=LARGEST_SIGMA_KM).contains(&sigma.km())) {
            return Err(Error::Usage(format!("--sigma {sigma} is out of range; try --sigma 5km")));
        }
        let ReadOptions { min_speed, latest, one_ship: is_one_ship, .. } = *options;
        Ok(Self { sigma, min_speed, latest, is_one_ship, ..Self::default() })
    }

    pub(super) fn begin(&mut self, layer: Layer) {
        self.layers.push(layer);
        self.by_id.clear();
        self.particulars.retain(|key, _| matches!(key, VesselKey::Mmsi(_)));
        self.has_tracks = false;
    }

    pub(super) fn describe_layer(&mut self, has_tracks: bool, speed_column: Option<String>) {
        self.has_tracks = has_tracks;
        self.speed_columns.extend(speed_column.map(|column| (self.layers.len() - 1, column)));
    }

    pub(super) fn end_layer(&mut self) {
        self.take_arrivals();
        let (rows, Some(layer)) = (std::mem::take(&mut self.untimed_repeats), self.layers.last())
        else {
            return;
        };
        let remedy = match layer.format {
            nmea::FORMAT => "log it with tag blocks, or with a time on each line",
            _ => "name the column of times with --field time=COLUMN",
        };
        let sentence = format!(
            "ships have several reports and no time was read, so the last row of each was taken for \
             its latest; {remedy}"
        );
        let warning =
            Warning::new(WarningCode::NoTimes, sentence).with("rows", rows).in_file(&layer.label);
        self.forecast.warn((rows > 0).then_some(warning));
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
        self.take_arrivals();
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

    /// The id that rows merge on, where they have no MMSI.
    fn merging_id<'a>(&self, report: &'a Report) -> Option<&'a str> {
        let is_own = self.layers.last().is_some_and(|layer| layer.form == Form::OwnFeatures);
        let id = if self.is_one_ship { Some("") } else { report.id.as_deref() };
        id.filter(|_| report.mmsi.is_none() && !is_own)
    }

    fn key_of(&self, report: &Report) -> Option<VesselKey> {
        report
            .mmsi
            .map(VesselKey::Mmsi)
            .or_else(|| Some(VesselKey::Id(self.merging_id(report)?.into())))
    }

    /// Takes in the name and type on a row with no position.
    pub(super) fn add_particulars(&mut self, report: Report) {
        self.take_arrivals();
        let tells = report.name.is_some() || report.ais_type.is_some() || !report.cells.is_empty();
        let Some(key) = self.key_of(&report).filter(|_| tells) else { return };
        let known = match &key {
            VesselKey::Mmsi(mmsi) => self.by_mmsi.get(mmsi),
            VesselKey::Id(id) => self.by_id.get(id),
        };
        if let Some(&index) = known {
            self.entries[index].take_particulars(&report, false);
        } else if self.particulars.len() < limits::SHIPS {
            let (held, report) = (self.particulars.entry(key).or_default(), report.into_owned());
            held.name = held.name.take().or(report.name);
            held.ais_type = held.ais_type.or(report.ais_type);
            let is_new = |(column, text): &(_, Cow<str>)| {
                !text.is_empty() && held.cells.iter().all(|(own, _)| own != column)
            };
            let cells: Vec<_> = report.cells.into_iter().filter(is_new).collect();
            held.cells.extend(cells);
        }
    }

    /// Takes in a record of the current layer.
    pub(super) fn add(
        &mut self,
        number: usize,
        position: Position,
        time: Option<Timestamp>,
        report: Report,
    ) -> Result<()> {
        let place = (self.layers.len() - 1, number);
        if report.is_report && self.is_late(time) {
            self.skip(AFTER_DEPARTURE, number);
            return Ok(());
        }
        let arrival = Arrival { place, position, time, report };
        let has_room = self.entries.len() + Arrivals::MOST < limits::SHIPS;
        if arrival.report.mmsi.is_some() && has_room {
            self.arrivals.push(arrival);
            if self.arrivals.is_full() {
                self.take_arrivals();
            }
            return Ok(());
        }
        self.take_arrivals();
        if self.entries.len() == limits::SHIPS && self.known(&arrival).is_none() {
            let most = limits::SHIPS;
            let why = format!("there are more than {most} ships, the limit; cut the file down");
            return Err(self.layers[place.0].fault_at(place.1, why));
        }
        self.take(&arrival);
        Ok(())
    }

    fn is_late(&self, time: Option<Timestamp>) -> bool {
        self.latest.is_some_and(|latest| time > Some(latest))
    }

    fn take_arrivals(&mut self) {
        let mut arrivals = std::mem::take(&mut self.arrivals);
        let known: Vec<_> = arrivals.mmsis().filter_map(|mmsi| self.by_mmsi.get(&mmsi)).collect();
        known.into_iter().for_each(|&index| self.entries[index].fetch());
        arrivals.drain(|arrival| self.take(arrival));
        self.arrivals = arrivals;
    }

    /// The id that makes it part of a track, if it has no MMSI.
    fn track_id<'a>(&self, arrival: &'a Arrival) -> Option<&'a str> {
        self.merging_id(&arrival.report).filter(|_| arrival.time.is_some() || self.is_one_ship)
    }

    /// The index of its ship.
    fn known(&self, arrival: &Arrival) -> Option<usize> {
        if let Some(mmsi) = arrival.report.mmsi {
            return self.by_mmsi.get(&mmsi).copied();
        }
        let index = *self.by_id.get(self.track_id(arrival)?)?;
        let Entry { ship, is_merged, .. } = &self.entries[index];
        let is_copy = || self.has_tracks && distance_km(ship.position, arrival.position) < 1.0;
        // Rows of one id and one time are a list that reuses its numbers, not a track.
        (*is_merged || ship.time != arrival.time || self.is_one_ship || is_copy()).then_some(index)
    }

    /// Returns the new ship's index.
    fn begin_ship(&mut self, arrival: &Arrival) -> usize {
        let (index, report) = (self.entries.len(), &arrival.report);
        self.by_mmsi.extend(report.mmsi.map(|mmsi| (mmsi, index)));
        if let Some(id) = self.track_id(arrival) {
            self.by_id.entry(id.to_owned()).or_insert(index);
        }
        let mut entry = Entry::new(arrival.position, report, arrival.place);
        if !self.particulars.is_empty()
            && let Some(held) = self.key_of(report).and_then(|key| self.particulars.remove(&key))
        {
            entry.take_particulars(&held, false);
        }
        self.entries.push(entry);
        index
    }

    fn take(&mut self, arrival: &Arrival) {
        let &Arrival { place, position, time, ref report } = arrival;
        let (known, has_id) = (self.known(arrival), self.track_id(arrival).is_some());
        let index = known.unwrap_or_else(|| self.begin_ship(arrival));
        let (is_late, was_late) = (self.is_late(time), self.is_late(self.entries[index].ship.time));
        let entry = &mut self.entries[index];
        let is_untimed = time.or(entry.ship.time).is_none() && entry.ship.position != position;
        self.untimed_repeats += usize::from(is_untimed);
        // An id's first row may be late, and is kept until a second shows it to be a report.
        let is_latest = known.is_none() || !is_late && (time >= entry.ship.time || was_late);
        let (dropped, is_dropped_late) = match is_latest {
            true => (std::mem::replace(&mut entry.place, place), was_late),
            false => (place, is_late),
        };
        entry.take(position, time, report, is_latest);
        entry.is_merged |= known.is_some() && has_id;
        if let Some(time) = time.filter(|_| !is_late && (report.mmsi.is_some() || has_id)) {
            entry.add_to_track(position, time, report);
        }
        if known.is_some() {
            self.skip_at(if is_dropped_late { AFTER_DEPARTURE } else { SUPERSEDED }, dropped);
        }
    }

    /// One id that repeats shows that its whole layer holds reports.
    fn mark_reports(&mut self) {
        let merged = self.entries.iter().filter(|entry| entry.is_merged);
        let layers: HashSet<usize> = merged.map(|entry| entry.place.0).collect();
        for entry in &mut self.entries {
            entry.ship.is_report |= layers.contains(&entry.place.0);
            if !entry.has_own_sigma {
                let km = self.sigma.unwrap_or(usual_sigma(entry.ship.is_report)).km();
                (entry.ship.sigma_x_km, entry.ship.sigma_y_km) = (km, km);
            }
        }
        let Some(latest) = self.latest else { return };
        self.leave_out(AFTER_DEPARTURE, |ship| ship.is_report && ship.time > Some(latest));
        let late = self.forecast.skipped.iter().find(|skipped| skipped.reason == AFTER_DEPARTURE);
        if let Some(rows) =
            late.map(|late| late.count).filter(|&rows| 2 * rows > self.forecast.rows_read)
        {
            let all = self.forecast.rows_read;
            let sentence = format!(
                "{rows} of {all} reports are later than --depart {latest}, and were not used; check \
                 its date and time zone, or use `seasweep hindcast` to test a past flight"
            );
            self.warn(
                Warning::new(WarningCode::ReportsAfterDeparture, sentence).with("rows", rows),
            );
        }
    }

    fn check_tracks(&mut self) {
        tracks::finish(&mut self.entries, &mut self.forecast);
        let mut by_layer: Vec<Vec<&Entry>> = vec![Vec::new(); self.layers.len()];
        self.entries.iter().for_each(|entry| by_layer[entry.place.0].push(entry));
        self.forecast.warn(self.speed_columns.iter().filter_map(|(layer, column)| {
            let warning = tracks::speed_warning(by_layer[*layer].iter().copied(), column)?;
            Some(warning.in_file(&self.layers[*layer].label))
        }));
        self.forecast.warn(tracks::split_warning(&self.entries, &self.layers));
    }

    /// In a forecast 0,0 is a position only if other ships are in those waters, or there are none.
    fn leave_out_null_island(&mut self) {
        let degrees_off = |ship: &Ship| ship.position.lat().abs().max(ship.position.lon().abs());
        let others =
            self.entries.iter().map(|entry| degrees_off(&entry.ship)).filter(|&off| off > 0.0);
        let is_own = self.layers.iter().any(|layer| layer.form == Form::OwnFeatures);
        let first = self.entries.iter().find(|entry| degrees_off(&entry.ship) == 0.0);
        if let Some(first) = first.filter(|_| !is_own && others.reduce(f64::min) > Some(10.0)) {
            let place = self.layers[first.place.0].place(first.place.1);
            let sentence =
                format!("{place}: 0,0 is far from every other ship, and was taken as no position");
            self.warn(Warning::new(WarningCode::ValueIgnored, sentence).with("place", place));
            self.leave_out("with no position", |ship| degrees_off(ship) == 0.0);
        }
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
        self.mark_reports();
        self.check_tracks();
        self.leave_out_null_island();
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
        let share =
            |lacks: &dyn Fn(&Entry) -> bool| match entries.iter().filter(|e| lacks(e)).count() {
                0 => None,
                count if count == entries.len() => Some("every ship".to_owned()),
                count => Some(format!("{count} of {} ships", entries.len())),
            };
        let mut sigmas =
            vec![self.sigma.unwrap_or(usual_sigma(false)), self.sigma.unwrap_or(usual_sigma(true))];
        sigmas.dedup();
        for sigma in sigmas {
            if let Some(ships) =
                share(&|entry| !entry.has_own_sigma && entry.ship.sigma_x_km == sigma.km())
            {
                self.note(format!("default sigma {sigma} (--sigma) for {ships}"));
            }
        }
        if let Some(ships) = share(&|entry| !entry.has_own_weight) {
            self.note(format!("default weight 1 for {ships}"));
        }
        let lacks_speed: fn(&Entry) -> bool = |entry| entry.ship.sog_knots.is_none();
        if let Some(ships) = self.min_speed.and(share(&lacks_speed)) {
            let sentence = format!("--min-speed kept those whose speed is not known: {ships}");
            let count = entries.iter().filter(|entry| lacks_speed(entry)).count();
            self.warn(Warning::new(WarningCode::SpeedUnknown, sentence).with("ships", count));
        }
        Forecast { ships: entries.into_iter().map(|entry| entry.ship).collect(), ..self.forecast }
    }
}

/// A report is good to well under a km; its error comes from its age.
const fn usual_sigma(is_report: bool) -> Distance {
    Distance::from_km(if is_report { 0.2 } else { 5.0 })
}
