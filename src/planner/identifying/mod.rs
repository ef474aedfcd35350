//! The route that identifies the most under the rule: tours of the ships are annealed, each is
//! thinned to a route, and the routes are raced in simulated flights.

mod corner;
mod race;
mod repair;
mod routes;
mod search;

pub(super) use search::{Entrant, routes_by_rule};
