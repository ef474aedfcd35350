//! The kernel's work done plainly, one point at a time, with the exact formula: what the vector
//! code is tested and timed against.

use geo::Coord;

use super::field::Field;
use super::kernel::{LANES, Stroke};
use crate::Sensor;
use crate::model::exposure::exposure;

/// The weight in `blocks` that one stroke sights.
pub(in crate::planner) fn sighted(
    field: &Field,
    sensor: &Sensor,
    stroke: &Stroke,
    blocks: &[u32],
) -> f64 {
    let widened = |[x, y]: [f32; 2]| Coord { x: f64::from(x), y: f64::from(y) };
    let (km, flown_km) = (f64::from(stroke.length), f64::from(stroke.flown));
    let (from, to) = (widened(stroke.from), widened(stroke.from) + widened(stroke.heading) * km);
    let mut sighted = 0.0;
    for block in blocks.iter().map(|&block| block as usize) {
        for lane in 0..LANES {
            let (first, last) =
                (field.place(block, lane, flown_km), field.place(block, lane, flown_km + km));
            let exposure = exposure(sensor, from - first, to - last, km);
            if exposure > 0.0 {
                sighted += f64::from(field.weights[block].0[lane]) * (1.0 - (-exposure).exp());
            }
        }
    }
    sighted
}

#[cfg(test)]
mod tests {
    use pulp::Arch;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::Distance;
    use crate::planner::auto::coverage::{Coverage, Footprint};
    use crate::planner::auto::optics::Optics;
    use crate::planner::auto::particles::Particle;

    #[test]
    fn every_instruction_set_agrees_with_the_scalar_formula_on_every_point() {
        let rng = &mut rand_pcg::Pcg64Mcg::seed_from_u64(7);
        let mut within =
            |km: f64| Coord { x: rng.random_range(-km..=km), y: rng.random_range(-km..=km) };
        for sensor in [Sensor::default(), Sensor::definite(Distance::from_km(20.0)).unwrap()] {
            let [still, moving] = [0.0, 0.15].map(|pace| {
                (0..3001)
                    .map(|_| Particle { at: within(200.0), drift: within(pace), weight: 1.0 })
                    .collect()
            });
            let field =
                Field::new(still, moving, Optics::new(&sensor, 0.1, true, 300.0), 1000.0, 1.0);
            // All blocks, so that one which the index wrongly skips is noticed.
            let all: Vec<u32> = (0..field.points.len() as u32).collect();
            for _ in 0..50 {
                let stroke = Stroke::new(within(150.0), within(150.0), 250.0 + within(250.0).x);
                let [vector, baseline] = [Arch::new(), Arch::Scalar].map(|arch| {
                    let mut coverage = Coverage::new(&field, arch);
                    coverage.lay(&[stroke], &mut Footprint::default());
                    coverage.gain()
                });
                assert_eq!(vector.to_bits(), baseline.to_bits());
                let plain = sighted(&field, &sensor, &stroke, &all);
                // A definite sensor's edge is drawn in a little, which may lose a point or two.
                let lost = if sensor.is_definite() { 4.0 / 6002.0 } else { 1e-5 };
                assert!((plain - lost..=plain + 1e-5).contains(&vector), "{vector} for {plain}");
            }
        }
    }
}
