//! These are unit tests because heights are not public.

mod against_gdal;
mod faults;
mod files;
mod heights;
mod packed;
