//! JSON objects whose members stay as text, borrowed from the file, until they are wanted.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

use crate::failure::Fallible;
use crate::input::limits;
use crate::input::record::fault;
use crate::{Failure, FailureCode};

/// `TOP` marks an object at the top of a file, where a `features` member makes it a collection.
#[derive(Default)]
pub(super) struct Object<'a, const TOP: bool = false> {
    pub members: Vec<(Cow<'a, str>, &'a RawValue)>,
    /// The items of a `features` array, split on the first pass so that they need no second.
    pub features: Option<Vec<&'a RawValue>>,
}

impl<'a, const TOP: bool> Object<'a, TOP> {
    pub(super) fn get(&self, name: &str) -> Option<&'a RawValue> {
        self.members.iter().find(|(key, _)| key == name).map(|(_, value)| *value)
    }

    pub(super) fn to_json(&self) -> String {
        let member = |(key, value): &(Cow<str>, _)| format!("{}:{value}", serde_json::json!(key));
        format!("{{{}}}", self.members.iter().map(member).collect::<Vec<_>>().join(","))
    }
}

/// A value as a table would hold it: a string unquoted, null empty, and the rest as written.
pub(super) fn cell(value: &RawValue) -> Cow<'_, str> {
    let json = value.get();
    match json.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(text) if text.contains('\\') => {
            serde_json::from_str(json).map_or(text.into(), Cow::Owned)
        }
        Some(text) => text.into(),
        None if json == "null" => "".into(),
        None => json.into(),
    }
}

/// Python writes a missing number as `NaN`, which is not JSON, so each becomes `null`. RFC 8142 puts
/// a record separator before each item of a sequence, which becomes a space.
pub(crate) fn mended(text: String) -> String {
    let text = if text.contains('\u{1e}') { text.replace('\u{1e}', " ") } else { text };
    if !text.contains("NaN") {
        return text;
    }
    let mut mended = String::with_capacity(text.len());
    let (mut in_string, mut escaped, mut copied) = (false, false, 0);
    for (at, byte) in text.bytes().enumerate() {
        if !in_string && at >= copied && text.as_bytes()[at..].starts_with(b"NaN") {
            mended.extend([&text[copied..at], "null"]);
            copied = at + "NaN".len();
        }
        in_string ^= byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
    }
    mended + &text[copied..]
}

pub(super) fn malformed(label: &str, cause: &serde_json::Error) -> Failure {
    let remedy = if cause.is_eof() {
        "it is cut short, so fetch it again, or remove its last line"
    } else {
        "mend it there"
    };
    fault(FailureCode::DamagedFile, label, format!("not valid JSON: {cause}; {remedy}"))
}

pub(super) fn check_nesting(label: &str, depth: usize) -> Fallible<()> {
    if depth <= limits::NESTING {
        return Ok(());
    }
    Err(fault(
        FailureCode::TooLarge,
        label,
        format!("it is nested more than {} deep, the limit", limits::NESTING),
    ))
}

/// An array of bounded length: tiny items take far more memory than text.
pub(super) struct List<T>(pub Vec<T>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for List<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self(Vec::new()))
    }
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for List<T> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an array of features")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<Self, A::Error> {
        while let Some(item) = items.next_element()? {
            if self.0.len() == limits::JSON_ITEMS {
                return Err(A::Error::custom(format!(
                    "more than {} features, the limit,",
                    limits::JSON_ITEMS
                )));
            }
            self.0.push(item);
        }
        Ok(self)
    }
}

/// Borrows a key unless it has escapes, which a bare `Cow` would not.
#[derive(serde::Deserialize)]
struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

impl<'de, const TOP: bool> Deserialize<'de> for Object<'de, TOP> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de, const TOP: bool> Visitor<'de> for Object<'de, TOP> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(Key(key)) = map.next_key()? {
            if self.members.len() == limits::COLUMNS {
                return Err(A::Error::custom(format!(
                    "an object has more than {} members, the limit",
                    limits::COLUMNS
                )));
            }
            if TOP && key == "features" {
                self.features
                    .get_or_insert_default()
                    .extend(map.next_value::<List<&RawValue>>()?.0);
            } else {
                self.members.push((key, map.next_value()?));
            }
        }
        Ok(self)
    }
}
