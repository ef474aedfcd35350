//! Step 1: the ships become weighted points.

mod blocks;
pub(super) mod cloud;
pub(super) mod particles;
pub(super) mod sampler;
