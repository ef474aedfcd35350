//! From settings and files to results: each command, short of the terminal.

mod export;
mod flights;
mod flown;
mod reading;
mod rules;
mod run;
mod sensor;
mod sensor_settings;
mod settings;
mod settings_file;
mod unapplied;
mod value;
mod zone_files;

pub use export::{export, export_operation};
pub use run::Request;
pub use sensor::SensorKind;
pub use settings::Settings;
pub use value::{FlightSetting, Number, Which, WindSource};
