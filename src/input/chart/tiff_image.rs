//! Unpacks the tiles of one image in a TIFF. The `tiff` crate reads its tags, but refuses to decode a
//! palette, which most charts have, or a mask.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};

use tiff::TiffResult;
use tiff::tags::{ByteOrder, CompressionMethod, Tag};

use super::pictures;
use super::tiff_colours::TiffColours;
use crate::FailureCode;
use crate::failure::Fallible;
use crate::flight::Rgba;
use crate::input::geotiff::{TiffFile, chunk_tags, is_unpacked, tiff_fault, unpacked};
use crate::input::limits;
use crate::input::reading::unreadable;
use crate::input::record::fault;

const DIFFERENCED: u16 = 2;
const IN_PLANES: u16 = 2;
const MOST_SAMPLES: usize = 8;

#[derive(Debug)]
pub(super) struct TiffImage {
    pub size: [u32; 2],
    pub tile: [u32; 2],
    compression: CompressionMethod,
    is_differenced: bool,
    is_big_endian: bool,
    bits: usize,
    samples: usize,
    /// How many of the file's chunks make one tile: one, or one for each sample.
    planes: usize,
    /// Where each chunk starts, and its bytes. A sparse file leaves some with none.
    extents: Vec<(u64, u64)>,
    jpeg_tables: Vec<u8>,
    /// `None` if they are of a kind that no chart has.
    colours: Option<TiffColours>,
}

impl TiffImage {
    /// The current one. An overview may leave its colours to the `full` image.
    pub(super) fn read(tiff: &mut TiffFile, full: Option<&Self>, label: &str) -> Fallible<Self> {
        use CompressionMethod::{ModernJPEG, WebP};
        let image = Self::stated(tiff, full).map_err(|cause| tiff_fault(label, &cause))?;
        let refuse = |code, why: String| {
            Err(fault(code, label, format!("{why}; save it again with gdal_translate -of COG")))
        };
        let is_unpacked = match image.compression {
            ModernJPEG | WebP => image.planes == 1,
            other => is_unpacked(other),
        };
        let size =
            tiff.inner().get_ref().metadata().map_err(|cause| unreadable(label, &cause))?.len();
        if image.colours.is_none() || image.samples > MOST_SAMPLES {
            let why =
                "its pixels are not colours, or grey; export it from QGIS as a rendered image";
            Err(fault(FailureCode::WrongContent, label, why))
        } else if !is_unpacked {
            refuse(
                FailureCode::WrongContent,
                format!("its packing, {:?}, cannot be read", image.compression),
            )
        } else if u64::from(image.tile[0]) * u64::from(image.tile[1]) > limits::CHUNK_PIXELS {
            let most = limits::CHUNK_PIXELS / 1_000_000;
            refuse(
                FailureCode::TooLarge,
                format!("its strips or tiles have over {most} million pixels, the limit"),
            )
        } else if image.extents.iter().any(|&(start, bytes)| start.saturating_add(bytes) > size) {
            Err(fault(FailureCode::DamagedFile, label, "it is cut short; fetch it again"))
        } else {
            Ok(image)
        }
    }

    fn stated(tiff: &mut TiffFile, full: Option<&Self>) -> TiffResult<Self> {
        let mut first = |tag| {
            let all = tiff.find_tag_unsigned_vec::<u16>(tag)?.unwrap_or_default();
            TiffResult::Ok(all.first().copied().unwrap_or(1))
        };
        let (bits, samples) =
            (first(Tag::BitsPerSample)?.into(), first(Tag::SamplesPerPixel)?.into());
        let compression = CompressionMethod::from_u16_exhaustive(first(Tag::Compression)?);
        let is_differenced = first(Tag::Predictor)? == DIFFERENCED;
        let planes = if first(Tag::PlanarConfiguration)? == IN_PLANES { samples } else { 1 };
        let ((columns, rows), tile) = (tiff.dimensions()?, tiff.chunk_dimensions());
        let [starts, sizes] = chunk_tags(tiff).map(|tag| tiff.get_tag_u64_vec(tag));
        let jpeg_tables =
            tiff.find_tag(Tag::JPEGTables)?.map_or(Ok(Vec::new()), |it| it.into_u8_vec())?;
        Ok(Self {
            size: [columns, rows],
            tile: [tile.0.max(1), tile.1.min(rows).max(1)],
            compression,
            is_differenced,
            is_big_endian: tiff.byte_order() == ByteOrder::BigEndian,
            bits,
            samples,
            planes,
            extents: starts?.into_iter().zip(sizes?).collect(),
            jpeg_tables,
            colours: TiffColours::read(
                tiff,
                bits,
                samples,
                full.and_then(|full| full.colours.as_ref()),
            )?,
        })
    }

    /// In rows of a whole tile's width, or `None` if the file leaves it out. The error is the cause, as text.
    pub(super) fn pixels(
        &self,
        file: &mut File,
        [column, row]: [u32; 2],
    ) -> Result<Option<Vec<Rgba>>, String> {
        let Some(colours) = &self.colours else { return Ok(None) };
        let [across, down] = [0, 1].map(|axis| self.size[axis].div_ceil(self.tile[axis]) as usize);
        let rows = self.tile[1].min(self.size[1] - row * self.tile[1]) as usize;
        let mut planes = Vec::new();
        for plane in 0..self.planes {
            let chunk = (plane * down + row as usize) * across + column as usize;
            let Some(&(start, bytes @ 1..)) = self.extents.get(chunk) else { return Ok(None) };
            let mut packed = vec![0; bytes as usize];
            let read = file.seek(SeekFrom::Start(start)).and_then(|_| file.read_exact(&mut packed));
            read.map_err(|cause| cause.to_string())?;
            if matches!(self.compression, CompressionMethod::ModernJPEG | CompressionMethod::WebP) {
                return self.picture(&packed).map(|pixels| Some(colours.of_picture(pixels)));
            }
            planes.push(self.samples_of(packed, rows).map_err(|cause| cause.to_string())?);
        }
        let samples = match <[Vec<u8>; 1]>::try_from(planes) {
            Ok([only]) => only,
            Err(all) => {
                (0..all[0].len()).flat_map(|at| all.iter().map(move |plane| plane[at])).collect()
            }
        };
        Ok(Some(colours.of_samples(&samples, self.samples)))
    }

    fn picture(&self, packed: &[u8]) -> Result<Vec<Rgba>, String> {
        // The tables are a JPEG of their own, whose end and the tile's start are dropped.
        let whole = match (self.jpeg_tables.split_last_chunk::<2>(), packed.get(2..)) {
            (Some((tables, _)), Some(rest)) => &[tables, rest].concat(),
            _ => packed,
        };
        let picture = pictures::decode(whole).ok_or("a tile is no picture")??;
        (picture.size[0] == self.tile[0])
            .then_some(picture.pixels)
            .ok_or("a tile has the wrong size".into())
    }

    /// A byte for each sample of a chunk: the whole of a small one, and the top of a larger.
    fn samples_of(&self, packed: Vec<u8>, rows: usize) -> io::Result<Vec<u8>> {
        let each = self.samples / self.planes;
        let in_a_row = self.tile[0] as usize * each;
        let row_bytes = (in_a_row * self.bits).div_ceil(8);
        let mut bytes = unpacked(self.compression, packed, row_bytes * rows)?;
        match self.bits {
            8 => {
                for row in bytes.chunks_mut(row_bytes).filter(|_| self.is_differenced) {
                    (each..row.len()).for_each(|at| row[at] = row[at].wrapping_add(row[at - each]));
                }
                Ok(bytes)
            }
            16 => {
                let number =
                    if self.is_big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
                let mut numbers: Vec<u16> =
                    bytes.as_chunks().0.iter().copied().map(number).collect();
                for row in numbers.chunks_mut(in_a_row).filter(|_| self.is_differenced) {
                    (each..row.len()).for_each(|at| row[at] = row[at].wrapping_add(row[at - each]));
                }
                Ok(numbers.iter().map(|number| (number >> 8) as u8).collect())
            }
            bits => {
                let sample =
                    |row: &[u8], at: usize| row[at * bits / 8] << (at * bits % 8) >> (8 - bits);
                Ok(bytes
                    .chunks(row_bytes)
                    .flat_map(|row| (0..in_a_row).map(move |at| sample(row, at)))
                    .collect())
            }
        }
    }
}
