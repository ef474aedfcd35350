//! SRTM's `.hgt`: big-endian metres from the north-west, with no header, so that the name gives the
//! place and the size the spacing. That is too little to need a crate.

use super::cells::DegreeSquare;
use super::pixels::{GridShape, credible};
use crate::FailureCode;
use crate::failure::Fallible;
use crate::input::record::fault;

/// Posts along a side, at three seconds of arc and at one.
const SIDES: [u32; 2] = [1201, 3601];

fn shape_of_size(bytes: u64) -> Option<GridShape> {
    let side = SIDES.into_iter().find(|&side| 2 * u64::from(side * side) == bytes)?;
    Some(GridShape { columns: side, rows: side, has_posts: true })
}

pub(super) fn shape(label: &str, bytes: u64) -> Fallible<GridShape> {
    shape_of_size(bytes).ok_or_else(|| {
        let why = format!(
            "it has {bytes} bytes, and an SRTM tile has 2884802 (1201 by 1201) or 25934402 \
             (3601 by 3601), so it is cut short or is something else; fetch it again"
        );
        fault(FailureCode::DamagedFile, label, why)
    })
}

/// From the file's own name, never its folder's or its archive's.
pub(super) fn square(label: &str) -> Fallible<DegreeSquare> {
    let name = label.rsplit(['/', '\\']).next().unwrap_or(label).to_ascii_uppercase();
    let mut corners: Vec<_> = (0..name.len()).filter_map(|at| corner(name.get(at..)?)).collect();
    corners.dedup();
    let why = match corners[..] {
        [(_, Some(square))] => return Ok(square),
        [(text, None)] => format!("{text} is the corner of no tile"),
        [] => "its name does not say where it lies".to_owned(),
        _ => "its name gives several places".to_owned(),
    };
    let remedy = "name it for its south-west corner, such as N47W123.hgt";
    Err(fault(FailureCode::WrongContent, label, format!("{why}; {remedy}")))
}

/// The corner that the text starts with, and its square if there is such a one.
fn corner(text: &str) -> Option<(&str, Option<DegreeSquare>)> {
    let (corner, rest) = text.split_at_checked("N47W123".len())?;
    let (lat, lon) = corner.split_at_checked("N47".len())?;
    let degrees = |part: &str, sides: [char; 2], most: i32| {
        let digits =
            part.strip_prefix(sides).filter(|all| all.bytes().all(|b| b.is_ascii_digit()))?;
        let degrees: i32 = digits.parse().ok()?;
        Some(match part.starts_with(sides[0]) {
            true => (degrees < most).then_some(degrees),
            false => (1..=most).contains(&degrees).then_some(-degrees),
        })
    };
    let both = degrees(lat, ['N', 'S'], 90)?.zip(degrees(lon, ['E', 'W'], 180)?);
    let square = both.map(|(south, west)| DegreeSquare { south, west });
    (!rest.starts_with(|next: char| next.is_ascii_digit())).then_some((corner, square))
}

/// Row by row from the north.
pub(super) fn heights(bytes: &[u8]) -> Vec<i16> {
    bytes.as_chunks().0.iter().map(|&pair| credible(i16::from_be_bytes(pair))).collect()
}
