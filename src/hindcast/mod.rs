//! Plans from the reports known before a past flight, and flies over the tracks that followed.

mod debrief;
mod flown;
mod known;
mod record;
mod replay;
mod tally;
mod truth;

pub use debrief::{Debrief, Outcome};
pub use flown::FlownPoint;
pub use record::Hindcast;
pub use replay::Replay;
pub use tally::{ReliabilityBand, Tally};
