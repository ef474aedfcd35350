//! The zigzag varints in which the built-in shore and borders are packed.

use geo::{LineString, Polygon, coord};

pub(crate) struct Varints(std::slice::Iter<'static, u8>);

impl Varints {
    pub(crate) fn new(packed: &'static [u8]) -> Self {
        Self(packed.iter())
    }

    /// Passes over so many bytes, and gives them.
    pub(crate) fn bytes(&mut self, count: usize) -> Option<&'static [u8]> {
        let (passed, rest) = self.0.as_slice().split_at_checked(count)?;
        self.0 = rest.iter();
        Some(passed)
    }

    /// The rest, as polygons in degrees.
    pub(crate) fn polygons(mut self, steps_per_degree: f64) -> impl Iterator<Item = Polygon> {
        std::iter::from_fn(move || {
            let rings = self.next()?;
            let outer = self.ring(steps_per_degree)?;
            let holes = (1..rings).map(|_| self.ring(steps_per_degree));
            Some(Polygon::new(outer, holes.collect::<Option<_>>()?))
        })
    }

    fn ring(&mut self, steps_per_degree: f64) -> Option<LineString> {
        let (mut east, mut north) = (0, 0);
        let points = (0..self.next()?).map(|_| {
            east += self.next()?;
            north += self.next()?;
            Some(coord! { x: f64::from(east), y: f64::from(north) } / steps_per_degree)
        });
        points.collect()
    }
}

impl Iterator for Varints {
    type Item = i32;

    fn next(&mut self) -> Option<i32> {
        let mut zigzag = 0;
        for shift in (0..28).step_by(7) {
            let byte = self.0.next()?;
            zigzag |= i32::from(byte & 0x7f) << shift;
            if byte & 0x80 == 0 {
                break;
            }
        }
        Some((zigzag >> 1) ^ -(zigzag & 1))
    }
}
