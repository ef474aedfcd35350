//! Finds the terrain among files, folders and archives, and tells each file's format.

use std::collections::HashSet;
use std::io::{Cursor, Seek};
use std::path::{Path, PathBuf};

use flate2::read::MultiGzDecoder;

use super::dted;
use super::mosaic::{HeightFile, Mosaic};
use super::packing::{Seekable, StoredFile, head_of};
use super::raster::{HeightRaster, RasterContext};
use super::tile::{HeightTile, TileFormat};
use crate::failure::Fallible;
use crate::input::reading::{has_extension, is_tiff, label_of, unreadable};
use crate::input::record::fault;
use crate::input::{ReadOptions, archive};
use crate::{Failure, FailureCode, Terrain};

const FORMATS: &str = "SRTM .hgt, DTED or GeoTIFF";
const DTED_EXTENSIONS: [&str; 3] = ["dt0", "dt1", "dt2"];
const TIFF_EXTENSIONS: [&str; 2] = ["tif", "tiff"];
/// How the names end of the counts, masks and errors that come with ASTER's, ALOS's and Copernicus's
/// heights. Taken for heights, they would fill voids with low ground.
const COMPANIONS: [&str; 8] = ["_num", "_msk", "_stk", "_edm", "_flm", "_hem", "_wbm", "_acm"];

pub(super) struct Finder<'a> {
    files: Vec<Box<dyn HeightFile>>,
    rasters: RasterContext<'a>,
}

impl<'a> Finder<'a> {
    pub(super) fn new(options: &'a ReadOptions) -> Self {
        Self { files: Vec::new(), rasters: RasterContext::new(options) }
    }

    pub(super) fn into_terrain(self) -> Terrain {
        Terrain::new(Mosaic(self.files), self.rasters.warnings)
    }

    /// A file or folder that the user named, which must therefore hold terrain.
    pub(super) fn add(&mut self, path: &Path) -> Fallible<()> {
        let (label, before) = (&label_of(path), self.files.len());
        let metadata = path.metadata().map_err(|cause| unreadable(label, &cause))?;
        if metadata.is_dir() {
            self.add_folder(path, &mut HashSet::new())?;
        } else if metadata.is_file() {
            self.add_file(path, true)?;
        }
        if self.files.len() == before {
            let why = format!("it holds no terrain; give {FORMATS} files, or a folder of them");
            return Err(fault(FailureCode::NothingRead, label, why));
        }
        Ok(())
    }

    /// `seen` keeps links from leading round in a circle.
    fn add_folder(&mut self, folder: &Path, seen: &mut HashSet<PathBuf>) -> Fallible<()> {
        let failed = |cause| unreadable(&label_of(folder), &cause);
        if !seen.insert(folder.canonicalize().map_err(failed)?) {
            return Ok(());
        }
        let entries = folder.read_dir().map_err(failed)?.map(|entry| Ok(entry?.path()));
        let mut paths: Vec<PathBuf> = entries.collect::<Result<_, _>>().map_err(failed)?;
        paths.sort();
        for path in paths {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            if path.is_dir() {
                self.add_folder(&path, seen)?;
            } else if may_be_terrain(&name) && (path.is_file() || !path.exists()) {
                self.add_file(&path, false)?;
            }
        }
        Ok(())
    }

    fn add_file(&mut self, path: &Path, is_named: bool) -> Fallible<()> {
        let stored = StoredFile::at(path);
        let mut content = stored.open()?;
        if !is_tiff(&head_of(&mut content, 4).map_err(|cause| stored.failed(&cause))?) {
            return self.add_content(stored, content);
        }
        match HeightRaster::open(&stored, &mut self.rasters)? {
            Some(raster) => self.files.push(Box::new(raster)),
            None if is_named => {
                let why = "it is a picture, with colours, several bands or 8 bits to a pixel, and not \
                           heights; give the elevation model itself, as one band of 16 bits or more";
                return Err(fault(FailureCode::WrongContent, &stored.label, why));
            }
            None => {}
        }
        Ok(())
    }

    /// A tile, gzipped or not, or a zip of them.
    fn add_content(
        &mut self,
        mut stored: StoredFile,
        mut content: Box<dyn Seekable>,
    ) -> Fallible<()> {
        let label = stored.label.clone();
        let failed = |cause| unreadable(&label, &cause);
        content.rewind().map_err(failed)?;
        let mut head = head_of(&mut content, dted::HEAD_BYTES).map_err(failed)?;
        match head[..] {
            [b'P', b'K', 3 | 5, 4 | 6, ..] => return self.add_archive(&stored, content),
            [0x1f, 0x8b, 8, ..] => {
                stored.is_gzipped = true;
                content.rewind().map_err(failed)?;
                head =
                    head_of(MultiGzDecoder::new(&mut content), dted::HEAD_BYTES).map_err(failed)?;
            }
            _ => {}
        }
        if is_tiff(&head) {
            return Err(packed_tiff(&label));
        }
        let by_content = dted::is_dted(&head).then_some(TileFormat::Dted);
        let format = by_content.or(tile_format(without_gzip(&label))).ok_or_else(|| {
            let why = format!("it is not {FORMATS}; fetch it again, or convert it to a GeoTIFF with gdal_translate");
            fault(FailureCode::WrongContent, &label, why)
        })?;
        let size = stored.stated_size(&mut content).map_err(failed)?;
        let tile = match HeightTile::new(&stored, format, &head, size) {
            // Only unpacking tells what is wrong, if anything is.
            Err(_) if stored.is_gzipped => {
                HeightTile::new(&stored, format, &head, stored.bytes(0)?.len() as u64)
            }
            other => other,
        };
        self.files.push(Box::new(tile?));
        Ok(())
    }

    fn add_archive(&mut self, stored: &StoredFile, content: Box<dyn Seekable>) -> Fallible<()> {
        let mut zip = stored.as_archive(content)?;
        let names = archive::member_names(&zip, &stored.label)?;
        for (index, name) in names.iter().enumerate().filter(|(_, name)| may_be_terrain(name)) {
            let member = stored.member(index, name);
            if let Some(format) = tile_format(name) {
                let (stream, size) = member.in_archive(&mut zip, index)?;
                let needed = if format == TileFormat::Dted { dted::HEAD_BYTES } else { 0 };
                let head = head_of(stream, needed).map_err(|cause| member.failed(&cause))?;
                self.files.push(Box::new(HeightTile::new(&member, format, &head, size)?));
            } else if has_extension(name, &TIFF_EXTENSIONS) {
                return Err(packed_tiff(&member.label));
            } else if stored.members.is_empty() {
                let packed = member.unzipped(&mut zip, index)?;
                self.add_content(member, Box::new(Cursor::new(packed)))?;
            } else {
                let why = "it is packed more than 2 deep, the limit; unpack it first";
                return Err(fault(FailureCode::TooLarge, &member.label, why));
            }
        }
        Ok(())
    }
}

/// For what is found in a folder or an archive, among read-mes and the like.
fn may_be_terrain(name: &str) -> bool {
    let bare = without_gzip(name);
    let stem = bare.rsplit_once('.').map_or(bare, |(stem, _)| stem).to_ascii_lowercase();
    let is_raster = has_extension(bare, &TIFF_EXTENSIONS)
        && !COMPANIONS.iter().any(|ending| stem.ends_with(ending));
    !archive::is_hidden(name)
        && (is_raster || tile_format(bare).is_some() || has_extension(name, &["zip"]))
}

fn tile_format(name: &str) -> Option<TileFormat> {
    let dted = has_extension(name, &DTED_EXTENSIONS).then_some(TileFormat::Dted);
    dted.or(has_extension(name, &["hgt"]).then_some(TileFormat::Hgt))
}

fn without_gzip(name: &str) -> &str {
    if has_extension(name, &["gz"]) { &name[..name.len() - ".gz".len()] } else { name }
}

fn packed_tiff(label: &str) -> Failure {
    let why = "a GeoTIFF is read a part at a time, which cannot be done while it is packed; \
               unpack it, and give it without the archive";
    fault(FailureCode::WrongContent, label, why)
}
