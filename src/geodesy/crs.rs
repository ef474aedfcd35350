//! Coordinate reference systems, converted to WGS 84 by PROJ.

use geo::{Coord, Distance, Haversine, Point};
use serde_json::Value;

use super::conversion::{Conversion, Refusal};
use super::runtime::Guarded;

/// A place that comes back from a projection farther off than this is outside its domain. Two shifts
/// of one datum differ by less.
pub(crate) const ROUND_TRIP_M: f64 = 1000.0;

/// A coordinate reference system. Whatever order it gives its axes, `x` here is the easting or
/// the longitude, as in every GIS file.
pub(crate) struct Crs {
    name: String,
    /// `None` for WGS 84 itself, which is too common to pay for a PROJ object.
    to_wgs84: Option<Guarded<Conversion>>,
    projected: bool,
    x_points_north: bool,
    /// West, south, east and north.
    area_of_use: Option<[f64; 4]>,
    metres_up: Option<f64>,
}

impl std::fmt::Debug for Crs {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.name)
    }
}

/// Between two longitudes and latitudes.
pub(crate) fn apart_m(one: Coord, other: Coord) -> f64 {
    Haversine.distance(Point(one), Point(other))
}

impl Crs {
    pub(crate) fn wgs84() -> Self {
        Self {
            name: "WGS 84".into(),
            to_wgs84: None,
            projected: false,
            x_points_north: false,
            area_of_use: None,
            metres_up: None,
        }
    }

    /// From an authority's code, WKT, a PROJ string or an exact name.
    /// The error is a phrase that can follow the definition.
    pub(crate) fn new(definition: &str) -> Result<Self, String> {
        let definition = tidied(definition);
        if is_wgs84(&definition) {
            return Ok(Self::wgs84());
        }
        let unknown = || "is not a coordinate system that PROJ knows".to_owned();
        let to_wgs84 = Guarded::new(|| Conversion::new(&definition)).map_err(|why| match why {
            Refusal::Unknown => unknown(),
            Refusal::NoDatabase => {
                "cannot be looked up, since PROJ cannot open its database".into()
            }
        })?;
        let json: Value =
            to_wgs84.with(|to| serde_json::from_str(&to.description)).map_err(|_| unknown())?;
        let crs = horizontal_part(&json);
        let name = crs["name"].as_str().unwrap_or("unknown");
        // PROJ takes any word for the nearest name that it has: "foo" is Amersfoort.
        if !definition.contains([':', '[', '=', '/']) && !name.eq_ignore_ascii_case(&definition) {
            return Err(unknown());
        }
        let projected = match crs["type"].as_str().unwrap_or_default() {
            "ProjectedCRS" | "DerivedProjectedCRS" => true,
            "GeographicCRS" | "DerivedGeographicCRS" => false,
            _ => return Err("is neither a geographic nor a projected system".into()),
        };
        if !to_wgs84.with(Conversion::reaches_wgs84) {
            return Err("cannot be converted to WGS 84".into());
        }
        let first_axis = &crs["coordinate_system"]["axis"][0];
        Ok(Self {
            name: if name == "unknown" {
                definition.chars().take(80).collect()
            } else {
                name.into()
            },
            to_wgs84: Some(to_wgs84),
            projected,
            x_points_north: first_axis["abbreviation"] == "X" && first_axis["direction"] == "north",
            area_of_use: area_of_use(&crs["bbox"]),
            metres_up: metres_up(&json["components"][1]["coordinate_system"]["axis"][0]),
        })
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn is_wgs84(&self) -> bool {
        self.to_wgs84.is_none()
    }

    /// The height of one unit of its vertical part, if it has one. Negative for depths.
    pub(crate) fn metres_up(&self) -> Option<f64> {
        self.metres_up
    }

    pub(crate) fn is_projected(&self) -> bool {
        self.projected
    }

    /// Whether surveyors call the northing X, as in Japan, Germany and Poland.
    pub(crate) fn x_points_north(&self) -> bool {
        self.projected && self.x_points_north
    }

    /// Longitude and latitude, or `None` where the system has no such place.
    pub(crate) fn to_degrees(&self, point: Coord) -> Option<Coord> {
        let Some(to_wgs84) = &self.to_wgs84 else {
            return Some(point).filter(|at| (at.x + at.y).is_finite());
        };
        to_wgs84.with(|to| to.convert(point)).filter(|at| at.x.abs() <= 360.0 && at.y.abs() <= 90.0)
    }

    /// Its own coordinates of a longitude and latitude, or `None` where it has none.
    pub(crate) fn coordinates_of(&self, degrees: Coord) -> Option<Coord> {
        let Some(to_wgs84) = &self.to_wgs84 else { return Some(degrees) };
        to_wgs84.with(|to| to.convert_back(degrees)).filter(|at| (at.x + at.y).is_finite())
    }

    /// The same, but `None` too outside the domain in which the projection can be undone.
    pub(crate) fn sure_coordinates_of(&self, degrees: Coord) -> Option<Coord> {
        let own = self.coordinates_of(degrees)?;
        (apart_m(self.to_degrees(own)?, degrees) < ROUND_TRIP_M).then_some(own)
    }

    /// How far along x it is round the globe, if it repeats. A geographic system does, and so does a
    /// cylindrical projection such as Mercator's.
    pub(crate) fn turn_at(&self, degrees: Coord) -> Option<f64> {
        const LEAST_TURN: f64 = 112_000.0;
        if self.is_wgs84() {
            return Some(360.0);
        }
        let x_at = |east: f64| Some(self.coordinates_of(degrees + Coord { x: east, y: 0.0 })?.x);
        let own = self.coordinates_of(degrees)?;
        // One of these two steps may cross the map's edge.
        let turn = 360.0 * (x_at(1.0)? - own.x).abs().min((x_at(-1.0)? - own.x).abs());
        if !self.is_projected() {
            // In degrees or grads, which a datum's shift blurs.
            return Some(if turn < 380.0 { 360.0 } else { 400.0 });
        }
        let again = self.to_degrees(Coord { x: own.x - turn.copysign(own.x), y: own.y })?;
        (turn > LEAST_TURN && apart_m(again, degrees) < 1.0).then_some(turn)
    }

    /// Whether the last conversion left the datum unshifted, for want of a known shift.
    pub(crate) fn ignored_datum(&self) -> bool {
        let used = self.to_wgs84.as_ref().and_then(|to| to.with(Conversion::last_operation));
        used.is_some_and(|operation| operation.contains("Ballpark geographic offset"))
    }

    /// Whether a place is anywhere near the area that the system was made for. The margin is
    /// wide, because ships lie far off the coasts that national grids cover.
    pub(crate) fn is_meant_for(&self, degrees: Coord) -> bool {
        const MARGIN_DEG: f64 = 15.0;
        self.area_of_use.is_none_or(|[west, south, east, north]| {
            let width = if east < west { east - west + 360.0 } else { east - west };
            (south - MARGIN_DEG..=north + MARGIN_DEG).contains(&degrees.y)
                && (degrees.x - west + MARGIN_DEG).rem_euclid(360.0) <= width + 2.0 * MARGIN_DEG
        })
    }
}

fn tidied(definition: &str) -> String {
    let text = definition.trim_matches(|c: char| c.is_whitespace() || c == '\0' || c == '\u{feff}');
    if text.parse::<u32>().is_ok() {
        format!("EPSG:{text}")
    } else if text.contains("proj=") && !text.contains('[') && !text.contains("type=crs") {
        format!("{text} +type=crs")
    } else {
        text.to_owned()
    }
}

fn is_wgs84(definition: &str) -> bool {
    let text = definition.to_ascii_uppercase().replace(char::is_whitespace, "");
    let code = text.strip_prefix("URN:OGC:DEF:CRS:").unwrap_or(&text);
    let usual_wkt =
        ["GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\"", "GEOGCS[\"WGS84\",DATUM[\"WGS_1984\""];
    matches!(
        code,
        "WGS84" | "EPSG:4326" | "EPSG::4326" | "OGC:CRS84" | "OGC::CRS84" | "OGC:1.3:CRS84"
    ) || usual_wkt.iter().any(|start| text.starts_with(start))
        && text.contains("PRIMEM[\"GREENWICH\",0")
        && text.contains("UNIT[\"DEGREE\",0.01745329")
}

fn horizontal_part(crs: &Value) -> &Value {
    match crs["type"].as_str() {
        Some("BoundCRS") => horizontal_part(&crs["source_crs"]),
        Some("CompoundCRS") => horizontal_part(&crs["components"][0]),
        _ => crs,
    }
}

fn metres_up(axis: &Value) -> Option<f64> {
    let unit = &axis["unit"];
    let metres = if unit == "metre" { 1.0 } else { unit["conversion_factor"].as_f64()? };
    Some(if axis["direction"] == "down" { -metres } else { metres })
}

fn area_of_use(bbox: &Value) -> Option<[f64; 4]> {
    let side = |name: &str| bbox[name].as_f64();
    Some([
        side("west_longitude")?,
        side("south_latitude")?,
        side("east_longitude")?,
        side("north_latitude")?,
    ])
}
