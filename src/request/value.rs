//! The kinds of value that a setting takes, from text.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::sensor::SensorKind;
use crate::flight::flight_setting;
use crate::input::{DateOrder, is_type_word, parse_duration, parse_share, parse_time};
use crate::output::Format;
use crate::{
    Autopilot, Cutoff, Distance, Effort, Error, Method, Movement, Position, Result, Speed, Target,
    Timestamp, Units, Wind,
};

pub(super) trait SettingValue: Sized {
    fn from_text(text: &str) -> Result<Self>;

    /// `text` from a settings file in `folder`, with any path in it led by that folder.
    fn located(text: &str, _folder: &Path) -> OsString {
        text.into()
    }

    fn from_os(text: &OsStr) -> Result<Self> {
        Self::from_text(text.to_str().ok_or_else(|| Error::Usage("it is not UTF-8 text".into()))?)
    }
}

/// Where a setting is kept: one value, a list, or a switch.
pub(super) trait Slot {
    const ARITY: Arity;

    fn located(text: &str, folder: &Path) -> OsString;
    fn put(&mut self, text: &OsStr) -> Result<()>;
    fn is_set(&self) -> bool;
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Arity {
    One,
    List,
    Switch,
}

impl<T: SettingValue> Slot for Option<T> {
    const ARITY: Arity = Arity::One;

    fn located(text: &str, folder: &Path) -> OsString {
        T::located(text, folder)
    }

    fn put(&mut self, text: &OsStr) -> Result<()> {
        T::from_os(text).map(|value| *self = Some(value))
    }

    fn is_set(&self) -> bool {
        self.is_some()
    }
}

impl<T: SettingValue> Slot for Vec<T> {
    const ARITY: Arity = Arity::List;

    fn located(text: &str, folder: &Path) -> OsString {
        T::located(text, folder)
    }

    fn put(&mut self, text: &OsStr) -> Result<()> {
        T::from_os(text).map(|value| self.push(value))
    }

    fn is_set(&self) -> bool {
        !self.is_empty()
    }
}

impl Slot for bool {
    const ARITY: Arity = Arity::Switch;

    fn located(text: &str, _: &Path) -> OsString {
        text.into()
    }

    fn put(&mut self, text: &OsStr) -> Result<()> {
        let on = text.to_str().and_then(|text| text.parse().ok());
        on.map(|on| *self = on).ok_or_else(|| Error::Usage("write true or false".into()))
    }

    fn is_set(&self) -> bool {
        *self
    }
}

impl SettingValue for PathBuf {
    fn located(text: &str, folder: &Path) -> OsString {
        if text == "-" { text.into() } else { folder.join(text).into() }
    }

    fn from_text(text: &str) -> Result<Self> {
        Self::from_os(text.as_ref())
    }

    fn from_os(text: &OsStr) -> Result<Self> {
        (!text.is_empty()).then(|| text.into()).ok_or_else(|| Error::Usage("name a file".into()))
    }
}

impl<T: SettingValue> SettingValue for Cutoff<T> {
    fn from_text(text: &str) -> Result<Self> {
        if text.trim().eq_ignore_ascii_case("off") {
            return Ok(Self::Off);
        }
        T::from_text(text).map(Self::At).map_err(|why| Error::Usage(format!("{why}; or write off")))
    }
}

/// A setting that is a plain number, such as an angle in degrees or a factor.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Number(pub f64);

impl SettingValue for Number {
    fn from_text(text: &str) -> Result<Self> {
        let number = text.trim().trim_end_matches("deg").trim_end_matches('°').trim().parse().ok();
        let number = number.filter(|number: &f64| number.is_finite()).map(Self);
        number.ok_or_else(|| Error::Usage("write a plain number, such as 25 or 0.9".into()))
    }
}

/// What `--wind` gives.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum WindSource {
    /// The wind itself.
    Given(Wind),
    /// A GRIB file, which is read for the flight's altitude.
    File(PathBuf),
}

impl SettingValue for WindSource {
    /// A text of digits, a slash and a unit is meant as a wind, even if it is a wrong one.
    fn from_text(text: &str) -> Result<Self> {
        let is_file = Path::new(text).is_file()
            || !text.starts_with(|c: char| c.is_ascii_digit() || c == '-')
            || text.to_ascii_lowercase().contains(".gr");
        match text.parse() {
            Err(_) if is_file => PathBuf::from_text(text).map(Self::File),
            parsed => parsed.map(Self::Given),
        }
    }

    fn from_os(text: &OsStr) -> Result<Self> {
        text.to_str().map_or_else(|| Ok(Self::File(text.into())), Self::from_text)
    }

    fn located(text: &str, folder: &Path) -> OsString {
        let is_file =
            folder.join(text).is_file() || matches!(Self::from_text(text), Ok(Self::File(_)));
        if is_file { folder.join(text).into() } else { text.into() }
    }
}

/// Some ships, or none named, and a time.
impl SettingValue for (String, Duration) {
    fn from_text(text: &str) -> Result<Self> {
        let (ships, time) = text.rsplit_once('=').unwrap_or(("", text));
        let time = parse_duration(time)
            .map_err(|why| Error::Usage(format!("{why}, or for some ships like fishing=4min")))?;
        match time <= Duration::from_hours(10) {
            true => Ok((ships.trim().to_owned(), time)),
            false => Err(Error::Usage("an inspection takes at most 10h".into())),
        }
    }

    fn located(text: &str, folder: &Path) -> OsString {
        rule_located(text, text.rsplit_once('=').map_or("", |(ships, _)| ships), folder)
    }
}

/// Some ships, and what their weights are multiplied by.
impl SettingValue for (String, Number) {
    fn from_text(text: &str) -> Result<Self> {
        let rule = text.rsplit_once('=').filter(|(ships, _)| !ships.trim().is_empty());
        let rule = rule.and_then(|(ships, factor)| {
            Some((ships.trim().to_owned(), Number::from_text(factor).ok()?))
        });
        rule.filter(|(_, Number(factor))| (0.0..=1e6).contains(factor)).ok_or_else(|| {
            Error::Usage(
                "write which ships, then = and a number from 0 to a million, such as fishing=5"
                    .into(),
            )
        })
    }

    fn located(text: &str, folder: &Path) -> OsString {
        <(String, Duration)>::located(text, folder)
    }
}

/// Some ships: a type, `COLUMN:VALUE`, or a file of polygons or of ids.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Which(pub String);

impl SettingValue for Which {
    fn from_text(text: &str) -> Result<Self> {
        Ok(Self(text.trim().to_owned()))
    }

    fn located(text: &str, folder: &Path) -> OsString {
        rule_located(text, text, folder)
    }
}

/// `text` begins with `ships`, which may be a file.
fn rule_located(text: &str, ships: &str, folder: &Path) -> OsString {
    let is_file = !is_type_word(ships) && folder.join(ships).is_file();
    if is_file { folder.join(text).into() } else { text.into() }
}

/// One flight's own value for a key, typed as `2:speed=120kt`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct FlightSetting {
    /// From 1.
    pub flight: usize,
    /// The flag, without its dashes.
    pub key: String,
    /// As it would be typed.
    pub value: OsString,
}

impl SettingValue for FlightSetting {
    fn from_text(text: &str) -> Result<Self> {
        let parts = flight_setting(text).filter(|&(flight, ..)| flight > 0);
        let own =
            parts.map(|(flight, key, value)| Self { flight, key: key.into(), value: value.into() });
        own.ok_or_else(|| {
            Error::Usage(
                "write the flight's number, a key and its value, such as 2:speed=120kt".into(),
            )
        })
    }
}

macro_rules! read_by {
    ($read:expr => $($type:ty),+) => {$(
        impl SettingValue for $type {
            fn from_text(text: &str) -> Result<Self> {
                $read(text)
            }
        }
    )+};
}

read_by!(str::parse => DateOrder, Distance, Effort, Format, Method, Movement, Position);
read_by!(str::parse => Autopilot, SensorKind, Speed, Target, Units);
read_by!(whole_number => u16, u64, usize);
read_by!(parse_duration => Duration);
read_by!(parse_time => Timestamp);
// Any other bare number with decimals is a `Number`.
read_by!(parse_share => f64);
read_by!(|text: &str| Ok(text.to_owned()) => String);
read_by!(pair => (String, String));

fn whole_number<T: std::str::FromStr<Err = std::num::ParseIntError>>(text: &str) -> Result<T> {
    text.parse().map_err(|cause| Error::Usage(format!("{cause}; write a whole number, such as 12")))
}

fn pair(text: &str) -> Result<(String, String)> {
    let sides = text.split_once('=').map(|(left, right)| (left.to_owned(), right.to_owned()));
    sides.ok_or_else(|| {
        Error::Usage("write two names with = between, such as sigma_nm=Error".into())
    })
}
