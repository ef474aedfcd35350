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
        /// Plans a different flight on each of several days.
        Programme = "programme",
        /// Cuts reports down to cleaned tracks.
        Tracks = "tracks",
    }
}

use Command::{Compare, Export, Hindcast, Plan, Programme, Score, Ships, Tracks, Tradeoff};

pub(super) const EVERY: &[Command] =
    &[Plan, Score, Compare, Tradeoff, Hindcast, Programme, Export, Ships, Tracks];
/// Those that have ships or a route at one time and place.
pub(super) const PLACING: &[Command] =
    &[Plan, Score, Compare, Tradeoff, Hindcast, Programme, Export, Ships];
pub(super) const READING_REPORTS: &[Command] =
    &[Plan, Score, Compare, Tradeoff, Hindcast, Programme, Ships, Tracks];
pub(super) const READING_SHIPS: &[Command] =
    &[Plan, Score, Compare, Tradeoff, Hindcast, Programme, Ships];
pub(super) const FLYING: &[Command] =
    &[Plan, Score, Compare, Tradeoff, Hindcast, Programme, Export];
pub(super) const SIGHTING: &[Command] = &[Plan, Score, Compare, Tradeoff, Hindcast, Programme];
/// A recording can bear out neither a density nor what was searched before.
pub(super) const LOOKING_AHEAD: &[Command] = &[Plan, Score, Compare, Tradeoff, Programme];
pub(super) const SEARCHING: &[Command] = &[Plan, Compare, Tradeoff, Hindcast, Programme];
pub(super) const WRITING_ROUTES: &[Command] = &[Plan, Score, Hindcast, Programme, Export];
