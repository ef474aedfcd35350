//! Step 2: a route whose changes cost only the legs that they touch.

pub(super) mod coverage;
pub(super) mod draft;
mod phases;
pub(super) mod pieces;
pub(super) mod rounded;
pub(super) mod rules;
pub(super) mod timing;
pub(super) mod tour;
mod via;
