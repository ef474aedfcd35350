//! Reads which ships a rule is about: a type, a column's value, polygons, or a list of ids.

use std::path::Path;

use super::formats::openair;
use super::reading::{has_extension, label_of, unreadable};
use super::record::fault;
use super::text::{quoted, squashed};
use super::{ReadOptions, limits, try_read_ships, try_read_zone_list};
use crate::failure::Fallible;
use crate::forecast::Selection;
use crate::message::message;
use crate::{Failure, FailureCode, Setting, Warning};

/// Each word, and the first and last of its AIS types.
const TYPES: [(&str, &[(u16, u16)]); 14] = [
    ("fishing", &[(30, 30)]),
    ("cargo", &[(70, 79)]),
    ("tanker", &[(80, 89)]),
    ("passenger", &[(60, 69)]),
    ("hsc", &[(40, 49)]),
    ("tug", &[(31, 32), (52, 52)]),
    ("towing", &[(31, 32), (52, 52)]),
    ("dredging", &[(33, 33)]),
    ("diving", &[(34, 34)]),
    ("military", &[(35, 35)]),
    ("sailing", &[(36, 36)]),
    ("pleasure", &[(37, 37)]),
    ("pilot", &[(50, 50)]),
    ("other", &[(90, 99)]),
];

pub(crate) fn is_type_word(text: &str) -> bool {
    TYPES.iter().any(|(word, _)| *word == squashed(text))
}

/// Adds to `warnings` those of any file of polygons.
pub(crate) fn read_selection(
    text: &str,
    options: &ReadOptions,
    warnings: &mut Vec<Warning>,
) -> Fallible<Selection> {
    if let Some((_, codes)) = TYPES.iter().find(|(word, _)| *word == squashed(text)) {
        return Ok(Selection::Types(codes.iter().map(|&(first, last)| first..=last).collect()));
    }
    let path = Path::new(text);
    match text.split_once(':') {
        _ if path.is_file() => match listed_ids(path)? {
            Some(selection) => Ok(selection),
            None => try_read_zone_list(path, options, None).map(|list| {
                warnings.extend(list.warnings);
                Selection::Inside(list.zones)
            }),
        },
        Some((column, value)) => {
            Ok(Selection::Column(column.trim().into(), value.trim().to_owned()))
        }
        None => Err(Failure::new(
            FailureCode::InvalidValue,
            format!(
                "{} is no file, COLUMN:VALUE or type of ship; the types are {}",
                quoted(text),
                TYPES.map(|(word, _)| word).join(", ")
            ),
        )),
    }
}

/// A list of ids, or any file of ships that have them.
pub(crate) fn read_seen(path: &Path, options: &ReadOptions) -> Fallible<Selection> {
    if let Some(listed) = listed_ids(path)? {
        return Ok(listed);
    }
    let plain = ReadOptions { crs: options.crs.clone(), ..ReadOptions::default() };
    let ships = try_read_ships(&[path], &plain)?.ships;
    let ids = ships.iter().map(|ship| Some(ship.id.as_ref()?.trim_start_matches('0').to_owned()));
    ids.collect::<Option<_>>().map(Selection::Listed).ok_or_else(|| {
        fault(
            FailureCode::BadValue,
            &label_of(path),
            message!(
                "not all its ships have an id; {} takes ids or MMSIs, one on each line",
                Setting::Seen
            ),
        )
    })
}

/// The first cell of each line, if the file is plain text with no polygon in it.
fn listed_ids(path: &Path) -> Fallible<Option<Selection>> {
    let label = label_of(path);
    if path.extension().is_some() && !has_extension(&label, &["txt", "csv", "tsv", "lst"]) {
        return Ok(None);
    }
    let bytes = std::fs::File::open(path)
        .and_then(limits::read_document)
        .map_err(|cause| unreadable(&label, &cause))?;
    let text = encoding_rs::UTF_8.decode(&bytes).0;
    if text.to_ascii_uppercase().contains("POLYGON") || openair::is_airspace(&text) {
        return Ok(None);
    }
    let rows = text.split(['\n', '\r']).filter(|line| !line.is_empty() && !line.starts_with('#'));
    // In a table, a name may hold the mark that begins a list's comment.
    let rows = rows.map(|line| {
        line.split_once('#').map(|(id, _)| id).filter(|id| !id.contains([',', ';'])).unwrap_or(line)
    });
    let mut rows = rows
        .map(|line| {
            line.split([',', ';', '\t'])
                .map(|cell| cell.trim().trim_matches('"'))
                .collect::<Vec<_>>()
        })
        .peekable();
    let header = |name: &str| rows.clone().next()?.iter().position(|cell| squashed(cell) == name);
    let column = header("mmsi").or_else(|| header("id"));
    if header("chance").and(header("truebearingdeg")).is_some() {
        return Err(fault(
            FailureCode::WrongContent,
            &label,
            "it is a plan's list of every ship, sighted or not; keep only the rows meant, and only the column id",
        ));
    }
    let is_one_line = rows.clone().filter(|cells| !cells[0].is_empty()).count() == 1;
    rows.next_if(|_| column.is_some());
    let cells = rows.flat_map(|cells| {
        if is_one_line {
            cells
        } else {
            cells.get(column.unwrap_or(0)).copied().into_iter().collect()
        }
    });
    let ids: std::collections::HashSet<String> =
        cells.filter(|id| !id.is_empty()).map(|id| id.trim_start_matches('0').to_owned()).collect();
    if ids.is_empty() {
        return Err(fault(
            FailureCode::NothingRead,
            &label,
            "it lists no ships; give an id or an MMSI on each line",
        ));
    }
    Ok(Some(Selection::Listed(ids)))
}
