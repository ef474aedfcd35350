//! Fuel by mass or by volume, in the unit that a crew's gauges show.

use std::fmt;

use crate::choice::choices;
use crate::units::rounded;

choices! {
    /// A unit of fuel. [`FuelQuantity`] has an example.
    FuelUnit {
        /// Kilograms.
        #[default]
        Kg = "kg",
        /// Pounds.
        Lb = "lb",
        /// Litres.
        Litres = "l",
        /// US gallons.
        Gallons = "gal",
    }
}

impl FuelUnit {
    /// The metric unit of its kind, and how much of that it is.
    const fn in_metric(self) -> (Self, f64) {
        match self {
            Self::Kg | Self::Litres => (self, 1.0),
            Self::Lb => (Self::Kg, 0.453_592_37),
            Self::Gallons => (Self::Litres, 3.785_411_784),
        }
    }
}

/// A mass or a volume of fuel. Parses from text such as `2200lb`, `900kg`, `300l` or `80gal`.
///
/// ```
/// use seasweep::{FuelQuantity, FuelUnit};
///
/// let fuel: FuelQuantity = "2200lb".parse()?;
/// assert_eq!(fuel, FuelQuantity::new(2200.0, FuelUnit::Lb));
/// assert_eq!((fuel.metric().amount().round(), fuel.metric().unit()), (998.0, FuelUnit::Kg));
/// // That would take the fuel's density.
/// assert_eq!(fuel.converted(FuelUnit::Litres), None);
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct FuelQuantity {
    amount: f64,
    unit: FuelUnit,
}

impl FuelQuantity {
    /// So much in this unit.
    pub const fn new(amount: f64, unit: FuelUnit) -> Self {
        Self { amount, unit }
    }

    /// In its own unit.
    pub const fn amount(self) -> f64 {
        self.amount
    }

    /// The one that it was given in.
    pub const fn unit(self) -> FuelUnit {
        self.unit
    }

    /// In kilograms, or in litres.
    #[must_use]
    pub const fn metric(self) -> Self {
        let (unit, each) = self.unit.in_metric();
        Self { amount: self.amount * each, unit }
    }

    /// `None` from a mass to a volume, or back.
    pub fn converted(self, unit: FuelUnit) -> Option<Self> {
        let ((own_kind, own), (kind, each)) = (self.unit.in_metric(), unit.in_metric());
        (own_kind == kind).then_some(Self { amount: self.amount * (own / each), unit })
    }

    /// For people: `1840 lb`. `round` is `f64::ceil` for what is needed, and `f64::floor` for what
    /// there is. It has as many decimals as suit a `tank` of that size.
    pub(crate) fn shown(self, tank: Self, round: fn(f64) -> f64) -> String {
        format!("{} {}", self.figure(tank, round), self.unit)
    }

    /// Those that suit a tank of this size.
    pub(crate) fn decimals(self) -> i32 {
        i32::from(self.amount < 300.0) + i32::from(self.amount < 10.0)
    }

    /// As [`shown`](Self::shown), without the unit.
    pub(crate) fn figure(self, tank: Self, round: fn(f64) -> f64) -> String {
        let (decimals, scale) = (tank.decimals() as usize, 10f64.powi(tank.decimals()));
        format!("{:.decimals$}", round(rounded(self.amount * scale, 5)) / scale + 0.0)
    }
}

/// Written as it can be typed: `2200lb`.
impl fmt::Display for FuelQuantity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", rounded(self.amount, 6), self.unit)
    }
}

/// The fuel that an hour takes. Parses from text such as `480lb/h`.
///
/// ```
/// use seasweep::Burn;
///
/// assert_eq!("480lb/h".parse::<Burn>()?, Burn("480lb".parse()?));
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Burn(pub FuelQuantity);

/// Written as it can be typed: `480lb/h`.
impl fmt::Display for Burn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/h", self.0)
    }
}
