//! A shapefile's attribute table, read as text. The `dbase` crate would fail a whole row for one
//! empty date, and round a long number to single precision.

use std::borrow::Cow;
use std::ops::Range;

use encoding_rs::{Encoding, UTF_8};

use crate::input::encoding::{self, Decoding};

const DESCRIPTOR_BYTES: usize = 32;

struct DbfColumn<'a> {
    name: &'a [u8],
    kind: u8,
    bytes: Range<usize>,
}

pub(super) struct DbfTable<'a> {
    columns: Vec<DbfColumn<'a>>,
    rows: &'a [u8],
    row_bytes: usize,
    decoding: Decoding,
}

impl<'a> DbfTable<'a> {
    pub(super) fn new(
        dbf: &'a [u8],
        given: Option<&'static Encoding>,
        code_page: Option<&str>,
    ) -> Result<Self, String> {
        const CUT_SHORT: &str = "its .dbf file is cut short";
        let header: &[u8; 32] = dbf.first_chunk().ok_or(CUT_SHORT)?;
        let count = u32::from_le_bytes([header[4], header[5], header[6], header[7]]) as usize;
        let header_bytes = usize::from(u16::from_le_bytes([header[8], header[9]]));
        let row_bytes = usize::from(u16::from_le_bytes([header[10], header[11]])).max(1);
        let rows =
            dbf.get(header_bytes..).and_then(|rows| rows.get(..count.checked_mul(row_bytes)?));
        let rows = rows.ok_or(CUT_SHORT)?;
        let descriptors = dbf.get(header.len()..header_bytes).ok_or(CUT_SHORT)?;
        let mut columns = Vec::new();
        let mut end = 1;
        for descriptor in descriptors.chunks_exact(DESCRIPTOR_BYTES).take_while(|d| d[0] != b'\r') {
            let name = descriptor[..11].split(|&byte| byte == 0).next().unwrap_or_default();
            let bytes = end..end + usize::from(descriptor[16]);
            end = bytes.end;
            columns.push(DbfColumn { name, kind: descriptor[11], bytes });
        }
        if end > row_bytes {
            return Err("the columns of its .dbf file are wider than its rows".into());
        }
        let stated = given.or_else(|| encoding::named(code_page?.trim()));
        let decoding = match stated.filter(|encoding| encoding.is_ascii_compatible()) {
            Some(encoding) => Decoding::new(encoding, false),
            None => unstated(header[29], &columns, rows),
        };
        Ok(Self { columns, rows, row_bytes, decoding })
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len() / self.row_bytes
    }

    pub(super) fn decoding(&self) -> Decoding {
        self.decoding
    }

    pub(super) fn columns(&mut self) -> Vec<String> {
        self.columns.iter().map(|column| decode(column.name, &mut self.decoding).into()).collect()
    }

    /// `None` if the row is deleted.
    pub(super) fn row(&mut self, index: usize) -> Option<Vec<Cow<'a, str>>> {
        let row = self.rows.chunks_exact(self.row_bytes).nth(index).filter(|row| row[0] != b'*')?;
        let cell = |column: &DbfColumn| {
            let bytes = &row[column.bytes.clone()];
            if let (b'I', Ok(integer)) = (column.kind, bytes.try_into()) {
                return i32::from_le_bytes(integer).to_string().into();
            }
            let bytes = bytes.split(|&byte| byte == 0).next().unwrap_or_default().trim_ascii();
            let is_null = match column.kind {
                b'N' | b'F' => bytes.starts_with(b"*"),
                // ArcMap's empty date is day zero of its calendar.
                b'D' => matches!(bytes, b"00000000" | b"0" | b"18991230"),
                _ => false,
            };
            if is_null { "".into() } else { decode(bytes, &mut self.decoding) }
        };
        Some(self.columns.iter().map(cell).collect())
    }
}

fn decode<'a>(bytes: &'a [u8], decoding: &mut Decoding) -> Cow<'a, str> {
    let (text, damaged) = decoding.encoding.decode_without_bom_handling(bytes);
    decoding.damaged |= damaged;
    text
}

/// From the header's language byte, or else from the text.
fn unstated(language: u8, columns: &[DbfColumn], rows: &[u8]) -> Decoding {
    const SAMPLE_WORDS: usize = 20_000;
    let words = columns.iter().map(|column| column.name).chain(rows.split(|&byte| byte == b' '));
    let words: Vec<_> = words.filter(|word| !word.is_ascii()).take(SAMPLE_WORDS).collect();
    let guess = encoding::guess(&[words.join(&b' '), vec![b' ']].concat());
    let code_page = match language {
        0x03 | 0x57..=0x59 => "1252",
        0x13 | 0x7b => "932",
        0x4d | 0x7a => "936",
        0x4e | 0x79 => "949",
        0x4f | 0x78 => "950",
        0x50 | 0x7c => "874",
        0x26 | 0x65 => "866",
        0x7d => "1255",
        0x7e => "1256",
        0xc8 => "1250",
        0xc9 => "1251",
        0xca => "1254",
        0xcb => "1253",
        0xcc => "1257",
        _ => "",
    };
    // 0x57 means Latin-1 to GDAL, but "this computer's code page" to ArcGIS, and many programs
    // write it whatever they use. Text that is plainly UTF-8 or East Asian is taken as such.
    let overruled = guess == UTF_8 || language == 0x57 && !guess.is_single_byte();
    match encoding::named(code_page).filter(|_| !overruled) {
        Some(encoding) => Decoding::new(encoding, false),
        None => Decoding::new(guess, true),
    }
}
