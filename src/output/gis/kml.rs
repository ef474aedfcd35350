//! KML 2.2: a styled folder for each layer. The schema fixes the order of elements.

use geo::{Coord, LineString, Polygon};

use crate::output::layers::{Attribute, Kind, MapFeature, MapLayer, Shape};
use crate::output::palette::{BORDER, SHADES, TRACK, ZONE, route_colour, shade_of};
use crate::output::settings;
use crate::output::views::PlanViews;
use crate::output::xml::Xml;

const NAMESPACE: &str = "http://www.opengis.net/kml/2.2";
const OPAQUE: u8 = 0xff;

pub(in crate::output) fn render(views: &PlanViews) -> Vec<u8> {
    Xml::document("kml", &[("xmlns", NAMESPACE)], |xml| {
        xml.parent("Document", &[], |xml| {
            xml.text("name", &views.plan.name);
            xml.text("open", "1");
            views.layers().for_each(|layer| shared_styles(xml, layer.kind, views.flights.len()));
            let flags = settings::as_flags(views.plan);
            xml.parent("ExtendedData", &[], |xml| data(xml, "settings", &flags));
            // Google Earth labours to drape thousands of polygons.
            views
                .layers()
                .filter(|layer| ![Kind::Spread, Kind::Priority, Kind::Cue].contains(&layer.kind))
                .for_each(|layer| folder(xml, layer));
        });
    })
}

fn shared_styles(xml: &mut Xml, kind: Kind, flights: usize) {
    let mut each_flight = |width, fill_opacity| {
        (0..flights).for_each(|flight| {
            line_style(xml, &style_id(kind, flight), route_colour(flight), width, fill_opacity)
        });
    };
    match kind {
        Kind::Route => each_flight("3", 0),
        Kind::Swath => each_flight("0", 0x33),
        Kind::Track => line_style(xml, kind.word(), TRACK, "1", 0),
        Kind::Flown => line_style(xml, kind.word(), TRACK, "3", 0),
        Kind::Zone => line_style(xml, kind.word(), ZONE, "2", 0x55),
        Kind::Border => line_style(xml, kind.word(), BORDER, "2", 0x22),
        // KML has no dashes. This hollows the route's line.
        Kind::Transit => line_style(xml, kind.word(), "ffffff", "1.5", 0),
        Kind::Within | Kind::Radius => line_style(xml, kind.word(), ZONE, "2", 0),
        Kind::Ship => ship_styles(xml),
        Kind::Waypoint | Kind::Spread | Kind::Land | Kind::Priority | Kind::Cue | Kind::Density => {
        }
    }
}

fn style_id(kind: Kind, flight: usize) -> String {
    match kind {
        Kind::Route | Kind::Swath if flight > 0 => format!("{}{}", kind.word(), flight + 1),
        _ => kind.word().to_owned(),
    }
}

fn line_style(xml: &mut Xml, id: &str, colour: &str, width: &str, fill_opacity: u8) {
    xml.parent("Style", &[("id", id)], |xml| {
        xml.parent("LineStyle", &[], |xml| {
            xml.text("color", &abgr(colour, OPAQUE));
            xml.text("width", width);
        });
        xml.parent("PolyStyle", &[], |xml| {
            xml.text("color", &abgr(colour, fill_opacity));
            xml.text("outline", if width == "0" { "0" } else { "1" });
        });
    });
}

fn ship_styles(xml: &mut Xml) {
    for (index, shade) in SHADES.iter().enumerate() {
        xml.parent("Style", &[("id", &format!("ship{index}"))], |xml| {
            icon_style(xml, shade.colour, 0.6);
            xml.parent("LabelStyle", &[], |xml| xml.text("scale", "0"));
        });
    }
}

/// Of the viewer's own icon. One named by its web address would not show offline.
fn icon_style(xml: &mut Xml, colour: &str, scale: f64) {
    xml.parent("IconStyle", &[], |xml| {
        xml.text("color", &abgr(colour, OPAQUE));
        xml.text("scale", &scale.to_string());
    });
}

fn abgr(rgb: &str, opacity: u8) -> String {
    format!("{opacity:02x}{}{}{}", &rgb[4..], &rgb[2..4], &rgb[..2])
}

fn folder(xml: &mut Xml, layer: &MapLayer) {
    xml.parent("Folder", &[], |xml| {
        xml.text("name", layer.kind.title());
        for feature in &layer.features {
            xml.parent("Placemark", &[], |xml| placemark(xml, layer.kind, feature));
        }
    });
}

fn placemark(xml: &mut Xml, kind: Kind, feature: &MapFeature) {
    let real = |name| match feature.get(name) {
        Some(&Attribute::Real(Some(number))) => number,
        _ => 0.0,
    };
    let flight = match feature.get("flight") {
        Some(&Attribute::Integer(Some(number))) => number as usize - 1,
        _ => 0,
    };
    xml.text("name", &feature.get("name").and_then(Attribute::to_text).unwrap_or_default());
    match kind {
        Kind::Waypoint => {
            xml.parent("Style", &[], |xml| icon_style(xml, route_colour(flight), 1.0))
        }
        Kind::Ship => xml.text("styleUrl", &format!("#ship{}", shade_of(real("chance")))),
        _ => xml.text("styleUrl", &format!("#{}", style_id(kind, flight))),
    }
    // Times are attributes: a TimeStamp would let a viewer's time slider hide part of the route.
    xml.parent("ExtendedData", &[], |xml| {
        for (name, value) in &feature.attributes {
            if let Some(text) = value.to_text() {
                data(xml, name, &text);
            }
        }
    });
    match &feature.shape {
        Shape::Point(point) => xml.parent("Point", &[], |xml| coordinates(xml, &[point.0])),
        Shape::Lines(lines) => one_or_many(xml, &lines.0, line),
        Shape::Areas(areas) => one_or_many(xml, &areas.0, polygon),
    }
}

fn data(xml: &mut Xml, name: &str, value: &str) {
    xml.parent("Data", &[("name", name)], |xml| xml.text("value", value));
}

fn one_or_many<Part>(xml: &mut Xml, parts: &[Part], write: fn(&mut Xml, &Part)) {
    match parts {
        [only] => write(xml, only),
        _ => xml.parent("MultiGeometry", &[], |xml| parts.iter().for_each(|part| write(xml, part))),
    }
}

fn line(xml: &mut Xml, line: &LineString) {
    xml.parent("LineString", &[], |xml| {
        xml.text("tessellate", "1");
        coordinates(xml, &line.0);
    });
}

fn polygon(xml: &mut Xml, polygon: &Polygon) {
    let boundary = |xml: &mut Xml, side, ring: &LineString| {
        xml.parent(side, &[], |xml| xml.parent("LinearRing", &[], |xml| coordinates(xml, &ring.0)));
    };
    xml.parent("Polygon", &[], |xml| {
        xml.text("tessellate", "1");
        boundary(xml, "outerBoundaryIs", polygon.exterior());
        polygon.interiors().iter().for_each(|hole| boundary(xml, "innerBoundaryIs", hole));
    });
}

fn coordinates(xml: &mut Xml, points: &[Coord]) {
    let pairs: Vec<String> = points.iter().map(|at| format!("{},{}", at.x, at.y)).collect();
    xml.text("coordinates", &pairs.join(" "));
}
