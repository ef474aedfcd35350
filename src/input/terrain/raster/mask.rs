//! The voids that a GeoTIFF's mask makes in its heights.

use super::chunks::ChunkLayout;
use crate::Terrain;
use crate::failure::Fallible;
use crate::input::geotiff::MaskImage;
use crate::input::terrain::cells::FileCells;
use crate::input::terrain::overlay::Overlay;
use crate::input::terrain::packing::StoredFile;
use crate::input::terrain::pixels::GridShape;

pub(super) struct VoidMask(MaskImage);

impl VoidMask {
    pub(super) fn find(stored: &StoredFile, shape: GridShape) -> Fallible<Option<Self>> {
        let mask = MaskImage::find(&stored.path, &stored.label)?.map(Self);
        // Its header's faults are met now, and not in the middle of a plan.
        mask.map(|mask| mask.decode(&[], shape).map(|_| mask)).transpose()
    }

    /// Cells that are void where it masks a pixel.
    pub(super) fn decode(&self, overlays: &[Overlay], shape: GridShape) -> Fallible<FileCells> {
        let label = &self.0.label;
        self.0.open(|tiff, chunks| {
            let layout = ChunkLayout::read(tiff, label)?;
            layout.check_shape(shape, label)?;
            layout.gather(
                overlays,
                label,
                |chunk| chunks.read(tiff, chunk),
                |shown| if shown == 0.0 { Terrain::UNKNOWN } else { 0 },
            )
        })
    }
}
