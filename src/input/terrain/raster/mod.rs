//! A GeoTIFF of heights, in any coordinate system and of any size.

mod chunks;
mod context;
mod georeference;
mod mask;
mod vertical;

use tiff::TiffResult;
use tiff::tags::Tag;

use self::chunks::ChunkLayout;
pub(super) use self::context::RasterContext;
use self::georeference::Georeference;
use self::mask::VoidMask;
use self::vertical::HeightScale;
use super::cells::{DegreeSquare, FileCells};
use super::mosaic::HeightFile;
use super::overlay::Overlay;
use super::packing::StoredFile;
use super::pixels::GridShape;
use crate::Position;
use crate::failure::Fallible;
use crate::input::geotiff::{self, AuxiliaryFile, Band, GeoKeys, TiffFile, tiff_fault, with_tiff};
use crate::input::record::{Layer, Stated};

pub(super) struct HeightRaster {
    stored: StoredFile,
    georeference: Georeference,
    scale: HeightScale,
    mask: Option<VoidMask>,
}

impl HeightRaster {
    /// `None` if it is a picture.
    pub(super) fn open(stored: &StoredFile, context: &mut RasterContext) -> Fallible<Option<Self>> {
        let label = stored.label.as_str();
        let failed = |cause| tiff_fault(label, &cause);
        with_tiff(&stored.path, label, |tiff| {
            if is_picture(tiff).map_err(failed)? {
                return Ok(None);
            }
            let ChunkLayout { columns, rows, .. } = ChunkLayout::read(tiff, label)?;
            let keys = GeoKeys::read(tiff).map_err(failed)?;
            let auxiliary = AuxiliaryFile::beside(&stored.path, label)?;
            let placement = match auxiliary.placement {
                Some(placement) => placement,
                None => geotiff::placement(tiff, &keys, label)?,
            };
            let crs = auxiliary.crs.clone().map_or_else(|| keys.crs(), Stated::Crs);
            let shape = GridShape { columns, rows, has_posts: keys.is_placed_by_centres() };
            let georeference =
                context.locate(&Layer::new(label, "GeoTIFF", crs), &keys, shape, placement)?;
            let band = auxiliary.amend(Band::read(tiff, &keys).map_err(failed)?);
            let scale = HeightScale::new(band, &keys, &georeference.crs, &context.systems, label)?;
            let mask = VoidMask::find(stored, shape)?;
            Ok(Some(Self { stored: stored.clone(), georeference, scale, mask }))
        })
    }
}

impl HeightFile for HeightRaster {
    fn label(&self) -> &str {
        &self.stored.label
    }

    fn holds(&self, at: Position) -> bool {
        self.georeference.holds(at)
    }

    fn overlays(&self, square: DegreeSquare) -> Vec<Overlay> {
        self.georeference.overlays(square)
    }

    fn decode(&self, overlays: &[Overlay]) -> Fallible<FileCells> {
        let label = self.label();
        let mut cells = with_tiff(&self.stored.path, label, |tiff| {
            let layout = ChunkLayout::read(tiff, label)?;
            layout.check_shape(self.georeference.shape, label)?;
            layout.gather(
                overlays,
                label,
                |chunk| tiff.read_chunk(chunk),
                |stored| self.scale.height(stored),
            )
        })?;
        if let Some(mask) = &self.mask {
            cells.add_voids_of(&mask.decode(overlays, self.georeference.shape)?);
        }
        Ok(cells)
    }
}

/// Shaded relief is one grey band too, and would pass for ground no higher than 255 m.
fn is_picture(tiff: &mut TiffFile) -> TiffResult<bool> {
    Ok(!geotiff::is_one_grey_band(tiff)?
        || tiff.find_tag_unsigned::<u16>(Tag::BitsPerSample)?.is_none_or(|bits| bits <= 8))
}
