//! Faults in the crates that encode files.

use crate::{Failure, FailureCode};

/// The error for a fault in a crate that encodes `what`.
pub(super) fn cannot_encode<E: std::fmt::Display>(what: &str) -> impl Fn(E) -> Failure {
    move |cause| Failure::new(FailureCode::CannotEncode, format!("cannot make the {what}: {cause}"))
}
