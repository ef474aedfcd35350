//! Cleaned and thinned tracks, in files that read back as the same history.

mod lines;
mod table;

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use super::atomic::{save_streamed, try_save};
use super::encoder_error::cannot_encode;
use crate::failure::Fallible;
use crate::geodesy::nearby::step_between;
use crate::tracks::PackedReport;
use crate::{Failure, FailureCode, Setting, Ship};

/// While a ship stays this near its last kept report, one in this time is enough.
const STILL_KM: f64 = 0.15;
const STILL_EVERY_S: f64 = 1800.0;

#[derive(Debug, Clone, Copy)]
pub(crate) enum TrackFormat {
    Csv,
    Gzipped,
    GeoPackage,
}

impl TrackFormat {
    pub(crate) fn for_path(path: &Path) -> Fallible<Self> {
        let name = path.to_string_lossy().to_lowercase();
        let endings =
            [(".csv", Self::Csv), (".csv.gz", Self::Gzipped), (".gpkg", Self::GeoPackage)];
        let found = endings.into_iter().find(|(ending, _)| name.ends_with(ending));
        found.map(|(_, format)| format).ok_or_else(|| {
            let sentence = format!(
                "tracks are written as .csv.gz, .csv or .gpkg; end {} with one",
                path.display()
            );
            Failure::new(FailureCode::UnsuitedOutput, sentence)
                .about(path)
                .remedied_by(Setting::Output)
        })
    }

    pub(crate) fn save(self, path: &Path, ships: &[Ship]) -> Fallible<()> {
        let archive = TrackTable::of(ships);
        match self {
            Self::GeoPackage => try_save(path, &lines::render(&archive)?),
            Self::Csv => save_streamed(path, |file| table::write(&archive, false, file)),
            Self::Gzipped => save_streamed(path, |file| table::write(&archive, true, file)),
        }
    }
}

/// As plain CSV.
pub(crate) fn render_tracks(ships: &[Ship]) -> Fallible<Vec<u8>> {
    let mut bytes = Vec::new();
    table::write(&TrackTable::of(ships), false, &mut bytes).map_err(cannot_encode("CSV"))?;
    Ok(bytes)
}

/// Each unbroken run of its track, less the reports that only repeat where it lies.
pub(super) fn kept_reports(ship: &Ship) -> impl Iterator<Item = Vec<PackedReport>> {
    ship.track.0.runs().map(|run| {
        let mut kept = vec![run[0]];
        for (index, report) in run.iter().enumerate().skip(1) {
            let last = kept[kept.len() - 1];
            let repeats = |later: &PackedReport| {
                let km = step_between(last.position(), later.position());
                later.seconds() - last.seconds() <= STILL_EVERY_S && km.x.hypot(km.y) <= STILL_KM
            };
            if !(repeats(report) && run.get(index + 1).is_some_and(repeats)) {
                kept.push(*report);
            }
        }
        kept
    })
}

/// Ships, with what is written of each beside its track.
struct TrackTable<'a> {
    /// Only those that some ship has a value in.
    columns: Vec<String>,
    ships: Vec<(&'a Ship, Vec<String>)>,
}

impl<'a> TrackTable<'a> {
    fn of(ships: &'a [Ship]) -> Self {
        const OWN: [&str; 6] = ["mmsi", "id", "name", "ais_type", "weight", "inspect_min"];
        let is_own = |name: &&str| {
            OWN.iter()
                .chain(&table::OF_REPORTS)
                .chain(&lines::OWN)
                .any(|own| own.eq_ignore_ascii_case(name))
        };
        let cells = ships.iter().flat_map(|ship| &ship.cells.0).map(|(name, _)| &**name);
        let others: BTreeSet<&str> = cells.filter(|name| !is_own(name)).collect();
        let mut uses = HashMap::new();
        let values = |ship: &'a Ship| {
            let id = ship.id.clone().unwrap_or_else(|| "ship".into());
            let used =
                uses.entry((ship.has_mmsi.0, id.clone())).and_modify(|n| *n += 1).or_insert(1);
            // Two vessels that had one id in two files would be one in this.
            let id = if *used > 1 { format!("{id} ({used})") } else { id };
            let own = [
                ship.has_mmsi.0.then(|| id.clone()),
                (!ship.has_mmsi.0).then_some(id),
                ship.name.clone(),
                ship.ais_type.map(|code| code.to_string()),
                (ship.weight != 1.0).then(|| ship.weight.to_string()),
                ship.inspect.map(|time| (time.as_secs_f64() / 60.0).to_string()),
            ];
            let cell = |wanted: &&str| {
                Some(ship.cells.0.iter().find(|(name, _)| **name == **wanted)?.1.clone())
            };
            (
                ship,
                own.into_iter()
                    .chain(others.iter().map(cell))
                    .map(Option::unwrap_or_default)
                    .collect(),
            )
        };
        let mut ships: Vec<(&Ship, Vec<String>)> = ships.iter().map(values).collect();
        let mut columns: Vec<String> =
            OWN.iter().chain(&others).map(|&name| name.to_owned()).collect();
        for column in (0..columns.len()).rev() {
            if ships.iter().all(|(_, values)| values[column].is_empty()) {
                columns.remove(column);
                ships.iter_mut().for_each(|(_, values)| drop(values.remove(column)));
            }
        }
        Self { columns, ships }
    }
}
