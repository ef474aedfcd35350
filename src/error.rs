//! The library's error type.

/// Why something could not be done, as a sentence that names the place and the remedy.
/// [`Job`](crate::Job) and [`Scenario`](crate::Scenario) give a [`Failure`](crate::Failure) instead,
/// which has them as data too.
///
/// ```
/// let error = "91,0".parse::<seasweep::Position>().unwrap_err();
/// assert!(matches!(error, seasweep::Error::Usage(_)));
/// ```
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A setting is out of range, or contradicts another.
    #[error("{0}")]
    Usage(String),
    /// A file is missing, malformed or ambiguous.
    #[error("{0}")]
    Input(String),
    /// No route meets the limits, or no ship is in reach.
    #[error("{0}")]
    Infeasible(String),
    /// A file could not be written.
    #[error("{0}")]
    Output(String),
}

/// A result with this library's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
