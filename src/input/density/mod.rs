//! Reads a density: a GeoTIFF, or a table of cells.

mod geotiff;
mod grid;
mod lattice;
mod table;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use geo::Coord;

use self::grid::DensityGrid;
use super::ReadOptions;
use super::locate::{Locator, Systems, could_be_degrees};
use super::reading::{is_tiff, label_of};
use super::record::fault;
use crate::failure::Fallible;
use crate::message::{Message, message};
use crate::{Density, Failure, FailureCode, Position, Result, Setting, Warning, WarningCode};

/// No sea in one flight's reach holds this many, so such values count something else.
const MOST_CREDIBLE_SHIPS: f64 = 20_000.0;

/// Reads the ships expected in each cell of a GeoTIFF in any coordinate system, or of a table such
/// as Global Fishing Watch's. [`ReadOptions::crs`] applies only to coordinates that are not
/// degrees, in a file that states no system for them.
///
/// ```
/// let dark_boats = seasweep::input::read_density("data/fishery-effort.csv", &Default::default())?;
/// assert_eq!(dark_boats.scaled_to(40.0)?.ships().round(), 40.0);
/// # Ok::<(), seasweep::Error>(())
/// ```
///
/// # Errors
/// [`Error::Input`](crate::Error::Input) if the file cannot be read, has no georeference, has a
/// negative cell or none above zero, or has over 100 million cells.
pub fn read_density(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Density> {
    try_read_density(path, options).map_err(Failure::into_error)
}

pub(crate) fn try_read_density(path: impl AsRef<Path>, options: &ReadOptions) -> Fallible<Density> {
    let (path, mut start) = (path.as_ref(), [0; 4]);
    let label = &label_of(path);
    let file = path.is_file().then(|| File::open(path).ok()).flatten();
    let grid =
        match file.is_some_and(|mut file| file.read_exact(&mut start).is_ok() && is_tiff(&start)) {
            true => geotiff::read(path, label)?,
            false => table::read(path, options)?,
        };
    let DensityGrid { layer, mut cells, placement, points, description, is_effort, mut warnings } =
        grid;
    let first_cell =
        cells.first().map(|cell| Coord { x: f64::from(cell.column), y: f64::from(cell.row) });
    let first_point = points.iter().flatten().next().map(|&(at, _)| at);
    let Some(sample) = first_point.or(first_cell.map(|cell| placement.apply(cell))) else {
        return Err(fault(
            FailureCode::NothingRead,
            label,
            "no cell is above zero; check that it is the right file",
        ));
    };
    let systems = Systems::default();
    let given = systems.given(options.crs.as_deref().filter(|_| !could_be_degrees(sample)))?;
    let mut locator = Locator::choose(&layer, given, sample, &systems)?;
    let mut locate =
        |at: Coord| locator.degrees(at).map(|degrees| Position::from_geo(degrees.into()));
    let mut density = match points {
        Some(points) => {
            let placed = points.into_iter().map(|(at, ships)| Ok((locate(at)?, ships)));
            Density::from_points(
                placed
                    .collect::<Result<Vec<_>, Message>>()
                    .map_err(|why| fault(FailureCode::CoordinateSystem, label, why))?,
            )
            .map_err(|why| fault(FailureCode::BadValue, label, why.to_string()))?
        }
        None => Density::from_grid(&mut cells, &mut |place| locate(placement.apply(place)))
            .map_err(|why| fault(FailureCode::CoordinateSystem, label, why))?,
    };
    density.source = Some(format!("{label}: {description}, {}", locator.crs().name()).into());
    // A continent's grid runs far out to sea, and a datum's shift is small beside a cell.
    let (is_misplaced, found) = (locator.given_crs_misfits(), locator.finish(&layer)?);
    let is_telling = |warning: &Warning| match warning.code() {
        WarningCode::OutsideCrsArea => is_misplaced,
        code => code != WarningCode::DatumNotShifted,
    };
    warnings.extend(found.into_iter().filter(is_telling));
    let ships = density.ships();
    warnings.extend((is_effort || ships > MOST_CREDIBLE_SHIPS).then(|| {
        let sentence = message!(
            "its values add up to {ships:.0} and were taken as ships, which they seem not to \
             be; give {} with the number of ships that you expect",
            Setting::DensityTotal
        );
        Warning::new(WarningCode::DensityUnscaled, sentence).with("ships", ships).in_file(label)
    }));
    density.warnings = warnings;
    Ok(density)
}
