//! Heights of the ground, a square degree at a time.

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Arc, OnceLock};

use crate::failure::Fallible;
use crate::{Failure, Position, Warning};

/// Heights of the ground, read from files when first needed.
///
/// [`read_terrain`](crate::input::read_terrain) makes one, and the default has no heights. Clones
/// share what has been read, and one equals only its own clones.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Terrain(Option<Arc<KeptSquares>>);

/// The files behind a [`Terrain`], whose methods of the same names say what these return.
pub(crate) trait TerrainSource: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// It must start no work on rayon: a waiting thread could take up a job that asks for this square.
    fn square(&self, south: i32, west: i32) -> Fallible<Option<Vec<i16>>>;
    fn file_at(&self, at: Position) -> Option<&str>;
}

type KeptSquare = OnceLock<Fallible<Option<Vec<i16>>>>;

struct KeptSquares {
    source: Box<dyn TerrainSource>,
    warnings: Vec<Warning>,
    /// From the south pole, and in each band from 180° W.
    bands: [OnceLock<Vec<KeptSquare>>; 180],
}

impl Terrain {
    pub(crate) const CELLS_PER_DEGREE: usize = 1200;
    /// The value of a cell that has no height.
    pub(crate) const UNKNOWN: i16 = i16::MIN;

    pub(crate) fn new(source: impl TerrainSource + 'static, warnings: Vec<Warning>) -> Self {
        let bands = [const { OnceLock::new() }; _];
        Self(Some(Arc::new(KeptSquares { source: Box::new(source), warnings, bands })))
    }

    /// Whether it has no files at all.
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// The square degree with this south-west corner, or `None` if no file touches it: 1200 rows
    /// of 1200 cells, from the south and the west. Each holds the highest ground in it, in metres
    /// above the sea rounded up, or [`Self::UNKNOWN`]. It is decoded once and kept, as is a failure.
    pub(crate) fn square(&self, south: i32, west: i32) -> Fallible<Option<&[i16]>> {
        let Some(kept) = self.0.as_ref().filter(|_| (-90..90).contains(&south)) else {
            return Ok(None);
        };
        let band = kept.bands[(south + 90) as usize].get_or_init(|| vec![OnceLock::new(); 360]);
        let column = (west.rem_euclid(360) + 180) % 360;
        let square = band[column as usize].get_or_init(|| kept.source.square(south, column - 180));
        square.as_ref().map(Option::as_deref).map_err(Failure::clone)
    }

    /// The name of a file whose extent holds this position, which tells a void in a file from
    /// ground that no file covers.
    pub(crate) fn file_at(&self, at: Position) -> Option<&str> {
        self.0.as_ref()?.source.file_at(at)
    }

    /// Those found on opening the files.
    pub(crate) fn warnings(&self) -> &[Warning] {
        self.0.as_ref().map_or(&[], |kept| &kept.warnings)
    }
}

impl fmt::Debug for KeptSquares {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("KeptSquares").finish_non_exhaustive()
    }
}

impl PartialEq for KeptSquares {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}
