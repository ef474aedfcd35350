//! JSON that is not GeoJSON: objects with a position among their members, one to a line or in lists
//! at any depth. Objects within a record are flattened into it.

use std::borrow::Cow;
use std::collections::HashMap;

use serde_json::value::RawValue;

use super::json::{List, Object, cell, check_nesting, malformed};
use crate::FailureCode;
use crate::failure::Fallible;
use crate::input::columns::{Columns, Mapping};
use crate::input::fields::Field;
use crate::input::layers::Wanted;
use crate::input::limits;
use crate::input::reading::Reading;
use crate::input::record::{Attributes, Geometry, Layer, Sink, Stated, fault};
use crate::input::skip_reason::SkipReason;
use crate::input::text::squashed;

/// Objects under such names describe some other place or thing than the ship.
const ELSEWHERE: [&str; 10] = [
    "dest", "next", "prev", "port", "homeport", "lastport", "origin", "flag", "station", "predict",
];
/// Names of the parts of one record, which are no ships' names.
const PARTS: [&str; 8] = ["pos", "loc", "last", "current", "start", "end", "message", "meta"];

/// The classes in which gpsd tells of its own place, sky and devices.
const OF_GPSD_ITSELF: [&str; 11] =
    ["TPV", "GST", "SKY", "ATT", "POLL", "PPS", "TOFF", "VERSION", "DEVICE", "DEVICES", "WATCH"];

/// A name and a value.
type JsonMember<'a> = (Cow<'a, str>, Cow<'a, str>);

pub(crate) fn read(
    label: &str,
    text: &str,
    reading: &Reading,
    sink: &mut dyn Sink,
) -> Fallible<()> {
    let layer = Layer { counts: "record", ..Layer::new(label, "JSON", Stated::Degrees) };
    sink.begin(layer)?;
    let mut walk = Walk {
        label,
        mapping: &reading.mapping,
        wanted: reading.wanted,
        sink,
        attributes: Attributes::default(),
        number: 0,
        positioned: HashMap::new(),
    };
    for item in serde_json::Deserializer::from_str(text).into_iter() {
        walk.visit(item.map_err(|cause| malformed(label, &cause))?, &[], 0)?;
    }
    sink.end()
}

struct Walk<'a, 'b> {
    label: &'b str,
    mapping: &'b Mapping,
    wanted: Wanted,
    sink: &'b mut dyn Sink,
    attributes: Attributes<'a>,
    number: usize,
    /// Whether each list of names met so far has those of a position.
    positioned: HashMap<Vec<String>, bool>,
}

/// An object's values at every depth, and the lists of objects in it.
#[derive(Default)]
struct Flattened<'a> {
    values: Vec<JsonMember<'a>>,
    lists: Vec<&'a RawValue>,
}

impl<'a> Walk<'a, '_> {
    /// `inherited` are the values of the objects around it, such as the MMSI of a track.
    fn visit(
        &mut self,
        item: &'a RawValue,
        inherited: &[JsonMember<'a>],
        depth: usize,
    ) -> Fallible<()> {
        check_nesting(self.label, depth)?;
        if item.get().starts_with('[') {
            let List::<&RawValue>(items) =
                serde_json::from_str(item.get()).map_err(|cause| malformed(self.label, &cause))?;
            return items.into_iter().try_for_each(|item| self.visit(item, inherited, depth + 1));
        } else if !item.get().starts_with('{') {
            return Ok(());
        }
        let object: Object =
            serde_json::from_str(item.get()).map_err(|cause| malformed(self.label, &cause))?;
        let class = object.get("class").map(cell);
        let is_flown = self.wanted == Wanted::Track && class.as_deref() == Some("TPV");
        if class.is_some_and(|class| OF_GPSD_ITSELF.contains(&&*class)) && !is_flown {
            self.number += 1;
            return self.attributes.send(
                self.sink,
                self.number,
                Geometry::Excluded(SkipReason::OfTheReceiver),
            );
        } else if depth == 0 && is_by_columns(&object) {
            let why =
                "it is a table by columns; save it as CSV, or with pandas' orient=\"records\"";
            return Err(fault(FailureCode::MissingPart, self.label, why));
        } else if is_keyed(&object) {
            return object.members.into_iter().try_for_each(|(key, item)| {
                let outer = inherited.iter().filter(|(name, _)| name != "key").cloned();
                let values: Vec<_> = outer.chain([("key".into(), key)]).collect();
                self.visit(item, &values, depth + 1)
            });
        }
        let Flattened { mut values, mut lists } = self.flattened(object);
        let has_position = !lists.is_empty() && self.has_position(&values);
        lists.retain(|list| !has_position || self.begins_with_position(list));
        let own = values.len();
        values.extend(
            inherited
                .iter()
                .filter(|(name, _)| !is_among(name, &values[..own]))
                .cloned()
                .collect::<Vec<_>>(),
        );
        // A position beside a list of them is a ship's latest, or else the centre of a search.
        if lists.is_empty() || has_position && is_among("mmsi", &values) {
            self.send(&values)?;
        }
        if !lists.is_empty() {
            values.retain(|(name, _)| {
                self.mapping.field_of(name).is_none_or(|field| field.is_particular())
            });
            values.truncate(limits::NESTING);
        }
        lists.into_iter().try_for_each(|list| self.visit(list, &values, depth + 1))
    }

    fn send(&mut self, values: &[JsonMember<'a>]) -> Fallible<()> {
        self.number += 1;
        for (name, value) in values {
            self.attributes
                .set(name, value.clone())
                .map_err(|why| fault(FailureCode::TooLarge, self.label, why))?;
        }
        self.attributes.send(self.sink, self.number, Geometry::InColumns)
    }

    fn has_position(&mut self, values: &[JsonMember]) -> bool {
        let names: Vec<String> = values.iter().map(|(name, _)| name.to_string()).collect();
        if self.positioned.len() > limits::COLUMNS {
            self.positioned.clear();
        }
        *self.positioned.entry(names).or_insert_with_key(|names| {
            let mut columns = Columns::new(self.mapping.clone());
            columns.update(names);
            columns.position_fields().is_some()
        })
    }

    fn begins_with_position(&mut self, list: &'a RawValue) -> bool {
        let mut items = serde_json::Deserializer::from_str(&list.get()[1..]).into_iter::<Object>();
        let values = items.next().and_then(Result::ok).map(|first| self.flattened(first).values);
        self.has_position(&values.unwrap_or_default())
    }

    /// Of two values of one name, the shallower keeps it, and the other is named by its path. A time
    /// beside the position keeps its name at any depth.
    fn flattened(&self, object: Object<'a>) -> Flattened<'a> {
        let mut flat = Flattened::default();
        let mut pending = std::collections::VecDeque::from([(String::new(), false, object, 0)]);
        while let Some((path, is_elsewhere, object, depth)) = pending.pop_front() {
            if let Some([lon, lat]) = point_of(&object).filter(|_| !is_elsewhere) {
                if !is_among("lat", &flat.values) {
                    flat.values.extend([("lon".into(), cell(lon)), ("lat".into(), cell(lat))]);
                }
                continue;
            }
            let shallower = flat.values.len();
            let is_the_fix = !is_elsewhere
                && has_own_position(&object)
                && !flat.values.iter().any(|(name, _)| is_latitude(name));
            for (name, value) in object.members {
                let text = value.get();
                let inner = (text.starts_with('{') && depth < 4)
                    .then(|| serde_json::from_str::<Object>(text).ok());
                match inner.flatten() {
                    Some(inner) if is_keyed(&inner) => flat.lists.push(value),
                    Some(inner) => {
                        let key = squashed(&name);
                        let is_elsewhere =
                            is_elsewhere || ELSEWHERE.iter().any(|start| key.starts_with(start));
                        pending.push_back((
                            format!("{path}{name}."),
                            is_elsewhere,
                            inner,
                            depth + 1,
                        ));
                    }
                    None if text.starts_with('[') && text.contains('{') => {
                        flat.lists.extend((!is_elsewhere).then_some(value))
                    }
                    None if flat.values.len() >= limits::COLUMNS / 10 && depth > 0 => {}
                    None => {
                        let mut earlier = flat.values[..shallower].iter_mut();
                        let namesake = earlier.find(|(other, _)| other.eq_ignore_ascii_case(&name));
                        // An AIS message's own time is only the second of the minute.
                        let is_its_time =
                            || text.len() > 2 && self.mapping.field_of(&name) == Some(Field::Time);
                        let name = match namesake {
                            Some((other, _)) if is_the_fix && is_its_time() => {
                                *other = format!("other {other}").into();
                                name
                            }
                            None if !is_elsewhere => name,
                            _ => format!("{path}{name}").into(),
                        };
                        flat.values.push((name, cell(value)));
                    }
                }
            }
        }
        flat
    }
}

fn is_latitude(name: &str) -> bool {
    name.eq_ignore_ascii_case("lat") || name.eq_ignore_ascii_case("latitude")
}

fn has_own_position(object: &Object) -> bool {
    object.members.iter().any(|(name, _)| is_latitude(name) || name == "geometry")
}

/// As pandas writes a table unless it is told otherwise.
fn is_by_columns(object: &Object) -> bool {
    let is_list = |name| object.get(name).is_some_and(|value| value.get().starts_with('['));
    let is_column = |(name, value): &(Cow<str>, &RawValue)| {
        let rows = || serde_json::from_str::<Object>(value.get()).ok();
        is_latitude(name)
            && (value.get().starts_with('[') || rows().is_some_and(|rows| rows.get("0").is_some()))
    };
    let has_rows = || object.get("data").is_some_and(|data| !data.get().contains('{'));
    is_list("columns") && has_rows() || object.members.iter().any(is_column)
}

/// Whether it holds only records or tracks, each under its ship's number or name.
fn is_keyed(object: &Object) -> bool {
    let is_numbered = |(key, value): &(Cow<str>, &RawValue)| {
        let value = value.get();
        key.contains(char::is_numeric)
            && value.trim_start_matches(|c: char| c == '[' || c.is_whitespace()).starts_with('{')
    };
    let is_named = |(key, value): &(Cow<str>, &RawValue)| {
        let key_is = |starts: &[&str]| starts.iter().any(|start| squashed(key).starts_with(start));
        let is_in_capitals = !key.contains(char::is_lowercase);
        let record =
            value.get().strip_prefix('[').filter(|_| is_in_capitals).unwrap_or(value.get());
        let first = || serde_json::Deserializer::from_str(record).into_iter().next()?.ok();
        record.trim_start().starts_with('{')
            && (is_in_capitals || !key_is(&ELSEWHERE) && !key_is(&PARTS))
            && first().is_some_and(|record: Object| has_own_position(&record))
    };
    match &object.members[..] {
        [] => false,
        [only] => only.0.parse::<u64>().is_ok() && is_numbered(only),
        // A few names may begin as a record's parts do.
        all => {
            all.iter().all(is_numbered)
                || all.iter().all(|(_, value)| value.get().starts_with(['{', '[']))
                    && 4 * all.iter().filter(|member| is_named(member)).count() > 3 * all.len()
        }
    }
}

fn is_among(name: &str, values: &[JsonMember]) -> bool {
    values.iter().any(|(other, _)| other.eq_ignore_ascii_case(name))
}

/// The longitude and latitude of a GeoJSON point.
fn point_of<'a>(object: &Object<'a>) -> Option<[&'a RawValue; 2]> {
    object.get("type").filter(|kind| cell(kind) == "Point")?;
    let List(ordinates) = serde_json::from_str(object.get("coordinates")?.get()).ok()?;
    ordinates.first_chunk().copied()
}
