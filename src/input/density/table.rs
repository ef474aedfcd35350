//! A table of cells, in any format that ships come in. Rows of one cell are summed.

use std::path::Path;

use geo::{AffineTransform, Coord, coord};
use rustc_hash::FxHashMap;

use super::grid::{DensityGrid, checked_value};
use super::lattice::{Lattice, lattice};
use crate::failure::Fallible;
use crate::forecast::GridCell;
use crate::input::columns::{Columns, Mapping};
use crate::input::fields::{Field, recognise};
use crate::input::layers::Wanted;
use crate::input::reading::label_of;
use crate::input::record::{Geometry, Layer, Record, Sink, Stated, fault};
use crate::input::source::read_path;
use crate::input::text::number::Numbers;
use crate::input::text::{is_placeholder, listed, quoted, squashed, trimmed};
use crate::input::{ReadOptions, limits, table_geometry};
use crate::message::{Message, message};
use crate::units::{counted, rounded};
use crate::{FailureCode, Warning, WarningCode};

/// Global Fishing Watch's names for a cell's lower left corner.
const CORNER: [(&str, &str); 2] = [("lat", "cell_ll_lat"), ("lon", "cell_ll_lon")];
/// Squashed, and best first. Those of effort are no count of ships.
const COUNTS: [&str; 6] = ["ships", "boats", "vessels", "density", "weight", "count"];
const EFFORTS: [&str; 5] =
    ["fishinghours", "apparentfishinghours", "effort", "vesselpresencehours", "hours"];

pub(super) fn read(path: &Path, given: &ReadOptions) -> Fallible<DensityGrid> {
    let options = ReadOptions {
        fields: CORNER.map(|(field, column)| (field.to_owned(), column.to_owned())).into(),
        // A download has a file for each day.
        layer: given
            .layer
            .clone()
            .filter(|_| path.extension().is_some_and(|kind| kind == "gpkg"))
            .or(Some("*".into())),
        encoding: given.encoding.clone(),
        ..ReadOptions::default()
    };
    let mapping = Mapping::new(&options.fields)?;
    let mut table = CellTable {
        layer: Layer::new(&label_of(path), "", Stated::Nothing),
        columns: Columns::new(mapping.clone()),
        mapping,
        value_column: None,
        numbers: Numbers::default(),
        sums: FxHashMap::default(),
        warnings: Vec::new(),
    };
    read_path(path, &options, Wanted::Ships, &mut table)?;
    let CellTable { layer, columns, value_column, sums, warnings, .. } = table;
    let mut points: Vec<(Coord, f64)> = sums
        .into_iter()
        .map(|([x, y], sum)| (coord! { x: f64::from_bits(x), y: f64::from_bits(y) }, sum))
        .collect();
    points.sort_by(|a, b| a.0.y.total_cmp(&b.0.y).then(a.0.x.total_cmp(&b.0.x)));
    let column = value_column.map(|(_, name)| name).unwrap_or_default();
    let is_effort = EFFORTS.contains(&squashed(&column).as_str());
    let by_corners =
        columns.of(Field::Lat).iter().any(|column| squashed(&column.name) == squashed(CORNER[0].1));
    let found = lattice(&points, by_corners || is_effort);
    points.retain(|&(_, sum)| sum as f32 > 0.0);
    let mut grid = DensityGrid {
        layer,
        cells: Vec::new(),
        placement: AffineTransform::identity(),
        description: format!("{column} at {} on no grid", counted(points.len(), "point")),
        points: None,
        is_effort,
        warnings,
    };
    let guess = match &found {
        None => Some("its rows lie on no grid, so each was taken as a point".to_owned()),
        Some(found) => found.is_guessed.then(|| {
            format!("too few rows tell the cells' size, so it was taken as {}°", found.cell_size.x)
        }),
    };
    grid.warnings.extend(guess.map(|guess| {
        let sentence = format!("{guess}; if the cells are larger the figure is too high, so give a GeoTIFF, or rows for the empty cells too");
        Warning::new(WarningCode::CellSizeGuessed, sentence).in_file(&label_of(path))
    }));
    let Some(Lattice { low, cell_size: size, .. }) = found else {
        return Ok(DensityGrid { points: Some(points), ..grid });
    };
    let corner = if by_corners { low } else { low - size / 2.0 };
    let cell = |(at, sum): (Coord, f64)| GridCell {
        column: ((at.x - low.x) / size.x).round() as u32,
        row: ((at.y - low.y) / size.y).round() as u32,
        value: sum as f32,
    };
    grid.description = format!(
        "{column} in {} of {} by {}",
        counted(points.len(), "cell"),
        rounded(size.x, 5),
        rounded(size.y, 5)
    );
    grid.placement = AffineTransform::new(size.x, 0.0, corner.x, 0.0, size.y, corner.y);
    grid.cells = points.into_iter().map(cell).collect();
    Ok(grid)
}

struct CellTable {
    layer: Layer,
    mapping: Mapping,
    columns: Columns,
    value_column: Option<(usize, String)>,
    numbers: Numbers,
    /// By the bits of each cell's coordinates.
    sums: FxHashMap<[u64; 2], f64>,
    warnings: Vec<Warning>,
}

/// One with a known name, or else the only one that is nothing else.
fn value_column(names: &[String]) -> Result<(usize, String), String> {
    let known = COUNTS
        .iter()
        .chain(&EFFORTS)
        .find_map(|known| names.iter().position(|name| squashed(name) == *known));
    let is_other = |name: &String| {
        recognise(name).is_some()
            || CORNER.iter().any(|(_, column)| squashed(column) == squashed(name))
    };
    let unknown: Vec<usize> = (0..names.len()).filter(|&index| !is_other(&names[index])).collect();
    match (known, &unknown[..]) {
        (Some(index), _) | (None, &[index]) => Ok((index, names[index].clone())),
        _ => Err(format!(
            "none of its columns ({}) is known to hold the density; name that one ships",
            listed(names)
        )),
    }
}

impl Sink for CellTable {
    fn begin(&mut self, layer: Layer) -> Fallible<()> {
        if !self.sums.is_empty() && layer.crs != self.layer.crs {
            return Err(fault(
                FailureCode::CoordinateSystem,
                &layer.label,
                "its coordinate system is not that of the layer before; keep only one",
            ));
        }
        (self.layer, self.columns) = (layer, Columns::new(self.mapping.clone()));
        Ok(())
    }

    fn record(
        &mut self,
        Record { number, geometry, columns: names, cells }: Record<'_>,
    ) -> Fallible<()> {
        let failed = |why: Message| self.layer.fault_at(number, why);
        if self.columns.update(names) || self.value_column.is_none() {
            self.value_column = Some(
                value_column(names)
                    .map_err(|why| fault(FailureCode::MissingPart, &self.layer.label, why))?,
            );
        }
        let geometry = match geometry {
            Geometry::InColumns => {
                table_geometry::from_columns(&self.columns, cells, &mut self.numbers)
                    .map_err(failed)?
            }
            other => other,
        };
        let at = match geometry {
            Geometry::Point(at) => at,
            Geometry::Parts(parts) if parts.points.len() == 1 => parts.points[0],
            Geometry::Broken(why) => return Err(failed(why.into())),
            Geometry::Excluded(_) => return Ok(()),
            _ => {
                return Err(failed(
                    "it is not one point; give each cell by its centre, or a GeoTIFF".into(),
                ));
            }
        };
        let Some((index, name)) = &self.value_column else { return Ok(()) };
        let text = trimmed(cells.get(*index));
        let value = if text.is_empty() || is_placeholder(text) {
            Ok(0.0)
        } else {
            self.numbers.parse(text).and_then(checked_value)
        };
        let value = value.map_err(|why| {
            failed(message!("{} in column {} {why}; mend or remove it", quoted(text), quoted(name)))
        })?;
        *self.sums.entry([at.x + 0.0, at.y + 0.0].map(f64::to_bits)).or_default() += value;
        if self.sums.len() as u64 > limits::TABLE_CELLS {
            let most = limits::TABLE_CELLS / 1_000_000;
            return Err(fault(
                FailureCode::TooLarge,
                &self.layer.place(number),
                format!(
                    "there are over {most} million cells, the limit; keep only the patrol's waters"
                ),
            ));
        }
        Ok(())
    }

    fn end(&mut self) -> Fallible<()> {
        Ok(())
    }

    fn note(&mut self, _: Message) {}

    fn warn(&mut self, warning: Warning) {
        self.warnings.push(warning);
    }
}
