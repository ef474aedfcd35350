//! Dead reckoning knows no coast, so a ship making for port sails on inland.

use geo::indexed::IntervalTreeMultiPolygon;
use geo::{BoundingRect, Contains, MultiPoint, Point, Rect, coord};

use crate::geodesy::antimeridian::eastward;
use crate::geodesy::coastline::land_within;
use crate::{Contact, Warning, WarningCode};

/// Less than this much of the expected figure is not worth a crew's attention.
const NEGLIGIBLE_SHARE: f64 = 0.01;

/// A warning, if the expected figure leans on moving ships that are met over land.
pub(super) fn warning(contacts: &[Contact], expected_ships: f64) -> Option<Warning> {
    let counts = |contact: &&Contact| contact.track.is_some() && contact.chance >= 0.01;
    let ships: Vec<&Contact> = contacts.iter().filter(counts).collect();
    let middle = ships.first()?.position.lon();
    let place = |ship: &&Contact| {
        Point::new(middle + eastward(middle, ship.position.lon()), ship.position.lat())
    };
    let bounds = ships.iter().map(place).collect::<MultiPoint>().bounding_rect()?;
    let margin = coord! { x: 0.1, y: 0.1 };
    let land = land_within(Rect::new(bounds.min() - margin, bounds.max() + margin));
    let land = (!land.0.is_empty()).then(|| IntervalTreeMultiPolygon::new(&land))?;

    let aground: Vec<&&Contact> =
        ships.iter().filter(|ship| land.contains(&place(ship).0)).collect();
    let worth: f64 = aground.iter().map(|contact| contact.ship.weight * contact.chance).sum();
    (worth > NEGLIGIBLE_SHARE * expected_ships).then(|| {
        let sentence = format!(
            "Of the {expected_ships:.1} expected, {worth:.1} comes from ships that dead reckoning puts on land \
             when the aircraft passes ({} of them). Unless on a river, they will have turned or stopped.",
            aground.len()
        );
        Warning::new(WarningCode::ShipsOnLand, sentence).with("ships", aground.len()).with("expected_ships", worth)
    })
}
