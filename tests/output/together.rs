//! A folder holds one run's files, whatever becomes of the runs that write to it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::process::{Child, Command, Stdio};

const NAMES: [&str; 2] = ["ALPHA", "BRAVO"];

fn start(folder: &Path, name: &str) -> Child {
    let route = concat!(env!("CARGO_MANIFEST_DIR"), "/data/sortie-plan.rte.gpx");
    let mut command = Command::new(env!("CARGO_BIN_EXE_seasweep"));
    command.args(["export", route, "--altitude=900ft", "--name", name, "-o", "out/"]);
    command.current_dir(folder).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
}

fn listing(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let named = |path: std::path::PathBuf| {
        let name = path.file_name().unwrap().to_string_lossy().into_owned();
        (name, std::fs::read(path).unwrap_or_default())
    };
    paths.map(named).collect()
}

#[track_caller]
fn assert_one_set(folder: &Path, wanted: &BTreeSet<String>) {
    let files = listing(&folder.join("out"));
    let is_in = |name: &&&str| files.values().any(|it| String::from_utf8_lossy(it).contains(*name));
    assert_eq!(NAMES.iter().filter(is_in).count(), 1);
    assert_eq!(&files.into_keys().collect::<BTreeSet<_>>(), wanted);
}

fn first_run() -> (tempfile::TempDir, BTreeSet<String>) {
    let folder = tempfile::tempdir().unwrap();
    assert!(start(folder.path(), NAMES[0]).wait().unwrap().success());
    std::fs::write(folder.path().join("out/crew.txt"), "Two pilots").unwrap();
    let names = listing(&folder.path().join("out")).into_keys().collect();
    (folder, names)
}

#[test]
fn two_runs_at_once_leave_the_files_of_one() {
    let (folder, names) = first_run();
    for _ in 0..10 {
        for mut run in NAMES.map(|name| start(folder.path(), name)) {
            assert!(run.wait().unwrap().success());
        }
        assert_one_set(folder.path(), &names);
        assert_eq!(listing(folder.path()).len(), 1);
    }
}

#[cfg(any(target_os = "linux", target_os = "macos"))]
#[test]
fn a_run_killed_as_it_saves_leaves_a_whole_set_and_the_next_clears_up() {
    let (folder, names) = first_run();
    let staged = |file: &str| folder.path().join(".out.seasweep/new").join(file);
    let mut killed = 0;
    for (round, last) in names.iter().enumerate() {
        let mut run = start(folder.path(), NAMES[(round + 1) % 2]);
        while !staged(last).exists() && run.try_wait().unwrap().is_none() {}
        run.kill().unwrap();
        killed += usize::from(!run.wait().unwrap().success());
        assert_one_set(folder.path(), &names);
        assert!(start(folder.path(), NAMES[(round + 1) % 2]).wait().unwrap().success());
        assert_eq!(listing(folder.path()).len(), 1);
    }
    assert!(killed > 0);
}
