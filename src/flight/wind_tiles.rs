//! The parts of a forecast's grid that have been asked for. A global file holds far more than one
//! flight needs, so tiles are decoded on demand.

use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::{Mutex, OnceLock};

use crate::Failure;
use crate::failure::Fallible;

/// In points.
const TILE_SIDE: usize = 256;
/// A wider window is looked over, and not kept.
const MOST_KEPT_POINTS: usize = 2_000_000;

/// East and north in km an hour, row by row. NaN where the forecast has none.
pub(crate) type WindPatch = Vec<[f32; 2]>;
/// Gives these windows of the frame with this index.
pub(super) type Decoder = Box<
    dyn Fn(usize, &[GridWindow]) -> Fallible<Vec<WindPatch>>
        + Send
        + Sync
        + UnwindSafe
        + RefUnwindSafe,
>;

pub(crate) struct GridWindow {
    pub rows: Vec<usize>,
    pub columns: Vec<usize>,
}

impl GridWindow {
    /// Each one's row and column.
    pub(crate) fn cells(&self) -> impl Iterator<Item = (usize, usize)> {
        self.rows.iter().flat_map(|&row| self.columns.iter().map(move |&column| (row, column)))
    }
}

type TileSlot = OnceLock<Fallible<WindPatch>>;

pub(super) struct WindTiles {
    /// Rows and columns.
    shape: [usize; 2],
    frames: Vec<OnceLock<Vec<TileSlot>>>,
    /// Locked, since it unpacks whole fields on the way.
    decode: Mutex<Decoder>,
}

impl WindTiles {
    pub(super) fn new(shape: [usize; 2], frames: usize, decode: Decoder) -> Self {
        Self {
            shape,
            frames: (0..frames).map(|_| OnceLock::new()).collect(),
            decode: Mutex::new(decode),
        }
    }

    #[inline]
    pub(super) fn at(&self, frame: usize, row: usize, column: usize) -> Result<[f32; 2], &Failure> {
        let tile = [row / TILE_SIDE, column / TILE_SIDE];
        let slot = self.slot(frame, tile);
        if slot.get().is_none() {
            self.decode_around(frame, tile);
        }
        Ok(slot.wait().as_ref()?
            [row % TILE_SIDE * self.span(1, tile[1]).len() + column % TILE_SIDE])
    }

    /// What cannot be decoded counts for nothing here, and is refused where a route needs it.
    pub(super) fn strongest_kmh(&self, frame: usize, window: &GridWindow) -> f64 {
        let stronger = |most: f32, [east, north]: [f32; 2]| most.max(east.powi(2) + north.powi(2));
        let most = match window.rows.len() * window.columns.len() <= MOST_KEPT_POINTS {
            true => window
                .cells()
                .filter_map(|(row, column)| self.at(frame, row, column).ok())
                .fold(0.0, stronger),
            false => self.decoder()(frame, std::slice::from_ref(window))
                .into_iter()
                .flatten()
                .flatten()
                .fold(0.0, stronger),
        };
        f64::from(most).sqrt()
    }

    /// With its neighbours, which cost little more.
    #[cold]
    fn decode_around(&self, frame: usize, [down, along]: [usize; 2]) {
        let decode = self.decoder();
        if self.slot(frame, [down, along]).get().is_some() {
            return;
        }
        let [rows, columns] = self.tiles();
        let beside = |row: usize| [columns - 1, 0, 1].map(|step| [row, (along + step) % columns]);
        let mut tiles: Vec<_> =
            (down.saturating_sub(1)..rows.min(down + 2)).flat_map(beside).collect();
        tiles.sort_unstable();
        tiles.dedup();
        let window = |&[down, along]: &[usize; 2]| GridWindow {
            rows: self.span(0, down).collect(),
            columns: self.span(1, along).collect(),
        };
        let patches = match decode(frame, &tiles.iter().map(window).collect::<Vec<_>>()) {
            Ok(patches) => patches.into_iter().map(Ok).collect(),
            Err(failure) => vec![Err(failure); tiles.len()],
        };
        tiles
            .into_iter()
            .zip(patches)
            .for_each(|(tile, patch)| _ = self.slot(frame, tile).set(patch));
    }

    fn decoder(&self) -> std::sync::MutexGuard<'_, Decoder> {
        self.decode.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
    }

    #[inline]
    fn slot(&self, frame: usize, [down, along]: [usize; 2]) -> &TileSlot {
        let [rows, columns] = self.tiles();
        &self.frames[frame].get_or_init(|| vec![OnceLock::new(); rows * columns])
            [down * columns + along]
    }

    fn tiles(&self) -> [usize; 2] {
        self.shape.map(|points| points.div_ceil(TILE_SIDE))
    }

    fn span(&self, axis: usize, tile: usize) -> Range<usize> {
        tile * TILE_SIDE..self.shape[axis].min((tile + 1) * TILE_SIDE)
    }
}
