//! The sensor that settings ask for, and how a plan records it.

use crate::failure::Fallible;
use crate::message::message;
use crate::{Failure, FailureCode, FlightPlan, Number, Sensor, Setting, Settings};

impl Settings {
    pub(super) fn sensor(&self) -> Fallible<Sensor> {
        let sensor = self.uncorrected_sensor()?;
        self.sweep_factor.map_or(Ok(sensor), |Number(factor)| sensor.try_corrected(factor))
    }

    fn uncorrected_sensor(&self) -> Fallible<Sensor> {
        match (self.visibility, self.target) {
            (Some(visibility), target) => {
                Sensor::try_visual(visibility, target.unwrap_or_default())
            }
            (None, Some(_)) => {
                let example = Setting::Visibility.suggested();
                let sentence =
                    message!("{} is for a visual search; add, say, {}", Setting::Target, example);
                Err(Failure::new(FailureCode::MissingSetting, sentence))
            }
            (None, None) => {
                self.sensor.unwrap_or_default().sensor(self.sensor_range, self.sweep_width)
            }
        }
    }

    /// Records a visual search as it was asked for, in place of the figures that it gave.
    pub(super) fn record_visual_search(&self, plan: &mut FlightPlan) {
        let is_as_asked = |_: &_| self.sensor().ok() == plan.sensor;
        let Some(visibility) = self.visibility.filter(is_as_asked) else { return };
        let (target, factor) =
            (self.target.unwrap_or_default(), self.sweep_factor.map(|factor| factor.0));
        plan.settings
            .retain(|(key, _)| Setting::Visibility.alternatives().all(|other| other.key() != key));
        let asked =
            [Setting::Visibility.recorded_as(visibility), Setting::Target.recorded_as(target)];
        plan.settings.splice(
            ..0,
            asked.into_iter().chain(factor.map(|factor| Setting::SweepFactor.recorded_as(factor))),
        );
        let corrected = match factor {
            Some(factor) => message!("times {factor}"),
            None => message!("uncorrected for weather or fatigue ({})", Setting::SweepFactor),
        };
        plan.remark([message!(
            "The sweep width is the US Coast Guard's for this visibility and target {target}, from \
             a fixed-wing aircraft at 1,000 ft, {}.",
            corrected
        )]);
    }
}
