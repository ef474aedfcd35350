//! `auto`: the most expected ships under every limit at once.
//!
//! Each folder is a step of the method, as `docs/architecture.md` numbers them: [`points`],
//! [`changes`], [`kernel`], [`annealing`], [`breeding`] and [`settling`]; [`joint`] takes several
//! flights. The search only proposes: what it returns has passed the exact check of the limits, and
//! won on the exact figure.

mod annealing;
mod breeding;
mod budget;
mod changes;
mod joint;
pub(super) mod kernel;
pub(super) mod parallel_tracks;
mod plan;
mod points;
mod settling;

pub(super) use joint::{JointTask, plan_together};
pub(super) use plan::{Rivals, plan};
