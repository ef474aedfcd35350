//! A wind file's bytes, out of any packing. A zip's files are joined, as GRIB's may be.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use zip::ZipArchive;

use crate::failure::Fallible;
use crate::input::archive;
use crate::input::limits::{self, UnpackLimit};
use crate::input::packing::Packing;
use crate::input::reading::unreadable;

pub(super) fn unpacked(path: &Path, label: &str) -> Fallible<Vec<u8>> {
    let limit = UnpackLimit::default();
    let bytes = File::open(path).and_then(|file| limits::read_document(limit.packed(file)));
    unpacked_at(0, bytes.map_err(|cause| unreadable(label, &cause))?, &limit, label)
}

fn unpacked_at(
    depth: usize,
    bytes: Vec<u8>,
    limit: &UnpackLimit,
    label: &str,
) -> Fallible<Vec<u8>> {
    let inner = |stream: io::Result<Box<dyn Read + '_>>| {
        let bytes =
            stream.and_then(limits::read_document).map_err(|cause| unreadable(label, &cause))?;
        archive::check_depth(depth + 1, label)?;
        unpacked_at(depth + 1, bytes, limit, label)
    };
    if let Some(packing) = Packing::of(&bytes) {
        return inner(packing.unpacked(&bytes[..], limit).map(|stream| Box::new(stream) as _));
    } else if !bytes.starts_with(b"PK\x03\x04") {
        return Ok(bytes);
    }
    let damaged = |cause| archive::damaged(label, &cause);
    let (mut files, mut joined) =
        (ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?, Vec::new());
    for (index, name) in archive::member_names(&files, label)?.iter().enumerate() {
        let file = files.by_index(index).map_err(damaged)?;
        let own = inner(limit.check(file.size()).map(|()| Box::new(limit.unpacked(file)) as _))?;
        joined.extend(Some(own).filter(|_| !archive::is_hidden(name)).into_iter().flatten());
        if joined.len() as u64 > limits::DOCUMENT_BYTES {
            return Err(unreadable(label, &limits::document_too_large()));
        }
    }
    Ok(joined)
}
