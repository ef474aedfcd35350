//! `seasweep serve`, as a program meets it.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Stdio};

use serde_json::{Value, json};

use crate::support::{Desk, codes};

const FLAGS: &str = "--base EGHQ --endurance 3h --speed 150kt --depart 2026-06-01T08:00Z";

struct Client {
    process: Child,
    answers: BufReader<ChildStdout>,
}

impl Client {
    fn new(desk: &Desk) -> Self {
        let mut process =
            desk.command("serve").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        Self { answers: BufReader::new(process.stdout.take().unwrap()), process }
    }

    fn opened(desk: &Desk, more: &Value) -> Self {
        let mut settings = json!({ "base": "EGHQ", "endurance": "3h", "speed": "150kt", "depart": "2026-06-01T08:00Z" });
        settings.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
        let mut client = Self::new(desk);
        let answer = client
            .ask(&json!({ "ask": "open", "ships": ["sortie-ais.csv"], "settings": settings }));
        assert_eq!(answer["result"]["version"], env!("CARGO_PKG_VERSION"), "{answer}");
        client
    }

    fn tell(&mut self, line: &impl std::fmt::Display) {
        writeln!(self.process.stdin.as_mut().unwrap(), "{line}").unwrap();
    }

    fn next_line(&mut self) -> Value {
        let mut line = String::new();
        self.answers.read_line(&mut line).unwrap();
        serde_json::from_str(&line).unwrap()
    }

    fn answer(&mut self) -> Value {
        std::iter::repeat_with(|| self.next_line()).find(|line| line["progress"].is_null()).unwrap()
    }

    fn ask(&mut self, line: &impl std::fmt::Display) -> Value {
        self.tell(line);
        self.answer()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        drop(self.process.stdin.take());
        assert!(self.process.wait().unwrap().success() || std::thread::panicking());
    }
}

fn radar() -> Value {
    json!({ "sensor": "definite", "sensor-range": "40nm", "identify": "2nm", "effort": "quick" })
}

#[test]
fn it_plans_and_judges_as_the_commands_do() {
    let desk = Desk::new();
    let by_eye = json!({ "effort": "quick", "bank": 25, "over-water": true, "weight": ["fishing=3", "cargo=2"], "threads": 1 });
    for (settings, flags) in [
        (by_eye, "--bank 25 --over-water --weight fishing=3 --weight cargo=2"),
        (radar(), "--sensor definite --sensor-range 40nm --identify 2nm"),
    ] {
        let mut client = Client::opened(&desk, &settings);
        let planned = client.ask(&json!({ "id": "a", "ask": "plan", "output": ["a.geojson"] }));
        let wanted =
            desk.json(&format!("plan sortie-ais.csv {FLAGS} {flags} --effort quick -o a.geojson"));
        assert_eq!(planned, json!({ "id": "a", "result": wanted }));
        let mut judged =
            client.ask(&json!({ "ask": "score", "route": ["sortie-plan.rte.gpx"] }))["result"]
                .take();
        assert_eq!(judged.as_object_mut().unwrap().remove("rough"), Some(false.into()));
        assert_eq!(
            judged,
            desk.json(&format!("score sortie-ais.csv {FLAGS} {flags} --route sortie-plan.rte.gpx"))
        );
    }
}

#[test]
fn a_rough_figure_says_so_and_is_never_written() {
    let desk = Desk::new();
    let mut client = Client::opened(&desk, &radar());
    let mut ask = json!({ "ask": "score", "route": ["sortie-plan.rte.gpx"] });
    let exact = client.ask(&ask)["result"]["expected_ships"].as_f64().unwrap();
    ask["rough"] = true.into();
    let rough = client.ask(&ask)["result"].take();
    let share = rough["expected_ships"].as_f64().unwrap() / exact;
    assert!(rough["rough"] == true && share != 1.0 && (0.9..1.1).contains(&share), "{share}");
    ask["output"] = json!(["a.gpx"]);
    assert!(client.ask(&ask)["error"].is_object() && !desk.path("a.gpx").exists());
}

#[test]
fn an_improvement_passes_its_pins_and_the_given_points_in_their_order() {
    let desk = Desk::new();
    desk.write("a.csv", "name,lat,lon\nEGHQ,50.4406,-4.9954\nWP01,50.5,-6\nWRECK,50.2,-7\nWP03,49.8,-7.1\nWP04,49.5,-6.5\nWP05,49.7,-5.6");
    let mut client = Client::opened(&desk, &json!({ "effort": "quick", "via": ["49.8,-7.1"] }));
    let before = client.ask(&json!({ "ask": "score", "route": ["a.csv"] }))["result"].take();
    let keep = ["WP04", "WRECK"];
    let after =
        client.ask(&json!({ "ask": "improve", "route": ["a.csv"], "keep": keep }))["result"].take();
    let waypoints = after["waypoints"].as_array().unwrap();
    let index = |lat: f64| waypoints.iter().position(|at| at["lat"] == lat).unwrap();
    assert!([50.2, 49.8, 49.5].map(index).is_sorted() && after["violations"] == json!([]));
    assert_eq!(after["kept"], json!(["WRECK", waypoints[index(49.5)]["name"]]));
    assert!(after["expected_ships"].as_f64() > before["expected_ships"].as_f64());
    let unknown = client.ask(&json!({ "ask": "improve", "route": ["a.csv"], "keep": ["REEF"] }));
    assert!(unknown["error"]["message"].as_str().unwrap().contains("\"WRECK\""));
}

#[test]
fn a_lawful_route_is_never_improved_for_the_worse() {
    let desk = Desk::new();
    let mut client = Client::opened(&desk, &radar());
    let planned = client.ask(&json!({ "ask": "plan", "output": ["a.geojson"] }))["result"].take();
    let names: Vec<_> =
        planned["waypoints"].as_array().unwrap().iter().map(|at| &at["name"]).collect();
    for keep in [&names[1..3], &names] {
        let after = client.ask(&json!({ "ask": "improve", "route": ["a.geojson"], "keep": keep }))
            ["result"]
            .take();
        let gain =
            after["expected_ships"].as_f64().unwrap() - planned["expected_ships"].as_f64().unwrap();
        assert!(gain >= 0.0 && after["improved"] == (gain > 0.0), "{gain}");
    }
}

#[test]
fn a_route_with_no_base_keeps_its_pins_too() {
    let (desk, settings) = (Desk::new(), json!({ "range": "300nm", "effort": "quick" }));
    desk.write("a.csv", "name,lat,lon\nA,50.5,-6\nB,50.2,-7\nC,49.8,-7.1\nD,49.5,-6.5");
    let mut client = Client::new(&desk);
    client.ask(&json!({ "ask": "open", "ships": ["patrol.geojson"], "settings": settings }));
    let after = client.ask(&json!({ "ask": "improve", "route": ["a.csv"], "keep": ["B", "D"] }));
    assert!(
        after["result"]["kept"] == json!(["B", "D"]) && after["result"]["improved"] == true,
        "{after}"
    );
}

#[test]
fn a_search_that_is_stopped_gives_its_best_so_far() {
    let desk = Desk::new();
    let mut client = Client::opened(&desk, &json!({ "time-limit": "10min" }));
    client.tell(&json!({ "id": 7, "ask": "plan" }));
    assert_eq!(client.next_line(), json!({ "id": 7, "progress": 0 }));
    client.tell(&json!({ "id": 7, "ask": "stop" }));
    assert!(codes(&client.answer()["result"]).contains(&"search-stopped"));
}

#[test]
fn each_bad_line_is_answered_and_the_next_still_is() {
    let desk = Desk::new();
    let mut client = Client::new(&desk);
    let open = r#"{"ask": "open", "ships": ["patrol.geojson"]}"#;
    for (line, code) in [
        ("plan", "other-usage"),
        ("[1]", "other-usage"),
        (r#"{"ask": "plan"}"#, "other-usage"),
        (r#"{"ask": "open", "ships": ["-"]}"#, "other-usage"),
        (r#"{"ask": "open", "ships": ["none.csv"]}"#, "missing-file"),
        (r#"{"ask": "open", "settings": {"rnage": "9nm"}}"#, "unknown-setting"),
        (r#"{"ask": "open", "settings": {"range": 9}}"#, "invalid-value"),
        (open, ""),
        (r#"{"ask": "score", "route": []}"#, "missing-setting"),
        (r#"{"ask": "score", "routes": ["a.gpx"]}"#, "other-usage"),
        (r#"{"ask": "score", "route": ["-"]}"#, "other-usage"),
        (r#"{"ask": "plan", "output": ["-"]}"#, "other-usage"),
        (r#"{"ask": "plan", "output": ["patrol.geojson"]}"#, "overwrites-input"),
        (
            r#"{"ask": "improve", "route": ["sortie-plan.rte.gpx", "sortie-plan.rte.gpx"]}"#,
            "flight-count",
        ),
        (r#"{"ask": "score", "route": ["sortie-plan.rte.gpx"]}"#, ""),
        (r#"{"ask": "open", "ships": ["none.csv"]}"#, "missing-file"),
        (r#"{"ask": "score", "route": ["sortie-plan.rte.gpx"]}"#, "other-usage"),
    ] {
        assert_eq!(client.ask(&line)["error"]["code"].as_str().unwrap_or_default(), code, "{line}");
    }
}
