//! GDAL's mask of the pixels that have no data: a further image in the file, or a `.msk` beside it.

use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use tiff::decoder::DecodingResult;
use tiff::tags::{CompressionMethod, Tag};
use tiff::{TiffError, TiffResult, TiffUnsupportedError};

use super::file::{TiffFile, chunk_tags, tiff_fault, with_tiff};
use super::sidecar::sidecar_path;
use super::unpack::{is_unpacked, unpacked};
use crate::failure::Fallible;
use crate::input::limits;

/// The kind of an image that is a mask at full size, and not an overview.
const FULL_MASK: u32 = 4;
/// Far more than any file's overviews and masks.
const MOST_IMAGES: usize = 200;

pub(crate) struct MaskImage {
    path: PathBuf,
    pub label: String,
    /// Its index among the file's images.
    image: usize,
}

impl MaskImage {
    /// That of the raster at `path`.
    pub(crate) fn find(path: &Path, label: &str) -> Fallible<Option<Self>> {
        let inner = with_tiff(path, label, |tiff| {
            inner_mask(tiff).map_err(|cause| tiff_fault(label, &cause))
        })?;
        let inner = inner.map(|image| Self { path: path.into(), label: label.into(), image });
        Ok(inner.or_else(|| {
            Some(Self { path: sidecar_path(path, "msk")?, label: format!("{label}.msk"), image: 0 })
        }))
    }

    pub(crate) fn open<T>(
        &self,
        work: impl FnOnce(&mut TiffFile, &MaskChunks) -> Fallible<T>,
    ) -> Fallible<T> {
        with_tiff(&self.path, &self.label, |tiff| {
            let chunks = (0..self.image)
                .try_for_each(|_| tiff.next_image())
                .and_then(|()| MaskChunks::of(tiff));
            work(tiff, &chunks.map_err(|cause| tiff_fault(&self.label, &cause))?)
        })
    }
}

fn inner_mask(tiff: &mut TiffFile) -> TiffResult<Option<usize>> {
    for image in 1..MOST_IMAGES {
        if !tiff.more_images() {
            break;
        }
        tiff.next_image()?;
        if tiff.find_tag_unsigned(Tag::NewSubfileType)? == Some(FULL_MASK) {
            return Ok(Some(image));
        }
    }
    Ok(None)
}

pub(crate) struct MaskChunks {
    /// `None` unless a pixel is one bit.
    packing_of_bits: Option<CompressionMethod>,
    /// Where each starts, and its bytes.
    extents: Vec<(u64, u64)>,
}

impl MaskChunks {
    fn of(tiff: &mut TiffFile) -> TiffResult<Self> {
        let mut number = |tag| tiff.find_tag_unsigned::<u16>(tag).map(|found| found.unwrap_or(1));
        let (bits, packing) = (
            number(Tag::BitsPerSample)?,
            CompressionMethod::from_u16_exhaustive(number(Tag::Compression)?),
        );
        if !is_unpacked(packing) {
            return Err(TiffUnsupportedError::UnsupportedCompressionMethod(packing).into());
        }
        let [starts, sizes] = chunk_tags(tiff).map(|tag| tiff.get_tag_u64_vec(tag));
        Ok(Self {
            packing_of_bits: (bits == 1).then_some(packing),
            extents: starts?.into_iter().zip(sizes?).collect(),
        })
    }

    /// A number for each pixel of a chunk, without its padding: zero where there is no data.
    pub(crate) fn read(&self, tiff: &mut TiffFile, chunk: u32) -> TiffResult<DecodingResult> {
        let Some(packing) = self.packing_of_bits else { return tiff.read_chunk(chunk) };
        let (start, bytes) = self.extents.get(chunk as usize).copied().unwrap_or_default();
        let ((columns, rows), padded) =
            (tiff.chunk_data_dimensions(chunk), tiff.chunk_dimensions().0);
        if u64::from(padded) * u64::from(rows) > limits::GRID_CELLS {
            return Err(TiffError::LimitsExceeded);
        }
        let (row_bytes, mut packed) = (padded.div_ceil(8) as usize, Vec::new());
        tiff.inner().seek(SeekFrom::Start(start))?;
        tiff.inner().take(bytes).read_to_end(&mut packed)?;
        let bytes = unpacked(packing, packed, row_bytes * rows as usize)?;
        let bits = bytes
            .chunks(row_bytes)
            .flat_map(|row| (0..columns as usize).map(|at| row[at / 8] >> (7 - at % 8) & 1));
        Ok(DecodingResult::U8(bits.collect()))
    }
}
