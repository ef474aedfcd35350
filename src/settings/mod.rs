//! Each setting, declared once in [`table`], and the settings that are given as flags or in files.

mod command;
mod declaration;
mod file;
mod flights;
mod given;
mod key;
mod schema;
mod sensor_kind;
mod slot;
mod source;
mod table;
mod typed;
mod value;

pub use command::Command;
pub(crate) use declaration::{Group, Recorded};
pub use given::Settings;
pub use key::Setting;
pub use sensor_kind::SensorKind;
pub(crate) use value::BORDERS_WORD;
pub use value::{FlightSetting, Number, Which, WindSource};
