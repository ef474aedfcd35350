//! Standard output and standard error, safe against a reader that has gone away.

use std::io::{ErrorKind, Write};

use seasweep::{Error, Result};

/// Writes to standard output. A closed pipe is no error: the reader has all it wanted.
pub fn print(bytes: impl AsRef<[u8]>) -> Result<()> {
    let mut stdout = std::io::stdout().lock();
    match stdout.write_all(bytes.as_ref()).and_then(|()| stdout.flush()) {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
            Err(Error::Output(format!("cannot write to standard output: {cause}")))
        }
        _ => Ok(()),
    }
}

/// Writes to standard error, where a failure has nowhere left to be reported.
pub fn eprint(text: &str) {
    let _ = std::io::stderr().write_all(printable(text).as_bytes());
}

/// Replaces the control characters by which a name in a file could drive the terminal.
pub fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() && c != '\n' { ' ' } else { c }).collect()
}
