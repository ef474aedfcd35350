//! A GeoTIFF of one band, read a strip or a tile at a time.

use std::fs::File;
use std::io::{BufReader, Seek};

use geo::AffineTransform;
use tiff::decoder::{ChunkType, Decoder, DecodingResult};
use tiff::tags::Tag;
use tiff::{TiffError, TiffResult};

use super::geokeys::GeoKeys;
use super::grid::{DensityGrid, checked_value};
use crate::FailureCode;
use crate::failure::Fallible;
use crate::forecast::GridCell;
use crate::input::limits;
use crate::input::record::{Layer, fault};

const GDAL_METADATA: Tag = Tag::Unknown(42112);
const BLACK_IS_ZERO: u16 = 1;

type TiffFile = Decoder<BufReader<File>>;

pub(super) fn read(mut file: File, label: &str) -> Fallible<DensityGrid> {
    let failed = |cause: TiffError| match cause {
        TiffError::UnsupportedError(_) | TiffError::LimitsExceeded => fault(
            FailureCode::WrongContent,
            label,
            format!(
                "this kind of TIFF cannot be read ({cause}); save it again with gdal_translate -ot Float32 \
             -co TILED=YES -co COMPRESS=DEFLATE"
            ),
        ),
        _ => fault(
            FailureCode::DamagedFile,
            label,
            format!("it is damaged or cut short ({cause}); fetch it again"),
        ),
    };
    let mut tiff = file
        .rewind()
        .map_err(TiffError::from)
        .and_then(|()| Decoder::new(BufReader::new(file)))
        .map_err(failed)?;
    let (width, height) = tiff.dimensions().map_err(failed)?;
    if u64::from(width) * u64::from(height) > limits::GRID_CELLS {
        return Err(fault(
            FailureCode::TooLarge,
            label,
            format!(
                "it has {width} by {height} cells, and the limit is {} million; clip it to the patrol's waters",
                limits::GRID_CELLS / 1_000_000
            ),
        ));
    }
    let mut number =
        |tag| tiff.find_tag_unsigned::<u16>(tag).map(|found| found.unwrap_or(1)).map_err(failed);
    if number(Tag::SamplesPerPixel)? != 1
        || number(Tag::PhotometricInterpretation)? != BLACK_IS_ZERO
    {
        return Err(fault(
            FailureCode::WrongContent,
            label,
            "it is a picture or has several bands, and a density is one band of numbers; \
                                 take that band out with gdal_translate -b 1 -colorinterp gray",
        ));
    }
    let keys = GeoKeys::read(&mut tiff).map_err(failed)?;
    let placement =
        placement(&mut tiff, keys.is_placed_by_centres()).map_err(failed)?.ok_or_else(|| {
            fault(
                FailureCode::CoordinateSystem,
                label,
                "it has no georeference, so its cells could be anywhere; export it from QGIS as a \
                      GeoTIFF, or place it with gdal_translate -a_srs and -a_ullr",
            )
        })?;
    let mut cells = Vec::new();
    let mut wrong = None;
    each_value(&mut tiff, width, |column, row, value| match checked_value(value) {
        Ok(value) if value as f32 > 0.0 => {
            cells.push(GridCell { column, row, value: value as f32 })
        }
        Ok(_) => {}
        Err(why) => _ = wrong.get_or_insert((column + 1, row + 1, value, why)),
    })
    .map_err(failed)?;
    if let Some((column, row, value, why)) = wrong {
        return Err(fault(
            FailureCode::BadValue,
            label,
            format!(
                "{value} in column {column}, row {row} {why}; if it means no data, say so with gdal_translate -a_nodata {value}"
            ),
        ));
    }
    Ok(DensityGrid {
        layer: Layer::new(label, "GeoTIFF", keys.crs()),
        cells,
        placement,
        points: None,
        description: format!("{width} by {height} cells"),
        is_effort: false,
        warnings: Vec::new(),
    })
}

/// From columns and rows, counted from the first cell's corner, to coordinates.
fn placement(tiff: &mut TiffFile, by_centres: bool) -> TiffResult<Option<AffineTransform>> {
    let mut numbers =
        |tag| tiff.find_tag(tag)?.map_or(Ok(Vec::new()), |value| value.into_f64_vec());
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

/// Visits each cell that has data, with its column and row.
fn each_value(
    tiff: &mut TiffFile,
    width: u32,
    mut visit: impl FnMut(u32, u32, f64),
) -> TiffResult<()> {
    let mut text = |tag| tiff.find_tag(tag)?.map_or(Ok(String::new()), |value| value.into_string());
    let no_data: Option<f64> = text(Tag::GdalNodata)?.trim_matches(['\0', ' ']).parse().ok();
    let metadata = text(GDAL_METADATA)?;
    let item = |role: &str| {
        metadata.split_once(&format!("role=\"{role}\">"))?.1.split('<').next()?.parse::<f64>().ok()
    };
    let (scale, offset) = (item("scale").unwrap_or(1.0), item("offset").unwrap_or(0.0));
    let sizes = match tiff.get_chunk_type() {
        ChunkType::Strip => Tag::StripByteCounts,
        ChunkType::Tile => Tag::TileByteCounts,
    };
    let (wide, high) = tiff.chunk_dimensions();
    let across = width.div_ceil(wide.max(1));
    // A sparse file leaves out the chunks that have no data.
    for (chunk, _) in (0u32..).zip(tiff.get_tag_u64_vec(sizes)?).filter(|&(_, bytes)| bytes > 0) {
        let mut index = 0;
        let (values, filled) =
            (tiff.read_chunk(chunk)?, tiff.chunk_data_dimensions(chunk).0.max(1));
        for_each_number(values, |value| {
            // The text that names the mark of no data is often rounded.
            let is_missing = no_data.is_some_and(|mark| {
                mark == value
                    || (mark.abs() > 1e30 && (value / mark - 1.0).abs() < 1e-3)
                    || f64::from(mark as f32) == value
            });
            if !is_missing && !value.is_nan() {
                visit(
                    chunk % across * wide + index % filled,
                    chunk / across * high + index / filled,
                    value * scale + offset,
                );
            }
            index += 1;
        });
    }
    Ok(())
}

fn for_each_number(values: DecodingResult, visit: impl FnMut(f64)) {
    match values {
        DecodingResult::U8(all) => all.into_iter().map(f64::from).for_each(visit),
        DecodingResult::U16(all) => all.into_iter().map(f64::from).for_each(visit),
        DecodingResult::U32(all) => all.into_iter().map(f64::from).for_each(visit),
        DecodingResult::U64(all) => all.into_iter().map(|value| value as f64).for_each(visit),
        DecodingResult::I8(all) => all.into_iter().map(f64::from).for_each(visit),
        DecodingResult::I16(all) => all.into_iter().map(f64::from).for_each(visit),
        DecodingResult::I32(all) => all.into_iter().map(f64::from).for_each(visit),
        DecodingResult::I64(all) => all.into_iter().map(|value| value as f64).for_each(visit),
        DecodingResult::F16(all) => all.into_iter().map(f64::from).for_each(visit),
        DecodingResult::F32(all) => all.into_iter().map(f64::from).for_each(visit),
        DecodingResult::F64(all) => all.into_iter().for_each(visit),
    }
}
