//! Zstandard, in which NOAA packs its newer AIS files.

use std::io::{self, BufRead, ErrorKind, Read};

use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};

pub(super) const MAGIC: &[u8] = b"\x28\xb5\x2f\xfd";

/// Reads every frame and checks its sum. The crate's own reader stops after the first, silently.
pub(super) struct Frames<R> {
    source: R,
    decoder: FrameDecoder,
}

impl<R: BufRead> Frames<R> {
    pub(super) fn new(source: R) -> Self {
        Self { source, decoder: FrameDecoder::new() }
    }
}

impl<R: BufRead> Read for Frames<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let damaged = |why: String| io::Error::new(ErrorKind::InvalidData, why);
        let Self { source, decoder } = self;
        while decoder.can_collect() == 0 {
            let step = if !decoder.is_finished() {
                decoder.decode_blocks(&mut *source, BlockDecodingStrategy::UptoBlocks(1)).map(drop)
            } else if (decoder.get_checksum_from_data())
                .is_some_and(|sum| Some(sum) != decoder.get_calculated_checksum())
            {
                return Err(damaged("its checksum is wrong".into()));
            } else if source.fill_buf()?.is_empty() {
                return Ok(0);
            } else {
                decoder.reset(&mut *source)
            };
            step.map_err(|cause| damaged(cause.to_string()))?;
        }
        decoder.read(buffer)
    }
}
