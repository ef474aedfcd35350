//! Magnetic variation, by NOAA's World Magnetic Model.

use std::ops::RangeInclusive;

use jiff::Timestamp;
use jiff::tz::TimeZone;
use world_magnetic_model::time::Date;
use world_magnetic_model::uom::si::angle::degree;
use world_magnetic_model::uom::si::f32::{Angle, Length};
use world_magnetic_model::uom::si::length::meter;
use world_magnetic_model::{GeomagneticField, WarningZone};

use super::Position;

pub(crate) const MODEL_YEARS: RangeInclusive<i16> = 2020..=2029;
/// For a flight with no date, the middle of the latest model's five years. Today's date would make
/// the same plan give other bytes tomorrow.
pub(crate) const UNDATED_YEAR: i16 = 2027;

/// Degrees east of true north, at sea level, on the model's nearest day. `None` close to a magnetic
/// pole, where no compass works.
pub(crate) fn variation_deg(at: Position, time: Option<Timestamp>) -> Option<f64> {
    let date = time.map(|time| TimeZone::UTC.to_datetime(time).date());
    let first_and_last = [(*MODEL_YEARS.start(), 1), (*MODEL_YEARS.end(), 365)];
    let day = date.map_or((UNDATED_YEAR, 183), |date| (date.year(), date.day_of_year()));
    let (year, day) = day.clamp(first_and_last[0], first_and_last[1]);
    let date = Date::from_ordinal_date(year.into(), day.unsigned_abs()).ok()?;
    let [lat, lon] = [at.lat(), at.lon()].map(|degrees| Angle::new::<degree>(degrees as f32));
    let field = GeomagneticField::new(Length::new::<meter>(0.0), lat, lon, date).ok()?;
    let is_blacked_out = matches!(field.declination_warning(), Some(WarningZone::BlackoutZone));
    (!is_blacked_out).then(|| field.declination().get::<degree>().into())
}
