//! Private details on public types, kept out of their equality.

/// Equal to any other, so that values still compare by their public fields alone.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct IgnoredByEq<T>(pub T);

impl<T> PartialEq for IgnoredByEq<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<T> Eq for IgnoredByEq<T> {}
