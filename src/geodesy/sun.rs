//! The sun's height, to a tenth of a degree, by the Astronomical Almanac's short formulae.

use jiff::Timestamp;

use super::Position;

/// Degrees above the horizon.
pub(crate) fn sun_elevation_deg(position: Position, time: Timestamp) -> f64 {
    const J2000_SECONDS: f64 = 946_728_000.0;
    let days = (time.as_second() as f64 - J2000_SECONDS) / 86_400.0;
    let anomaly = (357.529 + 0.985_600_28 * days).to_radians();
    let mean_longitude = 280.459 + 0.985_647_36 * days;
    let longitude =
        (mean_longitude + 1.915 * anomaly.sin() + 0.020 * (2.0 * anomaly).sin()).to_radians();
    let tilt = 23.439f64.to_radians();
    let declination = (tilt.sin() * longitude.sin()).asin();
    let right_ascension = (tilt.cos() * longitude.sin()).atan2(longitude.cos());
    let sidereal = (280.460_618 + 360.985_647_366 * days + position.lon()).to_radians();
    let (lat, hour_angle) = (position.lat().to_radians(), sidereal - right_ascension);
    (lat.sin() * declination.sin() + lat.cos() * declination.cos() * hour_angle.cos())
        .asin()
        .to_degrees()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sun_stands_where_the_solstices_and_the_almanac_put_it() {
        for (lat, lon, time, degrees) in [
            (90.0, 0.0, "2026-06-21T08:25Z", 23.44),
            (-90.0, 50.0, "2026-12-21T20:50Z", 23.44),
            // Sunrise at Greenwich, when the sun's middle is 50' below the horizon.
            (51.4769, 0.0, "2026-06-21T03:43Z", -0.83),
            (51.4769, 0.0, "2026-12-21T15:53Z", -0.83),
        ] {
            let found = sun_elevation_deg(Position::wrapped(lat, lon), time.parse().unwrap());
            assert!((found - degrees).abs() < 0.15, "{time}: {found}");
        }
    }
}
