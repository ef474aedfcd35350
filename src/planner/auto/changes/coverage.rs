//! Each point's total exposure to a route, kept so that a change costs only the legs it touches.

use pulp::{Arch, Simd, WithSimd};

use crate::planner::auto::kernel::lanes::{self, Lanes, Stroke};
use crate::planner::auto::points::cloud::PointCloud;

/// The blocks that one leg exposes, and by how much.
#[derive(Debug, Default)]
pub(crate) struct Footprint {
    pub blocks: Vec<u32>,
    /// In step with `blocks`, and perhaps longer, since the buffer is reused.
    exposures: Vec<Lanes>,
}

pub(crate) struct Coverage<'a> {
    cloud: &'a PointCloud,
    arch: Arch,
    exposure: Vec<Lanes>,
    pub unseen: Vec<Lanes>,
    /// The exposure after the change on trial, which differs only in the blocks touched.
    trial: Vec<Lanes>,
    is_touched: Vec<bool>,
    /// The first `touched_count` are those blocks, and their unseen weight after the change.
    touched: Vec<u32>,
    trial_unseen: Vec<Lanes>,
    touched_count: usize,
    gains: Lanes,
}

/// A step that `pulp` compiles once for each instruction set. A closure would not do: unless all
/// of it is inlined there, it gets only the baseline instructions.
enum Step<'s> {
    Forget,
    Lift(&'s Footprint),
    Lay(&'s [Stroke], &'s mut Footprint),
    Settle,
    Inspect,
    Commit,
}

struct Vectorised<'s, 'a>(&'s mut Coverage<'a>, Step<'s>);

impl WithSimd for Vectorised<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        let Self(coverage, step) = self;
        match step {
            Step::Lift(footprint) => coverage.apply(footprint, -1.0),
            Step::Lay(strokes, footprint) => {
                for stroke in strokes {
                    coverage.cloud.expose(stroke, &mut footprint.blocks, &mut footprint.exposures);
                }
                coverage.apply(footprint, 1.0);
            }
            Step::Settle => coverage.settle(),
            Step::Inspect => coverage.weigh_inspections(),
            Step::Forget => coverage.forget(),
            Step::Commit => coverage.keep(),
        }
    }
}

impl<'a> Coverage<'a> {
    /// The cloud before any leg is flown.
    pub(crate) fn new(cloud: &'a PointCloud, arch: Arch) -> Self {
        let blocks = cloud.blocks();
        Self {
            cloud,
            arch,
            exposure: vec![Lanes::default(); blocks],
            unseen: cloud.weights.clone(),
            trial: vec![Lanes::default(); blocks],
            is_touched: vec![false; blocks],
            touched: vec![0; blocks + 1],
            trial_unseen: vec![Lanes::default(); blocks],
            touched_count: 0,
            gains: Lanes::default(),
        }
    }

    /// Forgets the change on trial.
    pub(crate) fn begin(&mut self) {
        self.arch.dispatch(Vectorised(self, Step::Forget));
    }

    /// Takes a leg away in the trial.
    pub(crate) fn lift(&mut self, footprint: &Footprint) {
        self.arch.dispatch(Vectorised(self, Step::Lift(footprint)));
    }

    /// Adds a leg in the trial, and records its footprint.
    pub(crate) fn lay(&mut self, strokes: &[Stroke], footprint: &mut Footprint) {
        footprint.blocks.clear();
        self.arch.dispatch(Vectorised(self, Step::Lay(strokes, footprint)));
    }

    /// The weight that the trial sights, less what it gives up.
    pub(crate) fn gain(&mut self) -> f64 {
        self.arch.dispatch(Vectorised(self, Step::Settle));
        self.gains.sum()
    }

    /// The hours of inspection that the trial adds. Its [`gain`](Self::gain) must have been taken.
    pub(crate) fn inspection_gain(&mut self) -> f64 {
        self.arch.dispatch(Vectorised(self, Step::Inspect));
        self.gains.sum()
    }

    /// About the hours of inspection that a leg would bring if it were the only one.
    pub(crate) fn inspection_alone(&self, footprint: &Footprint) -> f64 {
        let of_block = |(&block, exposure): (&u32, &Lanes)| {
            let (weights, rates) =
                (&self.cloud.weights[block as usize], &self.cloud.inspect_rates[block as usize]);
            let unseen = lanes::unseen(weights, exposure);
            Lanes::each(|lane| (weights.0[lane] - unseen.0[lane]) * rates.0[lane]).sum()
        };
        footprint.blocks.iter().zip(&footprint.exposures).map(of_block).sum()
    }

    /// Makes the trial real. Its [`gain`](Self::gain) must have been taken.
    pub(crate) fn commit(&mut self) {
        self.arch.dispatch(Vectorised(self, Step::Commit));
    }

    pub(crate) fn blocks_touched(&self) -> usize {
        self.touched_count
    }

    #[inline(always)]
    fn forget(&mut self) {
        let (trial, exposure, is_touched) =
            (&mut self.trial[..], &self.exposure[..], &mut self.is_touched[..]);
        for &block in &self.touched[..self.touched_count] {
            trial[block as usize] = exposure[block as usize];
            is_touched[block as usize] = false;
        }
        self.touched_count = 0;
    }

    #[inline(always)]
    fn keep(&mut self) {
        let (trial, exposure, unseen) =
            (&self.trial[..], &mut self.exposure[..], &mut self.unseen[..]);
        for (&block, after) in self.touched[..self.touched_count].iter().zip(&self.trial_unseen) {
            exposure[block as usize] = trial[block as usize];
            unseen[block as usize] = *after;
        }
    }

    #[inline(always)]
    fn settle(&mut self) {
        let (trial, unseen, weights) = (&self.trial[..], &self.unseen[..], &self.cloud.weights[..]);
        let mut gains = Lanes::default();
        for (&block, slot) in self.touched[..self.touched_count].iter().zip(&mut self.trial_unseen)
        {
            let before = unseen[block as usize];
            let after = lanes::unseen(&weights[block as usize], &trial[block as usize]);
            *slot = after;
            gains = Lanes::each(|lane| gains.0[lane] + (before.0[lane] - after.0[lane]));
        }
        self.gains = gains;
    }

    #[inline(always)]
    fn weigh_inspections(&mut self) {
        let mut gains = Lanes::default();
        for (&block, after) in self.touched[..self.touched_count].iter().zip(&self.trial_unseen) {
            let (before, rates) =
                (self.unseen[block as usize], self.cloud.inspect_rates[block as usize]);
            gains = Lanes::each(|lane| {
                gains.0[lane] + (before.0[lane] - after.0[lane]) * rates.0[lane]
            });
        }
        self.gains = gains;
    }

    /// Whether a block is touched for the first time is too random to branch on, so the loop
    /// keeps every block's trial exposure in place and only lists the new ones.
    #[inline(always)]
    fn apply(&mut self, footprint: &Footprint, sign: f32) {
        let (trial, is_touched, touched) =
            (&mut self.trial[..], &mut self.is_touched[..], &mut self.touched[..]);
        let mut count = self.touched_count;
        for (&block, change) in footprint.blocks.iter().zip(&footprint.exposures) {
            touched[count] = block;
            count += usize::from(!std::mem::replace(&mut is_touched[block as usize], true));
            let exposure = &mut trial[block as usize];
            *exposure = Lanes::each(|lane| exposure.0[lane] + sign * change.0[lane]);
        }
        self.touched_count = count;
    }
}
