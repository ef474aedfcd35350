//! A sentence as plain text and mentions of settings.

use std::fmt::Display;

use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::settings::Setting;

/// A stretch of the sentence of a [`Failure`](crate::Failure) or a [`Warning`](crate::Warning). It
/// serialises as a string, or as `{"setting", "value"}`.
///
/// ```
/// use seasweep::{Flight, MessagePart, Scenario, World};
///
/// let mut flight = Flight::default();
/// flight.aircraft.bank_deg = Some(25.0);
/// let failure = Scenario::new(&[], World::default(), [flight]).unwrap_err();
///
/// let in_a_dialog = failure.parts().iter().map(|part| match part {
///     MessagePart::Setting { setting, .. } => format!("[{}]", setting.key()),
///     other => other.to_string(),
/// });
/// let sentence = "[bank] needs the aircraft's speed to size its turns; add, say, [speed]";
/// assert_eq!(in_a_dialog.collect::<String>(), sentence);
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum MessagePart {
    /// Words that read the same everywhere.
    Text(String),
    /// A setting, which the reader may know as a flag, a key or a field.
    #[non_exhaustive]
    Setting {
        /// Which.
        setting: Setting,
        /// The value that it has, or might be given.
        value: Option<String>,
    },
}

/// In the command's words, which are also the library's own.
impl Display for MessagePart {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Text(text) => f.write_str(text),
            Self::Setting { setting, value } => {
                match setting {
                    Setting::Output => f.write_str("-o")?,
                    _ => write!(f, "--{}", setting.key())?,
                }
                value.iter().try_for_each(|value| write!(f, " {value}"))
            }
        }
    }
}

impl Serialize for MessagePart {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Text(text) => serializer.serialize_str(text),
            Self::Setting { setting, value } => {
                let mut object = serializer.serialize_map(Some(2))?;
                object.serialize_entry("setting", setting.key())?;
                object.serialize_entry("value", value)?;
                object.end()
            }
        }
    }
}

/// It is not `Display`, so that `format!` cannot flatten it unnoticed: use `message!`.
#[derive(Debug, Clone, Default, PartialEq, Eq, serde::Serialize)]
pub(crate) struct Message(Vec<MessagePart>);

impl Message {
    pub(crate) fn parts(&self) -> &[MessagePart] {
        &self.0
    }

    /// In the command's words.
    pub(crate) fn sentence(&self) -> String {
        self.0.iter().map(MessagePart::to_string).collect()
    }

    pub(crate) fn settings(&self) -> impl DoubleEndedIterator<Item = Setting> {
        self.0.iter().filter_map(|part| match part {
            MessagePart::Setting { setting, .. } => Some(*setting),
            MessagePart::Text(_) => None,
        })
    }

    pub(crate) fn joined(items: impl IntoIterator<Item: Into<Self>>, separator: &str) -> Self {
        let mut all = Self::default();
        for (index, item) in items.into_iter().enumerate() {
            all.push_text(if index == 0 { "" } else { separator });
            all.append(&item.into());
        }
        all
    }

    pub(super) fn push_text(&mut self, text: &str) {
        match self.0.last_mut() {
            Some(MessagePart::Text(last)) => last.push_str(text),
            _ if text.is_empty() => {}
            _ => self.0.push(MessagePart::Text(text.to_owned())),
        }
    }

    pub(super) fn append(&mut self, other: &Self) {
        for part in &other.0 {
            match part {
                MessagePart::Text(text) => self.push_text(text),
                MessagePart::Setting { .. } => self.0.push(part.clone()),
            }
        }
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        let mut message = Self::default();
        message.push_text(text);
        message
    }
}

impl From<&Self> for Message {
    fn from(message: &Self) -> Self {
        message.clone()
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl From<Setting> for Message {
    fn from(setting: Setting) -> Self {
        Self(vec![MessagePart::Setting { setting, value: None }])
    }
}

impl Setting {
    /// A mention of it with a value.
    pub(crate) fn with(self, value: impl Display) -> Message {
        Message(vec![MessagePart::Setting { setting: self, value: Some(value.to_string()) }])
    }
}
