//! Parts a file of several routes by flight.

use std::collections::BTreeMap;

use super::own::is_ours;
use crate::FailureCode;
use crate::failure::Fallible;
use crate::flight::settings_of_flight;
use crate::input::drawing::Drawing;
use crate::input::record::fault;
use crate::input::recorded::has_flights;
use crate::input::text::number::small_number;

/// In order of their numbers. Any other file is one flight's.
pub(super) fn flights_of(drawing: Drawing) -> Fallible<Vec<Drawing>> {
    let is_numbered = drawing.features.iter().any(|feature| {
        feature.flight.is_some() && (is_ours(feature) || has_flights(&drawing.settings))
    });
    if !is_numbered {
        return Ok(vec![drawing]);
    }
    let Drawing { features, title, settings, mut warnings, form } = drawing;
    let mut flights: BTreeMap<usize, Drawing> = BTreeMap::new();
    for feature in features.into_iter().filter(|feature| feature.kind.is_none() || is_ours(feature))
    {
        let number = feature
            .flight
            .as_deref()
            .and_then(small_number)
            .filter(|number| *number >= 1.0 && number.fract() == 0.0);
        let Some(number) = number.map(|number| number as usize) else {
            return Err(fault(
                FailureCode::BadRoute,
                &feature.place,
                "it belongs to no flight; give it that flight's number in the column flight",
            ));
        };
        let flight = flights.entry(number).or_insert_with(|| {
            let settings = settings_of_flight(&settings, number);
            let name =
                settings.iter().find(|(flag, _)| flag == "name").map(|(_, name)| name.clone());
            Drawing {
                features: Vec::new(),
                title: name.or(title.clone()),
                settings,
                form,
                warnings: std::mem::take(&mut warnings),
            }
        });
        flight.features.push(feature);
    }
    Ok(flights.into_values().collect())
}
