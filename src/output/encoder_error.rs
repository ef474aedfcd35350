//! Faults in the crates that encode files.

use crate::Error;

/// The error for a fault in a crate that encodes `what`.
pub(super) fn cannot_encode<E: std::fmt::Display>(what: &str) -> impl Fn(E) -> Error {
    move |cause| Error::Output(format!("cannot make the {what}: {cause}"))
}
