//! Plans from the reports known before a past flight, and flies over the tracks that followed.

mod debrief;
mod replay;
mod tally;
mod truth;

pub use debrief::{Debrief, Outcome};
pub use replay::{Hindcast, Replay, hindcast};
pub use tally::{ReliabilityBand, Tally};
