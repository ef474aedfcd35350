//! What ships did: their reports, cleaned and packed.

mod jumps;
mod track;

pub(crate) use track::{Jumps, PackedReport, Track, TrackBuilder};
