//! The model, the planners and their commands, against independent truth.

mod at_sea;
mod command;
mod config;
mod exhaustive;
mod figures;
mod hindcast;
mod invariance;
mod landing;
mod likely;
mod limits;
mod messages;
mod moving;
mod paper;
mod paths;
mod recorded;
mod recordings;
mod request;
mod searched;
mod simulation;
mod support;
mod zones;
