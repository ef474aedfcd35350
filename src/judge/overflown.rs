//! What a route passes over, whether or not a limit was asked for: land and other countries here, and
//! high ground in `heights.rs`.

use crate::airspace::Borders;
use crate::failure::Fallible;
use crate::flight::{
    Breach, Itinerary, Limits, NEAR_AIRFIELD, PlacedTurn, Schedule, StretchTrack, incursions,
    leg_tracks, turn_tracks,
};
use crate::merging::add_new;
use crate::message::{Message, message};
use crate::{Distance, Flight, Leg, Position, Setting, Warning, WarningCode};

pub(super) struct Overflown<'a> {
    pub route: &'a Itinerary<Position>,
    /// Of its legs, then of its turns.
    pub tracks: Vec<StretchTrack>,
    pub names: &'a [String],
    pub limits: &'a Limits,
    pub flight: &'a Flight,
}

impl<'a> Overflown<'a> {
    pub(super) fn new(
        route: &'a Itinerary<Position>,
        schedule: &Schedule,
        names: &'a [String],
        limits: &'a Limits,
        flight: &'a Flight,
    ) -> Self {
        let mut tracks = leg_tracks(route);
        if limits.aircraft.banks() {
            tracks.extend(turn_tracks(&PlacedTurn::all(route, schedule, &limits.aircraft)));
        }
        Self { route, tracks, names, limits, flight }
    }

    /// Gives each leg its land and its safe altitude. The warnings leave out what the `breaches` say.
    ///
    /// # Errors
    /// If a file of terrain that it needs cannot be read.
    pub(super) fn survey(&self, legs: &mut [Leg], breaches: &[Breach]) -> Fallible<Vec<Warning>> {
        for (leg, (_, corners)) in legs.iter_mut().zip(&self.tracks) {
            leg.over_land_km =
                self.limits.ground.land_km(corners, 0.0, |_| true).min(leg.length_km);
        }
        let mut warnings = Vec::from_iter(self.over_land(legs, breaches));
        warnings.extend(self.foreign_territory());
        warnings.extend(self.heights(legs)?);
        Ok(warnings)
    }

    fn over_land(&self, legs: &[Leg], breaches: &[Breach]) -> Option<Warning> {
        let limits = self.flight.altitude.map(|_| &self.limits.ground)?;
        let is_said = |leg| {
            breaches
                .iter()
                .any(|breach| matches!(breach, Breach::OverLand { on, .. } | Breach::BelowTerrain { on, ground: None, .. } if on.leg == leg))
        };
        let tracks = self
            .tracks
            .iter()
            .filter(|(on, _)| !is_said(on.leg) && (on.is_turn || legs[on.leg].over_land_km > 0.0));
        let crossing =
            tracks.map(|(on, corners)| (on.leg, unchecked_land_km(self.limits, corners)));
        let (legs, km) = self.summed(crossing.filter(|&(_, km)| km > 0.0))?;
        let altitudes = legs.iter().filter_map(|&leg| limits.altitude_in(self.route.phase(leg)));
        let feet = altitudes.map(Distance::feet).fold(f64::MAX, f64::min);
        let remedy = match limits.over_water {
            true => message!("give {} for the way to the water", Setting::Terrain),
            false => {
                message!("give {}, or keep off it with {}", Setting::Terrain, Setting::OverWater)
            }
        };
        let sentence = message!(
            "{} the route crosses {} of land, which may be higher than its altitude of {:.0} ft; {}.",
            self.stretches(&legs),
            self.flight.labels.units.show_km(km),
            feet,
            remedy
        );
        Some(
            with_legs(Warning::new(WarningCode::OverLand, sentence), &legs)
                .with("over_land_km", km),
        )
    }

    /// One for each country. If some are permitted, entering any other breaks a limit instead.
    fn foreign_territory(&self) -> Vec<Warning> {
        let (own, mut countries) = (self.limits.own_countries(self.route), Vec::new());
        let (met, borders) =
            (countries_entered(&self.tracks, self.limits, &own), &self.limits.borders);
        add_new(&mut countries, met.iter().map(|(country, ..)| country));
        let warning = |country: &String| {
            let (legs, km) = self.summed(
                met.iter().filter(|(other, ..)| other == country).map(|&(_, leg, km)| (leg, km)),
            )?;
            let (meets, how_far) = match km > 0.0 {
                true => ("enters", format!(", for about {}", self.flight.labels.units.show_km(km))),
                false => ("touches", String::new()),
            };
            let sentence = message!(
                "{} the route {meets} the land or territorial sea of {country}{how_far}{}; keep out with {}.",
                self.stretches(&legs),
                if borders.given.is_empty() { " (the built-in borders are advisory)" } else { "" },
                permitting(&own)
            );
            Some(
                with_legs(Warning::new(WarningCode::ForeignTerritory, sentence), &legs)
                    .with("country", country)
                    .with("inside_km", km),
            )
        };
        countries.into_iter().filter_map(warning).collect()
    }

    /// The legs in order, and their km in all. A turn's track runs on along its leg, so only the
    /// more of the two counts. `None` if there are none.
    fn summed(&self, each: impl Iterator<Item = (usize, f64)>) -> Option<(Vec<usize>, f64)> {
        let mut by_leg = vec![None; self.route.leg_count()];
        each.for_each(|(leg, km)| by_leg[leg] = Some(km.max(by_leg[leg].unwrap_or(0.0))));
        let legs: Vec<usize> = (0..by_leg.len()).filter(|&leg| by_leg[leg].is_some()).collect();
        (!legs.is_empty()).then(|| (legs, by_leg.into_iter().flatten().sum()))
    }

    /// To begin a sentence: `From KNOW to WP02 and from WP07 to WP08`.
    pub(super) fn stretches(&self, legs: &[usize]) -> Message {
        let name = |index: usize| &self.names[index % self.names.len()];
        let runs = legs.chunk_by(|leg, next| leg + 1 == *next);
        let mut runs: Vec<String> = runs
            .map(|run| format!("{} to {}", name(run[0]), name(run[run.len() - 1] + 1)))
            .collect();
        match runs.pop() {
            _ if legs.len() == self.route.leg_count() && self.route.closed => "On every leg".into(),
            Some(last) if !runs.is_empty() => {
                message!("From {} and from {last}", runs.join(", from "))
            }
            only => message!("From {}", only.unwrap_or_default()),
        }
    }
}

/// How much of a track is over land of unknown height, away from the airfields.
pub(super) fn unchecked_land_km(Limits { ground, .. }: &Limits, corners: &[Position]) -> f64 {
    let is_unchecked = |at| ground.is_away(at, NEAR_AIRFIELD.km()) && !ground.ground.has_height(at);
    ground.land_km(corners, 0.0, is_unchecked)
}

/// Each country but its `own` that a track meets, with the leg and its km inside. None if some are
/// permitted.
pub(super) fn countries_entered(
    tracks: &[StretchTrack],
    limits: &Limits,
    own: &[String],
) -> Vec<(String, usize, f64)> {
    let borders = Borders { clearance_km: 0.0, ..limits.borders.clone() };
    if borders.permitted.is_some() {
        return Vec::new();
    }
    let met = incursions(
        tracks,
        |window| borders.other_than(own, window),
        (borders.berth_km(), 0.0),
        &[],
    );
    let entered = |breach: Breach| match breach.of_country() {
        Breach::Foreign { on, country, inside_km } => {
            Some((country, on.leg, inside_km.unwrap_or(0.0)))
        }
        _ => None,
    };
    met.into_iter().filter_map(entered).collect()
}

/// The setting that keeps a flight in its `own` countries.
pub(super) fn permitting(own: &[String]) -> Message {
    Setting::Permitted.with(if own.is_empty() { "none".to_owned() } else { own.join(",") })
}

pub(super) fn with_legs(warning: Warning, legs: &[usize]) -> Warning {
    warning.with("legs", legs.iter().map(|leg| leg + 1).collect::<Vec<_>>())
}
