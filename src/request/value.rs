//! The kinds of value that a setting takes, from text.

use std::ffi::OsStr;
use std::path::PathBuf;
use std::time::Duration;

use super::sensor::SensorKind;
use crate::input::{DateOrder, parse_duration, parse_share, parse_time};
use crate::output::Format;
use crate::{
    Cutoff, Distance, Effort, Error, Method, Movement, Position, Result, Speed, Target, Timestamp,
    Units,
};

pub(super) trait SettingValue: Sized {
    const IS_PATH: bool = false;

    fn from_text(text: &str) -> Result<Self>;

    fn from_os(text: &OsStr) -> Result<Self> {
        Self::from_text(text.to_str().ok_or_else(|| Error::Usage("it is not UTF-8 text".into()))?)
    }
}

/// Where a setting is kept: one value, a list, or a switch.
pub(super) trait Slot {
    const ARITY: Arity;
    const IS_PATH: bool;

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
    const IS_PATH: bool = T::IS_PATH;

    fn put(&mut self, text: &OsStr) -> Result<()> {
        T::from_os(text).map(|value| *self = Some(value))
    }

    fn is_set(&self) -> bool {
        self.is_some()
    }
}

impl<T: SettingValue> Slot for Vec<T> {
    const ARITY: Arity = Arity::List;
    const IS_PATH: bool = T::IS_PATH;

    fn put(&mut self, text: &OsStr) -> Result<()> {
        T::from_os(text).map(|value| self.push(value))
    }

    fn is_set(&self) -> bool {
        !self.is_empty()
    }
}

impl Slot for bool {
    const ARITY: Arity = Arity::Switch;
    const IS_PATH: bool = false;

    fn put(&mut self, text: &OsStr) -> Result<()> {
        let on = text.to_str().and_then(|text| text.parse().ok());
        on.map(|on| *self = on).ok_or_else(|| Error::Usage("write true or false".into()))
    }

    fn is_set(&self) -> bool {
        *self
    }
}

impl SettingValue for PathBuf {
    const IS_PATH: bool = true;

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
read_by!(str::parse => SensorKind, Speed, Target, Units);
read_by!(whole_number => u16, u64, usize);
read_by!(parse_duration => Duration);
read_by!(parse_time => Timestamp);
// The only bare number with decimals is a share.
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
