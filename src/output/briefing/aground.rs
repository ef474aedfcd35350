//! Dead reckoning knows no coast, so a ship making for port sails on inland. The map does know.

use geo::indexed::IntervalTreeMultiPolygon;
use geo::{Contains, coord};

use crate::geodesy::antimeridian::eastward;
use crate::output::map::Frame;
use crate::output::text::expected;
use crate::{Contact, FlightPlan};

/// Less than this much of the expected figure is not worth a crew's attention.
const NEGLIGIBLE_SHARE: f64 = 0.01;

/// A warning, if the expected figure leans on moving ships that are met over land.
pub(super) fn warning(frame: &Frame, plan: &FlightPlan) -> Option<String> {
    let counts = |contact: &&Contact| contact.track.is_some() && contact.chance >= 0.01;
    let mut ships: Vec<&Contact> = plan.contacts.iter().filter(counts).collect();
    if ships.is_empty() || frame.land.0.is_empty() {
        return None;
    }
    let (land, middle) = (IntervalTreeMultiPolygon::new(&frame.land), frame.centre().lon());
    ships.retain(|Contact { position, .. }| {
        land.contains(&coord! { x: middle + eastward(middle, position.lon()), y: position.lat() })
    });
    let worth: f64 = ships.iter().map(|contact| contact.ship.weight * contact.chance).sum();
    (worth > NEGLIGIBLE_SHARE * plan.expected_ships).then(|| {
        format!(
            "Of the {} expected, {} comes from ships that dead reckoning puts on land when the \
             aircraft passes ({} of them). Unless on a river, they will have turned or stopped.",
            expected(plan.expected_ships),
            expected(worth),
            ships.len()
        )
    })
}
