//! Reads a generated day of AIS in NOAA's layout, at several sizes, beside `ogr2ogr`.
//!
//! `cargo bench --bench ais` uses 7 million rows; `-- ROWS` sets another number. Each reading runs
//! in a process of its own, so that its peak memory (known on Linux only) is its own.

use std::error::Error;
use std::fs::File;
use std::io::{BufWriter, ErrorKind, Write};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use rand::{RngExt, SeedableRng};
use seasweep::input::{ReadOptions, read_ships};

const ROWS: usize = 7_000_000;
const SHIPS: usize = 15_000;
const READ_FLAG: &str = "--read";

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

fn main() -> Outcome {
    let args: Vec<_> = std::env::args().skip(1).filter(|arg| arg != "--bench").collect();
    match args.as_slice() {
        [flag, path] if flag == READ_FLAG => read(path),
        [rows] => compare(rows.parse()?),
        // `cargo test --all-targets` runs this too, without `--bench`.
        _ if std::env::args().all(|arg| arg != "--bench") => Ok(()),
        _ => compare(ROWS),
    }
}

fn read(path: &str) -> Outcome {
    let forecast = read_ships(&[path], &ReadOptions::default())?;
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next());
    let peak_mb = peak.and_then(|kib| kib.parse().ok()).map_or(f64::NAN, |kib: f64| kib * 1.024e-3);
    println!("{:>9} {:>7} {peak_mb:>8.1}", forecast.rows_read, forecast.ships.len());
    Ok(())
}

fn compare(most_rows: usize) -> Outcome {
    let folder = tempfile::tempdir()?;
    let table = folder.path().join("ais.csv");
    println!("     rows   ships  peak MB  file MB  seconds  µs a row");
    let mut seconds = 0.0;
    for rows in [most_rows / 8, most_rows / 4, most_rows / 2, most_rows] {
        generate(&table, rows)?;
        let figures;
        (seconds, figures) =
            timed(Command::new(std::env::current_exe()?).arg(READ_FLAG).arg(&table))?;
        let (megabytes, each) = (table.metadata()?.len() / 1_000_000, seconds * 1e6 / rows as f64);
        println!("{} {megabytes:>8} {seconds:>8.2} {each:>9.3}", figures.trim_end());
    }
    // The quickest conversion to a GIS format: no index, and no pass to detect the columns' types.
    let mut ogr2ogr = Command::new("ogr2ogr");
    ogr2ogr.arg(folder.path().join("ais.gpkg")).arg(&table);
    ogr2ogr.args([
        "-oo",
        "X_POSSIBLE_NAMES=LON",
        "-oo",
        "Y_POSSIBLE_NAMES=LAT",
        "-lco",
        "SPATIAL_INDEX=NO",
    ]);
    match timed(&mut ogr2ogr) {
        Ok((theirs, _)) => {
            println!("ogr2ogr to GeoPackage: {theirs:.1} s, {:.1} times as long", theirs / seconds);
        }
        Err(cause) if cause.kind() == ErrorKind::NotFound => println!("ogr2ogr is not installed"),
        Err(cause) => return Err(cause.into()),
    }
    Ok(())
}

/// The seconds that a command takes, and what it prints.
fn timed(command: &mut Command) -> std::io::Result<(f64, String)> {
    let start = Instant::now();
    let done = command.output()?;
    if !done.status.success() {
        return Err(std::io::Error::other(String::from_utf8_lossy(&done.stderr)));
    }
    Ok((start.elapsed().as_secs_f64(), String::from_utf8_lossy(&done.stdout).into()))
}

/// As in NOAA's files, the rows are only roughly in order of time.
fn generate(path: &Path, rows: usize) -> Outcome {
    let mut random = rand_pcg::Pcg64::seed_from_u64(1999);
    let mut file = BufWriter::new(File::create(path)?);
    writeln!(
        file,
        "MMSI,BaseDateTime,LAT,LON,SOG,COG,Heading,VesselName,IMO,CallSign,VesselType,Status,\
         Length,Width,Draft,Cargo,TransceiverClass"
    )?;
    for row in 0..rows {
        let ship = random.random_range(0..SHIPS);
        let second = row * 85_800 / rows + random.random_range(0..600);
        let (hour, minute, second) = (second / 3600, second / 60 % 60, second % 60);
        let (lat, lon) = (random.random_range(20.0..50.0), random.random_range(-130.0..-60.0));
        let (sog, cog) = (random.random_range(0.0..20.0), random.random_range(0.0..360.0));
        writeln!(
            file,
            "{},2022-01-03T{hour:02}:{minute:02}:{second:02},{lat:.5},{lon:.5},{sog:.1},{cog:.1},\
             511,GEN {ship},IMO{},WD{ship},{},{},90,20,5,70,A",
            366_000_000 + ship,
            9_000_000 + ship,
            [30, 31, 60, 70, 80][ship % 5],
            [0, 0, 1, 5][ship % 4],
        )?;
    }
    Ok(file.flush()?)
}
