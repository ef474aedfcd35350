//! A tile of SRTM or DTED: one square degree, with posts on its edges.

use std::io::Read;

use geo::Coord;

use super::cells::{DegreeSquare, FileCells};
use super::mosaic::HeightFile;
use super::overlay::Overlay;
use super::packing::StoredFile;
use super::pixels::{GridShape, PixelWindow, Pixels};
use super::{dted, hgt};
use crate::failure::Fallible;
use crate::input::record::fault;
use crate::{FailureCode, Position};

/// Of an SRTM tile, so many stay in the processor's cache.
const ROWS_AT_ONCE: u32 = 48;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TileFormat {
    Hgt,
    Dted,
}

pub(super) struct HeightTile {
    stored: StoredFile,
    format: TileFormat,
    /// Unpacked.
    size: u64,
    square: DegreeSquare,
    shape: GridShape,
}

impl HeightTile {
    /// Only DTED needs its `head`.
    pub(super) fn new(
        stored: &StoredFile,
        format: TileFormat,
        head: &[u8],
        size: u64,
    ) -> Fallible<Self> {
        let (label, size) = (&stored.label, stored.checked_size(size)?);
        let (square, shape) = match format {
            TileFormat::Hgt => (hgt::square(label)?, hgt::shape(label, size)?),
            TileFormat::Dted => dted::header(label, head, size)?,
        };
        Ok(Self { stored: stored.clone(), format, size, square, shape })
    }

    fn check_size(&self, bytes: u64) -> Fallible<()> {
        if bytes == self.size {
            return Ok(());
        }
        let why = format!(
            "it has {bytes} bytes, and had {} when it was opened; fetch it again",
            self.size
        );
        Err(fault(FailureCode::DamagedFile, self.label(), why))
    }
}

impl HeightFile for HeightTile {
    fn label(&self) -> &str {
        &self.stored.label
    }

    fn holds(&self, at: Position) -> bool {
        let north = at.lat() - f64::from(self.square.south);
        (0.0..=1.0).contains(&north)
            && (at.lon() - f64::from(self.square.west)).rem_euclid(360.0) <= 1.0
    }

    fn overlays(&self, square: DegreeSquare) -> Vec<Overlay> {
        if square != self.square {
            return Vec::new();
        }
        let size = self.shape.size();
        let (south_west, north_east) =
            (Coord { x: 0.5, y: size.y - 0.5 }, Coord { x: size.x - 0.5, y: 0.5 });
        Vec::from_iter(Overlay::aligned(self.shape, south_west, north_east))
    }

    fn decode(&self, overlays: &[Overlay]) -> Fallible<FileCells> {
        let (mut stream, mut cells, GridShape { columns, rows, .. }) =
            (self.stored.unpacked()?, FileCells::new(), self.shape);
        let mut gather = |rows, heights| {
            let pixels = Pixels { window: PixelWindow { columns: 0..columns, rows }, heights };
            overlays.iter().for_each(|overlay| overlay.gather(&pixels, &mut cells));
        };
        if self.format == TileFormat::Dted {
            let bytes = self.stored.read_whole(stream, self.size)?;
            self.check_size(bytes.len() as u64)?;
            gather(0..rows, dted::heights(self.label(), &bytes, self.shape)?);
            return Ok(cells);
        }
        let mut size = 0;
        for first in (0..rows).step_by(ROWS_AT_ONCE as usize) {
            let band = first..rows.min(first + ROWS_AT_ONCE);
            let wanted = 2 * u64::from(columns) * band.len() as u64;
            let bytes = self.stored.read_whole(stream.by_ref().take(wanted), wanted)?;
            size += bytes.len() as u64;
            if bytes.len() as u64 == wanted {
                gather(band, hgt::heights(&bytes));
            }
        }
        self.check_size(size + self.stored.read_whole(stream, 0)?.len() as u64).map(|()| cells)
    }
}
