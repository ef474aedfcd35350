//! Many draws of the ships, each flown by one flight after another.

use std::ops::Range;

use geo::Coord;
use rayon::prelude::*;

use super::blip::OwnReport;
use super::flight::{FlightLog, fly};
use super::rule::Brief;
use super::sea::{Draw, Fleet, LaidWay, ShipAtSea, Source};

/// What draws are for. No two uses share any.
#[derive(Debug, Clone, Copy)]
pub(crate) enum DrawStream {
    /// The figures that are reported.
    Judging,
    /// Choosing the rule's numbers.
    Briefing,
    /// Choosing the route, by this seed.
    Searching(u64),
}

/// What the earlier flights did about one ship.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Credit {
    pub is_detected: bool,
    /// On the first flight's clock. Infinite if none identified it.
    pub identified_at: f64,
}

pub(crate) struct Trials<'t> {
    pub fleet: Fleet<'t>,
    pub draws: Vec<Draw>,
    /// For each ship of each draw.
    pub credits: Vec<Vec<Credit>>,
}

impl<'t> Trials<'t> {
    pub(crate) fn new(fleet: Fleet<'t>, stream: DrawStream, count: usize) -> Self {
        let stream = match stream {
            DrawStream::Judging => [0, 0],
            DrawStream::Briefing => [1, 0],
            DrawStream::Searching(seed) => [2, seed],
        };
        let draws: Vec<Draw> =
            (0..count).into_par_iter().map(|number| fleet.draw(stream, number)).collect();
        let none = Credit { is_detected: false, identified_at: f64::INFINITY };
        Self {
            credits: draws.iter().map(|draw| vec![none; draw.ships.len()]).collect(),
            fleet,
            draws,
        }
    }

    /// The ships of one draw, for a flight that leaves `delay` after the first.
    pub(crate) fn ships<'a>(
        &self,
        draw: usize,
        laid: &'a [LaidWay],
        delay: f64,
    ) -> Vec<ShipAtSea<'a>> {
        let each = self.draws[draw].ships.iter().zip(&self.credits[draw]).map(|(ship, credit)| {
            let way = &self.fleet.ways[ship.way];
            let (worth, inspect_hours) = way.weight_and_inspect_hours();
            let report = match way.source {
                Source::Listed(index, true) => {
                    Some(OwnReport { briefed: Some(index), worth, inspect_hours })
                }
                Source::Port => Some(OwnReport { briefed: None, worth, inspect_hours }),
                _ => None,
            };
            let (error, aside, luck): (Coord, _, _) = (ship.error, ship.aside, ship.luck);
            let known_from = credit.identified_at - delay;
            ShipAtSea {
                way: &laid[ship.way],
                error,
                aside,
                luck,
                inspect_hours,
                report,
                known_from,
            }
        });
        each.collect()
    }

    /// Flies each of these draws.
    pub(crate) fn flown(
        &self,
        brief: &Brief,
        (laid, delay): (&[LaidWay], f64),
        draws: Range<usize>,
    ) -> Vec<FlightLog> {
        draws.into_par_iter().map(|draw| fly(brief, &self.ships(draw, laid, delay))).collect()
    }

    /// The weight that a flight adds in each of these draws.
    pub(crate) fn added(
        &self,
        brief: &Brief,
        ways: (&[LaidWay], f64),
        draws: Range<usize>,
    ) -> Vec<f64> {
        let weight = |(draw, log): (usize, FlightLog)| {
            let ways = self.firsts(draw, &log).map(|(way, _)| &self.fleet.ways[way]);
            ways.fold(0.0, |sum, way| sum + way.weight_and_inspect_hours().0)
        };
        draws.clone().zip(self.flown(brief, ways, draws)).map(weight).collect()
    }

    /// The way of each ship that a flight identifies and no earlier one does, and the hour.
    pub(crate) fn firsts(
        &self,
        draw: usize,
        log: &FlightLog,
    ) -> impl Iterator<Item = (usize, f64)> {
        let each = self.draws[draw].ships.iter().zip(&self.credits[draw]).zip(&log.encounters);
        each.filter(|((_, credit), _)| credit.identified_at.is_infinite())
            .filter_map(|((ship, _), met)| Some((ship.way, met.identified?)))
    }

    /// Makes what one flight did in every draw known to the later ones.
    pub(crate) fn credit(&mut self, logs: &[FlightLog], delay: f64) {
        for (credits, log) in self.credits.iter_mut().zip(logs) {
            for (credit, met) in credits.iter_mut().zip(&log.encounters) {
                credit.is_detected |= met.detected.is_some();
                credit.identified_at =
                    met.identified.iter().fold(credit.identified_at, |at, own| at.min(own + delay));
            }
        }
    }
}
