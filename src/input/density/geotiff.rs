//! A GeoTIFF of one band, read a strip or a tile at a time.

use std::fs::File;

use tiff::TiffResult;

use super::grid::{DensityGrid, checked_value};
use crate::FailureCode;
use crate::failure::Fallible;
use crate::forecast::GridCell;
use crate::input::geotiff::{self, Band, GeoKeys, TiffFile};
use crate::input::limits;
use crate::input::record::{Layer, fault};

pub(super) fn read(file: File, label: &str) -> Fallible<DensityGrid> {
    let failed = |cause| geotiff::tiff_fault(label, &cause);
    let mut tiff = geotiff::open(file).map_err(failed)?;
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
    if !geotiff::is_one_grey_band(&mut tiff).map_err(failed)? {
        return Err(fault(
            FailureCode::WrongContent,
            label,
            "it is a picture or has several bands, and a density is one band of numbers; \
                                 take that band out with gdal_translate -b 1 -colorinterp gray",
        ));
    }
    let keys = GeoKeys::read(&mut tiff).map_err(failed)?;
    let placement = geotiff::placement(&mut tiff, &keys, label)?;
    let band = Band::read(&mut tiff, &keys).map_err(failed)?;
    let mut cells = Vec::new();
    let mut wrong = None;
    each_value(&mut tiff, &band, width, |column, row, value| match checked_value(value) {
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

/// Visits each cell that has data, with its column and row.
fn each_value(
    tiff: &mut TiffFile,
    band: &Band,
    width: u32,
    mut visit: impl FnMut(u32, u32, f64),
) -> TiffResult<()> {
    let [_, sizes] = geotiff::chunk_tags(tiff);
    let (wide, high) = tiff.chunk_dimensions();
    let across = width.div_ceil(wide.max(1));
    // A sparse file leaves out the chunks that have no data.
    for (chunk, _) in (0u32..).zip(tiff.get_tag_u64_vec(sizes)?).filter(|&(_, bytes)| bytes > 0) {
        let mut index = 0;
        let (values, (filled, rows)) = (tiff.read_chunk(chunk)?, tiff.chunk_data_dimensions(chunk));
        geotiff::for_each_number(&values, 0..filled as usize * rows as usize, |stored| {
            if let Some(value) = band.value(stored) {
                visit(
                    chunk % across * wide + index % filled,
                    chunk / across * high + index / filled,
                    value,
                );
            }
            index += 1;
        });
    }
    Ok(())
}
