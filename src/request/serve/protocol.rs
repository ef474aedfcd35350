//! The lines that `serve` reads. `docs/serve.md` describes them.

use std::ffi::OsString;
use std::path::PathBuf;

use serde::Deserialize;
use serde_json::{Map, Value};

use crate::failure::Fallible;
use crate::{Command, Failure, FailureCode, Setting, Settings};

/// Each request says where its own answer goes.
const OF_THE_TERMINAL: [Setting; 4] =
    [Setting::Output, Setting::Json, Setting::Quiet, Setting::Progress];

#[derive(Debug, Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase", deny_unknown_fields)]
pub(super) enum Ask {
    Open(AskedScenario),
    Score {
        route: Vec<PathBuf>,
        #[serde(default)]
        output: Vec<PathBuf>,
        #[serde(default)]
        rough: bool,
    },
    Plan {
        #[serde(default)]
        output: Vec<PathBuf>,
    },
    Improve {
        route: Vec<PathBuf>,
        #[serde(default)]
        keep: Vec<String>,
        #[serde(default)]
        output: Vec<PathBuf>,
    },
    Stop {},
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct AskedScenario {
    #[serde(default)]
    pub ships: Vec<PathBuf>,
    #[serde(default)]
    settings: Map<String, Value>,
}

/// The id, which is null if the line has none, and what it asks.
pub(super) fn parsed(line: &[u8]) -> (Value, Fallible<Ask>) {
    let mut members = serde_json::from_slice::<Map<String, Value>>(line);
    let id = members.as_mut().ok().and_then(|members| members.remove("id")).unwrap_or_default();
    let ask = members.and_then(|members| Ask::deserialize(Value::Object(members)));
    let refused = |cause| {
        misuse(format!(
            r#"the line is no request ({cause}); send one such as {{"id": 1, "ask": "plan"}}"#
        ))
    };
    (id, ask.map_err(refused))
}

pub(super) fn misuse(sentence: impl Into<String>) -> Failure {
    Failure::new(FailureCode::OtherUsage, sentence.into())
}

impl AskedScenario {
    pub(super) fn settings(&self) -> Fallible<Settings> {
        let mut typed: Vec<(Setting, OsString)> = Vec::new();
        for (key, value) in &self.settings {
            let is_taken =
                |it: &Setting| it.is_taken_by(Command::Plan) && !OF_THE_TERMINAL.contains(it);
            let setting = Setting::named(key).filter(is_taken).ok_or_else(|| {
                let sentence = format!("a kept scenario has no setting '{key}'; it takes those of `seasweep plan`, but for its output");
                Failure::new(FailureCode::UnknownSetting, sentence).with("key", key.as_str())
            })?;
            let values = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
            let text =
                |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
            typed.extend(
                values
                    .iter()
                    .filter(|value| !value.is_null())
                    .map(|value| (setting, text(value).into())),
            );
        }
        Settings::of_command(Command::Plan, typed)
    }
}
