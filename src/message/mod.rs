//! Sentences that mention settings, for each front end to name in its own words.

mod compose;
mod notice;
mod part;
mod place;

pub(crate) use compose::{Composer, message};
pub(crate) use notice::Notice;
pub(crate) use part::Message;
pub use part::MessagePart;
pub(crate) use place::Located;
pub use place::Place;
