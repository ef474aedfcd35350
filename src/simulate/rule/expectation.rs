//! What a crew is told of the ships, whatever its route: where each listed one is expected, and
//! where others are usual.

use geo::Coord;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::waters::CountedWaters;
use crate::Sensor;
use crate::model::normal::{cdf, spiral};
use crate::model::segment::{distance, lerp};
use crate::simulate::sea::{DrawnShip, Fleet, LaidWay, Source};

const STEP_HOURS: f64 = 0.25;
const MOST_STEPS: f64 = 64.0;
/// The unlisted ships are told by at most so many of their ways.
const MOST_UNLISTED: usize = 1500;

#[derive(Debug, Clone, Copy)]
struct ExpectedPlace {
    at: Coord,
    /// That of its being at sea and found, from there.
    chance: f64,
    /// A standard deviation, on each axis.
    spread_km: f64,
}

/// At even steps of time from the departure.
#[derive(Debug, Clone)]
pub(super) struct ExpectedWay {
    places: Vec<ExpectedPlace>,
    steps_per_hour: f64,
    pub top_speed_kmh: f64,
}

impl ExpectedWay {
    /// Of a ship that takes one of these `ways`, each with its chance and how far it is off it.
    pub(super) fn new(ways: &[(&LaidWay, f64, Coord)], hours: f64, sensor: &Sensor) -> Self {
        let steps = (hours / STEP_HOURS).ceil().clamp(1.0, MOST_STEPS);
        let place = |step: u32| {
            let when = hours * f64::from(step) / steps;
            let each = ways.iter().map(|&(way, share, aside)| {
                let (at, sigma, at_sea) = way.spread(when);
                // A ship that is surely ashore still needs a place.
                (at + aside, sigma, share * if at_sea { 1.0 } else { 1e-9 })
            });
            let each: Vec<_> = each.collect();
            let at_sea: f64 = each.iter().map(|&(.., share)| share).sum();
            let at =
                each.iter().fold(Coord::zero(), |sum, &(at, _, share)| sum + at * share) / at_sea;
            let squares = each.iter().map(|&(own, sigma, share)| {
                share * (distance(own, at).powi(2) + sigma.x * sigma.x + sigma.y * sigma.y)
            });
            let spread_km = (squares.sum::<f64>() / at_sea / 2.0).sqrt();
            let found = 2.0 * cdf(sensor.sweep_width().km() / 2.0 / spread_km.max(1e-9)) - 1.0;
            ExpectedPlace { at, chance: at_sea * found, spread_km }
        };
        let (places, steps_per_hour): (Vec<_>, _) =
            ((0..=steps as u32).map(place).collect(), steps / hours);
        let longest_km =
            places.array_windows().map(|[from, to]| distance(from.at, to.at)).fold(0.0, f64::max);
        Self { places, steps_per_hour, top_speed_kmh: longest_km * steps_per_hour }
    }

    #[inline(always)]
    pub(super) fn place(&self, hours: f64) -> (Coord, f64) {
        let (steps, last) = (hours * self.steps_per_hour, self.places.len() - 1);
        let step = (steps as u32).min(last as u32);
        let (from, to, share) = (
            &self.places[step as usize],
            &self.places[(step as usize + 1).min(last)],
            steps - f64::from(step),
        );
        (lerp(from.at, to.at, share), from.chance + (to.chance - from.chance) * share)
    }

    pub(super) fn spread_km(&self, hours: f64) -> f64 {
        self.places[((hours * self.steps_per_hour + 0.5) as usize).min(self.places.len() - 1)]
            .spread_km
    }
}

pub(super) struct ExpectedShip {
    pub way: ExpectedWay,
    pub worth: f64,
    pub inspect_hours: f64,
    /// The chance that it is still to be identified.
    pub left: f64,
    /// Whether it sends nothing, so that only its place tells it from any other.
    pub is_silent: bool,
}

/// A way of the ships that no list holds.
pub(super) struct UnlistedWay {
    pub way: LaidWay,
    /// How many of them it stands for, and their weight and inspections in all.
    pub sums: UnlistedSums,
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct UnlistedSums {
    pub ships: f64,
    pub worth: f64,
    pub inspect_hours: f64,
}

impl std::ops::AddAssign for UnlistedSums {
    fn add_assign(&mut self, more: Self) {
        self.ships += more.ships;
        self.worth += more.worth;
        self.inspect_hours += more.inspect_hours;
    }
}

pub(crate) struct Expectation {
    /// In the order of the fleet's.
    pub(super) listed: Vec<ExpectedShip>,
    pub(super) unlisted: Vec<UnlistedWay>,
    /// Of the unlisted ships in each square of the sea, and everywhere. If there are none, any
    /// that turns up is taken to be like the lightest of the listed.
    usual: FxHashMap<[i32; 2], UnlistedSums>,
    overall: UnlistedSums,
    square_km: f64,
    /// The hour until which each listed ship is another flight's.
    pub(super) others_until: Vec<f64>,
    pub(in crate::simulate) hours: f64,
    pub(super) sea: CountedWaters,
}

impl Expectation {
    /// For a flight of up to so many `hours`. `left` has the chance that a ship on each of the
    /// fleet's ways is identified by no earlier flight.
    pub(crate) fn new(
        (fleet, laid): (&Fleet, &[LaidWay]),
        left: &[f64],
        (sensor, hours): (&Sensor, f64),
        sea: CountedWaters,
    ) -> Self {
        let errors = spiral(8);
        let not_passed = |way: usize| {
            let ship = |&error: &Coord| DrawnShip { way, error, aside: Coord::zero(), luck: 0.0 };
            let missed = errors.iter().map(ship).filter(|ship| !fleet.was_passed(ship));
            left[way] * missed.count() as f64 / errors.len() as f64
        };
        let listed = fleet.listed.par_iter().map(|ways| {
            let each = ways.clone().map(|way| (&laid[way], fleet.ways[way].share, Coord::zero()));
            let first = &fleet.ways[ways.start];
            let (worth, inspect_hours) = first.weight_and_inspect_hours();
            ExpectedShip {
                way: ExpectedWay::new(&each.collect::<Vec<_>>(), hours, sensor),
                worth,
                inspect_hours,
                left: ways.clone().map(|way| fleet.ways[way].share * not_passed(way)).sum(),
                is_silent: !matches!(first.source, Source::Listed(_, true)),
            }
        });
        let rest = fleet.listed.last().map_or(0, |ways| ways.end)..fleet.ways.len();
        let each =
            rest.clone().map(|way| fleet.ways[way].share).sum::<f64>() / MOST_UNLISTED as f64;
        let (mut owed, mut unlisted) = (0.0, Vec::new());
        for way in rest {
            owed += fleet.ways[way].share;
            if owed >= each {
                let (weight, inspect_hours) = fleet.ways[way].weight_and_inspect_hours();
                let ships = std::mem::take(&mut owed) * not_passed(way);
                let sums = UnlistedSums {
                    ships,
                    worth: ships * weight,
                    inspect_hours: ships * inspect_hours,
                };
                unlisted.push(UnlistedWay { way: laid[way].clone(), sums });
            }
        }
        let mut known = Self {
            listed: listed.collect(),
            unlisted: Vec::new(),
            usual: FxHashMap::default(),
            overall: UnlistedSums::default(),
            square_km: sensor.range().km().min(20.0),
            others_until: vec![0.0; fleet.listed.len()],
            hours,
            sea,
        };
        for UnlistedWay { way, sums } in &unlisted {
            known.overall += *sums;
            for (at, ..) in [0.2, 0.5, 0.8].map(|share| way.spread(share * hours)) {
                *known.usual.entry(known.square(at)).or_default() += *sums;
            }
        }
        if known.overall.ships == 0.0 {
            let weighty = known.listed.iter().filter(|ship| ship.worth > 0.0);
            let lightest = weighty.min_by(|a, b| a.worth.total_cmp(&b.worth));
            let (worth, inspect_hours) =
                lightest.map_or((1.0, 0.0), |it| (it.worth, it.inspect_hours));
            known.overall = UnlistedSums { ships: 1.0, worth, inspect_hours };
        }
        Self { unlisted, ..known }
    }

    /// Leaves a listed ship to another flight until an hour.
    pub(crate) fn leave_to_another(&mut self, ship: usize, until: f64) {
        self.others_until[ship] = self.others_until[ship].max(until);
    }

    /// The worth, and the hours to inspect, of a contact here of which nothing else is known.
    pub(super) fn usual_terms(&self, at: Coord) -> (f64, f64) {
        let here = self.usual.get(&self.square(at)).filter(|sums| sums.ships > 0.0);
        let UnlistedSums { ships, worth, inspect_hours } = *here.unwrap_or(&self.overall);
        (worth / ships, inspect_hours / ships)
    }

    /// That worth, anywhere.
    pub(crate) fn usual_worth(&self) -> f64 {
        self.overall.worth / self.overall.ships
    }

    fn square(&self, at: Coord) -> [i32; 2] {
        [at.x, at.y].map(|km| (km / self.square_km).floor() as i32)
    }
}
