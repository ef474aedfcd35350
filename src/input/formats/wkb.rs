//! Well-known binary, bare or after a GeoPackage's short header.

use geo::{Coord, LineString};

use crate::input::limits;
use crate::input::record::Parts;

const DAMAGED: &str = "its geometry is damaged; export the layer again";

pub(super) fn parse(blob: &[u8]) -> Result<Parts, &'static str> {
    parse_bare(after_header(blob)?)
}

/// Each point of a geometry whose last ordinate is a measure, with that.
pub(super) fn measured_points(blob: &[u8]) -> Result<Vec<(Coord, f64)>, &'static str> {
    let mut cursor = Cursor { measured: Some(Vec::new()), ..Cursor::new(after_header(blob)?) };
    cursor.geometry(&mut Parts::default(), 0)?;
    Ok(cursor.measured.unwrap_or_default())
}

fn after_header(blob: &[u8]) -> Result<&[u8], &'static str> {
    let &[b'G', b'P', _version, flags, ..] = blob else { return Err(DAMAGED) };
    let envelope = [0, 32, 48, 48, 64].get(usize::from(flags >> 1 & 7)).ok_or(DAMAGED)?;
    blob.get(8 + envelope..).ok_or(DAMAGED)
}

pub(super) fn parse_bare(rest: &[u8]) -> Result<Parts, &'static str> {
    let mut parts = Parts::default();
    Cursor::new(rest).geometry(&mut parts, 0)?;
    Ok(parts)
}

struct Cursor<'a> {
    rest: &'a [u8],
    little_endian: bool,
    ordinates: u32,
    /// If they are wanted, the points so far with their last ordinates.
    measured: Option<Vec<(Coord, f64)>>,
}

impl<'a> Cursor<'a> {
    const fn new(rest: &'a [u8]) -> Self {
        Self { rest, little_endian: true, ordinates: 2, measured: None }
    }

    /// The next bytes, least significant first.
    fn take<const N: usize>(&mut self) -> Result<[u8; N], &'static str> {
        let (bytes, rest) = self.rest.split_first_chunk().ok_or(DAMAGED)?;
        self.rest = rest;
        let mut bytes = *bytes;
        if !self.little_endian {
            bytes.reverse();
        }
        Ok(bytes)
    }

    fn integer(&mut self) -> Result<u32, &'static str> {
        self.take().map(u32::from_le_bytes)
    }

    fn corner(&mut self) -> Result<Coord, &'static str> {
        let (x, y) = (f64::from_le_bytes(self.take()?), f64::from_le_bytes(self.take()?));
        let last =
            (2..self.ordinates).try_fold(f64::NAN, |_, _| self.take().map(f64::from_le_bytes))?;
        self.measured.iter_mut().for_each(|points| points.push((Coord { x, y }, last)));
        Ok(Coord { x, y })
    }

    /// Grows only as items are read, whatever the count claims.
    fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T, &'static str>,
    ) -> Result<Vec<T>, &'static str> {
        let mut items = Vec::new();
        for _ in 0..self.integer()? {
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn line(&mut self) -> Result<LineString, &'static str> {
        self.list(Self::corner).map(LineString)
    }

    fn geometry(&mut self, parts: &mut Parts, depth: usize) -> Result<(), &'static str> {
        self.little_endian = self.take()? == [1];
        let code = self.integer()?;
        // ISO counts Z and M in thousands; older writers set the top two bits.
        let (flagged, code) = ((code >> 30).count_ones(), code & 0x3fff_ffff);
        self.ordinates = 2 + flagged + [0, 1, 1, 2].get(code as usize / 1000).ok_or(DAMAGED)?;
        match code % 1000 {
            // An empty point is written as NaN.
            1 => parts.points.extend(Some(self.corner()?).filter(|point| !point.x.is_nan())),
            2 => parts.add_line(self.line()?),
            3 => parts.add_polygon(self.list(Self::line)?),
            4..=7 | 11 | 12 if depth < limits::NESTING => {
                self.list(|cursor| cursor.geometry(parts, depth + 1))?;
            }
            8..=10 => return Err("its geometry is curved; convert it to straight segments"),
            _ => return Err(DAMAGED),
        }
        Ok(())
    }
}
