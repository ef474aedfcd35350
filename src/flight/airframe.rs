//! What a mission must know of the aircraft that an autopilot flies.

use super::Autopilot;
use crate::Speed;

/// Autopilots that are not told otherwise turn at least this steeply.
const GENTLE_BANK_DEG: f64 = 25.0;
const GRAVITY: f64 = 9.806_65;
/// For the errors of steering and of GPS. An aircraft of unknown speed needs more.
const ROOM_KM: (f64, f64) = (0.03, 0.3);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Airframe {
    Multirotor,
    FixedWing,
    Vtol,
    Unknown,
}

impl Airframe {
    pub(crate) const fn of(autopilot: Autopilot) -> Self {
        match autopilot {
            Autopilot::ArduCopter | Autopilot::Px4Copter => Self::Multirotor,
            Autopilot::ArduPlane | Autopilot::Px4Plane => Self::FixedWing,
            Autopilot::Px4Vtol => Self::Vtol,
            Autopilot::Generic | Autopilot::ArduPilot | Autopilot::Px4 => Self::Unknown,
        }
    }

    /// How far from its route it may be seen. One on wings may swing wide by a whole circle,
    /// at the faster of its speeds.
    pub(crate) fn room_km(self, speeds: [Option<Speed>; 2]) -> f64 {
        let circle_km = |metres_a_second: f64| {
            2e-3 * metres_a_second.powi(2) / (GRAVITY * GENTLE_BANK_DEG.to_radians().tan())
        };
        match speeds.into_iter().flatten().map(|speed| speed.kmh() / 3.6).reduce(f64::max) {
            _ if self == Self::Multirotor => ROOM_KM.0,
            Some(fastest) => ROOM_KM.0 + circle_km(fastest),
            None => ROOM_KM.1,
        }
    }
}

pub(crate) const fn is_ardupilot(autopilot: Autopilot) -> bool {
    matches!(autopilot, Autopilot::ArduPilot | Autopilot::ArduPlane | Autopilot::ArduCopter)
}
