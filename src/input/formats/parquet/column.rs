//! One column of a row group, decoded a batch at a time into values or geometry.

use half::f16;
use parquet::basic::LogicalType;
use parquet::column::reader::{ColumnReader, ColumnReaderImpl};
use parquet::data_type::{AsBytes, DataType};
use parquet::errors::{ParquetError, Result};
use parquet::schema::types::ColumnDescriptor;

use super::reckoning::Reckoning;
use super::values::Values;
use crate::input::formats::wkb;
use crate::input::limits;
use crate::input::record::{Geometry, Parts, Texts};

/// How much text may still come. One long value, stored once, may stand in every row.
pub(super) struct TextRoom {
    /// Each limit, and what has been spent of it: in the whole file, and in this batch.
    accounts: [(u64, u64); 2],
    /// The limit that was passed.
    pub passed: Option<u64>,
}

impl TextRoom {
    pub(super) fn new(bytes: u64) -> Self {
        Self { accounts: [(bytes, 0); 2], passed: None }
    }

    pub(super) fn begin_batch(&mut self, bytes_in_pages: u64) {
        self.accounts[1] = (limits::UNPACKED_AT_ANY_RATIO + bytes_in_pages, 0);
    }

    fn spend(&mut self, bytes: u64) -> Result<()> {
        self.accounts.iter_mut().for_each(|(_, spent)| *spent += bytes);
        self.passed =
            self.accounts.iter().find(|(limit, spent)| spent > limit).map(|&(limit, _)| limit);
        self.passed.map_or(Ok(()), |_| Err(ParquetError::General("it has too much text".into())))
    }
}

pub(super) struct ColumnChunk {
    reader: ColumnReader,
    reckoning: Reckoning,
    logical_type: Option<LogicalType>,
    stride: Stride,
}

#[derive(Clone, Copy)]
struct Stride {
    /// The definition level of a value that is not null.
    filled_level: i16,
    /// How many texts to take at once, each of which may fill a page.
    texts: usize,
}

impl ColumnChunk {
    pub(super) fn new(reader: ColumnReader, column: &ColumnDescriptor, largest_page: u64) -> Self {
        let texts = (limits::UNPACKED_AT_ANY_RATIO / largest_page.max(1)).max(1) as usize;
        Self {
            reader,
            reckoning: Reckoning::of(column),
            logical_type: column.logical_type_ref().cloned(),
            stride: Stride { filled_level: column.max_def_level(), texts },
        }
    }

    pub(super) fn values(&mut self, rows: usize, room: &mut TextRoom) -> Result<Values> {
        let (Self { reader, reckoning, logical_type, stride }, mut cells) =
            (self, Texts::default());
        let reckoning = *reckoning;
        macro_rules! read {
            ($each:ident($reader:ident $(, $room:ident)?), |$value:ident| $push:expr) => {
                stride.$each($reader, rows, $($room,)? |value| match value {
                    Some($value) => $push,
                    None => cells.push(""),
                })
            };
        }
        let binary = |bytes: &[u8], cells: &mut Texts| {
            push_binary(bytes, reckoning, logical_type.as_ref(), cells)
        };
        match (reader, reckoning) {
            (ColumnReader::DoubleColumnReader(r), _) => {
                return stride.all_values(r, rows).map(Values::of_reals);
            }
            (ColumnReader::Int64ColumnReader(r), Reckoning::Instant { .. }) => {
                return Ok(Values::of_instants(stride.all_values(r, rows)?, reckoning));
            }
            (ColumnReader::BoolColumnReader(r), _) => {
                read!(each_value(r), |value| cells.push(if *value { "true" } else { "false" }))
            }
            (ColumnReader::Int32ColumnReader(r), Reckoning::Unsigned) => {
                read!(each_value(r), |value| reckoning
                    .push(value.cast_unsigned().into(), &mut cells))
            }
            (ColumnReader::Int64ColumnReader(r), Reckoning::Unsigned) => {
                read!(each_value(r), |value| reckoning
                    .push(value.cast_unsigned().into(), &mut cells))
            }
            (ColumnReader::Int32ColumnReader(r), _) => {
                read!(each_value(r), |value| reckoning.push((*value).into(), &mut cells))
            }
            (ColumnReader::Int64ColumnReader(r), _) => {
                read!(each_value(r), |value| reckoning.push((*value).into(), &mut cells))
            }
            (ColumnReader::Int96ColumnReader(r), _) => read!(each_value(r), |value| {
                let reckoning = Reckoning::Instant { nanoseconds: 1_000_000, is_utc: false };
                reckoning.push(value.to_millis().into(), &mut cells);
            }),
            (ColumnReader::FloatColumnReader(r), _) => {
                read!(each_value(r), |value| cells.push(zmij::Buffer::new().format(*value)))
            }
            (ColumnReader::ByteArrayColumnReader(r), _) => {
                read!(each_text(r, room), |value| binary(value.data(), &mut cells))
            }
            (ColumnReader::FixedLenByteArrayColumnReader(r), _) => {
                read!(each_text(r, room), |value| binary(value.data(), &mut cells))
            }
        }?;
        Ok(Values::of_texts(cells))
    }

    pub(super) fn geometries(&mut self, rows: usize, room: &mut TextRoom) -> Result<Vec<Geometry>> {
        let ColumnReader::ByteArrayColumnReader(reader) = &mut self.reader else {
            return Err(ParquetError::General("its geometry is not binary".into()));
        };
        let mut geometries = Vec::with_capacity(rows);
        self.stride.each_text(reader, rows, room, |value| {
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

fn push_binary(
    bytes: &[u8],
    reckoning: Reckoning,
    logical_type: Option<&LogicalType>,
    cells: &mut Texts,
) {
    match (reckoning, logical_type, bytes) {
        (Reckoning::Decimal(_), ..) if bytes.len() <= 16 => {
            let sign = -i128::from(bytes.first().is_some_and(|&first| first > 127));
            reckoning
                .push(bytes.iter().fold(sign, |sum, &byte| sum << 8 | i128::from(byte)), cells);
        }
        (_, Some(LogicalType::Float16), &[low, high]) => {
            cells.push(zmij::Buffer::new().format(f16::from_le_bytes([low, high]).to_f64()));
        }
        _ => match str::from_utf8(bytes) {
            Ok(text) if !matches!(logical_type, Some(LogicalType::Uuid)) => cells.push(text),
            _ => cells
                .push(&bytes.iter().take(32).map(|byte| format!("{byte:02x}")).collect::<String>()),
        },
    }
}

impl Stride {
    fn all_values<T: DataType<T: Copy>>(
        self,
        reader: &mut ColumnReaderImpl<T>,
        rows: usize,
    ) -> Result<Vec<Option<T::T>>> {
        let mut values = Vec::with_capacity(rows);
        self.each_value(reader, rows, |value| values.push(value.copied()))?;
        Ok(values)
    }

    fn each_value<T: DataType>(
        self,
        reader: &mut ColumnReaderImpl<T>,
        rows: usize,
        take: impl FnMut(Option<&T::T>),
    ) -> Result<()> {
        self.each_checked(reader, rows, |_| Ok(()), take)
    }

    fn each_text<T: DataType>(
        self,
        reader: &mut ColumnReaderImpl<T>,
        rows: usize,
        room: &mut TextRoom,
        mut take: impl FnMut(Option<&T::T>),
    ) -> Result<()> {
        let mut spend = |texts: &[T::T]| {
            room.spend(texts.iter().map(|text| text.as_bytes().len() as u64).sum())
        };
        (0..rows).step_by(self.texts).try_for_each(|done| {
            self.each_checked(reader, self.texts.min(rows - done), &mut spend, &mut take)
        })
    }

    fn each_checked<T: DataType>(
        self,
        reader: &mut ColumnReaderImpl<T>,
        rows: usize,
        mut check: impl FnMut(&[T::T]) -> Result<()>,
        mut take: impl FnMut(Option<&T::T>),
    ) -> Result<()> {
        let (mut levels, mut values) = (Vec::with_capacity(rows), Vec::new());
        if reader.read_records(rows, Some(&mut levels), None, &mut values)?.0 < rows {
            return Err(ParquetError::General("a column has too few values".into()));
        }
        check(&values)?;
        levels.resize(rows, self.filled_level);
        let mut values = values.iter();
        levels
            .iter()
            .for_each(|&level| take(if level == self.filled_level { values.next() } else { None }));
        Ok(())
    }
}
