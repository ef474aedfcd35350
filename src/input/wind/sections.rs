//! The parts of a field, which the two editions share.

/// Each has its length before it.
#[derive(Debug, Clone)]
pub(super) struct Sections<Bytes> {
    /// Edition 2's identification, which edition 1 has in its product.
    pub identification: Option<Bytes>,
    pub product: Bytes,
    pub grid: Option<Bytes>,
    /// Edition 1 has this in its data.
    pub packing: Option<Bytes>,
    pub bitmap: Option<Bytes>,
    pub data: Bytes,
}

impl<Bytes> Sections<Bytes> {
    pub(super) fn map<'a, Other>(&'a self, change: impl Fn(&'a Bytes) -> Other) -> Sections<Other> {
        Sections {
            identification: self.identification.as_ref().map(&change),
            product: change(&self.product),
            grid: self.grid.as_ref().map(&change),
            packing: self.packing.as_ref().map(&change),
            bitmap: self.bitmap.as_ref().map(&change),
            data: change(&self.data),
        }
    }
}
