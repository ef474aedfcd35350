//! AIS reports held back for a moment. Successive rows are of ships far apart in memory, and when
//! many are fetched in one loop, the waits for them overlap.

use super::entry::Place;
use super::report::Report;
use crate::input::record::{Cells, Texts};
use crate::{Position, Timestamp};

pub(super) struct Arrival<'a> {
    pub place: Place,
    pub position: Position,
    pub time: Option<Timestamp>,
    pub report: Report<'a>,
}

#[derive(Default)]
pub(super) struct Arrivals {
    rows: Vec<Arrival<'static>>,
    /// Apart from the rows, which then seldom need memory of their own.
    names: Texts,
}

impl Arrivals {
    pub(super) const MOST: usize = 64;

    pub(super) fn is_full(&self) -> bool {
        self.rows.len() == Self::MOST
    }

    pub(super) fn push(&mut self, Arrival { place, position, time, mut report }: Arrival) {
        self.names.push(report.name.take().as_deref().unwrap_or_default());
        self.rows.push(Arrival { place, position, time, report: report.into_owned() });
    }

    pub(super) fn mmsis(&self) -> impl Iterator<Item = u64> {
        self.rows.iter().filter_map(|row| row.report.mmsi)
    }

    pub(super) fn drain(&mut self, mut take: impl FnMut(&Arrival)) {
        for (index, row) in self.rows.drain(..).enumerate() {
            let mut row: Arrival = row;
            row.report.name =
                Some(self.names.get(index)).filter(|name| !name.is_empty()).map(Into::into);
            take(&row);
        }
        self.names.clear();
    }
}
