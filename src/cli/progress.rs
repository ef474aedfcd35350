//! Shows a search's progress, to a person or to a program, and lets either stop it.

use std::io::IsTerminal;

use indicatif::{ProgressBar, ProgressStyle};
use seasweep::{Monitor, Settings};

use super::console;

const INTERRUPTED_EXIT_STATUS: i32 = 130;

/// Runs a search with a progress bar on a terminal, or with the lines that `--progress` asks for.
pub fn watched<T>(monitor: &Monitor, settings: &Settings, search: impl FnOnce() -> T) -> T {
    stop_at_interrupt(monitor.clone());
    if settings.progress {
        stop_at_request(monitor.clone());
        let print = |step| console::eprint(&format!("progress {step}\n"));
        return monitor.follow(print, search);
    }
    if settings.quiet || !std::io::stderr().is_terminal() {
        return search();
    }
    let style = ProgressStyle::with_template("Searching {bar:40} {percent}%");
    let bar =
        ProgressBar::new(100).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let outcome = monitor.follow(|step| bar.set_position(step.into()), search);
    bar.finish_and_clear();
    outcome
}

/// Ctrl-C stops the search, and a second one quits.
fn stop_at_interrupt(monitor: Monitor) {
    // Without a handler, Ctrl-C still quits, and no file is half written.
    let _ = ctrlc::set_handler(move || {
        if monitor.is_stopped() {
            std::process::exit(INTERRUPTED_EXIT_STATUS);
        }
        monitor.stop();
        console::eprint("\nStopping with the best route so far; press Ctrl-C again to quit.\n");
    });
}

/// On Windows, a program with no console cannot send Ctrl-C.
fn stop_at_request(monitor: Monitor) {
    std::thread::spawn(move || {
        if std::io::stdin().lines().map_while(Result::ok).any(|line| line.trim() == "stop") {
            monitor.stop();
        }
    });
}
