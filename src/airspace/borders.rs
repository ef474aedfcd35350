//! Each country's land and territorial sea: the user's own polygons, or OpenStreetMap's.
//! `scripts/make-borders` packs those, and describes the packing.

use std::sync::{LazyLock, OnceLock};

use geo::Rect;

use super::Zone;
use crate::geodesy::{Varints, window};
use crate::{Distance, Position};

pub(crate) const BORDERS_CREDIT: &str = "© OpenStreetMap contributors, ODbL";
const STEPS_PER_DEGREE: f64 = 10_000.0;
/// No built-in outline is farther than this from its source, so routes keep it in hand.
const SIMPLIFIED_KM: f64 = 0.15;

struct PackedCountry {
    codes: Vec<&'static str>,
    name: &'static str,
    bounds: Vec<Rect>,
    polygons: &'static [u8],
    unpacked: OnceLock<Zone>,
}

static BUILT_IN: LazyLock<Vec<PackedCountry>> = LazyLock::new(|| {
    let mut numbers = Varints::new(include_bytes!("countries.bin"));
    let country = |(codes, name): (&'static str, &'static str)| {
        let count = numbers.next()?;
        let mut degrees = || numbers.next().map(|steps| f64::from(steps) / STEPS_PER_DEGREE);
        let bounds =
            (0..count).map(|_| Some(Rect::new((degrees()?, degrees()?), (degrees()?, degrees()?))));
        let (bounds, length) = (bounds.collect::<Option<_>>()?, numbers.next()?);
        let (codes, polygons) = (codes.split(' ').collect(), numbers.bytes(length as usize)?);
        Some(PackedCountry { codes, name, bounds, polygons, unpacked: OnceLock::new() })
    };
    let lines = include_str!("countries.txt").lines();
    lines.filter_map(|line| line.split_once('\t')).map_while(country).collect()
});

impl PackedCountry {
    fn zone(&self) -> &Zone {
        self.unpacked.get_or_init(|| {
            let shape = Varints::new(self.polygons).polygons(STEPS_PER_DEGREE).collect();
            let mut zone = Zone::of_shape(self.name.to_owned(), shape);
            zone.codes = self.codes.iter().map(|&code| code.to_owned()).collect();
            // A dependency's sea is often its whole's, so a flight from there is at home in both.
            zone.codes.rotate_left(2);
            zone
        })
    }
}

/// The name of the country that has this code of two or three letters.
pub(crate) fn country_name(code: &str) -> Option<&'static str> {
    let is_own = |own: &&str| own.eq_ignore_ascii_case(code);
    BUILT_IN
        .iter()
        .find(|country| country.codes.iter().take(2).any(is_own))
        .map(|country| country.name)
}

/// The countries, and those that a route may enter.
#[derive(Debug, Clone, Default)]
pub(crate) struct Borders {
    /// The built-in ones hold if there are none.
    pub given: Vec<Zone>,
    /// By code or name. `None` if no border is a limit.
    pub permitted: Option<Vec<String>>,
    pub clearance_km: f64,
}

impl Borders {
    /// Whether any country goes by this code or name.
    pub(crate) fn has(&self, word: &str) -> bool {
        let is_built_in = |country: &PackedCountry| is_called(country.name, &country.codes, word);
        match self.given[..] {
            [] => BUILT_IN.iter().any(is_built_in),
            // A file of the neighbours alone need not hold the user's own country.
            _ => country_name(word).is_some() || self.given.iter().any(|zone| goes_by(zone, word)),
        }
    }

    /// What is known of the countries that hold this position: one, unless it is disputed.
    pub(crate) fn countries_at(&self, at: Position) -> Vec<Zone> {
        let mut near = self.other_than(&[], window::around([at], 1.0));
        near.retain(|country| country.contains(at));
        near
    }

    /// Those near `window` that go by none of these words, each with the distance to keep from it.
    pub(crate) fn other_than(&self, words: &[String], window: Rect) -> Vec<Zone> {
        let meets = |&bounds: &Rect| window::meeting(window, bounds).next().is_some();
        let is_near =
            |country: &&PackedCountry| self.given.is_empty() && country.bounds.iter().any(meets);
        let countries = BUILT_IN.iter().filter(is_near).map(PackedCountry::zone).chain(&self.given);
        let others = countries.filter(|country| !words.iter().any(|word| goes_by(country, word)));
        let clearance = Distance::from_km(self.berth_km());
        others.filter_map(|country| Some(country.near(window)?.with_clearance(clearance))).collect()
    }

    /// The same for those that are not permitted.
    pub(crate) fn barred(&self, window: Rect) -> Vec<Zone> {
        self.permitted.iter().flat_map(|permitted| self.other_than(permitted, window)).collect()
    }

    /// The clearance, and how far a border may be from where it is drawn.
    pub(crate) const fn berth_km(&self) -> f64 {
        self.clearance_km + if self.given.is_empty() { SIMPLIFIED_KM } else { 0.0 }
    }
}

impl Zone {
    /// Called by its country's name, whatever its feature was.
    pub(crate) fn as_country(&self) -> Self {
        let known = self.codes.iter().find_map(|code| country_name(code));
        let mut country =
            self.renamed(known.or(self.codes.first().map(String::as_str)).unwrap_or(self.name()));
        country.codes.push(self.name().to_owned());
        country
    }

    /// What a country is permitted by: its code, or else its name.
    pub(crate) fn country_word(&self) -> String {
        self.codes.first().map_or(self.name(), String::as_str).to_owned()
    }
}

fn goes_by(country: &Zone, word: &str) -> bool {
    is_called(country.name(), &country.codes, word) || country_name(word) == Some(country.name())
}

fn is_called(name: &str, codes: &[impl AsRef<str>], word: &str) -> bool {
    let word = word.to_lowercase();
    codes.iter().map(AsRef::as_ref).chain([name]).any(|own| own.to_lowercase() == word)
}
