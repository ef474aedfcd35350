//! An archive, as it was cut.

use rayon::prelude::*;
use serde_json::{Value, json};

use super::basis::{bulleted, of_reading, sections};
use crate::Forecast;
use crate::forecast::{DAY_S, timestamp};
use crate::output::tracks::kept_reports;
use crate::tracks::RecordedTimes;
use crate::units::counted;

/// How many outages the text lists.
const SHOWN: usize = 10;

pub(super) fn text_and_json(archive: &Forecast) -> (String, Value) {
    let coverage = RecordedTimes::of(archive.ships.iter().map(|ship| &ship.track.0));
    let [first, last] = coverage.span().unwrap_or_default().map(timestamp);
    let outages: Vec<_> = coverage.outages().map(|span| span.map(timestamp)).collect();
    let reports: usize =
        archive.ships.par_iter().flat_map_iter(kept_reports).map(|run| run.len()).sum();
    let days = coverage.seconds() / DAY_S;
    let between = |[from, to]: &[jiff::Timestamp; 2]| {
        format!("{} to {}", from.strftime("%F %RZ"), to.strftime("%F %RZ"))
    };
    let more = (outages.len() > SHOWN).then(|| format!("and {} more", outages.len() - SHOWN));
    let text = sections([
        of_reading(archive),
        format!(
            "Kept {} of {}\n{days:.1} days recorded, from {}\n",
            counted(reports, "report"),
            counted(archive.ships.len(), "ship"),
            between(&[first, last])
        ) + &bulleted(
            "Not recorded",
            &outages.iter().take(SHOWN).map(between).chain(more).collect::<Vec<_>>(),
        ),
    ]);
    let object = json!({
        "rows_read": archive.rows_read,
        "ships_used": archive.ships.len(),
        "reports_kept": reports,
        "first": first,
        "last": last,
        "days_recorded": days,
        "outages": outages,
        "skipped": archive.skipped,
        "notes": archive.notes,
    });
    (text, object)
}
