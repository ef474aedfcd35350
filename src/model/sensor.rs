//! How far and how well the aircraft sees.

use std::f64::consts::FRAC_PI_2;

use crate::failure::Fallible;
use crate::ignored_by_eq::IgnoredByEq;
use crate::message::message;
use crate::{Distance, Failure, FailureCode, Result, Setting};

/// Sweep width over range for the paper's sensor (R = 300, k = 10000).
const PAPER_WIDTH_RATIO: f64 = 267.18 / 300.0;
const DEFAULT_RANGE_KM: f64 = 30.0;
const RANGES_KM: std::ops::RangeInclusive<f64> = 0.001..=1000.0;

/// A lateral range curve: the chance of sighting a ship passed at a given distance.
///
/// ```
/// let usual = seasweep::Sensor::default();
/// assert!(!usual.is_definite() && usual.range().km() == 30.0);
/// assert_eq!(usual.sweep_width().km().round(), 27.0);
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Sensor {
    /// Whether it is the crew's eyes, by the table of visual sweep widths.
    is_visual: IgnoredByEq<bool>,
    range_km: f64,
    sweep_width_km: f64,
    /// The inverse-cube law's k in km². `None` for a definite-range sensor.
    strength: Option<f64>,
}

impl Sensor {
    /// The inverse-cube law of visual search, cut off at `range`. With only one of the two
    /// figures, the other keeps the ratio of Komiya and Mori's sensor; with neither, the range
    /// is 30 km.
    ///
    /// ```
    /// let camera = seasweep::Sensor::inverse_cube(Some("20km".parse()?), Some("12km".parse()?))?;
    /// assert_eq!(camera.sweep_width().km(), 12.0);
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the range is not between 1 m and 1,000 km, or the sweep width is not above zero and
    /// below twice the range.
    pub fn inverse_cube(range: Option<Distance>, sweep_width: Option<Distance>) -> Result<Self> {
        Self::try_inverse_cube(range, sweep_width).map_err(Failure::into_error)
    }

    pub(crate) fn try_inverse_cube(
        range: Option<Distance>,
        sweep_width: Option<Distance>,
    ) -> Fallible<Self> {
        let from_width = sweep_width.map(|width| width.km() / PAPER_WIDTH_RATIO);
        let range_km =
            checked_range(range.map(Distance::km).or(from_width).unwrap_or(DEFAULT_RANGE_KM))?;
        let sweep_width_km = sweep_width.map_or(range_km * PAPER_WIDTH_RATIO, Distance::km);
        if !(sweep_width_km >= range_km * 1e-3 && sweep_width_km < 2.0 * range_km) {
            return Err(Failure::new(
                FailureCode::OutOfRange,
                message!(
                    "a sweep width of {} must be below twice the sensor range of {}, and at least a \
                 thousandth of it; change {} or {}, or use {} for a sensor that misses nothing",
                    Distance::from_km(sweep_width_km),
                    Distance::from_km(range_km),
                    Setting::SweepWidth,
                    Setting::SensorRange,
                    Setting::Sensor.with("definite"))).remedied_by(Setting::SweepWidth));
        }
        Ok(Self::solved(range_km, sweep_width_km))
    }

    /// A sensor that sights every ship within `range`: the usual model of a radar.
    ///
    /// ```
    /// let radar = seasweep::Sensor::definite("40km".parse()?)?;
    /// assert_eq!(radar.sweep_width().km(), 80.0);
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the range is not between 1 m and 1,000 km.
    pub fn definite(range: Distance) -> Result<Self> {
        Self::try_definite(range).map_err(Failure::into_error)
    }

    pub(crate) fn try_definite(range: Distance) -> Fallible<Self> {
        let range_km = checked_range(range.km())?;
        Ok(Self {
            range_km,
            sweep_width_km: 2.0 * range_km,
            strength: None,
            is_visual: IgnoredByEq(false),
        })
    }

    /// With its sweep width multiplied by `factor`, as for weather or a tired crew.
    ///
    /// ```
    /// let in_a_gale = seasweep::Sensor::definite("40km".parse()?)?.corrected(0.5)?;
    /// assert_eq!(in_a_gale.sweep_width().km(), 40.0);
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the factor is not between 0.05 and 2, or the width would be twice the range or more.
    pub fn corrected(self, factor: f64) -> Result<Self> {
        self.try_corrected(factor).map_err(Failure::into_error)
    }

    pub(crate) fn try_corrected(self, factor: f64) -> Fallible<Self> {
        if !(0.05..=2.0).contains(&factor) {
            return Err(Failure::out_of_range(Setting::SweepFactor, "0.05", "2")
                .followed_by(", such as 0.9"));
        }
        let times = |km: f64| Distance::from_km(km * factor);
        let sensor = match self.is_definite() {
            true => Self::try_definite(times(self.range_km)),
            false => Self::try_inverse_cube(Some(self.range()), Some(times(self.sweep_width_km))),
        };
        sensor.map(|sensor| Self { is_visual: self.is_visual, ..sensor })
    }

    /// Beyond this, nothing is sighted.
    pub const fn range(&self) -> Distance {
        Distance::from_km(self.range_km)
    }

    /// The area under the lateral range curve, both sides together.
    pub const fn sweep_width(&self) -> Distance {
        Distance::from_km(self.sweep_width_km)
    }

    /// Whether every ship within range is sighted.
    pub const fn is_definite(&self) -> bool {
        self.strength.is_none()
    }

    /// The chance of sighting a ship passed at this distance on a long straight leg.
    ///
    /// ```
    /// let eyes = seasweep::Sensor::default();
    /// assert_eq!((100.0 * eyes.chance_abeam("10km".parse()?)).round(), 61.0);
    /// assert_eq!(eyes.chance_abeam("31km".parse()?), 0.0);
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    pub fn chance_abeam(&self, lateral: Distance) -> f64 {
        let (lateral, range) = (lateral.km().abs(), self.range_km);
        match self.strength {
            _ if lateral > range => 0.0,
            None => 1.0,
            Some(k) => {
                let exposure =
                    k * (range * range - lateral * lateral).sqrt() / (range * lateral * lateral);
                -(-exposure).exp_m1()
            }
        }
    }

    /// As far as the horizon lets it see from this height, for a ship 50 ft tall. Nearer ships are
    /// sighted as before, so the sweep width falls too.
    pub(crate) fn within_horizon(self, altitude: Option<Distance>) -> Self {
        let horizon =
            |height: Distance| Distance::from_nm(1.23 * (height.feet().sqrt() + 50f64.sqrt()));
        // A range that was cut is recorded to the millimetre.
        let is_beyond = |km: &f64| self.range_km > km + 1e-6;
        let Some(range_km) = altitude.map(|height| horizon(height).km()).filter(is_beyond) else {
            return self;
        };
        let cut = Self { range_km, ..self };
        let sweep_width_km = self.strength.map_or(2.0 * range_km, |_| cut.integrated_width_km());
        Self { sweep_width_km, ..cut }
    }

    pub(crate) const fn is_visual(&self) -> bool {
        self.is_visual.0
    }

    pub(super) const fn by_eye(self) -> Self {
        Self { is_visual: IgnoredByEq(true), ..self }
    }

    pub(crate) const fn strength(&self) -> Option<f64> {
        self.strength
    }

    /// Bisects on log k, since the sweep width grows steadily with k.
    fn solved(range_km: f64, sweep_width_km: f64) -> Self {
        let with = |log_k: f64| Self {
            range_km,
            sweep_width_km,
            is_visual: IgnoredByEq(false),
            strength: Some(log_k.exp() * range_km * range_km),
        };
        let (mut low, mut high) = (-25.0, 25.0);
        for _ in 0..40 {
            let middle = f64::midpoint(low, high);
            if with(middle).integrated_width_km() < sweep_width_km {
                low = middle;
            } else {
                high = middle;
            }
        }
        with(f64::midpoint(low, high))
    }

    /// Midpoint rule after l = R sin(πt²/2), which crowds the nodes where the curve bends.
    fn integrated_width_km(&self) -> f64 {
        const NODES: u32 = 600;
        let area: f64 = (0..NODES)
            .map(|i| {
                let t = (f64::from(i) + 0.5) / f64::from(NODES);
                let (sin, cos) = (FRAC_PI_2 * t * t).sin_cos();
                self.chance_abeam(Distance::from_km(self.range_km * sin))
                    * cos
                    * 2.0
                    * FRAC_PI_2
                    * t
            })
            .sum();
        2.0 * self.range_km * area / f64::from(NODES)
    }
}

/// Komiya and Mori's sensor, with a range of 30 km and a sweep width of 26.7 km.
impl Default for Sensor {
    fn default() -> Self {
        Self::solved(DEFAULT_RANGE_KM, DEFAULT_RANGE_KM * PAPER_WIDTH_RATIO)
    }
}

fn checked_range(km: f64) -> Fallible<f64> {
    if RANGES_KM.contains(&km) {
        return Ok(km);
    }
    Err(Failure::new(
        FailureCode::OutOfRange,
        message!(
            "a sensor range of {} is not between 1m and 1000km; change {}",
            Distance::from_km(km),
            Setting::SensorRange
        ),
    ))
}
