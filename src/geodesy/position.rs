//! A place on the globe.

use std::fmt;

use crate::units::rounded;
use crate::{Error, Failure, Result};

/// Decimals of a degree in every written coordinate: about 11 cm.
const WRITTEN_DECIMALS: i32 = 6;

/// A place on the WGS 84 ellipsoid. Parses from text with the latitude first, such as
/// `35.45,139.45`, `35°27'N 139°27'E` or `3527N13927E`.
///
/// ```
/// let atsugi: seasweep::Position = "3527N13927E".parse()?;
/// assert_eq!((atsugi.lat(), atsugi.lon()), (35.45, 139.45));
/// assert_eq!(atsugi, "35.45,139.45".parse()?);
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Position {
    lat: f64,
    lon: f64,
}

impl Position {
    /// A position from degrees north and east. Longitudes up to ±360 are wrapped.
    ///
    /// ```
    /// assert_eq!(seasweep::Position::new(51.9, 183.5)?.lon(), -176.5); // Adak
    /// assert!(seasweep::Position::new(139.45, 35.45).is_err());
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// If either angle is out of range or not a number.
    pub fn new(lat: f64, lon: f64) -> Result<Self> {
        if !(-90.0..=90.0).contains(&lat) {
            return Err(Error::Usage(format!(
                "latitude {lat} is not between -90 and 90; are latitude and longitude swapped?"
            )));
        }
        if !(-360.0..=360.0).contains(&lon) {
            return Err(Error::Usage(format!("longitude {lon} is not between -180 and 360")));
        }
        Ok(Self::wrapped(lat, lon))
    }

    /// A position from computed angles, brought into range.
    pub(crate) fn wrapped(lat: f64, lon: f64) -> Self {
        let in_range = (-180.0..180.0).contains(&lon);
        Self {
            lat: lat.clamp(-90.0, 90.0),
            lon: if in_range { lon } else { (lon + 180.0).rem_euclid(360.0) % 360.0 - 180.0 },
        }
    }

    /// Degrees north, from -90 to 90.
    pub const fn lat(self) -> f64 {
        self.lat
    }

    /// Degrees east, from -180 up to but not including 180.
    pub const fn lon(self) -> f64 {
        self.lon
    }

    /// This position as files hold it. Limits are checked on these coordinates.
    pub(crate) fn as_written(self) -> Self {
        let lon = rounded(self.lon, WRITTEN_DECIMALS);
        Self {
            lat: rounded(self.lat, WRITTEN_DECIMALS),
            lon: if lon >= 180.0 { -180.0 } else { lon },
        }
    }

    /// Where a device puts it that holds so many steps to a minute of arc.
    pub(crate) fn as_held(self, steps_per_minute: u32) -> Self {
        let per_degree = f64::from(60 * steps_per_minute);
        let [lat, lon] =
            [self.lat, self.lon].map(|degrees| (degrees * per_degree).round() / per_degree);
        Self::wrapped(lat, lon)
    }

    /// To about 100 m, for telling a crew where to look on a chart.
    pub(crate) fn roughly(self) -> String {
        format!("{:.3},{:.3}", self.lat, self.lon)
    }

    pub(crate) fn to_geo(self) -> geo::Point {
        geo::Point::new(self.lon, self.lat)
    }

    pub(crate) fn from_geo(point: geo::Point) -> Self {
        Self::wrapped(point.y(), point.x())
    }
}

/// Written as it can be typed, latitude first: `35.45,139.45`.
impl Failure {
    pub(crate) fn at_position(self, position: Position) -> Self {
        self.with("lat", position.lat()).with("lon", position.lon())
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let written = self.as_written();
        write!(f, "{},{}", written.lat, written.lon)
    }
}
