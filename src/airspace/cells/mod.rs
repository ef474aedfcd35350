//! Sets of cells of latitude and longitude, held as runs along each row. The shore and the terrain
//! come as grids, and a limit on them costs only as much as its outline this way.

mod outline;
mod set;
mod shapes;

pub(crate) use set::{CellSet, Runs};
