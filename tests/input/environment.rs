//! PROJ's environment variables, which GIS and conda shells set.

use std::net::TcpListener;
use std::process::Command;

use crate::support::*;

#[test]
fn no_variable_moves_a_ship_or_opens_a_connection() {
    let folder = Folder::new();
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    let variables = [
        ("PROJ_NETWORK", "ON".to_owned()),
        ("PROJ_NETWORK_ENDPOINT", format!("http://{}", listener.local_addr().unwrap())),
        ("PROJ_ONLY_BEST_DEFAULT", "ON".to_owned()),
        ("PROJ_AUX_DB", folder.save("other.db", "no database").display().to_string()),
    ];
    for (crs, row) in [
        ("EPSG:27700", "400000,80000"),
        ("EPSG:4269", "-74,40.5"),
        ("EPSG:4267", "-90,29"),
        ("EPSG:4230", "-4,43.4"),
    ] {
        folder.save("a.csv", format!("x,y\n{row}"));
        let run = |variables: &[(&str, String)]| {
            let mut command = Command::new(env!("CARGO_BIN_EXE_seasweep"));
            command.current_dir(folder.path("")).args(["ships", "a.csv", "--crs", crs, "-o", "-"]);
            let done = command.envs(variables.iter().cloned()).output().unwrap();
            assert!(done.status.success(), "{crs}: {}", String::from_utf8_lossy(&done.stderr));
            String::from_utf8(done.stdout).unwrap()
        };
        let plain = run(&[]);
        assert_eq!([run(&variables[..3]), run(&variables)], [plain.clone(), plain], "{crs}");
    }
    assert!(listener.accept().is_err());
}
