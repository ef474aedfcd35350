//! Why something could not be done, for people and for programs.

mod code;

use std::fmt;

use serde::ser::{Serialize, SerializeMap, Serializer};

pub use self::code::{FailureCode, FailureKind};
use crate::error::Error;
use crate::message::{Located, Message, MessagePart, Notice, Place, message};
use crate::settings::Setting;

pub(crate) type Fallible<T> = Result<T, Failure>;

/// Why something could not be done: a sentence, with a stable code, the place, the figures and the
/// setting that is the remedy. It converts from an [`Error`], which is the sentence alone, and
/// serialises as `{"code", "kind", "message", "figures", "place", "remedy", "parts"}`.
///
/// ```
/// use seasweep::{FailureCode, Flight, Scenario, Search, Setting, Ship, World};
///
/// let ships = [Ship::new("45.0,-20.0".parse()?, "2km".parse()?)];
/// let mut flight = Flight::default();
/// (flight.ends.base, flight.aircraft.range) = (Some("EGHQ".parse()?), Some("300km".parse()?));
///
/// let scenario = Scenario::new(&ships, World::default(), [flight])?;
/// let failure = scenario.plan(&Search::default()).unwrap_err();
/// assert_eq!((failure.code(), failure.remedy()), (FailureCode::OutOfReach, Some(Setting::Range)));
/// assert!(failure.number("shortest_km") > failure.number("flight_km"));
/// assert!(failure.message().ends_with("allow more --range"));
/// # Ok::<(), seasweep::Failure>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Failure {
    code: FailureCode,
    notice: Box<Notice>,
}

impl Failure {
    /// Its cause.
    pub const fn code(&self) -> FailureCode {
        self.code
    }

    /// The sentence. It names settings as flags, or by their keys where it is about a settings file's.
    /// Its wording may change between releases.
    pub fn message(&self) -> &str {
        self.notice.sentence()
    }

    /// The same in parts, for naming the settings in other words.
    pub fn parts(&self) -> &[MessagePart] {
        self.notice.message().parts()
    }

    /// The file, and the row or feature in it, that is at fault.
    pub fn place(&self) -> Option<&Place> {
        self.notice.place.as_ref()
    }

    /// The setting to give or to change, if one would help.
    pub fn remedy(&self) -> Option<Setting> {
        self.notice.remedy
    }

    /// The figure of this name, if it is a number. Each [`FailureCode`] lists its own.
    pub fn number(&self, name: &str) -> Option<f64> {
        self.notice.figures.get(name)?.as_f64()
    }

    /// The figure of this name, if it is text.
    pub fn text(&self, name: &str) -> Option<&str> {
        self.notice.figures.get(name)?.as_str()
    }

    /// Its kind and its sentence alone.
    ///
    /// ```
    /// let failure = seasweep::Scenario::new(&[], Default::default(), []).unwrap_err();
    /// assert!(matches!(failure.into_error(), seasweep::Error::Usage(_)));
    /// ```
    // No `From`: programs written while nothing converted to `Error` infer their types by that.
    pub fn into_error(self) -> Error {
        let sentence = self.message().to_owned();
        match self.code.kind() {
            FailureKind::Usage => Error::Usage(sentence),
            FailureKind::Input => Error::Input(sentence),
            FailureKind::Infeasible => Error::Infeasible(sentence),
            FailureKind::Output => Error::Output(sentence),
        }
    }

    pub(crate) fn new(code: FailureCode, message: impl Into<Message>) -> Self {
        Self { code, notice: Box::new(Notice::new(message.into())) }
    }

    /// `least` and `most` are as they would be typed.
    pub(crate) fn out_of_range(setting: Setting, least: &str, most: &str) -> Self {
        let sentence = message!("{} must be between {least} and {most}", setting);
        Self::new(FailureCode::OutOfRange, sentence).with("least", least).with("most", most)
    }

    pub(crate) fn with(mut self, name: &str, figure: impl Serialize) -> Self {
        self.notice.set_figure(name, figure);
        self
    }

    /// For when the remedy is not the last setting that the sentence mentions.
    pub(crate) fn remedied_by(mut self, setting: impl Into<Option<Setting>>) -> Self {
        self.notice.remedy = setting.into();
        self
    }

    /// Leads the sentence with its place.
    pub(crate) fn at(self, place: &(impl Located + ?Sized)) -> Self {
        self.led_by(place.place().to_string()).about(place)
    }

    /// The same for a sentence that names the place itself.
    pub(crate) fn about(mut self, place: &(impl Located + ?Sized)) -> Self {
        self.notice.place = Some(place.place());
        self
    }

    pub(crate) fn led_by(mut self, lead: impl Into<Message>) -> Self {
        self.notice.lead_with(lead);
        self
    }

    pub(crate) fn followed_by(mut self, more: impl Into<Message>) -> Self {
        self.notice.reword(message!("{}{}", self.notice.message(), more.into()));
        self
    }

    /// Says which of several flights it is about, counting from 1.
    pub(crate) fn of_flight(self, number: usize) -> Self {
        self.led_by(format!("flight {number}")).with("flight", number)
    }

    /// The same parts in other words. Nothing may be added after this.
    pub(crate) fn worded(mut self, sentence: String) -> Self {
        self.notice.set_sentence(sentence);
        self
    }

    /// The sentence, to be quoted in another.
    pub(crate) fn quoted(&self) -> &Message {
        self.notice.message()
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl std::error::Error for Failure {}

impl Serialize for Failure {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry("code", self.code.word())?;
        object.serialize_entry("kind", self.code.kind().word())?;
        self.notice.serialize_into(&mut object)?;
        object.end()
    }
}

/// It has the code for any other failure of its kind, and no data.
impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Usage(sentence) => Self::new(FailureCode::OtherUsage, sentence),
            Error::Input(sentence) => Self::new(FailureCode::OtherInput, sentence),
            Error::Infeasible(sentence) => Self::new(FailureCode::OtherInfeasible, sentence),
            Error::Output(sentence) => Self::new(FailureCode::OtherOutput, sentence),
        }
    }
}
