//! Each point's total exposure to a route, kept so that a change costs only the legs it touches.

use pulp::{Arch, Simd, WithSimd};

use super::field::Field;
use super::kernel::{self, Lanes, Stroke};

const UNTOUCHED: u32 = u32::MAX;

/// The blocks that one leg exposes, and by how much.
#[derive(Debug, Default)]
pub(crate) struct Footprint {
    pub blocks: Vec<u32>,
    exposures: Vec<Lanes>,
}

pub(crate) struct Coverage<'a> {
    field: &'a Field,
    arch: Arch,
    exposure: Vec<Lanes>,
    pub unseen: Vec<Lanes>,
    /// The change on trial: the blocks it touches, and their exposure and unseen weight after it.
    touched: Vec<u32>,
    trial: Vec<[Lanes; 2]>,
    /// For each block, its index in `touched`.
    slots: Vec<u32>,
}

/// Runs an inlined closure's body with the best vector instructions that the processor has.
struct Vectorised<F>(F);

impl<T, F: FnOnce() -> T> WithSimd for Vectorised<F> {
    type Output = T;

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) -> T {
        (self.0)()
    }
}

impl<'a> Coverage<'a> {
    /// The field before any leg is flown.
    pub(crate) fn new(field: &'a Field, arch: Arch) -> Self {
        let blocks = field.points.len();
        Self {
            field,
            arch,
            exposure: vec![Lanes::default(); blocks],
            unseen: field.weights.clone(),
            touched: Vec::new(),
            trial: vec![Default::default(); blocks],
            slots: vec![UNTOUCHED; blocks],
        }
    }

    /// Forgets the change on trial.
    pub(crate) fn begin(&mut self) {
        for block in self.touched.drain(..) {
            self.slots[block as usize] = UNTOUCHED;
        }
    }

    /// Takes a leg away in the trial.
    pub(crate) fn lift(&mut self, footprint: &Footprint) {
        self.arch.dispatch(Vectorised(
            #[inline(always)]
            || self.apply(footprint, -1.0),
        ));
    }

    /// Adds a leg in the trial, and records its footprint.
    pub(crate) fn lay(&mut self, strokes: &[Stroke], footprint: &mut Footprint) {
        footprint.blocks.clear();
        footprint.exposures.clear();
        self.arch.dispatch(Vectorised(
            #[inline(always)]
            || {
                for stroke in strokes {
                    self.field.expose(stroke, &mut footprint.blocks, &mut footprint.exposures);
                }
                self.apply(footprint, 1.0);
            },
        ));
    }

    /// The weight that the trial sights, less what it gives up.
    pub(crate) fn gain(&mut self) -> f64 {
        self.arch.dispatch(Vectorised(
            #[inline(always)]
            || {
                let mut gain = Lanes::default();
                for (&block, [exposure, unseen]) in self.touched.iter().zip(&mut self.trial) {
                    let (before, after) = (
                        self.unseen[block as usize],
                        kernel::unseen(&self.field.weights[block as usize], exposure),
                    );
                    *unseen = after;
                    gain = Lanes::each(|lane| gain.0[lane] + (before.0[lane] - after.0[lane]));
                }
                gain.sum()
            },
        ))
    }

    /// Makes the trial real. Its [`gain`](Self::gain) must have been taken.
    pub(crate) fn commit(&mut self) {
        for (&block, [exposure, unseen]) in self.touched.iter().zip(&self.trial) {
            self.exposure[block as usize] = *exposure;
            self.unseen[block as usize] = *unseen;
        }
    }

    pub(super) fn blocks_touched(&self) -> usize {
        self.touched.len()
    }

    #[inline(always)]
    fn apply(&mut self, footprint: &Footprint, sign: f32) {
        for (&block, change) in footprint.blocks.iter().zip(&footprint.exposures) {
            let slot = &mut self.slots[block as usize];
            let before = if *slot == UNTOUCHED {
                *slot = self.touched.len() as u32;
                self.touched.push(block);
                self.exposure[block as usize]
            } else {
                self.trial[*slot as usize][0]
            };
            self.trial[*slot as usize][0] =
                Lanes::each(|lane| before.0[lane] + sign * change.0[lane]);
        }
    }
}
