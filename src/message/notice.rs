//! What a warning and a failure both hold.

use serde::Serialize;
use serde::ser::SerializeMap;
use serde_json::{Map, Value};

use super::compose::message;
use super::part::Message;
use super::place::Place;
use crate::settings::Setting;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Notice {
    message: Message,
    /// The same in the command's words, kept so that it can be lent.
    sentence: String,
    pub place: Option<Place>,
    pub figures: Map<String, Value>,
    pub remedy: Option<Setting>,
}

impl Notice {
    /// Sentences end with what to do, so the remedy starts as the last setting that is mentioned.
    pub(crate) fn new(message: Message) -> Self {
        let (sentence, remedy) = (message.sentence(), message.settings().next_back());
        Self { message, sentence, place: None, figures: Map::new(), remedy }
    }

    pub(crate) const fn message(&self) -> &Message {
        &self.message
    }

    pub(crate) fn sentence(&self) -> &str {
        &self.sentence
    }

    pub(crate) fn reword(&mut self, message: Message) {
        (self.sentence, self.message) = (message.sentence(), message);
    }

    /// The parts stay as they are.
    pub(crate) fn set_sentence(&mut self, sentence: String) {
        self.sentence = sentence;
    }

    pub(crate) fn lead_with(&mut self, lead: impl Into<Message>) {
        self.reword(message!("{}: {}", lead.into(), self.message));
    }

    pub(crate) fn set_figure(&mut self, name: &str, figure: impl Serialize) {
        self.figures.insert(name.to_owned(), serde_json::to_value(figure).unwrap_or_default());
    }

    pub(crate) fn serialize_into<M: SerializeMap>(&self, object: &mut M) -> Result<(), M::Error> {
        object.serialize_entry("message", &self.sentence)?;
        object.serialize_entry("figures", &self.figures)?;
        object.serialize_entry("place", &self.place)?;
        object.serialize_entry("remedy", &self.remedy.map(Setting::key))?;
        object.serialize_entry("parts", &self.message)
    }
}
