//! One run of a joint search: some flights are changed, then annealed by turns as they cool together.

use geo::Coord;
use rand::RngExt;
use rand::seq::SliceRandom;
use rand_pcg::Pcg64Mcg;

use super::squadron::{Flown, Member, Routes, Squadron};
use crate::flight::Itinerary;
use crate::model::segment::distance;
use crate::planner::auto::annealing::anneal::{Cooling, Heat, Scale, anneal_on};
use crate::planner::auto::annealing::editor::RandomEditor;
use crate::planner::auto::breeding::evolve::{
    BREEDING_ENDS, BREEDING_HEAT, FOUNDING_ENDS, FOUNDING_HEAT,
};
use crate::planner::auto::budget::Budget;
use crate::planner::auto::changes::tour::Tour;
use crate::planner::least::least_by;

/// How many turns each flight has in a run.
const STAGES: u32 = 6;

pub(super) struct Run<'r, 'a> {
    pub squadron: &'r Squadron<'a>,
    pub budget: &'r Budget<'a>,
    pub rng: &'r mut Pcg64Mcg,
    /// For each flight that it changes.
    pub work: f64,
}

impl Run<'_, '_> {
    /// A route for every flight that can have one, from any `starts`.
    pub(super) fn found(&mut self, starts: &[Option<Itinerary<Coord>>]) -> Routes {
        let mut order: Vec<usize> = (0..self.squadron.0.len()).collect();
        order.shuffle(self.rng);
        order.sort_by_key(|&flight| starts.get(flight).is_none_or(Option::is_none));
        let mut routes: Routes = vec![None; order.len()];
        for &flight in &order {
            self.rebuild(flight, &mut routes, starts.get(flight).and_then(Option::as_ref));
        }
        order.retain(|&flight| routes[flight].is_some());
        let heat = FOUNDING_HEAT.varied(self.rng);
        self.anneal(&order, &routes, heat, FOUNDING_ENDS).unwrap_or(routes)
    }

    /// `mother` with two neighbouring flights changed, and which they are.
    pub(super) fn breed(
        &mut self,
        mother: &Routes,
        father: &Routes,
    ) -> Option<(Routes, [usize; 2])> {
        let count = mother.len();
        let one = self.rng.random_range(0..count);
        let own = mother[one].as_deref()?;
        let nearest_of = |routes: &Routes, flights: &mut dyn Iterator<Item = usize>| {
            least_by(flights, |&flight| {
                routes[flight].as_ref().map_or(f64::MAX, |flown| flown.km_from(own))
            })
        };
        let other = nearest_of(
            mother,
            &mut (0..count / 2).map(|_| (one + self.rng.random_range(1..count)) % count),
        )?;
        let (mut routes, mut heat) = (mother.clone(), BREEDING_HEAT.varied(self.rng));
        match self.rng.random_range(0..20) {
            0..5 => self.exchange([one, other], [own, mother[other].as_deref()?], &mut routes),
            5..10 => {
                let like = nearest_of(father, &mut (0..count))?;
                let theirs = self.as_flown_by(one, like, &father[like].as_ref()?.route.points[1..]);
                match self.rng.random_bool(0.4) {
                    true => self.rebuild(one, &mut routes, Some(&theirs)),
                    false => self.edit(one, &mut routes, |editor| editor.splice(&theirs)),
                }
            }
            10..16 => {
                for flight in [one, other] {
                    self.edit(flight, &mut routes, |editor| {
                        editor.tear();
                        if editor.rng.random() {
                            editor.graft();
                        }
                    });
                }
            }
            16..18 => self.rebuild(one, &mut routes, None),
            _ => heat.hot *= 2.0,
        }
        self.anneal(&[other, one], &routes, heat, BREEDING_ENDS + 0.03)
            .map(|routes| (routes, [one, other]))
    }

    /// Each flies the start of its own route, and then the rest of the other's.
    fn exchange(&mut self, flights: [usize; 2], flown: [&Flown; 2], routes: &mut Routes) {
        let [first, mut second] =
            flown.map(|flown| flown.route.legs().skip(1).map(|(from, _)| from).collect::<Vec<_>>());
        if self.rng.random() {
            second.reverse();
        }
        second.iter_mut().for_each(|at| *at = self.squadron.moved(*at, flights[1], flights[0]));
        let cut = self.rng.random_range(0..=first.len());
        let beside = first
            .get(cut)
            .and_then(|&at| least_by(0..second.len(), |&index| distance(second[index], at)));
        let other_cut = beside
            .filter(|_| self.rng.random_bool(0.7))
            .unwrap_or_else(|| self.rng.random_range(0..=second.len()));
        let mixed = [
            [&first[..cut], &second[other_cut..]].concat(),
            [&second[..other_cut], &first[cut..]].concat(),
        ];
        let kept = routes[flights[1]].take();
        for (flight, points) in flights.into_iter().zip(mixed) {
            let route = self.as_flown_by(flight, flights[0], &points);
            self.rebuild(flight, routes, Some(&route));
        }
        routes[flights[1]] = routes[flights[1]].take().or(kept);
    }

    /// The route from a flight's own start to its own end, through points of another's plane.
    fn as_flown_by(&self, flight: usize, other: usize, points: &[Coord]) -> Itinerary<Coord> {
        let rules = &self.squadron.0[flight].rules;
        let points = points.iter().map(|&at| self.squadron.moved(at, other, flight));
        let points = points.filter(|&at| {
            distance(at, Coord::zero()) < 2.0 * rules.sphere.extent_km && Some(at) != rules.landing
        });
        let mut route = rules.route_through(rules.start.into_iter().chain(points));
        route.points.extend(route.points.is_empty().then(Coord::zero));
        route
    }

    /// Gives a flight a new route for what the others leave, if it finds one.
    fn rebuild(&mut self, flight: usize, routes: &mut Routes, start: Option<&Itinerary<Coord>>) {
        let (Member { problem, rules, .. }, cloud) =
            (&self.squadron.0[flight], self.squadron.left_for(flight, routes));
        let mut editor = RandomEditor { tour: &mut Tour::unplanned(&cloud, *rules), rng: self.rng };
        if editor.build(start, |at| problem.is_in_a_zone(at), self.work).is_some() {
            routes[flight] = Some(self.squadron.flown(flight, editor.tour));
        }
    }

    fn edit(&mut self, flight: usize, routes: &mut Routes, change: impl FnOnce(&mut RandomEditor)) {
        let (Some(flown), cloud) = (&routes[flight], self.squadron.left_for(flight, routes)) else {
            return;
        };
        let mut editor = RandomEditor {
            tour: &mut Tour::new(&cloud, self.squadron.0[flight].rules, &flown.route),
            rng: self.rng,
        };
        change(&mut editor);
        editor.trim((self.work / 4.0) as u64);
        editor.grow((self.work / 4.0) as u64);
        routes[flight] = Some(self.squadron.flown(flight, editor.tour));
    }

    /// `None` unless each of these flights ends within its range. A search by the clock must be done
    /// with them by the share `ends` of its time.
    fn anneal(
        &mut self,
        flights: &[usize],
        routes: &Routes,
        heat: Heat,
        ends: f64,
    ) -> Option<Routes> {
        let (squadron, mut routes) = (self.squadron, routes.clone());
        let mut prices: Vec<Option<(Scale, f64)>> = vec![None; flights.len()];
        let by_the_rest = |&flight: &usize| {
            squadron.left_of(flight, &squadron.0[flight].cloud, &routes, |other| {
                !flights.contains(&other)
            })
        };
        let clouds: Vec<_> = flights.iter().map(by_the_rest).collect();
        for stage in 0..STAGES {
            for ((&flight, price), cloud) in flights.iter().zip(&mut prices).zip(&clouds) {
                let cloud = squadron.left_of(flight, cloud, &routes, |other| {
                    other != flight && flights.contains(&other)
                });
                let rules = squadron.0[flight].rules;
                let tour = &mut Tour::new(&cloud, rules, &routes[flight].as_ref()?.route);
                let (scale, price) = price.get_or_insert_with(|| {
                    let scale = Scale::new(tour.value, 2.0 * tour.fuel_km, &rules);
                    (scale, scale.first_price())
                });
                let (heat, work) = (heat.stage(stage, STAGES), self.work / f64::from(STAGES));
                let cooling = Cooling { heat, work, deadline: self.budget.deadline(ends) };
                let best = anneal_on(tour, self.rng, (scale, price), &cooling, self.budget.monitor);
                if stage + 1 == STAGES {
                    tour.replace(&best?);
                }
                routes[flight] = Some(squadron.flown(flight, tour));
            }
        }
        Some(routes)
    }
}
