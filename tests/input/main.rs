//! The input layer, on small files that the tests generate.

mod ais;
mod archives;
mod command;
mod coordinate_systems;
mod fields;
mod files;
mod geojson;
mod geopackage;
mod limits;
mod properties;
mod routes;
mod shapefiles;
mod support;
mod tables;
mod typed_values;
mod xml;
mod zones;
