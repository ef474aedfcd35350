//! What is said of each bad file.

use std::io::Read;

use flate2::read::GzDecoder;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use tiff::encoder::colortype::{Gray8, RGB8};

use super::files::{ScratchFolder, TestRaster, gzipped, hgt, sample, terrain_of, zipped};
use crate::FailureCode::{
    self, CoordinateSystem, DamagedFile, MissingFile, NothingRead, TooLarge, WrongContent,
};
use crate::Terrain;
use crate::input::read_terrain;

#[track_caller]
fn assert_refused(name: &str, bytes: impl AsRef<[u8]>, code: FailureCode, words: &str) {
    let folder = ScratchFolder::new();
    let failure = read_terrain(&[folder.save(name, bytes)], &Default::default()).unwrap_err();
    let message = failure.message();
    assert!(
        message.contains(name) && message.contains(words) && message.contains("; "),
        "{message}"
    );
    assert_eq!(failure.code(), code, "{message}");
}

fn sample_bytes(name: &str) -> Vec<u8> {
    std::fs::read(sample(name)).unwrap()
}

fn dted() -> Vec<u8> {
    let mut bytes = Vec::new();
    GzDecoder::new(&sample_bytes("level.dt0.gz")[..]).read_to_end(&mut bytes).unwrap();
    bytes
}

fn changed(mut bytes: Vec<u8>, at: usize, new: &[u8]) -> Vec<u8> {
    bytes[at..at + new.len()].copy_from_slice(new);
    bytes
}

/// Sets the values of tags in a little-endian TIFF's first image.
fn with_tags(mut tiff: Vec<u8>, tags: &[(u16, u32)]) -> Vec<u8> {
    let first = u32::from_le_bytes(tiff[4..8].try_into().unwrap()) as usize + 2;
    for (tag, value) in tags {
        let at = (first..).step_by(12).find(|&at| tiff[at..at + 2] == tag.to_le_bytes()).unwrap();
        tiff = changed(tiff, at + 2, &[&[4, 0, 1, 0, 0, 0], &value.to_le_bytes()[..]].concat());
    }
    tiff
}

#[test]
fn a_cut_or_misnamed_tile_is_refused_on_opening() {
    let tile = hgt(1201, |row, _| row as i16);
    let (zip, gzip) = (zipped(&[("N47W123.hgt", &tile)]), gzipped(&tile));
    assert_refused("N47W123.hgt", &tile[..1000], DamagedFile, "it has 1000 bytes, and an SRTM");
    assert_refused("N47W123.hgt", [], DamagedFile, "it has 0 bytes");
    assert_refused(
        "a.zip",
        zipped(&[("N47W123.hgt", &tile[2..])]),
        DamagedFile,
        "a.zip/N47W123.hgt",
    );
    assert_refused("N47W123.hgt.zip", &zip[..zip.len() / 2], DamagedFile, "cannot be unzipped");
    assert_refused("N47W123.hgt.gz", &gzip[..gzip.len() / 2], DamagedFile, "cut short");
    assert_refused("N47W123.hgt.gz", gzipped(&tile[2..]), DamagedFile, "it has 2884800 bytes");
    for name in ["seattle.hgt", "N47W1234.hgt", "N47W12é.hgt", "N+7W123.hgt"] {
        assert_refused(name, &tile, WrongContent, "does not say where it lies; name it for");
    }
    for name in ["N90E000.hgt", "N47E180.hgt", "S91W001.hgt", "S00E010.hgt"] {
        assert_refused(name, &tile, WrongContent, "is the corner of no tile");
    }
    assert_refused("N47W123-N48W123.hgt", &tile, WrongContent, "several places");
}

#[test]
fn what_unpacks_to_more_than_a_tile_is_refused() {
    let huge = vec![0; 30_000_001];
    assert_refused("N47W123.hgt.gz", gzipped(&huge), TooLarge, "more than 30 MB");
    assert_refused("a.zip", zipped(&[("N47W123.hgt", &huge)]), TooLarge, "more than 30 MB");
    let nested = (0..3).fold(Vec::new(), |inner, _| zipped(&[("a.zip", &inner)]));
    assert_refused("a.zip", nested, TooLarge, "more than 2 deep");
}

#[test]
fn what_is_not_terrain_is_refused() {
    assert_refused("heights.csv", "lat,lon", WrongContent, "it is not SRTM .hgt, DTED or GeoTIFF");
    assert_refused("a.zip", zipped(&[("README", b"a")]), NothingRead, "it holds no terrain");
    let folder = ScratchFolder::new();
    folder.save("README", "a");
    let code = |path| read_terrain(&[path], &Default::default()).unwrap_err().code();
    assert_eq!(
        [folder.0.path().into(), folder.0.path().join("a.hgt")].map(code),
        [NothingRead, MissingFile]
    );
}

#[test]
fn a_dted_s_header_and_size_are_checked_on_opening() {
    assert_refused("a.dt0", &dted()[..9000], DamagedFile, "its header calls for 18922");
    assert_refused("a.dt0", &dted()[1..], DamagedFile, "does not begin as DTED does");
    for (at, text) in [(4, "181"), (11, "X"), (15, "30"), (20, "0000"), (47, "0000"), (51, "9999")]
    {
        assert_refused(
            "a.dt0",
            changed(dted(), at, text.as_bytes()),
            DamagedFile,
            "one square degree",
        );
    }
}

#[test]
fn damage_inside_a_tile_is_reported_when_it_is_needed_and_kept() {
    let (first, column) = (3428, 254);
    let swapped = changed(dted(), first, &dted()[first + column..][..column]);
    let tile = hgt(1201, |row, column| (row * column % 97) as i16);
    let (zip, gzip) = (zipped(&[("S53W074.hgt", &tile)]), gzipped(&tile));
    let cases = [
        ("a.dt0", changed(dted(), first + column + 9, &[1]), "column 2 of 61 fails its checksum"),
        ("a.dt0", swapped, "column 1 of 61 is missing or out of order"),
        ("a.zip", changed(zip, 5000, &[0; 9]), "a.zip/S53W074.hgt: it is damaged"),
        ("S53W074.hgt.gz", changed(gzip, 5000, &[0; 9]), "it is damaged"),
    ];
    for (name, bytes, words) in cases {
        let (folder, terrain) = terrain_of(name, bytes);
        let failure = terrain.square(-53, -74).unwrap_err();
        assert!(failure.message().contains(words), "{failure}");
        drop(folder);
        assert_eq!(terrain.square(-53, -74), Err(failure));
    }
}

#[test]
fn a_dted_may_start_with_a_tape_s_labels() {
    let labelled = [format!("{:80}{:80}", "VOL1", "HDR1").into_bytes(), dted()].concat();
    let [(_a, plain), (_b, labelled)] = [dted(), labelled].map(|bytes| terrain_of("tile", bytes));
    assert!(
        plain.square(-53, -74).unwrap().unwrap() == labelled.square(-53, -74).unwrap().unwrap()
    );
}

#[test]
fn a_geotiff_s_header_is_checked_on_opening() {
    let raster = TestRaster::degrees(0.0, 1.0, 0.5, 2);
    let flat = |raster: TestRaster| raster.bytes(|_, _| 1.0);
    assert_refused("a.tif", raster.encoded::<RGB8>(&[1; 12]), WrongContent, "it is a picture");
    assert_refused("a.tif", raster.encoded::<Gray8>(&[1; 4]), WrongContent, "it is a picture");
    assert_refused("a.tif", with_tags(flat(raster), &[(262, 3)]), WrongContent, "it is a picture");
    assert_refused(
        "a.tif",
        with_tags(flat(raster), &[(259, 34_925)]),
        WrongContent,
        "COMPRESS=DEFLATE",
    );
    assert_refused(
        "a.tif",
        &sample_bytes("strips.tif")[..1200],
        DamagedFile,
        "its header calls for",
    );
    assert_refused("a.tif", &flat(raster)[..20], DamagedFile, "cut short");
    assert_refused("a.tif", sample_bytes("auxiliary.tif"), CoordinateSystem, "no georeference");
    assert_refused(
        "a.tif",
        flat(TestRaster { origin: [0.0, 200.0], ..raster }),
        CoordinateSystem,
        "latitude",
    );
    assert_refused(
        "a.tif",
        flat(TestRaster { vertical_epsg: 4979, ..raster }),
        WrongContent,
        "ellipsoid",
    );
    assert_refused("a.zip", zipped(&[("a.tif", &flat(raster))]), WrongContent, "unpack it");
    assert_refused("a.tif.gz", gzipped(&flat(raster)), WrongContent, "unpack it");
    let sized = |side| with_tags(flat(raster), &[(256, side), (257, side), (278, side)]);
    assert_refused("a.tif", sized(2_000_000), TooLarge, "clip it");
    assert_refused("a.tif", sized(6000), TooLarge, "TILED=YES");
}

#[test]
fn only_the_strips_that_a_square_needs_are_read() {
    // The last strip is the southernmost.
    let bytes = sample_bytes("strips.tif");
    let (_folder, terrain) =
        terrain_of("a.tif", changed(bytes.clone(), bytes.len() - 60, &[0xff; 60]));
    assert!(terrain.square(50, -5).unwrap().is_some());
    assert_eq!(terrain.square(49, -5).unwrap_err().code(), DamagedFile);
}

#[test]
fn a_strip_that_a_sparse_file_leaves_out_is_void() {
    let whole = TestRaster::degrees(0.0, 1.0, 0.5, 2).bytes(|_, _| 1.0);
    let (_folder, terrain) = terrain_of("a.tif", with_tags(whole, &[(279, 0)]));
    assert!(terrain.square(0, 0).unwrap().unwrap().iter().all(|&cell| cell == Terrain::UNKNOWN));
}

#[test]
fn a_square_of_too_many_pixels_is_refused_before_it_is_decoded() {
    let fine = TestRaster::degrees(0.1, 0.9, 1e-7, 800).bytes(|_, _| 1.0);
    let (_folder, terrain) = terrain_of("a.tif", with_tags(fine, &[(256, 3_000_000)]));
    let failure = terrain.square(0, 0).unwrap_err();
    assert!(failure.code() == TooLarge && failure.message().contains("-r max"), "{failure}");
}

#[test]
fn a_damaged_sidecar_is_not_passed_over() {
    let band = |inner| {
        format!("<PAMDataset><PAMRasterBand>{inner}</PAMRasterBand></PAMDataset>").into_bytes()
    };
    let cases = [
        (
            "a.tif.aux.xml",
            band("<NoDataValue>none</NoDataValue>"),
            "a.tif.aux.xml: \"none\" is not a number",
        ),
        ("a.tif.aux.xml", band("<Scale>0</Scale>"), "its scale of 0"),
        ("a.tif.aux.xml", band("<Scale>"), "not valid XML"),
        ("a.tif.msk", sample_bytes("outer-mask.tif.msk"), "20 by 20 pixels where 2 by 2"),
    ];
    for (name, bytes, words) in cases {
        let folder = ScratchFolder::new();
        let raster = folder.save("a.tif", TestRaster::degrees(0.0, 1.0, 0.5, 2).bytes(|_, _| 1.0));
        folder.save(name, bytes);
        let failure = read_terrain(&[raster], &Default::default()).unwrap_err();
        assert!(failure.message().contains(words), "{failure}");
    }
}

#[test]
fn changed_bytes_cause_no_panic() {
    let (mut random, folder) = (Pcg64::seed_from_u64(2), ScratchFolder::new());
    let originals = [sample_bytes("strips.tif"), sample_bytes("mask.tif"), dted()];
    for mut bytes in originals.iter().cycle().take(300).cloned() {
        bytes[random.random_range(0..700)] = random.random();
        let outcome = read_terrain(&[folder.save("a", bytes)], &Default::default())
            .and_then(|terrain| terrain.square(50, -5).and(terrain.square(-53, -74)).map(drop));
        // That is all that is said of a panic that was caught.
        assert!(!outcome.is_err_and(|failure| failure.message().contains("it is damaged;")));
    }
}
