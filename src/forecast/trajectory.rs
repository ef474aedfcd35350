//! Where a ship is, and how surely, at each hour of the flight's clock.

use geo::Coord;

use super::movement::{Motion, Movement};
use super::{Ship, ShipPath};
use crate::Position;
use crate::geodesy::ellipsoid::{
    Ecef, along_chord, chord_km, ecef, position_towards, rhumb_destination,
};
use crate::units::KM_PER_NM;

/// One weighted path in time, with a normal error about it. A ship is a few of these, and a point
/// of a density is one. Times are hours from departure.
#[derive(Debug, Clone)]
pub(crate) struct Trajectory {
    /// The chance that the ship goes this way.
    pub share: f64,
    /// That, times the ship's weight.
    pub weight: f64,
    /// The direction of the error ellipse's y axis.
    pub sigma_dir_deg: f64,
    pub top_speed_kmh: f64,
    origin: Position,
    sigma: Coord,
    way: Way,
}

#[derive(Debug, Clone)]
enum Way {
    Still,
    /// Along a rhumb line, from the origin at the hour `reported`.
    Reckoned {
        course_deg: f64,
        reported: f64,
        dr_error: f64,
    },
    Through(Vec<PathBend>),
}

#[derive(Debug, Clone, Copy)]
struct PathBend {
    hours: f64,
    point: Ecef,
    spread_km: f64,
    at_sea: bool,
}

impl Trajectory {
    /// Ships at an exact and lasting position.
    pub(crate) fn at_point(origin: Position, weight: f64) -> Self {
        let (sigma, way) = (Coord::zero(), Way::Still);
        Self { share: 1.0, weight, sigma_dir_deg: 0.0, top_speed_kmh: 0.0, origin, sigma, way }
    }

    /// Every way that `ship` may go. With no `motion` it stays where reported.
    pub(crate) fn all_of(ship: &Ship, motion: Option<&Motion>) -> Vec<Self> {
        let still = Self {
            sigma: Coord { x: ship.sigma_x_km, y: ship.sigma_y_km },
            sigma_dir_deg: ship.sigma_dir_deg,
            ..Self::at_point(ship.position, ship.weight)
        };
        let Some(motion) = motion.filter(|motion| motion.movement != Movement::None) else {
            return vec![still];
        };
        if !ship.paths.is_empty() {
            let total: f64 = ship.paths.iter().map(|path| path.weight).sum();
            return ship.paths.iter().map(|path| still.along(path, total, motion)).collect();
        }
        vec![match ship.sog_knots.zip(ship.cog_deg) {
            Some((knots, course_deg)) if motion.holds_course(ship, knots) => {
                let (reported, dr_error) = (-motion.age_hours(ship), motion.dr_error);
                let way = Way::Reckoned { course_deg, reported, dr_error };
                Self { top_speed_kmh: knots * KM_PER_NM, way, ..still }
            }
            _ => still,
        }]
    }

    fn along(&self, path: &ShipPath, total_weight: f64, motion: &Motion) -> Self {
        let bends = path.points.iter().map(|point| PathBend {
            hours: motion.hours_at(point.time),
            point: ecef(point.position),
            spread_km: point.spread_km,
            at_sea: point.at_sea,
        });
        let bends: Vec<PathBend> = bends.collect();
        let speeds =
            bends.array_windows().map(|[a, b]| chord_km(a.point, b.point) / (b.hours - a.hours));
        let share = path.weight / total_weight;
        Self {
            share,
            weight: self.weight * share,
            top_speed_kmh: speeds.fold(0.0, f64::max),
            way: Way::Through(bends),
            ..*self
        }
    }

    /// Whether anything about it changes with time.
    pub(crate) const fn moves(&self) -> bool {
        !matches!(self.way, Way::Still)
    }

    /// Whether it may change its course or speed, or leave the sea.
    pub(crate) const fn bends(&self) -> bool {
        matches!(self.way, Way::Through(_))
    }

    /// The hours between these two at which it does so.
    pub(crate) fn bends_between(&self, from: f64, to: f64) -> impl Iterator<Item = f64> + '_ {
        let bends = if let Way::Through(bends) = &self.way { &bends[..] } else { &[] };
        let later = bends[bends.partition_point(|bend| bend.hours <= from)..].iter();
        later.map(|bend| bend.hours).take_while(move |&hours| hours < to)
    }

    pub(crate) fn position(&self, hours: f64) -> Position {
        match &self.way {
            Way::Still => self.origin,
            Way::Reckoned { course_deg, reported, .. } => {
                rhumb_destination(self.origin, *course_deg, self.top_speed_kmh * (hours - reported))
            }
            Way::Through(_) => position_towards(self.point(hours)),
        }
    }

    /// Its position from the earth's centre. Between bends it is a little below the surface.
    pub(crate) fn point(&self, hours: f64) -> Ecef {
        let Way::Through(bends) = &self.way else { return ecef(self.position(hours)) };
        let (from, to, share) = stretch_at(bends, hours);
        along_chord(from.point, to.point, share)
    }

    /// Standard deviations in km, along the axes of the error ellipse.
    pub(crate) fn sigma(&self, hours: f64) -> Coord {
        let growth = match &self.way {
            Way::Still => 0.0,
            Way::Reckoned { reported, dr_error, .. } => {
                dr_error * self.top_speed_kmh * (hours - reported).abs()
            }
            Way::Through(bends) => {
                let (from, to, share) = stretch_at(bends, hours);
                from.spread_km + (to.spread_km - from.spread_km) * share
            }
        };
        Coord { x: self.sigma.x + growth, y: self.sigma.y + growth }
    }

    /// Whether a sighting at this hour counts.
    pub(crate) fn is_at_sea(&self, hours: f64) -> bool {
        if let Way::Through(bends) = &self.way { stretch_at(bends, hours).0.at_sea } else { true }
    }

    /// The largest standard deviation between two hours.
    pub(crate) fn widest_sigma_km(&self, from: f64, to: f64) -> f64 {
        let sigmas = [from, to].into_iter().chain(self.bends_between(from, to));
        sigmas
            .map(|hours| self.sigma(hours))
            .fold(0.0, |most, sigma| sigma.x.max(sigma.y).max(most))
    }
}

/// The bends before and after an hour, and how far between them it falls.
fn stretch_at(bends: &[PathBend], hours: f64) -> (&PathBend, &PathBend, f64) {
    let passed = bends.partition_point(|bend| bend.hours <= hours);
    let (from, to) = (&bends[passed.saturating_sub(1)], &bends[passed.min(bends.len() - 1)]);
    let span = to.hours - from.hours;
    (from, to, if span > 0.0 { (hours - from.hours) / span } else { 0.0 })
}
