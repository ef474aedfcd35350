//! Formats for mapping software.

pub(super) mod geojson;
pub(super) mod geopackage;
pub(super) mod gpx;
pub(super) mod kml;
pub(super) mod qlr;
pub(super) mod shapefile;
