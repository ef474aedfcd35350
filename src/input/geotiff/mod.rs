//! What densities, terrain and charts share of GeoTIFF: its keys, its placement and its values.

mod band;
mod file;
mod geokeys;
mod mask;
mod sidecar;
mod unpack;

pub(super) use band::{Band, for_each_number};
pub(super) use file::{TiffFile, chunk_tags, is_one_grey_band, placement, tiff_fault, with_tiff};
pub(super) use geokeys::GeoKeys;
pub(super) use mask::MaskImage;
pub(super) use sidecar::{AuxiliaryFile, sidecar_path};
pub(super) use unpack::{is_unpacked, unpacked};
