//! Quantities that carry their unit.

use std::fmt;
use std::time::Duration;

use crate::choice::choices;

pub(crate) const KM_PER_NM: f64 = 1.852;
const KM_PER_FOOT: f64 = 0.000_304_8;

/// A length or a height. Parses from text such as `600nm`, `30km` or `1500ft`.
///
/// ```
/// use seasweep::Distance;
///
/// let range: Distance = "600nm".parse()?;
/// assert_eq!((range, range.km()), (Distance::from_nm(600.0), 1111.2));
/// assert_eq!(Distance::from_km(3.704).nm(), 2.0);
/// assert_eq!(Distance::from_feet(1500.0).feet().round(), 1500.0);
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, Copy, Default, PartialEq, PartialOrd)]
pub struct Distance {
    km: f64,
}

impl Distance {
    /// A distance in kilometres.
    pub const fn from_km(km: f64) -> Self {
        Self { km }
    }

    /// A distance in nautical miles.
    pub const fn from_nm(nm: f64) -> Self {
        Self::from_km(nm * KM_PER_NM)
    }

    /// A distance in feet.
    pub const fn from_feet(feet: f64) -> Self {
        Self::from_km(feet * KM_PER_FOOT)
    }

    /// In kilometres.
    pub const fn km(self) -> f64 {
        self.km
    }

    /// In nautical miles.
    pub const fn nm(self) -> f64 {
        self.km / KM_PER_NM
    }

    /// In feet.
    pub const fn feet(self) -> f64 {
        self.km / KM_PER_FOOT
    }
}

/// Written as it can be typed, to the millimetre: `1111.2km`.
impl fmt::Display for Distance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}km", rounded(self.km, 6))
    }
}

/// A speed. Parses from text such as `180kt`.
///
/// ```
/// use seasweep::Speed;
///
/// let cruise: Speed = "150kt".parse()?;
/// assert_eq!((cruise, cruise.kmh().round()), (Speed::from_knots(150.0), 278.0));
/// assert_eq!(Speed::from_kmh(185.2).knots().round(), 100.0);
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, Copy, Default, PartialEq, PartialOrd)]
pub struct Speed {
    knots: f64,
}

impl Speed {
    /// A speed in knots.
    pub const fn from_knots(knots: f64) -> Self {
        Self { knots }
    }

    /// A speed in kilometres an hour.
    pub const fn from_kmh(kmh: f64) -> Self {
        Self::from_knots(kmh / KM_PER_NM)
    }

    /// In knots.
    pub const fn knots(self) -> f64 {
        self.knots
    }

    /// In kilometres an hour.
    pub const fn kmh(self) -> f64 {
        self.knots * KM_PER_NM
    }
}

/// Written as it can be typed: `180kt`.
impl fmt::Display for Speed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}kt", rounded(self.knots, 6))
    }
}

choices! {
    /// The unit in which people are shown distances.
    ///
    /// ```
    /// let units: seasweep::Units = "nm".parse()?;
    /// assert_eq!((units.convert_km(3.704), units.symbol()), (2.0, "NM"));
    /// assert_eq!(units.show_km(100.0), "54.0 NM");
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    Units {
        /// Nautical miles.
        #[default]
        Nm = "nm",
        /// Kilometres.
        Km = "km",
    }
}

impl Units {
    /// A length in kilometres, converted to this unit.
    pub const fn convert_km(self, km: f64) -> f64 {
        match self {
            Self::Nm => km / KM_PER_NM,
            Self::Km => km,
        }
    }

    /// `NM` or `km`.
    pub const fn symbol(self) -> &'static str {
        match self {
            Self::Nm => "NM",
            Self::Km => "km",
        }
    }

    /// A length in kilometres as text in this unit: `12.5 NM`.
    pub fn show_km(self, km: f64) -> String {
        let value = self.convert_km(km);
        let decimals = if value.abs() < 1.0 && value != 0.0 { 2 } else { 1 };
        format!("{value:.decimals$} {}", self.symbol())
    }
}

/// `value` to so many decimals, never negative zero.
pub(crate) fn rounded(value: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    (value * scale).round() / scale + 0.0
}

pub(crate) fn hours_of(duration: Duration) -> f64 {
    duration.as_secs_f64() / 3600.0
}

/// A duration as it can be typed: `5h`, `90min` or `2.5s`.
pub(crate) fn typed_duration(duration: Duration) -> String {
    let seconds = duration.as_secs_f64();
    let units = [(3600.0, "h"), (60.0, "min")];
    let (size, unit) =
        units.into_iter().find(|(size, _)| seconds % size == 0.0).unwrap_or((1.0, "s"));
    format!("{}{unit}", seconds / size)
}

/// `4h05m`, rounded up so that a flight never reads shorter than it is.
pub(crate) fn hours_and_minutes(duration: Duration) -> String {
    let minutes = duration.as_nanos().div_ceil(60_000_000_000);
    format!("{}h{:02}m", minutes / 60, minutes % 60)
}

/// `1 ship`, `2 ships`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// As it would be typed: `15%`.
pub(crate) fn typed_share(share: f64) -> String {
    format!("{}%", rounded(share * 100.0, 6))
}
