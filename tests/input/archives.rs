use shapefile::Point;

use crate::files::{dbf, gzipped, save_geopackage, shapes, wkb, zipped};
use crate::support::*;

const TABLE: &[u8] = b"name,lat,lon\nA,1,2\n";

fn zstd(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = zstd::Encoder::new(Vec::new(), 1).unwrap();
    encoder.include_checksum(true).unwrap();
    std::io::Write::write_all(&mut encoder, bytes).unwrap();
    encoder.finish().unwrap()
}

fn bzip2(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    std::io::Write::write_all(&mut encoder, bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn every_packing_gives_the_same_ship() {
    let folder = Folder::new();
    let layer = ("A", "POINT", 4326, wkb(1, &[], &[2.0, 1.0]));
    let geopackage = std::fs::read(save_geopackage(&folder, "a.gpkg", &[layer])).unwrap();
    let (shp, _) = shapes(&[Point::new(2.0, 1.0)]);
    let table = dbf(0, &[("name", b'C')], &[&[b"A"]]);
    let kml = b"<kml><Placemark><name>A</name><Point><coordinates>2,1</coordinates></Point></Placemark></kml>";
    let (start, end) = TABLE.split_at(15);
    for (case, packed) in [
        [gzipped(start), gzipped(end)].concat(),
        [zstd(start), zstd(end)].concat(),
        [bzip2(start), bzip2(end)].concat(),
        zipped(&[("read me.txt", b"hello"), ("day/a.csv", TABLE)]),
        zipped(&[("inner.zip", &zipped(&[("a.csv.gz", &gzipped(TABLE))]))]),
        zipped(&[("__MACOSX/d/._a.shp", b"\0\x05"), ("d/a.shp", &shp), ("d/A.DBF", &table)]),
        zipped(&[("doc.kml", b"<kml><NetworkLink/></kml>"), ("layers/a.kml", kml)]),
        zipped(&[("a.gpkg", &geopackage)]),
        gzipped(&geopackage),
    ]
    .iter()
    .enumerate()
    {
        let forecast = read("download", packed).unwrap();
        assert_eq!((names(&forecast), places(&forecast)), (vec!["A"], vec![(1.0, 2.0)]), "{case}");
    }
    folder.save("b.dbf.gz", gzipped(&table));
    assert_eq!(names(&read_path(folder.save("b.shp.gz", gzipped(&shp))).unwrap()), ["A"]);
}

#[test]
fn several_data_files_need_the_flag() {
    let archive = zipped(&[("a.csv", TABLE), ("d/b.csv", b"name,lat,lon\nB,3,4\n")]);
    assert_refused(read("a.zip", &archive), &["\"a.csv\", \"d/b.csv\"", "--layer"]);
    let single = zipped(&[("a.csv", TABLE)]);
    assert_eq!(names(&read_with("a.zip", single, &with_layer("zones")).unwrap()), ["A"]);
    assert_eq!(names(&read_with("a.zip", &archive, &with_layer("b")).unwrap()), ["B"]);
    assert_eq!(names(&read_with("a.zip", &archive, &with_layer("a, b.csv")).unwrap()), ["A", "B"]);
}

#[test]
fn a_download_cut_anywhere_is_refused() {
    for packed in [gzipped(TABLE), zstd(TABLE), zipped(&[("a.csv", TABLE)])] {
        for length in 0..packed.len() {
            assert_refused(read("download", &packed[..length]), &["download"]);
        }
    }
}

#[test]
fn what_cannot_be_read_is_named() {
    assert_refused(read("a.xlsx", zipped(&[("xl/workbook.xml", b"")])), &["save the sheet as CSV"]);
    assert_refused(read("a.7z", b"7z\xbc\xaf\x27\x1c"), &["unpack it first"]);
    assert_refused(read("a.zip", zipped(&[("a.pdf", b""), ("b.png", b"")])), &["a.pdf"]);
    assert_refused(read_path("nowhere.csv".into()), &["nowhere.csv", "no such file"]);
    assert_refused(read_path(Folder::new().path("")), &["folder"]);
}
