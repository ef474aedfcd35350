//! The queue from a file's rows to the list of ships. A long file is merged on a second thread
//! while it is read; every step keeps its order, so the result is the same.

use std::sync::mpsc::{Receiver, SyncSender, channel, sync_channel};
use std::thread::{Builder, JoinHandle};

use super::arrivals::Arrivals;
use super::list::{Arrival, ShipList};
use super::report::Report;
use crate::Warning;
use crate::failure::Fallible;
use crate::input::skip_reason::SkipReason;
use crate::message::Message;

/// Enough for neither thread to stall while the other is briefly held up.
const WAITING_BATCHES: usize = 4;

pub(super) struct Intake {
    arrivals: Arrivals,
    rows_read: usize,
    /// Lent to the helper, if there is one.
    list: ShipList,
    helper: Option<Helper>,
}

struct Helper {
    full: SyncSender<Arrivals>,
    emptied: Receiver<Arrivals>,
    thread: JoinHandle<Fallible<ShipList>>,
}

impl Helper {
    /// Takes the list only if a thread can be had.
    fn start(list: &mut ShipList) -> Option<Self> {
        let (lend, lent) = channel::<ShipList>();
        let (full, waiting) = sync_channel::<Arrivals>(WAITING_BATCHES);
        let (give_back, emptied) = channel();
        let merge = move || {
            let mut list = lent.recv().unwrap_or_default();
            for mut arrivals in waiting {
                arrivals.merge_into(&mut list)?;
                // The reader may have met a fault and gone.
                let _ = give_back.send(arrivals);
            }
            Ok(list)
        };
        let thread = Builder::new().spawn(merge).ok()?;
        lend.send(std::mem::take(list)).ok()?;
        Some(Self { full, emptied, thread })
    }

    fn finish(self) -> Fallible<ShipList> {
        drop(self.full);
        self.thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    }
}

impl Intake {
    pub(super) fn new(list: ShipList) -> Self {
        Self { arrivals: Arrivals::default(), rows_read: 0, list, helper: None }
    }

    /// Comes before each row, and fails if the list has refused an earlier one.
    pub(super) fn begin_row(&mut self) -> Fallible<()> {
        self.rows_read += 1;
        self.make_room()
    }

    #[inline]
    pub(super) fn add(&mut self, arrival: &Arrival) -> Fallible<()> {
        self.arrivals.push(arrival);
        self.make_room()
    }

    /// Leaves out a record of the current layer.
    pub(super) fn skip(&mut self, reason: SkipReason, number: usize) {
        self.arrivals.push_skip(reason, number);
    }

    pub(super) fn add_particulars(&mut self, report: Report) {
        let (bytes, report) = (report.text_bytes(), report.into_owned());
        self.arrivals.push_change(Box::new(move |list| list.add_particulars(report)), bytes);
    }

    pub(super) fn note(&mut self, text: Message) {
        self.in_turn(move |list| list.note(text));
    }

    pub(super) fn warn(&mut self, warning: Warning) {
        self.in_turn(move |list| list.warn(warning));
    }

    /// Changes the list once the rows so far are in it.
    pub(super) fn in_turn(&mut self, change: impl FnOnce(&mut ShipList) + Send + 'static) {
        self.arrivals.push_change(Box::new(change), 0);
    }

    pub(super) fn finish(mut self) -> Fallible<ShipList> {
        self.take_back()?;
        self.arrivals.merge_into(&mut self.list)?;
        self.list.count_rows(self.rows_read);
        Ok(self.list)
    }

    #[inline]
    fn make_room(&mut self) -> Fallible<()> {
        if self.arrivals.is_full() { self.hand_over() } else { Ok(()) }
    }

    fn hand_over(&mut self) -> Fallible<()> {
        self.helper = self.helper.take().or_else(|| Helper::start(&mut self.list));
        let Some(helper) = &self.helper else { return self.arrivals.merge_into(&mut self.list) };
        let empty = helper.emptied.try_recv().unwrap_or_default();
        match helper.full.send(std::mem::replace(&mut self.arrivals, empty)) {
            Ok(()) => Ok(()),
            // The helper stops early only at a fault.
            Err(_) => self.take_back(),
        }
    }

    fn take_back(&mut self) -> Fallible<()> {
        if let Some(helper) = self.helper.take() {
            self.list = helper.finish()?;
        }
        Ok(())
    }
}
