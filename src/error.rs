//! The library's error type.

/// Why something could not be done. Each message names the place and the remedy.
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

impl Error {
    /// Says which of several flights it is about, counting from 1.
    pub(crate) fn of_flight(self, number: usize) -> Self {
        let led = |why: String| format!("flight {number}: {why}");
        match self {
            Self::Usage(why) => Self::Usage(led(why)),
            Self::Input(why) => Self::Input(led(why)),
            Self::Infeasible(why) => Self::Infeasible(led(why)),
            Self::Output(why) => Self::Output(led(why)),
        }
    }
}

/// A result with this library's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
