//! One planning problem, laid out in its local plane.

use geo::{Coord, Vector2DOps};

use super::airspace::Airspace;
use super::globe::{Globe, Spot};
use crate::flight::{Breach, Limits};
use crate::forecast::Track;
use crate::geodesy::ellipsoid::{chord_km, ecef, gaussian_radius_km, middle_of};
use crate::geodesy::{Plane, geodesic};
use crate::judge::{self, Fleet};
use crate::model::segment::{detour, direction};
use crate::{Error, Position, Result, Route, Ship, Sortie, Zone};

/// How far from the plane's centre a route may go: from a base, and from the ships' middle.
const REACH_FROM_BASE_KM: f64 = 5000.0;
const REACH_FROM_MIDDLE_KM: f64 = 3000.0;
/// With no range given, a way round zones is sought this far beyond the ships.
const DETOUR_WITHOUT_RANGE_KM: f64 = 1000.0;
/// A given route's waypoint this near the base is taken to mean the base.
const AT_BASE_KM: f64 = 1.0;

/// A ship in the plane at one moment.
#[derive(Debug, Clone, Copy)]
pub(super) struct Placed {
    pub centre: Coord,
    pub weight: f64,
    pub sigma: Coord,
    /// The unit vector along the error ellipse's y axis.
    pub axis: Coord,
    pub moves: bool,
}

pub(super) struct Scene<'a> {
    pub sortie: &'a Sortie,
    /// The limits that the user gave. Any base is at the plane's centre.
    pub limits: Limits,
    pub fleet: Fleet<'a>,
    pub plane: Plane,
    pub globe: Globe,
    pub airspace: Airspace,
    /// The ships that have any weight, at departure.
    at_departure: Vec<Placed>,
}

impl<'a> Scene<'a> {
    /// `range_scale` stretches the range that decides which ships are in reach.
    pub(super) fn new(
        ships: &'a [Ship],
        sortie: &'a Sortie,
        initial: Option<&Route>,
        range_scale: f64,
    ) -> Result<Self> {
        let limits = sortie.limits()?;
        check_feasible(&limits, sortie)?;
        let mut fleet = Fleet::gather(ships, sortie)?;
        let reach_km = limits
            .range_km
            .map_or(f64::INFINITY, |km| km * range_scale / 2.0)
            .min(REACH_FROM_BASE_KM);
        if let Some(base) = limits.base
            && !fleet.keep_in_reach(base, 2.0 * reach_km, sortie)
        {
            return Err(fleet.out_of_reach(base, 2.0 * reach_km, sortie));
        }
        let centre = match limits.base {
            Some(base) => base,
            None => middle_of_fleet(&fleet, sortie)?,
        };
        let plane = Plane::centred_on(centre)?;
        let at_departure: Vec<Placed> =
            weighty(&fleet).map(|track| place(track, &plane, 0.0)).collect();
        if at_departure.is_empty() {
            return Err(Error::Infeasible(
                "every ship in reach has weight 0; give some a weight above 0".into(),
            ));
        }

        let mut needed_km = farthest_useful_km(&fleet, &at_departure, centre, sortie, &limits);
        for waypoint in initial.iter().flat_map(|route| &route.waypoints) {
            let km = plane.project(waypoint.position).magnitude();
            if km > REACH_FROM_BASE_KM {
                return Err(Error::Infeasible(format!(
                    "--initial has a waypoint at {}, {} from the work; check that it is the right route",
                    waypoint.position,
                    sortie.units.show_km(km)
                )));
            }
            needed_km = needed_km.max(km + 1.0);
        }
        let extent_km =
            needed_km.min(if limits.base.is_some() { reach_km } else { REACH_FROM_BASE_KM });
        let globe = Globe::new(gaussian_radius_km(centre), extent_km);
        let airspace = Airspace::new(&limits, &plane, &globe);
        Ok(Self { sortie, limits, fleet, plane, globe, airspace, at_departure })
    }

    pub(super) fn base(&self) -> Option<Coord> {
        self.limits.base.map(|_| Coord::zero())
    }

    pub(super) fn has_moving_ships(&self) -> bool {
        self.at_departure.iter().any(|ship| ship.moves)
    }

    /// The ships that have any weight, once the aircraft has flown `flown_km`.
    pub(super) fn ships_at(&self, flown_km: f64) -> Vec<Placed> {
        let moved = |(track, &first): (&Track, &Placed)| {
            if track.moves() && flown_km > 0.0 {
                place(track, &self.plane, flown_km)
            } else {
                first
            }
        };
        weighty(&self.fleet).zip(&self.at_departure).map(moved).collect()
    }

    pub(super) fn spots(&self, route: &[Coord]) -> Vec<Spot> {
        route.iter().map(|&at| self.globe.spot(at)).collect()
    }

    pub(super) fn projected(&self, route: &[Position]) -> Vec<Coord> {
        route.iter().map(|&position| self.plane.project(position)).collect()
    }

    /// A route in the plane as it will be written.
    pub(super) fn written(&self, route: &[Coord]) -> Vec<Position> {
        route.iter().map(|&at| self.plane.unproject(at).as_written()).collect()
    }

    /// A given route, made to start at the base if there is one.
    pub(super) fn started_at_base(&self, route: &Route) -> Result<Vec<Position>> {
        let mut positions = judge::checked_positions(route)?;
        let Some(base) = self.limits.base else { return Ok(positions) };
        let points = self.projected(&positions);
        let nearest = least_by(0..points.len(), |&i| points[i].magnitude()).unwrap_or(0);
        if points[nearest].magnitude() <= AT_BASE_KM {
            positions.rotate_left(nearest);
            positions[0] = base;
        } else {
            positions.rotate_left(cheapest_leg(&points, Coord::zero()) + 1);
            positions.insert(0, base);
        }
        Ok(positions)
    }

    pub(super) fn is_in_a_zone(&self, at: Coord) -> bool {
        !self.limits.zones.is_empty() && {
            let position = self.plane.unproject(at);
            self.limits.zones.iter().any(|zone| zone.contains(position))
        }
    }

    pub(super) fn expected_ships(&self, route: &[Position]) -> f64 {
        judge::expected_ships(route, &self.fleet.tracks, &self.sortie.sensor)
    }
}

/// The item with the least `key`; the first of equals.
pub(super) fn least_by<T>(items: impl Iterator<Item = T>, key: impl Fn(&T) -> f64) -> Option<T> {
    items.map(|item| (key(&item), item)).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, item)| item)
}

/// The leg of a closed route that grows least by taking in `point`.
pub(super) fn cheapest_leg(route: &[Coord], point: Coord) -> usize {
    least_by(0..route.len(), |&i| detour(point, route[i], route[(i + 1) % route.len()]))
        .unwrap_or(0)
}

fn weighty<'f, 'a>(fleet: &'f Fleet<'a>) -> impl Iterator<Item = &'f Track<'a>> {
    fleet.tracks.iter().filter(|track| track.ship.weight > 0.0)
}

fn place(track: &Track, plane: &Plane, flown_km: f64) -> Placed {
    let (position, sigma) = (track.position(flown_km), track.sigma(flown_km));
    let centre = plane.project(position);
    // Grid north is not true north, so the axis is projected too.
    let ahead = || plane.project(geodesic::destination(position, track.ship.sigma_dir_deg, 0.1));
    let axis =
        if sigma.x == sigma.y { Coord { x: 0.0, y: 1.0 } } else { direction(centre, ahead()) };
    Placed { centre, weight: track.ship.weight, sigma, axis, moves: track.moves() }
}

fn middle_of_fleet(fleet: &Fleet, sortie: &Sortie) -> Result<Position> {
    let positions = || fleet.tracks.iter().map(|track| track.position(0.0));
    let middle = middle_of(positions());
    let point = ecef(middle);
    let farthest =
        least_by(positions(), |&position| -chord_km(point, ecef(position))).unwrap_or(middle);
    let km = geodesic::distance_km(middle, farthest);
    if km > REACH_FROM_MIDDLE_KM {
        return Err(fleet.refusal(sortie, &format!(
            "the ships are spread too widely for one flight: one at {farthest} is {} from their \
             middle; give --base and --range, or keep part of them with --area",
            sortie.units.show_km(km)
        )));
    }
    Ok(middle)
}

/// How far from the centre a route could have reason to go.
fn farthest_useful_km(
    fleet: &Fleet,
    ships: &[Placed],
    centre: Position,
    sortie: &Sortie,
    limits: &Limits,
) -> f64 {
    let flight_km = limits.range_km.unwrap_or(REACH_FROM_BASE_KM);
    let outermost = weighty(fleet).zip(ships).map(|(track, ship)| {
        ship.centre.magnitude() + track.pace * flight_km + 3.0 * track.widest_sigma_km(flight_km)
    });
    let km = outermost.fold(0.0, f64::max) + 2.0 * sortie.sensor.range().km() + limits.min_leg_km;
    // One zone's way round may lead to another, so go on until no more come near.
    let mut needed_km = 1.2 * km;
    // A wider extent costs accuracy, so a vast zone widens it only as far as a flight could use.
    let most_km = needed_km + limits.range_km.map_or(DETOUR_WITHOUT_RANGE_KM, |km| km / 2.0);
    let spans: Vec<(f64, f64)> =
        limits.zones.iter().map(|zone| nearest_and_farthest_km(zone, centre)).collect();
    loop {
        let near = spans.iter().filter(|(nearest, _)| nearest - limits.clearance_km <= needed_km);
        let wider_km =
            near.map(|(_, farthest)| 1.3 * (farthest + limits.clearance_km)).fold(0.0, f64::max);
        if wider_km <= needed_km {
            return needed_km.min(most_km);
        }
        needed_km = wider_km;
    }
}

fn nearest_and_farthest_km(zone: &Zone, centre: Position) -> (f64, f64) {
    let point = ecef(centre);
    let distances = zone.fine_rings().flatten().map(|corner| chord_km(point, ecef(corner)));
    distances.fold((f64::MAX, 0.0), |(least, most), km| (least.min(km), most.max(km)))
}

/// Refuses limits that no route at all can meet.
fn check_feasible(limits: &Limits, sortie: &Sortie) -> Result<()> {
    let show = |km: f64| sortie.units.show_km(km);
    if let Some(range_km) = limits.range_km.filter(|&km| km <= 2.0 * limits.min_leg_km) {
        return Err(Error::Infeasible(format!(
            "--min-leg and the range conflict: out and back on legs of {} does not fit in {}; \
             shorten --min-leg, or allow more --range or --endurance",
            show(limits.min_leg_km),
            show(range_km)
        )));
    }
    let Some(base) = limits.base else { return Ok(()) };
    let zones_only = Limits {
        zones: limits.zones.clone(),
        clearance_km: limits.clearance_km,
        ..Limits::default()
    };
    let place = match zones_only.breaches(&[base]).first() {
        Some(Breach::Enters { zone, .. }) => {
            format!("inside zone {zone}; move --base, or take that zone out of --avoid")
        }
        Some(Breach::Skirts { zone, gap_km, .. }) => {
            format!(
                "only {} from zone {zone}, inside its clearance; reduce --clearance",
                show(*gap_km)
            )
        }
        _ => return Ok(()),
    };
    Err(Error::Infeasible(format!("the base at {base} is {place}")))
}
