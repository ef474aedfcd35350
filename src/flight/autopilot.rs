//! What a drone mission is written for.

use crate::choice::choices;

choices! {
    /// An autopilot, and perhaps its airframe. QGroundControl objects to a mission for another.
    ///
    /// ```
    /// let mut sortie = seasweep::Sortie::default();
    /// sortie.autopilot = "px4".parse()?;
    /// assert_eq!(sortie.autopilot.word(), "px4");
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    Autopilot {
        /// Any that speaks MAVLink.
        #[default]
        Generic = "generic",
        /// ArduPilot, on any airframe.
        ArduPilot = "ardupilot",
        /// ArduPilot on a fixed wing.
        ArduPlane = "arduplane",
        /// ArduPilot on a multirotor.
        ArduCopter = "arducopter",
        /// PX4, on any airframe.
        Px4 = "px4",
        /// PX4 on a fixed wing.
        Px4Plane = "px4-plane",
        /// PX4 on a multirotor.
        Px4Copter = "px4-copter",
        /// PX4 on an aircraft that takes off vertically and flies on its wings.
        Px4Vtol = "px4-vtol",
    }
}

impl Autopilot {
    /// Whether a mission can make it fly over a waypoint. The others begin each turn before it.
    pub(crate) const fn flies_over(self) -> bool {
        matches!(self, Self::ArduPlane | Self::Px4Copter)
    }
}
