//! Prints what a command found, or why it failed.

use std::process::ExitCode;

use seasweep::{Failure, FailureKind, JobReport, Result, Settings};

use super::console;

/// Prints the JSON object or the text, then the warnings on standard error. The text goes there too
/// if standard output is taken.
pub fn print(report: &JobReport, settings: &Settings) -> Result<()> {
    let JobReport { summary, printed, limits_broken, .. } = report;
    let shows_text = !settings.json && !settings.quiet;
    console::print(printed)?;
    if settings.json {
        console::print(summary.json())?;
    } else if shows_text && settings.output.iter().any(|path| path.as_os_str() == "-") {
        console::eprint(summary.text());
    } else if shows_text {
        console::print(console::printable(summary.text()))?;
    }
    for warning in summary.warnings().iter().skip(if shows_text { *limits_broken } else { 0 }) {
        console::eprint(&format!("warning: {warning}\n"));
    }
    Ok(())
}

/// The sentence goes to standard error in any case.
pub fn print_failure(failure: &Failure, as_json: bool) -> ExitCode {
    if as_json {
        // The exit status and the sentence still tell, if this cannot.
        let _ = console::print(format!("{:#}\n", serde_json::json!({ "error": failure })));
    }
    console::eprint(&format!("error: {failure}\n"));
    ExitCode::from(if failure.code().kind() == FailureKind::Usage { 2 } else { 1 })
}
