//! Tells a damaged field from a sound one of a kind that is not read.

use grib_reader::Error as GribError;

use crate::input::record::fault;
use crate::{Failure, FailureCode};

#[derive(Debug, Clone)]
pub(super) enum FieldFault {
    Damaged(String),
    /// It is sound, but of a kind that is not read. A sentence with its remedy.
    Unread(FailureCode, String),
}

impl FieldFault {
    pub(super) fn damaged(why: &str) -> Self {
        Self::Damaged(why.into())
    }

    pub(super) fn failure(self, label: &str, number: usize) -> Failure {
        match self {
            Self::Damaged(why) => fault(
                FailureCode::DamagedFile,
                label,
                format!("GRIB message {number} is damaged ({why}); download it again"),
            ),
            Self::Unread(code, sentence) => fault(code, label, sentence),
        }
    }
}

impl From<GribError> for FieldFault {
    fn from(cause: GribError) -> Self {
        let text = cause.to_string();
        match text.contains("unsupported") || text.contains("not supported") {
            true => Self::Unread(
                FailureCode::WrongContent,
                format!(
                    "its wind is stored in a way that is not read ({text}); repack it with grib_set -r -s packingType=grid_simple"
                ),
            ),
            false => Self::Damaged(text),
        }
    }
}
