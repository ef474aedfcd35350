//! The library does what the command does, byte for byte.

use seasweep::output::{Destinations, Format, Summary, Written, tradeoff_chart};
use seasweep::{Request, Settings, export};

use crate::support::Desk;

/// Both ways of asking for one sortie, some of whose reports come after its departure.
fn asked(desk: &Desk, more: &[(&str, &str)]) -> (String, Request) {
    let (ships, unit) = (desk.path("sortie-ais.csv"), desk.path("sortie.toml"));
    let flags = [
        ("depart", "2026-06-01T07:20Z"),
        ("visibility", "10nm"),
        ("effort", "quick"),
        ("min-speed", "2kt"),
        ("field", "sog="),
    ];
    let flags = [&flags, more].concat();
    let mut settings = Settings::default();
    flags.iter().for_each(|(key, value)| settings.set(key, value).unwrap());
    settings.take_from_file(&unit, |_| true).unwrap();
    let typed: String = flags.iter().map(|(key, value)| format!(" --{key} {value}")).collect();
    (
        format!("{} --config {}{typed}", ships.display(), unit.display()),
        Request::read(&[ships], &settings).unwrap(),
    )
}

#[test]
fn a_plan_has_the_same_files_summary_and_json() {
    let desk = Desk::new();
    let (line, request) = asked(&desk, &[]);
    let plan = request.plan().unwrap();
    let summary = Summary::of_plan(&plan, Some(&request.forecast), &Written::default());
    assert_eq!(summary.json(), desk.stdout(&format!("plan {line} --json")));
    assert_eq!(summary.text(), desk.stdout(&format!("plan {line}")));
    assert!(summary.text().contains("reported after the departure"));

    desk.stdout(&format!("plan {line} -o command/"));
    let destinations = Destinations::check(&[desk.path("library/")], None, &[], true).unwrap();
    for file in destinations.write(&plan).unwrap().0.files {
        let twin = desk.path("command").join(file.file_name().unwrap());
        assert!(std::fs::read(&file).unwrap() == std::fs::read(twin).unwrap(), "{file:?}");
    }
    assert!(desk.read("library/route.html").contains("kept those whose speed is not known"));

    let exported = export(desk.path("library/route.gpx"), &Settings::default()).unwrap();
    let bytes = Format::GeoJson.render(&exported).unwrap().bytes;
    assert_eq!(String::from_utf8(bytes).unwrap(), desk.stdout("export library/route.gpx -o -"));
}

#[test]
fn a_comparison_and_a_tradeoff_have_the_same_json_and_chart() {
    let desk = Desk::new();
    // Some sixty searches are made, so each is kept short.
    let (line, request) =
        asked(&desk, &[("move", "none"), ("inspect", "0min"), ("range", "300km")]);
    let compared = Summary::of_comparison(&request.compare().unwrap(), &request.forecast);
    assert_eq!(compared.json(), desk.stdout(&format!("compare {line} --json")));
    let curves = request.tradeoff().unwrap();
    let printed = desk.stdout(&format!("tradeoff {line} --json -o chart.svg"));
    assert_eq!(Summary::of_tradeoff(&curves, &request.forecast).json(), printed);
    assert_eq!(tradeoff_chart(&curves), desk.read("chart.svg"));
}

#[test]
fn every_flag_is_a_setting() {
    let desk = Desk::new();
    for command in ["plan", "score", "compare", "tradeoff", "export", "ships"] {
        let help = desk.stdout(&format!("{command} --help"));
        let lines = help.lines().skip_while(|line| !line.starts_with("Options:"));
        let flags = lines.filter_map(|line| {
            line.get(..8)?.ends_with(" --").then(|| line[8..].split(' ').next())?
        });
        let flags: Vec<&str> = flags.filter(|&flag| flag != "help").collect();
        assert!(flags.len() > 10, "{help}");
        for flag in flags {
            let said = Settings::default().set(flag, "?").err().map(|error| error.to_string());
            assert!(!said.unwrap_or_default().contains("no setting"), "{flag}");
        }
    }
}

#[test]
fn settings_that_stand_in_each_other_s_place_are_refused_together() {
    let desk = Desk::new();
    desk.write(
        "both.toml",
        "range = '300nm'\nendurance = '2h'\nspeed = '150kt'\nvisibility = '9nm'",
    );
    let refusals: [(&str, &[&str]); 5] = [
        ("--range 300nm --endurance 2h --speed 150kt", &["--range", "--endurance"]),
        ("--effort quick --time-limit 1s", &["--effort", "--time-limit"]),
        ("--visibility 9nm --sweep-width 5km", &["--visibility", "--sweep-width"]),
        ("--target boat", &["--visibility"]),
        ("--config both.toml", &["both.toml", "`endurance`"]),
    ];
    refusals
        .iter()
        .for_each(|(flags, words)| desk.refuses(&format!("plan patrol.geojson {flags}"), 2, words));
    let settled = desk.json(
        "plan patrol.geojson --config both.toml --range 200nm --target boat --method angular",
    );
    assert!(settled["assumptions"].to_string().contains("target boat"));
}
