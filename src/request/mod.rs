//! From settings and files to results: each command, short of the terminal.

mod annotate;
mod chart;
mod cues;
mod export;
mod flown;
mod history;
mod job;
mod past_flight;
mod programme;
mod read;
mod reading;
mod rule_checks;
mod rules;
mod run;
mod sensor_settings;
mod serve;
mod unapplied;
mod zone_files;

pub use export::{export, export_operation};
pub use job::{Job, JobReport};
pub use read::Request;
pub use serve::serve;
