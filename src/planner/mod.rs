//! The planning methods.
