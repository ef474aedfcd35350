//! The model, the planners and their commands, against independent truth.

mod airfields;
mod as_written;
mod at_sea;
mod command;
mod config;
mod densities;
mod exhaustive;
mod figures;
#[path = "../../examples/scenarios/grib.rs"]
mod grib;
mod hindcast;
mod inspections;
mod invariance;
mod landing;
mod likely;
mod limits;
mod messages;
mod moving;
mod operations;
mod paper;
mod paths;
mod priorities;
mod recorded;
mod recordings;
mod replanning;
mod request;
mod searched;
mod simulation;
mod stepped;
mod support;
mod turns;
mod via;
mod wind;
mod wind_files;
mod zones;
