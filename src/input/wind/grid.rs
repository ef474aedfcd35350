//! Where a field's values lie, and the order in which they are stored.

use grib_reader::{Error as GribError, GridDefinition, GridDescription, LatLonGrid};

use super::fault::FieldFault;
use super::sections::Sections;
use crate::FailureCode;
use crate::flight::GridAxis;

/// A global grid at a tenth of a degree has 6.5 million.
pub(super) const MOST_POINTS: usize = 30_000_000;
const WESTWARD: u8 = 0x80;
const BY_COLUMNS: u8 = 0x20;
const ALTERNATING: u8 = 0x10;

#[derive(Debug, Clone, Copy)]
pub(super) struct FieldGrid {
    /// Latitudes and longitudes.
    pub axes: [GridAxis; 2],
    scanning: u8,
}

impl FieldGrid {
    pub(super) fn of(sections: &Sections<&[u8]>) -> Result<Self, FieldFault> {
        let is_edition_1 = sections.identification.is_none();
        let grid = sections.grid.map(|bytes| match is_edition_1 {
            true => GridDescription::parse(bytes).map(|description| description.grid),
            false => GridDefinition::parse(bytes),
        });
        // Edition 1 says so of rows that differ in length.
        let is_reduced = |grid: &LatLonGrid| is_edition_1 && grid.ni.max(grid.nj) == 0xffff;
        match grid {
            Some(Ok(GridDefinition::LatLon(grid))) if !is_reduced(&grid) => Self::of_regular(&grid),
            Some(Err(cause @ GribError::InvalidSection { .. })) => Err(cause.into()),
            _ => Err(FieldFault::Unread(
                FailureCode::WrongContent,
                "its wind's grid is not a regular one of latitude and longitude; choose a model whose is, such as \
                 GFS, or regrid it with cdo remapbil".into(),
            )),
        }
    }

    /// From the corners, since edition 1 rounds the step to a thousandth of a degree.
    fn of_regular(grid: &LatLonGrid) -> Result<Self, FieldFault> {
        let [lat, last_lat, lon, last_lon] =
            [grid.lat_first, grid.lat_last, grid.lon_first, grid.lon_last]
                .map(|millionths| f64::from(millionths) / 1e6);
        if u64::from(grid.ni) * u64::from(grid.nj) > MOST_POINTS as u64 {
            let why = format!(
                "its grid has {} by {} points, and the limit is {} million; cut it to the patrol's area",
                grid.ni,
                grid.nj,
                MOST_POINTS / 1_000_000
            );
            return Err(FieldFault::Unread(FailureCode::TooLarge, why));
        } else if grid.ni.min(grid.nj) < 2 || lat == last_lat {
            let why = "its grid is under two points across; give a file for a wider area";
            return Err(FieldFault::Unread(FailureCode::WrongContent, why.into()));
        }
        let way = if grid.scanning_mode & WESTWARD == 0 { 1.0 } else { -1.0 };
        let width = 360.0 - (way * (lon - last_lon)).rem_euclid(360.0);
        let axis = |first: f64, span: f64, count: u32| GridAxis {
            first,
            step: span / f64::from(count - 1),
            count: count as usize,
        };
        Ok(Self {
            axes: [axis(lat, last_lat - lat, grid.nj), axis(lon, way * width, grid.ni)],
            scanning: grid.scanning_mode,
        })
    }

    pub(super) fn points(self) -> usize {
        self.axes[0].count * self.axes[1].count
    }

    /// How many values follow one another along a row or a column.
    pub(super) fn line_length(self) -> usize {
        self.axes[usize::from(self.scanning & BY_COLUMNS == 0)].count
    }

    /// Where a point's value is among those stored.
    pub(super) fn index_of(self, (row, column): (usize, usize)) -> usize {
        let (line, along) =
            if self.scanning & BY_COLUMNS == 0 { (row, column) } else { (column, row) };
        let is_reversed = self.scanning & ALTERNATING != 0 && line % 2 == 1;
        line * self.line_length() + if is_reversed { self.line_length() - 1 - along } else { along }
    }

    /// Its section, changed to say that the values are in plain rows. The crate then leaves them as stored.
    pub(super) fn as_plain_rows(self, section: &[u8], is_edition_1: bool) -> Vec<u8> {
        let (sizes, scanning) = if is_edition_1 { (6..10, 27) } else { (30..38, 71) };
        let mut changed = section.to_vec();
        changed[scanning] &= !(BY_COLUMNS | ALTERNATING);
        if self.scanning & BY_COLUMNS != 0 {
            changed[sizes.clone()].rotate_left(sizes.len() / 2);
        }
        changed
    }
}
