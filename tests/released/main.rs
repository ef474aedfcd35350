//! What each release made public. What is listed here is added to, and never changed.

mod api_0_1_0;
mod api_0_2_0;
mod command;
