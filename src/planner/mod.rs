//! The planning methods, and the limits that each works to.

mod auto;
mod barest;
mod compare;
mod extent;
mod feasibility;
mod finish;
mod identifying;
mod initial;
mod least;
mod operation;
mod paper;
mod placed;
mod plan;
mod problem;
mod programme;
mod refusals;
mod search;
mod task;
mod tradeoff;
mod trial;

#[cfg(feature = "bench-internals")]
pub use self::{auto::kernel::bench::with_kernels, paper::round_bench::with_rounds};
pub use compare::Comparison;
pub use programme::{Programme, Watch};
pub use search::{Effort, Method, Monitor, Search};
pub use tradeoff::Tradeoff;
