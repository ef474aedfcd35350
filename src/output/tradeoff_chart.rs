//! The tradeoff curves as an SVG chart.

use super::fuel_limit::FuelLimit;
use crate::{Distance, FlightPlan, Tradeoff, Units};

const PANEL_WIDTH: f64 = 460.0;
const HEIGHT: f64 = 360.0;
/// The plot's edges within a panel.
const LEFT: f64 = 64.0;
const RIGHT: f64 = 432.0;
const TOP: f64 = 48.0;
const BOTTOM: f64 = 304.0;

struct Curve {
    title: String,
    x_label: String,
    points: Vec<(f64, f64)>,
    /// The sortie's own limit, which is marked.
    own_x: f64,
}

/// Draws expected ships against fuel, waypoints and aircraft, as SVG.
///
/// ```
/// # let ships = [seasweep::Ship::new("50.0,-6.2".parse()?, "2km".parse()?)];
/// # let (mut sortie, mut search) = (seasweep::Sortie::default(), seasweep::Search::default());
/// # (sortie.range, search.effort) = (Some("100km".parse()?), seasweep::Effort::Quick);
/// let curves = seasweep::tradeoff(&ships, &sortie, &search)?;
/// assert!(seasweep::output::tradeoff_chart(&curves).contains("Range, NM"));
/// # Ok::<(), seasweep::Error>(())
/// ```
pub fn tradeoff_chart(curves: &Tradeoff) -> String {
    let units = curves.by_range.first().map_or(Units::Nm, |(_, plan)| plan.units);
    let own = curves.by_range.iter().find(|(range, _)| *range == curves.range);
    let limit = own
        .map_or(FuelLimit::Range(curves.range, units), |(range, plan)| FuelLimit::of(plan, *range));
    let fuel = |(range, plan): &(Distance, FlightPlan)| FuelLimit::of(plan, *range).amount().0;
    let by_range = Curve {
        title: format!("With at most {} waypoints", curves.max_waypoints),
        x_label: format!("{}, {}", limit.name(), limit.amount().1),
        points: curves.by_range.iter().map(|point| (fuel(point), point.1.expected_ships)).collect(),
        own_x: own.map_or(0.0, fuel),
    };
    let by_waypoints = Curve {
        title: format!("Within {}", limit.shown()),
        x_label: "Waypoints".to_owned(),
        points: curves
            .by_waypoints
            .iter()
            .map(|(count, plan)| (*count as f64, plan.expected_ships))
            .collect(),
        own_x: curves.max_waypoints as f64,
    };
    let y_ticks =
        ticks(by_range.points.iter().chain(&by_waypoints.points).map(|point| 1.06 * point.1));
    let by_aircraft = Curve {
        title: "Planned together".to_owned(),
        x_label: "Aircraft".to_owned(),
        points: curves
            .by_aircraft
            .iter()
            .map(|all| (all.flights.len() as f64, all.expected_ships))
            .collect(),
        own_x: 1.0,
    };
    let is_weighted = curves.by_range.iter().any(|(_, plan)| plan.is_weighted());
    let identifies = curves.by_range.iter().any(|(_, plan)| plan.identification.is_some());
    let y_label = match (is_weighted, identifies) {
        (true, true) => "Expected weight identified",
        (true, false) => "Expected weight sighted",
        (false, true) => "Expected ships identified",
        (false, false) => "Expected ships",
    };
    let width = 3.0 * PANEL_WIDTH;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {HEIGHT}\" width=\"{width}\" \
         font-family=\"sans-serif\" font-size=\"12\" text-anchor=\"middle\" fill=\"#243444\">\n\
         <title>Expected ships against fuel, waypoints and aircraft</title>\n\
         <rect width=\"{width}\" height=\"{HEIGHT}\" fill=\"white\"/>\n\
         <g>\n{}</g>\n<g transform=\"translate({PANEL_WIDTH})\">\n{}</g>\n\
         <g transform=\"translate({})\">\n{}</g>\n</svg>\n",
        panel(&by_range, y_label, &y_ticks),
        panel(&by_waypoints, y_label, &y_ticks),
        2.0 * PANEL_WIDTH,
        panel(&by_aircraft, y_label, &ticks(by_aircraft.points.iter().map(|point| 1.06 * point.1))),
    )
}

fn panel(curve: &Curve, y_label: &str, y_ticks: &[f64]) -> String {
    let x_ticks = ticks(curve.points.iter().map(|point| point.0));
    let x = |value: f64| LEFT + (RIGHT - LEFT) * value / x_ticks[x_ticks.len() - 1];
    let y = |value: f64| BOTTOM - (BOTTOM - TOP) * value / y_ticks[y_ticks.len() - 1];
    let text = |x: f64, y: f64, style: &str, words: &str| {
        format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {style}>{words}</text>\n")
    };
    let rule = |path: String| format!("<path d=\"{path}\" stroke=\"#dde3e9\"/>\n");
    let (middle_x, middle_y) = (f64::midpoint(LEFT, RIGHT), f64::midpoint(TOP, BOTTOM));

    let mut svg = text(middle_x, 26.0, "font-size=\"15\" font-weight=\"bold\"", &curve.title);
    svg += &text(middle_x, BOTTOM + 40.0, "", &curve.x_label);
    svg += &text(-middle_y, 18.0, "transform=\"rotate(-90)\"", y_label);
    let is_count = curve.points.iter().all(|point| point.0.fract() == 0.0);
    for &tick in x_ticks.iter().filter(|tick| !is_count || tick.fract() == 0.0) {
        svg += &rule(format!("M{:.1} {TOP}V{BOTTOM}", x(tick)));
        svg += &text(x(tick), BOTTOM + 18.0, "", &(tick as f32).to_string());
    }
    for &tick in y_ticks {
        svg += &rule(format!("M{LEFT} {:.1}H{RIGHT}", y(tick)));
        svg += &text(LEFT - 8.0, y(tick) + 4.0, "text-anchor=\"end\"", &(tick as f32).to_string());
    }
    let corners: Vec<String> =
        curve.points.iter().map(|&(at, ships)| format!("{:.1},{:.1}", x(at), y(ships))).collect();
    svg += &format!(
        "<polyline points=\"{}\" fill=\"none\" stroke=\"#1665a8\" stroke-width=\"2\"/>\n",
        corners.join(" ")
    );
    for &(at, ships) in &curve.points {
        let (radius, colour) = if at == curve.own_x { (6, "#c2185b") } else { (4, "#1665a8") };
        svg += &format!(
            "<circle cx=\"{:.1}\" cy=\"{:.1}\" r=\"{radius}\" fill=\"{colour}\"/>\n",
            x(at),
            y(ships)
        );
        svg += &text(
            x(at) - 9.0,
            y(ships) - 10.0,
            "font-size=\"11\"",
            &format!("{ships:.*}", usize::from(ships < 1000.0)),
        );
    }
    svg
}

/// Round numbers from zero to at least the largest of `values`.
fn ticks(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let most = values.fold(1e-3, f64::max);
    let decade = 10f64.powf((most / 6.0).log10().floor());
    let step = [1.0, 2.0, 5.0]
        .map(|size| size * decade)
        .into_iter()
        .find(|step| most / step <= 7.0)
        .unwrap_or(10.0 * decade);
    (0..=(most / step).ceil() as u32).map(|count| f64::from(count) * step).collect()
}
