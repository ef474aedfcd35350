//! What a pilot steers and watches on each leg.

use std::time::Duration;

use geo::Coord;
use jiff::tz::TimeZone;

use super::way_home::ways_home;
use crate::FuelQuantity;
use crate::failure::Fallible;
use crate::flight::{Itinerary, Limits, PlacedTurn, Schedule, as_reported};
use crate::geodesy::magnetic::{MODEL_YEARS, variation_deg};
use crate::merging::add_new;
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
    for point in &schedule.points {
        let phase = route.phase(point.leg.min(legs.len() - 1));
        aircraft.in_phase(phase).check_wind(point.position, point.hours)?;
    }
    let (turns, home) =
        (PlacedTurn::all(route, schedule, aircraft), ways_home(route, schedule, limits)?);
    let block = limits.fuel.tank.zip(limits.fuel.plan(schedule.fuel_hours()));
    for (index, (leg, (from, _))) in legs.iter_mut().zip(route.legs()).enumerate() {
        let aircraft = aircraft.in_phase(leg.phase);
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
        leg.turn_home_by_s = home.get(index).map(|way| (3600.0 * way.leave_by + 1e-6).floor());
        if let Some(((tank, plan), way)) = block.zip(home.get(index)) {
            let (used, homeward) =
                (tank.fuel_for(schedule.after_leg(index).1), tank.fuel_for(way.fuel_hours));
            let kept = [homeward, plan.contingency, plan.alternate, plan.reserve]
                .map(FuelQuantity::amount);
            let left = plan.on_board.amount() - plan.fixed.amount() - used.amount();
            leg.fuel_left = Some(FuelQuantity::new(left, used.unit()));
            leg.fuel_to_turn_home = Some(FuelQuantity::new(kept.iter().sum(), used.unit()));
        }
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
    let mut warnings = Vec::new();
    for grid in flight.wind.iter().chain(&flight.transit.wind).filter_map(Wind::grid) {
        add_new(&mut warnings, grid.warnings.iter().cloned());
    }
    let is_outlasted = |&time: &Duration| limits.aircraft.check_wind(end, hours_of(time)).is_err();
    warnings.extend(limits.fuel.endurance.filter(is_outlasted).and(flight.wind.as_ref()).map(
        |wind| {
            let sentence = message!(
                "{wind} ends before the {} does, so the times to turn for home hold its last wind; \
             give a longer forecast.",
                limits.fuel.setting()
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
    warnings.extend(assumed_burn(flight));
    warnings.extend(beyond_horizon(flight).filter(|_| has_ships));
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

fn assumed_burn(flight: &Flight) -> Option<Warning> {
    let burn = flight
        .aircraft
        .burn
        .filter(|_| flight.transit.is_given() && flight.transit.burn.is_none())?;
    let sentence = message!(
        "The transit is taken to burn {burn}, as the search does, though it is flown otherwise; give {}.",
        Setting::TransitBurn
    );
    Some(Warning::new(WarningCode::TransitBurnAssumed, sentence))
}

fn beyond_horizon(flight: &Flight) -> Option<Warning> {
    let (own, cut) = (flight.aircraft.uncut_range?, flight.aircraft.sensor.range());
    let sentence = message!(
        "From {:.0} ft a ship is below the horizon beyond {}, so on every leg the sensor's range of {} \
         was cut to that; to see farther, raise {}.",
        flight.altitude?.feet(),
        flight.labels.units.show_km(cut.km()),
        flight.labels.units.show_km(own.km()),
        Setting::Altitude
    );
    Some(
        Warning::new(WarningCode::BeyondHorizon, sentence)
            .with("range_km", own.km())
            .with("horizon_km", cut.km()),
    )
}
