//! Ship types and navigational statuses, from their codes or from words in any spelling.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::ais::whole_number;
use crate::input::text::number::bare_digits;
use crate::input::text::{is_placeholder, words};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Craft {
    /// With its AIS type.
    Ship(u16),
    NotAShip,
    Unstated,
}

/// Of the stems in a text, the one that begins first holds, and of those the longest.
const TYPES: [(Craft, &str); 22] = [
    (Craft::Ship(30), "fishing trawl seine longlin gillnet jigger dredgefishing"),
    (Craft::Ship(70), "cargo bulk container reefer roro freight carrier vehicle"),
    (Craft::Ship(80), "tanker tankship gascarrier oilcarrier bulkoil crude chemical lng lpg"),
    (Craft::Ship(60), "passenger ferry cruise ropax roropassenger vehiclepassenger"),
    (Craft::Ship(20), "wig winging"),
    (Craft::Ship(32), "towinglong towinglength towingandlength towinglarge"),
    (Craft::Ship(31), "towing towboat pusher"),
    (Craft::Ship(33), "dredg underwater"),
    (Craft::Ship(34), "diving dive"),
    (Craft::Ship(35), "military navy naval warship aircraftcarrier helicoptercarrier"),
    (Craft::Ship(36), "sailing sail"),
    (Craft::Ship(37), "pleasure yacht recreation"),
    (Craft::Ship(40), "hsc highspeed"),
    (Craft::Ship(50), "pilot"),
    (
        Craft::Ship(90),
        "other nonfishing notfishing special research fishingresearch supply offshore",
    ),
    (Craft::Ship(51), "sar searchandrescue rescue lifeboat"),
    (Craft::Ship(52), "tug"),
    (Craft::Ship(53), "tender"),
    (Craft::Ship(54), "pollution"),
    (Craft::Ship(55), "lawenforce patrol fishingpatrol police coastguard"),
    (Craft::Ship(58), "medical hospital"),
    (Craft::Ship(59), "notparty noncombatant resolution"),
];
const NOT_SHIPS: &str =
    "saraircraft aircraft helicopter basestation aton aidtonav navigationaid buoy";
/// Beside one of those, these name a ship that serves it.
const HULLS: &str = "ship vessel boat tender carrier layer laying";
const NO_TYPES: &str =
    "undefined unknown unspecified unavailable notavailable reserved spare local";

/// Whether the ship is moored, at anchor or aground.
const STATUSES: [(bool, &str); 4] = [
    (true, "anchor moor aground berthed docked alongside"),
    (false, "underway not restricted constrained drifting moving steaming engagedin"),
    (false, "fishing sailing engine towing pushing anchorhandl unmoor"),
    (false, "undefined unknown reserved default sart classb"),
];

fn meaning<T: Copy>(table: &[(T, &str)], text: &str) -> Option<T> {
    let words = words(text);
    let joined = words.concat();
    let starts = || words.iter().scan(0, |at, word| Some(std::mem::replace(at, *at + word.len())));
    let found_at = |stem: &str| match stem.len() > 4 && stem != "other" {
        true => joined.find(stem),
        false if stem == "sar" && !words.iter().any(|word| word == stem) => None,
        false => starts().find(|&at| joined[at..].starts_with(stem)),
    };
    let found = table.iter().flat_map(|&(meaning, stems)| {
        let ranked = |stem: &str| Some((found_at(stem)?, Reverse(stem.len())));
        stems.split(' ').filter_map(ranked).map(move |rank| (rank, meaning))
    });
    found.min_by_key(|&(rank, _)| rank).map(|(_, meaning)| meaning)
}

fn craft_of_words(text: &str) -> Option<Craft> {
    let has = |stems| meaning(&[((), stems)], text).is_some();
    let is_served = has(NOT_SHIPS);
    if is_served && !has(HULLS) {
        return Some(Craft::NotAShip);
    }
    let servant = is_served.then_some(Craft::Ship(90));
    let kind = meaning(&TYPES, text).filter(|&kind| !is_served || kind == Craft::Ship(35));
    kind.or(servant).or_else(|| has(NO_TYPES).then_some(Craft::Unstated))
}

/// The number in `70`, `70 - Cargo` or `Moored (5)`.
fn code(text: &str) -> Option<u16> {
    whole_number(text).parse().ok().or_else(|| {
        let bracketed = text.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
        let bracketed = bracketed.and_then(|(_, code)| code.parse().ok());
        bracketed.or_else(|| text.split([' ', '-', ':', '(', '_']).next()?.parse().ok())
    })
}

/// Quicker to read again than to look up.
fn bare_code(text: &str) -> Option<u16> {
    bare_digits(text.strip_suffix(".0").unwrap_or(text))?.try_into().ok()
}

fn craft_of_code(code: u16) -> Craft {
    match code {
        0 => Craft::Unstated,
        // Before 2018, NOAA's files have the US Coast Guard's own codes for many ships.
        1001 | 1002 => Craft::Ship(30),
        1003 | 1004 | 1016 => Craft::Ship(70),
        1012..=1015 => Craft::Ship(60),
        1017 | 1024 => Craft::Ship(80),
        1019 => Craft::Ship(37),
        1021 => Craft::NotAShip,
        1023 | 1025 => Craft::Ship(31),
        code => Craft::Ship(code),
    }
}

pub(in crate::input) fn is_type_word(text: &str) -> bool {
    matches!(craft_of_words(text), Some(Craft::Ship(_)))
}

pub(super) fn is_status_word(text: &str) -> bool {
    meaning(&STATUSES[..2], text).is_some() && !words(text).iter().any(|word| word == "not")
}

/// Looks each text of one column up once, and keeps those that it does not understand.
pub(super) struct Glossary<T> {
    known: FxHashMap<Box<str>, Option<T>>,
    pub not_understood: BTreeSet<String>,
}

impl<T> Default for Glossary<T> {
    fn default() -> Self {
        Self { known: FxHashMap::default(), not_understood: BTreeSet::new() }
    }
}

impl<T: Copy> Glossary<T> {
    const MOST_TEXTS: usize = 10_000;

    fn look_up(&mut self, text: &str, understand: impl FnOnce() -> Option<T>) -> Option<T> {
        if let Some(&known) = self.known.get(text) {
            return known;
        }
        let found = understand();
        if self.known.len() < Self::MOST_TEXTS {
            self.known.insert(text.into(), found);
            self.not_understood
                .extend((found.is_none() && !is_placeholder(text)).then(|| text.into()));
        }
        found
    }
}

impl Glossary<Craft> {
    pub(super) fn craft(&mut self, text: &str) -> Craft {
        if let Some(code) = bare_code(text) {
            return craft_of_code(code);
        }
        let understand = || code(text).map(craft_of_code).or_else(|| craft_of_words(text));
        self.look_up(text, understand).unwrap_or(Craft::Unstated)
    }
}

impl Glossary<bool> {
    /// At anchor (1), moored (5) or aground (6).
    pub(super) fn is_stationary(&mut self, text: &str, numbers_are_codes: bool) -> bool {
        let is_still = |code| numbers_are_codes && matches!(code, 1 | 5 | 6);
        if let Some(code) = bare_code(text) {
            return is_still(code);
        }
        let coded = || code(text).map(is_still);
        self.look_up(text, || meaning(&STATUSES, text).or_else(coded)).unwrap_or(false)
    }
}
