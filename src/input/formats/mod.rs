//! One file per format. Each hands layers of records to a sink, and interprets nothing.

mod dbf;
pub(super) mod delimited;
pub(super) mod geojson;
pub(super) mod geopackage;
pub(super) mod gpx;
mod json;
pub(super) mod kml;
mod row;
pub(super) mod shapefile;
mod wkb;
pub(super) mod xml;
