//! The colours that the briefing, QGIS and KML share, as `rrggbb`.

use minijinja::{Value, context};

/// Magenta, as on a moving map.
pub(super) const ROUTE: &str = "a8127e";
pub(super) const ZONE: &str = "8c2d04";
pub(super) const TRACK: &str = "5b6b7a";

/// Ships whose chance of being sighted is in one fifth of the scale.
pub(super) struct Shade {
    pub label: &'static str,
    pub colour: &'static str,
}

/// Warm for missed and blue for sighted, which the colour-blind can also tell apart.
pub(super) const SHADES: [Shade; 5] = [
    Shade { label: "under 20%", colour: "e0432b" },
    Shade { label: "20–40%", colour: "f59a3c" },
    Shade { label: "40–60%", colour: "ecd444" },
    Shade { label: "60–80%", colour: "58aed6" },
    Shade { label: "80% or more", colour: "12467f" },
];

/// The index in [`SHADES`] for a chance from 0 to 1.
pub(super) fn shade_of(chance: f64) -> usize {
    ((chance * SHADES.len() as f64) as usize).min(SHADES.len() - 1)
}

pub(super) fn for_templates() -> Value {
    let shades = SHADES.map(|shade| context! { label => shade.label, colour => shade.colour });
    context! { route => ROUTE, zone => ZONE, track => TRACK, shades }
}
