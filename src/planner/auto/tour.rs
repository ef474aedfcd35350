//! A route over a field, whose changes are tried and priced before they are made.

use geo::{Coord, Vector2DOps};
use pulp::Arch;

use super::coverage::{Coverage, Footprint};
use super::draft::{Draft, Node, Rules};
use super::field::Field;
use super::kernel::Stroke;
use crate::planner::globe::Spot;

/// Work is counted in units of about one block's evaluation; these are the overheads in that unit.
const WORK_PER_DRAFT: u64 = 14;
const WORK_PER_LEG: u64 = 14;
const WORK_PER_ZONE_TEST: u64 = 25;

#[derive(Debug, Default)]
struct Leg {
    km: f64,
    /// The distance flown by its start, when its footprint was taken.
    timed_at_km: f64,
    footprint: Footprint,
}

/// A leg of the draft.
#[derive(Debug, Clone, Copy)]
struct DraftLeg {
    km: f64,
    /// The route's leg that it repeats.
    reuses: Option<usize>,
}

pub(super) struct Tour<'a> {
    pub field: &'a Field,
    pub coverage: Coverage<'a>,
    nodes: Vec<Node>,
    legs: Vec<Leg>,
    pub length_km: f64,
    /// The share of the field's weight that is sighted.
    pub value: f64,
    /// Effort spent so far. Unlike time, it is the same on every run.
    pub work: u64,
    pub draft: Draft<'a>,
    draft_legs: Vec<DraftLeg>,
    draft_km: f64,
    draft_gain: f64,
    is_reused: Vec<bool>,
    /// The draft's new legs, in order; then spare ones, kept for their buffers.
    laid: Vec<Leg>,
    spare: Vec<Leg>,
    reordered: Vec<Leg>,
    strokes: Vec<Stroke>,
}

impl<'a> Tour<'a> {
    /// `route` is taken as it is, whatever rules it breaks.
    pub(super) fn new(field: &'a Field, rules: Rules<'a>, route: &[Coord]) -> Self {
        let mut tour = Self {
            field,
            coverage: Coverage::new(field, Arch::new()),
            nodes: Vec::new(),
            legs: Vec::new(),
            length_km: 0.0,
            value: 0.0,
            work: field.points.len() as u64,
            draft: Draft { rules, nodes: Vec::new() },
            draft_legs: Vec::new(),
            draft_km: 0.0,
            draft_gain: 0.0,
            is_reused: Vec::new(),
            laid: Vec::new(),
            spare: Vec::new(),
            reordered: Vec::new(),
            strokes: Vec::new(),
        };
        tour.replace(route);
        tour
    }

    /// Flies another route instead, whatever rules it breaks.
    pub(super) fn replace(&mut self, route: &[Coord]) {
        self.draft_route(route);
        self.measure();
        self.gain();
        self.commit();
    }

    /// Drafts a wholly new route.
    pub(super) fn draft_route(&mut self, route: &[Coord]) {
        self.draft.nodes = route.iter().map(|&at| self.draft.node(at)).collect();
    }

    pub(super) fn len(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn route(&self) -> Vec<Coord> {
        self.nodes.iter().map(|node| node.spot.at).collect()
    }

    /// The blocks near a leg, and the distance flown by its middle.
    pub(super) fn beside(&self, leg: usize) -> (&[u32], f64) {
        let leg = &self.legs[leg];
        (&leg.footprint.blocks, leg.timed_at_km + leg.km / 2.0)
    }

    /// Starts a draft from the route as it stands.
    pub(super) fn begin(&mut self) {
        self.work += WORK_PER_DRAFT + self.nodes.len() as u64 / 2;
        self.draft.nodes.clear();
        self.draft.nodes.extend_from_slice(&self.nodes);
    }

    /// The draft's length, if it keeps the rules on waypoints and on each leg's length.
    pub(super) fn measure(&mut self) -> Option<f64> {
        let (draft, old_count) = (&self.draft, self.nodes.len());
        let rules = &draft.rules;
        let follows = |a: u32, b: u32| b == a + 1 || (b == 0 && a as usize + 1 == old_count);
        let mut sound = (2..=rules.most_waypoints).contains(&draft.len());
        self.is_reused.clear();
        self.is_reused.resize(old_count, false);
        self.draft_legs.clear();
        self.draft_km = 0.0;
        for (index, from) in draft.nodes.iter().enumerate() {
            let to = &draft.nodes[draft.after(index)];
            let reuses = match from.was.zip(to.was) {
                Some((a, b)) if follows(a, b) => Some(a as usize),
                Some((a, b)) if follows(b, a) && !self.field.moves() => Some(b as usize),
                _ => None,
            };
            let reuses = reuses.filter(|&leg| !std::mem::replace(&mut self.is_reused[leg], true));
            let km = reuses.map_or_else(
                || {
                    let km = rules.globe.leg_km(&from.spot, &to.spot);
                    sound &= km >= rules.min_leg_km
                        && to.spot.at.magnitude_squared() <= rules.globe.extent_km.powi(2);
                    km
                },
                |leg| self.legs[leg].km,
            );
            self.draft_legs.push(DraftLeg { km, reuses });
            self.draft_km += km;
        }
        sound.then_some(self.draft_km)
    }

    /// Whether the measured draft's new legs keep out of the zones and off the other legs.
    pub(super) fn draft_is_clear(&mut self) -> bool {
        let draft = &self.draft;
        let new_legs = || (0..draft.len()).filter(|&leg| self.draft_legs[leg].reuses.is_none());
        let in_zones = !draft.rules.airspace.is_open();
        self.work += new_legs().count() as u64
            * (draft.len() as u64 / 4 + u64::from(in_zones) * WORK_PER_ZONE_TEST);
        // With no waypoint left in place, the whole route could have jumped inside a zone.
        (!in_zones || draft.nodes.iter().any(|node| node.was.is_some()))
            && new_legs().all(|leg| draft.crossed_by(leg).is_none())
            && new_legs().all(|leg| draft.is_clear(leg))
    }

    /// The value that the measured draft adds. Legs that it repeats keep their old timing.
    pub(super) fn gain(&mut self) -> f64 {
        self.coverage.begin();
        self.spare.append(&mut self.laid);
        for (leg, _) in self.legs.iter().zip(&self.is_reused).filter(|(_, reused)| !**reused) {
            self.coverage.lift(&leg.footprint);
        }
        let mut flown_km = 0.0;
        for index in 0..self.draft.len() {
            let DraftLeg { km, reuses } = self.draft_legs[index];
            if reuses.is_none() {
                let mut leg = self.spare.pop().unwrap_or_default();
                (leg.km, leg.timed_at_km) = (km, flown_km);
                let [from, to] =
                    [index, self.draft.after(index)].map(|end| self.draft.nodes[end].spot);
                self.trace(&from, &to, km, flown_km);
                self.coverage.lay(&self.strokes, &mut leg.footprint);
                self.work +=
                    WORK_PER_LEG * self.strokes.len() as u64 + leg.footprint.blocks.len() as u64;
                self.laid.push(leg);
            }
            flown_km += km;
        }
        self.work += self.coverage.blocks_touched() as u64 / 2;
        self.draft_gain = self.coverage.gain();
        self.draft_gain
    }

    /// The draft's gain again, with the legs renewed whose timing it shifts too far for moving
    /// ships; `None` if there are none. This is dear, so it waits until a draft looks good.
    pub(super) fn retimed_gain(&mut self) -> Option<f64> {
        self.field.moves().then_some(())?;
        let (mut flown_km, mut any) = (0.0, false);
        for leg in &mut self.draft_legs {
            let slipped = |old: &mut usize| {
                (self.legs[*old].timed_at_km - flown_km).abs() > self.field.timing_tolerance_km
            };
            if let Some(old) = leg.reuses.take_if(slipped) {
                (self.is_reused[old], any) = (false, true);
            }
            flown_km += leg.km;
        }
        any.then(|| self.gain())
    }

    /// Makes the draft the route. Its gain must have been taken.
    pub(super) fn commit(&mut self) {
        self.coverage.commit();
        self.laid.reverse();
        for leg in &self.draft_legs {
            let reused = leg.reuses.map(|old| std::mem::take(&mut self.legs[old]));
            self.reordered.extend(reused.or_else(|| self.laid.pop()));
        }
        let dropped = self.legs.drain(..).zip(&self.is_reused).filter(|(_, reused)| !**reused);
        self.spare.extend(dropped.map(|(leg, _)| leg));
        std::mem::swap(&mut self.legs, &mut self.reordered);
        std::mem::swap(&mut self.nodes, &mut self.draft.nodes);
        for (index, node) in self.nodes.iter_mut().enumerate() {
            node.was = Some(index as u32);
        }
        self.length_km = self.draft_km;
        self.value += self.draft_gain;
        self.work += (self.nodes.len() + self.coverage.blocks_touched()) as u64 / 2;
    }

    /// Cuts a leg into as few straight strokes as follow its geodesic closely enough.
    fn trace(&mut self, from: &Spot, to: &Spot, km: f64, flown_km: f64) {
        let globe = self.draft.rules.globe;
        let bow = globe.bow_km(from, to, km) / self.field.optics.bow_tolerance_km;
        let pieces = if bow <= 1.0 { 1 } else { (bow.sqrt().ceil() as usize).min(32) };
        self.strokes.clear();
        let mut start = from.at;
        for piece in 1..=pieces {
            let end = if piece == pieces {
                to.at
            } else {
                globe.along(from, to, piece as f64 / pieces as f64)
            };
            self.strokes.push(Stroke::new(
                start,
                end,
                flown_km + km * (piece - 1) as f64 / pieces as f64,
            ));
            start = end;
        }
    }
}
