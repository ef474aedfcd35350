//! What the readers of every format share: the user's wishes, and the words for a faulty file.

use std::fmt::Display;
use std::io::{self, ErrorKind};
use std::panic::AssertUnwindSafe;
use std::path::Path;

use encoding_rs::Encoding;

use super::columns::Mapping;
use super::layers::Wanted;
use super::limits::UnpackLimit;
use super::record::fault;
use crate::message::Located;
use crate::{Failure, FailureCode, Position};

/// What every reader of one input needs to know.
pub(super) struct Reading<'a> {
    pub wanted: Wanted,
    pub layer: Option<&'a str>,
    pub encoding: Option<&'static Encoding>,
    pub mapping: Mapping,
    pub unpack_limit: UnpackLimit,
    /// Where an ICAO route starts and lands.
    pub airfields: [Option<Position>; 2],
}

/// A stream of bytes, and where it came from.
#[derive(Clone, Copy)]
pub(super) struct Origin<'a> {
    pub label: &'a str,
    /// The file on disk, beside which a shapefile's other parts lie.
    pub path: Option<&'a Path>,
    /// How many archives it is inside.
    pub depth: usize,
}

pub(super) fn label_of(path: &Path) -> String {
    if path == Path::new("-") { "standard input".into() } else { path.display().to_string() }
}

pub(super) fn unreadable(label: &(impl Located + ?Sized), cause: &io::Error) -> Failure {
    match cause.kind() {
        ErrorKind::NotFound => fault(
            FailureCode::MissingFile,
            label,
            "there is no such file; check its name and folder",
        ),
        ErrorKind::UnexpectedEof | ErrorKind::InvalidData | ErrorKind::InvalidInput => fault(
            FailureCode::DamagedFile,
            label,
            format!("it is damaged or cut short ({cause}); fetch it again"),
        ),
        ErrorKind::FileTooLarge => fault(FailureCode::TooLarge, label, cause.to_string()),
        _ => fault(FailureCode::UnreadableFile, label, format!("cannot be read: {cause}")),
    }
}

pub(super) fn has_extension(name: &str, extensions: &[&str]) -> bool {
    let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
    extensions.iter().any(|wanted| extension.eq_ignore_ascii_case(wanted))
}

pub(super) fn is_tiff(start: &[u8]) -> bool {
    matches!(start, [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..])
}

/// For other crates' readers, which may panic on a damaged file. The error is the cause, as text.
pub(super) fn without_panic<T, E: Display>(
    work: impl FnOnce() -> Result<T, E>,
) -> Result<T, String> {
    let outcome = std::panic::catch_unwind(AssertUnwindSafe(work));
    outcome.map_err(|_| "it is damaged".to_owned())?.map_err(|cause| cause.to_string())
}
