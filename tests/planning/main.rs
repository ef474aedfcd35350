//! The model, the planners and their commands, against independent truth.

mod command;
mod config;
mod exhaustive;
mod figures;
mod invariance;
mod landing;
mod limits;
mod messages;
mod moving;
mod paper;
mod paths;
mod recorded;
mod request;
mod searched;
mod simulation;
mod support;
mod zones;
