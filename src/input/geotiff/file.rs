//! Opens a TIFF, and reads where its pixels lie.

use std::convert::Infallible;
use std::fs::File;
use std::io::{BufReader, Seek};
use std::path::Path;

use geo::AffineTransform;
use tiff::decoder::{ChunkType, Decoder};
use tiff::tags::Tag;
use tiff::{TiffError, TiffResult};

use super::geokeys::GeoKeys;
use crate::failure::Fallible;
use crate::input::reading::{unreadable, without_panic};
use crate::input::record::fault;
use crate::{Failure, FailureCode};

const BLACK_IS_ZERO: u16 = 1;

pub(crate) type TiffFile = Decoder<BufReader<File>>;

fn open(mut file: File) -> TiffResult<TiffFile> {
    file.rewind()?;
    Decoder::new(BufReader::new(file))
}

pub(crate) fn tiff_fault(label: &str, cause: &TiffError) -> Failure {
    match cause {
        TiffError::UnsupportedError(_) | TiffError::LimitsExceeded => fault(
            FailureCode::WrongContent,
            label,
            format!(
                "this kind of TIFF cannot be read ({cause}); save it again with gdal_translate \
                 -ot Float32 -co TILED=YES -co COMPRESS=DEFLATE"
            ),
        ),
        _ => fault(
            FailureCode::DamagedFile,
            label,
            format!("it is damaged or cut short ({cause}); fetch it again"),
        ),
    }
}

pub(crate) fn is_one_grey_band(tiff: &mut TiffFile) -> TiffResult<bool> {
    let mut number = |tag| tiff.find_tag_unsigned::<u16>(tag).map(|found| found.unwrap_or(1));
    Ok(number(Tag::SamplesPerPixel)? == 1
        && number(Tag::PhotometricInterpretation)? == BLACK_IS_ZERO)
}

/// The tags of where each strip or tile starts, and of its size in bytes.
pub(crate) fn chunk_tags(tiff: &TiffFile) -> [Tag; 2] {
    match tiff.get_chunk_type() {
        ChunkType::Strip => [Tag::StripOffsets, Tag::StripByteCounts],
        ChunkType::Tile => [Tag::TileOffsets, Tag::TileByteCounts],
    }
}

/// Empty if the file lacks the tag.
pub(super) fn tag_numbers(tiff: &mut TiffFile, tag: Tag) -> TiffResult<Vec<f64>> {
    tiff.find_tag(tag)?.map_or(Ok(Vec::new()), |value| value.into_f64_vec())
}

/// From columns and rows, counted from the first cell's corner, to coordinates.
pub(crate) fn placement(
    tiff: &mut TiffFile,
    keys: &GeoKeys,
    label: &str,
) -> Fallible<AffineTransform> {
    let stated = stated_placement(tiff, keys.is_placed_by_centres());
    stated.map_err(|cause| tiff_fault(label, &cause))?.ok_or_else(|| {
        fault(
            FailureCode::CoordinateSystem,
            label,
            "it has no georeference, so its cells could be anywhere; export it from QGIS as a \
             GeoTIFF, or place it with gdal_translate -a_srs and -a_ullr",
        )
    })
}

fn stated_placement(tiff: &mut TiffFile, by_centres: bool) -> TiffResult<Option<AffineTransform>> {
    let mut numbers = |tag| tag_numbers(tiff, tag);
    let (scale, ties, matrix) = (
        numbers(Tag::ModelPixelScaleTag)?,
        numbers(Tag::ModelTiepointTag)?,
        numbers(Tag::ModelTransformationTag)?,
    );
    let [a, b, x, d, e, y] = match (&scale[..], &ties[..], &matrix[..]) {
        (&[wide, high, ..], &[column, row, _, x, y, ..], _) if wide != 0.0 => {
            [wide, 0.0, x - column * wide, 0.0, -high, y + row * high]
        }
        (_, _, &[a, b, _, x, d, e, _, y, ..]) => [a, b, x, d, e, y],
        _ => return Ok(None),
    };
    let shift = if by_centres { 0.5 } else { 0.0 };
    let placement = AffineTransform::new(a, b, x - shift * (a + b), d, e, y - shift * (d + e));
    Ok((a * e - b * d).is_normal().then_some(placement))
}

pub(crate) fn with_tiff<T>(
    path: &Path,
    label: &str,
    work: impl FnOnce(&mut TiffFile) -> Fallible<T>,
) -> Fallible<T> {
    let file = File::open(path).map_err(|cause| unreadable(label, &cause))?;
    let opened = || work(&mut open(file).map_err(|cause| tiff_fault(label, &cause))?);
    without_panic(|| Ok::<_, Infallible>(opened()))
        .map_err(|why| fault(FailureCode::DamagedFile, label, format!("{why}; fetch it again")))?
}
