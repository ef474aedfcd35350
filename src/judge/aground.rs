//! A forecast is taken as given, and dead reckoning knows no coast, so a figure may lean on ships
//! that are ashore.

use crate::message::message;
use crate::scenario::Traffic;
use crate::{Contact, Cutoff, Movement, Setting, Warning, WarningCode};

/// Less than this much of the expected figure is not worth a crew's attention: from ships that
/// have sailed onto land, and from any that are ashore.
const NEGLIGIBLE_AGROUND: f64 = 0.01;
const NEGLIGIBLE_ASHORE: f64 = 0.1;
/// A ship nearer the shore than this is in harbour, as far as the shoreline can tell.
const HARBOUR_KM: f64 = 1.5;

pub(super) fn warning(
    contacts: &[Contact],
    expected_ships: f64,
    traffic: &Traffic,
) -> Option<Warning> {
    let shore = &traffic.shore;
    let unchecked = || {
        let counts = |contact: &&Contact| {
            contact.chance >= 0.01 && traffic.world.offshore.offshore_km(&contact.ship).is_none()
        };
        contacts.iter().filter(counts)
    };
    let leaning_on = |is_among: &dyn Fn(&&Contact) -> bool, negligible: f64| {
        let add = |(count, worth), contact: &Contact| {
            (count + 1, worth + contact.ship.weight * contact.chance)
        };
        let (count, worth): (usize, f64) = unchecked().filter(is_among).fold((0, 0.0), add);
        (worth > negligible * expected_ships).then_some((count, worth))
    };
    // A likely way keeps to water, though that may be a channel which the shore fills in.
    let is_aground = |contact: &&Contact| {
        contact.track.is_some()
            && traffic.world.applied_movement().of(&contact.ship) != Movement::Likely
            && !shore.is_offshore(contact.position, 0.0)
    };
    let is_ashore = |contact: &&Contact| {
        traffic.world.offshore != Cutoff::Off && !shore.is_offshore(contact.position, HARBOUR_KM)
    };
    let (which, (count, worth)) = match leaning_on(&is_aground, NEGLIGIBLE_AGROUND) {
        Some(found) => ("that dead reckoning puts on land when the aircraft passes", found),
        None => ("in harbour or on land", leaning_on(&is_ashore, NEGLIGIBLE_ASHORE)?),
    };
    let sentence = message!(
        "Of the {expected_ships:.1} expected, {worth:.1} comes from ships {which} ({count} of \
         them); {} counts only those at sea.",
        Setting::Offshore.with("2nm")
    );
    Some(
        Warning::new(WarningCode::ShipsOnLand, sentence)
            .with("ships", count)
            .with("expected_ships", worth),
    )
}
