//! What each release made public. A module here is added to the list, and never changed.

mod api_0_1_0;
mod command_0_1_0;
