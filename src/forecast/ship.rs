//! One ship's forecast.

use jiff::Timestamp;

use crate::{Distance, Position};

/// A ship's position, as a two-dimensional normal distribution with a weight.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Ship {
    /// The centre of the distribution.
    pub position: Position,
    /// An identifier, such as the MMSI.
    pub id: Option<String>,
    /// The ship's name.
    pub name: Option<String>,
    /// Priority or expected count; not negative.
    pub weight: f64,
    /// Standard deviation across `sigma_dir_deg`. Zero is exact.
    pub sigma_x_km: f64,
    /// Standard deviation along `sigma_dir_deg`.
    pub sigma_y_km: f64,
    /// Direction of the error ellipse's y axis, clockwise from true north.
    pub sigma_dir_deg: f64,
    /// Speed over the ground.
    pub sog_knots: Option<f64>,
    /// Course over the ground, clockwise from true north.
    pub cog_deg: Option<f64>,
    /// When the ship was at `position`.
    pub time: Option<Timestamp>,
    /// The AIS ship type, such as 30 for fishing or 70 for cargo.
    pub ais_type: Option<u16>,
    /// Whether the ship reports itself moored, at anchor or aground.
    pub moored: bool,
}

impl Ship {
    /// A still ship of weight 1, with the same standard deviation on both axes.
    pub fn new(position: Position, sigma: Distance) -> Self {
        Self {
            position,
            id: None,
            name: None,
            weight: 1.0,
            sigma_x_km: sigma.km(),
            sigma_y_km: sigma.km(),
            sigma_dir_deg: 0.0,
            sog_knots: None,
            cog_deg: None,
            time: None,
            ais_type: None,
            moored: false,
        }
    }
}
