//! The name of each setting.

use super::table::each_setting;

macro_rules! keys {
    ($($name:ident $key:literal $field:ident: $type:ty, $help:literal, $declared:expr;)+) => {
        /// One of the [`Settings`](crate::Settings): a flag of the command, and a key of a settings
        /// file.
        ///
        /// ```
        /// use seasweep::{Command, Setting};
        ///
        /// let reserve = Setting::named("reserve").unwrap();
        /// assert_eq!((reserve, reserve.key()), (Setting::Reserve, "reserve"));
        /// assert_eq!((reserve.value_name(), reserve.example()), (Some("DURATION"), Some("45min")));
        /// assert!(reserve.is_taken_by(Command::Plan) && !reserve.is_taken_by(Command::Ships));
        /// assert!(reserve.heading() == "Aircraft" && reserve.is_basic() && !reserve.takes_a_path());
        /// assert_eq!((reserve.short(), Setting::Output.short()), (None, Some('o')));
        /// ```
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Setting {
            $(#[doc = $help] $name,)+
        }

        impl Setting {
            /// Every one, in the order of the command's help.
            pub const ALL: &'static [Self] = &[$(Self::$name),+];

            /// Its key in a settings file, which is its flag without the dashes.
            pub const fn key(self) -> &'static str {
                match self {
                    $(Self::$name => $key,)+
                }
            }

            /// The one with this key.
            pub fn named(key: &str) -> Option<Self> {
                match key {
                    $($key => Some(Self::$name),)+
                    _ => None,
                }
            }
        }
    };
}

each_setting!(keys);

impl Setting {
    pub(crate) fn all() -> impl Iterator<Item = Self> + Clone {
        Self::ALL.iter().copied()
    }

    /// As a flight plan's `settings` hold it.
    pub(crate) fn recorded_as(self, value: impl ToString) -> (String, String) {
        (self.key().to_owned(), value.to_string())
    }
}
