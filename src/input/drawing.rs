//! The features of a file of routes, zones or sightings, held whole and brought to WGS 84.

use std::path::Path;

use geo::{Coord, CoordsIter, LineString, Polygon};

use super::columns::{Columns, Mapping};
use super::fields::Field;
use super::layers::Wanted;
use super::locate::{Locator, Systems, could_be_degrees};
use super::record::{Cells, EdgeShape, Form, Geometry, Layer, Parts, Record, Sink, fault};
use super::source::read_path;
use super::text::number::{Numbers, small_number};
use super::text::quoted;
use super::{ReadOptions, edges, garmin_log, limits, table_geometry};
use crate::failure::Fallible;
use crate::message::{Message, message};
use crate::{Failure, FailureCode, Phase, Place, Setting, Warning, WarningCode};

pub(super) struct Feature {
    /// Where it is in its file: `zones.shp feature 3`.
    pub place: Place,
    pub parts: Parts,
    pub name: Option<String>,
    pub kind: Option<String>,
    pub seq: Option<String>,
    /// Which of several routes, or of a track's parts, it belongs to.
    pub flight: Option<String>,
    /// When a point is reached, or a route lands.
    pub time: Option<String>,
    /// The day of that, if it has a column of its own.
    pub date: Option<String>,
    /// That of its layer.
    pub day_shift: i32,
    /// Whether it has an MMSI, and so is no point of a flight.
    pub has_mmsi: bool,
    pub length_km: Option<f64>,
    /// Whether one of our files marks it as part of an open route.
    pub is_open: bool,
    /// Of the leg that leaves a point.
    pub phase: Option<Phase>,
    /// How high a zone begins, with any unit that has a column of its own.
    pub floor: Option<String>,
    /// What a zone's columns say of its country.
    pub countries: Vec<String>,
    /// Of a sighting: each cell that is filled, after its column's name.
    pub cells: Vec<(String, String)>,
}

#[derive(Default)]
pub(super) struct Drawing {
    pub features: Vec<Feature>,
    pub title: Option<String>,
    pub settings: Vec<(String, String)>,
    pub warnings: Vec<Warning>,
    /// That of its last layer.
    pub form: Form,
}

impl Drawing {
    /// Adds a file's features. The options were given for the ships, so each applies here only
    /// where the file could not be read without it.
    pub(super) fn read(
        &mut self,
        path: &Path,
        options: &ReadOptions,
        wanted: Wanted,
    ) -> Fallible<()> {
        let mut collector = Collector {
            drawing: self,
            crs: options.crs.as_deref(),
            mapping: Mapping::new(&options.fields)?,
            wanted,
            are_layers_named: options.layer.as_deref().is_some_and(|names| names != "*"),
            systems: Systems::default(),
            open: None,
            vertices: 0,
        };
        read_path(path, options, wanted, &mut collector)
    }
}

struct Collector<'a> {
    drawing: &'a mut Drawing,
    crs: Option<&'a str>,
    mapping: Mapping,
    wanted: Wanted,
    are_layers_named: bool,
    systems: Systems,
    open: Option<PendingLayer>,
    vertices: usize,
}

struct PendingLayer {
    layer: Layer,
    own_columns: Columns,
    mapped_columns: Columns,
    numbers: Numbers,
    /// Whether it is a navigation log, in which a row is about the leg that ends there.
    is_log: bool,
    /// A fault in a Garmin log, which is none if that row is its last: the power may go at any byte.
    cut_short: Option<Failure>,
    features: Vec<Feature>,
}

impl Sink for Collector<'_> {
    fn begin(&mut self, layer: Layer) -> Fallible<()> {
        self.drawing.title = self.drawing.title.take().or(layer.title.clone());
        self.drawing.form = layer.form;
        // Every layer of one of our files repeats them.
        if self.drawing.settings.is_empty() {
            self.drawing.settings.clone_from(&layer.settings);
        }
        self.open = Some(PendingLayer {
            layer,
            own_columns: Columns::new(Mapping::default()),
            mapped_columns: Columns::new(self.mapping.clone()),
            numbers: Numbers::default(),
            is_log: false,
            cut_short: None,
            features: Vec::new(),
        });
        Ok(())
    }

    fn record(&mut self, record: Record<'_>) -> Fallible<()> {
        let Some(open) = &mut self.open else { return Ok(()) };
        let Record { number, mut geometry, cells, columns: names } = record;
        open.own_columns.update(names);
        open.mapped_columns.update(names);
        let (own, mapped) = (&open.own_columns, &open.mapped_columns);
        let place = open.layer.place(number);
        let in_log = garmin_log::time_of_fix(names, cells);
        if let Some(time) = &in_log {
            self.drawing.form = Form::Recorded;
            open.cut_short.take().map_or(Ok(()), Err)?;
            if let Geometry::Broken(why) = &geometry {
                open.cut_short = Some(fault(FailureCode::BadValue, &place, why.clone()));
            }
            if time.is_none() || open.cut_short.is_some() {
                return Ok(());
            }
        }
        if let Geometry::InColumns = geometry {
            let columns = if own.position_fields().is_some() { own } else { mapped };
            // A table of zones may give each one's centre beside its outline.
            let outline = self.wanted == Wanted::Zones && columns.has(Field::Wkt);
            geometry = match outline {
                true => table_geometry::from_wkt(columns, cells),
                false => table_geometry::from_columns(columns, cells, &mut open.numbers),
            }
            .map_err(|why| fault(FailureCode::BadValue, &place, why))?;
        }
        let parts = match geometry {
            Geometry::Point(point) => Parts { points: vec![point], ..Parts::default() },
            Geometry::Parts(parts) => parts,
            Geometry::Broken(why) => return Err(fault(FailureCode::BadValue, &place, why)),
            Geometry::Excluded(_) | Geometry::InColumns => return Ok(()),
        };
        spend(&mut self.vertices, 1 + corners(&parts).count())
            .map_err(|why| fault(FailureCode::TooLarge, &place, why))?;
        let text = |field| own.text(field, cells).map(str::to_owned);
        let length = own.filled(Field::Length, cells).next();
        let phase = match self.wanted {
            Wanted::Route | Wanted::Track => {
                open.is_log = cell(names, cells, "true_course_deg").is_some();
                let is_ours = open.is_log || own.text(Field::Kind, cells) == Some("waypoint");
                phase_in(names, cells, is_ours)
                    .map_err(|why| fault(FailureCode::BadValue, &place, why))?
            }
            _ => None,
        };
        let is_sighting = self.wanted == Wanted::Ships;
        let filled = names
            .iter()
            .take_while(|_| is_sighting)
            .zip((0..).map(|column| cells.get(column).trim()));
        let filled = filled.filter(|(_, text)| !text.is_empty());
        open.features.push(Feature {
            phase,
            place,
            parts,
            name: text(Field::Name).or_else(|| mapped.text(Field::Name, cells).map(str::to_owned)),
            kind: text(Field::Kind),
            seq: text(Field::Seq),
            flight: text(Field::Flight),
            time: (in_log.flatten().or_else(|| text(Field::Return)).or_else(|| text(Field::Time)))
                .or_else(|| {
                    mapped.text(Field::Time, cells).filter(|_| is_sighting).map(str::to_owned)
                }),
            cells: filled.map(|(name, text)| (name.clone(), text.to_owned())).collect(),
            date: text(Field::Date),
            day_shift: open.layer.day_shift,
            has_mmsi: own.text(Field::Mmsi, cells).is_some(),
            is_open: matches!(
                own.text(Field::OpenRoute, cells),
                Some("true" | "TRUE" | "True" | "1")
            ),
            floor: text(Field::Floor).map(|height| {
                let pressure = cell(names, cells, "lower_code")
                    .filter(|code| code.eq_ignore_ascii_case("STD"));
                [Some(height.as_str()), own.text(Field::FloorUnit, cells), pressure]
                    .map(Option::unwrap_or_default)
                    .join(" ")
            }),
            countries: if self.wanted == Wanted::Zones {
                countries_in(names, cells)
            } else {
                Vec::new()
            },
            length_km: length.and_then(|v| Some(small_number(v.text)? * v.column.meaning.scale?)),
        });
        Ok(())
    }

    fn end(&mut self) -> Fallible<()> {
        let Some(PendingLayer { layer, mut features, is_log, .. }) = self.open.take() else {
            return Ok(());
        };
        if is_log {
            // A row that was added without a phase splits the leg of the next.
            features
                .iter_mut()
                .rfold(None, |onward, row| std::mem::replace(&mut row.phase, onward).or(onward));
        }
        let not_degrees =
            features.iter().flat_map(|f| corners(&f.parts)).find(|c| !could_be_degrees(*c));
        let given = self.systems.given(not_degrees.and(self.crs))?;
        let mut locator =
            Locator::choose(&layer, given, not_degrees.unwrap_or_default(), &self.systems)?;
        let follows_edges = self.wanted == Wanted::Zones && locator.crs().is_projected();
        let mut converter =
            Converter { locator: &mut locator, follows_edges, vertices: &mut self.vertices };
        for feature in &mut features {
            if self.wanted == Wanted::Zones && !follows_edges {
                let before = corners(&feature.parts).count();
                let doubt = if layer.edges == EdgeShape::Straight {
                    edges::settle(&mut feature.parts, layer.form == Form::OnTheGlobe)
                } else {
                    let room = limits::VERTICES - *converter.vertices;
                    edges::curve(&mut feature.parts, layer.edges, room).ok_or_else(|| {
                        fault(FailureCode::TooLarge, &feature.place, too_many_vertices())
                    })?;
                    None
                };
                spend(converter.vertices, corners(&feature.parts).count() - before)
                    .map_err(|why| fault(FailureCode::TooLarge, &feature.place, why))?;
                self.drawing.warnings.extend(doubt.map(|doubt| {
                    let place = &feature.place;
                    Warning::new(WarningCode::EdgeInDoubt, format!("{place}: {doubt}"))
                        .about_record(place)
                }));
            }
            feature.parts = converter
                .parts(&feature.parts)
                .map_err(|why| fault(FailureCode::CoordinateSystem, &feature.place, why))?;
        }
        if locator.given_crs_misfits() {
            let why = message!(
                "it states no coordinate system, and {} puts it far outside that system's \
                     area",
                Setting::Crs
            );
            return Err(fault(
                FailureCode::CoordinateSystem,
                &layer.label,
                message!("{}; save it with its own system", why),
            ));
        }
        self.drawing.warnings.extend(locator.finish(&layer)?);
        self.drawing.features.append(&mut features);
        Ok(())
    }

    fn note(&mut self, _: Message) {}

    fn pass_over(&mut self, label: &str, layers: String) {
        let names_own = self.are_layers_named && self.wanted == Wanted::Zones;
        let sentence = match names_own {
            true => {
                format!("these layers were not read, and any zones in them do not hold: {layers}")
            }
            false => format!(
                "these layers were not read, since they hold no polygons or are in another format: {layers}; make polygons of any zones in them"
            ),
        };
        let warning = Warning::new(WarningCode::LayersNotRead, sentence).in_file(label);
        self.drawing.warnings.extend((self.wanted == Wanted::Zones).then_some(warning));
    }

    fn warn(&mut self, warning: Warning) {
        self.drawing.warnings.push(warning);
    }
}

impl Feature {
    /// Its name, or else its place.
    pub(super) fn label(&self) -> String {
        self.name.clone().unwrap_or_else(|| self.place.to_string())
    }
}

/// In the columns that Natural Earth, Marine Regions, GADM, OpenStreetMap and their like have for it.
fn countries_in(columns: &[String], cells: &dyn Cells) -> Vec<String> {
    const COLUMNS: &str = "iso_a2 isoa2 iso2 iso3166-1 iso3166-1:alpha2 iso_a3 isoa3 iso3 iso iso_code iso_ter1 \
        adm0_a3 gid_0 cntr_id shapegroup country_code country territory1 admin iso_sov1 sovereign1";
    let words = COLUMNS.split(' ').filter_map(|name| cell(columns, cells, name));
    words.filter(|word| word.starts_with(char::is_alphabetic)).map(str::to_owned).collect()
}

/// GPX has it as a point's type. Others' files may mean something else by either column.
fn phase_in(columns: &[String], cells: &dyn Cells, is_ours: bool) -> Result<Option<Phase>, String> {
    match cell(columns, cells, "phase").filter(|word| !word.is_empty()) {
        Some(word) if is_ours => word
            .parse()
            .map(Some)
            .map_err(|_| format!("its phase is {}; make it search or transit", quoted(word))),
        word => {
            Ok(word.or_else(|| cell(columns, cells, "type")).and_then(|word| word.parse().ok()))
        }
    }
}

fn cell<'a>(columns: &[String], cells: &'a dyn Cells, name: &str) -> Option<&'a str> {
    Some(cells.get(columns.iter().position(|own| own.eq_ignore_ascii_case(name))?).trim())
}

fn corners(parts: &Parts) -> impl Iterator<Item = Coord> {
    let lines = parts.lines.iter().flat_map(CoordsIter::coords_iter);
    let polygons = parts.polygons.iter().flat_map(CoordsIter::coords_iter);
    parts.points.iter().copied().chain(lines).chain(polygons)
}

fn spend(vertices: &mut usize, more: usize) -> Result<(), String> {
    *vertices += more;
    if *vertices > limits::VERTICES { Err(too_many_vertices()) } else { Ok(()) }
}

fn too_many_vertices() -> String {
    format!("there are more than {} vertices, the limit; simplify it", limits::VERTICES)
}

struct Converter<'a> {
    locator: &'a mut Locator,
    /// Whether to add vertices, so that edges straight in the projection keep their course.
    follows_edges: bool,
    vertices: &'a mut usize,
}

impl Converter<'_> {
    fn parts(&mut self, parts: &Parts) -> Result<Parts, Message> {
        let polygon = |this: &mut Self, polygon: &Polygon| {
            let holes =
                polygon.interiors().iter().map(|hole| this.line(hole)).collect::<Result<_, _>>()?;
            Ok(Polygon::new(this.line(polygon.exterior())?, holes))
        };
        Ok(Parts {
            points: parts
                .points
                .iter()
                .map(|&p| self.locator.degrees(p))
                .collect::<Result<_, _>>()?,
            lines: parts.lines.iter().map(|line| self.line(line)).collect::<Result<_, _>>()?,
            polygons: parts
                .polygons
                .iter()
                .map(|p| polygon(self, p))
                .collect::<Result<_, Message>>()?,
        })
    }

    fn line(&mut self, line: &LineString) -> Result<LineString, Message> {
        const HALVINGS: u32 = 12;
        let mut converted = Vec::new();
        let mut previous = None;
        for &corner in &line.0 {
            let current = (corner, self.locator.degrees(corner)?);
            if let Some(previous) = previous.replace(current).filter(|_| self.follows_edges) {
                self.subdivide(previous, current, HALVINGS, &mut converted)?;
            }
            converted.push(current.1);
        }
        Ok(LineString(converted))
    }

    /// Adds vertices between two, each given projected and in degrees, until the edge is within
    /// about a metre of straight in degrees. Long edges are halved regardless: they may be S-shaped.
    fn subdivide(
        &mut self,
        from: (Coord, Coord),
        to: (Coord, Coord),
        halvings: u32,
        converted: &mut Vec<Coord>,
    ) -> Result<(), Message> {
        let step =
            |a: Coord, b: Coord| Coord { x: (b.x - a.x + 540.0) % 360.0 - 180.0, y: b.y - a.y };
        let size = |step: Coord| step.x.abs().max(step.y.abs());
        let halfway = (from.0 + to.0) / 2.0;
        let middle = (halfway, self.locator.degrees(halfway)?);
        let (first, second) = (step(from.1, middle.1), step(middle.1, to.1));
        if halvings == 0 || size(first - second) < 2e-5 && size(first) < 0.25 {
            return Ok(());
        }
        spend(self.vertices, 1)?;
        self.subdivide(from, middle, halvings - 1, converted)?;
        converted.push(middle.1);
        self.subdivide(middle, to, halvings - 1, converted)
    }
}
