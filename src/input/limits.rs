//! Limits on what is read, far above real use. `docs/input.md` states them.

use std::cell::Cell;
use std::io::{self, Read};

pub(super) const MEGABYTE: u64 = 1_000_000;
/// JSON, XML, workbooks and each part of a shapefile are held in memory whole.
pub(super) const DOCUMENT_BYTES: u64 = 1000 * MEGABYTE;
pub(super) const ROW_BYTES: usize = 32 * MEGABYTE as usize;
pub(super) const COLUMNS: usize = 20_000;
/// Of XML elements and of geometry collections.
pub(super) const NESTING: usize = 64;
pub(super) const XML_ELEMENTS: usize = 10_000_000;
pub(super) const JSON_ITEMS: usize = 10_000_000;
pub(super) const ARCHIVE_DEPTH: usize = 3;
pub(super) const ARCHIVE_MEMBERS: usize = 10_000;
/// Messages that wait for their other parts, and the length of one.
pub(super) const NMEA_UNFINISHED: usize = 10_000;
pub(super) const NMEA_MESSAGE_BYTES: usize = 1000;
pub(super) const SHIPS: usize = 5_000_000;
/// Of a route's or a zone's file.
pub(super) const VERTICES: usize = 10_000_000;
/// Of a density, as a GeoTIFF and as a table.
pub(super) const GRID_CELLS: u64 = 100_000_000;
pub(super) const TABLE_CELLS: u64 = 20_000_000;
/// Of a tile of terrain, or an archive of it inside another. A tile of 3601 by 3601 is 26 MB.
pub(super) const TILE_BYTES: u64 = 30 * MEGABYTE;
/// Of a GeoTIFF of terrain: in all, in one strip or tile, and to be read for one square degree.
pub(super) const TERRAIN_PIXELS: u64 = 1_000_000_000_000;
pub(super) const CHUNK_PIXELS: u64 = 30_000_000;
pub(super) const SQUARE_PIXELS: u64 = 2_000_000_000;

const UNPACKED_BYTES: u64 = 50_000 * MEGABYTE;
/// AIS text packs about 5 to 1, and a well-padded .dbf 100 to 1.
const UNPACKED_RATIO: u64 = 200;
pub(super) const UNPACKED_AT_ANY_RATIO: u64 = 200 * MEGABYTE;

/// Counts one input's bytes before and after unpacking, over all the archives nested in it.
#[derive(Debug, Default)]
pub(super) struct UnpackLimit {
    packed: Cell<u64>,
    unpacked: Cell<u64>,
}

impl UnpackLimit {
    pub(super) fn add_packed(&self, bytes: u64) {
        self.packed.set(self.packed.get().saturating_add(bytes));
    }

    /// Counts the bytes of a stream whose size is not known beforehand.
    pub(super) fn packed<'a>(&'a self, reader: impl Read + 'a) -> impl Read + 'a {
        Counted(reader, |bytes| {
            self.add_packed(bytes);
            Ok(())
        })
    }

    /// Makes a decompressor fail once it has yielded too much.
    pub(super) fn unpacked<'a>(&'a self, reader: impl Read + 'a) -> impl Read + 'a {
        Counted(reader, |bytes| self.add_unpacked(bytes))
    }

    /// Fails if that makes too many.
    pub(super) fn add_unpacked(&self, bytes: u64) -> io::Result<()> {
        self.unpacked.set(self.unpacked.get().saturating_add(bytes));
        self.check(0)
    }

    /// Fails if this many more bytes would be too many.
    pub(super) fn check(&self, more: u64) -> io::Result<()> {
        let is_allowed = self.unpacked.get().saturating_add(more) <= self.allowed();
        if is_allowed { Ok(()) } else { Err(unpacks_past(self.allowed())) }
    }

    pub(super) fn allowed(&self) -> u64 {
        self.packed
            .get()
            .saturating_mul(UNPACKED_RATIO)
            .clamp(UNPACKED_AT_ANY_RATIO, UNPACKED_BYTES)
    }
}

pub(super) fn unpacks_past(allowed: u64) -> io::Error {
    past_a_limit(format!(
        "it unpacks to more than {} MB, the limit for a file of its size; if it is sound, unpack it \
         first or save it as CSV",
        allowed / MEGABYTE
    ))
}

/// [`unreadable`](super::reading::unreadable) gives it as it stands.
pub(super) fn past_a_limit(sentence: String) -> io::Error {
    io::Error::new(io::ErrorKind::FileTooLarge, sentence)
}

struct Counted<R, F>(R, F);

impl<R: Read, F: Fn(u64) -> io::Result<()>> Read for Counted<R, F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let bytes = self.0.read(buffer)?;
        self.1(bytes as u64).map(|()| bytes)
    }
}

pub(super) fn too_many_columns() -> String {
    format!("it has more than {COLUMNS} columns, the limit; drop those not needed")
}

pub(super) fn document_too_large() -> io::Error {
    past_a_limit(format!(
        "it is larger than {} MB, the limit for its format; split it, or save it as CSV",
        DOCUMENT_BYTES / MEGABYTE
    ))
}

/// Reads a whole document, growing only as bytes arrive.
pub(super) fn read_document(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(DOCUMENT_BYTES + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > DOCUMENT_BYTES { Err(document_too_large()) } else { Ok(bytes) }
}
