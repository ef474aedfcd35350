//! Step 5: many short runs, bred from the best so far.

pub(super) mod evolve;
mod mend;
pub(super) mod pool;
mod rebuild;
