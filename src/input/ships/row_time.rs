//! A row's time, from one column, two, or one for each of its parts.

use crate::Setting;
use crate::input::columns::{Columns, Value};
use crate::input::fields::Field;
use crate::input::record::Cells;
use crate::input::text::dates::{DateFault, Dates};
use crate::input::text::time::Stamp;
use crate::input::text::{is_placeholder, quoted, trimmed};
use crate::message::{Message, message};

pub(super) fn stamp(
    dates: &mut Dates,
    columns: &Columns,
    cells: &dyn Cells,
) -> Result<Option<Stamp>, Message> {
    let offset = columns.time_offset;
    if columns.has_time_in_parts {
        let parts = columns.of(Field::Time);
        let part = |at: usize| parts.get(at).map_or("0", |part| trimmed(cells.get(part.index)));
        let [year, month, day, hour, minute, second] = std::array::from_fn(part);
        let text = format!("{year}-{month}-{day} {hour}:{minute:0>2}:{second:0>2}");
        let fault = |why: DateFault| {
            message!(
                "{} {}; correct it, or give {}",
                quoted(&text),
                why.phrase(),
                Setting::Field.with("time=")
            )
        };
        return (!year.is_empty()).then(|| dates.parse(&text, offset).map_err(fault)).transpose();
    }
    if let ([column], []) = (columns.of(Field::Time), columns.of(Field::Date))
        && let Some(stamp) = cells.stamp(column.index)
        && let Ok(stamp) = dates.admit(offset.map_or(stamp, |offset| stamp.at_offset(offset)))
    {
        return Ok(Some(stamp));
    }
    let date = columns.text(Field::Date, cells).filter(|date| !is_placeholder(date));
    let mut parse = |value: Value| {
        let field = value.column.meaning.field;
        let joined =
            date.filter(|_| field == Field::Time).map(|date| format!("{date} {}", value.text));
        let stamp = match joined.map(|joined| dates.parse(&joined, offset)) {
            None | Some(Err(DateFault::Unreadable)) => dates.parse(value.text, offset),
            Some(stamp) => stamp,
        };
        stamp.map_err(|why| {
            let ignore = Setting::Field.with(format!("{}=", field.name()));
            value.fault(message!(
                "{}; correct it, or give {} to ignore the column",
                why.phrase(),
                ignore
            ))
        })
    };
    match columns.parsed(Field::Time, cells, &mut parse, Stamp::eq)? {
        None => columns.parsed(Field::Date, cells, parse, Stamp::eq),
        time => Ok(time),
    }
}
