//! Step 6: the last polish, until a route passes the exact check.

mod mend_rounding;
pub(super) mod settle;
