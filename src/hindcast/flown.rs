//! Where each aircraft goes over a recording: along its route, or by its rule.

use std::collections::BTreeMap;
use std::time::Duration;

use geo::Coord;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rayon::prelude::*;

use super::known::Recording;
use super::truth::Truth;
use crate::failure::Fallible;
use crate::flight::Schedule;
use crate::geodesy::ellipsoid::{chord_km, ecef};
use crate::geodesy::geodesic::{course_deg, destination, distance_km};
use crate::judge::{Haste, RuledFlight, brief_each};
use crate::simulate::{Brief, Crewed, Encounter, LaidWay, OwnReport, ShipAtSea, fly};
use crate::{FlightPlan, LetGo, Position, Scenario, Ship, Timestamp, World, Zone};

const LONGEST_STEP_S: f64 = 60.0;

/// The aircraft at one moment of a hindcast.
///
/// ```
/// # let mut settings = seasweep::Settings::default();
/// # settings.set("depart", "2026-06-01T08:00Z")?;
/// # settings.set("effort", "quick")?;
/// settings.take_from_file("data/radar.toml", |_| true)?;
/// let files = ["data/sortie-ais.csv", "data/sortie-ais-later.csv.gz"];
/// let found = seasweep::Request::read_recording(&files, &settings)?.hindcast()?;
/// let [first, .., last] = found.flights[0].flown[..] else { unreachable!() };
/// assert!(first.elapsed_s == 0.0 && last.elapsed_s > 3600.0 && last.position == first.position);
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct FlownPoint {
    /// Rounded to six decimals. While it inspects a ship, this stays as it was.
    pub position: Position,
    /// From its departure.
    pub elapsed_s: f64,
}

pub(super) struct FlownFlight {
    pub depart: Timestamp,
    pub schedule: Schedule,
    /// If it identifies: what came of each ship that it could have met, by its index in the
    /// recording. One that an earlier flight identifies is that flight's.
    pub encounters: Option<BTreeMap<usize, Encounter>>,
}

impl FlownFlight {
    pub(super) fn landing(&self) -> Option<Timestamp> {
        let time =
            Duration::try_from_secs_f64((3600.0 * self.schedule.duration_hours()).round()).ok()?;
        self.depart.checked_add(time).ok()
    }

    pub(super) fn points(&self) -> Vec<FlownPoint> {
        let point = |position: Position, hours: f64| FlownPoint {
            position: position.as_written(),
            elapsed_s: 3600.0 * hours,
        };
        let pieces =
            self.schedule.points.array_windows().filter(|[from, to]| to.hours > from.hours);
        let steps = pieces.flat_map(|&[from, to]| {
            let (course, km) =
                (course_deg(from.position, to.position), distance_km(from.position, to.position));
            let steps = (3600.0 * (to.hours - from.hours) / LONGEST_STEP_S - 1e-6).ceil().max(1.0);
            (0..steps as u32).map(move |step| f64::from(step) / steps).map(move |share| {
                point(
                    destination(from.position, course, share * km),
                    from.hours + share * (to.hours - from.hours),
                )
            })
        });
        steps.chain(self.schedule.points.last().map(|end| point(end.position, end.hours))).collect()
    }
}

/// For the flights of one departure, which `scenario` planned.
pub(super) fn flown_over(
    plans: &[FlightPlan],
    scenario: &Scenario,
    recording: &Recording,
) -> Fallible<Vec<FlownFlight>> {
    let as_filed = |plan: &FlightPlan| FlownFlight {
        depart: plan.depart.unwrap_or_default(),
        schedule: plan.schedule.clone(),
        encounters: None,
    };
    let (mut flown, roster): (Vec<_>, _) = (plans.iter().map(as_filed).collect(), &scenario.roster);
    if !roster.identifies() {
        return Ok(flown);
    }
    let (routes, limits): (Vec<_>, Vec<_>) =
        plans.iter().map(|plan| (plan.itinerary(), plan.limits.clone())).unzip();
    let prepared = scenario.prepared_for(&routes, &limits)?;
    let ruled = roster.each(|index, _| {
        Ok(RuledFlight::new(
            &roster.flights[index],
            &limits[index],
            &routes[index],
            roster.delays[index],
        ))
    })?;
    let listed = prepared.shared().ships.iter().enumerate();
    let briefed = listed
        .filter_map(|(index, predicted)| Some((recording.known.source_of(predicted.ship)?, index)));
    let mut sea = RecordedSea {
        world: &scenario.world,
        recording,
        briefed: briefed.collect(),
        identified_at: BTreeMap::new(),
    };
    brief_each(&ruled, prepared.shared(), Haste::NONE, |index, crewed, brief| {
        flown[index] = sea.flight(&ruled[index], crewed, brief)
    })?;
    Ok(flown)
}

/// Ships are known by their indices in the recording.
struct RecordedSea<'a> {
    world: &'a World,
    recording: &'a Recording<'a>,
    /// The index of each among the briefed ships.
    briefed: BTreeMap<usize, usize>,
    /// By the flights so far, on the clock of the first.
    identified_at: BTreeMap<usize, f64>,
}

impl RecordedSea<'_> {
    fn flight(&mut self, ruled: &RuledFlight, crewed: &Crewed, brief: &Brief) -> FlownFlight {
        let ways = self.ways(ruled, crewed);
        let ships: Vec<_> =
            ways.iter().map(|(source, way)| self.at_sea(*source, way, crewed.delay)).collect();
        let log = fly(brief, &ships);
        let mut encounters = BTreeMap::new();
        for (&(source, _), &met) in ways.iter().zip(&log.encounters) {
            let by_other = Encounter { identified: None, let_go: Some(LetGo::OtherFlight), ..met };
            encounters.insert(
                source,
                if self.identified_at.contains_key(&source) { by_other } else { met },
            );
            if let Some(hours) = met.identified {
                let first = self.identified_at.entry(source).or_insert(f64::INFINITY);
                *first = first.min(hours + crewed.delay);
            }
        }
        let track = log.track().map(|(at, hours)| (crewed.patrol.chart.plane.unproject(at), hours));
        FlownFlight {
            depart: ruled.flight.depart.unwrap_or_default(),
            schedule: Schedule::recorded(&track.collect::<Vec<_>>()),
            encounters: Some(encounters),
        }
    }

    /// Of each ship that is at sea, while the flight lasts, anywhere that its sensor could reach.
    fn ways(&self, ruled: &RuledFlight, crewed: &Crewed) -> Vec<(usize, LaidWay)> {
        let (world, chart) = (self.world, &crewed.patrol.chart);
        let (depart, shore) =
            (ruled.flight.depart.unwrap_or_default(), Zone::shore_of(&world.land));
        let steps = (3600.0 * crewed.hours() / LONGEST_STEP_S).ceil() as u32;
        let time = |step: u32| {
            depart.checked_add(Duration::from_secs_f64(LONGEST_STEP_S) * step).unwrap_or(depart)
        };
        let (centre, reach_km) = (
            ecef(chart.plane.centre()),
            chart.sphere.extent_km + ruled.flight.aircraft.sensor.range().km(),
        );
        let way = |(source, ship): (usize, &Ship)| {
            let truth =
                Truth::of(ship, [depart, time(steps)], &shore, world.offshore.offshore_km(ship));
            let places: Vec<_> = (0..=steps)
                .take_while(|_| truth.was_at_sea)
                .map(|step| truth.at(time(step)))
                .collect();
            let is_near =
                places.iter().any(|&(at, at_sea)| at_sea && chord_km(centre, ecef(at)) <= reach_km);
            let laid = places.into_iter().map(|(at, at_sea)| (chart.plane.project(at), at_sea));
            is_near.then(|| (source, LaidWay::exact(laid, LONGEST_STEP_S / 3600.0)))
        };
        self.recording.ships.par_iter().enumerate().filter_map(way).collect()
    }

    fn at_sea<'w>(&self, source: usize, way: &'w LaidWay, delay: f64) -> ShipAtSea<'w> {
        let ship = &self.recording.ships[source];
        let (terms, briefed) = ((self.recording.terms)(ship), self.briefed.get(&source).copied());
        let report = OwnReport {
            briefed,
            worth: terms.weight.unwrap_or(0.0),
            inspect_hours: terms.inspect_hours,
        };
        // By its name alone, so that no other ship changes its luck.
        let seed = ship
            .label()
            .bytes()
            .fold(0u64, |seed, byte| seed.wrapping_mul(257).wrapping_add(byte.into()));
        ShipAtSea {
            way,
            error: Coord::zero(),
            aside: Coord::zero(),
            luck: -Pcg64Mcg::seed_from_u64(seed).random_range(1e-9..1.0f64).ln(),
            inspect_hours: terms.inspect_hours,
            report: Some(report).filter(|_| !self.recording.is_silent),
            known_from: self
                .identified_at
                .get(&source)
                .map_or(f64::INFINITY, |hours| hours - delay),
        }
    }
}
