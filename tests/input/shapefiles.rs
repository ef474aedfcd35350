use std::fs;
use std::path::PathBuf;

use shapefile::{Multipoint, NO_DATA, Point, PointM, PointZ};

use crate::files::{dbf, save_shapefile, shapes};
use crate::support::*;

fn three_ships(folder: &Folder, names: [&[u8]; 3]) -> PathBuf {
    let points = [1.0, 2.0, 3.0].map(|lat| Point::new(10.0, lat));
    save_shapefile(
        folder,
        "a",
        &points,
        &dbf(0, &[("NAME", b'C')], &[&[names[0]], &[names[1]], &[names[2]]]),
    )
}

#[test]
fn every_point_type() {
    let (folder, table) = (Folder::new(), dbf(0, &[("NAME", b'C')], &[&[b"A"]]));
    for path in [
        save_shapefile(&folder, "m", &[PointM::new(2.0, 1.0, 9.0)], &table),
        save_shapefile(&folder, "z", &[PointZ::new(2.0, 1.0, 9.0, NO_DATA)], &table),
        save_shapefile(&folder, "multi", &[Multipoint::new(vec![Point::new(2.0, 1.0)])], &table),
    ] {
        assert_eq!(places(&read_path(path).unwrap()), [(1.0, 2.0)]);
    }
}

#[test]
fn a_deleted_row_and_a_null_shape_leave_the_rest_with_their_own_attributes() {
    let folder = Folder::new();
    let path = three_ships(&folder, [b"*A", b"B", b"C"]);
    let mut shp = fs::read(&path).unwrap();
    shp[100 + 28 + 8] = 0;
    let forecast = read_path(folder.save("a.shp", shp)).unwrap();
    assert_eq!((names(&forecast), places(&forecast)), (vec!["C"], vec![(3.0, 10.0)]));
    assert_eq!(skipped(&forecast), [(1, "marked as deleted"), (1, "with no position")]);
}

#[test]
fn sidecars_may_be_in_upper_case_or_missing() {
    let folder = Folder::new();
    let path = three_ships(&folder, [b"A", b"B", b"C"]);
    fs::remove_file(folder.path("a.shx")).unwrap();
    fs::rename(folder.path("a.dbf"), folder.path("A.DBF")).unwrap();
    assert_eq!(names(&read_path(path.clone()).unwrap()), ["A", "B", "C"]);
    assert_refused(read_path(folder.path("A.DBF")), &["name the .shp"]);
    fs::remove_file(folder.path("A.DBF")).unwrap();
    assert_mentions(&read_path(path).unwrap().warnings, ".dbf file is missing");
}

#[test]
fn empty_dates_and_long_numbers_survive() {
    let columns = [("MMSI", b'F'), ("time", b'D'), ("weight", b'N')];
    let table = dbf(0, &columns, &[&[b"3.66999619000e+008", b"00000000", b"*****"]]);
    let folder = Folder::new();
    let ship = only_ship(read_path(save_shapefile(&folder, "a", &[Point::new(2.0, 1.0)], &table)));
    assert_eq!((ship.id.as_deref(), ship.time, ship.weight), (Some("366999619"), None, 1.0));
}

#[test]
fn the_encoding_comes_from_the_cpg_the_header_or_the_text() {
    let sakura = encoding_rs::SHIFT_JIS.encode("第八さくら丸").0;
    let cases: [(&str, u8, &[u8], &str); 7] = [
        ("ANSI 1251", 0x57, b"\xdf", "Я"),
        ("88592", 0, b"\xb1", "ą"),
        ("CP932\r\n", 0, &sakura, "第八さくら丸"),
        ("", 0xcb, b"\xe1", "α"),
        ("", 0x57, b"M\xe9xico", "México"),
        ("", 0x57, &sakura, "第八さくら丸"),
        ("", 0, "México".as_bytes(), "México"),
    ];
    for (cpg, language, bytes, name) in cases {
        let folder = Folder::new();
        folder.save("a.cpg", cpg);
        let table = dbf(language, &[("name", b'C')], &[&[bytes]]);
        let path = save_shapefile(&folder, "a", &[Point::new(2.0, 1.0)], &table);
        assert_eq!(names(&read_path(path).unwrap()), [name]);
    }
}

#[test]
fn parts_that_do_not_belong_together_are_refused() {
    let folder = Folder::new();
    let path = three_ships(&folder, [b"A", b"B", b"C"]);
    folder.save("a.dbf", dbf(0, &[("NAME", b'C')], &[&[b"A"]]));
    assert_refused(read_path(path), &["3 shapes", "1 rows"]);
}

#[test]
fn a_cut_anywhere_is_refused() {
    let folder = Folder::new();
    for part in ["a.shp", "a.dbf"] {
        let path = three_ships(&folder, [b"A", b"B", b"C"]);
        let whole = fs::read(folder.path(part)).unwrap();
        for length in 0..whole.len() {
            folder.save(part, &whole[..length]);
            assert_refused(read_path(path.clone()), &["a.shp"]);
        }
    }
}

#[test]
fn a_claimed_count_of_points_is_not_believed() {
    let (mut shp, _) = shapes(&[Multipoint::new(vec![Point::new(2.0, 1.0)])]);
    shp[144..148].copy_from_slice(&0x1000_0001_u32.to_le_bytes());
    assert_refused(read("a.shp", shp), &["feature 1", "damaged"]);
}
