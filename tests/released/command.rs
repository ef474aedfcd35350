//! The flags and JSON members of each release, as that release printed them.

use std::process::Command;

use serde_json::Value;

fn stdout(line: &str) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_seasweep"));
    command.args(line.split_whitespace()).current_dir(env!("CARGO_MANIFEST_DIR"));
    let output = command.output().unwrap();
    assert!(output.status.success(), "{line}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn interface(part: &str) -> Vec<(String, Vec<String>)> {
    let releases = [
        include_str!("command-0.1.0.json"),
        include_str!("command-0.2.0.json"),
        include_str!("command-0.3.0.json"),
    ];
    let releases = releases.map(|text| serde_json::from_str::<Value>(text).unwrap());
    let entry = |(key, list): (&String, &Value)| {
        (key.clone(), serde_json::from_value(list.clone()).unwrap())
    };
    releases.iter().flat_map(|whole| whole[part].as_object().unwrap()).map(entry).collect()
}

/// Each member's path and type, as `.legs[].from string`.
fn members(value: &Value, path: &str) -> Vec<String> {
    match value {
        Value::Object(object) => object
            .iter()
            .flat_map(|(key, value)| members(value, &format!("{path}.{key}")))
            .collect(),
        Value::Array(items) => (items.iter())
            .flat_map(|item| members(item, &format!("{path}[]")))
            .chain([format!("{path} array")])
            .collect(),
        Value::Null => vec![format!("{path} null")],
        Value::Bool(_) => vec![format!("{path} boolean")],
        Value::Number(_) => vec![format!("{path} number")],
        Value::String(_) => vec![format!("{path} string")],
    }
}

#[test]
fn every_command_keeps_its_flags() {
    for (command, flags) in interface("flags") {
        let help = stdout(&format!("{command} --help"));
        let listed = help.lines().map(str::trim).filter(|line| line.starts_with('-'));
        let listed: Vec<&str> = listed.flat_map(|line| line.split([' ', ','])).collect();
        for flag in flags {
            assert!(listed.contains(&flag.as_str()), "{command} has lost {flag}");
        }
    }
}

#[test]
fn every_report_keeps_its_members() {
    for (line, released) in interface("members") {
        let found = members(&serde_json::from_str(&stdout(&line)).unwrap(), "");
        for member in released {
            assert!(found.contains(&member), "{line} has lost {member}");
        }
    }
}
