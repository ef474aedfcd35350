//! One line of the navigation log.

use std::time::Duration;

use super::Phase;
use crate::Speed;
use crate::{Distance, FuelQuantity};

/// The geodesic from one waypoint to the next.
///
/// ```
/// # let to_scilly = seasweep::Route::through(["EGHQ".parse()?, "EGHE".parse()?]);
/// # let mut sortie = seasweep::Sortie::default();
/// # sortie.speed = Some("120kt".parse()?);
/// # sortie.depart = Some(seasweep::input::parse_time("2026-06-01T08:00Z")?);
/// let plan = seasweep::describe(&to_scilly, &sortie)?; // At 120 kt, from 08:00.
/// let [out, back] = &plan.legs[..] else { unreachable!() };
/// assert!((235.0..240.0).contains(&out.course_deg) && (105.0..115.0).contains(&out.length_km));
/// assert_eq!(back.total_km, plan.length_km);
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Leg {
    /// The course at its start, clockwise from true north.
    pub course_deg: f64,
    /// Its length.
    pub length_km: f64,
    /// The distance flown by its end.
    pub total_km: f64,
    /// The expected weight of ships first sighted on it. These sum to the route's figure.
    pub expected_ships: f64,
    /// The wind at its start, if one was given: the true direction that it blows from, and its speed.
    pub wind: Option<(f64, Speed)>,
    /// The true heading that holds the course there.
    pub heading_deg: f64,
    /// The same from magnetic north. `None` close to a magnetic pole.
    pub magnetic_heading_deg: Option<f64>,
    /// The speed over the ground there, if the aircraft's is known.
    pub ground_speed: Option<Speed>,
    /// The mean time spent on it inspecting ships.
    pub inspecting: Duration,
    /// Whether the turn at its end is so sharp that it is flown over the waypoint, and not inside it.
    pub ends_in_fly_over: bool,
    /// The latest time after departure to leave its end and still land with the reserve intact, by
    /// the best way that keeps the limits. `None` with no endurance; negative if no time would do.
    pub turn_home_by_s: Option<f64>,
    /// Whether it searches.
    pub phase: Phase,
    /// How much of it is over land.
    pub over_land_km: f64,
    /// Above the sea: the highest ground within 5 NM, plus 1,000 ft, or 2,000 ft where that is over
    /// 5,000 ft. `None` with no terrain, or if land there has no height.
    pub safe_altitude: Option<Distance>,
    /// At its end, if the fuel was given as a quantity.
    pub fuel_left: Option<FuelQuantity>,
    /// The least with which to turn for home there: the way home, and the plan's contingency,
    /// alternate and reserve.
    pub fuel_to_turn_home: Option<FuelQuantity>,
}

impl Leg {
    /// As in still air, with nothing yet known of its ships.
    pub(super) const fn new(course_deg: f64, length_km: f64, total_km: f64) -> Self {
        Self {
            course_deg,
            length_km,
            total_km,
            expected_ships: 0.0,
            wind: None,
            heading_deg: course_deg,
            magnetic_heading_deg: None,
            ground_speed: None,
            inspecting: Duration::ZERO,
            ends_in_fly_over: false,
            turn_home_by_s: None,
            phase: Phase::Search,
            over_land_km: 0.0,
            safe_altitude: None,
            fuel_left: None,
            fuel_to_turn_home: None,
        }
    }
}
