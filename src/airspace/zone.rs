//! A region of the globe: airspace to avoid, or the area of interest.

use std::sync::Arc;

use geo::CoordsIter;
use geo::orient::Direction;
use geo::{
    BoundingRect, Coord, Intersects, LineString, MultiPolygon, Orient, Polygon, Rect, Translate,
    unary_union,
};

use crate::Distance;
use crate::geodesy::{Shore, window};
use crate::{Error, Position, Result};

/// One or more polygons, which may have holes. Edges are straight in longitude and latitude.
///
/// ```
/// let zones = seasweep::input::read_zones("data/sortie-zones.geojson", &Default::default())?;
/// assert!(!zones[0].name().is_empty() && !zones[0].contains("EGHQ".parse()?));
/// # Ok::<(), seasweep::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq)]
pub struct Zone {
    name: String,
    /// Shared, since every flight and plan has its zones, and a file may hold the world's.
    shape: Arc<MultiPolygon>,
    bounds: Arc<[Option<Rect>]>,
    clearance: Option<Distance>,
    /// What a country goes by, beside its name. The first is the one to suggest.
    pub(crate) codes: Vec<String>,
}

impl Zone {
    /// A zone bounded by one ring of corners, which may cross the antimeridian.
    ///
    /// ```
    /// let corners = ["50.0,-6.0".parse()?, "50.0,-5.0".parse()?, "49.0,-5.5".parse()?];
    /// let range = seasweep::Zone::new("Firing range", &corners)?;
    /// assert!(range.contains("49.8,-5.5".parse()?));
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there are fewer than three corners.
    pub fn new(name: impl Into<String>, corners: &[Position]) -> Result<Self> {
        let name = name.into();
        if corners.len() < 3 {
            return Err(Error::Usage(format!("zone {name} needs at least three corners")));
        }
        let ring = corners.iter().map(|corner| corner.to_geo()).collect();
        Ok(Self::from_polygons(name, vec![Polygon::new(ring, Vec::new())]))
    }

    /// From polygons in WGS 84 degrees (`x` is longitude), as a file holds them.
    pub(crate) fn from_polygons(name: String, polygons: Vec<Polygon>) -> Self {
        Self::of_shape(name, polygons.iter().map(unwrapped_polygon).collect())
    }

    /// From polygons whose edges are all meant as they run.
    pub(super) fn of_shape(name: String, shape: MultiPolygon) -> Self {
        let bounds = shape.iter().map(BoundingRect::bounding_rect).collect();
        Self { name, shape: Arc::new(shape), bounds, clearance: None, codes: Vec::new() }
    }

    /// With its own distance to keep from it, in place of the flight's.
    ///
    /// ```
    /// use seasweep::{Distance, Position, Zone};
    ///
    /// let corners = [(50.0, -6.0), (50.0, -5.8), (50.1, -5.9)];
    /// let corners = corners.map(|(lat, lon)| Position::new(lat, lon).unwrap());
    /// let range = Zone::new("Firing range", &corners)?.with_clearance(Distance::from_nm(5.0));
    /// assert_eq!(range.clearance(), Some(Distance::from_nm(5.0)));
    /// # Ok::<(), seasweep::Error>(())
    /// ```
    #[must_use]
    pub fn with_clearance(self, clearance: Distance) -> Self {
        Self { clearance: Some(clearance), ..self }
    }

    /// Its own distance to keep from it, if it has one.
    pub const fn clearance(&self) -> Option<Distance> {
        self.clearance
    }

    pub(super) fn renamed(&self, name: &str) -> Self {
        Self { name: name.to_owned(), ..self.clone() }
    }

    pub(crate) fn clearance_km(&self, usual_km: f64) -> f64 {
        self.clearance.map_or(usual_km, Distance::km)
    }

    /// One that is the same inside `window`, and has little else. `None` if none of it is near.
    pub(crate) fn near(&self, window: Rect) -> Option<Self> {
        /// A polygon with fewer corners is not worth cropping.
        const MANY_CORNERS: usize = 1000;
        let part_near = |(part, bounds): (&Polygon, &Option<Rect>)| {
            let mut places = window::meeting(window, (*bounds)?);
            let place = places.next()?;
            if places.next().is_some() || part.coords_count() < MANY_CORNERS {
                return Some(part.clone());
            }
            let holes = part.interiors().iter().map(|hole| window::cropped(hole, place));
            Some(Polygon::new(window::cropped(part.exterior(), place), holes.collect()))
        };
        let shape: MultiPolygon =
            self.shape.iter().zip(&*self.bounds).filter_map(part_near).collect();
        (!shape.0.is_empty()).then(|| Self {
            clearance: self.clearance,
            codes: self.codes.clone(),
            ..Self::of_shape(self.name.clone(), shape)
        })
    }

    /// All of `zones` as one, with no edge where two adjoin. `None` if there are none.
    pub(crate) fn union(zones: &[Self]) -> Option<Self> {
        let parts = || zones.iter().flat_map(Self::shape);
        let first_lon = parts().next()?.exterior().0.first()?.x;
        let beside_first = |part: &Polygon| {
            let turns = part
                .exterior()
                .0
                .first()
                .map_or(0.0, |corner| ((first_lon - corner.x) / 360.0).round());
            part.orient(Direction::Default).translate(360.0 * turns, 0.0)
        };
        let parts: Vec<Polygon> = parts().map(beside_first).collect();
        let shape = if parts.len() == 1 { MultiPolygon(parts) } else { unary_union(&parts) };
        Some(Self::of_shape("Area to keep within".into(), shape))
    }

    /// What messages and maps call this zone.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether `position` is inside the zone or on its boundary.
    pub fn contains(&self, position: Position) -> bool {
        [0.0, 360.0, -360.0].iter().any(|turn| {
            let point = Coord { x: position.lon() + turn, y: position.lat() };
            self.shape.iter().zip(&*self.bounds).any(|(part, bounds)| {
                bounds.is_some_and(|bounds| bounds.intersects(&point)) && part.intersects(&point)
            })
        })
    }

    /// Each ring, its corners at most about 2 km apart, so that any
    /// smooth projection keeps its edges straight to within a metre.
    pub(crate) fn fine_rings(&self) -> impl Iterator<Item = Vec<Position>> + '_ {
        let rings = self
            .shape
            .iter()
            .flat_map(|part| [part.exterior()].into_iter().chain(part.interiors()));
        rings.map(fine_ring)
    }

    /// In degrees. Longitudes run on past ±180 where a ring crosses the antimeridian.
    pub(crate) fn shape(&self) -> &MultiPolygon {
        &self.shape
    }

    /// The shore of these zones as land, or the built-in one if there are none.
    pub(crate) fn shore_of(land: &[Self]) -> Shore {
        match land {
            [] => Shore::BuiltIn,
            _ => Shore::given(land.iter().map(Self::shape), land.iter().flat_map(Self::fine_rings)),
        }
    }
}

/// As one of [`Zone::fine_rings`], from a ring in degrees.
pub(super) fn fine_ring(ring: &LineString) -> Vec<Position> {
    const STEP_DEG: f64 = 0.02;
    let corners = ring.lines().flat_map(|edge| {
        let pieces = (edge.dx().hypot(edge.dy()) / STEP_DEG).ceil().max(1.0) as usize;
        // The end is taken as it is, so that a ring closes exactly.
        (1..pieces)
            .map(move |i| edge.start + edge.delta() * (i as f64 / pieces as f64))
            .chain([edge.end])
    });
    let corners = ring.0.iter().take(1).copied().chain(corners);
    corners.map(|corner| Position::wrapped(corner.y, corner.x)).collect()
}

fn unwrapped_polygon(polygon: &Polygon) -> Polygon {
    let middle = |ring: &LineString| {
        let span = ring.0.iter().fold((f64::MAX, f64::MIN), |(w, e), c| (w.min(c.x), e.max(c.x)));
        (span.0 + span.1) / 2.0
    };
    let exterior = unwrapped_ring(polygon.exterior());
    let holes = polygon.interiors().iter().map(|hole| {
        let mut hole = unwrapped_ring(hole);
        let shift = ((middle(&exterior) - middle(&hole)) / 360.0).round() * 360.0;
        hole.0.iter_mut().for_each(|corner| corner.x += shift);
        hole
    });
    let holes = holes.collect();
    Polygon::new(exterior, holes)
}

/// Takes each edge the short way round, except one along a pole or right round the globe.
fn unwrapped_ring(ring: &LineString) -> LineString {
    let mut corners: Vec<Coord> = ring.0.iter().take(1).copied().collect();
    let spans_globe = ring.0.iter().all(|c| c.x.abs() == 180.0);
    let mut shift = 0.0;
    for edge in ring.lines() {
        let along_pole = edge.start.y.abs() == 90.0 && edge.dy() == 0.0;
        if edge.dx().abs() > 180.0 && !along_pole && !spans_globe {
            shift -= 360.0 * edge.dx().signum();
        }
        corners.push(Coord { x: edge.end.x + shift, y: edge.end.y });
    }
    // A ring that ends a whole turn from its start goes round a pole, which it then encloses.
    if let (true, Some(&first), Some(&last)) = (shift != 0.0, corners.first(), corners.last()) {
        let pole = 90f64.copysign(corners.iter().map(|c| c.y).sum());
        corners.extend([Coord { x: last.x, y: pole }, Coord { x: first.x, y: pole }, first]);
    }
    LineString::new(corners)
}
