//! Warnings about leaving the route for a ship: where that leads, cannot be done, or is not allowed for.

use std::collections::BTreeMap;

use super::overflown::{countries_entered, permitting, unchecked_land_km, with_legs};
use crate::flight::{Itinerary, StretchTrack, leg_tracks};
use crate::message::message;
use crate::{Distance, FlightPlan, Setting, Warning, WarningCode};

/// From farther off, no crew can make out a ship's name.
const INSPECTING_RANGE: Distance = Distance::from_nm(3.0);

/// The plan must already have its route's warnings. `is_confined` if a flight that identifies can
/// never leave that route.
pub(super) fn warnings(plan: &FlightPlan, is_confined: bool) -> Vec<Warning> {
    let Some(close) = &plan.identification else {
        return Vec::from_iter(inspected_from_afar(plan));
    };
    let sentence = message!(
        "No simulated flight could leave the route and still have a way home, so only ships that it \
         passes are identified; allow more fuel, or more room to turn with a steeper {}.",
        Setting::Bank
    );
    let is_hampered =
        is_confined && close.expected_detected > close.by_draw.iter().copied().fold(0.0, f64::max);
    let confined = is_hampered.then(|| Warning::new(WarningCode::NoRoomToDivert, sentence));
    let each = close.tracks.iter().map(|track| leg_tracks(&Itinerary::open(track.clone())));
    let tracks: Vec<Vec<StretchTrack>> = each.collect();
    confined.into_iter().chain(over_land(plan, &tracks)).chain(abroad(plan, &tracks)).collect()
}

/// Of the simulated flight that crosses most. A route that keeps to water has warned of all there is.
fn over_land(plan: &FlightPlan, flights: &[Vec<StretchTrack>]) -> Option<Warning> {
    let feet = plan.altitude.filter(|_| !plan.limits.ground.over_water)?.feet();
    let land_km = |tracks: &Vec<StretchTrack>| {
        tracks.iter().map(|(_, corners)| unchecked_land_km(&plan.limits, corners)).sum()
    };
    let km = flights.iter().map(land_km).fold(0.0, f64::max);
    let said = plan
        .warning_details()
        .into_iter()
        .filter(|warning| warning.code() == WarningCode::OverLand);
    let of_route_km: f64 = said.filter_map(|warning| warning.number("over_land_km")).sum();
    (km > 1.5 * of_route_km).then(|| {
        let sentence = message!(
            "With its diversions a flight may cross {} of land, which may be higher than its altitude of \
             {feet:.0} ft; give {}, or keep off it with {}.",
            plan.units.show_km(km),
            Setting::Terrain,
            Setting::OverWater
        );
        with_legs(Warning::new(WarningCode::OverLand, sentence), &[]).with("over_land_km", km)
    })
}

/// One for each country that a simulated flight enters, and the route does not.
fn abroad(plan: &FlightPlan, flights: &[Vec<StretchTrack>]) -> Vec<Warning> {
    let (route, limits) = (plan.itinerary(), &plan.limits);
    let own = limits.own_countries(&route);
    let mut most_km = BTreeMap::<String, f64>::new();
    for tracks in flights {
        let met = countries_entered(tracks, limits, &own);
        for (country, ..) in &met {
            let km = met.iter().filter(|(other, ..)| other == country).map(|&(.., km)| km).sum();
            let most = most_km.entry(country.clone()).or_default();
            *most = most.max(km);
        }
    }
    countries_entered(&leg_tracks(&route), limits, &own)
        .iter()
        .for_each(|(country, ..)| _ = most_km.remove(country));
    let warning = |(country, km): (String, f64)| {
        let sentence = message!(
            "A diversion may enter the land or territorial sea of {country}, though the route does not; keep out with {}.",
            permitting(&own)
        );
        let warning = with_legs(Warning::new(WarningCode::ForeignTerritory, sentence), &[]);
        warning.with("country", country).with("inside_km", km)
    };
    most_km.into_iter().map(warning).collect()
}

fn inspected_from_afar(plan: &FlightPlan) -> Option<Warning> {
    // A ship that is not listed lies anywhere across the sweep, and no other is sighted much beyond it.
    let across_km = plan.sensor?.sweep_width().km() / 4.0;
    let inspected = plan
        .contacts
        .iter()
        .filter(|contact| contact.ship.inspect.is_some_and(|time| !time.is_zero()));
    let listed = inspected.map(|contact| {
        (contact.chance, contact.distance_km.hypot(contact.spread_km).min(2.0 * across_km))
    });
    let unlisted =
        plan.expected_count - plan.contacts.iter().map(|contact| contact.chance).sum::<f64>();
    let unlisted = (!plan.inspecting_density.is_zero()).then_some((unlisted, across_km));
    let far = listed.chain(unlisted).filter(|&(_, km)| km > INSPECTING_RANGE.km());
    let (ships, sum_km) =
        far.fold((0.0, 0.0), |sums, (ships, km)| (sums.0 + ships, sums.1 + ships * km));
    (ships >= 0.5).then(|| {
        let sentence = message!(
            "About {ships:.0} of the ships to inspect are passed at {} on average, and no time or fuel is \
             allowed for flying to them; to plan for that, add, say, {}.",
            plan.units.show_km(sum_km / ships),
            Setting::Identify.suggested()
        );
        Warning::new(WarningCode::InspectedFromAfar, sentence).with("ships", ships).with("mean_distance_km", sum_km / ships)
    })
}
