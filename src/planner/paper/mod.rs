//! The methods of Komiya and Mori (1999), "Local solutions of surveillance routing problem by
//! partitioning the objective ships", Journal of the Operations Research Society of Japan.

mod angular;
mod ascent;
mod centroid;
mod global_newton;
mod newton;
mod partition;
mod plan;
mod problem;
mod repair;
#[cfg(feature = "bench-internals")]
pub(crate) mod round_bench;
mod rounds;
mod split_angular;

pub(super) use plan::{METHODS, newton_route_to_landing, plan, route, unsuited};
pub(super) use problem::PaperProblem;
