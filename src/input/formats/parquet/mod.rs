//! Parquet and GeoParquet. One batch of rows is decoded while the last is taken in, and only in the
//! columns that are needed.

mod column;
mod geography;
mod pages;
mod reckoning;
mod values;

use std::fs::File;
use std::path::Path;

use parquet::errors::ParquetError;
use parquet::file::metadata::ColumnChunkMetaData;
use parquet::file::reader::{FileReader, SerializedFileReader};

use self::column::{ColumnChunk, TextRoom};
use self::geography::{Geography, geography};
use self::pages::page_sizes;
use self::values::Values;
use crate::failure::Fallible;
use crate::input::limits;
use crate::input::reading::{Reading, unreadable, without_panic};
use crate::input::record::{Cells, Geometry, Layer, Record, Sink, fault};
use crate::input::text::time::Stamp;
use crate::{Failure, FailureCode};

pub(crate) const MAGIC: &[u8] = b"PAR1";
const BATCH_CELLS: usize = 100_000;

struct RowBatch {
    rows: usize,
    /// `None` for a column that is not needed.
    columns: Vec<Option<Values>>,
    /// Empty if positions are in the columns.
    geometries: Vec<Geometry>,
}

struct BatchRow<'a> {
    columns: &'a [Option<Values>],
    row: usize,
}

impl BatchRow<'_> {
    fn values(&self, column: usize) -> Option<&Values> {
        self.columns.get(column)?.as_ref()
    }
}

impl Cells for BatchRow<'_> {
    fn get(&self, column: usize) -> &str {
        self.values(column).map_or("", |values| values.text(self.row))
    }

    fn real(&self, column: usize) -> Option<f64> {
        self.values(column)?.real(self.row)
    }

    fn stamp(&self, column: usize) -> Option<Stamp> {
        self.values(column)?.stamp(self.row)
    }
}

pub(crate) fn read(
    label: &str,
    path: &Path,
    reading: &Reading,
    sink: &mut dyn Sink,
) -> Fallible<()> {
    let failed = |cause| unreadable(label, &cause);
    let (file, for_headers) =
        (File::open(path).map_err(failed)?, File::open(path).map_err(failed)?);
    let file = guarded(label, || SerializedFileReader::new(file))?;
    let about = file.metadata().file_metadata();
    let leaves = about.schema_descr().columns();
    if leaves.len() > limits::COLUMNS {
        return Err(fault(FailureCode::TooLarge, label, limits::too_many_columns()));
    }
    let groups = file.metadata().row_groups().iter();
    // The crate panics at these.
    let is_misplaced = |chunk: &ColumnChunkMetaData| {
        let start = chunk.dictionary_page_offset().unwrap_or(chunk.data_page_offset());
        start.min(chunk.compressed_size()) < 0
    };
    if groups.clone().any(|group| group.columns().iter().any(is_misplaced)) {
        return Err(refusal(label, "a column lies outside it"));
    }
    let sizes = groups.flat_map(|group| {
        group.columns().iter().map(|chunk| chunk.uncompressed_size()).chain([group.num_rows()])
    });
    let claimed = sizes.fold(0_u64, |sum, size| sum.saturating_add(size.unsigned_abs()));
    let limit = &reading.unpack_limit;
    limit.check(claimed).map_err(failed)?;
    let mut room = TextRoom::new(limit.allowed());

    let Geography { column: geometry_at, crs, edges } = geography(about);
    // A list is no one value, and so is not read.
    let is_cell = |index: usize| Some(index) != geometry_at && leaves[index].max_rep_level() == 0;
    let name =
        |index: usize| if is_cell(index) { leaves[index].name().to_owned() } else { String::new() };
    let names: Vec<String> = (0..leaves.len()).map(name).collect();
    sink.begin(Layer { counts: "row", edges, ..Layer::new(label, "Parquet", crs) })?;
    let mut number = 0;
    for index in 0..file.num_row_groups() {
        let (group, mut unpacked) = (guarded(label, || file.get_row_group(index))?, 0);
        let mut chunk = |at: usize| {
            let pages = page_sizes(&for_headers, group.metadata().column(at), limit.allowed())
                .map_err(failed)?;
            limit.add_unpacked(pages.total).map_err(failed)?;
            unpacked += pages.total;
            Ok(ColumnChunk::new(
                guarded(label, || group.get_column_reader(at))?,
                &leaves[at],
                pages.largest,
            ))
        };
        let cells = (0..leaves.len())
            .map(|at| (is_cell(at) && sink.needs(at)).then(|| chunk(at)).transpose());
        let mut group = RowGroup {
            rows_left: group.metadata().num_rows().try_into().unwrap_or(0),
            cells: cells.collect::<Fallible<_>>()?,
            geometry: geometry_at.map(chunk).transpose()?,
            unpacked,
        };
        let mut next = group.next_batch(&mut room, label);
        while let Some(batch) = std::mem::replace(&mut next, Ok(None))? {
            group
                .cells
                .iter_mut()
                .enumerate()
                .filter(|(at, _)| !sink.needs(*at))
                .for_each(|(_, chunk)| *chunk = None);
            rayon::in_place_scope(|scope| {
                scope.spawn(|_| next = group.next_batch(&mut room, label));
                send(batch, &names, &mut number, sink)
            })?;
        }
    }
    sink.end()
}

fn send(
    batch: RowBatch,
    columns: &[String],
    number: &mut usize,
    sink: &mut dyn Sink,
) -> Fallible<()> {
    let mut geometries = batch.geometries.into_iter();
    (0..batch.rows).try_for_each(|row| {
        *number += 1;
        let geometry = geometries.next().unwrap_or(Geometry::InColumns);
        sink.record(Record {
            number: *number,
            geometry,
            columns,
            cells: &BatchRow { columns: &batch.columns, row },
        })
    })
}

struct RowGroup {
    rows_left: usize,
    cells: Vec<Option<ColumnChunk>>,
    geometry: Option<ColumnChunk>,
    /// The bytes in its pages.
    unpacked: u64,
}

impl RowGroup {
    fn next_batch(&mut self, room: &mut TextRoom, label: &str) -> Fallible<Option<RowBatch>> {
        let rows = self.rows_left.min(BATCH_CELLS.div_ceil(self.cells.len() + 1));
        if rows == 0 {
            return Ok(None);
        }
        self.rows_left -= rows;
        room.begin_batch(self.unpacked);
        let batch = guarded(label, || {
            let decode = |chunk: &mut Option<ColumnChunk>| {
                chunk.as_mut().map(|chunk| chunk.values(rows, room)).transpose()
            };
            let columns = self.cells.iter_mut().map(decode).collect::<Result<_, _>>()?;
            let geometries =
                self.geometry.as_mut().map(|chunk| chunk.geometries(rows, room)).transpose()?;
            Ok(Some(RowBatch { rows, columns, geometries: geometries.unwrap_or_default() }))
        });
        room.passed.map_or(batch, |bytes| Err(unreadable(label, &limits::unpacks_past(bytes))))
    }
}

fn guarded<T>(label: &str, work: impl FnOnce() -> Result<T, ParquetError>) -> Fallible<T> {
    without_panic(work).map_err(|cause| refusal(label, &cause))
}

fn refusal(label: &str, cause: &str) -> Failure {
    fault(
        FailureCode::DamagedFile,
        label,
        match cause.contains("Disabled feature") || cause.contains("NYI") {
            true => format!(
                "this Parquet file uses what cannot be read here ({cause}); save it again with Snappy or zstd"
            ),
            false => format!("not a sound Parquet file ({cause}); fetch or export it again"),
        },
    )
}
