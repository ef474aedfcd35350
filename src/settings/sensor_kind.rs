//! The sensor, as settings describe it.

use crate::choice::choices;
use crate::failure::Fallible;
use crate::message::message;
use crate::{Distance, Failure, FailureCode, Sensor, Setting};

choices! {
    /// How a sensor's chance of a sighting falls with distance.
    ///
    /// ```
    /// assert_eq!("definite".parse(), Ok(seasweep::SensorKind::Definite));
    /// ```
    SensorKind {
        /// Eyes and cameras.
        #[default]
        InverseCube = "inverse-cube",
        /// A radar that misses nothing in range.
        Definite = "definite",
    }
}

impl SensorKind {
    pub(crate) fn sensor(
        self,
        range: Option<Distance>,
        sweep_width: Option<Distance>,
    ) -> Fallible<Sensor> {
        if self == Self::InverseCube {
            return Sensor::try_inverse_cube(range, sweep_width);
        }
        let from_width = sweep_width.map(|width| Distance::from_km(width.km() / 2.0));
        if range.zip(from_width).is_some_and(|(a, b)| (a.km() - b.km()).abs() > 1e-6) {
            let sentence = message!(
                "a definite sensor's sweep width is twice its range; drop {}",
                Setting::SweepWidth
            );
            return Err(Failure::new(FailureCode::ConflictingSettings, sentence));
        }
        Sensor::try_definite(range.or(from_width).unwrap_or_else(|| Sensor::default().range()))
    }
}
