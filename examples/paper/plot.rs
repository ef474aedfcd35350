//! Several routes over the same ships, as one SVG.

use seasweep::{FlightPlan, Position};

use crate::scenarios::{course_and_km, open_pacific};

const COLUMNS: usize = 3;
const WIDTH: f64 = 300.0;
const HEIGHT: f64 = 270.0;
const TITLE_HEIGHT: f64 = 30.0;

pub fn east_and_north_km(position: Position) -> (f64, f64) {
    let (course, km) = course_and_km(open_pacific(), position);
    (km * course.to_radians().sin(), km * course.to_radians().cos())
}

pub fn side_by_side(plans: &[&FlightPlan]) -> String {
    let places = plans.iter().flat_map(|plan| plan.waypoints.iter().map(|fix| fix.position));
    let places = places
        .chain(plans[0].contacts.iter().map(|contact| contact.position))
        .map(east_and_north_km);
    let fit =
        |(east, north): (f64, f64)| (WIDTH / east.abs()).min((HEIGHT - TITLE_HEIGHT) / north.abs());
    let pixels_per_km = 0.46 * places.map(fit).fold(f64::MAX, f64::min);
    let panel = |(index, plan): (usize, &&FlightPlan)| {
        let (left, top) = ((index % COLUMNS) as f64 * WIDTH, (index / COLUMNS) as f64 * HEIGHT);
        format!("<g transform=\"translate({left} {top})\">\n{}</g>\n", panel(plan, pixels_per_km))
    };
    let (width, height) = (COLUMNS as f64 * WIDTH, plans.len().div_ceil(COLUMNS) as f64 * HEIGHT);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" width=\"{width}\" \
         font-family=\"sans-serif\" font-size=\"13\" text-anchor=\"middle\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n{}</svg>\n",
        plans.iter().enumerate().map(panel).collect::<String>()
    )
}

fn panel(plan: &FlightPlan, pixels_per_km: f64) -> String {
    let pixel = |position: Position| {
        let (east, north) = east_and_north_km(position);
        format!(
            "{:.1} {:.1}",
            WIDTH / 2.0 + east * pixels_per_km,
            f64::midpoint(TITLE_HEIGHT, HEIGHT) - north * pixels_per_km
        )
    };
    let dots = |places: &[String], colour: &str, size: u8| {
        let path: String = places.iter().map(|place| format!("M{place}h0")).collect();
        format!(
            "<path d=\"{path}\" stroke=\"{colour}\" stroke-width=\"{size}\" stroke-linecap=\"round\"/>\n"
        )
    };
    let ships: Vec<String> = plan.contacts.iter().map(|contact| pixel(contact.position)).collect();
    let turns: Vec<String> = plan.waypoints.iter().map(|fix| pixel(fix.position)).collect();
    format!(
        "<text x=\"{}\" y=\"22\"><tspan font-weight=\"bold\">{}</tspan>: {:.1} ships, {:.0} km</text>\n\
         {}<path d=\"M{}Z\" fill=\"none\" stroke=\"#c2185b\" stroke-linejoin=\"round\"/>\n{}",
        WIDTH / 2.0,
        plan.method,
        plan.expected_ships,
        plan.length_km,
        dots(&ships, "#6fa3cf", 7),
        turns.join("L"),
        dots(&turns, "#c2185b", 4),
    )
}
