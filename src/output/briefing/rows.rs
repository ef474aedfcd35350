//! The text of the briefing's tables. The map's pop-ups show the same cells.

use minijinja::{Value, context};

use crate::output::angles::degrees_and_minutes;
use crate::output::stops::{Stop, stops};
use crate::output::tables::{Column, used};
use crate::output::text::{
    direction, hours_minutes_seconds, is_weighted, percent, ship_label, shortened,
};
use crate::units::rounded;
use crate::{Contact, FlightPlan};

const LONGEST_NAME: usize = 48;

/// The departure, then each leg with the waypoint where it ends.
pub(super) fn legs(plan: &FlightPlan) -> Value {
    let rows: Vec<(usize, Stop)> = stops(plan).enumerate().collect();
    let sighted = |(_, stop): &(usize, Stop)| {
        plan.sensor.and(stop.arriving).map(|leg| format!("{:.2}", leg.expected_ships))
    };
    let (headings, cells) = filled::<(usize, Stop)>(
        &rows,
        &[
            ("To", &|(_, stop)| Some(shortened(stop.name, LONGEST_NAME))),
            ("Leg", &|(number, stop)| stop.arriving.map(|_| number.to_string())),
            ("Course", &|(_, stop)| Some(true_degrees(stop.arriving?.course_deg))),
            ("Distance", &|(_, stop)| Some(plan.units.show_km(stop.arriving?.length_km))),
            (time_heading(plan), &|(_, stop)| clock(plan, stop.flown_km)),
            ("Flown", &|(_, stop)| Some(plan.units.show_km(stop.flown_km))),
            (if is_weighted(plan) { "Weight sighted" } else { "Ships" }, &sighted),
            ("Position", &|(_, stop)| Some(degrees_and_minutes(stop.position))),
        ],
    );
    context! { headings, rows => cells.into_iter().enumerate().collect::<Value>() }
}

/// Every ship at its closest approach.
pub(super) struct Ships {
    headings: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Ships {
    pub fn of(plan: &FlightPlan, met: &[(usize, &Contact)]) -> Self {
        let weighted = is_weighted(plan);
        let under_way = |(_, contact): &(usize, &Contact)| {
            let (course, knots) =
                contact.track.and(contact.ship.cog_deg.zip(contact.ship.sog_knots))?;
            Some(format!("{} {knots:.0} kt", true_degrees(course)))
        };
        let (headings, rows) = filled::<(usize, &Contact)>(
            met,
            &[
                ("Ship", &|(number, c)| {
                    Some(shortened(&ship_label(&c.ship, *number), LONGEST_NAME))
                }),
                ("Chance", &|(_, c)| Some(percent(c.chance))),
                (time_heading(plan), &|(_, c)| clock(plan, c.flown_km)),
                ("Bearing", &|(_, c)| Some(true_degrees(c.bearing_deg))),
                ("Distance", &|(_, c)| Some(plan.units.show_km(c.distance_km))),
                ("Leg", &|(_, c)| Some((c.leg + 1).to_string())),
                ("Weight", &|(_, c)| weighted.then(|| rounded(c.ship.weight, 3).to_string())),
                ("Under way", &under_way),
                ("Position", &|(_, c)| Some(degrees_and_minutes(c.position))),
            ],
        );
        Self { headings, rows }
    }

    pub fn table(&self, indices: &[usize]) -> Value {
        let rows: Value = indices.iter().map(|&index| (index, self.rows[index].clone())).collect();
        context! { headings => self.headings.clone(), rows }
    }
}

fn filled<Row>(rows: &[Row], columns: &[Column<Row>]) -> (Vec<String>, Vec<Vec<String>>) {
    let columns = used(rows, columns);
    let cells = |row| columns.iter().map(|(_, cell)| cell(row).unwrap_or_default()).collect();
    (columns.iter().map(|column| column.0.to_owned()).collect(), rows.iter().map(cells).collect())
}

fn true_degrees(degrees: f64) -> String {
    // Aviators call north 360.
    format!("{:03.0}°T", (direction(degrees, 0) + 359.0) % 360.0 + 1.0)
}

const fn time_heading(plan: &FlightPlan) -> &'static str {
    if plan.depart.is_some() { "Time" } else { "Elapsed" }
}

/// The time of day in UTC if the departure is known, else the time since departure.
fn clock(plan: &FlightPlan, km: f64) -> Option<String> {
    match plan.depart {
        Some(_) => Some(plan.time_at(km)?.strftime("%H:%M:%SZ").to_string()),
        None => plan.elapsed_at(km).map(hours_minutes_seconds),
    }
}
