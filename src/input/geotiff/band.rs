//! What the numbers stored in a band mean, as GDAL records it.

use std::ops::Range;

use tiff::TiffResult;
use tiff::decoder::DecodingResult;
use tiff::tags::Tag;

use super::file::{TiffFile, tag_numbers};
use super::geokeys::GeoKeys;

const GDAL_METADATA: Tag = Tag::Unknown(42112);

pub(crate) struct Band {
    /// The stored numbers that mean no data.
    pub no_data: Vec<f64>,
    pub scale: f64,
    pub offset: f64,
    pub unit: Option<String>,
}

impl Band {
    pub(crate) fn read(tiff: &mut TiffFile, keys: &GeoKeys) -> TiffResult<Self> {
        let mut text =
            |tag| tiff.find_tag(tag)?.map_or(Ok(String::new()), |value| value.into_string());
        let no_data = text(Tag::GdalNodata)?.trim_matches(['\0', ' ']).parse().ok();
        let metadata = text(GDAL_METADATA)?;
        let item =
            |role: &str| metadata.split_once(&format!("role=\"{role}\">"))?.1.split('<').next();
        let number = |role| item(role)?.trim().parse().ok();
        // Beside a vertical system, GDAL keeps these two in the third axis of the placement.
        let sizes = tag_numbers(tiff, Tag::ModelPixelScaleTag)?;
        let (scale, offset) = match (&sizes[..], &tag_numbers(tiff, Tag::ModelTiepointTag)?[..]) {
            (&[_, _, size], &[_, _, stored, _, _, height, ..])
                if size != 0.0 && keys.has_vertical_system() =>
            {
                (size, height - stored * size)
            }
            _ => (1.0, 0.0),
        };
        Ok(Self {
            no_data: Vec::from_iter(no_data),
            scale: number("scale").unwrap_or(scale),
            offset: number("offset").unwrap_or(offset),
            unit: item("unittype").map(str::to_owned),
        })
    }

    /// `None` where there is no data.
    pub(crate) fn value(&self, stored: f64) -> Option<f64> {
        // The text that names the mark of no data is often rounded.
        let is_missing = self.no_data.iter().any(|&mark| {
            mark == stored
                || (mark.abs() > 1e30 && (stored / mark - 1.0).abs() < 1e-3)
                || f64::from(mark as f32) == stored
        });
        (!is_missing && !stored.is_nan()).then_some(stored * self.scale + self.offset)
    }
}

/// Visits those of a strip's or tile's numbers that have these indices.
pub(crate) fn for_each_number(
    values: &DecodingResult,
    indices: Range<usize>,
    visit: impl FnMut(f64),
) {
    fn among<T: Copy>(all: &[T], indices: Range<usize>) -> impl Iterator<Item = T> {
        all.get(indices).unwrap_or_default().iter().copied()
    }
    match values {
        DecodingResult::U8(all) => among(all, indices).map(f64::from).for_each(visit),
        DecodingResult::U16(all) => among(all, indices).map(f64::from).for_each(visit),
        DecodingResult::U32(all) => among(all, indices).map(f64::from).for_each(visit),
        DecodingResult::U64(all) => among(all, indices).map(|value| value as f64).for_each(visit),
        DecodingResult::I8(all) => among(all, indices).map(f64::from).for_each(visit),
        DecodingResult::I16(all) => among(all, indices).map(f64::from).for_each(visit),
        DecodingResult::I32(all) => among(all, indices).map(f64::from).for_each(visit),
        DecodingResult::I64(all) => among(all, indices).map(|value| value as f64).for_each(visit),
        DecodingResult::F16(all) => among(all, indices).map(f64::from).for_each(visit),
        DecodingResult::F32(all) => among(all, indices).map(f64::from).for_each(visit),
        DecodingResult::F64(all) => among(all, indices).for_each(visit),
    }
}
