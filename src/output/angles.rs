//! Positions in degrees and minutes, rounded as each device holds them.

use crate::Position;

/// An angle rounded to a whole number of steps, so that 59.5' carries into the degree.
#[derive(Clone, Copy)]
pub(super) struct Angle {
    pub hemisphere: char,
    pub degrees: u64,
    /// What is left over the degrees, in steps.
    pub steps: u64,
}

/// Latitude and longitude, in steps of `1 / steps_per_minute` of a minute.
pub(super) fn in_minutes(position: Position, steps_per_minute: u32) -> (Angle, Angle) {
    let per_degree = u64::from(steps_per_minute) * 60;
    let angle = |degrees: f64, positive, negative| {
        let signed = (degrees * per_degree as f64).round();
        let signed = if signed == 180.0 * per_degree as f64 { -signed } else { signed };
        let steps = signed.abs() as u64;
        Angle {
            hemisphere: if signed < 0.0 { negative } else { positive },
            degrees: steps / per_degree,
            steps: steps % per_degree,
        }
    };
    (angle(position.lat(), 'N', 'S'), angle(position.lon(), 'E', 'W'))
}

/// As crews key it in: `35°27.00'N 139°27.00'E`.
pub(super) fn degrees_and_minutes(position: Position) -> String {
    let (lat, lon) = in_minutes(position, 100);
    let minutes = |a: Angle| format!("{:02}.{:02}'{}", a.steps / 100, a.steps % 100, a.hemisphere);
    format!("{:02}°{} {:03}°{}", lat.degrees, minutes(lat), lon.degrees, minutes(lon))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_carries_into_degrees_and_hemispheres() {
        let shown = |lat, lon| degrees_and_minutes(Position::wrapped(lat, lon));
        assert_eq!(shown(-33.95, 151.18), "33°57.00'S 151°10.80'E");
        assert_eq!(shown(45.999_99, 179.999_99), "46°00.00'N 180°00.00'W");
        assert_eq!(shown(-0.000_01, -0.000_01), "00°00.00'N 000°00.00'E");
    }
}
