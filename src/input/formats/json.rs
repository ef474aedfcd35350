//! JSON objects whose members stay as text, borrowed from the file, until they are wanted.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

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
            if TOP && key == "features" {
                self.features.get_or_insert_default().extend(map.next_value::<Vec<&RawValue>>()?);
            } else {
                self.members.push((key, map.next_value()?));
            }
        }
        Ok(self)
    }
}
