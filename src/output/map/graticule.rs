//! Parallels and meridians, labelled where they meet the left and top edges.

use geo::{Coord, coord};
use minijinja::{Value, context};

use super::frame::{Frame, KM_PER_DEGREE, WIDTH};
use super::pen::points;
use crate::geodesy::antimeridian::eastward;

const SPACINGS_MINUTES: [u32; 12] = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800];
const NARROWEST_GAP: f64 = 110.0;
const MERIDIAN_PIECES: u32 = 24;
/// Enough for a whole circle round a pole.
const PARALLEL_PIECES: u32 = 96;

pub(super) fn lines(frame: &Frame) -> Vec<Value> {
    let (low, high) = (frame.window.min(), frame.window.max());
    let gap_deg = NARROWEST_GAP * frame.km_per_unit / KM_PER_DEGREE;
    let trace = |from: Coord, to: Coord, pieces: u32| -> Vec<Coord> {
        let at = |i: u32| from + (to - from) * f64::from(i) / f64::from(pieces);
        (0..=pieces).map(|i| frame.place_degrees(at(i))).collect()
    };
    let parallels = multiples(low.y, high.y, gap_deg).filter(|lat| lat.abs() < 90.0).map(|lat| {
        let line =
            trace(coord! { x: low.x, y: lat }, coord! { x: high.x, y: lat }, PARALLEL_PIECES);
        let meets =
            crossing(&line, |at| at.x).filter(|at| (30.0..frame.height - 35.0).contains(&at.y));
        labelled(&line, "parallel", label(lat, "N", "S"), meets)
    });
    let gap_deg = gap_deg / frame.centre().lat().to_radians().cos();
    let meridians = multiples(low.x, high.x, gap_deg).map(|lon| {
        let line =
            trace(coord! { x: lon, y: low.y }, coord! { x: lon, y: high.y }, MERIDIAN_PIECES);
        let meets = crossing(&line, |at| at.y).filter(|at| (0.0..WIDTH - 50.0).contains(&at.x));
        labelled(&line, "meridian", label(eastward(0.0, lon), "E", "W"), meets)
    });
    parallels.chain(meridians).collect()
}

fn labelled(line: &[Coord], axis: &str, label: String, at: Option<Coord>) -> Value {
    context! { points => points(line), axis, label, at => at.map(|at| points(&[at])) }
}

/// The round angles from `low` up to `high`, at least `gap_deg` apart where a spacing allows.
fn multiples(low: f64, high: f64, gap_deg: f64) -> impl Iterator<Item = f64> {
    let spacings = SPACINGS_MINUTES.map(|minutes| f64::from(minutes) / 60.0);
    let widest = spacings[spacings.len() - 1];
    let spacing = spacings.into_iter().find(|&spacing| spacing >= gap_deg).unwrap_or(widest);
    let counts = (low / spacing).ceil() as i32..(high / spacing).ceil() as i32;
    counts.map(move |count| f64::from(count) * spacing)
}

/// Where `line` first passes the edge at which `across` is zero.
fn crossing(line: &[Coord], across: fn(Coord) -> f64) -> Option<Coord> {
    let piece = line.windows(2).find(|ends| (across(ends[0]) < 0.0) != (across(ends[1]) < 0.0))?;
    let share = across(piece[0]) / (across(piece[0]) - across(piece[1]));
    Some(piece[0] + (piece[1] - piece[0]) * share)
}

fn label(degrees: f64, positive: &str, negative: &str) -> String {
    let minutes = (degrees.abs() * 60.0).round() as u32;
    let side = match minutes {
        0 | 10_800 => "",
        _ if degrees > 0.0 => positive,
        _ => negative,
    };
    match minutes % 60 {
        0 => format!("{}°{side}", minutes / 60),
        rest => format!("{}°{rest:02}'{side}", minutes / 60),
    }
}
