//! Where a tile's bytes are kept: in a file, in a zip, in a zip inside that, and perhaps gzipped.

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use flate2::read::MultiGzDecoder;
use zip::ZipArchive;

use crate::failure::Fallible;
use crate::input::reading::{label_of, unreadable};
use crate::input::record::fault;
use crate::input::{archive, limits};
use crate::{Failure, FailureCode};

pub(super) trait Seekable: Read + Seek {}

impl<T: Read + Seek> Seekable for T {}

pub(super) type TileArchive = ZipArchive<Box<dyn Seekable>>;

#[derive(Clone)]
pub(super) struct StoredFile {
    /// What messages call it: `L10.zip/L10/N47W123.hgt`.
    pub label: String,
    pub path: PathBuf,
    /// Its index in each zip, from the outermost.
    pub members: Vec<usize>,
    pub is_gzipped: bool,
}

impl StoredFile {
    pub(super) fn at(path: &Path) -> Self {
        // The working folder may have changed by the time that it is decoded.
        let whole = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        Self { label: label_of(path), path: whole, members: Vec::new(), is_gzipped: false }
    }

    pub(super) fn member(&self, index: usize, name: &str) -> Self {
        let members = [&self.members[..], &[index]].concat();
        Self { label: format!("{}/{name}", self.label), members, ..self.clone() }
    }

    pub(super) fn failed(&self, cause: &io::Error) -> Failure {
        unreadable(&self.label, cause)
    }

    /// Its bytes out of any zip, but still gzipped.
    pub(super) fn open(&self) -> Fallible<Box<dyn Seekable>> {
        let file = File::open(&self.path).map_err(|cause| self.failed(&cause))?;
        let mut content: Box<dyn Seekable> = Box::new(BufReader::new(file));
        for &index in &self.members {
            content = Box::new(Cursor::new(self.unzipped(&mut self.as_archive(content)?, index)?));
        }
        Ok(content)
    }

    pub(super) fn as_archive(&self, content: Box<dyn Seekable>) -> Fallible<TileArchive> {
        ZipArchive::new(content).map_err(|cause| archive::damaged(&self.label, &cause))
    }

    /// Its stream in the archive, and the size that the archive claims for it.
    pub(super) fn in_archive<'a>(
        &self,
        archive: &'a mut TileArchive,
        index: usize,
    ) -> Fallible<(impl Read + use<'a>, u64)> {
        let member =
            archive.by_index(index).map_err(|cause| archive::damaged(&self.label, &cause))?;
        let size = self.checked_size(member.size())?;
        Ok((member, size))
    }

    pub(super) fn unzipped(&self, archive: &mut TileArchive, index: usize) -> Fallible<Vec<u8>> {
        let (member, size) = self.in_archive(archive, index)?;
        self.read_whole(member, size)
    }

    /// Unpacked, with room made for the size that is expected.
    pub(super) fn bytes(&self, size: u64) -> Fallible<Vec<u8>> {
        self.read_whole(self.unpacked()?, size)
    }

    pub(super) fn unpacked(&self) -> Fallible<Box<dyn Read>> {
        let content = self.open()?;
        Ok(if self.is_gzipped { Box::new(MultiGzDecoder::new(content)) } else { content })
    }

    /// Its size unpacked, as a gzip states it in its last bytes. One that is cut short, or is in
    /// several parts, states another.
    pub(super) fn stated_size(&self, content: &mut dyn Seekable) -> io::Result<u64> {
        if !self.is_gzipped {
            return content.seek(SeekFrom::End(0));
        }
        let mut size = [0; 4];
        content.seek(SeekFrom::End(-4))?;
        content.read_exact(&mut size)?;
        Ok(u32::from_le_bytes(size).into())
    }

    pub(super) fn checked_size(&self, bytes: u64) -> Fallible<u64> {
        if bytes <= limits::TILE_BYTES {
            return Ok(bytes);
        }
        let why = format!(
            "it holds more than {} MB, the limit for a tile of terrain; if it is an archive, unpack \
             it first, or else convert it to a GeoTIFF with gdal_translate",
            limits::TILE_BYTES / limits::MEGABYTE
        );
        Err(fault(FailureCode::TooLarge, &self.label, why))
    }

    /// To its end, where a zip's or a gzip's checksum is tested.
    pub(super) fn read_whole(&self, stream: impl Read, size: u64) -> Fallible<Vec<u8>> {
        let mut bytes = Vec::with_capacity(size as usize);
        let read = stream.take(limits::TILE_BYTES + 1).read_to_end(&mut bytes);
        self.checked_size(read.map_err(|cause| self.failed(&cause))? as u64)?;
        Ok(bytes)
    }
}

/// Its first bytes: as many as are asked for, or as it has.
pub(super) fn head_of(stream: impl Read, bytes: usize) -> io::Result<Vec<u8>> {
    let mut head = Vec::new();
    stream.take(bytes as u64).read_to_end(&mut head).map(|_| head)
}
