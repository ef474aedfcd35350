//! A density, as one path for each shade.

use geo::Coord;

use super::frame::Frame;
use super::pen::Pen;
use crate::model::segment::distance;
use crate::output::palette::{DENSITY_SHADES, density_shades};
use crate::output::shading::ShadedBlock;

/// Neighbours of one shade are drawn as one, up to this length in map units.
const LONGEST_RUN: f64 = 60.0;

/// Empty if there is nothing to draw.
pub(super) fn paths(frame: &Frame, blocks: &[ShadedBlock]) -> Vec<String> {
    let mut runs: Vec<(usize, [Coord; 4])> = Vec::new();
    for (block, shade) in blocks.iter().zip(density_shades(blocks)) {
        let Some(shade) = shade else { continue };
        let corners = block.corners.map(|corner| frame.place(corner));
        let goes_on = |(own, run): &&mut (usize, [Coord; 4])| {
            *own == shade
                && distance(run[1], corners[0]) < 0.2 * distance(corners[0], corners[1])
                && distance(run[0], corners[1]) < LONGEST_RUN
        };
        match runs.last_mut().filter(goes_on) {
            Some((_, run)) => run[1..3].copy_from_slice(&corners[1..3]),
            None => runs.push((shade, corners)),
        }
    }
    let mut pens = DENSITY_SHADES.map(|_| Pen::with_decimals(1));
    runs.iter().for_each(|&(shade, corners)| pens[shade].ring(corners));
    pens.into_iter().filter(|_| !runs.is_empty()).map(Pen::finish).collect()
}
