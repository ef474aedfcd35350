//! Numbers that carry their exact first and second derivatives through a formula.

use std::ops::{Add, Mul, Sub};

use super::normal;

/// What the rectangle integral needs of a number, so that one formula yields both its value and
/// its derivatives.
pub(crate) trait Real:
    Copy
    + From<f64>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Add<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    fn value(self) -> f64;

    /// Applies a function whose value here is `f`, with first and second derivatives `slopes`.
    fn chain(self, f: f64, slopes: impl FnOnce() -> (f64, f64)) -> Self;

    fn exp(self) -> Self {
        let f = self.value().exp();
        self.chain(f, || (f, f))
    }

    fn inverse_sqrt(self) -> Self {
        let (x, f) = (self.value(), self.value().sqrt().recip());
        self.chain(f, || (-0.5 * f / x, 0.75 * f / (x * x)))
    }

    fn normal_cdf(self) -> Self {
        let z = self.value();
        if z > 8.5 {
            return Self::from(1.0);
        }
        self.chain(normal::cdf(z), || (normal::density(z), -z * normal::density(z)))
    }
}

impl Real for f64 {
    fn value(self) -> f64 {
        self
    }

    fn chain(self, f: f64, _: impl FnOnce() -> (f64, f64)) -> Self {
        f
    }
}

/// A function of x and y at one point.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Jet {
    pub value: f64,
    pub gradient: [f64; 2],
    /// By xx, xy and yy.
    pub hessian: [f64; 3],
}

/// The two variables of each Hessian entry.
const PAIRS: [(usize, usize); 3] = [(0, 0), (0, 1), (1, 1)];

impl Jet {
    /// The variables x and y themselves.
    pub(crate) fn variables(x: f64, y: f64) -> [Self; 2] {
        [(x, [1.0, 0.0]), (y, [0.0, 1.0])].map(|(value, gradient)| Self {
            value,
            gradient,
            hessian: [0.0; 3],
        })
    }
}

impl Real for Jet {
    fn value(self) -> f64 {
        self.value
    }

    fn chain(self, f: f64, slopes: impl FnOnce() -> (f64, f64)) -> Self {
        let ((first, second), g) = (slopes(), self.gradient);
        let entry = |k: usize| first * self.hessian[k] + second * g[PAIRS[k].0] * g[PAIRS[k].1];
        Self { value: f, gradient: g.map(|slope| first * slope), hessian: [0, 1, 2].map(entry) }
    }
}

impl From<f64> for Jet {
    fn from(value: f64) -> Self {
        Self { value, ..Self::default() }
    }
}

impl Add for Jet {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            gradient: [0, 1].map(|i| self.gradient[i] + other.gradient[i]),
            hessian: [0, 1, 2].map(|k| self.hessian[k] + other.hessian[k]),
        }
    }
}

impl Sub for Jet {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul for Jet {
    type Output = Self;

    #[expect(clippy::suspicious_arithmetic_impl, reason = "the product rule is a sum")]
    fn mul(self, other: Self) -> Self {
        let (a, b) = (self, other);
        let entry = |k: usize| {
            let (i, j) = PAIRS[k];
            let mixed = a.gradient[i] * b.gradient[j] + a.gradient[j] * b.gradient[i];
            a.hessian[k] * b.value + mixed + a.value * b.hessian[k]
        };
        Self {
            value: a.value * b.value,
            gradient: [0, 1].map(|i| a.gradient[i] * b.value + a.value * b.gradient[i]),
            hessian: [0, 1, 2].map(entry),
        }
    }
}

impl Add<f64> for Jet {
    type Output = Self;

    fn add(self, term: f64) -> Self {
        Self { value: self.value + term, ..self }
    }
}

impl Mul<f64> for Jet {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        self.chain(self.value * factor, || (factor, 0.0))
    }
}
