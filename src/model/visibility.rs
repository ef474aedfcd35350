//! Visual sweep widths by target and visibility.
//!
//! The figures are the US Coast Guard's for a fixed-wing aircraft at 1,000 ft
//! (COMDTINST M16130.2F, as transcribed by Canterbury Air Patrol).

use super::Sensor;
use crate::choice::choices;
use crate::failure::Fallible;
use crate::message::message;
use crate::{Distance, Failure, FailureCode, Result, Setting};

const VISIBILITIES_NM: [f64; 7] = [1.0, 3.0, 5.0, 10.0, 15.0, 20.0, 30.0];

choices! {
    /// The size of vessel that a visual search looks for.
    ///
    /// ```
    /// let width = |target| seasweep::Sensor::visual("10nm".parse()?, target).map(|eyes| eyes.sweep_width());
    /// assert!(width(seasweep::Target::Boat)? < width(seasweep::Target::Ship)?);
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    Target {
        /// 33 ft.
        SmallBoat = "small-boat",
        /// 53 ft.
        Boat = "boat",
        /// 78 ft.
        LargeBoat = "large-boat",
        /// 120 ft.
        SmallShip = "small-ship",
        /// 225 ft.
        #[default]
        Ship = "ship",
        /// 300 ft and more.
        LargeShip = "large-ship",
    }
}

impl Target {
    const fn sweep_widths_nm(self) -> [f64; 7] {
        match self {
            Self::SmallBoat => [0.5, 2.2, 3.4, 5.4, 6.8, 7.8, 9.3],
            Self::Boat => [0.6, 2.7, 4.5, 8.2, 10.9, 13.1, 16.6],
            Self::LargeBoat => [0.6, 2.8, 5.1, 9.8, 13.6, 16.7, 21.7],
            Self::SmallShip => [0.6, 2.9, 5.4, 11.1, 15.9, 20.1, 27.0],
            Self::Ship => [0.6, 3.0, 5.7, 12.5, 18.9, 24.7, 34.9],
            Self::LargeShip => [0.6, 3.0, 5.8, 13.2, 20.6, 27.9, 41.4],
        }
    }
}

impl Sensor {
    /// A visual search: the range is the visibility, and the sweep width comes from the US Coast
    /// Guard's table for a fixed-wing aircraft at 1,000 ft. Above 30 NM, where the table ends,
    /// the sweep width grows no further.
    ///
    /// ```
    /// let eyes = seasweep::Sensor::visual("10nm".parse()?, seasweep::Target::Ship)?;
    /// assert!((eyes.sweep_width().nm() - 12.5).abs() < 1e-9);
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the visibility is below 1 NM, where the table begins.
    pub fn visual(visibility: Distance, target: Target) -> Result<Self> {
        Self::try_visual(visibility, target).map_err(Failure::into_error)
    }

    pub(crate) fn try_visual(visibility: Distance, target: Target) -> Fallible<Self> {
        if visibility.nm().is_nan() || visibility.nm() < VISIBILITIES_NM[0] - 1e-9 {
            return Err(Failure::new(
                FailureCode::OutOfRange,
                message!(
                    "the sweep width table begins at a visibility of 1nm, above your {visibility}; \
                 give {} and {} instead",
                    Setting::SensorRange,
                    Setting::SweepWidth
                ),
            ));
        }
        let column = VISIBILITIES_NM[1..6].partition_point(|&nm| nm < visibility.nm());
        let (from, to) = (VISIBILITIES_NM[column], VISIBILITIES_NM[column + 1]);
        let share = ((visibility.nm() - from) / (to - from)).min(1.0);
        let widths = target.sweep_widths_nm();
        let width_nm = widths[column] + share * (widths[column + 1] - widths[column]);
        Self::try_inverse_cube(Some(visibility), Some(Distance::from_nm(width_nm)))
            .map(Self::by_eye)
    }
}
