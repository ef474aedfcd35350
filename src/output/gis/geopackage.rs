//! GeoPackage 1.2: a table for each layer, built in memory.

use geo::{BoundingRect, Coord, LineString, MultiPoint, Rect};
use jiff::Timestamp;
use rusqlite::types::Value as Sql;
use rusqlite::{Connection, MAIN_DB, params, params_from_iter};

use crate::failure::Fallible;
use crate::output::encoder_error::cannot_encode;
use crate::output::layers::{Attribute, MapLayer, Shape};
use crate::output::settings;
use crate::output::views::PlanViews;

const WGS84: i32 = 4326;
const LITTLE_ENDIAN: u8 = 1;

pub(in crate::output) fn render(views: &PlanViews) -> Fallible<Vec<u8>> {
    let (backdrop, description) = (views.backdrop()?, settings::as_description(views.plan));
    built(|database| {
        let mut layers = views.layers().chain(&backdrop);
        layers.try_for_each(|layer| {
            register(database, layer, &description).and_then(|()| fill(database, layer))
        })
    })
}

/// With the tables that `add` gives it.
pub(in crate::output) fn built(
    add: impl FnOnce(&Connection) -> rusqlite::Result<()>,
) -> Fallible<Vec<u8>> {
    let build = || -> rusqlite::Result<Vec<u8>> {
        let mut database = Connection::open_in_memory()?;
        database.execute_batch(include_str!("geopackage.sql"))?;
        let transaction = database.transaction()?;
        add(&transaction)?;
        transaction.commit()?;
        Ok(database.serialize(MAIN_DB)?.to_vec())
    };
    build().map_err(cannot_encode("GeoPackage"))
}

fn register(database: &Connection, layer: &MapLayer, description: &str) -> rusqlite::Result<()> {
    let table = layer.kind.table();
    let geometry = match layer.features.first().map(|feature| &feature.shape) {
        Some(Shape::Lines(_)) => "MULTILINESTRING",
        Some(Shape::Areas(_)) => "MULTIPOLYGON",
        Some(Shape::Point(_)) | None => "POINT",
    };
    let column = |(name, value): &(&str, Attribute)| match value {
        Attribute::Text(_) => format!(", \"{name}\" TEXT"),
        Attribute::Integer(_) => format!(", \"{name}\" INTEGER"),
        Attribute::Real(_) | Attribute::Rank(_) => format!(", \"{name}\" REAL"),
        Attribute::Time(_) => format!(", \"{name}\" DATETIME"),
    };
    database.execute_batch(&format!(
        "CREATE TABLE {table} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom {geometry}{})",
        layer.columns().iter().map(column).collect::<String>()
    ))?;
    enter(database, table, (geometry, false), description, extent(layer))
}

/// Lists a table of features, with their type of geometry and whether that has measures.
pub(in crate::output) fn enter(
    database: &Connection,
    table: &str,
    (geometry, is_measured): (&str, bool),
    description: &str,
    extent: Option<Rect>,
) -> rusqlite::Result<()> {
    let corners = extent.map(|box_| [box_.min().x, box_.min().y, box_.max().x, box_.max().y]);
    let [west, south, east, north] = [0, 1, 2, 3].map(|side| corners.map(|all| all[side]));
    // A fixed date of change keeps the bytes the same from run to run.
    let changed = datetime(Timestamp::UNIX_EPOCH);
    database.execute(
        "INSERT INTO gpkg_contents VALUES (?1, 'features', ?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8)",
        params![table, description, changed, west, south, east, north, WGS84],
    )?;
    let insert = "INSERT INTO gpkg_geometry_columns VALUES (?1, 'geom', ?2, ?3, 0, ?4)";
    database.execute(insert, params![table, geometry, WGS84, is_measured]).map(drop)
}

fn extent(layer: &MapLayer) -> Option<Rect> {
    let bounds = layer.features.iter().filter_map(|feature| match &feature.shape {
        Shape::Point(point) => Some(point.bounding_rect()),
        Shape::Lines(lines) => lines.bounding_rect(),
        Shape::Areas(areas) => areas.bounding_rect(),
    });
    bounds.flat_map(|each| [each.min(), each.max()]).collect::<MultiPoint>().bounding_rect()
}

fn fill(database: &Connection, layer: &MapLayer) -> rusqlite::Result<()> {
    let (table, slots) = (layer.kind.table(), ", ?".repeat(layer.columns().len()));
    let mut insert = database.prepare(&format!("INSERT INTO {table} VALUES (NULL, ?{slots})"))?;
    for feature in &layer.features {
        let values = feature.attributes.iter().map(|(_, value)| match value {
            Attribute::Text(text) => Sql::from(text.clone()),
            Attribute::Integer(number) => Sql::from(*number),
            Attribute::Rank(rank) => Sql::from(*rank as f64),
            Attribute::Real(number) => Sql::from(*number),
            Attribute::Time(time) => Sql::from(time.map(datetime)),
        });
        let geometry = Sql::Blob(Blob::of(&feature.shape));
        insert.execute(params_from_iter(std::iter::once(geometry).chain(values)))?;
    }
    Ok(())
}

pub(in crate::output) fn datetime(time: Timestamp) -> String {
    format!("{time:.3}")
}

/// A geometry as GeoPackage stores it: a short header, then well-known binary.
pub(in crate::output) struct Blob(Vec<u8>);

impl Blob {
    const POINT: u32 = 1;
    const LINE: u32 = 2;
    const POLYGON: u32 = 3;
    const LINES: u32 = 5;
    const POLYGONS: u32 = 6;
    const MEASURED_LINE: u32 = 2002;

    fn with_header() -> Self {
        Self([[b'G', b'P', 0, LITTLE_ENDIAN], WGS84.to_le_bytes()].concat())
    }

    /// Each point comes with its measure.
    pub fn of_measured_line(points: &[(Coord, f64)]) -> Vec<u8> {
        let mut blob = Self::with_header();
        blob.begin(Self::MEASURED_LINE).count(points.len());
        for (at, measure) in points {
            blob.coordinate(*at);
            blob.0.extend(measure.to_le_bytes());
        }
        blob.0
    }

    fn of(shape: &Shape) -> Vec<u8> {
        let mut blob = Self::with_header();
        match shape {
            Shape::Point(point) => blob.begin(Self::POINT).coordinate(point.0),
            Shape::Lines(lines) => {
                blob.begin(Self::LINES).count(lines.0.len());
                lines.iter().for_each(|line| blob.begin(Self::LINE).line(line));
            }
            Shape::Areas(areas) => {
                blob.begin(Self::POLYGONS).count(areas.0.len());
                for area in areas {
                    blob.begin(Self::POLYGON).count(1 + area.interiors().len());
                    blob.line(area.exterior());
                    area.interiors().iter().for_each(|hole| blob.line(hole));
                }
            }
        }
        blob.0
    }

    fn begin(&mut self, geometry_type: u32) -> &mut Self {
        self.0.push(LITTLE_ENDIAN);
        self.0.extend(geometry_type.to_le_bytes());
        self
    }

    fn count(&mut self, count: usize) {
        self.0.extend((count as u32).to_le_bytes());
    }

    fn line(&mut self, line: &LineString) {
        self.count(line.0.len());
        line.coords().for_each(|at| self.coordinate(*at));
    }

    fn coordinate(&mut self, at: Coord) {
        self.0.extend([at.x, at.y].into_iter().flat_map(f64::to_le_bytes));
    }
}
