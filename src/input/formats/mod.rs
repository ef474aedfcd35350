//! One file per format. Each hands layers of records to a sink, and interprets nothing.

mod dbf;
pub(super) mod delimited;
pub(super) mod flight_plans;
pub(super) mod geojson;
pub(super) mod geopackage;
pub(super) mod gpx;
pub(super) mod json;
pub(super) mod json_records;
pub(super) mod kml;
pub(super) mod nmea;
pub(super) mod openair;
pub(super) mod parquet;
pub(super) mod row;
pub(super) mod shapefile;
pub(super) mod sqlite;
mod wkb;
pub(super) mod workbook;
pub(super) mod xml;
