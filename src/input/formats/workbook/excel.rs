//! Excel's three formats, through calamine. The two that allow it are read a cell at a time.

use std::io::Cursor;

use calamine::{
    Data, DataRef, Dimensions, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsb,
    Xlsx,
};

use super::sheet::{Book, BookFault, FilledCells, SheetText, of_number, of_words};
use crate::input::limits::{self, UnpackLimit};

/// From the usual first day to that of workbooks made on early Macs.
const DAYS_TO_1904: i32 = 1462;
/// calamine holds a sheet of the old format with its empty cells, at 64 bytes each.
const MOST_EMPTY_CELLS: usize = 2_000_000;

macro_rules! streamed {
    ($name:ident, $format:ident) => {
        pub(super) fn $name(bytes: &[u8], limit: &UnpackLimit) -> Result<Book, BookFault> {
            let mut book = $format::new(Cursor::new(bytes))?;
            each_sheet(
                book.sheets_metadata().to_vec(),
                book.has_1904_epoch(),
                limit,
                |name, cells| {
                    let mut reader = book.worksheet_cells_reader(name)?;
                    while let Some(cell) = reader.next_cell()? {
                        match cell.get_value() {
                            DataRef::SharedString(words) => {
                                add(cells, cell.get_position(), &of_words(words))
                            }
                            value => {
                                add(cells, cell.get_position(), &text_of(&value.clone().into()))
                            }
                        }?;
                    }
                    drop(reader);
                    Ok(book.merge_cells_by_sheet_name(name)?)
                },
            )
        }
    };
}

streamed!(xlsx, Xlsx);
streamed!(xlsb, Xlsb);

pub(super) fn xls(bytes: &[u8], limit: &UnpackLimit) -> Result<Book, BookFault> {
    let mut options = XlsOptions::default();
    options.max_cells = MOST_EMPTY_CELLS + bytes.len();
    let mut book = Xls::new_with_options(Cursor::new(bytes), options).map_err(|cause| match cause {
        XlsError::CellLimitExceeded { .. } => BookFault::TooLarge(limits::past_a_limit(
            "its sheets span more than 2 million empty cells, the limit; delete stray cells, or save it as .xlsx".into(),
        )),
        other => other.into(),
    })?;
    each_sheet(book.sheets_metadata().to_vec(), book.has_1904_epoch(), limit, |name, cells| {
        let sheet = book.worksheet_range(name)?;
        let (top, left) = sheet.start().unwrap_or_default();
        for (row, column, value) in sheet.used_cells() {
            add(cells, (top + row as u32, left + column as u32), &text_of(value))?;
        }
        Ok(book.merge_cells_by_sheet_name(name)?)
    })
}

/// `fill` adds a sheet's cells, and returns those that are merged.
fn each_sheet(
    sheets: Vec<calamine::Sheet>,
    counts_from_1904: bool,
    limit: &UnpackLimit,
    mut fill: impl FnMut(&str, &mut FilledCells) -> Result<Vec<Dimensions>, BookFault>,
) -> Result<Book, BookFault> {
    let read = |sheet: calamine::Sheet| {
        let mut cells = FilledCells::new(limit);
        if sheet.typ == SheetType::WorkSheet {
            fill(&sheet.name, &mut cells)?
                .iter()
                .for_each(|block| cells.merge(block.start, block.end.0));
        }
        Ok(SheetText {
            name: sheet.name,
            is_visible: sheet.visible == SheetVisible::Visible,
            text: cells.into_text()?,
        })
    };
    let sheets = sheets.into_iter().map(read).collect::<Result<_, BookFault>>()?;
    Ok(Book { sheets, day_shift: if counts_from_1904 { DAYS_TO_1904 } else { 0 } })
}

fn add(cells: &mut FilledCells, (row, column): (u32, u32), text: &str) -> Result<(), BookFault> {
    cells.add(row..row.saturating_add(1), column..column.saturating_add(1), text)
}

fn text_of(value: &Data) -> String {
    match value {
        Data::String(words) | Data::DateTimeIso(words) | Data::DurationIso(words) => {
            of_words(words)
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
        Data::Float(number) => of_number(*number),
        other => other.to_string(),
    }
}
