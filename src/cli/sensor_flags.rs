//! The flags that describe the sensor.

use seasweep::{Distance, Error, Result, Sensor, Target};

use super::one_of;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Law {
    InverseCube,
    Definite,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Sensor")]
pub struct SensorFlags {
    /// inverse-cube for eyes and cameras; definite for a radar that misses nothing in range
    /// [default: inverse-cube]
    #[arg(long, value_name = "KIND", hide_possible_values = true)]
    sensor: Option<Law>,
    /// Beyond this, nothing is sighted [default: 30km]
    #[arg(long, value_name = "DISTANCE", allow_hyphen_values = true)]
    sensor_range: Option<Distance>,
    /// The sensor's sweep width [default: 0.89 times its range]
    #[arg(long, value_name = "DISTANCE", allow_hyphen_values = true)]
    sweep_width: Option<Distance>,
    /// Set range and sweep width for a visual search in this visibility, such as 10nm
    #[arg(long, value_name = "DISTANCE", conflicts_with_all = ["sensor", "sensor_range", "sweep_width"], allow_hyphen_values = true)]
    visibility: Option<Distance>,
    /// What the visual search looks for [default: ship]
    #[arg(long, value_name = "SIZE", requires = "visibility", conflicts_with_all = ["sensor", "sensor_range", "sweep_width"], value_parser = one_of::<Target>(Target::WORDS))]
    target: Option<Target>,
}

impl SensorFlags {
    pub fn sensor(&self) -> Result<Sensor> {
        if let Some(visibility) = self.visibility {
            return Sensor::visual(visibility, self.target.unwrap_or_default());
        }
        if self.sensor != Some(Law::Definite) {
            return Sensor::inverse_cube(self.sensor_range, self.sweep_width);
        }
        let from_width = self.sweep_width.map(|width| Distance::from_km(width.km() / 2.0));
        if self.sensor_range.zip(from_width).is_some_and(|(a, b)| (a.km() - b.km()).abs() > 1e-6) {
            return Err(Error::Usage(
                "a definite sensor's sweep width is twice its range; drop --sweep-width".into(),
            ));
        }
        Sensor::definite(
            self.sensor_range.or(from_width).unwrap_or_else(|| Sensor::default().range()),
        )
    }

    /// Where the sensor's figures came from, if from the table.
    pub fn source(&self) -> Option<String> {
        self.visibility.map(|_| {
            format!(
                "The sweep width is the US Coast Guard's for this visibility and target {}, from a fixed-wing aircraft at 1,000 ft.",
                self.target.unwrap_or_default()
            )
        })
    }

    /// Records a visual search as it was asked for, in place of the figures that it gave.
    pub fn record(&self, settings: &mut Vec<(String, String)>) {
        if let Some(visibility) = self.visibility {
            settings.retain(|(flag, _)| {
                !["sensor", "sensor-range", "sweep-width"].contains(&flag.as_str())
            });
            let target = self.target.unwrap_or_default().to_string();
            settings.splice(
                ..0,
                [("visibility".to_owned(), visibility.to_string()), ("target".to_owned(), target)],
            );
        }
    }
}
