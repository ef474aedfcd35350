//! From settings and files to results: each command, short of the terminal.

mod export;
mod reading;
mod run;
mod sensor;
mod settings;
mod settings_file;
mod unapplied;
mod value;
mod zone_files;

pub use export::export;
pub use run::Request;
pub use sensor::SensorKind;
pub use settings::Settings;
pub use value::{Number, WindSource};
