//! Moves and drops corners at random until a thinned tour can be flown. Among islands and in narrow
//! ways, dropping alone seldom leaves room for the turns.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use super::corner::TourCorner;
use crate::flight::Limits;
use crate::model::segment::{cross, unit_at};
use crate::simulate::Chart;

const TRIES: usize = 1500;
/// A corner is moved by between these km.
const MOVES_KM: (f64, f64) = (0.3, 40.0);
/// What counts against a waypoint too many, and against a leg that meets a boundary. Any other fault
/// counts 1. So a waypoint is dropped first, and its leg then mended.
const SURPLUS: usize = 5;
const BLOCKED: usize = 2;

pub(super) struct Repairer<'a> {
    pub limits: &'a Limits,
    pub chart: &'a Chart,
    /// With both ends.
    pub most_corners: usize,
}

impl Repairer<'_> {
    /// Says whether no fault is left that the plane shows.
    pub(super) fn repair(&self, corners: &mut Vec<TourCorner>) -> bool {
        let (mut rng, mut faults) = (Pcg64Mcg::seed_from_u64(0), self.faulty_legs(corners));
        let surplus = |corners: &[TourCorner]| corners.len().saturating_sub(self.most_corners);
        for _ in 0..TRIES {
            if faults.is_empty() && surplus(corners) == 0 {
                return true;
            }
            let index = match faults.get(rng.random_range(0..faults.len() + surplus(corners))) {
                Some(&leg) => leg + rng.random_range(0..2),
                None => rng.random_range(0..corners.len()),
            };
            let Some(tried) = self.changed(corners, index, &mut rng) else { continue };
            let own = self.faulty_legs(&tried);
            let (before, after) =
                (faults.len() + SURPLUS * surplus(corners), own.len() + SURPLUS * surplus(&tried));
            // A move that mends nothing may still lead to one that does.
            if after < before
                || (after == before && tried.len() == corners.len() && rng.random_bool(0.2))
            {
                (*corners, faults) = (tried, own);
            }
        }
        false
    }

    /// With that corner dropped or moved, or another put after it.
    fn changed(
        &self,
        corners: &[TourCorner],
        index: usize,
        rng: &mut Pcg64Mcg,
    ) -> Option<Vec<TourCorner>> {
        let km = MOVES_KM.0 * (MOVES_KM.1 / MOVES_KM.0).powf(rng.random());
        let at =
            corners[index].point.at + unit_at(rng.random_range(0.0..std::f64::consts::TAU)) * km;
        let (mut changed, point) = (corners.to_vec(), self.chart.sphere.point(at));
        match (corners[index].is_fixed, rng.random_range(0..5)) {
            (false, 0) if corners.len() > 3 => drop(changed.remove(index)),
            _ if !self.chart.reaches(at) => return None,
            (false, 2..) => changed[index].point = point,
            _ => {
                let place = (index + 1).min(corners.len() - 1);
                changed.insert(
                    place,
                    TourCorner { point, is_fixed: false, phase: corners[place].phase },
                );
            }
        }
        Some(changed)
    }

    /// Each as many times as its faults count.
    fn faulty_legs(&self, corners: &[TourCorner]) -> Vec<usize> {
        let (Chart { sphere, .. }, aircraft) = (self.chart, &self.limits.aircraft);
        let (mut faults, mut lead_km, legs) = (Vec::new(), 0.0, corners.len() - 1);
        let line = |leg: usize| [leg, leg + 1].map(|end| corners[end].point.straight);
        for (leg, [from, to]) in corners.array_windows().enumerate() {
            let (airspace, before_km) =
                (self.chart.airspace(to.phase), std::mem::take(&mut lead_km));
            if !airspace.is_clear(&from.point, &to.point) {
                faults.extend([leg; BLOCKED]);
            }
            if let Some(next) = corners.get(leg + 2).filter(|_| aircraft.banks()) {
                let corner = [&from.point, &to.point, &next.point];
                let turn = sphere.turn(corner, aircraft.turning([to.phase, next.phase]));
                let is_clear =
                    |phase| self.chart.airspace(phase).turn_is_clear(corner, turn, sphere);
                let is_clear =
                    is_clear(to.phase) && (next.phase == to.phase || is_clear(next.phase));
                faults.extend((!is_clear).then_some(leg));
                lead_km = sphere.safe_lead_km(turn);
            }
            let least_km = sphere.safe_minimum_km(self.limits.min_leg_km).max(before_km + lead_km);
            faults.extend((sphere.leg_km(&from.point, &to.point) < least_km).then_some(leg));
            let is_closed = corners[0].point == corners[legs].point;
            let later = leg + 2..legs - usize::from(is_closed && leg == 0);
            let crossed = later
                .filter(|&other| self.limits.forbid_crossings && cross(line(leg), line(other)));
            faults.extend(crossed.flat_map(|other| [leg, other]));
        }
        faults
    }
}
