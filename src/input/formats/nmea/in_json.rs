//! AIS sentences as strings in JSON, as receivers and brokers log them, with the time beside them.

use serde_json::value::RawValue;

use super::{FORMAT, SentenceLog};
use crate::failure::Fallible;
use crate::input::columns::Mapping;
use crate::input::fields::Field;
use crate::input::formats::json::{List, Object, cell, check_nesting, malformed};
use crate::input::record::{Layer, Sink, Stated};
use crate::input::text::time::{StampKind, parse_stamp};
use crate::input::text::{squashed, words};

/// Parts of the name of a time, from the likeliest to be that of reception.
const TIME_NAMES: [&str; 2] = [
    "toa rx rec recv received receive reception heard",
    "time timestamp datetime date stamp ts t utc epoch unix at",
];

fn has_sentence(text: &str) -> bool {
    text.contains("VDM,") || text.contains("VDO,")
}

/// Whether its sentences are all that it has: a decoder may keep each beside its values.
pub(crate) fn is_in_json(text: &str, mapping: &Mapping) -> bool {
    let head = &text[..text.floor_char_boundary(100_000)];
    let mut names = head
        .split(':')
        .filter_map(|before| before.trim_end().strip_suffix('"')?.rsplit('"').next());
    let is_position = |name: &str| {
        name == "coordinates" || mapping.field_of(name).is_some_and(Field::is_position)
    };
    has_sentence(head) && !names.any(is_position)
}

pub(crate) fn read_json(label: &str, text: &str, sink: &mut dyn Sink) -> Fallible<()> {
    sink.begin(Layer { counts: "sentence", ..Layer::new(label, FORMAT, Stated::wgs84()) })?;
    let mut log = SentenceLog::new();
    for item in serde_json::Deserializer::from_str(text).into_iter() {
        visit(item.map_err(|cause| malformed(label, &cause))?, 0, label, &mut log, sink)?;
    }
    sink.end()
}

fn visit(
    item: &RawValue,
    depth: usize,
    label: &str,
    log: &mut SentenceLog,
    sink: &mut dyn Sink,
) -> Fallible<()> {
    if !has_sentence(item.get()) {
        return Ok(());
    }
    check_nesting(label, depth)?;
    let failed = |cause| malformed(label, &cause);
    let inner: Vec<&RawValue> = match item.get().as_bytes()[0] {
        b'[' => serde_json::from_str::<List<_>>(item.get()).map_err(failed)?.0,
        b'{' => {
            let object: Object = serde_json::from_str(item.get()).map_err(failed)?;
            let beside = || object.members.iter().filter(|(_, value)| !has_sentence(value.get()));
            let time = time_in(&object).or_else(|| {
                beside().find_map(|(_, value)| time_in(&serde_json::from_str(value.get()).ok()?))
            });
            log.time = time.unwrap_or_else(|| std::mem::take(&mut log.time));
            object.members.iter().map(|&(_, value)| value).collect()
        }
        _ => {
            return cell(item)
                .split(['\n', '\r'])
                .try_for_each(|line| if line.is_empty() { Ok(()) } else { log.take(line, sink) });
        }
    };
    inner.into_iter().try_for_each(|item| visit(item, depth + 1, label, log, sink))
}

fn time_in(object: &Object) -> Option<String> {
    let times = object.members.iter().filter_map(|(name, value)| {
        let text = Some(cell(value)).filter(|text| text.len() < 60)?;
        parse_stamp(&text)
            .filter(|stamp| matches!(stamp.kind, StampKind::Zoned | StampKind::Unzoned))?;
        let (parts, whole) = (words(name), squashed(name));
        let has = |part: &str| {
            parts.iter().any(|own| own == part)
                || part.len() > 3 && whole.contains(part)
                || whole.starts_with(part) && whole.ends_with("time")
        };
        Some((TIME_NAMES.iter().position(|names| names.split(' ').any(has))?, text))
    });
    times.min_by_key(|(rank, _)| *rank).map(|(_, text)| text.into_owned())
}
