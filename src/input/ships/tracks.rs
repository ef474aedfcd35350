//! What only whole tracks can show: jumps, speeds in a wrong unit, and vessels split between files.

use std::collections::HashMap;

use super::entry::Entry;
use super::speeds::{self, SpeedReport};
use crate::input::record::Layer;
use crate::input::text::{listed, quoted};
use crate::message::message;
use crate::tracks::{Jumps, PackedReport};
use crate::units::counted;
use crate::{Forecast, Setting, Warning, WarningCode};

pub(super) fn finish(entries: &mut [Entry], forecast: &mut Forecast) {
    let (mut left_out, mut moved, mut unsettled) = (0, Vec::new(), Vec::new());
    for entry in entries {
        match entry.finish_track() {
            Jumps::None => {}
            Jumps::LeftOut { reports, has_latest } => {
                left_out += reports;
                moved.extend(has_latest.then(|| entry.ship.label()));
            }
            Jumps::Unsettled => unsettled.push(entry.ship.label()),
        }
    }
    if left_out > 0 {
        let latest = if moved.is_empty() {
            String::new()
        } else {
            format!(", among them the latest of {}", listed(moved))
        };
        let reports = counted(left_out, "report");
        forecast.remark([format!("{reports} left out for a jump that no ship could make{latest}")]);
    }
    if !unsettled.is_empty() {
        let sentence = format!(
            "{} jumped farther than any could sail, and which reports are wrong cannot be told, so the \
             latest was used: {}; two vessels may share an id",
            counted(unsettled.len(), "ship"),
            listed(&unsettled)
        );
        forecast.warn([
            Warning::new(WarningCode::PositionsJump, sentence).with("ships", unsettled.len())
        ]);
    }
}

/// Makes one ship of those in several files that have one id, unless none could sail so.
pub(super) fn join_by_id(entries: &mut Vec<Entry>) {
    let (mut firsts, mut kept) = (HashMap::<String, usize>::new(), Vec::<Entry>::new());
    for mut entry in entries.drain(..) {
        let id = entry.ship.id.clone().filter(|_| !entry.ship.has_mmsi.0);
        let first = id.map(|id| *firsts.entry(id).or_insert(kept.len()));
        if let Some(first) = first.and_then(|first| kept.get_mut(first))
            && first.place.0 != entry.place.0
            && first.track.join(&entry.track)
        {
            if entry.ship.time > first.ship.time {
                entry.track = std::mem::take(&mut first.track);
                *first = entry;
            }
            first.ship.is_report = true;
        } else {
            kept.push(entry);
        }
    }
    *entries = kept;
}

/// For the ships of one layer, whose speeds are in `column`.
pub(super) fn speed_warning<'a>(
    entries: impl Iterator<Item = &'a Entry>,
    column: &str,
) -> Option<Warning> {
    const STEPS_OF_A_SHIP: usize = 20;
    let motion = |report: &PackedReport| SpeedReport {
        seconds: report.seconds(),
        position: report.position(),
        speed: report.sog_knots(),
        course_deg: report.cog_deg(),
    };
    let steps = entries
        .flat_map(|entry| entry.ship.track.0.reports().array_windows().rev().take(STEPS_OF_A_SHIP));
    let ratios: Vec<f64> =
        steps.filter_map(|[from, to]| speeds::knots_per_unit(motion(from), motion(to))).collect();
    speeds::contradict_knots(&ratios).then(|| {
        let sentence = message!(
            "speeds in column {} do not agree with the ships' own movement; give their unit \
             with {}, sog_kmh, sog_mps or sog_tenths, or leave them unread with {}",
            quoted(column),
            Setting::Field.with(format!("sog_kt={}", quoted(column))),
            Setting::Field.with("sog=")
        );
        Warning::new(WarningCode::SpeedsDisagree, sentence).with("column", column)
    })
}

/// An id that is no MMSI may mean another vessel in another file, so such tracks are not joined.
pub(super) fn split_warning(entries: &[Entry], layers: &[Layer]) -> Option<Warning> {
    let mut first_layers: HashMap<&str, usize> = HashMap::new();
    let mut reports = entries.iter().filter(|entry| entry.ship.is_report && !entry.ship.has_mmsi.0);
    let (id, first, second) = reports.find_map(|entry| {
        let id = entry.ship.id.as_deref()?;
        let first = *first_layers.entry(id).or_insert(entry.place.0);
        (first != entry.place.0).then_some((id, first, entry.place.0))
    })?;
    let sentence = format!(
        "id {} is in both {} and {}, and was counted as a ship in each; if their ids mean the same \
         vessels, join the files into one",
        quoted(id),
        layers[first].label,
        layers[second].label
    );
    Some(Warning::new(WarningCode::RowsMayBeTracks, sentence).about(&layers[second].label))
}
