//! Names for several flights that do not collide.

use std::borrow::Cow;

use super::flight::{Ends, Flight, Labels};
use super::roster::Roster;
use crate::flight::is_same_place;
use crate::geodesy::airfields;
use crate::{Position, Route};

pub(crate) struct NamedFlights<'a> {
    /// What they are called together, if there are several.
    pub name: String,
    pub flights: Cow<'a, [Flight]>,
}

impl Roster {
    /// A flight with no name of its own takes that of its route, if there are `routes`.
    pub(crate) fn named(&self, routes: &[Route]) -> NamedFlights<'_> {
        if !self.is_several() {
            return NamedFlights { name: String::new(), flights: Cow::Borrowed(&self.flights) };
        }
        let mut given = self.flights.clone();
        for (flight, route) in given.iter_mut().zip(routes) {
            flight.labels.name = flight.labels.name.take().or_else(|| route.name.clone());
        }
        let flights: Vec<Flight> = (0..given.len()).map(|index| named(&given, index)).collect();
        let first = given[0].labels.name.as_deref();
        let shared =
            first.filter(|_| given.iter().all(|other| other.labels.name.as_deref() == first));
        // Routes that were planned together are numbered after what they were called.
        let numbered = flights[0].labels.name.as_deref().and_then(|name| name.strip_suffix(" 1"));
        let name = numbered.filter(|_| !routes.is_empty()).or(shared).unwrap_or("Patrol");
        NamedFlights { name: name.to_owned(), flights: flights.into() }
    }
}

/// The flight of this index, with a letter or its number added to any name that another has too.
fn named(all: &[Flight], index: usize) -> Flight {
    let (flight, letter) = (&all[index], char::from(b'A' + index as u8));
    let others =
        || all.iter().enumerate().filter(move |&(other, _)| other != index).map(|(_, other)| other);
    let prefix = Flight::waypoint_prefix;
    let any_share_prefix =
        (0..all.len()).any(|one| all[..one].iter().any(|other| prefix(other) == prefix(&all[one])));
    let end_name = |end: fn(&Ends) -> (Option<Position>, &Option<String>), usual: &str| {
        let (place, name) = end(&flight.ends);
        let is_elsewhere = |other: &Flight| {
            let (other_place, other_name) = end(&other.ends);
            other_name == name && other_place.zip(place).is_some_and(|(a, b)| !is_same_place(a, b))
        };
        let has_code = name.is_none() && place.and_then(airfields::code_at).is_some();
        match !has_code && others().any(is_elsewhere) {
            true => Some(format!("{}{letter}", name.as_deref().unwrap_or(usual))),
            false => name.clone(),
        }
    };
    let Labels { name, prefix, units } = &flight.labels;
    let labels = Labels {
        name: match name.is_none() || others().any(|other| other.labels.name == *name) {
            true => Some(format!("{} {}", name.as_deref().unwrap_or("Patrol"), index + 1)),
            false => name.clone(),
        },
        prefix: if any_share_prefix { Some(flight.lettered_prefix(index)) } else { prefix.clone() },
        units: *units,
    };
    let ends = Ends {
        base_name: end_name(|ends| (ends.base, &ends.base_name), "BASE"),
        land_name: end_name(|ends| (ends.land_at, &ends.land_name), "LAND"),
        ..flight.ends
    };
    Flight { labels, ends, ..flight.clone() }
}
