//! Step 4: random changes, kept or not as the route cools.

pub(super) mod anneal;
pub(super) mod editor;
mod moves;
