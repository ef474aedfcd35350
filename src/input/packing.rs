//! Files that are packed as one stream: gzip, zstd and bzip2.

use std::io::{self, Cursor, Read};

use bzip2::read::MultiBzDecoder;
use flate2::read::MultiGzDecoder;

use super::limits::{self, UnpackLimit};

#[derive(Debug, Clone, Copy)]
pub(super) enum Packing {
    Gzip,
    Zstd,
    Bzip2,
}

impl Packing {
    /// From a file's first ten bytes.
    pub(super) fn of(start: &[u8]) -> Option<Self> {
        match start {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [0x28, 0xb5, 0x2f, 0xfd, ..] => Some(Self::Zstd),
            [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..] => Some(Self::Bzip2),
            _ => None,
        }
    }

    /// Its start is first unpacked to nowhere, which finds a stream without end far sooner than
    /// reading its rows would.
    pub(super) fn unpacked<'a>(
        self,
        mut stream: impl Read + 'a,
        limit: &'a UnpackLimit,
    ) -> io::Result<impl Read + 'a> {
        let mut start = Vec::new();
        let copied = Copied((&mut stream).take(limits::MEGABYTE), &mut start);
        let mut trial = self.decoder(copied)?.take(limits::UNPACKED_AT_ANY_RATIO + 1);
        // It breaks off where the trial does, and any real damage is met again.
        _ = io::copy(&mut trial, &mut io::sink());
        if trial.limit() == 0 {
            return Err(limits::unpacks_past(limits::UNPACKED_AT_ANY_RATIO));
        }
        drop(trial);
        Ok(limit.unpacked(self.decoder(Cursor::new(start).chain(stream))?))
    }

    fn decoder<'a>(self, stream: impl Read + 'a) -> io::Result<Box<dyn Read + 'a>> {
        Ok(match self {
            Self::Gzip => Box::new(MultiGzDecoder::new(stream)),
            Self::Zstd => Box::new(zstd::Decoder::new(stream)?),
            Self::Bzip2 => Box::new(MultiBzDecoder::new(stream)),
        })
    }
}

/// Keeps what is read.
struct Copied<'a, R>(R, &'a mut Vec<u8>);

impl<R: Read> Read for Copied<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let bytes = self.0.read(buffer)?;
        self.1.extend(&buffer[..bytes]);
        Ok(bytes)
    }
}
