//! The sensor that settings ask for, and how a plan records it.

use super::settings::Settings;
use super::value::Number;
use crate::{Error, FlightPlan, Result, Sensor};

impl Settings {
    pub(super) fn sensor(&self) -> Result<Sensor> {
        let sensor = self.uncorrected_sensor()?;
        self.sweep_factor.map_or(Ok(sensor), |Number(factor)| sensor.corrected(factor))
    }

    fn uncorrected_sensor(&self) -> Result<Sensor> {
        match (self.visibility, self.target) {
            (Some(visibility), target) => Sensor::visual(visibility, target.unwrap_or_default()),
            (None, Some(_)) => Err(Error::Usage(
                "--target is for a visual search; add, say, --visibility 10nm".into(),
            )),
            (None, None) => {
                self.sensor.unwrap_or_default().sensor(self.sensor_range, self.sweep_width)
            }
        }
    }

    /// Records a visual search as it was asked for, in place of the figures that it gave.
    pub(super) fn record_visual_search(&self, plan: &mut FlightPlan) {
        let is_as_asked = |_: &_| self.sensor().ok() == plan.sensor;
        let Some(visibility) = self.visibility.filter(is_as_asked) else { return };
        let target = self.target.unwrap_or_default();
        plan.settings.retain(|(flag, _)| {
            !["sensor", "sensor-range", "sweep-width"].contains(&flag.as_str())
        });
        let asked = [("visibility", visibility.to_string()), ("target", target.to_string())];
        let factor = self.sweep_factor.map(|factor| ("sweep-factor", factor.0.to_string()));
        let corrected = match &factor {
            Some((_, factor)) => format!("times {factor}"),
            None => "uncorrected for weather or fatigue (--sweep-factor)".to_owned(),
        };
        plan.settings.splice(
            ..0,
            asked.into_iter().chain(factor).map(|(flag, value)| (flag.to_owned(), value)),
        );
        plan.assumptions.push(format!(
            "The sweep width is the US Coast Guard's for this visibility and target {target}, from \
             a fixed-wing aircraft at 1,000 ft, {corrected}."
        ));
    }
}
