//! Writers for the formats that are not plain text.

use std::io::{Cursor, Write};
use std::path::PathBuf;

use serde_json::{Value, json};
use shapefile::ShapeWriter;
use shapefile::record::EsriShape;
use zip::write::SimpleFileOptions;

use crate::support::Folder;

pub fn feature(kind: &str, coordinates: Value, properties: Value) -> Value {
    let geometry = json!({ "type": kind, "coordinates": coordinates });
    json!({ "type": "Feature", "geometry": geometry, "properties": properties })
}

pub fn collection(features: &[Value]) -> String {
    json!({ "type": "FeatureCollection", "features": features }).to_string()
}

pub fn zipped(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn gzipped(content: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(content.as_ref()).unwrap();
    encoder.finish().unwrap()
}

/// The .shp and the .shx.
pub fn shapes(shapes: &[impl EsriShape]) -> (Vec<u8>, Vec<u8>) {
    let (mut shp, mut shx) = (Cursor::new(Vec::new()), Cursor::new(Vec::new()));
    ShapeWriter::with_shx(&mut shp, &mut shx).write_shapes(shapes).unwrap();
    (shp.into_inner(), shx.into_inner())
}

/// A .dbf whose columns each have a name and a type letter. A row whose first cell starts with
/// `*` is marked as deleted.
pub fn dbf(language: u8, columns: &[(&str, u8)], rows: &[&[&[u8]]]) -> Vec<u8> {
    const WIDTH: usize = 24;
    let padded = |bytes: &[u8], width, fill| [bytes, &vec![fill; width - bytes.len()]].concat();
    let mut header = vec![3, 124, 1, 1];
    header.extend((rows.len() as u32).to_le_bytes());
    header.extend((33 + 32 * columns.len() as u16).to_le_bytes());
    header.extend((1 + (WIDTH * columns.len()) as u16).to_le_bytes());
    let mut file = padded(&header, 32, 0);
    file[29] = language;
    for (name, kind) in columns {
        file.extend(padded(name.as_bytes(), 11, 0));
        file.extend(padded(&[*kind, 0, 0, 0, 0, WIDTH as u8], 21, 0));
    }
    file.push(b'\r');
    for row in rows {
        file.push(if row[0].starts_with(b"*") { b'*' } else { b' ' });
        row.iter().for_each(|cell| file.extend(padded(cell, WIDTH, b' ')));
    }
    file
}

/// Saves a shapefile with no .prj, and returns the path of its .shp.
pub fn save_shapefile(folder: &Folder, stem: &str, all: &[impl EsriShape], dbf: &[u8]) -> PathBuf {
    let (shp, shx) = shapes(all);
    folder.save(&format!("{stem}.shx"), shx);
    folder.save(&format!("{stem}.dbf"), dbf);
    folder.save(&format!("{stem}.shp"), shp)
}

/// Big-endian well-known binary: a type, then counts, then ordinates.
pub fn wkb(kind: u32, counts: &[u32], ordinates: &[f64]) -> Vec<u8> {
    let mut bytes = vec![0];
    bytes.extend([kind].iter().chain(counts).flat_map(|count| count.to_be_bytes()));
    bytes.extend(ordinates.iter().flat_map(|ordinate| ordinate.to_be_bytes()));
    bytes
}

/// A layer's name, geometry type, EPSG code, and its one feature's geometry.
pub type Table<'a> = (&'a str, &'a str, i32, Vec<u8>);

/// Each layer's feature is named after the layer, and has a `sigma_km` of 2.5.
pub fn save_geopackage(folder: &Folder, name: &str, layers: &[Table]) -> PathBuf {
    let database = rusqlite::Connection::open(folder.path(name)).unwrap();
    let run = |sql: &str| database.execute_batch(sql).unwrap();
    run(
        "PRAGMA synchronous = OFF;
         CREATE TABLE gpkg_spatial_ref_sys
             (srs_id PRIMARY KEY, organization, organization_coordsys_id, definition);
         CREATE TABLE gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id);",
    );
    for (layer, kind, epsg, geometry) in layers {
        run(&format!(
            "REPLACE INTO gpkg_spatial_ref_sys VALUES ({epsg}, 'EPSG', {epsg}, 'undefined');
             INSERT INTO gpkg_geometry_columns VALUES ('{layer}', 'shape', '{kind}', {epsg});
             CREATE TABLE \"{layer}\" (fid INTEGER PRIMARY KEY, shape, name, sigma_km);"
        ));
        let blob = [b"GP\0\x03\0\0\0\0".as_slice(), &[0; 32], geometry].concat();
        let insert = format!("INSERT INTO \"{layer}\" VALUES (1, ?, '{layer}', 2.5)");
        database.execute(&insert, [blob]).unwrap();
    }
    folder.path(name)
}
