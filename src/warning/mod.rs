//! Warnings and broken limits, for people and for programs.

mod code;
mod details;
mod record;

pub use code::WarningCode;
pub(crate) use details::{Details, detailed_warnings};
pub use record::Warning;
