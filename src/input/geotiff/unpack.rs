//! Unpacks a strip or a tile of the kinds that the `tiff` crate refuses to: palettes and masks.

use std::io::{self, Read};

use flate2::read::ZlibDecoder;
use tiff::tags::CompressionMethod;

pub(crate) fn is_unpacked(compression: CompressionMethod) -> bool {
    use CompressionMethod::{Deflate, LZW, OldDeflate, PackBits, ZSTD};
    matches!(compression, CompressionMethod::None | LZW | Deflate | OldDeflate | PackBits | ZSTD)
}

/// Just so many bytes, whatever the stream would go on to.
pub(crate) fn unpacked(
    compression: CompressionMethod,
    mut packed: Vec<u8>,
    length: usize,
) -> io::Result<Vec<u8>> {
    let short = || io::Error::other("a tile ends early");
    if compression == CompressionMethod::None {
        packed.truncate(length);
        return (packed.len() == length).then_some(packed).ok_or_else(short);
    }
    let mut bytes = vec![0; length];
    let (mut rest, mut filled) = (&packed[..], 0);
    match compression {
        CompressionMethod::ZSTD => zstd::Decoder::with_buffer(rest)?.read_exact(&mut bytes)?,
        CompressionMethod::LZW => {
            let mut decoder =
                weezl::decode::Decoder::with_tiff_size_switch(weezl::BitOrder::Msb, 8);
            while filled < length {
                let step = decoder.decode_bytes(rest, &mut bytes[filled..]);
                (rest, filled) = (&rest[step.consumed_in..], filled + step.consumed_out);
                if filled < length && !matches!(step.status, Ok(weezl::LzwStatus::Ok)) {
                    return Err(short());
                }
            }
        }
        CompressionMethod::PackBits => {
            while filled < length {
                let (&count, after) = rest.split_first().ok_or_else(short)?;
                let (taken, made) = match usize::from(count) {
                    128 => (0, 0),
                    count @ 0..128 => (count + 1, count + 1),
                    count => (1, 257 - count),
                };
                let run;
                (run, rest) = after.split_at_checked(taken).ok_or_else(short)?;
                bytes[filled..]
                    .iter_mut()
                    .take(made)
                    .zip(run.iter().cycle())
                    .for_each(|(to, from)| *to = *from);
                filled += made;
            }
        }
        _ => ZlibDecoder::new(rest).read_exact(&mut bytes)?,
    }
    Ok(bytes)
}
