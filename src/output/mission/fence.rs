//! A complete mission's geofence: one inclusion that holds the route, and exclusions inside it.
//! Versions of PX4 differ on what several inclusions mean, so there is only ever one.

use std::f64::consts::TAU;

use geo::orient::Direction;
use geo::{
    BooleanOps, BoundingRect, Coord, Distance, Haversine, Intersects, LineString, MapCoords,
    MultiPolygon, Orient, Polygon, Rect, Vector2DOps, unary_union,
};

use super::circuit::{Circuit, runway_deg};
use super::items::TAKE_OFF_KM;
use super::outline::{FenceRing, Segments, simplify};
use super::path::MissionPoint;
use super::path::takes_off;
use crate::flight::Airframe;
use crate::flight::{PlacedTurn, turn_tracks};
use crate::geodesy::antimeridian::within;
use crate::geodesy::geodesic::destination;
use crate::geodesy::geodesic::{distance_km, points_along};
use crate::geodesy::window::{self, LEAST_KM_PER_DEGREE};
use crate::model::segment::unit_at;
use crate::output::nearby::circle;
use crate::{FlightPlan, Position, Zone};

/// PX4 holds 64 items, and ArduCopter on a Pixhawk some 70.
pub(super) const MOST_CORNERS: usize = 60;
const MOST_EXCLUSIONS: usize = 12;
/// A fence that no limit gives has so many sides, at least this far from the route.
const HULL_SIDES: u32 = 8;
const HULL_KM: f64 = 0.5;
/// Autopilots measure on spheres, of which ArduPilot's is the largest: this, over the mean one.
const LARGEST_SPHERE: f64 = 6378.137 / 6371.0088;

#[derive(Default)]
pub(super) struct Geofence {
    /// The inclusion, if it is round: its centre, and its radius in metres.
    pub circle: Option<(Position, f64)>,
    inclusion: Option<Vec<Position>>,
    exclusions: Vec<Vec<Position>>,
    /// The names of the limits that it does not hold, since the route breaks them.
    pub broken: Vec<String>,
    /// The names of those for which there is no room.
    pub unheld: Vec<String>,
    /// From the route to the nearest polygon, if the aircraft may stray farther than that.
    pub tight_km: Option<f64>,
}

impl Geofence {
    /// `None` unless the mission is complete.
    pub fn of(plan: &FlightPlan, path: &[MissionPoint]) -> Option<Self> {
        let (limits, start) = (&plan.limits, path.first().filter(|_| plan.complete_mission)?.at);
        let (lines, room_km) = (
            tracks(plan, path),
            Airframe::of(plan.autopilot).room_km([plan.speed, plan.transit.speed]),
        );
        let flown = || lines.iter().flatten().copied();
        let hull_km = HULL_KM.max(2.0 * room_km);
        let holding = |centre: Position, least_km: f64| {
            let km = |at: Position| {
                (LARGEST_SPHERE * Haversine.distance(centre.to_geo(), at.to_geo()) / 1e3)
                    .max(distance_km(centre, at))
            };
            (centre, (1e3 * least_km.max(flown().map(km).fold(0.0, f64::max) + room_km)).ceil())
        };
        let round = limits.radius.map(|(centre, km)| holding(centre, km));
        let window = match (round, &limits.within) {
            (Some((centre, metres)), _) => window::around([centre], metres / 990.0),
            (None, Some(_)) => window::around(flown(), plan.length_km / 2.0 + hull_km),
            (None, None) => window::around(flown(), 2.0 * hull_km),
        };
        let barred = [limits.zones_near(window), limits.borders.barred(window)].concat();
        // Autopilots take a polygon in plain degrees, which fails at the antimeridian and the poles.
        if window.min().x <= -180.0 || window.max().x >= 180.0 {
            let unheld = limits.within.iter().chain(&barred).map(name).collect();
            return Some(Self {
                circle: round.or(Some(holding(start, 0.0))),
                unheld,
                ..Self::default()
            });
        }
        let mut drawn = FenceDraft::new(window, &lines, room_km);
        let area = limits.within.as_ref().and_then(|area| drawn.area(area));
        let mut inclusion = match (area, round) {
            (area, Some((centre, metres))) => {
                let disc = drawn.flat(&circle(centre, metres / 1e3));
                area.map(|area| drawn.holding_track(area.intersection(&disc)).unwrap_or(area))
            }
            (area, None) => area.or_else(|| Some(drawn.hull(hull_km))),
        };
        let exclusions = drawn.exclusions(&barred, round, &mut inclusion);
        Some(Self {
            circle: round.filter(|_| inclusion.is_none()),
            ..drawn.finish(inclusion, exclusions)
        })
    }

    /// Each with whether it is the inclusion.
    pub fn polygons(&self) -> impl Iterator<Item = (&[Position], bool)> {
        let inclusion = self.inclusion.iter().map(|corners| (&corners[..], true));
        inclusion.chain(self.exclusions.iter().map(|corners| (&corners[..], false)))
    }
}

/// The mission's legs, turns, take-off and landing. An autopilot also refuses a fence that lacks its home.
fn tracks(plan: &FlightPlan, path: &[MissionPoint]) -> Vec<Vec<Position>> {
    let aircraft = &plan.limits.aircraft;
    let turns =
        aircraft.banks().then(|| PlacedTurn::all(&plan.itinerary(), &plan.schedule, aircraft));
    let turns = turn_tracks(&turns.unwrap_or_default())
        .into_iter()
        .map(|(_, corners)| points_along(&corners, 5.0));
    let airfields = plan.limits.ground.airfields().map(|at| vec![at; 2]);
    let climb =
        runway_deg(plan).zip(path.get(..2)).filter(|_| takes_off(plan)).map(|(heading, first)| {
            vec![first[0].at, destination(first[0].at, heading, TAKE_OFF_KM), first[1].at]
        });
    let circuit = Circuit::of(plan).zip(path.last()).map(|(circuit, end)| circuit.track(end.at));
    std::iter::once(path.iter().map(|point| point.at).collect())
        .chain(turns)
        .chain(climb)
        .chain(circuit)
        .chain(airfields)
        .collect()
}

fn name(zone: &Zone) -> String {
    zone.name().to_owned()
}

/// A fence in the making, in a plane of km where what is straight in degrees is straight.
struct FenceDraft {
    window: Rect,
    km_per_degree: Coord,
    lines: Vec<LineString>,
    track: Segments,
    room_km: f64,
    /// Each limit's name and shape, for saying which are left out.
    held: Vec<(String, MultiPolygon)>,
    broken: Vec<String>,
}

impl FenceDraft {
    fn new(window: Rect, tracks: &[Vec<Position>], room_km: f64) -> Self {
        let km_per_degree =
            Coord { x: window.center().y.to_radians().cos(), y: 1.0 } * LEAST_KM_PER_DEGREE;
        let place = |at: &Position| (at.lon() * km_per_degree.x, at.lat() * km_per_degree.y);
        let lines: Vec<LineString> =
            tracks.iter().map(|line| line.iter().map(place).collect()).collect();
        let track = Segments::new(
            lines.iter().flat_map(LineString::lines).map(|line| [line.start, line.end]),
        );
        Self { window, km_per_degree, lines, track, room_km, held: Vec::new(), broken: Vec::new() }
    }

    /// What the window holds of it.
    fn flat(&self, zone: &Zone) -> MultiPolygon {
        let scale = self.km_per_degree;
        let parts = zone.shape().iter().flat_map(|part| within(part, self.window));
        let parts =
            parts.map(|part| part.map_coords(|at| Coord { x: at.x * scale.x, y: at.y * scale.y }));
        parts.collect::<MultiPolygon>().orient(Direction::Default)
    }

    fn gap_km(&self, ring: &LineString, most_km: f64) -> f64 {
        ring.lines().fold(most_km, |least, edge| self.track.gap_km([edge.start, edge.end], least))
    }

    fn is_crossed(&self, polygon: &Polygon) -> bool {
        polygon
            .interiors()
            .iter()
            .chain([polygon.exterior()])
            .any(|ring| self.gap_km(ring, 1e-3) == 0.0)
    }

    /// Whether it holds the start of each line of the track.
    fn starts_in(&self, polygon: &Polygon) -> impl Iterator<Item = bool> {
        self.lines.iter().filter_map(|line| line.0.first()).map(|start| polygon.intersects(start))
    }

    fn holding_track(&self, parts: MultiPolygon) -> Option<Polygon> {
        parts
            .into_iter()
            .find(|part| self.starts_in(part).all(|is_in| is_in) && !self.is_crossed(part))
    }

    fn area(&mut self, area: &Zone) -> Option<Polygon> {
        let found = area.near(self.window).and_then(|near| self.holding_track(self.flat(&near)));
        self.broken.extend(found.is_none().then(|| name(area)));
        found
    }

    /// It is convex, so that a return straight home stays inside.
    fn hull(&self, km: f64) -> Polygon {
        let sides: Vec<(Coord, f64)> = (0..=HULL_SIDES)
            .map(|side| {
                let outward = unit_at(TAU * f64::from(side) / f64::from(HULL_SIDES));
                let reach = self.lines.iter().flatten().map(|at| at.dot_product(outward));
                (outward, reach.fold(f64::MIN, f64::max) + km)
            })
            .collect();
        let corner = |&[(one, own_km), (next, next_km)]: &[(Coord, f64); 2]| {
            (one.left() * next_km - next.left() * own_km) / one.wedge_product(next)
        };
        Polygon::new(sides.array_windows().map(corner).collect(), Vec::new())
    }

    /// Without holes. A hole that the route lies in becomes part of the inclusion.
    fn exclusions(
        &mut self,
        barred: &[Zone],
        round: Option<(Position, f64)>,
        inclusion: &mut Option<Polygon>,
    ) -> Vec<Polygon> {
        let disc =
            round.and_then(|(centre, metres)| self.flat(&circle(centre, metres / 995.0)).0.pop());
        let Some(bounds) = inclusion.clone().or(disc) else { return Vec::new() };
        for zone in barred {
            let mut parts = self.flat(zone);
            parts.0.retain(|part| part.intersects(&bounds));
            if parts
                .iter()
                .any(|part| self.is_crossed(part) || self.starts_in(part).any(|is_in| is_in))
            {
                self.broken.push(name(zone));
            } else if !parts.0.is_empty() {
                self.held.push((name(zone), parts));
            }
        }
        let filled = |ring: &LineString| Polygon::new(ring.clone(), Vec::new());
        let mut exclusions: Vec<Polygon> = bounds.interiors().iter().map(filled).collect();
        let (all, around) =
            (unary_union(self.held.iter().map(|(_, parts)| parts)), bounds.bounding_rect());
        for part in around.into_iter().flat_map(|around| all.intersection(&around.to_polygon())) {
            match self.holding_track(part.interiors().iter().map(filled).collect()) {
                Some(hole) => {
                    let so_far = inclusion.as_ref().unwrap_or(&bounds);
                    *inclusion = self.holding_track(hole.intersection(so_far)).or(Some(hole));
                }
                None => exclusions.push(filled(part.exterior())),
            }
        }
        exclusions
    }

    /// The exclusions that are farthest from the route give way first.
    fn finish(self, inclusion: Option<Polygon>, exclusions: Vec<Polygon>) -> Geofence {
        let span_km = self.window.height() * self.km_per_degree.y;
        let mut exclusions: Vec<(f64, Polygon)> = exclusions
            .into_iter()
            .map(|each| (self.gap_km(each.exterior(), span_km), each))
            .collect();
        exclusions.sort_by(|a, b| a.0.total_cmp(&b.0));
        let ring = |polygon: &Polygon, direction| {
            let mut corners = polygon.orient(direction).exterior().0.clone();
            corners.dedup();
            corners.pop();
            FenceRing::new(corners)
        };
        let mut rings =
            Vec::from_iter(inclusion.as_ref().map(|each| ring(each, Direction::Reversed)));
        let first_exclusion = rings.len();
        rings.extend(
            exclusions.iter().take(MOST_EXCLUSIONS).map(|(_, each)| ring(each, Direction::Default)),
        );
        simplify(&mut rings, MOST_CORNERS, &self.track, self.room_km);
        while rings.len() > first_exclusion
            && rings.iter().map(FenceRing::count).sum::<usize>() > MOST_CORNERS
        {
            rings.pop();
        }

        let dropped = &exclusions[rings.len() - first_exclusion..];
        let is_dropped =
            |parts: &MultiPolygon| dropped.iter().any(|(_, each)| each.intersects(parts));
        let mut unheld: Vec<String> = self
            .held
            .iter()
            .filter(|(_, parts)| is_dropped(parts))
            .map(|(name, _)| name.clone())
            .collect();
        unheld.extend(
            (unheld.is_empty() && !dropped.is_empty())
                .then(|| "holes in the area to keep within".to_owned()),
        );
        let closed = |ring: &FenceRing| ring.corners().chain(ring.corners().take(1)).collect();
        let gap_km =
            rings.iter().fold(self.room_km, |least, ring| self.gap_km(&closed(ring), least));
        let placed = |at: Coord| {
            Position::wrapped(at.y / self.km_per_degree.y, at.x / self.km_per_degree.x).as_written()
        };
        let mut polygons = rings.iter().map(|ring| ring.corners().map(placed).collect());
        Geofence {
            circle: None,
            inclusion: inclusion.and_then(|_| polygons.next()),
            exclusions: polygons.collect(),
            broken: self.broken.clone(),
            unheld,
            // What was simplified up to the very room is not too near.
            tight_km: (gap_km < 0.9 * self.room_km).then_some(gap_km),
        }
    }
}
