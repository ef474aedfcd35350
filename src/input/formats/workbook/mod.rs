//! Excel and OpenDocument workbooks. A sheet is read as delimited text is, titles, units and all.

mod excel;
mod open_document;
mod sheet;

use self::sheet::{Book, BookFault};
use super::delimited::{self, TableKind};
use crate::FailureCode;
use crate::failure::Fallible;
use crate::input::layers::{self, Candidate, Holds};
use crate::input::reading::{Reading, unreadable, without_panic};
use crate::input::record::{Sink, fault};
use crate::input::text::listed;
use crate::input::text_stream::TextStream;
use crate::message::Located as _;

/// Of Excel's files before 2007, and of any that is encrypted.
pub(crate) const OLD_MAGIC: &[u8] = b"\xd0\xcf\x11\xe0";

#[derive(Debug, Clone, Copy)]
pub(crate) enum BookFormat {
    Xls,
    Xlsx,
    Xlsb,
    OpenDocument,
}

impl BookFormat {
    /// `None` unless a zip's files are those of a workbook.
    pub(crate) fn among(names: &[String]) -> Option<Self> {
        names.iter().find_map(|name| match name.as_str() {
            "xl/workbook.xml" => Some(Self::Xlsx),
            "xl/workbook.bin" => Some(Self::Xlsb),
            "content.xml" => Some(Self::OpenDocument),
            _ => None,
        })
    }
}

pub(crate) fn read(
    label: &str,
    format: BookFormat,
    bytes: &[u8],
    reading: &Reading,
    sink: &mut dyn Sink,
) -> Fallible<()> {
    let limit = &reading.unpack_limit;
    let book = without_panic(|| {
        Ok::<_, String>(match format {
            BookFormat::Xls => excel::xls(bytes, limit),
            BookFormat::Xlsx => excel::xlsx(bytes, limit),
            BookFormat::Xlsb => excel::xlsb(bytes, limit),
            BookFormat::OpenDocument => open_document::read(bytes, limit),
        })
    });
    let Book { sheets, day_shift } = book.unwrap_or_else(|why| Err(BookFault::Unreadable(why))).map_err(|why| match why {
        BookFault::TooLarge(cause) => unreadable(label, &cause),
        BookFault::Unreadable(cause) => fault(
            FailureCode::DamagedFile,
            label,
            format!("it cannot be read as a workbook ({cause}); remove any password, or save the sheet as CSV"),
        ),
    })?;
    let candidates = sheets.iter().map(|sheet| {
        let is_shown = sheet.is_visible || reading.layer.is_some_and(|name| name != "*");
        let has_positions = is_shown && delimited::has_header(&sheet.text, &reading.mapping);
        Candidate {
            name: sheet.name.clone(),
            holds: if has_positions { Holds::Unknown } else { Holds::Nothing },
        }
    });
    let candidates: Vec<_> = candidates.collect();
    let filled = || (0..sheets.len()).filter(|&at| !sheets[at].text.trim().is_empty());
    let chosen = match filled().next() {
        None => return Err(fault(FailureCode::NothingRead, label, "its sheets are empty")),
        // Reading it gives the better message, about its header.
        Some(first) if candidates.iter().all(|sheet| sheet.holds == Holds::Nothing) => vec![first],
        // As in a zip, with no choice to make the setting `layer` is meant for another file.
        Some(_) if sheets.len() == 1 => vec![0],
        Some(_) => layers::choose(label, &candidates, reading.layer, reading.wanted)?,
    };
    let unread: Vec<_> =
        filled().filter(|at| !chosen.contains(at)).map(|at| &sheets[at].name).collect();
    if !unread.is_empty() {
        sink.pass_over(label, listed(unread));
    }
    chosen.into_iter().map(|index| &sheets[index]).try_for_each(|sheet| {
        let (label, mut bytes) =
            (&label.place().in_layer("sheet", &sheet.name), sheet.text.as_bytes());
        let text = TextStream::new(&mut bytes, Some(encoding_rs::UTF_8));
        let kind = TableKind { format: "workbook", counts: "row", day_shift };
        delimited::read(
            label,
            kind,
            &mut text.map_err(|cause| unreadable(label, &cause))?,
            reading,
            sink,
        )
    })
}
