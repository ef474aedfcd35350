//! Turns a stream of bytes in any encoding into text, whole or line by line.

use std::io::{self, Read};

use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::encoding::{self, Decoding};
use super::limits;

const BLOCK_BYTES: u64 = 128 * 1024;

pub(super) struct TextStream<'a> {
    reader: &'a mut dyn Read,
    raw: Vec<u8>,
    /// `None` while all has been ASCII, which tells no encoding from another.
    decoder: Option<(Decoder, Decoding)>,
    text: String,
    /// How much of `text` has been handed out.
    consumed: usize,
    ended: bool,
}

impl<'a> TextStream<'a> {
    /// A byte-order mark comes before `given`, which comes before a guess.
    pub(super) fn new(
        reader: &'a mut dyn Read,
        given: Option<&'static Encoding>,
    ) -> io::Result<Self> {
        let (raw, text) = (Vec::new(), String::new());
        let mut stream = Self { reader, raw, decoder: None, text, consumed: 0, ended: false };
        stream.read_block()?;
        if stream.raw.starts_with(b"\xff\xfe\0\0") || stream.raw.starts_with(b"\0\0\xfe\xff") {
            return Err(io::Error::other("it is UTF-32 text; save it as UTF-8"));
        }
        if let Some(encoding) = marked(&stream.raw).or(given).or_else(|| declared(&stream.raw)) {
            stream.decode_as(encoding, false);
        }
        stream.decode()?;
        Ok(stream)
    }

    /// The first block of text.
    pub(super) fn head(&self) -> &str {
        &self.text
    }

    pub(super) fn decoding(&self) -> Decoding {
        self.decoder.as_ref().map_or(Decoding::new(UTF_8, false), |(_, decoding)| *decoding)
    }

    pub(super) fn read_all(&mut self) -> io::Result<String> {
        while !self.ended {
            self.read_block()?;
            self.decode()?;
            if self.text.len() as u64 > limits::DOCUMENT_BYTES {
                return Err(limits::document_too_large());
            }
        }
        Ok(std::mem::take(&mut self.text))
    }

    /// The next line without its end, which may be LF, CRLF or CR, and whether it had one.
    pub(super) fn next_line(&mut self) -> io::Result<Option<(&str, bool)>> {
        let mut searched = 0;
        loop {
            let rest = &self.text.as_bytes()[self.consumed..];
            let end = memchr::memchr2(b'\n', b'\r', &rest[searched..]).map(|at| searched + at);
            let (length, ending) = match end {
                // A CR at the end of a block may be the first half of a CRLF.
                Some(end) if end + 1 < rest.len() || self.ended => {
                    (end, if rest[end..].starts_with(b"\r\n") { 2 } else { 1 })
                }
                None if self.ended && rest.is_empty() => return Ok(None),
                None if self.ended => (rest.len(), 0),
                _ if rest.len() > limits::ROW_BYTES => return Err(row_too_long()),
                _ => {
                    searched = end.unwrap_or(rest.len());
                    self.text.drain(..std::mem::take(&mut self.consumed));
                    self.read_block()?;
                    self.decode()?;
                    continue;
                }
            };
            let start = self.consumed;
            self.consumed += length + ending;
            return Ok(Some((&self.text[start..start + length], ending > 0)));
        }
    }

    fn read_block(&mut self) -> io::Result<()> {
        let read = (&mut self.reader).take(BLOCK_BYTES).read_to_end(&mut self.raw)?;
        self.ended = (read as u64) < BLOCK_BYTES;
        Ok(())
    }

    fn decode_as(&mut self, encoding: &'static Encoding, guessed: bool) {
        let decoder = encoding.new_decoder_with_bom_removal();
        self.decoder = Some((decoder, Decoding::new(encoding, guessed)));
    }

    fn decode(&mut self) -> io::Result<()> {
        if self.decoder.is_none() && !self.raw.is_ascii() {
            // The first telling byte may be the block's last, so look further before guessing.
            if !self.ended {
                self.read_block()?;
            }
            self.decode_as(encoding::guess(&self.raw), true);
        }
        match &mut self.decoder {
            None => self.text.push_str(str::from_utf8(&self.raw).map_err(io::Error::other)?),
            Some((decoder, decoding)) => {
                // No byte, nor the few held over from the last block, yields more than three.
                let mut text = String::with_capacity(3 * self.raw.len() + 32);
                decoding.damaged |= decoder.decode_to_string(&self.raw, &mut text, self.ended).2;
                self.text.push_str(&text);
            }
        }
        self.raw.clear();
        Ok(())
    }
}

pub(super) fn row_too_long() -> io::Error {
    limits::past_a_limit(format!(
        "a row is longer than {} MB, the limit; is this really a table?",
        limits::ROW_BYTES as u64 / limits::MEGABYTE
    ))
}

/// From a byte-order mark, or from the zero bytes of UTF-16 without one.
fn marked(start: &[u8]) -> Option<&'static Encoding> {
    Encoding::for_bom(start).map(|(encoding, _)| encoding).or(match start {
        [1..=255, 0, 1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, 0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    })
}

/// From an XML declaration. One that can be read as ASCII is not in UTF-16, whatever it says,
/// and many that say UTF-8 were saved again by an editor in something else.
fn declared(start: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&start[..start.len().min(200)]);
    let declaration = start.strip_prefix("<?xml")?.split("?>").next()?;
    let label = declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?;
    encoding::named(label).filter(|&encoding| encoding.output_encoding() != UTF_8)
}
