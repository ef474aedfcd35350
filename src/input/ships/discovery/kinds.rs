//! Finds the columns of MMSIs, headings, statuses and ship types.

use super::survey::Survey;
use crate::input::fields::Field;
use crate::input::ships::ais;
use crate::input::ships::sample::share;
use crate::input::ships::vocabulary::{is_status_word, is_type_word};
use crate::input::text::number::small_number;

fn find(survey: &mut Survey, field: Field, fits: impl Fn(&Survey, usize, &[&str]) -> bool) {
    if survey.lacks(field) {
        let mut unknown = survey.unknown_columns().into_iter();
        let found = unknown.find(|&column| fits(survey, column, &survey.sample.values(column)));
        survey.columns.assign(field, found);
    }
}

pub(super) fn find_mmsi(survey: &mut Survey) {
    find(survey, Field::Mmsi, |survey, column, values| {
        let number = |text: &&str| ais::mmsi(text).ok().flatten();
        survey.is_named(column, "mmsi ssvid userid key")
            && share(values, |text| number(text).is_some()) > 0.99
            && share(values, |text| number(text).is_some_and(ais::is_ships_mmsi)) >= 0.5
    });
}

/// Where no course is given, as in a satellite's detections, a ship is going where it points.
pub(super) fn find_heading(survey: &mut Survey) {
    let is_ais = survey.columns.has(Field::Mmsi);
    find(survey, Field::Cog, |survey, column, values| {
        let is_degrees = |number: f64| {
            (0.0..=360.0).contains(&number) || is_ais && number == ais::NO_COARSE_COURSE
        };
        survey.is_named(column, "heading hdg")
            && !survey.is_named(column, "mag magn rad radian m error err std sigma conf accur score wind current sensor platform satell aircraft")
            && share(values, |text| small_number(text).is_some_and(is_degrees)) == 1.0
    });
}

pub(super) fn find_status_and_type(survey: &mut Survey) {
    find(survey, Field::Status, |survey, column, values| {
        !survey.is_named(column, NOT_OF_THE_SHIP)
            && share(values, |text| is_status_word(text)) > 0.6
    });
    let is_ais = survey.columns.has(Field::Mmsi);
    let named = |survey: &Survey, column: usize, values: &[&str]| {
        // The types of AIS messages, which share the name, end at 27.
        let codes: Vec<u16> =
            values.iter().filter_map(|text| ais::whole_number(text).parse().ok()).collect();
        let stated: Vec<&u16> = codes.iter().filter(|&&code| code != 0).collect();
        let has_codes = (is_ais || !survey.is_named(column, "class categ"))
            && share(&stated, |code| matches!(code, 30..=99 | 1001..=1025)) > 0.7;
        survey.is_named(column, "type typ tipo class categ")
            && !survey.is_named(column, NOT_OF_THE_SHIP)
            && (has_codes || share(values, |text| is_type_word(text)) >= 0.25)
    };
    find(survey, Field::ShipType, named);
    find(survey, Field::ShipType, |survey, column, values| {
        !survey.is_named(column, NOT_OF_THE_SHIP) && share(values, |text| is_type_word(text)) > 0.8
    });
}

const NOT_OF_THE_SHIP: &str = "cargo msg message source dest bound port name desc comment remark note activity event zone area";
