//! Sorts points into compact blocks of sixteen, and draws the circles that bound them.

use geo::{Coord, Vector2DOps};

use super::particles::Particle;
use crate::planner::auto::kernel::lanes::{LANES, Lanes, Points, Span};

/// Sixteen circles. Each moves with its points, and takes in the sensor's range.
pub(crate) struct Circles {
    pub centres: Points,
    pub radii_squared: Lanes,
}

pub(crate) fn lanes_of(
    particles: &[Particle],
    value: impl Fn(&Particle) -> f64,
    padding: f64,
) -> Lanes {
    Lanes::each(|lane| particles.get(lane).map_or(padding, &value) as f32)
}

pub(crate) fn points_of(particles: &[Particle]) -> Points {
    Points {
        x: lanes_of(particles, |p| p.at.x, 0.0),
        y: lanes_of(particles, |p| p.at.y, 0.0),
        velocity_x: lanes_of(particles, |p| p.velocity.x, 0.0),
        velocity_y: lanes_of(particles, |p| p.velocity.y, 0.0),
    }
}

/// Where a particle is in the middle of a span, and how far it strays from there.
fn features(particle: &Particle, span: Span) -> [f64; 4] {
    let stray = particle.velocity * (span.hours / 2.0);
    let middle = particle.at_hour(span.from) + stray;
    [middle.x, middle.y, stray.x, stray.y]
}

fn feature_bounds<'a>(
    particles: impl Iterator<Item = &'a Particle>,
    span: Span,
) -> [(f64, f64); 4] {
    particles.fold([(f64::MAX, f64::MIN); 4], |bounds, particle| {
        let values = features(particle, span);
        std::array::from_fn(|axis| {
            (bounds[axis].0.min(values[axis]), bounds[axis].1.max(values[axis]))
        })
    })
}

/// Orders particles as a k-d tree whose cuts fall between whole groups and blocks.
pub(crate) fn arrange(particles: &mut [Particle], span: Span) {
    if particles.len() <= LANES {
        return;
    }
    let spans = feature_bounds(particles.iter(), span).map(|(low, high)| high - low);
    let axis =
        (1..4).fold(0, |widest, axis| if spans[axis] > spans[widest] { axis } else { widest });
    let unit = if particles.len() > LANES * LANES { LANES * LANES } else { LANES };
    let cut = (particles.len().div_ceil(unit) / 2) * unit;
    particles.select_nth_unstable_by(cut, |a, b| {
        features(a, span)[axis].total_cmp(&features(b, span)[axis])
    });
    let (low, high) = particles.split_at_mut(cut);
    if unit > LANES {
        rayon::join(|| arrange(low, span), || arrange(high, span));
    } else {
        arrange(low, span);
        arrange(high, span);
    }
}

/// A circle that holds each set throughout `span`. Points of no weight are left out.
pub(crate) fn circles_round(sets: &[&[Particle]], span: Span, range_km: f64) -> Circles {
    // Each circle is held as a particle whose weight is its squared radius.
    let circle = |particles: &&[Particle]| {
        let present = || particles.iter().filter(|particle| particle.weight > 0.0);
        let [x, y, stray_x, stray_y] =
            feature_bounds(present(), span).map(|(low, high)| f64::midpoint(low, high));
        let velocity = Coord { x: stray_x, y: stray_y } / (span.hours / 2.0);
        let at = Coord { x, y } - velocity * (span.from + span.hours / 2.0);
        let centre = Particle { at, velocity, ..Particle::default() };
        // Points move in straight lines, so they are farthest from the centre at one end of the span.
        let apart =
            |p: &Particle, hours| (p.at_hour(hours) - centre.at_hour(hours)).magnitude_squared();
        let farthest = present().map(|p| apart(p, span.from).max(apart(p, span.from + span.hours)));
        let radius = |squared: f64| squared.sqrt() + range_km * 1.001;
        Particle {
            weight: farthest.reduce(f64::max).map_or(-1.0, |most| radius(most).powi(2)),
            ..centre
        }
    };
    let circles: Vec<Particle> = sets.iter().map(circle).collect();
    Circles {
        centres: points_of(&circles),
        radii_squared: lanes_of(&circles, |circle| circle.weight, -1.0),
    }
}
