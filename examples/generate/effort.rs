//! Generated fishing effort in the Western Approaches, as Global Fishing Watch lays it out.

use std::fmt::Write;

use crate::approaches::BANKS;
use crate::scenarios::{Dice, at, course_and_km};

/// Grounds that boats with AIS do not show: each middle, and its share of the effort.
const DARK_GROUNDS: [([f64; 2], f64); 4] =
    [([49.3, -7.3], 0.10), ([49.1, -6.6], 0.08), ([49.45, -5.0], 0.06), ([50.85, -5.5], 0.05)];
const GROUND_KM: f64 = 16.0;

/// A million cells of 0.01° in the South Pacific, in bands that cross.
pub fn large_table() -> Result<String, std::fmt::Error> {
    let (mut dice, mut text) = (Dice::new(6), "lat,lon,ships\n".to_owned());
    for (lat, lon) in (-5000..-4000).flat_map(|lat| (-14_500..-13_500).map(move |lon| (lat, lon))) {
        let [lat, lon] = [lat, lon].map(|hundredths| f64::from(hundredths) / 100.0);
        let ships =
            (3.0 * (2.1 * lat + lon).sin() * (1.3 * lon).cos()).exp() * dice.between(0.1, 1.9);
        writeln!(text, "{lat},{lon},{ships:.3}")?;
    }
    Ok(text)
}

/// Hours in cells of 0.1°, each given by its lower left corner.
pub fn table() -> Result<String, std::fmt::Error> {
    let (mut dice, mut text) = (Dice::new(5), "cell_ll_lat,cell_ll_lon,fishing_hours\n".to_owned());
    for (lat, lon) in (485..520).flat_map(|lat| (-90..-44).map(move |lon| (lat, lon))) {
        let [lat, lon] = [lat, lon].map(|tenths| f64::from(tenths) / 10.0);
        let of_ground = |&([north, east], share): &([f64; 2], f64)| {
            let km = course_and_km(at(north, east), at(lat + 0.05, lon + 0.05)).1;
            share * (-0.5 * (km / GROUND_KM).powi(2)).exp()
        };
        let hours = 400.0
            * BANKS.iter().chain(&DARK_GROUNDS).map(of_ground).sum::<f64>()
            * dice.between(0.4, 1.6);
        if hours >= 1.5 {
            writeln!(text, "{lat},{lon},{hours:.1}")?;
        }
    }
    Ok(text)
}
