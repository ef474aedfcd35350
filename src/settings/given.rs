//! The value of every setting.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::key::Setting;
use super::sensor_kind::SensorKind;
use super::slot::Slot;
use super::table::each_setting;
use super::value::{FlightSetting, Number, ValueForm, Which, WindSource};
use crate::failure::Fallible;
use crate::ignored_by_eq::IgnoredByEq;
use crate::input::DateOrder;
use crate::message::message;
use crate::output::Format;
use crate::{
    Autopilot, Cutoff, Distance, Effort, Failure, FailureCode, Method, Movement, Position, Result,
    Speed, Target, Timestamp, Units,
};
use crate::{Burn, FuelQuantity};

macro_rules! fields {
    ($($name:ident $key:literal $field:ident: $type:ty, $help:literal, $declared:expr;)+) => {
        /// What is asked for, as flags and settings files say it, before any file is read. Each
        /// field is a [`Setting`], and what is not set has that one's default. `config` is the
        /// settings file that was last taken in.
        ///
        /// ```
        /// let mut settings = seasweep::Settings::default();
        /// settings.set("range", "300nm")?;
        /// settings.take_from_file("data/sortie.toml", |_| true)?;
        /// assert_eq!((settings.waypoints, settings.endurance), (Some(16), None));
        /// # Ok::<(), seasweep::Error>(())
        /// ```
        #[derive(Debug, Clone, Default, PartialEq)]
        #[non_exhaustive]
        pub struct Settings {
            $(#[doc = $help] pub $field: $type,)+
            pub(super) sources: IgnoredByEq<Vec<SettingsFile>>,
        }

        impl Settings {
            pub(super) fn slot(&self, setting: Setting) -> &dyn Slot {
                match setting {
                    $(Setting::$name => &self.$field,)+
                }
            }

            fn slot_mut(&mut self, setting: Setting) -> &mut dyn Slot {
                match setting {
                    $(Setting::$name => &mut self.$field,)+
                }
            }

            /// Takes what `earlier` says of a setting too: its list comes first, and its one value
            /// counts if there is none here.
            pub(super) fn add_to(&mut self, setting: Setting, earlier: &Self) {
                match setting {
                    $(Setting::$name => self.$field.add_to(&earlier.$field),)+
                }
            }

            pub(super) fn clear(&mut self, setting: Setting) {
                match setting {
                    $(Setting::$name => self.$field = <$type>::default(),)+
                }
            }
        }
    };
}

each_setting!(fields);

/// One that was taken in.
#[derive(Debug, Clone)]
pub(super) struct SettingsFile {
    pub path: PathBuf,
    /// What it had a say in, for the flight of a number or for all.
    pub settled: Vec<(Setting, Option<usize>)>,
    /// Whether it gives a fuel, which may have had no say.
    pub has_fuel: bool,
}

impl Settings {
    /// Sets a value as it would be typed. That of a repeatable flag is added to its list, and a
    /// switch takes `true` or `false`. [`Settings`] has an example.
    ///
    /// # Errors
    /// [`Error::Usage`](crate::Error::Usage) if there is no such key, or the value is not of its kind.
    pub fn set(&mut self, key: &str, value: impl AsRef<OsStr>) -> Result<()> {
        let setting = Setting::named(key).ok_or_else(|| no_such_key(key).into_error())?;
        self.slot_mut(setting.holding(value.as_ref())).put(value.as_ref())
    }

    pub(crate) fn try_set(&mut self, setting: Setting, value: &OsStr) -> Fallible<()> {
        self.slot_mut(setting.holding(value)).put(value).map_err(|why| {
            let sentence = message!("invalid value '{}' for {}: {why}", value.display(), setting);
            Failure::new(FailureCode::InvalidValue, sentence).with("value", value.to_string_lossy())
        })
    }

    pub(crate) fn has(&self, setting: Setting) -> bool {
        self.slot(setting).is_set()
    }

    /// Whether it is set, or one that stands in its place.
    pub(crate) fn settles(&self, setting: Setting) -> bool {
        self.has(setting) || setting.alternatives().any(|other| self.has(other))
    }

    /// Its values, as they can be typed again.
    pub(crate) fn typed(&self, setting: Setting) -> Vec<String> {
        self.slot(setting).typed()
    }

    pub(crate) fn files_of(&self, setting: Setting) -> Vec<&Path> {
        self.slot(setting).files()
    }

    /// Whether it is a file's, and of no use here for want of another, as a unit's usual target is on
    /// a day with no visibility given. It then stands in nothing's place.
    pub(super) fn is_waiting(&self, setting: Setting) -> bool {
        self.sources.0.iter().any(|file| file.settled.contains(&(setting, None)))
            && setting.declared().waits_for.is_some_and(|other| !self.has(other))
    }

    /// Refuses two settings of which each stands in the other's place.
    pub(crate) fn check_alternatives(&self) -> Fallible<()> {
        let applies = |&setting: &Setting| self.has(setting) && !self.is_waiting(setting);
        let clash = |one: Setting| Some((one, one.alternatives().find(applies)?));
        match Setting::all().filter(applies).find_map(clash) {
            Some((one, other)) => {
                let sentence = message!("{} cannot be used with {}; give only one", one, other);
                Err(Failure::new(FailureCode::ConflictingSettings, sentence))
            }
            None => Ok(()),
        }
    }
}

impl Setting {
    /// Whether it may be given more than once.
    pub fn repeats(self) -> bool {
        self.declared().adds || Settings::default().slot(self).is_list()
    }

    /// The words that it takes, if it takes nothing else.
    ///
    /// ```
    /// assert_eq!(seasweep::Setting::Effort.words(), ["quick", "normal", "thorough"]);
    /// assert!(seasweep::Setting::Via.words().is_empty() && seasweep::Setting::Via.repeats());
    /// ```
    pub fn words(self) -> &'static [&'static str] {
        match self.form() {
            ValueForm::OneOf(words) => words,
            _ => &[],
        }
    }

    /// Whether its value may be the path of a file.
    pub fn takes_a_path(self) -> bool {
        matches!(self.form(), ValueForm::File | ValueForm::TextOrFile)
    }

    /// The one that holds this value of it. A file's own clearance is typed as any other is.
    pub(super) fn holding(self, value: &OsStr) -> Self {
        let names_a_file = self == Self::Clearance && value.as_encoded_bytes().contains(&b'=');
        if names_a_file { Self::FileClearance } else { self }
    }

    pub(super) fn form(self) -> ValueForm {
        Settings::default().slot(self).form()
    }
}

pub(super) fn given_twice(setting: Setting) -> Failure {
    Failure::new(FailureCode::GivenTwice, message!("{} is given twice; keep one", setting))
}

pub(super) fn no_such_key(key: &str) -> Failure {
    let sentence = format!(
        "there is no setting '{key}'; 'seasweep schema' lists the keys, which are named as the flags \
         are, such as range = \"600nm\""
    );
    Failure::new(FailureCode::UnknownSetting, sentence).with("key", key)
}
