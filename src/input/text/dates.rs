//! Settles the order of day and month from a whole layer's dates, and never by a guess.

use jiff::tz::Offset;

use crate::input::DateOrder;
use crate::input::text::time::{Stamp, StampKind, parse_stamp};
use crate::message::{Message, message};
use crate::{Setting, Timestamp};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum DateFault {
    Unreadable,
    AgainstGivenOrder,
    AgainstOtherDates,
}

impl DateFault {
    /// To follow the value.
    pub(crate) fn phrase(self) -> Message {
        match self {
            Self::Unreadable => "is not a date and time such as 2022-01-03T02:00Z".into(),
            Self::AgainstGivenOrder => message!("does not fit {}", Setting::DateOrder),
            Self::AgainstOtherDates => {
                "has its day and month the other way round from others".into()
            }
        }
    }
}

pub(crate) struct Dates {
    /// The orders that every date so far fits, as in [`DateOrder::ALL`].
    possible: [bool; 3],
    is_fixed: bool,
    /// Whether the order has made a difference.
    order_mattered: bool,
    kinds: Vec<StampKind>,
    /// Added to a spreadsheet's day numbers.
    day_shift: i32,
    /// AIS files repeat each second many times over.
    last: (String, Option<Stamp>),
}

impl Dates {
    pub(crate) fn new(order: Option<DateOrder>, day_shift: i32) -> Self {
        Self {
            possible: DateOrder::ALL.map(|each| order.is_none_or(|order| order == each)),
            is_fixed: order.is_some(),
            order_mattered: false,
            kinds: Vec::new(),
            day_shift,
            last: (String::new(), None),
        }
    }

    pub(crate) fn parse(&mut self, text: &str, offset: Option<Offset>) -> Result<Stamp, DateFault> {
        if self.last.0 != text {
            text.clone_into(&mut self.last.0);
            self.last.1 = parse_stamp(text);
            if let Some(stamp) =
                self.last.1.as_mut().filter(|_| self.day_shift != 0 || offset.is_some())
            {
                let shifted = stamp.with_day_shift(self.day_shift);
                *stamp = offset.map_or(shifted, |at| shifted.at_offset(at));
            }
        }
        self.admit(self.last.1.ok_or(DateFault::Unreadable)?)
    }

    /// Checks a stamp against those before it, and learns from it.
    pub(crate) fn admit(&mut self, stamp: Stamp) -> Result<Stamp, DateFault> {
        let possible =
            [0, 1, 2].map(|order| self.possible[order] && stamp.readings[order].is_some());
        match (possible.contains(&true), self.is_fixed) {
            (true, _) => self.possible = possible,
            (false, true) => return Err(DateFault::AgainstGivenOrder),
            (false, false) => return Err(DateFault::AgainstOtherDates),
        }
        self.order_mattered |= stamp.readings.iter().any(|reading| *reading != stamp.readings[0]);
        if !self.kinds.contains(&stamp.kind) {
            self.kinds.push(stamp.kind);
        }
        Ok(stamp)
    }

    pub(crate) fn settled(&self, stamp: &Stamp) -> Option<Timestamp> {
        stamp.settled(self.possible)
    }

    pub(crate) fn possible_orders(&self) -> [bool; 3] {
        self.possible
    }

    pub(crate) fn has_seen(&self, kind: StampKind) -> bool {
        self.kinds.contains(&kind)
    }

    /// The order in which dates were read, where it mattered and only one fits.
    pub(crate) fn order(&self) -> Option<DateOrder> {
        let mut orders = DateOrder::ALL.into_iter().zip(self.possible).filter(|(_, fits)| *fits);
        let (order, _) = orders.next()?;
        (self.order_mattered && orders.next().is_none()).then_some(order)
    }
}
