//! Puts a square degree together from every file that covers it.

use std::panic::{RefUnwindSafe, UnwindSafe};

use super::cells::{DegreeSquare, FileCells, MergedCells};
use super::overlay::{CoveredShare, Overlay};
use crate::Position;
use crate::airspace::TerrainSource;
use crate::failure::Fallible;

/// A file whose header has been read. It is not kept open, since there may be thousands.
pub(super) trait HeightFile: Send + Sync + UnwindSafe + RefUnwindSafe {
    fn label(&self) -> &str;
    fn holds(&self, at: Position) -> bool;
    /// Empty if it does not touch the square. It reads nothing.
    fn overlays(&self, square: DegreeSquare) -> Vec<Overlay>;
    fn decode(&self, overlays: &[Overlay]) -> Fallible<FileCells>;
}

pub(super) struct Mosaic(pub Vec<Box<dyn HeightFile>>);

impl TerrainSource for Mosaic {
    fn square(&self, south: i32, west: i32) -> Fallible<Option<Vec<i16>>> {
        let (mut merged, mut most, mut neighbours) = (MergedCells::default(), None, Vec::new());
        for file in &self.0 {
            let overlays = file.overlays(DegreeSquare { south, west });
            let share = overlays.iter().map(|overlay| overlay.share).max();
            match share {
                None => {}
                Some(CoveredShare::Rim) => neighbours.push((file, overlays)),
                Some(_) => merged.add(&file.decode(&overlays)?),
            }
            most = most.max(share);
        }
        // Copernicus's tiles, for one, leave the posts on two of their edges to their neighbours.
        if most == Some(CoveredShare::Part) {
            for (file, overlays) in neighbours {
                merged.add(&file.decode(&overlays)?);
            }
        }
        Ok(merged.into_heights())
    }

    fn file_at(&self, at: Position) -> Option<&str> {
        self.0.iter().find(|file| file.holds(at)).map(|file| file.label())
    }
}
