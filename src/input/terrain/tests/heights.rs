//! The rules by which pixels become cells.

use std::panic::{RefUnwindSafe, UnwindSafe};

use geo::Coord;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use rayon::prelude::*;

use super::files::{ScratchFolder, TestRaster, height_at, hgt, terrain_of};
use crate::geodesy::crs::Crs;
use crate::input::{ReadOptions, read_terrain};
use crate::{Position, Terrain, WarningCode};

const CELL: f64 = 1.0 / 1200.0;

#[test]
fn a_cell_of_a_cone_is_as_high_as_its_corner_nearest_the_summit() {
    // It falls by 2.5 m a cell, to below the sea.
    let cone = |row: f64, column: f64| (2500.0 - 2.5 * (row - 300.0).hypot(column - 800.0)) as i16;
    for posts in [1, 3] {
        let tile = hgt(1200 * posts + 1, |row, column| {
            cone(row as f64 / posts as f64, column as f64 / posts as f64)
        });
        let (_folder, terrain) = terrain_of("S34E018.hgt", tile);
        for (index, &height) in terrain.square(-34, 18).unwrap().unwrap().iter().enumerate() {
            let (row, column) = ((index / 1200) as f64, (index % 1200) as f64);
            assert_eq!(
                height,
                cone(300f64.clamp(row, row + 1.0), 800f64.clamp(column, column + 1.0))
            );
        }
    }
}

#[test]
fn no_pixel_s_height_is_lost_anywhere_on_it() {
    let mut random = Pcg64::seed_from_u64(1);
    // Each system, a place in it, and about a cell in its units.
    let systems = [
        (4326, [179.99, -16.99], CELL),
        (4269, [-123.01, 48.01], CELL),
        (32633, [499_000.0, 7_767_000.0], 90.0),
        (3413, [-500.0, 500.0], 90.0),
        (3857, [20_036_000.0, 11_000_000.0], 200.0),
    ];
    for (epsg, [x, y], cell) in systems {
        let crs = Crs::new(&epsg.to_string()).unwrap();
        for cells in [0.2..0.9, 1.0..9.0] {
            let pixel = cell * random.random_range(cells);
            let has_posts = random.random();
            let raster = TestRaster { epsg, has_posts, ..TestRaster::degrees(x, y, pixel, 100) };
            let heights: Vec<f32> =
                (0..100 * 100).map(|_| random.random_range(-400.0..8800.0)).collect();
            let height = |row: u32, column: u32| heights[(row * 100 + column) as usize];
            let (_folder, terrain) = terrain_of("rough.tif", raster.bytes(height));
            for _ in 0..20_000 {
                let [down, along] = [(); 2].map(|()| random.random_range(0.0..99.0));
                let at =
                    crs.to_degrees(Coord { x: x + along * pixel, y: y - down * pixel }).unwrap();
                // The polar files touch all 360 squares round the pole.
                if epsg == 3413 && at.x.rem_euclid(90.0) >= 1.0 {
                    continue;
                }
                let found = f32::from(height_at(&terrain, at.y, at.x).unwrap());
                let next = u32::from(has_posts);
                for (row, column) in [(0, 0), (0, next), (next, 0), (next, next)] {
                    let truth = height(down as u32 + row, along as u32 + column);
                    assert!(found >= truth, "{found} < {truth} in EPSG:{epsg} at {at:?}");
                }
            }
        }
    }
}

#[test]
fn a_void_or_an_absurd_post_makes_the_four_cells_round_it_unknown() {
    let marks = [-32768, -32767, -9999, -999, -12_001, 9001, 32767];
    let post = |row, column: usize| match marks.get(column / 10) {
        Some(&mark) if row == 5 && column % 10 == 5 => mark,
        _ => -420,
    };
    let (_folder, terrain) = terrain_of("N31E035.hgt", hgt(1201, post));
    for (index, &height) in terrain.square(31, 35).unwrap().unwrap().iter().enumerate() {
        let (row, column) = (index / 1200, index % 1200);
        let is_beside = matches!((row, column % 10), (4 | 5, 4 | 5)) && column / 10 < marks.len();
        assert_eq!(height, if is_beside { Terrain::UNKNOWN } else { -420 });
    }
}

#[test]
fn floats_are_rounded_up_and_absurd_ones_are_unknown() {
    let values = [0.01, -3.9, 9000.0, -9999.0, f32::NAN, f32::MIN, f32::INFINITY, 70_000.0];
    let raster = TestRaster::degrees(0.0, 1.0, 0.125, 8);
    let (_folder, terrain) =
        terrain_of("floats.tif", raster.bytes(|_, column| values[column as usize]));
    let found = (0..8).map(|column| height_at(&terrain, 0.5, 0.125 * f64::from(column) + 0.01));
    assert!(found.eq([Some(1), Some(-3), Some(9000), None, None, None, None, None]));
}

#[test]
fn another_file_fills_a_void_and_hides_no_peak() {
    let folder = ScratchFolder::new();
    let post = |row, column| match (row, column) {
        (600, 600) => i16::MIN,
        (600, 601) => 900,
        (..100, _) => 300,
        _ => 10,
    };
    folder.save("N00E000.hgt", hgt(1201, post));
    folder.save("coarse.tif", TestRaster::degrees(0.0, 1.0, 0.5, 2).bytes(|_, _| 100.0));
    let terrain = folder.terrain();
    let found = [(0.5, -0.5), (0.5, 0.5), (0.01, 0.5)]
        .map(|(lat, cells)| height_at(&terrain, lat, 0.5 + cells * CELL));
    assert_eq!(found, [Some(100), Some(900), Some(300)]);
}

#[test]
fn a_neighbour_that_shares_an_edge_is_not_read() {
    let posts = |west| TestRaster { has_posts: true, ..TestRaster::degrees(west, 1.0, 0.01, 101) };
    let folder = ScratchFolder::new();
    folder.save("own.tif", posts(0.0).bytes(|_, _| 7.0));
    let neighbours = [
        folder.save("N01E000.hgt", hgt(1201, |_, _| 8)),
        folder.save("east.tif", posts(1.0).bytes(|_, _| 9.0)),
        folder.save(
            "west.tif",
            TestRaster::degrees(-1.0 - CELL / 2.0, 1.0 + CELL / 2.0, CELL, 1201).bytes(|_, _| 9.0),
        ),
    ];
    let terrain = folder.terrain();
    neighbours.iter().for_each(|path| std::fs::remove_file(path).unwrap());
    assert!(terrain.square(0, 0).unwrap().unwrap().iter().all(|&height| height == 7));
    for (south, west) in [(-1, 0), (1, 1), (2, 0), (0, 2), (0, -2), (1, -1), (90, 0)] {
        assert_eq!(terrain.square(south, west), Ok(None));
    }
    assert!(terrain.file_at(Position::wrapped(1.5, 0.5)).unwrap().ends_with("N01E000.hgt"));
    assert_eq!(terrain.file_at(Position::wrapped(1.5, 1.5)), None);
}

#[test]
fn tiles_that_leave_their_last_posts_to_a_neighbour_have_no_seam() {
    let posts = |west| TestRaster { has_posts: true, ..TestRaster::degrees(west, 1.0, 0.01, 100) };
    let folder = ScratchFolder::new();
    folder.save("own.tif", posts(0.0).bytes(|_, _| 7.0));
    folder.save("east.tif", posts(1.0).bytes(|_, _| 9.0));
    let terrain = folder.terrain();
    assert_eq!([0.993, 0.999].map(|lon| height_at(&terrain, 0.5, lon)), [Some(7), Some(9)]);
}

#[test]
fn a_grid_of_the_whole_globe_is_read_on_both_sides_of_its_seam() {
    let raster = TestRaster::degrees(0.0, 90.0, 180.0, 1);
    let folder = ScratchFolder::new();
    folder.save("east.tif", raster.bytes(|_, _| 1.0));
    folder.save("west.tif", TestRaster { origin: [180.0, 90.0], ..raster }.bytes(|_, _| 2.0));
    let terrain = folder.terrain();
    let found = [(89.9999, 0.0), (-90.0, 179.9999), (0.0, -180.0), (0.0, -0.0001)];
    assert_eq!(found.map(|(lat, lon)| height_at(&terrain, lat, lon).unwrap()), [1, 1, 2, 2]);
}

#[test]
fn a_given_system_places_a_file_that_states_none_and_leaves_degrees_alone() {
    let folder = ScratchFolder::new();
    let bare = |x, y, pixel| TestRaster { epsg: 0, ..TestRaster::degrees(x, y, pixel, 10) };
    let utm = folder.save("utm.tif", bare(495_000.0, 5_545_000.0, 1000.0).bytes(|_, _| 5.0));
    let degrees = folder.save("degrees.tif", bare(10.0, 11.0, 0.1).bytes(|_, _| 6.0));
    let failure = read_terrain(&[&utm], &Default::default()).unwrap_err();
    assert_eq!(failure.remedy(), Some(crate::Setting::Crs));
    let options = ReadOptions { crs: Some("EPSG:32630".into()), ..Default::default() };
    let terrain = read_terrain(&[utm, degrees], &options).unwrap();
    assert_eq!(
        [height_at(&terrain, 50.0, -3.0), height_at(&terrain, 10.5, 10.5)],
        [Some(5), Some(6)]
    );
}

#[test]
fn a_datum_that_cannot_be_shifted_is_warned_of_once() {
    // Known only by its ellipsoid.
    let raster = TestRaster { epsg: 4007, ..TestRaster::degrees(10.0, 11.0, 0.1, 2) };
    let folder = ScratchFolder::new();
    for name in ["a.tif", "b.tif"] {
        folder.save(name, raster.bytes(|_, _| 1.0));
    }
    let codes: Vec<_> = folder.terrain().warnings().iter().map(|warning| warning.code()).collect();
    assert_eq!(codes, [WarningCode::DatumNotShifted]);
}

#[test]
fn threads_and_clones_share_one_decoding() {
    fn shared<T: Send + Sync + UnwindSafe + RefUnwindSafe + Clone>(value: &T) -> T {
        value.clone()
    }
    let (folder, terrain) = terrain_of("N00E000.hgt", hgt(1201, |_, _| 1));
    let address = |_| shared(&terrain).square(0, 0).unwrap().unwrap().as_ptr().addr();
    let addresses: Vec<usize> = (0..64).into_par_iter().map(address).collect();
    assert!(addresses.iter().all(|&address| address == addresses[0]));
    assert!(terrain == shared(&terrain) && terrain != folder.terrain() && !terrain.is_empty());
    assert!(read_terrain(&[""; 0], &Default::default()).unwrap().is_empty());
}
