//! What the user can say about files that do not say it themselves.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::text::quoted;
use crate::{Distance, Error, Position, Result, Speed, Timestamp, Zone};

/// How to read files. The default suits any file that describes itself.
///
/// ```
/// let mut options = seasweep::input::ReadOptions::default();
/// options.min_speed = Some("3kt".parse()?);
/// let under_way = seasweep::input::read_ships(&["data/sortie-ais.csv"], &options)?.ships;
/// assert!(under_way.iter().all(|ship| ship.sog_knots.is_none_or(|knots| knots >= 3.0)));
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The coordinate system of files that state none: `EPSG:32654`, WKT or a PROJ string.
    pub crs: Option<String>,
    /// Whether the ships' coordinates have the latitude or northing first.
    pub swap_axes: bool,
    /// The text encoding of files with no byte-order mark, such as `shift_jis` or `cp1252`.
    pub encoding: Option<String>,
    /// The layers of a GeoPackage or zip archive to read, separated by commas, or `*` for all.
    pub layer: Option<String>,
    /// Pairs of a ship's field, such as `sigma_km`, and the column that holds it.
    /// An empty column name leaves the field unread.
    pub fields: Vec<(String, String)>,
    /// How to read a date such as `01/02/2024`, where the file's other dates do not settle it.
    pub date_order: Option<DateOrder>,
    /// The standard deviation of ships that give none. `None` means 5 km, or 200 m for reports.
    pub sigma: Option<Distance>,
    /// Leaves out ships that report a lower speed.
    pub min_speed: Option<Speed>,
    /// Keeps each ship's latest report up to this time, instead of its latest of all.
    pub latest: Option<Timestamp>,
    /// Keeps only the ships inside one of these zones, unless there are none.
    pub area: Vec<Zone>,
    /// Leaves open a route that ends elsewhere than it began, instead of closing it.
    pub keep_open: bool,
    /// Whether each file is one ship's track, whatever ids its rows have, unless those are MMSIs.
    pub one_ship: bool,
    /// The airfields that an ICAO route, which names neither, goes from and to.
    pub(crate) airfields: [Option<Position>; 2],
    /// The columns that rules pick ships by.
    pub(crate) kept_columns: Vec<Arc<str>>,
    /// Whether the files are days of one archive: the area then cuts each track as it is read, and
    /// an id means the same ship in all of them.
    pub(crate) is_archive: bool,
}

/// The order of the numbers in a date. Parses from `dmy`, `mdy` or `ymd`.
///
/// ```
/// assert_eq!("dmy".parse(), Ok(seasweep::input::DateOrder::DayMonthYear));
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum DateOrder {
    /// `31/01/2024`.
    DayMonthYear,
    /// `01/31/2024`.
    MonthDayYear,
    /// `24/01/31`.
    YearMonthDay,
}

impl DateOrder {
    /// In the order of a parsed time's readings.
    pub(super) const ALL: [Self; 3] = [Self::DayMonthYear, Self::MonthDayYear, Self::YearMonthDay];
}

impl fmt::Display for DateOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::DayMonthYear => "dmy",
            Self::MonthDayYear => "mdy",
            Self::YearMonthDay => "ymd",
        })
    }
}

impl FromStr for DateOrder {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let named =
            Self::ALL.into_iter().find(|order| order.to_string().eq_ignore_ascii_case(text));
        named.ok_or_else(|| {
            Error::Usage(format!("{} is not a date order; write dmy, mdy or ymd", quoted(text)))
        })
    }
}
