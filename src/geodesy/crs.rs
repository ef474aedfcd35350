//! Coordinate reference systems, converted to WGS 84 by PROJ.
