//! The fuel block of a navigation log.

use crate::FuelQuantity;

/// What the fuel on board is for, all in the unit that it was given in. The rest sum to `on_board`.
/// [`Transit`](crate::Transit) has an example.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct FuelPlan {
    /// All that there is.
    pub on_board: FuelQuantity,
    /// For taxi and climb.
    pub fixed: FuelQuantity,
    /// For the route, with its turns and the mean of its inspections.
    pub trip: FuelQuantity,
    /// The share of the trip's that is kept for the unforeseen.
    pub contingency: FuelQuantity,
    /// From the landing to the alternate.
    pub alternate: FuelQuantity,
    /// The final reserve.
    pub reserve: FuelQuantity,
    /// What is left over. Negative if the route needs more than there is.
    pub spare: FuelQuantity,
}
