//! Cuts lines and polygons at the antimeridian.
