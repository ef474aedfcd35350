//! The zigzag varints in which the built-in shore is packed.

pub(super) struct Varints(std::slice::Iter<'static, u8>);

impl Varints {
    pub(super) fn new(packed: &'static [u8]) -> Self {
        Self(packed.iter())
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
