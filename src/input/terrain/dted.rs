//! DTED of any level (MIL-PRF-89020B). It is read here and not by a crate, because the header must
//! be read alone, from inside archives too, and every column must be checked.

use std::ops::Range;

use super::cells::DegreeSquare;
use super::pixels::{GridShape, credible};
use crate::failure::Fallible;
use crate::input::record::fault;
use crate::{Failure, FailureCode};

const LABEL_BYTES: usize = 80;
/// Enough for the header's label, after the two that a tape may have left before it.
pub(super) const HEAD_BYTES: usize = 3 * LABEL_BYTES;
/// That label, and the records of identification and accuracy.
const HEADER_BYTES: usize = LABEL_BYTES + 648 + 2700;
const TENTH_SECONDS_IN_DEGREE: u32 = 36_000;
const COLUMN_MARK: u8 = 0xaa;
/// Before a column's heights: its mark, and three counts.
const COLUMN_LEAD_BYTES: usize = 8;
const CHECKSUM_BYTES: usize = 4;

pub(super) fn is_dted(head: &[u8]) -> bool {
    header_start(head).is_some()
}

fn header_start(head: &[u8]) -> Option<usize> {
    let is_of_tape = |label: &&[u8]| label.starts_with(b"VOL") || label.starts_with(b"HDR");
    let start = LABEL_BYTES * head.chunks_exact(LABEL_BYTES).take(2).take_while(is_of_tape).count();
    head[start..].starts_with(b"UHL").then_some(start)
}

/// Its square and its grid, from its first bytes, held against its size.
pub(super) fn header(label: &str, head: &[u8], bytes: u64) -> Fallible<(DegreeSquare, GridShape)> {
    let start =
        header_start(head).ok_or_else(|| damaged(label, "it does not begin as DTED does"))?;
    let (square, shape) = stated_grid(&head[start..])
        .ok_or_else(|| damaged(label, "its header does not describe one square degree"))?;
    let whole = (start + HEADER_BYTES + shape.columns as usize * column_bytes(shape)) as u64;
    if bytes != whole {
        let why = format!("it has {bytes} bytes, and its header calls for {whole}");
        return Err(damaged(label, &why));
    }
    Ok((square, shape))
}

fn stated_grid(header: &[u8]) -> Option<(DegreeSquare, GridShape)> {
    let number =
        |at: Range<usize>| str::from_utf8(header.get(at)?).ok()?.trim().parse::<u32>().ok();
    // As DDDMMSSH.
    let degrees = |at: usize, [positive, negative]: [u8; 2], most: i32| {
        let whole = number(at..at + 3).filter(|_| number(at + 3..at + 7) == Some(0))? as i32;
        let side = header.get(at + 7)?.to_ascii_uppercase();
        let sign = i32::from(side == positive) - i32::from(side == negative);
        Some(sign * whole).filter(|degrees| sign != 0 && (-most..most).contains(degrees))
    };
    let posts = |spacing: usize, count: usize| {
        let (spacing, count) = (number(spacing..spacing + 4)?, number(count..count + 4)?);
        (spacing * count.checked_sub(1)? == TENTH_SECONDS_IN_DEGREE).then_some(count)
    };
    Some((
        DegreeSquare { west: degrees(4, *b"EW", 180)?, south: degrees(12, *b"NS", 90)? },
        GridShape { columns: posts(20, 47)?, rows: posts(24, 51)?, has_posts: true },
    ))
}

fn column_bytes(shape: GridShape) -> usize {
    COLUMN_LEAD_BYTES + 2 * shape.rows as usize + CHECKSUM_BYTES
}

/// Row by row from the north, from a file of the size that [`header`] passed.
pub(super) fn heights(label: &str, bytes: &[u8], shape: GridShape) -> Fallible<Vec<i16>> {
    let columns = shape.columns as usize;
    let mut heights = vec![0; columns * shape.rows as usize];
    let records = bytes.rchunks_exact(column_bytes(shape)).take(columns).rev();
    for (column, record) in records.enumerate() {
        let (summed, checksum) = record.split_at(record.len() - CHECKSUM_BYTES);
        let (lead, posts) = summed.split_at(COLUMN_LEAD_BYTES);
        let wrong =
            |what: &str| damaged(label, &format!("column {} of {columns} {what}", column + 1));
        if summed.iter().map(|&byte| u32::from(byte)).sum::<u32>().to_be_bytes() != checksum {
            return Err(wrong("fails its checksum"));
        }
        if lead[0] != COLUMN_MARK || lead[4..6] != (column as u16).to_be_bytes() {
            return Err(wrong("is missing or out of order"));
        }
        for (row, &[high, low]) in posts.as_chunks().0.iter().rev().enumerate() {
            let magnitude = i16::from_be_bytes([high & 0x7f, low]);
            heights[row * columns + column] =
                credible(if high < 0x80 { magnitude } else { -magnitude });
        }
    }
    Ok(heights)
}

fn damaged(label: &str, why: &str) -> Failure {
    fault(
        FailureCode::DamagedFile,
        label,
        format!("{why}, so it is damaged or cut short; fetch it again"),
    )
}
