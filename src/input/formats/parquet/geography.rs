//! What GeoParquet's metadata, or Parquet's own types, say of a file's geometry.

use parquet::basic::{ConvertedType, EdgeInterpolationAlgorithm, LogicalType, Type};
use parquet::file::metadata::FileMetaData;
use serde_json::Value;

use crate::input::record::{EdgeShape, Stated};

pub(super) struct Geography {
    /// The column of well-known binary, if there is one.
    pub column: Option<usize>,
    pub crs: Stated,
    pub edges: EdgeShape,
}

pub(super) fn geography(about: &FileMetaData) -> Geography {
    let pairs = about.key_value_metadata().map_or(&[][..], Vec::as_slice);
    let metadata = |key: &str| pairs.iter().find(|pair| pair.key == key)?.value.as_deref();
    let geo: Value =
        metadata("geo").and_then(|json| serde_json::from_str(json).ok()).unwrap_or_default();
    let primary = geo["primary_column"].as_str();
    let leaves = about.schema_descr().columns();
    let own_crs = |index: usize| match leaves[index].logical_type_ref()? {
        LogicalType::Geometry(kind) => Some(kind.crs.as_deref()),
        LogicalType::Geography(kind) => Some(kind.crs.as_deref()),
        _ => None,
    };
    let found = (0..leaves.len()).find(|&index| {
        let leaf = &leaves[index];
        let is_blob =
            leaf.logical_type_ref().is_none() && leaf.converted_type() == ConvertedType::NONE;
        let is_meant = match primary {
            Some(name) => leaf.name() == name,
            None => {
                own_crs(index).is_some() || is_blob && leaf.name().to_lowercase().contains("geom")
            }
        };
        is_meant && leaf.physical_type() == Type::BYTE_ARRAY && leaf.max_rep_level() == 0
    });
    let crs = match (primary.map(|name| geo["columns"][name].get("crs")), found.and_then(own_crs)) {
        (Some(None), _) | (None, Some(None)) => Stated::wgs84(),
        (Some(Some(Value::Null)), _) => Stated::Nothing,
        (Some(Some(crs)), _) => Stated::Crs(definition(crs)),
        (None, Some(Some(crs))) => {
            let stored = crs.strip_prefix("projjson:").and_then(metadata);
            Stated::Crs(stored.unwrap_or(crs).replacen("srid:", "EPSG:", 1))
        }
        (None, None) => Stated::Degrees,
    };
    let stated = primary.and_then(|name| geo["columns"][name]["edges"].as_str());
    let edges = match (stated, found.and_then(|index| leaves[index].logical_type_ref())) {
        (Some("spherical"), _) => EdgeShape::GreatCircle,
        (Some("planar"), _) => EdgeShape::Straight,
        (Some(_), _) => EdgeShape::Geodesic,
        (None, Some(LogicalType::Geography(kind))) => match kind.algorithm {
            None | Some(EdgeInterpolationAlgorithm::SPHERICAL) => EdgeShape::GreatCircle,
            Some(_) => EdgeShape::Geodesic,
        },
        (None, _) => EdgeShape::Straight,
    };
    Geography { column: found, crs, edges }
}

/// A code where PROJJSON gives one, since that spares asking PROJ about WGS 84.
fn definition(crs: &Value) -> String {
    let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    match crs["id"]["authority"].as_str() {
        Some(authority @ ("EPSG" | "OGC")) => format!("{authority}:{}", text(&crs["id"]["code"])),
        _ => text(crs),
    }
}
