//! `auto`: the most expected ships under every limit at once.
//!
//! The ships become weighted points ([`sampler`]). Short annealing runs ([`anneal`]) over a coarse
//! set of them breed a route's shape ([`evolve`]), and a fine set places its waypoints. The search
//! only proposes: what it returns has passed the exact check of the limits, and won on the exact
//! figure.

mod anneal;
mod blocks;
mod budget;
mod cloud;
mod coverage;
mod draft;
mod editor;
mod evolve;
mod joint;
mod kernel;
#[cfg(feature = "bench-internals")]
pub(crate) mod kernel_bench;
mod kernel_sensor;
mod mend_rounding;
mod moves;
pub(super) mod parallel_tracks;
mod particles;
mod pieces;
mod plan;
mod pool;
mod rebuild;
mod rounded;
mod rules;
mod sampler;
#[cfg(any(test, feature = "bench-internals"))]
mod scalar;
mod settle;
mod timing;
mod tour;
mod via;

pub(super) use joint::{JointTask, plan_together};
pub(super) use plan::{Rivals, plan};
