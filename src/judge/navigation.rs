//! What a pilot steers and watches on each leg.

use std::time::Duration;

use geo::Coord;
use jiff::tz::TimeZone;

use super::way_home::turn_home_hours;
use crate::failure::Fallible;
use crate::flight::{Itinerary, Limits, PlacedTurn, Schedule, as_reported};
use crate::geodesy::magnetic::{MODEL_YEARS, variation_deg};
use crate::message::message;
use crate::units::hours_of;
use crate::{Flight, Leg, Position, Setting, Speed, Warning, WarningCode, Wind};

/// The visual sweep widths are tabled up to this height.
const HIGHEST_VISUAL_FT: f64 = 3000.0;

/// The schedule's legs, with their lines of the navigation log.
///
/// # Errors
/// If the flight meets no wind in its forecast, or one as fast as itself.
pub(super) fn legs(
    route: &Itinerary<Position>,
    schedule: &Schedule,
    limits: &Limits,
    flight: &Flight,
) -> Fallible<Vec<Leg>> {
    let (aircraft, mut legs) = (&limits.aircraft, schedule.legs.clone());
    schedule
        .points
        .iter()
        .try_for_each(|point| aircraft.check_wind(point.position, point.hours))?;
    let (turns, home_hours) =
        (PlacedTurn::all(route, schedule, aircraft), turn_home_hours(route, limits)?);
    for (index, (leg, (from, _))) in legs.iter_mut().zip(route.legs()).enumerate() {
        let wind = aircraft
            .wind_kmh(|| from, schedule.hours_at(leg.total_km - leg.length_km).unwrap_or(0.0));
        let (x, y) = leg.course_deg.to_radians().sin_cos();
        let ground_kmh = aircraft.ground_speed_kmh(Coord { x, y }, wind);
        if aircraft.has_wind() {
            let through_air = Coord { x, y } * ground_kmh - wind;
            leg.heading_deg = compass(through_air.x.atan2(through_air.y).to_degrees());
            leg.wind = Some(as_reported(wind));
        }
        leg.magnetic_heading_deg =
            variation_deg(from, flight.depart).map(|east| compass(leg.heading_deg - east));
        leg.ground_speed = flight.aircraft.speed.map(|_| Speed::from_kmh(ground_kmh));
        let inspecting = schedule.inspecting.get(index).copied().unwrap_or(0.0);
        leg.inspecting = Duration::try_from_secs_f64(3600.0 * inspecting).unwrap_or_default();
        leg.ends_in_fly_over = turns.get(index).is_some_and(|placed| placed.turn.is_flown_over());
        leg.turn_home_by_s = home_hours.get(index).map(|hours| (3600.0 * hours + 1e-6).floor());
    }
    Ok(legs)
}

fn compass(degrees: f64) -> f64 {
    degrees.rem_euclid(360.0) % 360.0
}

/// `has_ships` is false for a route that is only described.
pub(super) fn warnings(
    flight: &Flight,
    limits: &Limits,
    end: Position,
    has_ships: bool,
) -> Vec<Warning> {
    let mut warnings = flight
        .wind
        .as_ref()
        .and_then(Wind::grid)
        .map(|grid| grid.warnings.clone())
        .unwrap_or_default();
    let is_outlasted = |&time: &Duration| limits.aircraft.check_wind(end, hours_of(time)).is_err();
    warnings.extend(limits.fuel.endurance.filter(is_outlasted).and(flight.wind.as_ref()).map(
        |wind| {
            let sentence = message!(
                "{wind} ends before the {} does, so the times to turn for home hold its last wind; \
             give a longer forecast.",
                Setting::Endurance
            );
            Warning::new(WarningCode::WindHeld, sentence).with("file", wind.to_string())
        },
    ));
    let year = flight.depart.map(|depart| TimeZone::UTC.to_datetime(depart).year());
    warnings.extend(year.filter(|year| !MODEL_YEARS.contains(year)).map(|year| {
        let sentence = format!(
            "The World Magnetic Model here is for {} to {}, and the flight is in {year}; check the \
             magnetic headings against a chart of that year.",
            MODEL_YEARS.start(),
            MODEL_YEARS.end()
        );
        Warning::new(WarningCode::MagneticModelExpired, sentence).with("year", year)
    }));
    let feet = flight
        .altitude
        .map(|altitude| altitude.feet().round())
        .filter(|_| has_ships && flight.aircraft.sensor.is_visual());
    warnings.extend(feet.filter(|&feet| feet > HIGHEST_VISUAL_FT).map(|feet| {
        let sentence = message!(
            "The visual sweep widths hold only up to 3,000 ft, and {} is {feet} ft; fly lower, \
             or give your own {}.",
            Setting::Altitude,
            Setting::SweepWidth
        );
        Warning::new(WarningCode::AboveSweepTable, sentence).with("altitude_ft", feet)
    }));
    warnings
}
