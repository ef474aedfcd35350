//! From the numbers that a GeoTIFF stores to metres above the sea.

use crate::failure::Fallible;
use crate::geodesy::crs::Crs;
use crate::input::geotiff::{Band, GeoKeys};
use crate::input::locate::Systems;
use crate::input::record::fault;
use crate::input::terrain::pixels::{USUAL_VOIDS, credible};
use crate::input::text::squashed;
use crate::{FailureCode, Terrain};

pub(super) struct HeightScale {
    band: Band,
    /// The height of one unit. Negative for depths.
    metres_up: f64,
}

impl HeightScale {
    pub(super) fn new(
        mut band: Band,
        keys: &GeoKeys,
        crs: &Crs,
        systems: &Systems,
        label: &str,
    ) -> Fallible<Self> {
        // WGS 84, ETRS89 and NAD83(2011) in three dimensions, and GeoTIFF 1.0's ellipsoids.
        if matches!(keys.vertical_crs(), Some(4979 | 4937 | 6319 | 5001..=5033)) {
            let why = "its heights are above the ellipsoid, which is up to 110 m from the sea; \
                       convert them with gdalwarp -r max -t_srs EPSG:4326+5773";
            return Err(fault(FailureCode::WrongContent, label, why));
        }
        if !band.scale.is_normal() || !band.offset.is_finite() {
            let why = format!(
                "its scale of {} and offset of {} give no heights; correct them with gdal_edit.py",
                band.scale, band.offset
            );
            return Err(fault(FailureCode::BadValue, label, why));
        }
        let by_code = |code| systems.get(&format!("EPSG:4326+{code}")).ok()?.metres_up();
        let of_system = crs.metres_up().or_else(|| by_code(keys.vertical_crs()?));
        let stated = [
            of_system.map(f64::abs),
            keys.vertical_unit_metres(),
            band.unit.as_deref().and_then(metres_in),
        ];
        // Where they disagree, the longest gives the highest ground.
        let metres = stated.into_iter().flatten().reduce(f64::max).unwrap_or(1.0);
        band.no_data.extend(USUAL_VOIDS.map(f64::from));
        Ok(Self { band, metres_up: metres.copysign(of_system.unwrap_or(1.0)) })
    }

    pub(super) fn height(&self, stored: f64) -> i16 {
        let Some(value) = self.band.value(stored) else { return Terrain::UNKNOWN };
        // The cast saturates, and `ceil` is a slow call on processors without SSE 4.1.
        let metres = value * self.metres_up;
        let whole = metres as i16;
        credible(whole.saturating_add(i16::from(f64::from(whole) < metres)))
    }
}

fn metres_in(unit: &str) -> Option<f64> {
    match squashed(unit).as_str() {
        "m" | "metre" | "metres" | "meter" | "meters" => Some(1.0),
        "ft" | "foot" | "feet" | "internationalfoot" => Some(0.3048),
        "ftus" | "usft" | "footus" | "ussurveyfoot" | "ussurveyfeet" => Some(1200.0 / 3937.0),
        "km" | "kilometre" | "kilometres" | "kilometer" | "kilometers" => Some(1000.0),
        "dm" | "decimetre" | "decimetres" | "decimeter" | "decimeters" => Some(0.1),
        "cm" | "centimetre" | "centimetres" | "centimeter" | "centimeters" => Some(0.01),
        _ => None,
    }
}
