//! Warnings and broken limits, for people and for programs.

mod code;

use std::collections::HashMap;
use std::fmt;

use serde::ser::{Serialize, SerializeStruct, Serializer};
use serde_json::{Map, Value};

pub use self::code::WarningCode;
use crate::ignored_by_eq::IgnoredByEq;

/// Something to check, or a limit that is broken: a sentence, with a stable code and its figures.
/// It serialises as `{"code", "message", "figures"}`.
///
/// ```
/// use seasweep::{Distance, Route, Sortie, WarningCode};
///
/// let to_scilly = Route::through(["50.44,-5.0".parse()?, "49.91,-6.29".parse()?]);
/// let mut sortie = Sortie::default();
/// sortie.range = Some(Distance::from_km(200.0));
///
/// let broken = &seasweep::describe(&to_scilly, &sortie)?.violation_details()[0];
/// assert_eq!(broken.code(), WarningCode::OverRange);
/// assert_eq!(broken.number("length_km").map(f64::round), Some(219.0));
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Warning {
    code: WarningCode,
    message: String,
    figures: Map<String, Value>,
}

impl Warning {
    /// What kind it is.
    pub const fn code(&self) -> WarningCode {
        self.code
    }

    /// The sentence, whose wording may change from one release to the next.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The figure of this name, if it is a number. Each [`WarningCode`] lists its own.
    pub fn number(&self, name: &str) -> Option<f64> {
        self.figures.get(name)?.as_f64()
    }

    /// The figure of this name, if it is text, such as a `zone` or a `file`.
    pub fn text(&self, name: &str) -> Option<&str> {
        self.figures.get(name)?.as_str()
    }

    pub(crate) fn new(code: WarningCode, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), figures: Map::new() }
    }

    pub(crate) fn with(mut self, name: &str, figure: impl Serialize) -> Self {
        self.figures.insert(name.to_owned(), serde_json::to_value(figure).unwrap_or_default());
        self
    }

    /// Says which file it is about.
    pub(crate) fn in_file(self, file: &str) -> Self {
        Self { message: format!("{file}: {}", self.message), ..self }.with("file", file)
    }

    /// Says which of several flights it is about, counting from 1.
    pub(crate) fn of_flight(self, number: usize) -> Self {
        Self { message: format!("Flight {number}: {}", self.message), ..self }
            .with("flight", number)
    }

    /// A warning of another kind with the same figures, whose sentence leads up to this one's.
    pub(crate) fn led_by(self, code: WarningCode, lead: &str) -> Self {
        Self { code, message: format!("{lead}: {}", self.message), ..self }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl Serialize for Warning {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_struct("Warning", 3)?;
        object.serialize_field("code", self.code.word())?;
        object.serialize_field("message", &self.message)?;
        object.serialize_field("figures", &self.figures)?;
        object.end()
    }
}

/// The warning behind each sentence of a public list. The list rules, since programs may edit it.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct WarningDetails(IgnoredByEq<HashMap<String, Warning>>);

impl WarningDetails {
    /// Remembers `warnings`, and gives their sentences.
    pub(crate) fn keep(&mut self, warnings: impl IntoIterator<Item = Warning>) -> Vec<String> {
        let sentence = |warning: Warning| {
            let message = warning.message.clone();
            self.0.0.insert(message.clone(), warning);
            message
        };
        warnings.into_iter().map(sentence).collect()
    }

    pub(crate) fn behind(&self, sentences: &[String]) -> Vec<Warning> {
        let warning = |sentence: &String| match self.0.0.get(sentence) {
            Some(warning) => warning.clone(),
            None => Warning::new(WarningCode::Other, sentence),
        };
        sentences.iter().map(warning).collect()
    }
}

/// Gives a type with the fields `warnings` and `details` its way to add and to list warnings.
macro_rules! detailed_warnings {
    ($type:ty) => {
        impl $type {
            /// Each of `warnings`, with its code and figures.
            pub fn warning_details(&self) -> Vec<$crate::Warning> {
                self.details.behind(&self.warnings)
            }

            pub(crate) fn warn(&mut self, warnings: impl IntoIterator<Item = $crate::Warning>) {
                self.warnings.extend(self.details.keep(warnings));
            }
        }
    };
}

pub(crate) use detailed_warnings;
