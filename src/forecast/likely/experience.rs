//! All that the forecast learns from tracks as it runs.

use rayon::prelude::*;

use super::lanes::LaneIndex;
use super::runs::{TrackRun, identity, runs_of};
use super::stays::Stays;
use crate::Ship;
use crate::geodesy::{Shore, Waters};

pub(crate) struct Experience<'a> {
    pub(super) waters: Waters<'a>,
    pub(super) lanes: LaneIndex,
    pub(super) stays: Stays,
    /// Of the runs' owners, in order.
    identities: Vec<String>,
}

impl<'a> Experience<'a> {
    pub(crate) fn new(today: &[Ship], history: &[Ship], shore: &'a Shore) -> Self {
        let (identities, runs) = runs_of(today, history);
        let sailed: Vec<&TrackRun> = runs.par_iter().filter(|run| run.goes_anywhere()).collect();
        let waters = Waters::new(shore, sailed.par_iter().flat_map_iter(|run| run.passages()));
        let lanes = sailed.par_iter().flat_map_iter(|run| run.navigable_parts(&waters)).collect();
        let lanes = LaneIndex::new(lanes);
        // One day's stays tell nothing that the built-in habits do not.
        let has_earlier_days = !history.is_empty() || lanes.days > 2;
        let stays = Stays::new(if has_earlier_days { &runs } else { &[] });
        Self { waters, lanes, stays, identities }
    }

    /// The owner of this ship's own runs, if it has any.
    pub(super) fn owner(&self, ship: &Ship) -> Option<u32> {
        let wanted = identity(ship)?;
        let found = self.identities.binary_search_by(|each| each.as_str().cmp(wanted));
        found.ok().map(|index| index as u32)
    }
}
