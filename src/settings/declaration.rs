//! What can be declared of a setting, and what other code asks about one.

use self::Recorded::{AsApplied, AsGiven, ToApplyAgain, WithDefault, WithDigest};
use super::command::{
    Command, EVERY, FLYING, LOOKING_AHEAD, PLACING, READING_REPORTS, READING_SHIPS, SEARCHING,
    SIGHTING, WRITING_ROUTES,
};
use super::key::Setting;
use super::table::each_setting;
use crate::message::Message;

/// A heading of the help. It also says which commands take its settings, unless one names its own.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Group {
    General,
    Input,
    Ships,
    Cues,
    Sensor,
    Flight,
    Aircraft,
    Route,
    Several,
    Search,
    Output,
}

/// How route files record a setting.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Recorded {
    No,
    /// As it was given. This takes no further code.
    AsGiven,
    /// A file of zones: its name, and a digest of what it held.
    WithDigest,
    /// By the code that applies it, so that a plan made through the library has it too.
    AsApplied,
    /// The same, even if it was not given, since a default may not stay the same.
    WithDefault,
    /// As applied, and `export` applies it again. That is never so for a name, since a waypoint may have
    /// been renamed, or for a file but the wind's, since a route should not choose which zones hold.
    ToApplyAgain,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Declaration {
    pub group: Group,
    /// `None` for a switch.
    value_name: Option<&'static str>,
    short: Option<char>,
    example: Option<&'static str>,
    default: Option<&'static str>,
    help_in: &'static [(Command, &'static str)],
    /// A first sortie needs it, so the short help shows it.
    is_basic: bool,
    pub commands: &'static [Command],
    /// These of them take it from no settings file.
    pub typed_only_in: &'static [Command],
    /// Each of several flights may have its own.
    pub is_per_flight: bool,
    /// Its values add to those of a settings file, and never replace them: a unit's standing zones
    /// must not drop out unnoticed.
    pub adds: bool,
    /// It names files to write. Any other file that a setting names is an input.
    pub is_written: bool,
    pub recorded: Recorded,
    /// Whether it may change the ships, a figure or a limit when a given route is judged.
    pub changes_figures: bool,
    instead_of: &'static [Setting],
    /// A flight that has its own value of that does not share this.
    pub goes_with: Option<Setting>,
    /// From a settings file, or shared by several flights, it applies only where that is given too.
    pub waits_for: Option<Setting>,
}

impl Group {
    const fn heading(self) -> &'static str {
        match self {
            Self::General => "Options",
            Self::Input => "Reading files",
            Self::Ships => "What to look for",
            Self::Cues => "Thresholds of the cues",
            Self::Sensor => "Sensor",
            Self::Flight => "Flight",
            Self::Aircraft => "Aircraft",
            Self::Route => "Limits of the route",
            Self::Several => "Several flights",
            Self::Search => "Search",
            Self::Output => "Output",
        }
    }

    const fn switch(self) -> Declaration {
        let (commands, changes_figures) = match self {
            Self::Input => (READING_REPORTS, true),
            Self::Ships | Self::Sensor => (SIGHTING, true),
            Self::Cues => (READING_SHIPS, true),
            Self::Flight | Self::Aircraft | Self::Route => (FLYING, true),
            Self::General | Self::Several => (FLYING, false),
            Self::Search => (SEARCHING, false),
            Self::Output => (WRITING_ROUTES, false),
        };
        Declaration {
            group: self,
            value_name: None,
            short: None,
            example: None,
            default: None,
            help_in: &[],
            is_basic: false,
            commands,
            typed_only_in: &[],
            is_per_flight: false,
            adds: false,
            is_written: false,
            recorded: Recorded::No,
            changes_figures,
            instead_of: &[],
            goes_with: None,
            waits_for: None,
        }
    }

    const fn takes(self, value_name: &'static str) -> Declaration {
        Declaration { value_name: Some(value_name), ..self.switch() }
    }
}

impl Declaration {
    const fn short(self, letter: char) -> Self {
        Self { short: Some(letter), ..self }
    }

    const fn like(self, example: &'static str) -> Self {
        Self { example: Some(example), ..self }
    }

    const fn default(self, words: &'static str) -> Self {
        Self { default: Some(words), ..self }
    }

    const fn help_in(self, help_in: &'static [(Command, &'static str)]) -> Self {
        Self { help_in, ..self }
    }

    const fn basic(self) -> Self {
        Self { is_basic: true, ..self }
    }

    const fn only(self, commands: &'static [Command]) -> Self {
        Self { commands, ..self }
    }

    const fn typed_only_in(self, commands: &'static [Command]) -> Self {
        Self { typed_only_in: commands, ..self }
    }

    const fn per_flight(self) -> Self {
        Self { is_per_flight: true, ..self }
    }

    const fn adds(self) -> Self {
        Self { adds: true, ..self }
    }

    const fn written(self) -> Self {
        Self { is_written: true, ..self }
    }

    const fn recorded(self, recorded: Recorded) -> Self {
        Self { recorded, ..self }
    }

    const fn changes_no_figure(self) -> Self {
        Self { changes_figures: false, ..self }
    }

    /// It stands in the place of these, and they in its.
    const fn instead_of(self, others: &'static [Setting]) -> Self {
        Self { instead_of: others, ..self }
    }

    const fn goes_with(self, other: Setting) -> Self {
        Self { goes_with: Some(other), ..self }
    }

    const fn waits_for(self, other: Setting) -> Self {
        Self { waits_for: Some(other), ..self }
    }
}

macro_rules! declarations {
    ($($name:ident $key:literal $field:ident: $type:ty, $help:literal, $declared:expr;)+) => {
        /// In step with [`Setting::ALL`], each after its help.
        static DECLARATIONS: &[(&str, Declaration)] = &[$(($help, $declared)),+];
    };
}

each_setting!(declarations);

impl Setting {
    /// What it does in this command, with any example and default. Other settings are named by
    /// their keys, in backticks.
    ///
    /// ```
    /// let help = seasweep::Setting::Reserve.help(seasweep::Command::Plan);
    /// assert_eq!(help, "What must be left of `endurance` or `fuel` on landing, such as 45min");
    /// ```
    pub fn help(self, command: Command) -> String {
        let (usual, Declaration { help_in, example, default, .. }) = DECLARATIONS[self as usize];
        let own = help_in.iter().find(|(of, _)| *of == command).map(|(_, help)| *help);
        let example = example.map(|example| format!(", such as {example}"));
        let default = default.map(|default| format!(" [default: {default}]"));
        [own.unwrap_or(usual), &example.unwrap_or_default(), &default.unwrap_or_default()].concat()
    }

    /// The heading that the help lists it under.
    pub fn heading(self) -> &'static str {
        self.declared().group.heading()
    }

    /// What the help calls its value. `None` for a switch.
    pub fn value_name(self) -> Option<&'static str> {
        self.declared().value_name
    }

    /// A value that it might have.
    pub fn example(self) -> Option<&'static str> {
        self.declared().example
    }

    /// The letter of its short flag.
    pub fn short(self) -> Option<char> {
        self.declared().short
    }

    /// Whether a first sortie needs it.
    pub fn is_basic(self) -> bool {
        self.declared().is_basic
    }

    /// Whether this command has a use for it.
    pub fn is_taken_by(self, command: Command) -> bool {
        self.declared().commands.contains(&command)
    }

    pub(crate) fn declared(self) -> &'static Declaration {
        &DECLARATIONS[self as usize].1
    }

    /// Those that stand in its place.
    pub(crate) fn alternatives(self) -> impl Iterator<Item = Self> {
        let replaces = |one: Self, other: Self| one.declared().instead_of.contains(&other);
        Self::all().filter(move |&other| replaces(self, other) || replaces(other, self))
    }

    /// A mention of it with its example.
    pub(crate) fn suggested(self) -> Message {
        self.example().map_or_else(|| self.into(), |example| self.with(example))
    }
}
