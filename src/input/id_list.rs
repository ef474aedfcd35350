//! Reads lists of ships' ids: those to watch, and those already seen.

use std::collections::HashSet;
use std::path::Path;

use super::formats::openair;
use super::formats::row::Row;
use super::reading::{has_extension, label_of, unreadable};
use super::record::fault;
use super::text::{is_placeholder, squashed, trimmed, words};
use super::{ReadOptions, limits, try_read_ships};
use crate::failure::Fallible;
use crate::forecast::Selection;
use crate::message::message;
use crate::{FailureCode, Setting};

/// How a debrief's list begins. A flight may have dealt with no ship.
pub(crate) const OWN_LIST: &str = "# Written by seasweep";
/// How far down a title may push the header.
const HEADER_LINES: usize = 10;

/// A list of ids, or any file of ships that have them.
pub(crate) fn read_seen(path: &Path, options: &ReadOptions) -> Fallible<Selection> {
    if let Some(listed) = listed_ids(path)? {
        return Ok(listed);
    }
    let plain = ReadOptions { crs: options.crs.clone(), ..ReadOptions::default() };
    let ships = try_read_ships(&[path], &plain)?.ships;
    let ids = ships.iter().map(|ship| ship.bare_id().map(str::to_owned));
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

/// Those under a header's `mmsi` or `id`, or else the first cell of each line, if the file is plain
/// text with no polygon in it.
pub(super) fn listed_ids(path: &Path) -> Fallible<Option<Selection>> {
    let label = label_of(path);
    if path.extension().is_some() && !has_extension(&label, &["txt", "csv", "tsv", "lst"]) {
        return Ok(None);
    }
    let bytes = std::fs::File::open(path)
        .and_then(limits::read_document)
        .map_err(|cause| unreadable(&label, &cause))?;
    let text = encoding_rs::UTF_8.decode(&bytes).0;
    let is_ours = text.starts_with(OWN_LIST);
    if !is_ours && (has_polygon(&text) || openair::is_airspace(&text)) {
        return Ok(None);
    }
    let rows = rows_of(&text).ok_or_else(|| {
        fault(FailureCode::BadValue, &label, "a quote in it is not closed; remove it")
    })?;
    let header =
        rows.iter().take(HEADER_LINES).position(|cells| cells.iter().any(|name| names_ids(name)));
    let names = header.map_or(&[][..], |at| &rows[at]);
    if ["chance", "truebearingdeg"]
        .iter()
        .all(|wanted| names.iter().any(|name| squashed(name) == *wanted))
    {
        return Err(fault(
            FailureCode::WrongContent,
            &label,
            "it is a plan's list of every ship, sighted or not; keep only the rows meant, and only the column id",
        ));
    }
    let has_mmsis = names.iter().any(|name| names_mmsis(name));
    let is_listed = |column: usize| match names.get(column) {
        Some(name) if has_mmsis => names_mmsis(name),
        Some(name) => squashed(name) == "id",
        None => header.is_none() && (column == 0 || rows.len() == 1),
    };
    let mut ids = HashSet::new();
    for (column, cell) in
        rows[header.map_or(0, |at| at + 1)..].iter().flat_map(|cells| cells.iter().enumerate())
    {
        let own =
            is_listed(column).then(|| cell.split([';', '|']).chain([cell.as_str()]).map(trimmed));
        // With no header to go by, an MMSI is known by its look.
        let numbers = (is_listed(column) || header.is_none()).then(|| mmsis_in(cell));
        let found =
            own.into_iter().flatten().map(str::to_owned).chain(numbers.into_iter().flatten());
        ids.extend(
            found
                .filter(|id| !id.is_empty() && !is_placeholder(id))
                .map(|id| id.trim_start_matches('0').to_owned()),
        );
    }
    if ids.is_empty() && !is_ours {
        return Err(fault(
            FailureCode::NothingRead,
            &label,
            "it lists no ships; give an id or an MMSI on each line",
        ));
    }
    Ok(Some(Selection::Listed(ids)))
}

fn has_polygon(text: &str) -> bool {
    let opens =
        |after: &str| after.trim_start_matches([' ', 'Z', 'M']).starts_with(['(', '"', '>']);
    text.to_ascii_uppercase().split("POLYGON").skip(1).any(opens)
}

fn names_ids(name: &str) -> bool {
    names_mmsis(name) || squashed(name) == "id"
}

fn names_mmsis(name: &str) -> bool {
    let (words, is_name) =
        (words(name), |word: &String| word.starts_with("mmsi") || word == "ssvid");
    words.len() <= 3
        && words.iter().any(is_name)
        && !words.iter().any(|word| word.len() > 6 && word.contains(char::is_numeric))
}

/// Every number of nine digits, even as `273 000 101` or `273000101.0`.
fn mmsis_in(cell: &str) -> Vec<String> {
    let runs = cell.split(|c: char| !c.is_ascii_digit()).filter(|run| !run.is_empty());
    let is_grouped =
        runs.clone().map(str::len).eq([3, 3, 3]) && cell.len() == 11 && !cell.contains([';', '|']);
    if is_grouped {
        vec![runs.collect()]
    } else {
        runs.filter(|run| run.len() == 9).map(str::to_owned).collect()
    }
}

/// Without empty lines and comments. `None` if a quote is left open.
fn rows_of(text: &str) -> Option<Vec<Vec<String>>> {
    let lines = text.split(['\n', '\r']).filter(|line| !trimmed(line).is_empty());
    let is_remark = |line: &str| line.starts_with('#');
    // A title may come before the header, and a cell may hold the other marks.
    let unquoted = |line: &str| line.split('"').step_by(2).collect::<String>();
    let heads: Vec<_> =
        lines.clone().filter(|line| !is_remark(line)).take(HEADER_LINES).map(unquoted).collect();
    let header = heads.iter().find(|line| line.split([',', ';', '\t']).any(names_mmsis));
    let evidence = header.map_or(&heads[..], std::slice::from_ref);
    let count = |mark: &u8| evidence.iter().filter(|line| line.as_bytes().contains(mark)).count();
    let separator = [b',', b';', b'\t']
        .into_iter()
        .filter(|mark| count(mark) > 0)
        .max_by_key(count)
        .unwrap_or(b'\t');
    let is_table = heads.iter().any(|line| {
        let mut names = line.split(char::from(separator));
        line.contains(char::from(separator)) && names.any(names_ids)
    });
    let (mut rows, mut row) = (Vec::new(), Row::default());
    for line in lines {
        if row.is_open() {
            row.resume(line, separator);
        } else if is_remark(line) {
            continue;
        } else {
            // In a table, a name may hold the mark that begins a list's comment.
            let bare =
                line.split_once('#').map(|(id, _)| id).filter(|id| !is_table && !id.contains('"'));
            row.start(bare.unwrap_or(line), separator);
        }
        rows.extend(
            (!row.is_open()).then(|| row.iter().map(|cell| trimmed(cell).to_owned()).collect()),
        );
    }
    (!row.is_open()).then_some(rows)
}
