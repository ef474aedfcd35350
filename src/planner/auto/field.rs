//! Weighted points in blocks of sixteen, under a sixteen-way tree of bounding circles.

use geo::{Coord, Vector2DOps};

use super::kernel::{self, LANES, Lanes, Points, Stroke};
use super::optics::Optics;
use super::particles::Particle;

/// Sixteen circles. Each moves with its points, and takes in the sensor's range.
struct Circles {
    centres: Points,
    radii_squared: Lanes,
}

pub(crate) struct Field {
    pub optics: Optics,
    pub points: Vec<Points>,
    /// Scaled so that all the ships sum to 1.
    pub weights: Vec<Lanes>,
    /// The total weight up to and including each block.
    pub cumulative: Vec<f64>,
    /// Blocks from this one on move.
    first_moving: usize,
    /// Round each block, and round each sixteen blocks.
    round_blocks: Vec<Circles>,
    round_groups: Vec<Circles>,
    /// How far a leg's timing may slip, in km flown, before its exposures must be renewed.
    pub timing_tolerance_km: f64,
}

impl Field {
    /// For a flight of up to `flight_km`, over which a point may be `slip_km` out of place.
    pub(crate) fn new(
        mut still: Vec<Particle>,
        mut moving: Vec<Particle>,
        optics: Optics,
        flight_km: f64,
        slip_km: f64,
    ) -> Self {
        let total: f64 = still.iter().chain(&moving).map(|particle| particle.weight).sum();
        let pace = moving.iter().map(|p| p.drift.magnitude() * p.weight).sum::<f64>() / total;
        rayon::join(|| arrange(&mut still, flight_km), || arrange(&mut moving, flight_km));
        let blocks: Vec<&[Particle]> = still.chunks(LANES).chain(moving.chunks(LANES)).collect();
        let groups: Vec<Vec<Particle>> = blocks.chunks(LANES).map(<[_]>::concat).collect();
        let groups: Vec<&[Particle]> = groups.iter().map(Vec::as_slice).collect();
        let weights: Vec<Lanes> =
            blocks.iter().map(|block| lanes_of(block, |p| p.weight / total, 0.0)).collect();
        let circles = |sets: &[&[Particle]]| circles_round(sets, flight_km, optics.range_km());
        let running_total = |sum: &mut f64, block: &Lanes| {
            *sum += block.sum();
            Some(*sum)
        };
        Self {
            optics,
            points: blocks.iter().map(|block| points_of(block)).collect(),
            cumulative: weights.iter().scan(0.0, running_total).collect(),
            weights,
            first_moving: still.len().div_ceil(LANES),
            round_blocks: blocks.chunks(LANES).map(circles).collect(),
            round_groups: groups.chunks(LANES).map(circles).collect(),
            timing_tolerance_km: if pace > 0.0 { slip_km / pace } else { f64::INFINITY },
        }
    }

    pub(super) fn moves(&self) -> bool {
        self.first_moving < self.points.len()
    }

    /// A point's place once the aircraft has flown `flown_km`.
    pub(super) fn place(&self, block: usize, lane: usize, flown_km: f64) -> Coord {
        let points = &self.points[block];
        let pair =
            |x: &Lanes, y: &Lanes| Coord { x: f64::from(x.0[lane]), y: f64::from(y.0[lane]) };
        pair(&points.x, &points.y) + pair(&points.drift_x, &points.drift_y) * flown_km
    }

    /// Appends every block that the stroke may expose, and puts its exposure at the same index.
    #[inline(always)]
    pub(crate) fn expose(
        &self,
        stroke: &Stroke,
        blocks: &mut Vec<u32>,
        exposures: &mut Vec<Lanes>,
    ) {
        let first_new = blocks.len();
        if self.moves() {
            self.find::<true>(stroke, blocks);
        } else {
            self.find::<false>(stroke, blocks);
        }
        // Blocks are found in order, so the moving ones come last.
        let found = &blocks[first_new..];
        let (still, moving) =
            found.split_at(found.partition_point(|&block| (block as usize) < self.first_moving));
        exposures.resize(exposures.len().max(blocks.len()), Lanes::default());
        let (for_still, for_moving) = exposures[first_new..].split_at_mut(still.len());
        let (optics, stroke) = (self.optics, *stroke);
        for (&block, exposure) in still.iter().zip(for_still) {
            *exposure = kernel::exposure::<false>(&optics, &self.points[block as usize], &stroke);
        }
        for (&block, exposure) in moving.iter().zip(for_moving) {
            *exposure = kernel::exposure::<true>(&optics, &self.points[block as usize], &stroke);
        }
    }

    #[inline(always)]
    fn find<const MOVING: bool>(&self, stroke: &Stroke, blocks: &mut Vec<u32>) {
        for (top, circles) in self.round_groups.iter().enumerate() {
            let mut groups =
                kernel::touched::<MOVING>(&circles.centres, &circles.radii_squared, stroke);
            while groups != 0 {
                let group = top * LANES + groups.trailing_zeros() as usize;
                groups &= groups - 1;
                let circles = &self.round_blocks[group];
                let mut bits =
                    kernel::touched::<MOVING>(&circles.centres, &circles.radii_squared, stroke);
                while bits != 0 {
                    blocks.push((group * LANES) as u32 + bits.trailing_zeros());
                    bits &= bits - 1;
                }
            }
        }
    }
}

fn lanes_of(particles: &[Particle], value: impl Fn(&Particle) -> f64, padding: f64) -> Lanes {
    Lanes::each(|lane| particles.get(lane).map_or(padding, &value) as f32)
}

fn points_of(particles: &[Particle]) -> Points {
    Points {
        x: lanes_of(particles, |p| p.at.x, 0.0),
        y: lanes_of(particles, |p| p.at.y, 0.0),
        drift_x: lanes_of(particles, |p| p.drift.x, 0.0),
        drift_y: lanes_of(particles, |p| p.drift.y, 0.0),
    }
}

/// Where a particle is at mid-flight, and how far it strays from there.
fn features(particle: &Particle, flight_km: f64) -> [f64; 4] {
    let stray = particle.drift * (flight_km / 2.0);
    [particle.at.x + stray.x, particle.at.y + stray.y, stray.x, stray.y]
}

fn feature_bounds(particles: &[Particle], flight_km: f64) -> [(f64, f64); 4] {
    particles.iter().fold([(f64::MAX, f64::MIN); 4], |bounds, particle| {
        let values = features(particle, flight_km);
        std::array::from_fn(|axis| {
            (bounds[axis].0.min(values[axis]), bounds[axis].1.max(values[axis]))
        })
    })
}

/// Orders particles as a k-d tree whose cuts fall between whole groups and blocks.
fn arrange(particles: &mut [Particle], flight_km: f64) {
    if particles.len() <= LANES {
        return;
    }
    let spans = feature_bounds(particles, flight_km).map(|(low, high)| high - low);
    let axis =
        (1..4).fold(0, |widest, axis| if spans[axis] > spans[widest] { axis } else { widest });
    let unit = if particles.len() > LANES * LANES { LANES * LANES } else { LANES };
    let cut = (particles.len().div_ceil(unit) / 2) * unit;
    particles.select_nth_unstable_by(cut, |a, b| {
        features(a, flight_km)[axis].total_cmp(&features(b, flight_km)[axis])
    });
    let (low, high) = particles.split_at_mut(cut);
    if unit > LANES {
        rayon::join(|| arrange(low, flight_km), || arrange(high, flight_km));
    } else {
        arrange(low, flight_km);
        arrange(high, flight_km);
    }
}

fn circles_round(sets: &[&[Particle]], flight_km: f64, range_km: f64) -> Circles {
    // Each circle is held as a particle whose weight is its squared radius.
    let circle = |particles: &&[Particle]| {
        let [x, y, stray_x, stray_y] =
            feature_bounds(particles, flight_km).map(|(low, high)| f64::midpoint(low, high));
        let stray = Coord { x: stray_x, y: stray_y };
        let (at, drift) = (Coord { x, y } - stray, stray / (flight_km / 2.0));
        // Points move in straight lines, so they are farthest from the centre at one end of the flight.
        let farthest = |p: &Particle| {
            let first = p.at - at;
            first
                .magnitude_squared()
                .max((first + (p.drift - drift) * flight_km).magnitude_squared())
        };
        Particle {
            at,
            drift,
            weight: (particles.iter().map(farthest).fold(0.0, f64::max).sqrt() + range_km * 1.001)
                .powi(2),
        }
    };
    let circles: Vec<Particle> = sets.iter().map(circle).collect();
    Circles {
        centres: points_of(&circles),
        radii_squared: lanes_of(&circles, |circle| circle.weight, -1.0),
    }
}
