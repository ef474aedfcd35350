//! Unpacks one field's values, in the order that they are stored.

use grib_reader::{GribFile, data, grib1};

use super::fault::FieldFault;
use super::field::{GribField, bytes_of};
use super::grid::{FieldGrid, MOST_POINTS};
use super::second_order::SecondOrder;
use super::sections::Sections;
use crate::flight::GridWindow;
use crate::input::reading::without_panic;

/// Simple packing of logarithms, with a number to take off after them.
const LOGARITHMIC: [u8; 2] = [0, 61];
const PNG: [u8; 2] = [0, 41];

impl GribField {
    /// One window after another, row by row. NaN where it has none.
    pub(super) fn values_in(&self, windows: &[GridWindow]) -> Result<Vec<f32>, FieldFault> {
        let (grid, sections) = (self.grid.clone()?, bytes_of(&self.message, &self.sections));
        let stored = without_panic(|| Ok::<_, String>(stored(&self.message, &sections, grid)));
        let stored = stored.map_err(FieldFault::Damaged)??;
        Ok(windows
            .iter()
            .flat_map(GridWindow::cells)
            .map(|cell| stored[grid.index_of(cell)])
            .collect())
    }
}

fn stored(
    message: &[u8],
    sections: &Sections<&[u8]>,
    grid: FieldGrid,
) -> Result<Vec<f32>, FieldFault> {
    if let Some(packed) = SecondOrder::of(sections)? {
        let points = points_with_values(sections, grid)?;
        let mut values = spread(packed.values(points.clone().count())?, points, grid);
        if packed.is_back_and_forth {
            values.chunks_mut(grid.line_length()).skip(1).step_by(2).for_each(<[f32]>::reverse);
        }
        return Ok(values);
    } else if let Some(floats) = floats_of_edition_1(sections) {
        return Ok(spread(floats, points_with_values(sections, grid)?, grid));
    }
    let shift = sections.packing.filter(|packing| packing.get(9..11) == Some(&LOGARITHMIC));
    let shift =
        shift.and_then(|packing| packing.get(20..24)?.try_into().ok()).map(f32::from_be_bytes);
    let alone = as_own_message(message, sections, grid, shift.is_some());
    let file = GribFile::builder().max_decoded_points(MOST_POINTS).from_bytes(alone)?;
    let mut values = vec![0.0_f32; grid.points()];
    file.message(0)?.decode_into(&mut values)?;
    if let Some(shift) = shift {
        values.iter_mut().for_each(|value| *value = value.exp() - shift);
    }
    Ok(values)
}

fn points_with_values<'a>(
    sections: &Sections<&'a [u8]>,
    grid: FieldGrid,
) -> Result<impl Iterator<Item = usize> + Clone + use<'a>, FieldFault> {
    let bitmap = match (sections.bitmap, sections.identification) {
        (None, _) => None,
        (Some(bitmap), None) => grib1::bitmap_payload(bitmap)?,
        (Some(bitmap), Some(_)) => data::bitmap_payload(bitmap)?,
    };
    Ok((0..grid.points()).filter(move |point| {
        bitmap.is_none_or(|bits| {
            bits.get(point / 8).is_some_and(|byte| byte & 0x80 >> (point % 8) != 0)
        })
    }))
}

fn spread(
    values: impl Iterator<Item = f32>,
    points: impl Iterator<Item = usize>,
    grid: FieldGrid,
) -> Vec<f32> {
    let mut all = vec![f32::NAN; grid.points()];
    points.zip(values).for_each(|(point, value)| all[point] = value);
    all
}

/// ECMWF's own addition to edition 1, whose flags the crate would take for packed whole numbers.
fn floats_of_edition_1<'a>(
    sections: &Sections<&'a [u8]>,
) -> Option<impl Iterator<Item = f32> + use<'a>> {
    let (None, [_, _, _, 0x30..=0x3f, _, _, _, _, _, _, _, precision @ (1 | 2), values @ ..]) =
        (sections.identification, sections.data)
    else {
        return None;
    };
    Some(values.chunks_exact(4 * usize::from(*precision)).map(|bytes| match bytes.try_into() {
        Ok(short) => f32::from_be_bytes(short),
        Err(_) => bytes.try_into().map_or(f32::NAN, |long| f64::from_be_bytes(long) as f32),
    }))
}

/// A message of this field alone, in the form that the crate reads.
fn as_own_message(
    message: &[u8],
    sections: &Sections<&[u8]>,
    grid: FieldGrid,
    is_logarithmic: bool,
) -> Vec<u8> {
    const NO_BITMAP: &[u8] = &[0, 0, 0, 6, 6, 255];
    let plain =
        grid.as_plain_rows(sections.grid.unwrap_or_default(), sections.identification.is_none());
    let Some((about, packing)) = sections.identification.zip(sections.packing) else {
        let start = 8 + sections.product.len();
        return [&message[..start], &plain, &message[start + plain.len()..]].concat();
    };
    let mut packing = packing.to_vec();
    if is_logarithmic {
        (packing[10], packing[20]) = (0, 0);
    }
    // ecCodes states the bits that it uses, and not the picture's depth.
    if packing.get(9..11) == Some(&PNG)
        && let Some(bits @ (3 | 5..=31)) = packing.get_mut(19)
    {
        *bits = bits.next_multiple_of(8);
    }
    let body = [
        about,
        &plain,
        sections.product,
        &packing,
        sections.bitmap.unwrap_or(NO_BITMAP),
        sections.data,
        b"7777",
    ]
    .concat();
    [&message[..8], &(body.len() as u64 + 16).to_be_bytes(), &body].concat()
}
