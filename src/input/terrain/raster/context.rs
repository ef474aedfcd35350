//! Chooses each GeoTIFF's coordinate system.

use geo::{AffineTransform, Coord};

use super::georeference::Georeference;
use crate::failure::Fallible;
use crate::input::ReadOptions;
use crate::input::geotiff::GeoKeys;
use crate::input::locate::{Locator, Systems, could_be_degrees};
use crate::input::record::{Layer, fault};
use crate::input::terrain::pixels::GridShape;
use crate::{FailureCode, Warning, WarningCode};

/// What the GeoTIFFs of one terrain share while they are opened.
pub(crate) struct RasterContext<'a> {
    given_crs: Option<&'a str>,
    pub(super) systems: Systems,
    /// The first of each code, since a folder's tiles are alike.
    pub warnings: Vec<Warning>,
}

impl<'a> RasterContext<'a> {
    pub(crate) fn new(options: &'a ReadOptions) -> Self {
        Self {
            given_crs: options.crs.as_deref(),
            systems: Systems::default(),
            warnings: Vec::new(),
        }
    }

    pub(super) fn locate(
        &mut self,
        layer: &Layer,
        keys: &GeoKeys,
        shape: GridShape,
        placement: AffineTransform,
    ) -> Fallible<Georeference> {
        // The centre may be a projection's origin, and a corner may be off the globe.
        let size = shape.size();
        let sample = [(0.25, 0.25), (0.25, 0.75), (0.75, 0.25), (0.75, 0.75)]
            .map(|(x, y)| placement.apply(Coord { x: x * size.x, y: y * size.y }))
            .into_iter()
            .max_by(|a, b| a.x.hypot(a.y).total_cmp(&b.x.hypot(b.y)))
            .unwrap_or_default();
        // A projection given for other files does not apply to one in degrees.
        let given = self.systems.given(self.given_crs)?;
        let given = given.filter(|crs| crs.is_projected() != could_be_degrees(sample));
        let mut locator = Locator::choose(layer, given, sample, &self.systems)?;
        let inside = locator
            .degrees(sample)
            .map_err(|why| fault(FailureCode::CoordinateSystem, &layer.label, why))?;
        let crs = locator.crs().clone();
        for warning in locator.finish(layer)? {
            let is_idle = warning.code() == WarningCode::DatumNotShifted && keys.is_on_wgs84();
            if !is_idle && self.warnings.iter().all(|known| known.code() != warning.code()) {
                self.warnings.push(warning);
            }
        }
        Georeference::new(crs, shape, placement, inside).ok_or_else(|| {
            let why = "its georeference gives its pixels no size, or takes them off the globe; \
                       place it again with gdal_translate -a_srs and -a_ullr";
            fault(FailureCode::CoordinateSystem, &layer.label, why)
        })
    }
}
