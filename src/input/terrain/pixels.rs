//! A file's own grid: its shape, rectangles of it, and their heights.

use std::ops::Range;

use geo::Coord;

use crate::Terrain;

/// Deeper than any sea and higher than any summit, in metres.
const CREDIBLE: Range<i16> = -12_000..9_001;
/// Numbers that files use for no data without saying so.
pub(super) const USUAL_VOIDS: [i16; 4] = [-999, -9999, -32767, -32768];
/// In pixels: what is this near an edge is on it.
const ROUNDING: f64 = 1e-6;

/// The height in metres, or unknown if it can only be a mark or damage.
pub(super) fn credible(height: i16) -> i16 {
    let is_mark = USUAL_VOIDS.iter().fold(false, |found, &mark| found | (mark == height));
    if CREDIBLE.contains(&height) && !is_mark { height } else { Terrain::UNKNOWN }
}

/// Places on a grid are counted in pixels from its first corner, so the first post is at 0.5.
#[derive(Debug, Clone, Copy)]
pub(super) struct GridShape {
    pub columns: u32,
    pub rows: u32,
    /// Whether its heights are those of points, between which the ground may be as high as either.
    pub has_posts: bool,
}

impl GridShape {
    pub(super) fn size(self) -> Coord {
        Coord { x: f64::from(self.columns), y: f64::from(self.rows) }
    }

    /// Of `count` columns or rows, those that bear on the ground between two places.
    pub(super) fn span(self, low: f64, high: f64, count: u32) -> Range<u32> {
        let (low, high) = (low + ROUNDING, high - ROUNDING);
        if !(high > 0.0 && low < f64::from(count)) {
            return 0..0;
        }
        let beyond = if self.has_posts { 0.5 } else { 0.0 };
        (low - beyond) as u32..((high + beyond).ceil() as u32).min(count)
    }

    /// The pixels that bear on the ground between two corners.
    pub(super) fn window(self, low: Coord, high: Coord) -> PixelWindow {
        PixelWindow {
            columns: self.span(low.x, high.x, self.columns),
            rows: self.span(low.y, high.y, self.rows),
        }
    }
}

#[derive(Debug, Clone)]
pub(super) struct PixelWindow {
    pub columns: Range<u32>,
    pub rows: Range<u32>,
}

impl PixelWindow {
    pub(super) fn count(&self) -> u64 {
        self.columns.len() as u64 * self.rows.len() as u64
    }

    pub(super) fn within(&self, other: &Self) -> Self {
        Self {
            columns: common(&self.columns, &other.columns),
            rows: common(&self.rows, &other.rows),
        }
    }

    /// The least that holds both.
    pub(super) fn joined(self, other: Self) -> Self {
        let both = |a: Range<u32>, b: Range<u32>| a.start.min(b.start)..a.end.max(b.end);
        Self { columns: both(self.columns, other.columns), rows: both(self.rows, other.rows) }
    }
}

pub(super) fn common(one: &Range<u32>, other: &Range<u32>) -> Range<u32> {
    one.start.max(other.start)..one.end.min(other.end)
}

/// The heights in a window, row by row, as a [`Terrain`] holds them.
pub(super) struct Pixels {
    pub window: PixelWindow,
    pub heights: Vec<i16>,
}

impl Pixels {
    /// The row and the columns must be in the window.
    pub(super) fn row(&self, row: u32, columns: &Range<u32>) -> &[i16] {
        let above = (row - self.window.rows.start) as usize * self.window.columns.len();
        let start = above + (columns.start - self.window.columns.start) as usize;
        &self.heights[start..start + columns.len()]
    }
}
