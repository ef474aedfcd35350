//! Finds from a layer's values what the names of its columns do not say.

mod fixes;
mod identity;
mod kinds;
mod survey;
mod times;
mod units;
mod zone;

use self::fixes::fixes_of;
use self::survey::Survey;
use super::context::Context;
use super::sample::Sample;
use crate::Warning;
use crate::input::columns::Columns;
use crate::input::fields::Field;
use crate::input::record::Layer;

/// Templates and converters leave such columns empty, beside others that hold the values.
const OFTEN_EMPTY: [Field; 8] = {
    use Field::*;
    [Mmsi, Id, Time, Date, Sog, Cog, Status, ShipType]
};

#[derive(Default)]
pub(super) struct Discovered {
    /// Whether some id other than an MMSI repeats at different times.
    pub has_tracks: bool,
    pub warnings: Vec<Warning>,
}

/// Gives `columns` the fields and units that the sample shows. What the setting `field` says is left alone.
pub(super) fn discover(
    sample: &Sample,
    is_whole: bool,
    columns: &mut Columns,
    layer: &Layer,
    context: &Context,
) -> Discovered {
    let is_empty = |column| sample.rows().all(|row| row.value(column).is_none());
    let set_aside = OFTEN_EMPTY.map(|field| (field, columns.set_aside_empty(field, is_empty)));
    let mut survey = Survey { sample, columns, warnings: Vec::new() };
    kinds::find_mmsi(&mut survey);
    kinds::find_status_and_type(&mut survey);
    let is_raw = units::find_raw_positions_and_courses(&mut survey, context);
    kinds::find_heading(&mut survey);
    let found_time = times::find(&mut survey);
    zone::find(&mut survey);
    let (fixes, has_doubtful_dates) = fixes_of(&survey, layer, context);
    let is_ais = survey.columns.has(Field::Mmsi);
    let has_tracks =
        !is_ais && (context.options.one_ship || identity::find(&mut survey, &fixes, is_whole));
    if found_time && !is_ais && !has_tracks {
        times::reconsider(&mut survey, has_doubtful_dates);
    }
    units::find_speeds(&mut survey, &fixes, is_raw, context.options.one_ship);
    let warnings = survey.warnings.into_iter().map(|(_, warning)| warning).collect();
    set_aside.into_iter().for_each(|(field, empty)| columns.restore(field, empty));
    Discovered { has_tracks, warnings }
}
