//! OpenAir airspace. The `openair` crate is not used: it refuses a whole file for one command or class
//! that it does not know, and names no line.

use std::borrow::Cow;

use geo::LineString;

use crate::failure::Fallible;
use crate::geodesy::geodesic::{course_deg, densify, destination, distance_km};
use crate::input::limits;
use crate::input::record::{Geometry, Layer, Parts, Record, Sink, Stated};
use crate::input::text::number::small_number;
use crate::input::text::{parse_pair, quoted, trimmed};
use crate::{Distance, Position};

/// How far an arc's chords may lie inside it.
const ARC_ERROR_KM: f64 = 0.001;
/// Over this length a geodesic is straight in degrees to about a metre.
const EDGE_STEP_KM: f64 = 5.0;
const LARGEST_RADIUS_NM: f64 = 2000.0;

/// A line's command in capitals, and what follows it.
fn command(line: &str) -> Option<(String, &str)> {
    let line = trimmed(line.trim_end_matches(['\u{1a}', '\r']));
    let (word, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    (!word.is_empty() && !word.starts_with(['*', '#']))
        .then(|| (word.to_ascii_uppercase(), rest.trim()))
}

pub(crate) fn is_airspace(head: &str) -> bool {
    let commands = || head.split(['\n', '\r']).filter_map(command).take(50).map(|(word, _)| word);
    commands().any(|word| word == "AC")
        && commands().any(|word| matches!(word.as_str(), "AN" | "AL" | "DP" | "V"))
}

#[derive(Default)]
struct Outline {
    line: usize,
    has_class: bool,
    name: String,
    floor: String,
    corners: Vec<Position>,
    circles: Vec<Vec<Position>>,
    centre: Option<Position>,
    is_anticlockwise: bool,
}

pub(crate) fn read(label: &str, text: &str, sink: &mut dyn Sink) -> Fallible<()> {
    let layer = Layer { counts: "line", ..Layer::new(label, "OpenAir", Stated::wgs84()) };
    sink.begin(layer.clone())?;
    let (mut open, mut is_terrain): (Option<Outline>, _) = (None, false);
    for (line, number) in text.split(if text.contains('\n') { '\n' } else { '\r' }).zip(1..) {
        let Some((word, rest)) = command(line) else { continue };
        // Terrain and map lines are drawn with the same commands, but are no airspace.
        is_terrain = matches!(word.as_str(), "TO" | "TC") || is_terrain && word != "AC";
        if is_terrain || begins_airspace(&word, open.as_ref()) {
            let next = (!is_terrain).then(|| Outline { line: number, ..Outline::default() });
            std::mem::replace(&mut open, next).map_or(Ok(()), |outline| outline.send(sink))?;
        }
        if let Some(outline) = &mut open {
            outline
                .take(&word, rest)
                .map_err(|why| layer.fault_at(number, format!("{} {why}", quoted(line.trim()))))?;
        }
    }
    open.map_or(Ok(()), |outline| outline.send(sink))?;
    sink.end()
}

/// Some files put an airspace's name before its class, or leave the class out.
fn begins_airspace(command: &str, open: Option<&Outline>) -> bool {
    let Some(open) = open else {
        return matches!(command, "AC" | "AN" | "AL" | "DP" | "DC" | "DA" | "DB" | "DY" | "V");
    };
    let is_drawn = open.corners.len() + open.circles.len() > 0;
    match command {
        "AC" => open.has_class || is_drawn,
        "AN" => is_drawn && !open.name.is_empty(),
        _ => false,
    }
}

fn position(text: &str) -> Result<Position, String> {
    let position = parse_pair(text).ok().and_then(|(lat, lon)| Position::new(lat, lon).ok());
    position.ok_or_else(|| "has no position such as 50:06:00 N 006:06:00 W; mend it".into())
}

fn radius_km(text: &str) -> Result<f64, String> {
    let nm = small_number(text.trim()).filter(|nm| *nm > 0.0 && *nm <= LARGEST_RADIUS_NM);
    nm.map(|nm| Distance::from_nm(nm).km())
        .ok_or_else(|| format!("needs a radius above 0 and up to {LARGEST_RADIUS_NM} NM; mend it"))
}

impl Outline {
    fn take(&mut self, command: &str, text: &str) -> Result<(), String> {
        let value = text.split('*').next().unwrap_or_default().trim();
        let centre =
            || self.centre.ok_or("comes before any centre; add a line V X=POSITION above it");
        match command {
            "AC" => self.has_class = true,
            "AL" if !self.floor.is_empty() => {
                return Err("gives a second floor; put a line AC above it, or remove it".into());
            }
            "AN" => self.name = text.into(),
            // A bare height is in feet.
            "AL" => {
                self.floor =
                    if small_number(value).is_some() { format!("{value} ft") } else { value.into() }
            }
            "V" => match value.split_once('=').map(|(name, value)| (name.trim(), value.trim())) {
                Some(("X" | "x", at)) => self.centre = Some(position(at)?),
                Some(("D" | "d", sign @ ("+" | "-"))) => self.is_anticlockwise = sign == "-",
                Some(("W" | "Z" | "T" | "w" | "z" | "t", _)) => {}
                _ => return Err("is neither V X=POSITION nor V D=+ or -; mend it".into()),
            },
            "DP" => self.go_to(position(value)?),
            "DC" => {
                let km = radius_km(value)?;
                self.circles.push(self.arc(centre()?, (0.0, km), (360.0, km)));
            }
            "DA" => {
                let numbers: Vec<&str> = value.split(',').collect();
                let angle = |index: usize| {
                    small_number(numbers.get(index)?.trim())
                        .filter(|deg| deg.abs() <= 360.0 && numbers.len() == 3)
                };
                let (from, to) =
                    angle(1).zip(angle(2)).ok_or("needs a radius and two bearings; mend it")?;
                let km = radius_km(numbers[0])?;
                self.go_round(self.arc(centre()?, (from, km), (to, km)));
            }
            "DB" => {
                let mut splits = value
                    .match_indices(',')
                    .map(|(at, _)| (position(&value[..at]), position(&value[at + 1..])));
                let ends = splits
                    .find_map(|(from, to)| from.ok().zip(to.ok()))
                    .ok_or("needs two positions with a comma between; mend it")?;
                let centre = centre()?;
                let [from, to] =
                    [ends.0, ends.1].map(|end| (course_deg(centre, end), distance_km(centre, end)));
                self.go_round(self.arc(centre, from, to));
            }
            "DY" => return Err(
                "is part of an airway, which is not read; draw its outline with DP, or remove it"
                    .into(),
            ),
            // The others give a ceiling, a frequency, a label or a pen.
            _ if command.len() == 2 && command.starts_with(['A', 'S']) => {}
            _ => return Err("is no OpenAir command; mend it, or put * before it".into()),
        }
        match self.corners.len() + self.circles.iter().map(Vec::len).sum::<usize>()
            > limits::VERTICES / 10
        {
            true => Err(format!(
                "brings one airspace past {} vertices, the limit; simplify it",
                limits::VERTICES / 10
            )),
            false => Ok(()),
        }
    }

    /// Along the geodesic, or the parallel if both ends are on one.
    fn go_to(&mut self, corner: Position) {
        match self.corners.last() {
            Some(&last) if last.lat() != corner.lat() && last.lon() != corner.lon() => {
                self.corners.extend(&densify(last, corner, EDGE_STEP_KM)[1..]);
            }
            _ => self.corners.push(corner),
        }
    }

    fn go_round(&mut self, arc: Vec<Position>) {
        self.go_to(arc[0]);
        self.corners.extend(&arc[1..]);
    }

    /// Each end is a bearing and a distance. Published ends are rounded, so the radius may change.
    fn arc(&self, centre: Position, from: (f64, f64), to: (f64, f64)) -> Vec<Position> {
        let sign = if self.is_anticlockwise { -1.0 } else { 1.0 };
        let sweep = Some((sign * (to.0 - from.0)).rem_euclid(360.0))
            .filter(|&deg| deg > 0.0)
            .unwrap_or(360.0);
        let km = from.1.max(to.1);
        let step = (8.0 * ARC_ERROR_KM / km).sqrt().min(EDGE_STEP_KM / km).to_degrees().min(10.0);
        let steps = (sweep / step).ceil().max(1.0);
        let point = |index: usize| {
            let along = index as f64 / steps;
            destination(centre, from.0 + sign * sweep * along, from.1 + (to.1 - from.1) * along)
        };
        (0..=steps as usize).map(point).collect()
    }

    fn send(mut self, sink: &mut dyn Sink) -> Fallible<()> {
        if let Some(&first) =
            self.corners.first().filter(|&first| Some(first) != self.corners.last())
        {
            self.go_to(first);
        }
        let mut parts = Parts::default();
        for ring in self.circles.iter().chain([&self.corners]) {
            parts.add_polygon([ring.iter().map(|corner| corner.to_geo()).collect::<LineString>()]);
        }
        let cells: Vec<Cow<str>> = vec![self.name.into(), self.floor.into()];
        let columns = ["name", "floor"].map(String::from);
        sink.record(Record {
            number: self.line,
            geometry: Geometry::Parts(parts),
            columns: &columns,
            cells: &cells,
        })
    }
}
