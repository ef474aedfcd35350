//! What a column's pages say they unpack to. The crate makes room for that unchecked, and keeps their
//! headers to itself, so they are read here too. They are in Thrift's compact protocol.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};

use parquet::basic::Compression;
use parquet::file::metadata::ColumnChunkMetaData;

use crate::input::limits;

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct PageSizes {
    pub total: u64,
    pub largest: u64,
}

pub(super) fn page_sizes(
    file: &File,
    chunk: &ColumnChunkMetaData,
    most: u64,
) -> io::Result<PageSizes> {
    let ((mut at, bytes), mut sizes) = (chunk.byte_range(), PageSizes::default());
    let (end, mut reader) = (at.saturating_add(bytes), BufReader::with_capacity(256, file));
    if end > file.metadata()?.len() {
        return Err(damage("a column lies outside it"));
    }
    while at < end && sizes.total <= most {
        reader.seek(SeekFrom::Start(at))?;
        let mut header = PageHeader::default();
        header.read_members(&mut reader, 0, 0)?;
        at = reader.stream_position()?.saturating_add(header.packed);
        (sizes.total, sizes.largest) =
            (sizes.total.saturating_add(header.unpacked), sizes.largest.max(header.unpacked));
        if header.dictionary_values > header.unpacked {
            return Err(damage("a dictionary has more values than bytes"));
        }
        // Brotli alone can go on past any size, whatever the header says.
        if matches!(chunk.compression(), Compression::BROTLI(_)) && sizes.total <= most {
            let mut page = (&mut reader).take(header.packed);
            io::copy(&mut (&mut page).take(header.levels), &mut io::sink())?;
            let mut trial =
                brotli_decompressor::Decompressor::new(page, 4096).take(header.unpacked + 1);
            _ = io::copy(&mut trial, &mut io::sink());
            if trial.limit() == 0 {
                return Err(damage("a page is larger than it says"));
            }
        }
    }
    Ok(sizes)
}

#[derive(Default)]
struct PageHeader {
    unpacked: u64,
    packed: u64,
    dictionary_values: u64,
    /// The bytes that come unpacked before the values.
    levels: u64,
}

impl PageHeader {
    /// Of the structure that is member `parent` of the header, or of the header itself at depth 0.
    fn read_members(
        &mut self,
        reader: &mut impl Read,
        parent: u64,
        depth: usize,
    ) -> io::Result<()> {
        let mut member = 0_u64;
        loop {
            let head = byte(reader)?;
            member = match head >> 4 {
                0 if head == 0 => return Ok(()),
                0 => varint(reader)? / 2,
                step => member.saturating_add(step.into()),
            };
            // Whole numbers have their sign in the lowest bit, and the crate refuses negative sizes.
            let number = self.read_value(reader, head & 0x0f, member, depth)? / 2;
            match (depth, parent, member) {
                (0, _, 2) => self.unpacked = number,
                (0, _, 3) => self.packed = number,
                (1, 7, 1) => self.dictionary_values = number,
                (1, 8, 5 | 6) => self.levels = self.levels.saturating_add(number),
                _ => {}
            }
        }
    }

    /// Zero for anything but a whole number. No page's header has a list or a map.
    fn read_value(
        &mut self,
        reader: &mut impl Read,
        kind: u8,
        member: u64,
        depth: usize,
    ) -> io::Result<u64> {
        let bytes = match kind {
            1 | 2 => 0,
            3 => 1,
            4..=6 => return varint(reader),
            7 => 8,
            8 => varint(reader)?,
            12 if depth < limits::NESTING => {
                return self.read_members(reader, member, depth + 1).map(|()| 0);
            }
            _ => return Err(damage("a page has no header")),
        };
        io::copy(&mut reader.take(bytes), &mut io::sink()).map(|_| 0)
    }
}

fn byte(reader: &mut impl Read) -> io::Result<u8> {
    let mut byte = [0];
    reader.read_exact(&mut byte).map(|()| byte[0])
}

fn varint(reader: &mut impl Read) -> io::Result<u64> {
    let mut number = 0;
    for shift in (0..64).step_by(7) {
        let byte = byte(reader)?;
        number |= u64::from(byte & 0x7f) << shift;
        if byte < 0x80 {
            return Ok(number);
        }
    }
    Err(damage("a page has no header"))
}

fn damage(why: &str) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, why)
}
