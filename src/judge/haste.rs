//! How flights that identify are judged for someone who is waiting. Others take too little time to need it.

use crate::failure::Fallible;
use crate::{Failure, FailureCode};

#[derive(Clone, Copy)]
pub(crate) struct Haste<'a> {
    /// Whether far fewer flights are simulated, for a first figure.
    pub is_rough: bool,
    /// Whether the answer is no longer wanted.
    pub is_stopped: &'a (dyn Fn() -> bool + Sync),
}

impl Haste<'_> {
    pub(crate) const NONE: Self = Self { is_rough: false, is_stopped: &|| false };

    pub(super) fn check(self) -> Fallible<()> {
        match (self.is_stopped)() {
            true => {
                Err(Failure::new(FailureCode::Stopped, "it was stopped before it had an answer"))
            }
            false => Ok(()),
        }
    }
}
