//! Files that GDAL wrote, against its own readings of them. `tests/terrain/make` makes both.

use std::fs::File;
use std::io::read_to_string;

use flate2::read::GzDecoder;
use geo::{Distance, Haversine, Point};

use super::files::{height_at, sample};
use crate::Position;
use crate::input::read_terrain;

const SIDE: usize = 20;
/// More than the diagonal of a cell's bounds, however a projection turns it.
const CELL_M: f64 = 190.0;

/// A pixel's centre, and its height unless it is void.
fn reading(line: &str) -> (Point, Option<f64>) {
    let numbers: Vec<Option<f64>> = line.split(' ').map(|word| word.parse().ok()).collect();
    (Point::new(numbers[1].unwrap(), numbers[2].unwrap()), numbers[3])
}

#[test]
fn each_cell_is_as_high_as_gdal_reads_it_and_no_higher_than_what_is_near() {
    let text =
        read_to_string(GzDecoder::new(File::open(sample("readings.txt.gz")).unwrap())).unwrap();
    let lines: Vec<&str> = text.lines().collect();
    assert_eq!(lines.len(), 27 * SIDE * SIDE);
    for lines in lines.chunks(SIDE * SIDE) {
        let name = lines[0].split(' ').next().unwrap();
        let terrain = read_terrain(&[sample(name)], &Default::default()).unwrap();
        assert_eq!(terrain.warnings(), [], "{name}");
        let pixels: Vec<_> = lines.iter().map(|line| reading(line)).collect();
        let near_m = CELL_M + 1.05 * Haversine.distance(pixels[0].0, pixels[SIDE + 1].0);
        let mut peaks = (i16::MIN, f64::MIN);
        for &(at, truth) in &pixels {
            let near = pixels.iter().filter(|(other, _)| Haversine.distance(at, *other) < near_m);
            let near: Vec<Option<f64>> = near.map(|&(_, height)| height).collect();
            let found = height_at(&terrain, at.y(), at.x());
            let case = format!("{name} at {at:?}: {found:?} for {truth:?}");
            assert!(terrain.file_at(Position::wrapped(at.y(), at.x())).unwrap().ends_with(name));
            let Some(found) = found else {
                assert!(near.contains(&None), "{case}");
                continue;
            };
            let (truth, highest) =
                (truth.expect(&case), near.into_iter().flatten().fold(f64::MIN, f64::max));
            assert!((truth - 0.01..highest + 1.01).contains(&f64::from(found)), "{case}");
            peaks = (peaks.0.max(found), peaks.1.max(truth));
        }
        assert_eq!(f64::from(peaks.0), peaks.1.ceil(), "{name}");
    }
}
