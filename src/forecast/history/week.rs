//! Working days and weekends, which have different traffic.

use super::DAY_S;
use crate::Ship;

/// What a day of the other kind counts for. It is a judgement: leisure craft are several times as
/// many at weekends, and yet such a day still shows where ships go.
const OTHER_KIND: f64 = 0.25;

/// For each stretch of history that begins at one of `starts`, what it counts for in a flight that
/// departs at `depart_s` near this longitude. Their mean is 1.
pub(super) fn weights(starts: &[f64], depart_s: f64, lon: f64) -> Vec<f64> {
    // By the sun's time. The first day of 1970 was a Thursday.
    let is_weekend =
        |second: f64| ((second / DAY_S + lon / 360.0).floor() as i64 + 3).rem_euclid(7) >= 5;
    let weight =
        |&start: &f64| if is_weekend(start) == is_weekend(depart_s) { 1.0 } else { OTHER_KIND };
    let mean = starts.iter().map(weight).sum::<f64>() / starts.len() as f64;
    starts.iter().map(|start| weight(start) / mean).collect()
}

/// Cargo ships and tankers sail whatever the day.
pub(super) const fn keeps_the_week(ship: &Ship) -> bool {
    !matches!(ship.ais_type, Some(70..=89))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_weekend_is_told_by_the_local_day() {
        let second = |text: &str| text.parse::<crate::Timestamp>().unwrap().as_second() as f64;
        // In California these are the evenings of Friday, Saturday and Sunday, and then of Monday.
        let starts = ["2018-06-02T03:00Z", "2018-06-03T03:00Z", "2018-06-04T03:00Z"].map(second);
        assert_eq!(weights(&starts, second("2018-06-05T03:00Z"), -119.0), [2.0, 0.5, 0.5]);
    }
}
