//! Writes terrain for the tests, and looks up what was read.

use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;
use tempfile::TempDir;
use tiff::encoder::TiffEncoder;
use tiff::encoder::colortype::{ColorType, Gray32Float};
use tiff::tags::Tag;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::Terrain;
use crate::input::read_terrain;

pub(super) struct ScratchFolder(pub TempDir);

impl ScratchFolder {
    pub(super) fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub(super) fn save(&self, name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, bytes).unwrap();
        path
    }

    pub(super) fn terrain(&self) -> Terrain {
        read_terrain(&[self.0.path()], &Default::default()).unwrap()
    }
}

pub(super) fn terrain_of(name: &str, bytes: impl AsRef<[u8]>) -> (ScratchFolder, Terrain) {
    let folder = ScratchFolder::new();
    let terrain = read_terrain(&[folder.save(name, bytes)], &Default::default()).unwrap();
    (folder, terrain)
}

/// One of the files that GDAL wrote.
pub(super) fn sample(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/terrain").join(name)
}

/// `None` where it is unknown.
pub(super) fn height_at(terrain: &Terrain, lat: f64, lon: f64) -> Option<i16> {
    let square = terrain.square(lat.floor() as i32, lon.floor() as i32).unwrap()?;
    let [row, column] = [lat, lon].map(|degrees| ((degrees - degrees.floor()) * 1200.0) as usize);
    Some(square[row * 1200 + column]).filter(|&height| height != Terrain::UNKNOWN)
}

/// From the height of each post, by its row from the south and its column.
pub(super) fn hgt(side: usize, height: impl Fn(usize, usize) -> i16) -> Vec<u8> {
    let posts = (0..side).rev().flat_map(|row| (0..side).map(move |column| (row, column)));
    posts.flat_map(|(row, column)| height(row, column).to_be_bytes()).collect()
}

pub(super) fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut gzip = GzEncoder::new(Vec::new(), Compression::fast());
    gzip.write_all(bytes).unwrap();
    gzip.finish().unwrap()
}

pub(super) fn zipped(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A GeoTIFF with north up, in strips of eight rows.
#[derive(Clone, Copy)]
pub(super) struct TestRaster {
    /// 0 for none.
    pub epsg: u16,
    pub vertical_epsg: u16,
    /// Of the north-west pixel: its centre if it has posts, else its corner.
    pub origin: [f64; 2],
    pub pixel: f64,
    pub side: u32,
    pub has_posts: bool,
}

impl TestRaster {
    pub(super) fn degrees(west: f64, north: f64, pixel: f64, side: u32) -> Self {
        Self { epsg: 4326, vertical_epsg: 0, origin: [west, north], pixel, side, has_posts: false }
    }

    /// From the height of each pixel, by its row from the north and its column.
    pub(super) fn bytes(self, height: impl Fn(u32, u32) -> f32) -> Vec<u8> {
        let all = 0..self.side * self.side;
        self.encoded::<Gray32Float>(
            &all.map(|at| height(at / self.side, at % self.side)).collect::<Vec<_>>(),
        )
    }

    pub(super) fn encoded<C: ColorType>(self, samples: &[C::Inner]) -> Vec<u8>
    where
        [C::Inner]: tiff::encoder::TiffValue,
    {
        let mut file = Cursor::new(Vec::new());
        let mut encoder = TiffEncoder::new(&mut file).unwrap();
        let mut image = encoder.new_image::<C>(self.side, self.side).unwrap();
        let (model, key) = if (4000..5000).contains(&self.epsg) { (2, 2048) } else { (1, 3072) };
        let keys = [
            (1024, model * u16::from(self.epsg != 0)),
            (1025, 1 + u16::from(self.has_posts)),
            (key, self.epsg),
            (4096, self.vertical_epsg),
        ];
        let keys = keys.into_iter().flat_map(|(key, value)| [key, 0, 1, value]);
        let directory: Vec<u16> = [1, 1, 0, 4].into_iter().chain(keys).collect();
        let ([x, y], tags) = (self.origin, image.encoder());
        tags.write_tag::<&[u16]>(Tag::GeoKeyDirectoryTag, &directory).unwrap();
        tags.write_tag::<&[f64]>(Tag::ModelPixelScaleTag, &[self.pixel, self.pixel, 0.0]).unwrap();
        tags.write_tag::<&[f64]>(Tag::ModelTiepointTag, &[0.0, 0.0, 0.0, x, y, 0.0]).unwrap();
        image.rows_per_strip(8).unwrap();
        image.write_data(samples).unwrap();
        file.into_inner()
    }
}
