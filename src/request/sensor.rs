//! The sensor, as settings describe it.

use crate::choice::choices;
use crate::{Distance, Error, Result, Sensor};

choices! {
    /// How a sensor's chance of a sighting falls with distance.
    SensorKind {
        /// Eyes and cameras.
        #[default]
        InverseCube = "inverse-cube",
        /// A radar that misses nothing in range.
        Definite = "definite",
    }
}

impl SensorKind {
    pub(super) fn sensor(
        self,
        range: Option<Distance>,
        sweep_width: Option<Distance>,
    ) -> Result<Sensor> {
        if self == Self::InverseCube {
            return Sensor::inverse_cube(range, sweep_width);
        }
        let from_width = sweep_width.map(|width| Distance::from_km(width.km() / 2.0));
        if range.zip(from_width).is_some_and(|(a, b)| (a.km() - b.km()).abs() > 1e-6) {
            return Err(Error::Usage(
                "a definite sensor's sweep width is twice its range; drop --sweep-width".into(),
            ));
        }
        Sensor::definite(range.or(from_width).unwrap_or_else(|| Sensor::default().range()))
    }
}
