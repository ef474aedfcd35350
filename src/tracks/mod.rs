//! What ships did: their reports, cleaned and packed.

mod coverage;
mod jumps;
mod track;

pub(crate) use coverage::RecordedTimes;
pub(crate) use track::{Jumps, LONGEST_GAP_S, PackedReport, Track, TrackBuilder};
