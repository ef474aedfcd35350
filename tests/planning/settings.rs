//! What is declared of each setting shows in the help, the schema, the manual and the files.

use std::collections::BTreeSet;
use std::path::Path;

use seasweep::{Command, Setting, Settings};
use serde_json::Value;

use crate::support::Desk;
use crate::terrain::write_tile;

fn commands() -> impl Iterator<Item = Command> {
    Command::WORDS.iter().map(|word| word.parse().unwrap())
}

/// Without their dashes.
fn flags_in(text: &str) -> BTreeSet<&str> {
    let words = text.split(|c: char| !c.is_ascii_lowercase() && c != '-');
    words.filter_map(|word| word.strip_prefix("--")).collect()
}

fn listed(help: &str) -> BTreeSet<&str> {
    let entries =
        help.lines().filter(|line| line.trim().starts_with('-') && !line.starts_with("       "));
    entries.filter_map(|line| line.split(' ').find_map(|word| word.strip_prefix("--"))).collect()
}

fn declared(desk: &Desk) -> Value {
    serde_json::from_str::<Value>(&desk.stdout("schema")).unwrap()["properties"].take()
}

#[test]
fn each_has_help_that_names_only_real_settings_and_gives_a_sound_example() {
    for &setting in Setting::ALL {
        let takers: Vec<Command> =
            commands().filter(|&command| setting.is_taken_by(command)).collect();
        assert!(!takers.is_empty(), "{setting:?}");
        for help in takers.into_iter().map(|command| setting.help(command)) {
            let own_words = help.split(", such as").next().unwrap().split('[').next().unwrap();
            assert!(own_words.split_whitespace().count() >= 3, "{setting:?} lacks help");
            assert!(
                help.split('`').skip(1).step_by(2).all(|key| Setting::named(key).is_some()),
                "{help}"
            );
        }
        setting
            .example()
            .iter()
            .for_each(|example| Settings::default().set(setting.key(), example).unwrap());
    }
}

#[test]
fn the_long_help_has_all_that_a_command_takes_and_the_short_help_a_first_sortie() {
    let desk = Desk::new();
    for command in commands() {
        let help = desk.stdout(&format!("{command} --help"));
        let taken = Setting::ALL.iter().filter(|setting| setting.is_taken_by(command));
        let (_, entries) = help.split_once("Usage:").unwrap();
        assert_eq!(
            listed(entries),
            taken.map(|setting| setting.key()).chain(["help"]).collect(),
            "{command}"
        );
    }
    let short = desk.stdout("plan -h");
    let shown = listed(short.split_once("Usage:").unwrap().1);
    let first_sortie =
        ["base", "range", "endurance", "speed", "depart", "visibility", "avoid", "output"];
    assert!(first_sortie.iter().all(|key| shown.contains(key)) && shown.len() <= 18, "{short}");
    assert!(short.contains("'seasweep plan --help' lists every flag"));
}

#[test]
fn each_has_a_schema_entry() {
    let schema = declared(&Desk::new());
    assert!(
        schema.as_object().unwrap().keys().eq(Setting::ALL.iter().map(|setting| setting.key()))
    );
    for (key, entry) in schema.as_object().unwrap() {
        let says_what_it_takes =
            ["type", "enum", "anyOf", "not"].iter().any(|word| !entry[word].is_null());
        assert!(says_what_it_takes && entry["description"].is_string(), "{key}");
    }
}

#[test]
fn each_has_a_line_in_the_manual() {
    let pages = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs").read_dir().unwrap();
    let pages = pages.map(|entry| entry.unwrap().path()).filter(|path| path.is_file());
    let for_users =
        pages.filter(|path| !path.ends_with("architecture.md") && !path.ends_with("benchmarks.md"));
    let manual: String = for_users.map(|path| std::fs::read_to_string(path).unwrap()).collect();
    let described = flags_in(&manual);
    let missing: Vec<_> =
        Setting::ALL.iter().filter(|setting| !described.contains(setting.key())).collect();
    assert!(missing.is_empty(), "{missing:?}");
}

#[test]
fn no_output_may_overwrite_a_file_that_any_of_them_names() {
    let desk = Desk::new();
    let (schema, file) = (declared(&desk), desk.path("sortie-zones.geojson"));
    let inputs = Setting::ALL
        .iter()
        .filter(|setting| schema[setting.key()]["x-seasweep"]["input_path"] == true);
    assert!(inputs.clone().count() >= 14);
    for setting in inputs {
        let mut settings = Settings::default();
        let rule = setting.example().and_then(|example| example.find('=').map(|at| &example[at..]));
        settings
            .set(setting.key(), format!("{}{}", file.display(), rule.unwrap_or_default()))
            .unwrap();
        assert!(settings.input_files().contains(&file), "{setting:?}");
    }
}

#[test]
fn routes_record_just_those_that_are_declared_so() {
    let desk = Desk::new();
    let square = |half: f64| {
        let [west, east, south, north] = [-6.0 - half, -6.0 + half, 50.0 - half, 50.0 + half];
        format!(
            r#"{{"type":"Polygon","coordinates":[[[{west},{south}],[{east},{south}],[{east},{north}],[{west},{north}],[{west},{south}]]]}}"#
        )
    };
    desk.write("wide.geojson", &square(5.0));
    desk.write("islet.geojson", &square(0.01));
    write_tile(&desk.path(""), (50, -7), &[], None);
    desk.write("seen.txt", "1\n");
    desk.write("swapped.csv", "x,y,time\n50.2,-6.2,2026-06-01T07:00Z\n");
    desk.stdout("plan patrol.geojson --base EGHQ --range 60nm --method centroid -o earlier.gpx");
    let lines = [
        "patrol.geojson --config sortie.toml --depart 2026-06-01T08:00Z --effort quick --crs EPSG:4326 --encoding utf-8 \
         --layer * --field name= --date-order dmy --sigma 2km --min-speed 0kt --area wide.geojson --offshore 1nm \
         --land islet.geojson --max-age 9h --move all --dr-error 9% --inspect 1min --weight wide.geojson=2 --only wide.geojson \
         --seen seen.txt --density fishery-effort.csv --density-total 3 --flown earlier.gpx --visibility 9nm --target boat \
         --sweep-factor 0.9 --base-name HOME --altitude 900ft --wind 270/9kt --endurance 2h --reserve 9min --bank 25 \
         --min-leg 2km --within wide.geojson --ceiling 9000ft --initial earlier.gpx --autopilot px4 --name A --prefix B --threads 2",
        "swapped.csv --swap-axes --one-ship --base EGHQ --from 50.3,-5.5 --land-at EGHE --land-name END --via 50.1,-6.1 --range 150km \
         --time-limit 1s --origin 50,-6 --speed 150kt --identify 1nm --aircraft 2 --flight 2:from=50.3,-5.6 --format geojson --quiet --progress",
        "patrol.geojson --config aircraft.toml --base EGHQ --base-elevation 9ft --alternate EGTE --over-water --permitted GB \
         --borders islet.geojson --clearance borders=1km --radius 99km --terrain N50W007.hgt --terrain-clearance 9ft \
         --complete-mission --runway 90 --effort quick --silent-time 2h --gap-time 5h --meeting-distance 400m --meeting-time 1h \
         --meeting-offshore 9km --loitering-time 1h --loitering-offshore 9nm --drift-speed 1kt --fishing-min-speed 1kt \
         --fishing-max-speed 6kt --fishing-time 2h --fishing-age 9h --jump-speed 90kt --cue-age 2d",
    ];
    desk.stdout(
        "programme --history history.csv.gz --watch watch.geojson --days 1 --keep 50% --base EGHQ \
         --range 90nm --speed 150kt --depart 2026-06-01T08:00Z --effort quick -o day.geojson",
    );
    let routes = lines.map(|line| desk.stdout(&format!("plan {line} -o -")));
    let mut recorded = BTreeSet::new();
    for route in routes.into_iter().chain([desk.read("day-2026-06-01.geojson")]) {
        let route: Value = serde_json::from_str(&route).unwrap();
        for (key, value) in route["seasweep"]["settings"].as_object().unwrap() {
            recorded.insert(key.clone());
            let of_one_flight = value.as_array().filter(|_| key == "flight").into_iter().flatten();
            recorded.extend(
                of_one_flight
                    .map(|own| own.as_str().unwrap().split([':', '=']).nth(1).unwrap().to_owned()),
            );
        }
    }
    let schema = declared(&desk);
    let expected = schema
        .as_object()
        .unwrap()
        .iter()
        .filter(|(_, entry)| entry["x-seasweep"]["recorded"] == true);
    assert_eq!(
        recorded,
        expected.map(|(key, _)| key.clone()).chain(["ships".to_owned()]).collect()
    );
}
