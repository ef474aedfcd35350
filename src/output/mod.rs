//! Writes a flight plan for mapping, flight-planning and chart software.
//!
//! [`write()`] saves a file in the format that its name asks for, and [`Format::render`] gives a
//! format's bytes. The same plan always gives the same bytes.

mod angles;
mod atomic;
mod briefing;
mod caveats;
mod cockpit;
mod format;
mod gis;
mod layers;
mod map;
mod palette;
mod render;
mod scene;
mod settings;
pub mod ships;
mod stops;
mod tables;
mod templates;
mod text;
mod xml;

pub use atomic::{check_writable, save};
pub use cockpit::icao::icao_route;
pub use format::Format;
pub use render::{Rendered, Written, write, write_all};
