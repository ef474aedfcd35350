//! What holds for every layer of ships that is read.

use std::sync::Arc;

use crate::geodesy::crs::Crs;
use crate::input::ReadOptions;
use crate::input::columns::Mapping;
use crate::input::locate::Systems;

pub(super) struct Context<'a> {
    pub options: &'a ReadOptions,
    pub mapping: Mapping,
    pub given_crs: Option<Arc<Crs>>,
    pub systems: Systems,
}
