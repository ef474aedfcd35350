//! A scenario that is kept while requests come, one JSON object to a line.

mod kept;
mod pins;
mod protocol;

use std::io::{self, BufRead, Write};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Mutex, PoisonError};

use serde_json::{Value, json};

use self::kept::{KeptScenario, streams_are_taken};
use self::protocol::{Ask, AskedScenario, misuse, parsed};
use super::job::is_stdout;
use super::read::Request;
use crate::failure::Fallible;
use crate::{Monitor, Settings};

/// A line, as it waits its turn.
struct Queued {
    id: Value,
    ask: Fallible<Ask>,
    monitor: Monitor,
}

struct Server<W> {
    queue: Mutex<Receiver<Queued>>,
    output: Mutex<io::Result<W>>,
}

/// As `seasweep serve` does: answers each line of `input` with one of `output`, in turn, until the
/// input ends. `docs/serve.md` has the requests.
///
/// ```
/// let requests = r#"{"id": 1, "ask": "open", "ships": ["data/ring.geojson"], "settings": {"range": "600nm"}}
///                   {"id": 2, "ask": "score", "route": ["tests/released/route-0.1.0.gpx"]}"#;
/// let mut answers = Vec::new();
/// seasweep::serve(requests.as_bytes(), &mut answers)?;
///
/// let last: serde_json::Value = serde_json::from_str(str::from_utf8(&answers)?.lines().last().unwrap())?;
/// assert!(last["id"] == 2 && last["result"]["length_km"].is_number());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If either stream fails. A request that fails is answered with its failure.
pub fn serve(input: impl BufRead + Send, output: impl Write + Send) -> io::Result<()> {
    let (sender, queue) = channel();
    let server = Server { queue: Mutex::new(queue), output: Mutex::new(Ok(output)) };
    let read = std::thread::scope(|scope| {
        let reader = scope.spawn(|| queue_lines(input, sender));
        let mut next = server.until_open(None);
        while let Some((id, opening)) = next {
            next = server.opened(&id, &opening).unwrap_or_else(|failure| {
                server.answer(&id, Err(failure));
                server.until_open(None)
            });
        }
        reader.join().unwrap_or(Ok(()))
    });
    server.output.into_inner().unwrap_or_else(PoisonError::into_inner).and(read)
}

/// A stop cannot wait its turn, so it is acted on here.
fn queue_lines(input: impl BufRead, queue: Sender<Queued>) -> io::Result<()> {
    // Only the latest can still be unanswered.
    const REMEMBERED: usize = 1000;
    let mut monitors = std::collections::VecDeque::<(Value, Monitor)>::new();
    for line in input.split(b'\n') {
        let line = line?;
        match parsed(&line) {
            _ if line.trim_ascii().is_empty() => {}
            (id, Ok(Ask::Stop {})) => {
                monitors.iter().filter(|(own, _)| *own == id).for_each(|(_, it)| it.stop());
            }
            (id, ask) => {
                let monitor = Monitor::default();
                monitors.truncate(REMEMBERED);
                monitors.push_front((id.clone(), monitor.clone()));
                _ = queue.send(Queued { id, ask, monitor });
            }
        }
    }
    Ok(())
}

impl<W: Write + Send> Server<W> {
    /// Answers until another scenario is opened, which it returns.
    fn opened(
        &self,
        id: &Value,
        opening: &AskedScenario,
    ) -> Fallible<Option<(Value, AskedScenario)>> {
        let settings = opening.settings()?;
        let files = [&opening.ships[..], &settings.input_files()].concat();
        if files.iter().any(|path| is_stdout(path)) {
            return Err(streams_are_taken());
        }
        let keep = || {
            let request = Request::try_read(&opening.ships, &settings)?;
            let kept = KeptScenario {
                request: &request,
                settings: &settings,
                scenario: request.scenario()?,
            };
            let files: Vec<_> = files.iter().map(|file| file.to_string_lossy()).collect();
            self.answer(id, Ok(json!({ "version": env!("CARGO_PKG_VERSION"), "files": files })));
            Ok(self.until_open(Some(&kept)))
        };
        in_own_threads(&settings, keep)?.map_err(|failure| settings.explained(failure))
    }

    fn until_open(&self, kept: Option<&KeptScenario>) -> Option<(Value, AskedScenario)> {
        while let Ok(Queued { id, ask, monitor }) = self.queue.lock().ok()?.recv() {
            let report = |percent| self.print(&json!({ "id": id, "progress": percent }));
            let outcome = match (ask, kept) {
                (Err(failure), _) => Err(failure),
                (Ok(Ask::Open(opening)), _) => return Some((id, opening)),
                (Ok(Ask::Stop {}), _) => continue,
                (_, None) => Err(misuse(r#"no scenario is open; first ask to "open" one"#)),
                (Ok(Ask::Score { route, output, rough }), Some(kept)) => {
                    kept.score(&route, &output, rough, &monitor)
                }
                (Ok(Ask::Plan { output }), Some(kept)) => {
                    monitor.follow(report, || kept.plan(&output, &monitor))
                }
                (Ok(Ask::Improve { route, keep, output }), Some(kept)) => {
                    monitor.follow(report, || kept.improve((&route, &keep), &output, &monitor))
                }
            };
            let explained =
                |failure| kept.iter().fold(failure, |it, kept| kept.settings.explained(it));
            self.answer(&id, outcome.map_err(explained));
        }
        None
    }

    fn answer(&self, id: &Value, outcome: Fallible<Value>) {
        self.print(&match outcome {
            Ok(result) => json!({ "id": id, "result": result }),
            Err(failure) => json!({ "id": id, "error": failure }),
        });
    }

    /// Once the stream has failed, nothing more is written.
    fn print(&self, line: &Value) {
        let mut output = self.output.lock().unwrap_or_else(PoisonError::into_inner);
        let write =
            |to: &mut W| to.write_all(format!("{line}\n").as_bytes()).and_then(|()| to.flush());
        if let Ok(Err(cause)) = output.as_mut().map(write) {
            *output = Err(cause);
        }
    }
}

fn in_own_threads<T: Send>(settings: &Settings, work: impl FnOnce() -> T + Send) -> Fallible<T> {
    let Some(threads) = settings.threads else { return Ok(work()) };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build();
    Ok(pool.map_err(|cause| misuse(format!("cannot start the threads: {cause}")))?.install(work))
}
