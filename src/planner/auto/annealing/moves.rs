//! The random changes that annealing tries.

use geo::{Coord, Vector2DOps};
use rand::RngExt;

use super::editor::RandomEditor;
use crate::model::segment::{direction, distance, lerp, nearest_point, nearest_share};
use crate::planner::least::least_by;

impl RandomEditor<'_, '_> {
    /// Drafts one change: with chance `boldness` to the route's shape, else a step of about
    /// `step_km`. Tells whether the draft was untangled; `None` if it came to nothing.
    pub(crate) fn propose(&mut self, step_km: f64, boldness: f64) -> Option<bool> {
        self.tour.begin();
        let step_km = step_km * self.spread();
        if self.tour.draft.rules.aircraft.has_transit() && self.below(16) == 0 {
            return self.move_end_of_search().map(|()| false);
        }
        if self.rng.random::<f64>() >= boldness {
            match self.below(10) {
                0..5 => self.nudge(step_km)?,
                5..8 => {
                    let (waypoint, forwards) = (self.free_waypoint()?, self.rng.random());
                    self.slide(waypoint, forwards, 1.5 * step_km);
                }
                _ => self.swing_leg(step_km)?,
            }
            return Some(false);
        }
        match self.below(20) {
            0..4 => self.reach_aside()?,
            4..7 => self.bend_leg(step_km),
            7..9 => self.cut_corner()?,
            9..11 => self.reach_out(),
            11..13 => self.shed()?,
            13 => self.drop_stretch()?,
            14..16 => self.retarget()?,
            16 => self.reverse_stretch()?,
            17 => self.reorder()?,
            _ => self.swap_waypoint()?,
        }
        if self.tour.draft.len() > self.tour.draft.rules.most_legs {
            self.shed()?;
        }
        let old_count = self.tour.len();
        self.tour.work += old_count as u64;
        self.tour.draft.untangle(old_count, 2).then_some(true)
    }

    /// A random factor, so that one way of cooling suits wide optima and narrow ones. A hard-edged
    /// sensor's are the narrowest.
    fn spread(&mut self) -> f64 {
        let (least, sizes) =
            if self.tour.cloud.sensor.has_hard_edge() { (0.125, 6) } else { (0.5, 3) };
        least * f64::from(1 << self.below(sizes))
    }

    /// Begins or ends the search a leg sooner or later, or part of the way along one.
    fn move_end_of_search(&mut self) -> Option<()> {
        let (which, later, splits) = (self.below(2), self.rng.random::<bool>(), self.below(3) == 0);
        let (share, draft) = (self.rng.random::<f64>(), &mut self.tour.draft);
        let mut ends = [draft.search_legs().start, draft.search_legs().end];
        let leg = if later { ends[which] } else { ends[which].checked_sub(1)? };
        if leg >= draft.len() {
            return None;
        }
        if splits {
            let [from, to] =
                [&draft.waypoints[leg], draft.end_of(leg)].map(|waypoint| waypoint.point);
            draft.insert(leg, draft.rules.sphere.along(&from, &to, share));
            ends.iter_mut().filter(|end| **end > leg).for_each(|end| *end += 1);
        }
        ends[which] = if later { ends[which] + 1 } else { ends[which] - 1 };
        (ends[0] < ends[1]).then(|| draft.set_search_legs(ends[0]..ends[1]))
    }

    fn nudge(&mut self, km: f64) -> Option<()> {
        let (waypoint, offset) = (self.free_waypoint()?, self.offset(km));
        self.tour.draft.place(waypoint, self.tour.draft.at(waypoint) + offset);
        Some(())
    }

    /// Moves a waypoint along the line of one leg, which leaves that leg's sightings alone.
    fn slide(&mut self, waypoint: usize, forwards: bool, km: f64) {
        let km = km * self.wobble();
        let draft = &mut self.tour.draft;
        let neighbour = if forwards {
            draft.end_of(waypoint).point.at
        } else {
            draft.at(draft.before(waypoint))
        };
        draft.place(waypoint, draft.at(waypoint) + direction(draft.at(waypoint), neighbour) * km);
    }

    /// Moves both ends of one leg.
    fn swing_leg(&mut self, km: f64) -> Option<()> {
        let first = self.free_waypoint()?;
        let second = Some(self.tour.draft.after(first))
            .filter(|&next| next >= self.tour.draft.first_free())?;
        if self.rng.random() {
            self.slide(first, false, km);
            self.slide(second, true, km);
        } else {
            let offset = self.offset(0.7 * km);
            for end in [first, second] {
                self.tour.draft.place(end, self.tour.draft.at(end) + offset);
            }
        }
        Some(())
    }

    fn bend_leg(&mut self, km: f64) {
        let (leg, share, offset) =
            (self.below(self.tour.len()), self.rng.random(), self.offset(2.0 * km));
        let draft = &mut self.tour.draft;
        draft.insert(leg, lerp(draft.at(leg), draft.end_of(leg).point.at, share) + offset);
    }

    /// Replaces a waypoint with one on each of its legs, or opens it out into two.
    fn cut_corner(&mut self) -> Option<()> {
        let waypoint = self.free_waypoint()?;
        let (back, on) =
            (self.rng.random::<f64>().powi(2) / 2.0, self.rng.random::<f64>().powi(2) / 2.0);
        let (opens, offset) =
            (self.rng.random(), self.offset(0.4 * self.tour.draft.rules.stride_km));
        let draft = &mut self.tour.draft;
        let (a, at, b) =
            (draft.at(draft.before(waypoint)), draft.at(waypoint), draft.end_of(waypoint).point.at);
        let (first, second) =
            if opens { (at + offset, at - offset) } else { (lerp(at, a, back), lerp(at, b, on)) };
        draft.place(waypoint, first);
        draft.insert(waypoint, second);
        Some(())
    }

    /// Bends a leg towards something unseen beside it.
    fn reach_aside(&mut self) -> Option<()> {
        let leg = self.below(self.tour.len());
        let target = self.unseen_beside(leg)?;
        self.take_in(leg, target);
        Some(())
    }

    /// Adds a waypoint for something unseen anywhere.
    fn reach_out(&mut self) {
        let target = self.unseen_anywhere();
        self.take_in(self.tour.draft.cheapest_leg(target), target);
    }

    pub(crate) fn take_in(&mut self, leg: usize, target: Coord) {
        let draft = &self.tour.draft;
        let at = self
            .standing_off(target, nearest_point(target, draft.at(leg), draft.end_of(leg).point.at));
        self.tour.draft.insert(leg, at);
    }

    /// Moves the nearer end of a leg towards something unseen.
    fn retarget(&mut self) -> Option<()> {
        let (leg, target) = if self.rng.random() {
            let leg = self.below(self.tour.len());
            (leg, self.unseen_beside(leg)?)
        } else {
            let target = self.unseen_anywhere();
            (self.tour.draft.cheapest_leg(target), target)
        };
        let draft = &self.tour.draft;
        let past_middle =
            nearest_share(target, draft.at(leg), draft.end_of(leg).point.at) > self.rng.random();
        let end = Some(if past_middle { draft.after(leg) } else { leg })
            .filter(|&end| end >= draft.first_free())?;
        let from = lerp(draft.at(draft.before(end)), draft.end_of(end).point.at, 0.5);
        let at = self.standing_off(target, from);
        self.tour.draft.place(end, at);
        Some(())
    }

    /// Gives up one waypoint that matters little: drops it, or merges it with the next.
    fn shed(&mut self) -> Option<()> {
        let picks = [self.free_waypoint()?, self.free_waypoint()?, self.free_waypoint()?];
        let (looks, how) = (1 + self.below(3), self.below(4));
        let draft = &mut self.tour.draft;
        let kept = picks
            .into_iter()
            .take(looks)
            .filter(|&waypoint| draft.waypoints[waypoint].was.is_some());
        let waypoint = least_by(kept, |&waypoint| draft.prominence(waypoint))
            .filter(|_| draft.len() > draft.rules.fewest_legs())?;
        let next = draft.after(waypoint);
        if how < 2 && next >= draft.first_free() {
            let (a, b, c, d) = (
                draft.at(draft.before(waypoint)),
                draft.at(waypoint),
                draft.at(next),
                draft.end_of(next).point.at,
            );
            // Where the legs on either side would meet, if that is not far beyond them.
            let meeting = (c - a).wedge_product(d - c) / (b - a).wedge_product(d - c);
            let meets = how == 0 && (1.0..2.5).contains(&meeting);
            draft.place(next, if meets { lerp(a, b, meeting) } else { lerp(b, c, 0.5) });
        }
        draft.waypoints.remove(waypoint);
        Some(())
    }

    fn drop_stretch(&mut self) -> Option<()> {
        let (first, count) = (self.free_waypoint()?, 2 + self.below(3));
        let (fewest, waypoints) =
            (self.tour.draft.rules.fewest_legs(), &mut self.tour.draft.waypoints);
        (first + count <= waypoints.len() && waypoints.len() >= count + fewest)
            .then(|| drop(waypoints.drain(first..first + count)))
    }

    /// A random waypoint, and one of the others that lies near it.
    fn near_pair(&mut self) -> Option<(usize, usize)> {
        let (first, count) = (self.below(self.tour.len()), self.tour.len());
        let picks = [(); 5].map(|()| self.below(count));
        let draft = &self.tour.draft;
        let others = picks
            .into_iter()
            .filter(|&other| ![first, draft.before(first), draft.after(first)].contains(&other));
        Some((
            first,
            least_by(others, |&other| (draft.at(other) - draft.at(first)).magnitude_squared())?,
        ))
    }

    fn reverse_stretch(&mut self) -> Option<()> {
        if self.tour.has_direction() && self.below(16) == 0 {
            // With moving ships or wind the direction of flight matters, and without a base so does the start.
            let (shift, reverses) = (self.below(self.tour.len()), self.rng.random());
            let draft = &mut self.tour.draft;
            if draft.rules.start.is_some() || reverses {
                draft.waypoints[1..].reverse()
            } else {
                draft.waypoints.rotate_left(shift)
            }
            return Some(());
        }
        let (first, second) = self.near_pair()?;
        self.tour.draft.reverse_between(first, second);
        Some(())
    }

    /// Moves up to three waypoints in a row to the nearest other leg.
    fn reorder(&mut self) -> Option<()> {
        let (first, count, reverses) =
            (self.free_waypoint()?, 1 + self.below(3), self.rng.random());
        let draft = &mut self.tour.draft;
        if first + count > draft.len() || draft.len() < count + 3 {
            return None;
        }
        let mut stretch: Vec<_> = draft.waypoints.drain(first..first + count).collect();
        if reverses {
            stretch.reverse();
        }
        let (head, tail, left) =
            (stretch[0].point.at, stretch[count - 1].point.at, draft.before(first % draft.len()));
        let leg = least_by((0..draft.len()).filter(|&leg| leg != left), |&leg| {
            let (a, b) = (draft.at(leg), draft.end_of(leg).point.at);
            distance(a, head) + distance(tail, b) - distance(a, b)
        })?;
        draft.waypoints.splice(leg + 1..=leg, stretch);
        Some(())
    }

    /// Drops one waypoint and adds another for something unseen, which keeps the length near.
    fn swap_waypoint(&mut self) -> Option<()> {
        let (target, waypoint) = (self.unseen_anywhere(), self.free_waypoint()?);
        (self.tour.len() > self.tour.draft.rules.fewest_legs()).then(|| {
            self.tour.draft.waypoints.remove(waypoint);
            self.take_in(self.tour.draft.cheapest_leg(target), target);
        })
    }
}
