//! The sensor as the search's kernel uses it.

use crate::Sensor;

#[derive(Debug, Clone, Copy)]
pub(crate) struct KernelSensor {
    /// Beyond this, nothing is exposed.
    pub range_squared: f32,
    pub per_range_squared: f32,
    pub law: Law,
    /// How far a stroke may stray from its geodesic.
    pub bow_tolerance_km: f64,
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Law {
    InverseCube {
        half_strength: f32,
        /// Added to the squared lateral distance, to spread a sweep that is too narrow to resolve.
        blur_squared: f32,
        /// A floor on the squared lateral distance. Inside it a sighting is all but certain, and
        /// the formula would lose its precision.
        core_squared: f32,
    },
    Definite {
        /// The reciprocal of the span of squared distances over which the chance rises to 1.
        steepness: f32,
    },
}

/// How finely a cloud stands for its ships. See [`KernelSensor::new`].
#[derive(Debug, Clone, Copy)]
pub(crate) struct Resolution {
    pub spacing_km: f64,
    pub exact: bool,
    pub extent_km: f64,
}

impl Resolution {
    pub(crate) fn sensor(self, sensor: &Sensor) -> KernelSensor {
        KernelSensor::new(sensor, self.spacing_km, self.exact, self.extent_km)
    }
}

impl KernelSensor {
    /// For points that each stand for a cell `spacing_km` across. With `exact` points, a
    /// definite-range sensor keeps its hard edge. `extent_km` bounds the coordinates.
    pub(crate) fn new(sensor: &Sensor, spacing_km: f64, exact: bool, extent_km: f64) -> Self {
        let (range, width) = (sensor.range().km(), sensor.sweep_width().km());
        if spacing_km > 0.6 * width {
            return Self::blurred(sensor, spacing_km);
        }
        let (range, law, bow_tolerance_km) = match sensor.strength() {
            Some(k) => (range, inverse_cube(k, 0.0, range), 0.02 * width),
            None if exact => {
                // Drawn in by every error of the search, so that a ship it counts is truly in range.
                let tolerance = 2e-4 * range;
                let range = range - 1.5 * tolerance - 3e-7 * extent_km - 1e-4;
                (range, Law::Definite { steepness: (1e5 / (range * range)) as f32 }, tolerance)
            }
            None => {
                let steepness = (0.5 / (range * spacing_km)) as f32;
                (
                    (range * (range + spacing_km)).sqrt(),
                    Law::Definite { steepness },
                    0.1 * spacing_km,
                )
            }
        };
        Self::reaching(range, law, bow_tolerance_km)
    }

    /// A broad, weak sensor of the same sweep width, which points this far apart can resolve.
    fn blurred(sensor: &Sensor, spacing_km: f64) -> Self {
        const STRIPS: u32 = 200;
        let (blur, range) = (0.7 * spacing_km, sensor.range().km().hypot(2.5 * spacing_km));
        let width_for = |k: f64| {
            let chance = |strip: u32| {
                let squared =
                    (range * (f64::from(strip) + 0.5) / f64::from(STRIPS)).powi(2) + blur * blur;
                1.0 - (-k * (range * range - squared).max(0.0).sqrt() / (range * squared)).exp()
            };
            2.0 * range * (0..STRIPS).map(chance).sum::<f64>() / f64::from(STRIPS)
        };
        // The width is nearly proportional to k, so scaling converges quickly.
        let k = (0..20).fold(blur * blur, |k, _| k * sensor.sweep_width().km() / width_for(k));
        Self::reaching(range, inverse_cube(k, blur, range), 0.1 * spacing_km)
    }

    fn reaching(range_km: f64, law: Law, bow_tolerance_km: f64) -> Self {
        let range_squared = (range_km * range_km) as f32;
        Self { range_squared, per_range_squared: range_squared.recip(), law, bow_tolerance_km }
    }

    /// Whether a point is either sighted or not, with nothing between.
    pub(crate) fn has_hard_edge(&self) -> bool {
        matches!(self.law, Law::Definite { steepness } if steepness * self.range_squared > 1e4)
    }

    pub(crate) fn range_km(&self) -> f64 {
        f64::from(self.range_squared).sqrt()
    }
}

fn inverse_cube(k: f64, blur: f64, range: f64) -> Law {
    let core_squared = (k / 400.0).min(1e-3 * range * range);
    Law::InverseCube {
        half_strength: (k / 2.0) as f32,
        blur_squared: (blur * blur) as f32,
        core_squared: core_squared as f32,
    }
}
