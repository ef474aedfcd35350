//! Where and when each sampled row was, as far as that can be read.

use std::collections::BTreeMap;

use geo::Coord;

use super::survey::Survey;
use crate::Position;
use crate::input::fields::Field;
use crate::input::locate::Locator;
use crate::input::record::{Geometry, Layer};
use crate::input::ships::ais;
use crate::input::ships::context::Context;
use crate::input::ships::row_time::stamp;
use crate::input::ships::sample::SampledRow;
use crate::input::table_geometry;
use crate::input::text::dates::Dates;
use crate::input::text::number::Numbers;

pub(super) struct SampledFix<'a> {
    pub row: &'a SampledRow,
    pub seconds: f64,
    pub position: Position,
}

/// In order of time, and whether the order of day and month is in doubt.
pub(super) fn fixes_of<'a>(
    survey: &Survey<'a>,
    layer: &Layer,
    context: &Context,
) -> (Vec<SampledFix<'a>>, bool) {
    let (columns, mut numbers) = (&*survey.columns, Numbers::default());
    let (mut dates, mut locator) = (Dates::new(context.options.date_order, layer.day_shift), None);
    let mut read = |row: &'a SampledRow| {
        let stamp = stamp(&mut dates, columns, &row.cells).ok()??;
        let geometry = match &row.geometry {
            Geometry::InColumns => {
                &table_geometry::from_columns(columns, &row.cells, &mut numbers).ok()?
            }
            other => other,
        };
        let point = match geometry {
            Geometry::Point(point) => *point,
            Geometry::Parts(parts) => *parts.points.first()?,
            _ => return None,
        };
        let point =
            if context.options.swap_axes { Coord { x: point.y, y: point.x } } else { point };
        if ais::is_no_position(point, true) {
            return None;
        }
        let choose =
            || Locator::choose(layer, context.given_crs.clone(), point, &context.systems).ok();
        let degrees = locator.get_or_insert_with(choose).as_mut()?.degrees(point).ok()?;
        Some((row, stamp, Position::from_geo(degrees.into())))
    };
    let is_needed = !columns.has(Field::Mmsi) || columns.has(Field::Sog);
    let stamped: Vec<_> =
        survey.sample.rows().filter(|_| is_needed).filter_map(&mut read).collect();
    let is_doubtful = stamped.iter().any(|(_, stamp, _)| dates.settled(stamp).is_none());
    let order = dates.possible_orders().iter().position(|&fits| fits).unwrap_or(0);
    let fixes = stamped.into_iter().filter_map(|(row, stamp, position)| {
        Some(SampledFix { row, seconds: stamp.readings[order]?.as_second() as f64, position })
    });
    let mut fixes: Vec<_> = fixes.collect();
    fixes.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    (fixes, is_doubtful)
}

/// The fixes that share each value of a column, or all as one if none is named.
pub(super) fn grouped<'a>(
    survey: &Survey,
    fixes: &'a [SampledFix<'a>],
    column: Option<usize>,
) -> Vec<Vec<&'a SampledFix<'a>>> {
    let mut groups: BTreeMap<&str, Vec<_>> = BTreeMap::new();
    for fix in fixes {
        let id = |column: usize| {
            fix.row.value(column).filter(|id| !ais::is_no_id(&survey.columns.names()[column], id))
        };
        if let Some(value) = column.map_or(Some(""), id) {
            groups.entry(value).or_default().push(fix);
        }
    }
    groups.into_values().collect()
}
