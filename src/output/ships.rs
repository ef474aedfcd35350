//! Ships as GeoJSON.
