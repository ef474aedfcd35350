//! Excel and OpenDocument workbooks. A sheet is read as delimited text is, titles, units and all.

use std::collections::HashMap;
use std::io::Cursor;

use calamine::{Data, Dimensions, Range, Reader, SheetVisible, Sheets, open_workbook_auto_from_rs};

use super::delimited;
use crate::FailureCode;
use crate::failure::Fallible;
use crate::input::layers::{self, Candidate, Holds};
use crate::input::limits;
use crate::input::reading::{Reading, unreadable, without_panic};
use crate::input::record::{Sink, fault};
use crate::input::text::listed;
use crate::input::text::number::could_be_thousands;
use crate::input::text_stream::TextStream;
use crate::message::Located as _;

/// Of Excel's files before 2007, and of any that is encrypted.
pub(crate) const OLD_MAGIC: &[u8] = b"\xd0\xcf\x11\xe0";

/// Whether a zip's files are those of a workbook.
pub(crate) fn is_among(names: &[String]) -> bool {
    names
        .iter()
        .any(|name| matches!(name.as_str(), "xl/workbook.xml" | "xl/workbook.bin" | "content.xml"))
}

pub(crate) fn read(
    label: &str,
    bytes: &[u8],
    reading: &Reading,
    sink: &mut dyn Sink,
) -> Fallible<()> {
    let failed = |cause: String| {
        fault(
            FailureCode::DamagedFile,
            label,
            format!(
                "it cannot be read as a workbook ({cause}); remove any password, or save the sheet as CSV"
            ),
        )
    };
    let mut book =
        without_panic(|| open_workbook_auto_from_rs(Cursor::new(bytes))).map_err(failed)?;
    let (mut sheets, mut texts, mut size) = (Vec::new(), Vec::new(), 0);
    for sheet in book.sheets_metadata().to_vec() {
        let cells = without_panic(|| book.worksheet_range(&sheet.name)).map_err(failed)?;
        let merged = without_panic(|| merged_cells(&mut book, &sheet.name));
        let text =
            as_text(&cells, &if cells.is_empty() { Vec::new() } else { merged.map_err(failed)? });
        size += text.len() as u64;
        if size > limits::DOCUMENT_BYTES {
            return Err(unreadable(label, &limits::document_too_large()));
        }
        let is_shown =
            sheet.visible == SheetVisible::Visible || reading.layer.is_some_and(|name| name != "*");
        let has_positions = is_shown && delimited::has_header(&text, &reading.mapping);
        sheets.push(Candidate {
            name: sheet.name,
            holds: if has_positions { Holds::Unknown } else { Holds::Nothing },
        });
        texts.push(text);
    }
    let first_filled = texts.iter().position(|text| !text.trim().is_empty());
    let chosen = match first_filled {
        None => return Err(fault(FailureCode::NothingRead, label, "its sheets are empty")),
        // Reading it gives the better message, about its header.
        Some(first) if sheets.iter().all(|sheet| sheet.holds == Holds::Nothing) => vec![first],
        // As in a zip, with no choice to make the setting `layer` is meant for another file.
        Some(_) if sheets.len() == 1 => vec![0],
        Some(_) => layers::choose(label, &sheets, reading.layer, reading.wanted)?,
    };
    let unread: Vec<_> = (0..sheets.len())
        .filter(|at| !chosen.contains(at) && !texts[*at].trim().is_empty())
        .collect();
    if !unread.is_empty() {
        sink.pass_over(label, listed(unread.into_iter().map(|index| &sheets[index].name)));
    }
    chosen.into_iter().try_for_each(|index| {
        let (label, mut bytes) =
            (&label.place().in_layer("sheet", &sheets[index].name), texts[index].as_bytes());
        let text = TextStream::new(&mut bytes, Some(encoding_rs::UTF_8));
        delimited::read(
            label,
            delimited::SHEET,
            &mut text.map_err(|cause| unreadable(label, &cause))?,
            reading,
            sink,
        )
    })
}

/// calamine does not give OpenDocument's.
fn merged_cells(
    book: &mut Sheets<Cursor<&[u8]>>,
    sheet: &str,
) -> Result<Vec<Dimensions>, calamine::Error> {
    Ok(match book {
        Sheets::Xlsx(book) => book.merge_cells_by_sheet_name(sheet)?,
        Sheets::Xlsb(book) => book.merge_cells_by_sheet_name(sheet)?,
        Sheets::Xls(book) => book.merge_cells_by_sheet_name(sheet)?,
        Sheets::Ods(_) => Vec::new(),
    })
}

/// A line for each row from the first, with tabs between the cells. A merged cell is in all its rows.
fn as_text(sheet: &Range<Data>, merged: &[Dimensions]) -> String {
    let (top, left) = sheet.start().unwrap_or_default();
    let last_rows: HashMap<_, _> = merged.iter().map(|cells| (cells.start, cells.end.0)).collect();
    let mut from_above: HashMap<u32, (u32, &Data)> = HashMap::new();
    let mut text = "\n".repeat(top.min(1 << 20) as usize);
    for (values, row) in sheet.rows().take_while(|_| sheet.width() > 0).zip(top..=u32::MAX) {
        for (value, column) in values.iter().zip(left..=u32::MAX) {
            if let Some(&last_row) = last_rows.get(&(row, column)) {
                from_above.insert(column, (last_row, value));
            }
            let above = from_above.get(&column).filter(|(last_row, _)| row <= *last_row);
            text.extend((column > left).then_some('\t'));
            text.push_str(&cell(above.map_or(value, |(_, value)| value)));
        }
        text.push('\n');
        if text.len() as u64 > limits::DOCUMENT_BYTES {
            break;
        }
    }
    text
}

fn cell(value: &Data) -> String {
    match value {
        Data::String(text) => {
            format!("\"{}\"", text.replace('"', "\"\"").replace(['\n', '\r'], " "))
        }
        Data::DateTime(time) if (0.0..1e5).contains(&time.as_f64()) => {
            let (year, month, day, hour, minute, second, milli) = time.to_ymd_hms_milli();
            let date = format!("{year:04}-{month:02}-{day:02}");
            let clock = format!("{hour:02}:{minute:02}:{second:02}.{milli:03}");
            match time.as_f64() {
                ..1.0 => clock,
                days if days.fract() == 0.0 => date,
                _ => format!("{date}T{clock}"),
            }
        }
        // OpenDocument's time of day is `PT09H30M00S`.
        Data::DurationIso(text) => {
            text.trim_start_matches("PT").trim_end_matches('S').replace(['H', 'M'], ":")
        }
        // `1.125` could have a thousands mark, and `1.1250` cannot.
        Data::Float(number) if could_be_thousands(&number.to_string(), '.') => format!("{number}0"),
        other => other.to_string(),
    }
}
