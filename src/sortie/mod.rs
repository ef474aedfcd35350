//! One flight and its world in one flat list, and the functions that take it.

mod flat;
mod functions;

pub use flat::Sortie;
pub use functions::{
    compare, describe, describe_operation, hindcast, plan, plan_operation, score, score_operation,
    tradeoff,
};
