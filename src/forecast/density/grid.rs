//! Cuts a grid in any coordinate system into patches.

use geo::{Coord, Vector2DOps, coord};

use super::patch::{Patch, PatchCell, Terms};
use crate::Position;
use crate::geodesy::ellipsoid::{Tangent, ecef};
use crate::message::{Message, message};

/// Over this width a grid's lines bend by some tens of metres at most, short of the poles.
const WIDEST_KM: f64 = 25.0;
/// A small grid is still cut into about so many patches across.
const FEWEST_ACROSS: f64 = 24.0;
const MOST_CELLS_ACROSS: f64 = 64.0;
/// A large cell is halved at most until it is this share of its width.
const SMALLEST_PART: f64 = 1.0 / 64.0;
const MOST_PATCHES: usize = 3_000_000;

#[derive(Debug, Clone, Copy)]
pub(crate) struct GridCell {
    pub column: u32,
    pub row: u32,
    pub value: f32,
}

/// Tells where a place in a grid is, or why it is nowhere.
pub(crate) type Locate<'a> = &'a mut dyn FnMut(Coord) -> Result<Position, Message>;

pub(super) fn patches(cells: &mut [GridCell], locate: Locate) -> Result<Vec<Patch>, Message> {
    let Some((_, size)) = bounds(cells) else { return Ok(Vec::new()) };
    let widest = (size.x.max(size.y) / FEWEST_ACROSS).clamp(1.0, MOST_CELLS_ACROSS);
    let mut cutter = Cutter { locate, widest, patches: Vec::new() };
    cutter.cut(cells)?;
    Ok(cutter.patches)
}

/// The corner and size of the block that just holds them.
fn bounds(cells: &[GridCell]) -> Option<(Coord, Coord)> {
    let first = cells.first().map(|cell| [cell.column, cell.row])?;
    let (low, high) = cells.iter().fold((first, first), |(low, high), cell| {
        (
            [low[0].min(cell.column), low[1].min(cell.row)],
            [high[0].max(cell.column), high[1].max(cell.row)],
        )
    });
    let [low, high] = [low, high].map(|[x, y]| coord! { x: f64::from(x), y: f64::from(y) });
    Some((low, high - low + coord! { x: 1.0, y: 1.0 }))
}

struct Cutter<'a> {
    locate: Locate<'a>,
    /// In cells.
    widest: f64,
    patches: Vec<Patch>,
}

impl Cutter<'_> {
    fn cut(&mut self, cells: &mut [GridCell]) -> Result<(), Message> {
        let Some((corner, size)) = bounds(cells) else { return Ok(()) };
        if let [cell] = *cells {
            return self.cut_cell(corner, size, cell.value);
        }
        let mut by_columns = size.x >= size.y;
        // A block's middle may be off the map, though none of its cells is.
        if size.x.max(size.y) <= self.widest
            && let Ok(patch) = self.empty_patch(corner, size)
        {
            let step = patch.step_km();
            let (wide_km, high_km) = (size.x * step.x, size.y * step.y);
            if wide_km.max(high_km) <= WIDEST_KM {
                let within = |cell: &GridCell| PatchCell {
                    column: (cell.column - corner.x as u32) as u16,
                    row: (cell.row - corner.y as u32) as u16,
                    value: cell.value,
                };
                return self.keep(Patch { cells: cells.iter().map(within).collect(), ..patch });
            }
            by_columns = size.y == 1.0 || (size.x > 1.0 && wide_km >= high_km);
        }
        let middle = corner + size / 2.0;
        let is_low = |cell: &GridCell| match by_columns {
            true => cell.column < middle.x as u32,
            false => cell.row < middle.y as u32,
        };
        let mut low_count = 0;
        for index in 0..cells.len() {
            if is_low(&cells[index]) {
                cells.swap(index, low_count);
                low_count += 1;
            }
        }
        let (low, high) = cells.split_at_mut(low_count.max(1));
        self.cut(low)?;
        self.cut(high)
    }

    fn cut_cell(&mut self, corner: Coord, size: Coord, value: f32) -> Result<(), Message> {
        let patch = self.empty_patch(corner, size)?;
        let step = patch.step_km();
        let shift = match (size.x * step.x, size.y * step.y) {
            (km, _) if km > WIDEST_KM && size.x > SMALLEST_PART => {
                coord! { x: size.x / 2.0, y: 0.0 }
            }
            (_, km) if km > WIDEST_KM && size.y > SMALLEST_PART => {
                coord! { x: 0.0, y: size.y / 2.0 }
            }
            _ => {
                let cells = [PatchCell { column: 0, row: 0, value }].into();
                return self.keep(Patch { cells, cell_size: size, ..patch });
            }
        };
        self.cut_cell(corner, size - shift, value / 2.0)?;
        self.cut_cell(corner + shift, size - shift, value / 2.0)
    }

    fn empty_patch(&mut self, corner: Coord, size: Coord) -> Result<Patch, Message> {
        // Short, so that a cell beside a pole or the map's edge is not stepped out of.
        const PROBE: f64 = SMALLEST_PART / 4.0;
        let middle = corner + size / 2.0;
        let centre = (self.locate)(middle)?;
        let tangent = Tangent::at(centre);
        let mut step = |x: f64, y: f64| {
            (self.locate)(middle + coord! { x: x, y: y })
                .map(|to| tangent.flatten(ecef(to)) / PROBE)
        };
        let steps = [step(PROBE, 0.0)?, step(0.0, PROBE)?];
        if !steps[0].wedge_product(steps[1]).is_normal() {
            return Err(message!("its cells have no size at {centre}; check its georeference"));
        }
        let cell_size = coord! { x: 1.0, y: 1.0 };
        Ok(Patch {
            cells: [].into(),
            corner,
            size,
            cell_size,
            centre,
            steps,
            ships_per_value: 1.0,
            terms: Terms::USUAL,
        })
    }

    fn keep(&mut self, patch: Patch) -> Result<(), Message> {
        self.patches.push(patch);
        match self.patches.len() {
            0..=MOST_PATCHES => Ok(()),
            _ => Err("it covers the globe several times over; check its georeference".into()),
        }
    }
}
