//! CSV and other delimited text, streamed a row at a time.

use std::collections::VecDeque;

use super::row::{Row, SPACES};
use crate::failure::Fallible;
use crate::input::columns::{Columns, Mapping};
use crate::input::fields::{Field, recognise};
use crate::input::layers::Wanted;
use crate::input::limits;
use crate::input::reading::{Reading, unreadable};
use crate::input::record::{Geometry, Layer, Record, Sink, Stated, fault};
use crate::input::skip_reason::SkipReason;
use crate::input::text::{ends_in_digit, quoted, squashed, trimmed};
use crate::input::text_stream::{TextStream, row_too_long};
use crate::message::message;
use crate::{Failure, FailureCode, Place, Setting, Warning, WarningCode};

/// How far down a title or export details may push the header.
const HEADER_LINES: usize = 100;
const HEADER_BYTES: usize = 500_000;
const SEPARATORS: [u8; 6] = [b',', b';', b'\t', b'|', b':', SPACES];

/// What a table's [`Layer`] says of its format.
pub(crate) struct TableKind {
    pub format: &'static str,
    pub counts: &'static str,
    pub day_shift: i32,
}

pub(crate) const TEXT: TableKind =
    TableKind { format: "delimited text", counts: "line", day_shift: 0 };

/// Whether some line near the top names the columns of a position.
pub(crate) fn has_header(text: &str, mapping: &Mapping) -> bool {
    let mut bytes = 0;
    let lines = text.split(['\n', '\r']).filter(|line| !line.is_empty()).take(HEADER_LINES);
    let lines = lines.take_while(|line| {
        let before = bytes;
        bytes += line.len();
        before < HEADER_BYTES
    });
    find_header(&lines.map(|line| (line.to_owned(), true)).collect(), mapping).is_some()
}

pub(crate) fn read(
    label: &Place,
    TableKind { format, counts, day_shift }: TableKind,
    text: &mut TextStream,
    reading: &Reading,
    sink: &mut dyn Sink,
) -> Fallible<()> {
    let mapping = &reading.mapping;
    let mut lines = Lines::new(label, text)?;
    let mut header = find_header(&lines.ahead, mapping).ok_or_else(|| no_header(label, &lines))?;
    lines.skip(header.end);
    let in_degrees = !matches!(header.position, [Field::X, ..] | [Field::Wkt]);
    let crs = if in_degrees { Stated::Degrees } else { Stated::Nothing };
    let layer = Layer { counts, day_shift, ..Layer::new(label, format, crs) };
    sink.begin(layer.clone())?;
    let mut names = header.names.clone();
    let (mut row, mut first_short_row) = (Row::default(), None);
    while let Some(number) = lines.next_row(&mut row, header.separator)? {
        if row.has_stray_quote() {
            return Err(layer.fault_at(number, "a quote opens here and is not closed; remove it"));
        }
        let Some(first) = row.iter().map(trimmed).find(|cell| !cell.is_empty()) else { continue };
        if std::mem::take(&mut header.may_have_units) && add_units(&mut names, &row, mapping) {
            continue;
        }
        // A waypoint may well be called SUM, as Sumburgh's beacon is.
        let geometry = match reading.wanted == Wanted::Ships && is_total(first) {
            true => Geometry::Excluded(SkipReason::Totals),
            false => classify(&row, first, &header, lines.ended_cleanly),
        };
        if row.len() < header.width && matches!(geometry, Geometry::InColumns) {
            first_short_row.get_or_insert(number);
        }
        sink.record(Record { number, geometry, columns: &names, cells: &row })?;
    }
    if let Some(number) = first_short_row {
        let place = layer.place(number);
        let sentence =
            format!("{place} has fewer cells than the header; the last were taken as empty");
        sink.warn(Warning::new(WarningCode::ShortRow, sentence).with("row", number).about(&place));
    }
    sink.end()
}

/// The lines of a file, the first of which are held back for the search for the header.
struct Lines<'a, 'b> {
    label: &'a Place,
    text: &'a mut TextStream<'b>,
    ahead: VecDeque<(String, bool)>,
    count: usize,
    /// Whether the last line taken had a line end.
    ended_cleanly: bool,
}

impl<'a, 'b> Lines<'a, 'b> {
    fn new(label: &'a Place, text: &'a mut TextStream<'b>) -> Fallible<Self> {
        let (mut ahead, mut bytes) = (VecDeque::new(), 0);
        while ahead.len() < HEADER_LINES && bytes < HEADER_BYTES {
            let line = text.next_line().map_err(|cause| unreadable(label, &cause))?;
            let Some((line, ended)) = line else { break };
            bytes += line.len();
            ahead.push_back((line.to_owned(), ended));
        }
        Ok(Self { label, text, ahead, count: 0, ended_cleanly: true })
    }

    fn skip(&mut self, lines: usize) {
        self.ahead.drain(..lines);
        self.count += lines;
    }

    /// Fills `row`, and returns the number of its first line.
    fn next_row(&mut self, row: &mut Row, separator: u8) -> Fallible<Option<usize>> {
        let first = self.count + 1;
        let failed = |cause| unreadable(&self.label.clone().at("line", first), &cause);
        loop {
            let held = self.ahead.pop_front();
            let line = match &held {
                Some((line, ended)) => Some((line.as_str(), *ended)),
                None => self.text.next_line().map_err(failed)?,
            };
            let Some((line, ended)) = line else {
                return Ok((self.count >= first).then_some(first));
            };
            (self.count, self.ended_cleanly) = (self.count + 1, ended);
            if self.count == first {
                row.start(line, separator)
            } else {
                row.resume(line, separator)
            }
            if !row.is_open() {
                return Ok(Some(first));
            } else if row.bytes() > limits::ROW_BYTES {
                return Err(failed(row_too_long()));
            }
        }
    }
}

struct Header {
    names: Vec<String>,
    separator: u8,
    /// How many lines it and the title above it take.
    end: usize,
    /// Up to the last named column.
    width: usize,
    position: &'static [Field],
    may_have_units: bool,
}

fn position_fields(names: &[String], mapping: &Mapping) -> Option<&'static [Field]> {
    let mut columns = Columns::new(mapping.clone());
    columns.update(names);
    columns.position_fields()
}

/// The first row that names a position's columns. Spaces are tried only after every other
/// separator has failed on every line, because a title may well mention latitude and longitude.
fn find_header(lines: &VecDeque<(String, bool)>, mapping: &Mapping) -> Option<Header> {
    let header_at = |start: usize, separator: u8| {
        let mut row = Row::default();
        row.start(trimmed_start(&lines[start].0), separator);
        let mut end = start + 1;
        while row.is_open() && end < start + 10 {
            row.resume(&lines.get(end)?.0, separator);
            end += 1;
        }
        if row.has_stray_quote() || row.len() > limits::COLUMNS {
            return None;
        }
        let names: Vec<_> = row.iter().map(|name| trimmed(name).to_owned()).collect();
        let position = position_fields(&names, mapping)?;
        let width = names.iter().rposition(|name| !name.is_empty())? + 1;
        Some(Header { names, separator, end, width, position, may_have_units: true })
    };
    let search = |separators: &[u8], lone_column: bool| {
        (0..lines.len()).find_map(|start| {
            let headers = separators.iter().rev().filter_map(|&sep| header_at(start, sep));
            // A lone `Position` may be a group's name, above the real header.
            let sure = |header: &Header| lone_column || header.position != [Field::Position];
            headers.filter(sure).max_by_key(|header| header.names.len())
        })
    };
    let (marks, spaces) = SEPARATORS.split_at(SEPARATORS.len() - 1);
    search(marks, false).or_else(|| search(marks, true)).or_else(|| search(spaces, false))
}

fn trimmed_start(line: &str) -> &str {
    line.trim_start_matches(['\u{feff}', '#'])
}

fn no_header(label: &Place, lines: &Lines) -> Failure {
    let first = lines.ahead.iter().map(|(line, _)| trimmed(line)).find(|line| !line.is_empty());
    let why = match first {
        None => "it is empty".into(),
        Some(line) if line.contains(['\0', '\u{1}', '\u{2}']) => {
            "it is not GeoJSON, a shapefile, CSV or another format that can be read; export it as one of those".into()
        }
        Some(line) if SEPARATORS[..4].iter().any(|&mark| line.split(char::from(mark)).nth(limits::COLUMNS).is_some()) => {
            let why = limits::too_many_columns();
            return fault(FailureCode::TooLarge, label, why);
        }
        Some(line) if line.starts_with("$G") => {
            "it is a GPS receiver's NMEA, with no AIS in it; convert a track to GPX".into()
        }
        Some(line) => message!("no header names the columns of a position (lat and lon, x and y, or wkt); the \
             first line is {}. Add a header, or give {} {}", quoted(line), Setting::Field.with("lat=COLUMN"), Setting::Field.with("lon=COLUMN")),
    };
    fault(FailureCode::MissingPart, label, why)
}

/// Joins a row of units below the header to the columns' names, if that is what `row` is.
fn add_units(names: &mut Vec<String>, row: &Row, mapping: &Mapping) -> bool {
    let is_unit =
        |cell: &str| !cell.replace("84", "").contains(char::is_numeric) && trimmed(cell) != "84";
    if !row.iter().all(is_unit) {
        return false;
    }
    let mut has_units = row.iter().any(|cell| trimmed(cell) == "°");
    let mut joined = names.clone();
    for (name, unit) in
        joined.iter_mut().zip(row.iter()).filter(|(_, unit)| !squashed(unit).is_empty())
    {
        let with_unit = format!("{name} ({})", trimmed(unit));
        let is_understood = recognise(&with_unit).is_some();
        // A unit that is not understood must not leave its column to be read in the usual one.
        let is_measured = recognise(name).is_some_and(|meaning| {
            matches!(meaning.field, Field::Lat | Field::Lon | Field::Sog | Field::Cog)
        });
        has_units |= is_understood;
        if (is_understood || is_measured) && !mapping.names(name) {
            *name = with_unit;
        }
    }
    if has_units {
        *names = joined;
    }
    has_units
}

fn is_total(first_cell: &str) -> bool {
    const TOTALS: [&str; 8] =
        ["total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt", "合計"];
    !ends_in_digit(first_cell)
        && TOTALS.iter().any(|word| first_cell.trim_end_matches(':').eq_ignore_ascii_case(word))
}

fn classify(row: &Row, first: &str, header: &Header, ended_cleanly: bool) -> Geometry {
    let (cells, expected) = (row.len(), header.names.len());
    let repeats_header = || {
        let mut pairs = row.iter().zip(&header.names);
        pairs.all(|(cell, name)| trimmed(trimmed_start(cell)) == name)
    };
    if repeats_header() {
        Geometry::Excluded(SkipReason::Header)
    } else if first.starts_with('#') && cells < header.width {
        Geometry::Excluded(SkipReason::Comment)
    } else if cells > expected && row.iter().skip(expected).any(|cell| !trimmed(cell).is_empty()) {
        Geometry::Broken(format!(
            "it has {cells} cells, and the header {expected}; \
             put quotes around any value that contains the separator"
        ))
    } else if cells < header.width && cells > 1 && (!ended_cleanly || header.separator == SPACES) {
        Geometry::Broken(format!(
            "it has {cells} cells, and the header {expected}; is the file cut short?"
        ))
    } else {
        Geometry::InColumns
    }
}
