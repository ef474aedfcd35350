//! A turn onto a point and the run to it, timed in the wind and held against every boundary.
//!
//! No crew knows a diversion's turns in advance, so each begins where it is decided on. It is a
//! circle over the ground, as wide as the bank makes it downwind.

use std::f64::consts::{PI, TAU};

use geo::{Coord, Vector2DOps};

use super::chart::Chart;
use super::filed::AircraftState;
use crate::Phase;
use crate::airspace::SpherePoint;
use crate::flight::Performance;
use crate::model::segment::{direction, distance, length, unit_at};

/// A turn is followed by chords of at most this angle.
const CHORD_ANGLE: f64 = PI / 9.0;
/// A smaller change of course needs no turn.
const STEADY_ANGLE: f64 = 1e-3;
/// In a wind a run is timed in pieces, so that it is right at each moment and not only in all.
const WINDY_PIECE_KM: f64 = 25.0;

#[derive(Clone, Copy)]
pub(super) struct Manoeuvres<'a> {
    pub chart: &'a Chart,
    pub aircraft: &'a Performance,
}

/// Towards the left if its angle is positive.
#[derive(Clone, Copy)]
struct Swing {
    centre: Coord,
    angle: f64,
}

impl Manoeuvres<'_> {
    /// Continues `path` to `aim`, if that breaks no limit of place. If `is_clear`, the straight
    /// line to it is known not to.
    pub(super) fn extend(
        &self,
        path: &mut Vec<AircraftState>,
        (aim, is_clear): (&SpherePoint, bool),
        phase: Phase,
    ) -> bool {
        let (from, begun) = (path[path.len() - 1], path.len());
        let (airspace, radius_km) = (self.chart.airspace(phase), self.radius_km(&from, phase));
        let is_needless = |course: &Coord| {
            let wanted = aim.at - from.point.at;
            let is_ahead = course.dot_product(wanted) > 0.0
                && course.wedge_product(wanted).abs() < STEADY_ANGLE * length(wanted);
            radius_km == 0.0 || is_ahead || length(wanted) < 1e-6
        };
        let Some(course) = from.course.filter(|course| !is_needless(course)) else {
            let is_clear = is_clear || airspace.is_clear(&from.point, aim);
            return is_clear && self.run(path, aim, phase);
        };
        swings(from.point.at, course, aim.at, radius_km).into_iter().flatten().any(|swing| {
            path.truncate(begun);
            self.swing(path, swing, phase)
                && airspace.is_clear(&path[path.len() - 1].point, aim)
                && self.run(path, aim, phase)
        }) || {
            path.truncate(begun);
            false
        }
    }

    /// Whether the aircraft can circle where it is.
    pub(super) fn has_room_to_circle(&self, state: &AircraftState) -> bool {
        let km = 2.0 * self.radius_km(state, Phase::Search);
        km == 0.0 || self.has_room(&state.point, km, Phase::Search)
    }

    fn has_room(&self, point: &SpherePoint, km: f64, phase: Phase) -> bool {
        let airspace = self.chart.airspace(phase);
        let stretched = || km * self.chart.sphere.stretch_near(point, km);
        airspace.is_open() || airspace.is_clear_by([point.straight; 2], stretched())
    }

    /// In the plane, which is a little larger than the earth far from its centre.
    fn radius_km(&self, state: &AircraftState, phase: Phase) -> f64 {
        let aircraft = self.aircraft.turning([state.phase, phase]);
        let stretch = 1.0 + state.point.at.magnitude_squared() / (5.0 * 6371.0 * 6371.0);
        aircraft.widest_turn_km() * stretch
    }

    fn swing(&self, path: &mut Vec<AircraftState>, swing: Swing, phase: Phase) -> bool {
        let (start, sphere) = (path[path.len() - 1].point, &self.chart.sphere);
        let (spoke, chords) = (start.at - swing.centre, (swing.angle.abs() / CHORD_ANGLE).ceil());
        let (radius_km, half) = (length(spoke), swing.angle.abs() / chords / 2.0);
        let is_roomy = self.has_room(&start, 2.0 * radius_km, phase);
        let sag_km = radius_km * (1.0 - half.cos()) * sphere.stretch_near(&start, 2.0 * radius_km);
        (1..=chords as u32).all(|chord| {
            let (from, turned) =
                (path[path.len() - 1], unit_at(swing.angle * f64::from(chord) / chords));
            let spoke = spoke * turned.x + spoke.left() * turned.y;
            let to = sphere.point(swing.centre + spoke);
            let course = Some(spoke.left() * swing.angle.signum() / radius_km);
            path.push(AircraftState {
                course,
                is_turning: true,
                ..self.after(&from, to, half / half.sin(), phase)
            });
            let line = [from.point.straight, to.straight];
            is_roomy || self.chart.airspace(phase).is_clear_by(line, sag_km)
        })
    }

    /// Always succeeds.
    fn run(&self, path: &mut Vec<AircraftState>, aim: &SpherePoint, phase: Phase) -> bool {
        let (start, sphere) = (path[path.len() - 1].point, &self.chart.sphere);
        let is_windy = self.aircraft.in_phase(phase).has_wind();
        let pieces =
            if is_windy { (distance(start.at, aim.at) / WINDY_PIECE_KM).ceil() } else { 1.0 };
        let between = (1..pieces as u32).map(|piece| f64::from(piece) / pieces);
        for to in between.map(|share| sphere.point(sphere.along(&start, aim, share))).chain([*aim])
        {
            path.push(self.after(&path[path.len() - 1], to, 1.0, phase));
        }
        true
    }

    /// After a piece that is longer than its chord by the factor `bend`.
    fn after(
        &self,
        from: &AircraftState,
        to: SpherePoint,
        bend: f64,
        phase: Phase,
    ) -> AircraftState {
        let (sphere, aircraft) = (&self.chart.sphere, self.aircraft.in_phase(phase));
        let km = bend * sphere.leg_km(&from.point, &to);
        let hours = sphere.leg_hours([&from.point, &to], km, from.hours, aircraft);
        let is_moved = distance(from.point.at, to.at) > 1e-6;
        AircraftState {
            point: to,
            course: if is_moved { Some(direction(from.point.at, to.at)) } else { from.course },
            hours: from.hours + hours,
            fuel_hours: from.fuel_hours + aircraft.fuel_hours(hours),
            km: from.km + km,
            due: from.due,
            is_turning: false,
            phase,
        }
    }
}

/// The turns each way that end pointing at `aim`, the nearer side first. None leads to a point
/// inside its own circle.
fn swings(from: Coord, course: Coord, aim: Coord, radius_km: f64) -> [Option<Swing>; 2] {
    let nearer = if course.wedge_product(aim - from) >= 0.0 { 1.0 } else { -1.0 };
    [nearer, -nearer].map(|side: f64| {
        let centre = from + course.left() * side * radius_km;
        let (spoke, out) = (from - centre, aim - centre);
        let short_by = (radius_km / length(out)).acos();
        let to_aim = side * spoke.wedge_product(out).atan2(spoke.dot_product(out));
        let angle = (to_aim - short_by).rem_euclid(TAU);
        (angle > 0.0).then_some(Swing { centre, angle: side * angle })
    })
}

#[cfg(test)]
mod tests {
    use geo::coord;

    use super::*;

    #[test]
    fn a_point_two_radii_abeam_takes_half_a_circle_and_one_inside_it_is_reached_the_other_way() {
        let (from, north) = (coord! { x: 5.0, y: 5.0 }, coord! { x: 0.0, y: 1.0 });
        let [right, _] = swings(from, north, coord! { x: 9.0 + 1e-9, y: 5.0 }, 2.0);
        assert!((right.unwrap().angle + PI).abs() < 1e-4);
        let [left, right] = swings(from, north, coord! { x: 3.0, y: 5.0 }, 2.0);
        // The aim is two radii from the other centre, so the tangent leaves 60° short of it.
        assert!(left.is_none() && (right.unwrap().angle + 5.0 * PI / 3.0).abs() < 1e-9);
    }
}
