//! The kernel's work done plainly, one point at a time, with the exact formula: what the vector
//! code is tested and timed against.

use geo::Coord;

use super::lanes::{LANES, Stroke};
use crate::Sensor;
use crate::model::exposure::exposure;
use crate::planner::auto::points::cloud::PointCloud;

/// The weight in `blocks` that one stroke sights.
pub(in crate::planner) fn sighted(
    cloud: &PointCloud,
    sensor: &Sensor,
    stroke: &Stroke,
    blocks: &[u32],
) -> f64 {
    let widened = |[x, y]: [f32; 2]| Coord { x: f64::from(x), y: f64::from(y) };
    let (km, starts_at) = (f64::from(stroke.length), f64::from(stroke.starts_at));
    let hours = [starts_at, starts_at + km * f64::from(stroke.hours_per_km)];
    let (from, to) = (widened(stroke.from), widened(stroke.from) + widened(stroke.heading) * km);
    let mut sighted = 0.0;
    for block in blocks.iter().map(|&block| block as usize) {
        for lane in 0..LANES {
            let [first, last] =
                hours.map(|hours| cloud.place_during(stroke.epoch as usize, block, lane, hours));
            let exposure = exposure(sensor, from - first, to - last, km * f64::from(stroke.dwell));
            if exposure > 0.0 {
                sighted += f64::from(cloud.weights[block].0[lane]) * (1.0 - (-exposure).exp());
            }
        }
    }
    sighted
}

#[cfg(test)]
mod tests {
    use geo::Vector2DOps;
    use pulp::Arch;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::Distance;
    use crate::planner::auto::changes::coverage::{Coverage, Footprint};
    use crate::planner::auto::kernel::lanes::Span;
    use crate::planner::auto::kernel::sensor::KernelSensor;
    use crate::planner::auto::points::cloud::Particles;
    use crate::planner::auto::points::particles::Particle;

    /// The baseline, then every wider instruction set that this machine has.
    fn instruction_sets() -> Vec<Arch> {
        #[cfg(target_arch = "x86_64")]
        let wider =
            [pulp::x86::V3::try_new().map(Arch::V3), pulp::x86::V4::try_new().map(Arch::V4)];
        #[cfg(not(target_arch = "x86_64"))]
        let wider = [Some(Arch::new())];
        [Arch::Scalar].into_iter().chain(wider.into_iter().flatten()).collect()
    }

    #[test]
    fn each_instruction_set_gives_the_baseline_s_bits_and_the_formula_s_sum() {
        let rng = &mut rand_pcg::Pcg64Mcg::seed_from_u64(7);
        let mut within =
            |km: f64| Coord { x: rng.random_range(-km..=km), y: rng.random_range(-km..=km) };
        let epochs = [Span { from: 0.0, hours: 2.0 }, Span { from: 2.0, hours: 2.0 }];
        // In the second epoch, a third have made port and the rest have turned right.
        let during = |point: &Particle, epoch: usize| {
            let velocity = if epoch == 0 { point.velocity } else { point.velocity.right() };
            let turned = Particle { at: point.at_hour(2.0) - velocity * 2.0, velocity, ..*point };
            (epoch == 0 || !point.ship.is_multiple_of(3)).then_some(turned)
        };
        for sensor in [Sensor::default(), Sensor::definite(Distance::from_km(20.0)).unwrap()] {
            let [still, moving] = [0.0, 40.0].map(|kmh| {
                let point = |ship| Particle {
                    at: within(200.0),
                    velocity: within(kmh),
                    weight: 1.0,
                    ship,
                    ..Particle::default()
                };
                (0..3001).map(point).collect()
            });
            let flight = Span { from: 0.0, hours: 4.0 };
            let particles = Particles { still, moving, flight, epochs: &epochs, during: &during };
            let cloud =
                PointCloud::new(particles, KernelSensor::new(&sensor, 0.1, true, 300.0), 1.0);
            // All blocks, so that one which the index wrongly skips is noticed.
            let all: Vec<u32> = (0..cloud.blocks() as u32).collect();
            let mut strokes = Vec::new();
            for _ in 0..40 {
                let (span, dwell) =
                    (Span { from: 1.5 + within(1.5).x, hours: 1.0 }, 1.0 + within(0.3).x);
                cloud.add_strokes([within(150.0), within(150.0)], span, dwell, &mut strokes);
            }
            assert!(strokes.len() > 45, "too few legs span both epochs");
            for stroke in strokes {
                let gain = |arch| {
                    let mut coverage = Coverage::new(&cloud, arch);
                    coverage.lay(&[stroke], &mut Footprint::default());
                    coverage.gain()
                };
                let gains: Vec<f64> = instruction_sets().into_iter().map(gain).collect();
                assert!(gains.iter().all(|gain| gain.to_bits() == gains[0].to_bits()), "{gains:?}");
                let plain = sighted(&cloud, &sensor, &stroke, &all);
                // A definite sensor's edge is drawn in a little, which may lose a point or two.
                let lost = if sensor.is_definite() { 4.0 / 6002.0 } else { 1e-5 };
                assert!((plain - lost..=plain + 1e-5).contains(&gains[0]), "{gains:?} for {plain}");
            }
        }
    }
}
