//! Draws one airspace from its corners, arcs, circles and airways.

use geo::LineString;

use super::syntax::{position, remark_removed, two_positions};
use crate::geodesy::geodesic::{course_deg, densify, destination, distance_km};
use crate::input::limits;
use crate::input::record::Parts;
use crate::input::text::number::small_number;
use crate::{Distance, Position};

/// How far an arc's chords may lie inside it.
const ARC_ERROR_KM: f64 = 0.001;
/// Over this length a geodesic is straight in degrees to about a metre.
const EDGE_STEP_KM: f64 = 5.0;
const LARGEST_RADIUS_NM: f64 = 2000.0;
const MOST_VERTICES: usize = limits::VERTICES / 10;

#[derive(Default)]
pub(super) struct AirspaceOutline {
    corners: Vec<Position>,
    /// Circles, and the legs of an airway.
    rings: Vec<Vec<Position>>,
    vertices_in_rings: usize,
    centre: Option<Position>,
    is_centre_unused: bool,
    is_anticlockwise: bool,
    airway_width_km: Option<f64>,
    airway_end: Option<Position>,
}

fn length_km(text: &str) -> Result<f64, String> {
    let nm = small_number(text.trim().trim_end_matches("NM").trim_end_matches("nm").trim())
        .filter(|nm| *nm > 0.0 && *nm <= LARGEST_RADIUS_NM);
    nm.map(|nm| Distance::from_nm(nm).km()).ok_or_else(|| {
        format!("needs a distance above 0 and up to {LARGEST_RADIUS_NM} NM; mend it")
    })
}

impl AirspaceOutline {
    /// Some files give a centre just above the airspace that it is for.
    pub(super) fn next(&self) -> Self {
        Self {
            centre: self.centre.filter(|_| self.is_centre_unused && self.is_drawn()),
            ..Self::default()
        }
    }

    pub(super) fn is_drawn(&self) -> bool {
        self.corners.len() + self.rings.len() > 0 || self.airway_end.is_some()
    }

    /// `None` if it has no corners.
    pub(super) fn is_closed(&self) -> Option<bool> {
        Some(distance_km(*self.corners.first()?, *self.corners.last()?) < 0.5)
    }

    /// Returns any doubt about the line. That and the error are phrases to follow it.
    pub(super) fn take(&mut self, command: &str, text: &str) -> Result<Option<String>, String> {
        let (value, mut doubt) = (remark_removed(text), None);
        let mut checked =
            |(position, is_odd): (Position, bool)| {
                doubt =
                    doubt.take().or(is_odd
                        .then(|| format!("has a gap in a position, and was taken as {position}")));
                position
            };
        let centre = self.centre.ok_or("comes before any centre; add a line V X=POSITION above it");
        self.is_centre_unused &= command == "V";
        match command {
            "V" => match value.split_once('=').map(|(name, value)| (name.trim(), value.trim())) {
                Some(("X" | "x", at)) => {
                    (self.centre, self.is_centre_unused) = (Some(checked(position(at)?)), true)
                }
                Some(("D" | "d", sign @ ("+" | "-"))) => self.is_anticlockwise = sign == "-",
                Some(("W" | "w", nm)) => self.airway_width_km = length_km(nm).ok(),
                // How a map shows it.
                Some(("Z" | "T" | "z" | "t", value))
                    if !value.contains(':') && !matches!(value, "+" | "-") => {}
                _ => return Err("is neither V X=POSITION nor V D=+ or -; mend it".into()),
            },
            "DP" => self.go_to(checked(position(value)?)),
            "DC" => self.add_circle(centre?, length_km(value)?),
            "DA" => {
                let numbers: Vec<&str> = value.split(',').collect();
                let angle = |index: usize| {
                    small_number(numbers.get(index)?.trim())
                        .filter(|deg| deg.abs() <= 360.0 && numbers.len() == 3)
                };
                let (from, to) =
                    angle(1).zip(angle(2)).ok_or("needs a radius and two bearings; mend it")?;
                let km = length_km(numbers[0])?;
                self.go_round(self.arc(centre?, (from, km), (to, km)));
            }
            "DB" => {
                let (ends, centre) = (
                    two_positions(text)
                        .ok_or("needs two positions with a comma between; mend it")?,
                    centre?,
                );
                let [from, to] = ends
                    .map(checked)
                    .map(|end| (course_deg(centre, end), distance_km(centre, end)));
                if (from.1 - to.1).abs() > 1.0 + 0.1 * from.1.max(to.1) {
                    doubt = Some(format!(
                        "has ends {:.1} and {:.1} km from its centre, and was drawn as a spiral",
                        from.1, to.1
                    ));
                }
                self.go_round(self.arc(centre, from, to));
            }
            _ => {
                let width = self
                    .airway_width_km
                    .ok_or("is part of an airway with no width; add a line V W=NM above it")?;
                self.add_airway_leg(checked(position(value)?), width / 2.0);
            }
        }
        match self.corners.len() + self.vertices_in_rings > MOST_VERTICES {
            true => Err(format!(
                "brings one airspace past {MOST_VERTICES} vertices, the limit; simplify it"
            )),
            false => Ok(doubt),
        }
    }

    fn add_ring(&mut self, ring: Vec<Position>) {
        self.vertices_in_rings += ring.len();
        self.rings.push(ring);
    }

    fn add_circle(&mut self, centre: Position, km: f64) {
        self.add_ring(self.arc(centre, (0.0, km), (360.0, km)));
    }

    /// Everything within `km` of the leg, which rounds its ends.
    fn add_airway_leg(&mut self, to: Position, km: f64) {
        self.add_circle(to, km);
        let Some(from) = self.airway_end.replace(to).filter(|&from| from != to) else { return };
        let side = |from: Position, to: Position| {
            let along = densify(from, to, EDGE_STEP_KM);
            let course = move |at: Position| {
                if at == to { course_deg(to, from) + 180.0 } else { course_deg(at, to) }
            };
            along.into_iter().map(move |at| destination(at, course(at) + 90.0, km))
        };
        self.add_ring(side(from, to).chain(side(to, from)).collect());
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

    pub(super) fn into_parts(mut self) -> Parts {
        if let Some(&first) =
            self.corners.first().filter(|&first| Some(first) != self.corners.last())
        {
            self.go_to(first);
        }
        let mut parts = Parts::default();
        for ring in self.rings.iter().chain([&self.corners]) {
            parts.add_polygon([ring.iter().map(|corner| corner.to_geo()).collect::<LineString>()]);
        }
        parts
    }
}
