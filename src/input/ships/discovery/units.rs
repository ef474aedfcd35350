//! Finds the units of speeds, courses and positions whose columns name none.

use super::fixes::{SampledFix, grouped};
use super::survey::Survey;
use crate::input::fields::{Field, RAW_AIS_DEGREES, TENTHS};
use crate::input::record::Geometry;
use crate::input::ships::ais;
use crate::input::ships::context::Context;
use crate::input::ships::sample::{SampledRow, share};
use crate::input::ships::speeds::{
    self, KMH, KNOTS, MPS, SpeedReport, SpeedUnit, TENTHS_OF_A_KNOT,
};
use crate::input::ships::vocabulary::{Craft, Glossary};
use crate::input::text::number::small_number;
use crate::message::message;
use crate::{Setting, WarningCode};

/// Only the odd ferry or racer is faster.
const FAST_KNOTS: f64 = 45.0;
const IMPOSSIBLE_KNOTS: f64 = 60.0;
/// What publishers write for a speed that is not known.
const NO_SPEEDS: [f64; 8] =
    [ais::NO_COARSE_SPEED, 99.9, 102.0, 102.2, 102.3, 999.0, 1022.0, 1023.0];

fn unitless(survey: &Survey, field: Field) -> Option<usize> {
    let column = survey.columns.of(field).first()?;
    column.meaning.scale.is_none().then_some(column.index)
}

fn numbers(survey: &Survey, column: usize) -> Vec<f64> {
    survey.sample.rows().filter_map(|row| small_number(row.value(column)?)).collect()
}

fn are_whole(values: &[f64]) -> bool {
    share(values, |value| value.fract() == 0.0) == 1.0
}

/// Whether the rows are as AIS sends them: whole numbers of tenths, and of ten-thousandths of a minute.
pub(super) fn find_raw_positions_and_courses(survey: &mut Survey, context: &Context) -> bool {
    let Some(course) = unitless(survey, Field::Cog) else { return false };
    let courses = numbers(survey, course);
    let is_past_a_circle =
        |&value: &f64| value > ais::NO_COARSE_COURSE && value <= 3600.0 && value != 999.0;
    let is_told_raw =
        survey.columns.of(Field::Lat).iter().any(|lat| lat.meaning.scale == Some(RAW_AIS_DEGREES));
    if !are_whole(&courses) || !is_told_raw && share(&courses, is_past_a_circle) <= 0.3 {
        return false;
    }
    survey.columns.rescale(Field::Cog, TENTHS);
    let is_table = survey.sample.rows().all(|row| matches!(row.geometry, Geometry::InColumns));
    let is_raw = |field, most_deg: f64| {
        let values =
            unitless(survey, field).map(|column| numbers(survey, column)).unwrap_or_default();
        are_whole(&values)
            && share(&values, |value| (361.0..=most_deg * 600_000.0).contains(&value.abs())) > 0.9
    };
    let are_raw = is_table
        && context.given_crs.is_none()
        && is_raw(Field::Lat, 91.0)
        && is_raw(Field::Lon, 181.0);
    if are_raw {
        survey.columns.rescale(Field::Lat, RAW_AIS_DEGREES);
        survey.columns.rescale(Field::Lon, RAW_AIS_DEGREES);
    }
    let positions =
        if are_raw { ", and positions in 1/600,000 of a degree, as AIS sends them" } else { "" };
    let sentence = message!(
        "courses in column {} were taken to be in tenths of a degree{positions}; check the \
         ships, or give {} to leave courses unread",
        survey.name(course),
        Setting::Field.with("cog=")
    );
    survey.warn(WarningCode::UnitCorrected, course, sentence);
    true
}

pub(super) fn find_speeds(
    survey: &mut Survey,
    fixes: &[SampledFix],
    is_raw: bool,
    is_one_ship: bool,
) {
    let Some(column) = unitless(survey, Field::Sog) else { return };
    let speed = |row: &SampledRow| {
        small_number(row.value(column)?).filter(|speed| *speed > 0.0 && !NO_SPEEDS.contains(speed))
    };
    let is_ship = |row: &&SampledRow| {
        let mmsi =
            survey.columns.text(Field::Mmsi, &row.cells).and_then(|text| ais::mmsi(text).ok()?);
        mmsi.is_none_or(|mmsi| {
            !ais::is_not_a_ship(survey.columns.text(Field::Station, &row.cells), mmsi)
        })
    };
    let all: Vec<f64> = survey.sample.rows().filter(is_ship).filter_map(speed).collect();
    let too_fast = all.iter().filter(|&&speed| speed > FAST_KNOTS).count();
    let is_too_fast = too_fast > 0 && 10 * too_fast >= all.len();
    let id = survey.column_of(Field::Mmsi).or(survey.column_of(Field::Id));
    let groups = if id.is_some() || is_one_ship {
        grouped(survey, fixes, id.filter(|_| !is_one_ship))
    } else {
        Vec::new()
    };
    let course = survey.columns.of(Field::Cog).first();
    let motion = |fix: &SampledFix| SpeedReport {
        seconds: fix.seconds,
        position: fix.position,
        speed: speed(fix.row),
        course_deg: course.and_then(|c| {
            Some(small_number(fix.row.value(c.index)?)? * c.meaning.scale.unwrap_or(1.0))
        }),
    };
    let pairs = groups.iter().flat_map(|group| group.array_windows());
    let ratios: Vec<f64> =
        pairs.filter_map(|[from, to]| speeds::knots_per_unit(motion(from), motion(to))).collect();
    match speeds::unit_shown(&ratios) {
        Some(KNOTS) => survey.columns.rescale(Field::Sog, 1.0),
        Some(unit) => correct(survey, column, unit, "as the ships' own movement shows"),
        None if are_whole(&all) && is_raw => {
            correct(survey, column, TENTHS_OF_A_KNOT, "as AIS sends them")
        }
        None if are_whole(&all)
            && is_too_fast
            && too_fast > 1
            && all.iter().any(|&speed| speed > IMPOSSIBLE_KNOTS) =>
        {
            correct(survey, column, TENTHS_OF_A_KNOT, "since no ships are as fast");
        }
        None if is_too_fast => {
            let unit = if are_whole(&all) { TENTHS_OF_A_KNOT } else { KMH };
            doubt(survey, column, unit, "few ships are as fast");
        }
        None if let slow = under_way(survey, speed, is_slow_type)
            && slow.len() > 1
            && share(&slow, |&speed| speed > 22.0) >= 0.5 =>
        {
            let unit = if are_whole(&all) { TENTHS_OF_A_KNOT } else { KMH };
            doubt(survey, column, unit, "few fishing boats, tugs or yachts under sail are as fast");
        }
        None if let Some(unit) = merchant_unit(survey, speed) => {
            doubt(survey, column, unit, "cargo ships and tankers seldom steam at them");
        }
        None => {}
    }
}

fn is_slow_type(code: u16) -> bool {
    matches!(code, 30..=33 | 36 | 52)
}

/// The speeds of the ships of some types.
fn under_way(
    survey: &Survey,
    speed: impl Fn(&SampledRow) -> Option<f64>,
    is_wanted: fn(u16) -> bool,
) -> Vec<f64> {
    let (kind, mut types) = (survey.column_of(Field::ShipType), Glossary::default());
    let rows = survey.sample.rows().filter(|row| {
        let craft = kind.and_then(|kind| row.value(kind)).map(|text| types.craft(text));
        matches!(craft, Some(Craft::Ship(code)) if is_wanted(code))
    });
    rows.filter_map(speed).filter(|&speed| speed > 3.0).collect()
}

/// At sea, most of them make 10 to 20 knots.
fn merchant_unit(survey: &Survey, speed: impl Fn(&SampledRow) -> Option<f64>) -> Option<SpeedUnit> {
    let under_way = under_way(survey, speed, |code| matches!(code, 70..=89));
    // `sog` is AIS's own name, for knots, and on a river every ship is slow.
    let could_be_mps = !survey.is_named(survey.column_of(Field::Sog)?, "sog");
    match () {
        () if under_way.len() < 3 => None,
        () if share(&under_way, |&speed| speed > 22.0) >= 0.5 => Some(KMH),
        () => (could_be_mps && share(&under_way, |&speed| speed > 10.0) < 0.05).then_some(MPS),
    }
}

fn correct(survey: &mut Survey, column: usize, unit: SpeedUnit, why: &str) {
    survey.columns.rescale(Field::Sog, unit.knots);
    let sentence = message!(
        "speeds in column {} were taken to be in {}, {why}; {} confirms that, and {} overrules it",
        survey.name(column),
        unit.name,
        Setting::Field.with(format!("sog_{}={}", unit.suffix, survey.name(column))),
        Setting::Field.with(format!("sog_kt={}", survey.name(column)))
    );
    survey.warn(WarningCode::UnitCorrected, column, sentence);
}

fn doubt(survey: &mut Survey, column: usize, unit: SpeedUnit, why: &str) {
    survey.columns.rescale(Field::Sog, 1.0);
    let sentence = message!(
        "speeds in column {} were taken as knots, but {why}; if they are in {}, give {}, or \
         else {}",
        survey.name(column),
        unit.name,
        Setting::Field.with(format!("sog_{}={}", unit.suffix, survey.name(column))),
        Setting::Field.with(format!("sog_kt={}", survey.name(column)))
    );
    survey.warn(WarningCode::UnitAssumed, column, sentence);
}
