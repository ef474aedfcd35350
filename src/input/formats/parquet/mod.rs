//! Parquet and GeoParquet. One batch of rows is decoded while the last is taken in, and only in the
//! columns that are needed.

mod column;
mod reckoning;
mod values;

use std::fs::File;
use std::path::Path;

use parquet::basic::{LogicalType, Type};
use parquet::errors::ParquetError;
use parquet::file::metadata::{ColumnChunkMetaData, FileMetaData};
use parquet::file::reader::{FileReader, SerializedFileReader};
use serde_json::Value;

use self::column::ColumnChunk;
use self::values::Values;
use crate::failure::Fallible;
use crate::input::limits;
use crate::input::reading::{Reading, unreadable, without_panic};
use crate::input::record::{Cells, Geometry, Layer, Record, Sink, Stated, fault};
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
    let file = File::open(path).map_err(|cause| unreadable(label, &cause))?;
    let file = guarded(label, || SerializedFileReader::new(file))?;
    let about = file.metadata().file_metadata();
    let leaves = about.schema_descr().columns();
    if leaves.len() > limits::COLUMNS {
        return Err(fault(
            FailureCode::TooLarge,
            label,
            format!(
                "it has more than {} columns, the limit; drop those not needed",
                limits::COLUMNS
            ),
        ));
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
    reading.unpack_limit.check(claimed).map_err(|cause| unreadable(label, &cause))?;

    let (geometry_at, crs) = geometry_column(about);
    // A list is no one value, and so is not read.
    let is_cell = |index: usize| Some(index) != geometry_at && leaves[index].max_rep_level() == 0;
    let name =
        |index: usize| if is_cell(index) { leaves[index].name().to_owned() } else { String::new() };
    let names: Vec<String> = (0..leaves.len()).map(name).collect();
    sink.begin(Layer { counts: "row", ..Layer::new(label, "Parquet", crs) })?;
    let mut number = 0;
    for index in 0..file.num_row_groups() {
        let mut group = guarded(label, || {
            let group = file.get_row_group(index)?;
            let chunk = |at: usize| Ok(ColumnChunk::new(group.get_column_reader(at)?, &leaves[at]));
            let cells = (0..leaves.len())
                .map(|at| (is_cell(at) && sink.needs(at)).then(|| chunk(at)).transpose());
            Ok(RowGroup {
                rows_left: group.metadata().num_rows().try_into().unwrap_or(0),
                cells: cells.collect::<Result<_, ParquetError>>()?,
                geometry: geometry_at.map(chunk).transpose()?,
            })
        })?;
        let mut next = guarded(label, || group.next_batch());
        while let Some(batch) = std::mem::replace(&mut next, Ok(None))? {
            group
                .cells
                .iter_mut()
                .enumerate()
                .filter(|(at, _)| !sink.needs(*at))
                .for_each(|(_, chunk)| *chunk = None);
            rayon::in_place_scope(|scope| {
                scope.spawn(|_| next = guarded(label, || group.next_batch()));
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
}

impl RowGroup {
    fn next_batch(&mut self) -> Result<Option<RowBatch>, ParquetError> {
        let rows = self.rows_left.min(BATCH_CELLS.div_ceil(self.cells.len() + 1));
        if rows == 0 {
            return Ok(None);
        }
        self.rows_left -= rows;
        let decode = |chunk: &mut Option<ColumnChunk>| {
            chunk.as_mut().map(|chunk| chunk.values(rows)).transpose()
        };
        let columns = self.cells.iter_mut().map(decode).collect::<Result<_, _>>()?;
        let geometries = self.geometry.as_mut().map(|chunk| chunk.geometries(rows)).transpose()?;
        Ok(Some(RowBatch { rows, columns, geometries: geometries.unwrap_or_default() }))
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
                "this Parquet file uses what cannot be read here ({cause}); save it again with Snappy, gzip, LZ4 or zstd"
            ),
            false => format!("not a sound Parquet file ({cause}); fetch or export it again"),
        },
    )
}

/// The column of well-known binary, if there is one, and the coordinate system.
fn geometry_column(about: &FileMetaData) -> (Option<usize>, Stated) {
    let pairs = about.key_value_metadata().map_or(&[][..], Vec::as_slice);
    let metadata = |key: &str| pairs.iter().find(|pair| pair.key == key)?.value.as_deref();
    let geo: Value =
        metadata("geo").and_then(|json| serde_json::from_str(json).ok()).unwrap_or_default();
    let primary = geo["primary_column"].as_str();
    let leaves = about.schema_descr().columns();
    let own_crs = |index: usize| match leaves[index].logical_type_ref()? {
        LogicalType::Geometry(kind) => Some(kind.crs.as_deref()),
        LogicalType::Geography(kind) => Some(kind.crs.as_deref()),
        _ => None,
    };
    let found = (0..leaves.len()).find(|&index| {
        let leaf = &leaves[index];
        let is_blob = leaf.logical_type_ref().is_none()
            && leaf.converted_type() == parquet::basic::ConvertedType::NONE;
        let is_meant = match primary {
            Some(name) => leaf.name() == name,
            None => {
                own_crs(index).is_some() || is_blob && leaf.name().to_lowercase().contains("geom")
            }
        };
        is_meant && leaf.physical_type() == Type::BYTE_ARRAY && leaf.max_rep_level() == 0
    });
    let crs = match (primary.map(|name| geo["columns"][name].get("crs")), found.and_then(own_crs)) {
        (Some(None), _) | (None, Some(None)) => Stated::wgs84(),
        (Some(Some(Value::Null)), _) => Stated::Nothing,
        (Some(Some(crs)), _) => Stated::Crs(definition(crs)),
        (None, Some(Some(crs))) => {
            let stored = crs.strip_prefix("projjson:").and_then(metadata);
            Stated::Crs(stored.unwrap_or(crs).replacen("srid:", "EPSG:", 1))
        }
        (None, None) => Stated::Degrees,
    };
    (found, crs)
}

/// A code where PROJJSON gives one, since that spares asking PROJ about WGS 84.
fn definition(crs: &Value) -> String {
    let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    match crs["id"]["authority"].as_str() {
        Some(authority @ ("EPSG" | "OGC")) => format!("{authority}:{}", text(&crs["id"]["code"])),
        _ => text(crs),
    }
}
