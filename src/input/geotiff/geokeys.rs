//! A GeoTIFF's coordinate system, from its keys (OGC 19-008). No crate turns them into a definition
//! that PROJ takes.

use std::collections::HashMap;
use std::io::{Read, Seek};

use tiff::TiffResult;
use tiff::decoder::Decoder;
use tiff::tags::Tag;

use crate::input::record::Stated;

const MODEL_TYPE: u16 = 1024;
const RASTER_TYPE: u16 = 1025;
const GEOGRAPHIC_CRS: u16 = 2048;
const DATUM: u16 = 2050;
const SEMI_MAJOR_AXIS: u16 = 2057;
const SEMI_MINOR_AXIS: u16 = 2058;
const INVERSE_FLATTENING: u16 = 2059;
const PROJECTED_CRS: u16 = 3072;
const PROJECTION: u16 = 3074;
const METHOD: u16 = 3075;
const LINEAR_UNIT: u16 = 3076;
const LINEAR_UNIT_SIZE: u16 = 3077;
const PARALLELS: [u16; 2] = [3078, 3079];
/// Methods keep each of these under one of several keys.
const ORIGIN_LATITUDE: [u16; 3] = [3081, 3085, 3089];
const ORIGIN_LONGITUDE: [u16; 4] = [3080, 3084, 3088, 3095];
const FALSE_EASTING: [u16; 3] = [3082, 3086, 3090];
const FALSE_NORTHING: [u16; 3] = [3083, 3087, 3091];
const SCALE: [u16; 2] = [3092, 3093];
const VERTICAL_CRS: u16 = 4096;
const VERTICAL_UNIT: u16 = 4099;
const USER_DEFINED: f64 = 32767.0;
const POLAR_STEREOGRAPHIC: u16 = 15;

/// Each unit's code, and its length in metres.
const UNITS: [(u16, f64); 4] =
    [(9001, 1.0), (9002, 0.3048), (9003, 1200.0 / 3937.0), (9036, 1000.0)];

const METHODS: [(u16, &str); 16] = [
    (1, "tmerc"),
    (7, "merc"),
    (8, "lcc"),
    (9, "lcc"),
    (10, "laea"),
    (11, "aea"),
    (12, "aeqd"),
    (13, "eqdc"),
    (14, "stere"),
    (POLAR_STEREOGRAPHIC, "stere"),
    (16, "sterea"),
    (17, "eqc"),
    (18, "cass"),
    (23, "robin"),
    (24, "sinu"),
    (28, "cea"),
];

pub(crate) struct GeoKeys {
    numbers: HashMap<u16, f64>,
    /// All the keys that are text, with a bar after each.
    citations: String,
}

impl GeoKeys {
    pub(crate) fn read(tiff: &mut Decoder<impl Read + Seek>) -> TiffResult<Self> {
        let directory: Vec<u16> =
            tiff.find_tag_unsigned_vec(Tag::GeoKeyDirectoryTag)?.unwrap_or_default();
        let doubles = tiff
            .find_tag(Tag::GeoDoubleParamsTag)?
            .map_or(Ok(Vec::new()), |value| value.into_f64_vec())?;
        let citations = tiff
            .find_tag(Tag::GeoAsciiParamsTag)
            .ok()
            .flatten()
            .and_then(|value| value.into_string().ok());
        let number = |&[key, place, _, value]: &[u16; 4]| match Tag::from_u16_exhaustive(place) {
            Tag::GeoDoubleParamsTag => Some((key, *doubles.get(usize::from(value))?)),
            _ => (place == 0).then_some((key, f64::from(value))),
        };
        let numbers = directory.as_chunks().0.iter().skip(1).filter_map(number).collect();
        Ok(Self { numbers, citations: citations.unwrap_or_default() })
    }

    pub(crate) fn is_placed_by_centres(&self) -> bool {
        self.code(RASTER_TYPE) == Some(2)
    }

    pub(crate) fn crs(&self) -> Stated {
        let in_full =
            self.citations.split('|').find_map(|text| text.split_once("ESRI PE String = "));
        let epsg = |key| self.code(key).map(|code| format!("EPSG:{code}"));
        let definition =
            epsg(PROJECTED_CRS).or(in_full.map(|(_, wkt)| wkt.to_owned())).or_else(|| {
                match self.code(MODEL_TYPE)? {
                    2 => epsg(GEOGRAPHIC_CRS)
                        .or_else(|| Some(format!("+proj=longlat {}", self.earth()?))),
                    _ => Some(self.projection().unwrap_or_else(|| "its own projection".to_owned())),
                }
            });
        definition.map_or(Stated::Nothing, Stated::Crs)
    }

    pub(crate) fn has_vertical_system(&self) -> bool {
        self.any(&[VERTICAL_CRS, VERTICAL_UNIT]).is_some()
    }

    /// Its EPSG code.
    pub(crate) fn vertical_crs(&self) -> Option<u16> {
        self.code(VERTICAL_CRS)
    }

    pub(crate) fn vertical_unit_metres(&self) -> Option<f64> {
        self.metres(VERTICAL_UNIT)
    }

    /// Whether its datum is WGS 84, or NAD83 or ETRS89, which are within a metre or two of it.
    pub(crate) fn is_on_wgs84(&self) -> bool {
        matches!(self.code(GEOGRAPHIC_CRS), Some(4326 | 4269 | 4258))
            || matches!(self.code(DATUM), Some(6326 | 6269 | 6258))
    }

    fn metres(&self, unit_key: u16) -> Option<f64> {
        let unit = self.code(unit_key)?;
        UNITS.into_iter().find(|&(code, _)| code == unit).map(|(_, metres)| metres)
    }

    fn code(&self, key: u16) -> Option<u16> {
        self.numbers
            .get(&key)
            .filter(|&&code| (1.0..USER_DEFINED).contains(&code))
            .map(|&code| code as u16)
    }

    fn any(&self, keys: &[u16]) -> Option<f64> {
        keys.iter().find_map(|key| self.numbers.get(key).copied())
    }

    /// The ellipsoid. No datum is shifted, which errs by far less than a density's cell.
    fn earth(&self) -> Option<String> {
        let Some(a) = self.any(&[SEMI_MAJOR_AXIS]) else {
            return self
                .code(GEOGRAPHIC_CRS)
                .or(self.code(DATUM))
                .map(|_| "+ellps=WGS84".to_owned());
        };
        Some(match self.any(&[INVERSE_FLATTENING]).filter(|&inverse| inverse > 0.0) {
            Some(inverse) => format!("+a={a} +rf={inverse}"),
            None => format!("+a={a} +b={}", self.any(&[SEMI_MINOR_AXIS]).unwrap_or(a)),
        })
    }

    fn projection(&self) -> Option<String> {
        let metres = match self.code(LINEAR_UNIT) {
            None => self.any(&[LINEAR_UNIT_SIZE]).unwrap_or(1.0),
            Some(_) => self.metres(LINEAR_UNIT)?,
        };
        let rest = format!("{} +to_meter={metres}", self.earth()?);
        match self.code(PROJECTION) {
            Some(zone @ 16001..=16060) => {
                return Some(format!("+proj=utm +zone={} {rest}", zone - 16000));
            }
            Some(zone @ 16101..=16160) => {
                return Some(format!("+proj=utm +south +zone={} {rest}", zone - 16100));
            }
            _ => {}
        }
        let (method, name) =
            METHODS.into_iter().find(|&(code, _)| Some(code) == self.code(METHOD))?;
        let [first, second] = PARALLELS.map(|key| self.any(&[key]));
        let origin = self.any(&ORIGIN_LATITUDE).unwrap_or(0.0);
        let is_polar = method == POLAR_STEREOGRAPHIC;
        let true_scale =
            if is_polar { Some(origin).filter(|lat| lat.abs() != 90.0) } else { first };
        let is_conic = ["lcc", "aea", "eqdc"].contains(&name);
        let parameters = [
            ("lat_0", Some(if is_polar { 90f64.copysign(origin) } else { origin })),
            ("lon_0", self.any(&ORIGIN_LONGITUDE)),
            ("lat_1", is_conic.then(|| first.unwrap_or(origin))),
            ("lat_2", second),
            ("lat_ts", true_scale.filter(|_| !is_conic)),
            ("k_0", self.any(&SCALE).filter(|_| true_scale.is_none())),
            ("x_0", self.any(&FALSE_EASTING).map(|units| units * metres)),
            ("y_0", self.any(&FALSE_NORTHING).map(|units| units * metres)),
        ];
        let given =
            parameters.into_iter().filter_map(|(name, value)| Some(format!(" +{name}={}", value?)));
        Some(format!("+proj={name}{} {rest}", given.collect::<String>()))
    }
}
