//! One column of a row group, decoded a batch at a time into values or geometry.

use parquet::basic::LogicalType;
use parquet::column::reader::{ColumnReader, ColumnReaderImpl};
use parquet::data_type::DataType;
use parquet::errors::{ParquetError, Result};
use parquet::schema::types::ColumnDescriptor;

use super::reckoning::Reckoning;
use super::values::Values;
use crate::input::formats::wkb;
use crate::input::record::{Geometry, Parts, Texts};

pub(super) struct ColumnChunk {
    reader: ColumnReader,
    reckoning: Reckoning,
    is_uuid: bool,
    /// The definition level of a value that is not null.
    filled_level: i16,
}

impl ColumnChunk {
    pub(super) fn new(reader: ColumnReader, column: &ColumnDescriptor) -> Self {
        let is_uuid = matches!(column.logical_type_ref(), Some(LogicalType::Uuid));
        Self {
            reader,
            reckoning: Reckoning::of(column),
            is_uuid,
            filled_level: column.max_def_level(),
        }
    }

    pub(super) fn values(&mut self, rows: usize) -> Result<Values> {
        let filled_level = self.filled_level;
        Ok(match (&mut self.reader, self.reckoning) {
            (ColumnReader::DoubleColumnReader(reader), _) => {
                Values::of_reals(all_values(reader, rows, filled_level)?)
            }
            (ColumnReader::Int64ColumnReader(reader), reckoning @ Reckoning::Instant { .. }) => {
                Values::of_instants(all_values(reader, rows, filled_level)?, reckoning)
            }
            _ => Values::of_texts(self.texts(rows)?),
        })
    }

    fn texts(&mut self, rows: usize) -> Result<Texts> {
        let Self { reader, reckoning, is_uuid, filled_level } = self;
        let (reckoning, mut cells, mut digits) =
            (*reckoning, Texts::default(), zmij::Buffer::new());
        macro_rules! read {
            ($reader:ident, |$value:ident| $push:expr) => {
                each_value($reader, rows, *filled_level, |value| match value {
                    Some($value) => $push,
                    None => cells.push(""),
                })
            };
        }
        let binary = |bytes: &[u8], cells: &mut Texts| match (reckoning, str::from_utf8(bytes)) {
            (Reckoning::Decimal(_), _) if bytes.len() <= 16 => {
                let sign = -i128::from(bytes.first().is_some_and(|&first| first > 127));
                reckoning
                    .push(bytes.iter().fold(sign, |sum, &byte| sum << 8 | i128::from(byte)), cells);
            }
            (_, Ok(text)) if !*is_uuid => cells.push(text),
            _ => cells
                .push(&bytes.iter().take(32).map(|byte| format!("{byte:02x}")).collect::<String>()),
        };
        match reader {
            ColumnReader::BoolColumnReader(r) => {
                read!(r, |value| cells.push(if *value { "true" } else { "false" }))
            }
            ColumnReader::Int32ColumnReader(r) => {
                read!(r, |value| reckoning.push((*value).into(), &mut cells))
            }
            ColumnReader::Int64ColumnReader(r) => {
                read!(r, |value| reckoning.push((*value).into(), &mut cells))
            }
            ColumnReader::Int96ColumnReader(r) => read!(r, |value| {
                let reckoning = Reckoning::Instant { nanoseconds: 1_000_000, is_utc: false };
                reckoning.push(value.to_millis().into(), &mut cells);
            }),
            ColumnReader::FloatColumnReader(r) => {
                read!(r, |value| cells.push(digits.format(*value)))
            }
            ColumnReader::DoubleColumnReader(r) => {
                read!(r, |value| cells.push(digits.format(*value)))
            }
            ColumnReader::ByteArrayColumnReader(r) => {
                read!(r, |value| binary(value.data(), &mut cells))
            }
            ColumnReader::FixedLenByteArrayColumnReader(r) => {
                read!(r, |value| binary(value.data(), &mut cells))
            }
        }?;
        Ok(cells)
    }

    pub(super) fn geometries(&mut self, rows: usize) -> Result<Vec<Geometry>> {
        let ColumnReader::ByteArrayColumnReader(reader) = &mut self.reader else {
            return Err(ParquetError::General("its geometry is not binary".into()));
        };
        let mut geometries = Vec::with_capacity(rows);
        each_value(reader, rows, self.filled_level, |value| {
            geometries.push(
                match value.map_or(Ok(Parts::default()), |blob| wkb::parse_bare(blob.data())) {
                    Ok(parts)
                        if parts.points.len() == 1
                            && parts.lines.len() + parts.polygons.len() == 0 =>
                    {
                        Geometry::Point(parts.points[0])
                    }
                    Ok(parts) => Geometry::Parts(parts),
                    Err(why) => Geometry::Broken(why.into()),
                },
            );
        })?;
        Ok(geometries)
    }
}

fn all_values<T: DataType<T: Copy>>(
    reader: &mut ColumnReaderImpl<T>,
    rows: usize,
    filled_level: i16,
) -> Result<Vec<Option<T::T>>> {
    let mut values = Vec::with_capacity(rows);
    each_value(reader, rows, filled_level, |value| values.push(value.copied()))?;
    Ok(values)
}

fn each_value<T: DataType>(
    reader: &mut ColumnReaderImpl<T>,
    rows: usize,
    filled_level: i16,
    mut take: impl FnMut(Option<&T::T>),
) -> Result<()> {
    let (mut levels, mut values) = (Vec::new(), Vec::new());
    if reader.read_records(rows, Some(&mut levels), None, &mut values)?.0 < rows {
        return Err(ParquetError::General("a column has too few values".into()));
    }
    levels.resize(rows, filled_level);
    let mut values = values.iter();
    levels.iter().for_each(|&level| take(if level == filled_level { values.next() } else { None }));
    Ok(())
}
