//! Step 5: many short runs, bred from the best so far.

pub(super) mod evolve;
pub(super) mod pool;
mod rebuild;
