//! OpenDocument's sheets. calamine is not used: it holds every empty cell between the filled ones, and
//! does not give the merged ones.

use std::collections::HashSet;
use std::io::{BufRead, BufReader, Cursor};
use std::ops::Range;

use jiff::civil::{Date, date};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::sheet::{Book, BookFault, FilledCells, SheetText, of_number, of_words};
use crate::input::formats::xml::{Element, opened, resolved};
use crate::input::limits::UnpackLimit;

const USUAL_FIRST_DAY: Date = date(1899, 12, 30);

pub(super) fn read(bytes: &[u8], limit: &UnpackLimit) -> Result<Book, BookFault> {
    let mut files = ZipArchive::new(Cursor::new(bytes))?;
    let mut content = BookContent {
        reader: Reader::from_reader(BufReader::new(files.by_name("content.xml")?)),
        buffer: Vec::new(),
    };
    content.reader.config_mut().expand_empty_elements = true;
    let mut book = Book { sheets: Vec::new(), day_shift: 0 };
    let (mut style, mut hidden_styles) = (String::new(), HashSet::new());
    while let Some(element) = content.next_within("document-content")? {
        let text = |name| element.attribute(name).unwrap_or_default();
        match element.name.as_str() {
            "style" => style = text("name").into(),
            "table-properties" if text("display") == "false" => {
                _ = hidden_styles.insert(style.clone())
            }
            "null-date" if let Some(day) = element.attribute("date-value") => {
                book.day_shift =
                    (day.parse::<Date>()?.duration_since(USUAL_FIRST_DAY).as_hours() / 24) as i32;
            }
            "table" => book.sheets.push(SheetText {
                name: text("name").into(),
                is_visible: !hidden_styles.contains(text("style-name")),
                text: content.sheet(limit)?,
            }),
            _ => {}
        }
    }
    Ok(book)
}

struct BookContent<R> {
    reader: Reader<R>,
    buffer: Vec<u8>,
}

impl<R: BufRead> BookContent<R> {
    /// The next element to open at any depth, without its content. `None` once `parent` has closed.
    fn next_within(&mut self, parent: &str) -> Result<Option<Element>, BookFault> {
        loop {
            self.buffer.clear();
            match self.reader.read_event_into(&mut self.buffer)? {
                Event::Start(start) => return element(&start).map(Some),
                Event::End(end) if end.local_name().into_inner() == parent => return Ok(None),
                Event::Eof => return Err(cut_short()),
                _ => {}
            }
        }
    }

    fn sheet(&mut self, limit: &UnpackLimit) -> Result<String, BookFault> {
        let (mut cells, mut rows, mut columns) = (FilledCells::new(limit), 0..0, 0..0);
        while let Some(element) = self.next_within("table")? {
            let count = |name| element.attribute(name).map_or(Ok(1), str::parse::<u32>);
            let after = |last: &Range<u32>, count: u32| last.end..last.end.saturating_add(count);
            match element.name.as_str() {
                "table-row" => {
                    (rows, columns) = (after(&rows, count("number-rows-repeated")?), 0..0)
                }
                "table-cell" | "covered-table-cell" => {
                    columns = after(&columns, count("number-columns-repeated")?);
                    cells.add(rows.clone(), columns.clone(), &text_of(&element, self.words()?)?)?;
                    if let spanned @ 2.. = count("number-rows-spanned")? {
                        cells.merge(
                            (rows.start, columns.start),
                            rows.start.saturating_add(spanned - 1),
                        );
                    }
                }
                _ => {}
            }
        }
        cells.into_text()
    }

    /// Those of the cell that has just opened, without any comment or drawing in it.
    fn words(&mut self) -> Result<String, BookFault> {
        let (mut words, mut depth, mut is_in_paragraph) = (String::new(), 0_usize, false);
        loop {
            self.buffer.clear();
            match self.reader.read_event_into(&mut self.buffer)? {
                Event::Start(start) => {
                    let name = start.local_name().into_inner();
                    is_in_paragraph = if depth == 0 {
                        name == "p"
                    } else {
                        is_in_paragraph && name != "annotation"
                    };
                    let is_gap =
                        matches!(name, "p" | "s" | "tab" | "line-break") && !words.is_empty();
                    words.extend((is_in_paragraph && is_gap).then_some(' '));
                    depth += 1;
                }
                Event::End(_) if depth == 0 => return Ok(words),
                Event::End(_) => depth -= 1,
                Event::Text(text) if is_in_paragraph && depth > 0 => {
                    words.push_str(&text.xml10_content())
                }
                Event::GeneralRef(entity) if is_in_paragraph => words.push_str(&resolved(&entity)),
                Event::Eof => return Err(cut_short()),
                _ => {}
            }
        }
    }
}

fn element(start: &BytesStart) -> Result<Element, BookFault> {
    opened(start, 0).map_err(BookFault::Unreadable)
}

fn cut_short() -> BookFault {
    BookFault::Unreadable("it is cut short".into())
}

/// The value, where a cell has one beside the words that it shows.
fn text_of(cell: &Element, words: String) -> Result<String, BookFault> {
    let value = |name| cell.attribute(name).filter(|text| !text.is_empty());
    Ok(match (value("value"), value("time-value")) {
        (Some(number), _) => of_number(number.parse()?),
        // A time of day is `PT09H30M00S`.
        (_, Some(time)) => {
            of_words(&time.trim_start_matches("PT").trim_end_matches('S').replace(['H', 'M'], ":"))
        }
        _ => of_words(
            ["date-value", "boolean-value", "string-value"]
                .into_iter()
                .find_map(value)
                .unwrap_or(&words),
        ),
    })
}
