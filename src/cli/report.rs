//! Prints what a command found, or why it failed.

use std::io::{IsTerminal, stderr, stdout};
use std::process::ExitCode;

use seasweep::{Failure, FailureKind, JobReport, Result, Settings};

use super::console;

/// Prints the JSON object or the text, then on standard error the warnings that were not seen in it.
/// The text goes there too if standard output is taken.
pub fn print(report: &JobReport, settings: &Settings) -> Result<()> {
    let JobReport { summary, printed, .. } = report;
    let shows_text = !settings.json && !settings.quiet;
    let is_taken = settings.output.iter().any(|path| path.as_os_str() == "-");
    console::print(printed)?;
    if settings.json {
        console::print(summary.json())?;
    } else if shows_text && is_taken {
        console::eprint(summary.text());
    } else if shows_text {
        console::print(console::printable(summary.text()))?;
    }
    // Someone who sends the text to a file must still see its warnings.
    let is_out_of_sight = !is_taken && stderr().is_terminal() && !stdout().is_terminal();
    let unseen: Vec<_> = match shows_text && !is_out_of_sight {
        true => summary.warnings_not_in_text().collect(),
        false => summary.warnings().iter().collect(),
    };
    for warning in unseen {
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
