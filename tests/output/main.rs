//! What the library and the command write. `scripts/check-readers` adds other people's readers.

mod briefing;
mod cockpit;
mod files;
mod gis;
mod limits;
mod missions;
mod phases;
mod properties;
mod released;
mod scenes;
mod tables;
mod together;
