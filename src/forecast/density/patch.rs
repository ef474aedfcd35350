//! A block of a grid's cells, small enough to be flat.

use std::sync::Arc;

use geo::{Coord, Vector2DOps, coord};

use crate::Position;
use crate::forecast::trajectory::Trajectory;
use crate::geodesy::nearby::{km_per_degree, stepped};
use crate::model::normal::GOLDEN;

/// However narrow the sweep, a patch is sampled at no more points than this.
const MOST_SAMPLES: f64 = 65_536.0;

/// Counted from its patch's corner.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct PatchCell {
    pub column: u16,
    pub row: u16,
    pub value: f32,
}

/// Places in it are given in the whole grid's columns and rows.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Patch {
    pub(super) cells: Arc<[PatchCell]>,
    pub(super) corner: Coord,
    pub(super) size: Coord,
    /// What each of its cells covers: a whole one of the grid's, a part of a large one, or a point.
    pub cell_size: Coord,
    pub centre: Position,
    /// Km east and north for each column, and for each row.
    pub(super) steps: [Coord; 2],
    pub(super) ships_per_value: f64,
    pub terms: Terms,
}

/// What each of a patch's ships is worth, and costs if it is sighted.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Terms {
    pub weight: f64,
    pub inspect_hours: f64,
}

impl Terms {
    pub(super) const USUAL: Self = Self { weight: 1.0, inspect_hours: 0.0 };
}

impl Patch {
    pub(super) fn at_point(centre: Position, ships: f64) -> Self {
        let km = km_per_degree(centre.lat());
        Self {
            cells: Arc::new([PatchCell { column: 0, row: 0, value: 1.0 }]),
            corner: centre.to_geo().0,
            size: Coord::zero(),
            cell_size: Coord::zero(),
            centre,
            steps: [coord! { x: km.x, y: 0.0 }, coord! { x: 0.0, y: km.y }],
            ships_per_value: ships,
            terms: Terms::USUAL,
        }
    }

    pub(crate) fn ships(&self) -> f64 {
        self.cells.iter().map(|cell| f64::from(cell.value)).sum::<f64>() * self.ships_per_value
    }

    /// The length of a column's step, and of a row's.
    pub(crate) fn step_km(&self) -> Coord {
        coord! { x: self.steps[0].magnitude(), y: self.steps[1].magnitude() }
    }

    /// The area of one of the grid's cells here.
    pub(crate) fn grid_cell_km2(&self) -> f64 {
        self.steps[0].wedge_product(self.steps[1]).abs()
    }

    /// The area of its cells that hold any ships.
    pub(crate) fn occupied_km2(&self) -> f64 {
        self.grid_cell_km2() * self.cell_size.x * self.cell_size.y * self.cells.len() as f64
    }

    /// One wide ship, for whatever needs to know only roughly where these are.
    pub(crate) fn stand_in(&self) -> Trajectory {
        let step = self.step_km();
        let across_km = (self.size.x * step.x).hypot(self.size.y * step.y);
        let mut ship = Trajectory::at_point(self.centre, self.terms.weight * self.ships())
            .widened(across_km / 5.0);
        ship.inspect_hours = self.terms.inspect_hours * self.ships();
        ship
    }

    /// Km east and north of its centre.
    pub(crate) fn offset_km(&self, place: Coord) -> Coord {
        let from_centre = place - self.corner - self.size / 2.0;
        self.steps[0] * from_centre.x + self.steps[1] * from_centre.y
    }

    pub(crate) fn position(&self, place: Coord) -> Position {
        stepped(self.centre, self.offset_km(place))
    }

    /// The middle of each cell, and the ships in it.
    pub(crate) fn middles(&self) -> impl Iterator<Item = (Coord, f64)> + '_ {
        self.cells.iter().map(|cell| {
            let within = coord! {
                x: (f64::from(cell.column) + 0.5) * self.cell_size.x,
                y: (f64::from(cell.row) + 0.5) * self.cell_size.y,
            };
            (self.corner + within, f64::from(cell.value) * self.ships_per_value)
        })
    }

    /// Visits points about `spacing_km` apart, each with its offset in km and its share of the
    /// ships. They lie in opposite pairs on a lattice that each cell shifts its own way, so that no
    /// leg lines up with them.
    pub(crate) fn sample(&self, spacing_km: f64, mut visit: impl FnMut(Coord, f64)) {
        if self.cell_size == Coord::zero() {
            return visit(Coord::zero(), self.ships());
        }
        let wanted = (self.occupied_km2() / (spacing_km * spacing_km)).min(MOST_SAMPLES);
        let pairs = (wanted / (2 * self.cells.len()) as f64).ceil().max(1.0);
        let edges = [self.steps[0] * self.cell_size.x, self.steps[1] * self.cell_size.y];
        for (middle, ships) in self.middles() {
            let [across, along] = [(0.754_877_666, 0.569_840_291), (0.414_213_562, 0.732_050_808)]
                .map(|(x, y): (f64, f64)| (middle.x * x + middle.y * y).abs().fract());
            let (middle, share) = (self.offset_km(middle), ships / (2.0 * pairs));
            for pair in (0..pairs as u32).map(f64::from) {
                let aside = edges[0] * ((pair + across) / (2.0 * pairs))
                    + edges[1] * ((pair * GOLDEN + along).fract() - 0.5);
                visit(middle + aside, share);
                visit(middle - aside, share);
            }
        }
    }

    /// In parts, by the terms that `revised` gives each cell. `None` leaves a cell out.
    pub(super) fn revised(&self, revised: impl Fn(Position, Terms) -> Option<Terms>) -> Vec<Self> {
        let mut parts: Vec<(Terms, Vec<PatchCell>)> = Vec::new();
        for (&cell, (middle, _)) in self.cells.iter().zip(self.middles()) {
            let Some(terms) = revised(self.position(middle), self.terms) else { continue };
            match parts.iter_mut().find(|(own, _)| *own == terms) {
                Some((_, cells)) => cells.push(cell),
                None => parts.push((terms, vec![cell])),
            }
        }
        let part = |(terms, cells): (Terms, Vec<PatchCell>)| Self {
            cells: cells.into(),
            terms,
            ..self.clone()
        };
        parts.into_iter().map(part).collect()
    }
}
