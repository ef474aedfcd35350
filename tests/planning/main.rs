//! The model, the planners and their commands, against independent truth.

mod command;
mod config;
mod exhaustive;
mod figures;
mod invariance;
mod limits;
mod moving;
mod paper;
mod simulation;
mod support;
mod zones;
