//! Reads ships, routes, zones, densities, wind and terrain from the files that people have, and quantities from text.
//!
//! Every format yields the same records, and one place each turns records into ships, a route or
//! zones. Files may be zipped or gzipped, and the path `-` is standard input. What is ambiguous is
//! refused, with the setting that settles it. `docs/input.md` has the formats, fields and limits.

mod archive;
mod chart;
mod columns;
mod density;
mod drawing;
mod edges;
mod encoding;
mod fields;
mod formats;
mod garmin_log;
mod geotiff;
mod history;
mod id_list;
mod layers;
mod limits;
mod locate;
mod options;
mod packing;
mod reading;
mod record;
mod recorded;
mod route;
mod selection;
mod ships;
mod sightings;
mod skip_reason;
mod source;
mod table_geometry;
mod terrain;
mod text;
mod text_stream;
mod wind;
mod zones;

pub(crate) use chart::read_chart;
pub(crate) use columns::same_name;
pub use density::read_density;
pub(crate) use density::try_read_density;
pub use history::read_history;
pub(crate) use history::{files_of_reports, read_tracks};
pub(crate) use id_list::{OWN_LIST, read_seen};
pub use options::{DateOrder, ReadOptions};
pub(crate) use route::{
    FlownLine, TrackFile, read_flown, read_track, try_read_route, try_read_routes,
};
pub use route::{read_route, read_routes};
pub(crate) use selection::{as_column_value, read_selection, selection_parts};
pub use ships::read_ships;
pub(crate) use ships::try_read_ships;
pub(crate) use sightings::{LoggedSighting, read_sightings};
pub use terrain::read_terrain;
pub use text::quantity::{parse_duration, parse_share};
pub use text::time::parse_time;
pub(crate) use text::{is_placeholder, listed, listed_up_to, quoted};
pub use wind::read_wind;
pub(crate) use wind::try_read_wind;
pub(crate) use zones::try_read_zone_list;
pub use zones::{ZoneList, read_zone_list, read_zones};
