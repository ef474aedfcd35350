//! Makes a draft that has been changed at large keep the rules again.

use rand::RngExt;

use super::rebuild::NEAR_RANGE;
use crate::Phase;
use crate::airspace::Allowance;
use crate::planner::auto::annealing::editor::RandomEditor;
use crate::planner::auto::changes::draft::Draft;
use crate::planner::least::least_by;

/// A search for a way round zones gives up after this much work, or this much if it is patient.
const WORK_PER_DETOUR: [u64; 2] = [40_000, 1_000_000];
/// For each waypoint, when looking for a leg that is too short for its turns.
const WORK_PER_CRAMPED: u64 = 8;
/// Places that are tried for a waypoint inside an obstacle, each farther off, and the work of each.
const TRIES_TO_LEAVE: u32 = 12;
const WORK_PER_PLACE: u64 = 60;

impl RandomEditor<'_, '_> {
    /// Makes the draft keep every rule but the range, and gives the fuel that it uses.
    pub(super) fn mend(&mut self) -> Option<f64> {
        let (old_count, draft) = (self.tour.len(), &mut self.tour.draft);
        let rules = draft.rules;
        draft.restore_via();
        if rules.airspaces[0].is_a_maze() {
            self.leave_obstacles();
        }
        let (draft, mut leg) = (&mut self.tour.draft, 0);
        while leg < draft.len() && draft.len() > rules.fewest_legs() {
            let next = draft.after(leg);
            if draft.is_new_leg(leg, old_count)
                && rules.sphere.leg_km(&draft.waypoints[leg].point, &draft.end_of(leg).point)
                    < rules.min_leg_km
            {
                let drops_start = next == 0 || (draft.is_given(next) && leg > 0);
                draft.waypoints.remove(if drops_start { leg } else { next });
                leg -= usize::from(drops_start);
            } else {
                leg += 1;
            }
        }
        self.shed_excess();
        if self.tour.draft.len() < rules.fewest_legs()
            || !self.tour.draft.untangle(old_count, 4 + old_count.max(self.tour.draft.len()))
        {
            return None;
        }
        if rules.aircraft.banks() {
            self.make_room_to_turn(old_count)?;
        }
        if !rules.is_open() {
            self.go_round_zones()?;
            self.shed_excess();
            self.tour.draft.untangle(old_count, 6).then_some(())?;
        }
        self.tour.measure().filter(|_| self.tour.draft_is_clear(true))?;
        if self.tour.cloud.inspects() {
            self.tour.gain();
        }
        Some(self.tour.draft_fuel_km())
    }

    /// Moves each new waypoint that is inside an obstacle to a clear place near it, if there is one.
    /// Ships lie close inshore, so a place to sight them from is often over land.
    fn leave_obstacles(&mut self) {
        let rules = self.tour.draft.rules;
        for index in self.tour.draft.first_free()..self.tour.draft.len() {
            let draft = &self.tour.draft;
            if draft.waypoints[index].was.is_some() || draft.is_given(index) {
                continue;
            }
            let (airspace, at) = (rules.airspace(draft.phase(index)), draft.at(index));
            let clear = (0..TRIES_TO_LEAVE).find_map(|attempt| {
                let place = at
                    + self.offset(rules.stride_km * f64::from(attempt) / f64::from(TRIES_TO_LEAVE));
                let point = rules.sphere.point(place);
                self.tour.work += WORK_PER_PLACE;
                (airspace.is_clear(&point, &point) && !airspace.bars(place)).then_some(place)
            });
            clear.into_iter().for_each(|place| self.tour.draft.place(index, place));
        }
    }

    fn make_room_to_turn(&mut self, old_count: usize) -> Option<()> {
        let draft = &mut self.tour.draft;
        let cramped = |draft: &Draft| {
            draft.rules.sphere.cramped_legs(&draft.itinerary(), draft.rules.aircraft).next()
        };
        while let Some(leg) = cramped(draft) {
            let ends =
                [leg, draft.after(leg)].into_iter().filter(|&end| end > 0 && !draft.is_given(end));
            let flatter = least_by(ends, |&end| draft.prominence(end))
                .filter(|_| draft.len() > draft.rules.fewest_legs())?;
            draft.waypoints.remove(flatter);
            self.tour.work += WORK_PER_CRAMPED * draft.len() as u64;
        }
        draft.untangle(old_count, 4).then_some(())
    }

    fn shed_excess(&mut self) {
        let draft = &mut self.tour.draft;
        while draft.len() > draft.rules.most_legs {
            let needed = |i: usize| {
                !draft
                    .rules
                    .airspace(draft.phase(i))
                    .is_clear(&draft.waypoints[draft.before(i)].point, &draft.end_of(i).point)
            };
            let flattest = least_by(draft.first_free()..draft.len(), |&i| {
                if draft.is_given(i) || needed(i) { f64::MAX } else { draft.prominence(i) }
            });
            draft.waypoints.remove(flattest.unwrap_or(1));
        }
    }

    fn go_round_zones(&mut self) -> Option<()> {
        let rules = self.tour.draft.rules;
        let allowance = Allowance {
            min_leg_km: rules.min_leg_km.max(rules.aircraft.widest_turn_km()),
            longest_km: rules.range_km() * if rules.landing.is_some() { NEAR_RANGE } else { 0.75 },
            waypoint_km: 0.3
                * (rules.range_km() / rules.most_legs as f64).min(rules.sphere.extent_km / 4.0),
            work: WORK_PER_DETOUR[usize::from(rules.is_patient)],
        };
        for leg in (0..self.tour.draft.len()).rev() {
            let draft = &self.tour.draft;
            let may_be_barred = rules.has_two_airspaces() || draft.is_new_leg(leg, self.tour.len());
            if !may_be_barred || draft.is_clear(leg) {
                continue;
            }
            let (from, to, phase) =
                (draft.waypoints[leg].point, draft.end_of(leg).point, draft.phase(leg));
            let airspace = rules.airspace(phase);
            let way =
                airspace.way_round(&from, &to, rules.sphere, allowance, &mut self.tour.work)?;
            for (index, corner) in way.iter().enumerate().rev() {
                // The way out and the way back may round the same corner, and must not touch.
                let room_km = self.rng.random::<f64>().powi(2)
                    * 0.05
                    * rules.stride_km.max(100.0 * rules.sphere.sideways_error_km);
                // A turn cuts its corner.
                let turn_km = if rules.aircraft.banks() {
                    let aircraft = rules.aircraft.in_phase(phase);
                    let (before, after) = (
                        way[..index].last().map_or(&from, |other| &other.point),
                        way.get(index + 1).map_or(&to, |other| &other.point),
                    );
                    // A strait has no room for more than it cuts.
                    let cut_km =
                        || rules.sphere.turn([before, &corner.point, after], aircraft).cut_km();
                    let most_km = if airspace.is_a_maze() {
                        2.0 * cut_km()
                    } else {
                        aircraft.widest_turn_km()
                    };
                    most_km * self.rng.random::<f64>()
                } else {
                    0.0
                };
                self.tour.draft.insert(leg, corner.point.at + corner.outward * (room_km + turn_km));
                self.tour.draft.waypoints[leg + 1].in_transit = phase == Phase::Transit;
            }
        }
        Some(())
    }
}
