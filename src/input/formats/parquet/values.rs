//! One column of a batch of rows. Numbers and times are printed only if their text is asked for.

use std::cell::OnceCell;

use super::reckoning::Reckoning;
use crate::input::record::{Cells, Texts};
use crate::input::text::time::Stamp;

pub(super) struct Values {
    typed: Typed,
    texts: OnceCell<Texts>,
}

enum Typed {
    No,
    Reals(Vec<Option<f64>>),
    Instants(Vec<Option<i64>>, Reckoning),
}

impl Values {
    pub(super) fn of_texts(texts: Texts) -> Self {
        Self { typed: Typed::No, texts: texts.into() }
    }

    pub(super) fn of_reals(reals: Vec<Option<f64>>) -> Self {
        Self { typed: Typed::Reals(reals), texts: OnceCell::new() }
    }

    pub(super) fn of_instants(counts: Vec<Option<i64>>, reckoning: Reckoning) -> Self {
        Self { typed: Typed::Instants(counts, reckoning), texts: OnceCell::new() }
    }

    #[inline]
    pub(super) fn text(&self, row: usize) -> &str {
        self.texts.get_or_init(|| self.printed()).get(row)
    }

    pub(super) fn real(&self, row: usize) -> Option<f64> {
        let Typed::Reals(reals) = &self.typed else { return None };
        reals.get(row)?.filter(|real| real.is_finite())
    }

    pub(super) fn stamp(&self, row: usize) -> Option<Stamp> {
        let Typed::Instants(counts, reckoning) = &self.typed else { return None };
        reckoning.stamp((*counts.get(row)?)?)
    }

    fn printed(&self) -> Texts {
        let (mut texts, mut digits) = (Texts::default(), zmij::Buffer::new());
        match &self.typed {
            Typed::No => {}
            Typed::Reals(reals) => {
                reals
                    .iter()
                    .for_each(|real| texts.push(real.map_or("", |real| digits.format(real))));
            }
            Typed::Instants(counts, reckoning) => counts.iter().for_each(|count| match count {
                Some(count) => reckoning.push((*count).into(), &mut texts),
                None => texts.push(""),
            }),
        }
        texts
    }
}
