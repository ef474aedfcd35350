//! A GeoTIFF of one band, read a strip or a tile at a time.

use std::path::Path;

use tiff::TiffResult;
use tiff::decoder::DecodingResult;

use super::grid::{DensityGrid, checked_value};
use crate::FailureCode;
use crate::failure::Fallible;
use crate::forecast::GridCell;
use crate::input::geotiff::{self, AuxiliaryFile, Band, GeoKeys, MaskImage, TiffFile};
use crate::input::limits;
use crate::input::record::{Layer, Stated, fault};

pub(super) fn read(path: &Path, label: &str) -> Fallible<DensityGrid> {
    geotiff::with_tiff(path, label, |tiff| read_opened(tiff, path, label))
}

fn read_opened(tiff: &mut TiffFile, path: &Path, label: &str) -> Fallible<DensityGrid> {
    let failed = |cause| geotiff::tiff_fault(label, &cause);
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
    if !geotiff::is_one_grey_band(tiff).map_err(failed)? {
        return Err(fault(
            FailureCode::WrongContent,
            label,
            "it is a picture or has several bands, and a density is one band of numbers; \
                                 take that band out with gdal_translate -b 1 -colorinterp gray",
        ));
    }
    let (keys, auxiliary) =
        (GeoKeys::read(tiff).map_err(failed)?, AuxiliaryFile::beside(path, label)?);
    let placement =
        auxiliary.placement.map_or_else(|| geotiff::placement(tiff, &keys, label), Ok)?;
    let crs = auxiliary.crs.clone().map_or_else(|| keys.crs(), Stated::Crs);
    let band = auxiliary.amend(Band::read(tiff, &keys).map_err(failed)?);
    let shown = MaskImage::find(path, label)?
        .map(|mask| ShownCells::read(&mask, (width, height)))
        .transpose()?;
    let (mut cells, mut wrong) = (Vec::new(), None);
    each_number(tiff, TiffFile::read_chunk, |column, row, stored| {
        let is_shown = shown.as_ref().is_none_or(|shown| shown.has(column, row));
        let Some(value) = band.value(stored).filter(|_| is_shown) else { return };
        match checked_value(value) {
            Ok(value) if value as f32 > 0.0 => {
                cells.push(GridCell { column, row, value: value as f32 })
            }
            Ok(_) => {}
            Err(why) => _ = wrong.get_or_insert((column + 1, row + 1, value, why)),
        }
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
        layer: Layer::new(label, "GeoTIFF", crs),
        cells,
        placement,
        points: None,
        description: format!("{width} by {height} cells"),
        is_effort: false,
        warnings: Vec::new(),
    })
}

/// A bit for each cell, set unless the mask hides it.
struct ShownCells {
    bits: Vec<u8>,
    width: u32,
}

impl ShownCells {
    fn read(mask: &MaskImage, (width, height): (u32, u32)) -> Fallible<Self> {
        let failed = |cause| geotiff::tiff_fault(&mask.label, &cause);
        mask.open(|tiff, chunks| {
            if tiff.dimensions().map_err(failed)? != (width, height) {
                let why = "the mask has another size than its raster; fetch both again";
                return Err(fault(FailureCode::DamagedFile, &mask.label, why));
            }
            let mut shown =
                Self { bits: vec![0; (width as usize * height as usize).div_ceil(8)], width };
            each_number(
                tiff,
                |tiff, chunk| chunks.read(tiff, chunk),
                |column, row, number| {
                    let (byte, bit) = shown.place(column, row);
                    shown.bits[byte] |= if number == 0.0 { 0 } else { bit };
                },
            )
            .map_err(failed)?;
            Ok(shown)
        })
    }

    fn place(&self, column: u32, row: u32) -> (usize, u8) {
        let index = row as usize * self.width as usize + column as usize;
        (index / 8, 1 << (index % 8))
    }

    fn has(&self, column: u32, row: u32) -> bool {
        let (byte, bit) = self.place(column, row);
        self.bits[byte] & bit != 0
    }
}

/// Visits each stored number, with its column and row.
fn each_number(
    tiff: &mut TiffFile,
    read: impl Fn(&mut TiffFile, u32) -> TiffResult<DecodingResult>,
    mut visit: impl FnMut(u32, u32, f64),
) -> TiffResult<()> {
    let [_, sizes] = geotiff::chunk_tags(tiff);
    let (wide, high) = tiff.chunk_dimensions();
    let across = tiff.dimensions()?.0.div_ceil(wide.max(1));
    // A sparse file leaves out the chunks that have no data.
    for (chunk, _) in (0u32..).zip(tiff.get_tag_u64_vec(sizes)?).filter(|&(_, bytes)| bytes > 0) {
        let mut index = 0;
        let (values, (filled, rows)) = (read(tiff, chunk)?, tiff.chunk_data_dimensions(chunk));
        geotiff::for_each_number(&values, 0..filled as usize * rows as usize, |stored| {
            visit(
                chunk % across * wide + index % filled,
                chunk / across * high + index / filled,
                stored,
            );
            index += 1;
        });
    }
    Ok(())
}
