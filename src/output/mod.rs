//! Writes a flight plan for mapping, flight-planning and chart software.
//!
//! [`write()`] saves a file in the format that its name asks for, and [`Format::render`] gives a
//! format's bytes. The same plan always gives the same bytes. [`Summary`] is what the command prints.

mod angles;
mod atomic;
mod briefing;
mod cockpit;
mod cue_words;
mod debrief;
mod destinations;
mod device_limits;
mod encoder_error;
mod flight_order;
mod format;
mod fuel_block;
mod fuel_limit;
mod gis;
mod hindcast_page;
mod hindcast_tables;
mod layers;
mod map;
mod mission;
mod nearby;
mod page;
mod palette;
mod programme_page;
mod programme_tables;
mod render;
mod settings;
mod shading;
pub mod ships;
mod summary;
mod svg;
mod tables;
mod templates;
mod text;
mod tracks;
mod tradeoff_chart;
mod views;
mod xml;

pub use atomic::{check_writable, save};
pub(crate) use atomic::{try_check_writable, try_save};
pub use cockpit::icao::icao_route;
pub use destinations::Destinations;
pub use format::Format;
pub use render::{Rendered, Written, write, write_all};
pub use summary::Summary;
pub(crate) use tracks::{TrackFormat, render_tracks};
pub use tradeoff_chart::tradeoff_chart;
