//! Decimals, dates and times, which Parquet keeps as whole numbers.

use jiff::Timestamp;
use parquet::basic::{ConvertedType, LogicalType, TimeUnit};
use parquet::schema::types::ColumnDescriptor;

use crate::input::record::Texts;
use crate::input::text::time::{Stamp, StampKind};

/// What a column's whole numbers stand for.
#[derive(Debug, Clone, Copy)]
pub(super) enum Reckoning {
    Plain,
    /// Their highest bit is no sign.
    Unsigned,
    /// With this many places.
    Decimal(i32),
    Days,
    /// Steps of this many nanoseconds, from 1970 or from midnight.
    Instant {
        nanoseconds: i64,
        is_utc: bool,
    },
    Clock {
        nanoseconds: i64,
    },
}

impl Reckoning {
    pub(super) fn of(column: &ColumnDescriptor) -> Self {
        let step = |unit: &TimeUnit| match unit {
            TimeUnit::MILLIS => 1_000_000,
            TimeUnit::MICROS => 1000,
            TimeUnit::NANOS => 1,
        };
        match (column.logical_type_ref(), column.converted_type()) {
            (Some(LogicalType::Timestamp(time)), _) => {
                Self::Instant { nanoseconds: step(&time.unit), is_utc: time.is_adjusted_to_u_t_c }
            }
            (Some(LogicalType::Time(time)), _) => Self::Clock { nanoseconds: step(&time.unit) },
            (_, ConvertedType::TIMESTAMP_MILLIS) => {
                Self::Instant { nanoseconds: 1_000_000, is_utc: true }
            }
            (_, ConvertedType::TIMESTAMP_MICROS) => {
                Self::Instant { nanoseconds: 1000, is_utc: true }
            }
            (Some(LogicalType::Date), _) | (_, ConvertedType::DATE) => Self::Days,
            (Some(LogicalType::Decimal(_)), _) | (_, ConvertedType::DECIMAL) => {
                Self::Decimal(column.type_scale())
            }
            (Some(LogicalType::Integer(kind)), _) if !kind.is_signed => Self::Unsigned,
            (_, ConvertedType::UINT_32 | ConvertedType::UINT_64) => Self::Unsigned,
            _ => Self::Plain,
        }
    }

    pub(super) fn stamp(self, count: i64) -> Option<Stamp> {
        let Self::Instant { nanoseconds, is_utc } = self else { return None };
        let kind = if is_utc { StampKind::Zoned } else { StampKind::Unzoned };
        Stamp::of_instant(instant(count.into(), nanoseconds)?, kind)
    }

    fn text(self, count: i128) -> Option<String> {
        let instant = |nanoseconds| instant(count, nanoseconds);
        let civil = |nanoseconds| Some(jiff::tz::Offset::UTC.to_datetime(instant(nanoseconds)?));
        Some(match self {
            Self::Plain | Self::Unsigned => count.to_string(),
            Self::Decimal(places) => format!("{count}e-{places}").parse::<f64>().ok()?.to_string(),
            Self::Days => civil(86_400_000_000_000)?.date().to_string(),
            Self::Instant { nanoseconds, is_utc: true } => instant(nanoseconds)?.to_string(),
            Self::Instant { nanoseconds, is_utc: false } => civil(nanoseconds)?.to_string(),
            Self::Clock { nanoseconds } => civil(nanoseconds)?.time().to_string(),
        })
    }

    pub(super) fn push(self, count: i128, cells: &mut Texts) {
        match (self, i64::try_from(count)) {
            (Self::Plain | Self::Unsigned, Ok(small)) => {
                cells.push(itoa::Buffer::new().format(small))
            }
            _ => cells.push(&self.text(count).unwrap_or_else(|| format!("{count} (out of range)"))),
        }
    }
}

/// This many steps after 1970 began. A step divides a second, or is a whole number of them.
fn instant(count: i128, step_nanoseconds: i64) -> Option<Timestamp> {
    const SECOND: i64 = 1_000_000_000;
    let count = i64::try_from(count).ok()?;
    match SECOND / step_nanoseconds {
        0 => Timestamp::from_second(count.checked_mul(step_nanoseconds / SECOND)?).ok(),
        steps => {
            let nanoseconds = count.rem_euclid(steps) * step_nanoseconds;
            Timestamp::new(count.div_euclid(steps), nanoseconds as i32).ok()
        }
    }
}
