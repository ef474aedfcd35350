//! Which pixels of a file bear on each cell of a square degree.

use std::ops::Range;

use geo::{Coord, Rect};

use super::cells::{Extremes, FileCells, SIDE};
use super::pixels::{GridShape, PixelWindow, Pixels, common};

/// Cells along a side of a block, over which a projection is all but linear.
pub(super) const BLOCK_SIDE: usize = 16;

/// How much of some ground a file covers.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum CoveredShare {
    /// No more than its outermost pixels overhang, as a neighbouring tile's do.
    Rim,
    Part,
    Whole,
}

impl CoveredShare {
    /// `bounds` are in pixels, and `cells` across.
    fn of(shape: GridShape, bounds: Rect, cells: usize) -> Self {
        let along = |low: f64, high: f64, count: f64| {
            let cell = if shape.has_posts { 1.0 } else { (high - low) / cells as f64 };
            let (overhang, rounding) = (cell.min(1.0) / 2.0, cell.min(1.0) / 100.0);
            let (first, last) = (overhang, count - overhang);
            if high <= first + rounding || low >= last - rounding {
                Self::Rim
            } else if low >= first - rounding && high <= last + rounding {
                Self::Whole
            } else {
                Self::Part
            }
        };
        let (low, high, size) = (bounds.min(), bounds.max(), shape.size());
        along(low.x, high.x, size.x).min(along(low.y, high.y, size.y))
    }
}

/// Some of a square's cells, laid over a file.
pub(super) struct Overlay {
    /// All the pixels that bear on them.
    pub window: PixelWindow,
    /// Of the square.
    pub share: CoveredShare,
    spans: CellSpans,
}

enum CellSpans {
    /// The pixels' rows for each row of cells, and their columns for each column.
    Aligned { rows: Vec<Range<u32>>, columns: Vec<Range<u32>> },
    /// The pixels for each cell of the block whose south-west cell has this index.
    Block { first_cell: usize, windows: Vec<PixelWindow> },
}

impl Overlay {
    /// A whole square over a grid of latitude and longitude, given its south-west and north-east
    /// corners in pixels. `None` if it misses.
    pub(super) fn aligned(shape: GridShape, from: Coord, to: Coord) -> Option<Self> {
        let bounds = Rect::new(from, to);
        let window =
            Some(shape.window(bounds.min(), bounds.max())).filter(|all| all.count() > 0)?;
        let spans = |from: f64, to: f64, count: u32| {
            let edge = |index: usize| from + (to - from) * index as f64 / SIDE as f64;
            let span = |(one, other): (f64, f64)| shape.span(one.min(other), one.max(other), count);
            (0..SIDE).map(|index| span((edge(index), edge(index + 1)))).collect()
        };
        let spans = CellSpans::Aligned {
            rows: spans(from.y, to.y, shape.rows),
            columns: spans(from.x, to.x, shape.columns),
        };
        Some(Self { window, share: CoveredShare::of(shape, bounds, SIDE), spans })
    }

    /// A block over any grid. `None` if it misses.
    pub(super) fn block(shape: GridShape, first_cell: usize, block: BlockCorners) -> Option<Self> {
        let bounds = block.bounds(0, 0, BLOCK_SIDE);
        let window =
            Some(shape.window(bounds.min(), bounds.max())).filter(|all| all.count() > 0)?;
        let of_cell = |index: usize| {
            let bounds = block.bounds(index / BLOCK_SIDE, index % BLOCK_SIDE, 1);
            shape.window(bounds.min(), bounds.max())
        };
        let windows = (0..BLOCK_SIDE * BLOCK_SIDE).map(of_cell).collect();
        let share = CoveredShare::of(shape, bounds, BLOCK_SIDE).min(CoveredShare::Part);
        Some(Self { window, share, spans: CellSpans::Block { first_cell, windows } })
    }

    /// About how many pixels must be looked at.
    pub(super) fn work(&self) -> u64 {
        match &self.spans {
            CellSpans::Aligned { .. } => self.window.count(),
            CellSpans::Block { windows, .. } => windows.iter().map(PixelWindow::count).sum(),
        }
    }

    /// Adds each of these pixels to every cell that it bears on.
    pub(super) fn gather(&self, pixels: &Pixels, cells: &mut FileCells) {
        match &self.spans {
            CellSpans::Aligned { rows, columns } => gather_aligned(rows, columns, pixels, cells),
            CellSpans::Block { first_cell, windows } => {
                for (index, window) in windows.iter().enumerate() {
                    let PixelWindow { columns, rows } = window.within(&pixels.window);
                    if rows.is_empty() || columns.is_empty() {
                        continue;
                    }
                    let cell =
                        &mut cells.0[first_cell + index / BLOCK_SIDE * SIDE + index % BLOCK_SIDE];
                    let heights = rows.flat_map(|row| pixels.row(row, &columns));
                    heights.for_each(|&height| cell.add(Extremes::of(height)));
                }
            }
        }
    }
}

/// Down each column of pixels first, which the processor does many at a time.
fn gather_aligned(
    rows: &[Range<u32>],
    columns: &[Range<u32>],
    pixels: &Pixels,
    cells: &mut FileCells,
) {
    let held = &pixels.window;
    let among_held = |(column, span): (usize, &Range<u32>)| {
        let span = Some(common(span, &held.columns)).filter(|span| !span.is_empty())?;
        let start = (span.start - held.columns.start) as usize;
        Some((column, start..start + span.len()))
    };
    let columns: Vec<_> = columns.iter().enumerate().filter_map(among_held).collect();
    // Apart, they are compared without being shuffled.
    let [mut lowest, mut highest] = [(); 2].map(|()| vec![0; held.columns.len()]);
    for (span, cells) in rows.iter().zip(cells.0.chunks_mut(SIDE)) {
        let span = common(span, &held.rows);
        if span.is_empty() {
            continue;
        }
        lowest.fill(i16::MAX);
        highest.fill(i16::MIN);
        for row in span {
            for ((low, high), &height) in
                lowest.iter_mut().zip(&mut highest).zip(pixels.row(row, &held.columns))
            {
                (*low, *high) = (height.min(*low), height.max(*high));
            }
        }
        for (column, span) in &columns {
            let mut cell = cells[*column];
            let each = lowest[span.clone()].iter().zip(&highest[span.clone()]);
            each.for_each(|(&lowest, &highest)| cell.add(Extremes { lowest, highest }));
            cells[*column] = cell;
        }
    }
}

/// Where a block of cells lies on a grid, in pixels.
#[derive(Clone, Copy)]
pub(super) struct BlockCorners {
    /// South and north, and in each west and east.
    pub corners: [[Coord; 2]; 2],
    /// The most that a place between them may be from where they put it.
    pub error: Coord,
}

impl BlockCorners {
    /// The place that is this many cells north and east of the first corner.
    pub(super) fn place(&self, north: usize, east: usize) -> Coord {
        let between = |[from, to]: [Coord; 2], cells: usize| {
            from + (to - from) * (cells as f64 / BLOCK_SIDE as f64)
        };
        between(self.corners.map(|side| between(side, east)), north)
    }

    /// Of the square of `side` cells that starts at that place.
    pub(super) fn bounds(&self, north: usize, east: usize, side: usize) -> Rect {
        let [a, b, c, d] = [(0, 0), (0, side), (side, 0), (side, side)]
            .map(|(up, along)| self.place(north + up, east + along));
        let extreme = |pick: fn(f64, f64) -> f64| Coord {
            x: pick(pick(a.x, b.x), pick(c.x, d.x)),
            y: pick(pick(a.y, b.y), pick(c.y, d.y)),
        };
        Rect::new(extreme(f64::min) - self.error, extreme(f64::max) + self.error)
    }
}
