//! Formats for mapping software.

pub(super) mod geojson;
pub(super) mod geopackage;
pub(super) mod gpx;
pub(super) mod kml;
pub(super) mod shapefile;
