//! Step 3: the exposure of sixteen points at a time.

#[cfg(feature = "bench-internals")]
pub(crate) mod bench;
pub(super) mod lanes;
#[cfg(any(test, feature = "bench-internals"))]
pub(super) mod scalar;
pub(super) mod sensor;
