//! Folders and archives, as terrain is handed out.

use tiff::encoder::colortype::RGB8;

use super::files::{ScratchFolder, TestRaster, gzipped, height_at, hgt, sample, zipped};
use crate::Position;

#[test]
fn tiles_are_found_however_they_are_named_and_packed() {
    let tile = |height| hgt(1201, move |_, _| height);
    let folder = ScratchFolder::new();
    folder.save("N10W001.SRTMGL3.hgt.zip", zipped(&[("N10W001.hgt", &tile(1))]));
    folder.save(
        "a/NASADEM_HGT_n10w002.zip",
        zipped(&[("n10w002.num", b"0"), ("n10w002.hgt", &tile(2))]),
    );
    let (inner, gzip) = (zipped(&[("N10W005.hgt", &tile(5))]), gzipped(&tile(6)));
    let members: [(&str, &[u8]); 6] = [
        ("C30/N10W003.hgt", &tile(3)),
        ("C30\\N10W004.HGT", &tile(4)),
        ("C30/N10W005.hgt.zip", &inner),
        ("C30/N10W006.hgt.gz", &gzip),
        ("__MACOSX/C30/._N10W003.hgt", b"twin"),
        ("dted/level.dt1.gz", &std::fs::read(sample("level.dt1.gz")).unwrap()),
    ];
    folder.save("a/b/C30.ZIP", zipped(&members));
    folder.save("N99E999/N10W007.hgt.GZ", gzipped(&tile(7)));
    folder.save("N10W008.hgt.gz", tile(8).chunks(1_000_000).flat_map(gzipped).collect::<Vec<_>>());
    folder.save("n10w009 (1).hgt", tile(9));
    let terrain = folder.terrain();
    for west in 1..=9 {
        assert_eq!(height_at(&terrain, 10.5, 0.5 - f64::from(west)), Some(west));
    }
    assert!(terrain.square(80, 15).unwrap().is_some());
    let name = terrain.file_at(Position::wrapped(10.5, -4.5)).unwrap();
    assert!(name.ends_with("C30.ZIP/C30/N10W005.hgt.zip/N10W005.hgt"), "{name}");
}

#[test]
fn what_is_not_terrain_in_a_folder_is_passed_over() {
    let (folder, raster) = (ScratchFolder::new(), TestRaster::degrees(0.0, 1.0, 0.5, 2));
    folder
        .save("ASTGTMV003_N00E000_dem.tif", raster.bytes(|row, _| [40.0, f32::NAN][row as usize]));
    folder.save("ASTGTMV003_N00E000_num.tif", raster.bytes(|_, _| 3.0));
    folder.save("preview.tif", raster.encoded::<RGB8>(&[1; 12]));
    folder.save("N00E000.SRTMGL1.num.zip", zipped(&[("N00E000.num", b"0")]));
    for name in [
        "README",
        "a.prj",
        "a.tif.aux.xml",
        "a.tif.ovr",
        "N00E000.num",
        "._N00E000.hgt",
        "a.txt.gz",
    ] {
        folder.save(name, "other");
    }
    #[cfg(unix)]
    std::os::unix::fs::symlink(folder.0.path(), folder.0.path().join("again")).unwrap();
    let terrain = folder.terrain();
    assert_eq!([0.7, 0.2].map(|lat| height_at(&terrain, lat, 0.5)), [Some(40), None]);
}
