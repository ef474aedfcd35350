//! Reads only those strips or tiles of a TIFF that a square degree needs, one at a time.

use std::collections::BTreeMap;

use tiff::decoder::DecodingResult;
use tiff::tags::{CompressionMethod, Tag};
use tiff::{TiffResult, TiffUnsupportedError};

use crate::failure::Fallible;
use crate::input::geotiff::{self, TiffFile, for_each_number, tiff_fault};
use crate::input::limits;
use crate::input::reading::unreadable;
use crate::input::record::fault;
use crate::input::terrain::cells::FileCells;
use crate::input::terrain::overlay::Overlay;
use crate::input::terrain::pixels::{GridShape, PixelWindow, Pixels};
use crate::{Failure, FailureCode, Terrain};

/// What each chunk costs an overlay that needs it, besides its pixels, reckoned in pixels.
const VISIT_WORK: u64 = 100;

/// How one image is cut into chunks, which are strips or tiles.
pub(super) struct ChunkLayout {
    pub columns: u32,
    pub rows: u32,
    chunk_columns: u32,
    chunk_rows: u32,
    /// Where each starts in the file, and its size in bytes. A sparse file leaves some with none.
    extents: Vec<(u64, u64)>,
}

impl ChunkLayout {
    /// Of the current image, with every fault that its header shows.
    pub(super) fn read(tiff: &mut TiffFile, label: &str) -> Fallible<Self> {
        let layout = Self::stated(tiff).map_err(|cause| tiff_fault(label, &cause))?;
        let Self { columns, rows, chunk_columns, chunk_rows, .. } = layout;
        let too_large = |why: String| Err(fault(FailureCode::TooLarge, label, why));
        if u64::from(columns) * u64::from(rows) > limits::TERRAIN_PIXELS {
            return too_large(format!(
                "it has {columns} by {rows} pixels, and the limit is {} million; clip it to the patrol's area",
                limits::TERRAIN_PIXELS / 1_000_000
            ));
        }
        if u64::from(chunk_columns) * u64::from(chunk_rows) > limits::CHUNK_PIXELS {
            return too_large(format!(
                "its strips or tiles have {chunk_columns} by {chunk_rows} pixels, and the limit is {} \
                 million; save it again with gdal_translate -co TILED=YES",
                limits::CHUNK_PIXELS / 1_000_000
            ));
        }
        let size =
            tiff.inner().get_ref().metadata().map_err(|cause| unreadable(label, &cause))?.len();
        match layout.extents.iter().map(|&(start, bytes)| start.saturating_add(bytes)).max() {
            Some(end) if end > size => {
                let why = format!(
                    "it has {size} bytes, and its header calls for {end}, so it is cut short; fetch it again"
                );
                Err(fault(FailureCode::DamagedFile, label, why))
            }
            _ => Ok(layout),
        }
    }

    fn stated(tiff: &mut TiffFile) -> TiffResult<Self> {
        let mut number = |tag| tiff.find_tag_unsigned::<u16>(tag).map(|found| found.unwrap_or(1));
        let compression = CompressionMethod::from_u16_exhaustive(number(Tag::Compression)?);
        if !geotiff::is_unpacked(compression) {
            return Err(TiffUnsupportedError::UnsupportedCompressionMethod(compression).into());
        }
        let bits = number(Tag::BitsPerSample)?;
        if ![1, 8, 16, 32, 64].contains(&bits) {
            return Err(TiffUnsupportedError::UnsupportedBitsPerChannel(bits as u8).into());
        }
        let ((columns, rows), (chunk_columns, chunk_rows)) =
            (tiff.dimensions()?, tiff.chunk_dimensions());
        let [starts, sizes] = geotiff::chunk_tags(tiff).map(|tag| tiff.get_tag_u64_vec(tag));
        let extents = starts?.into_iter().zip(sizes?).collect();
        Ok(Self { columns, rows, chunk_columns, chunk_rows: chunk_rows.min(rows), extents })
    }

    /// For a mask, and for a file that is opened again.
    pub(super) fn check_shape(&self, shape: GridShape, label: &str) -> Fallible<()> {
        if (self.columns, self.rows) == (shape.columns, shape.rows) {
            return Ok(());
        }
        let why = format!(
            "it has {} by {} pixels where {} by {} were expected; fetch it again",
            self.columns, self.rows, shape.columns, shape.rows
        );
        Err(fault(FailureCode::DamagedFile, label, why))
    }

    /// `read` gives a chunk's numbers without padding, and `height` the meaning of each.
    pub(super) fn gather(
        &self,
        overlays: &[Overlay],
        label: &str,
        mut read: impl FnMut(u32) -> TiffResult<DecodingResult>,
        height: impl Fn(f64) -> i16,
    ) -> Fallible<FileCells> {
        let mut cells = FileCells::new();
        for (chunk, overlays) in self.needed(overlays).ok_or_else(|| too_fine(label))? {
            let whole = self.window_of(chunk);
            let windows = overlays.iter().map(|overlay| overlay.window.within(&whole));
            let Some(window) = windows.reduce(PixelWindow::joined) else { continue };
            let mut heights = Vec::with_capacity(window.count() as usize);
            if self.extents.get(chunk as usize).is_some_and(|&(_, bytes)| bytes > 0) {
                let numbers = read(chunk).map_err(|cause| tiff_fault(label, &cause))?;
                for row in window.rows.clone() {
                    let above = (row - whole.rows.start) as usize * whole.columns.len();
                    let start = above + (window.columns.start - whole.columns.start) as usize;
                    let indices = start..start + window.columns.len();
                    for_each_number(&numbers, indices, |stored| heights.push(height(stored)));
                }
            }
            heights.resize(window.count() as usize, Terrain::UNKNOWN);
            let pixels = Pixels { window, heights };
            overlays.iter().for_each(|overlay| overlay.gather(&pixels, &mut cells));
        }
        Ok(cells)
    }

    /// The overlays that need each chunk, or `None` if that is too much work.
    fn needed<'a>(&self, overlays: &'a [Overlay]) -> Option<BTreeMap<u32, Vec<&'a Overlay>>> {
        let spend = |left: &mut u64, work: u64| left.checked_sub(work).map(|rest| *left = rest);
        let (mut to_look_at, mut to_unpack) = (limits::SQUARE_PIXELS, limits::SQUARE_PIXELS);
        let mut needed: BTreeMap<u32, Vec<&Overlay>> = BTreeMap::new();
        for overlay in overlays {
            spend(&mut to_look_at, overlay.work())?;
            let PixelWindow { columns, rows } = &overlay.window;
            for down in rows.start / self.chunk_rows..rows.end.div_ceil(self.chunk_rows) {
                for along in
                    columns.start / self.chunk_columns..columns.end.div_ceil(self.chunk_columns)
                {
                    let chunk = down * self.chunks_across() + along;
                    let users = needed.entry(chunk).or_default();
                    let unpacked = if users.is_empty() { self.window_of(chunk).count() } else { 0 };
                    spend(&mut to_unpack, unpacked + VISIT_WORK)?;
                    users.push(overlay);
                }
            }
        }
        Some(needed)
    }

    fn chunks_across(&self) -> u32 {
        self.columns.div_ceil(self.chunk_columns)
    }

    fn window_of(&self, chunk: u32) -> PixelWindow {
        let span = |index: u32, size: u32, all: u32| {
            index * size..(index + 1).saturating_mul(size).min(all)
        };
        PixelWindow {
            columns: span(chunk % self.chunks_across(), self.chunk_columns, self.columns),
            rows: span(chunk / self.chunks_across(), self.chunk_rows, self.rows),
        }
    }
}

fn too_fine(label: &str) -> Failure {
    let why = format!(
        "one square degree takes more than {} million of its pixels, the limit; coarsen it with \
         gdalwarp -r max -co TILED=YES",
        limits::SQUARE_PIXELS / 1_000_000
    );
    fault(FailureCode::TooLarge, label, why)
}
