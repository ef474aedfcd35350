//! Reads terrain: tiles of SRTM and DTED, and GeoTIFFs.
//!
//! Opening reads only names and headers. When a square degree is asked for, each file says which of
//! its pixels bear on each cell (`overlay`), and the highest of them is kept (`cells`).

mod cells;
mod dted;
mod finding;
mod hgt;
mod mosaic;
mod overlay;
mod packing;
mod pixels;
mod raster;
#[cfg(test)]
mod tests;
mod tile;

use std::path::Path;

use self::finding::Finder;
use super::ReadOptions;
use crate::{Failure, Terrain};

/// Opens heights of the ground: SRTM `.hgt` and DTED, zipped or gzipped too, and GeoTIFF in any
/// coordinate system. Each path is a file, or a folder that is searched at every depth. Only names
/// and headers are read until heights are needed. [`ReadOptions::crs`] applies to a GeoTIFF that
/// states no system.
///
/// ```
/// // A tile of SRTM in which all is at sea level.
/// let folder = tempfile::tempdir()?;
/// std::fs::write(folder.path().join("N50W006.hgt"), vec![0; 2 * 1201 * 1201])?;
///
/// let terrain = seasweep::input::read_terrain(&[folder.path()], &Default::default())?;
/// assert_ne!(terrain, seasweep::Terrain::default());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If a file is missing, cut short, misnamed, too large or not of heights, or a folder holds no
/// terrain. Damage further inside a file is reported when its heights are first needed.
pub fn read_terrain(paths: &[impl AsRef<Path>], options: &ReadOptions) -> Result<Terrain, Failure> {
    if paths.is_empty() {
        return Ok(Terrain::default());
    }
    let mut finder = Finder::new(options);
    paths.iter().try_for_each(|path| finder.add(path.as_ref()))?;
    Ok(finder.into_terrain())
}
