//! The commands that take settings.

use crate::choice::choices;

choices! {
    /// What a [`Job`](crate::Job) does.
    ///
    /// ```
    /// assert_eq!("score".parse(), Ok(seasweep::Command::Score));
    /// ```
    Command {
        /// Plans a route, or several.
        #[default]
        Plan = "plan",
        /// Judges routes that exist.
        Score = "score",
        /// Shows every method side by side.
        Compare = "compare",
        /// Shows expected ships against fuel, waypoints and aircraft.
        Tradeoff = "tradeoff",
        /// Holds past flights against the tracks that followed.
        Hindcast = "hindcast",
        /// Converts a route.
        Export = "export",
        /// Shows the ships as they were understood.
        Ships = "ships",
    }
}

use Command::{Compare, Export, Hindcast, Plan, Score, Ships, Tradeoff};

pub(super) const EVERY: &[Command] = &[Plan, Score, Compare, Tradeoff, Hindcast, Export, Ships];
pub(super) const READING_SHIPS: &[Command] = &[Plan, Score, Compare, Tradeoff, Hindcast, Ships];
pub(super) const FLYING: &[Command] = &[Plan, Score, Compare, Tradeoff, Hindcast, Export];
pub(super) const SIGHTING: &[Command] = &[Plan, Score, Compare, Tradeoff, Hindcast];
/// A recording can bear out neither a density nor what was searched before.
pub(super) const LOOKING_AHEAD: &[Command] = &[Plan, Score, Compare, Tradeoff];
pub(super) const SEARCHING: &[Command] = &[Plan, Compare, Tradeoff, Hindcast];
pub(super) const WRITING_ROUTES: &[Command] = &[Plan, Score, Hindcast, Export];
