//! KML placemarks, in whatever folders, with their extended data as attributes.

use geo::{Coord, LineString};

use super::xml::Element;
use crate::FailureCode;
use crate::failure::Fallible;
use crate::input::layers::Wanted;
use crate::input::reading::Reading;
use crate::input::record::{Attributes, Form, Geometry, Layer, Parts, Sink, Stated, fault};
use crate::input::recorded;
use crate::input::text::quoted;
use crate::message::message;

pub(crate) fn read(
    label: &str,
    kml: &Element,
    reading: &Reading,
    sink: &mut dyn Sink,
) -> Fallible<()> {
    let document = kml.child("Document").unwrap_or(kml);
    let title = document.text_of("name").map(str::to_owned);
    let mut data = document.all("ExtendedData").flat_map(|extended| extended.all("Data"));
    let flags = data
        .find(|datum| datum.attribute("name") == Some("settings"))
        .and_then(|datum| datum.text_of("value"));
    let settings = flags.map(recorded::from_flags).unwrap_or_default();
    let layer = Layer {
        counts: "line",
        title,
        settings,
        form: Form::OnTheGlobe,
        ..Layer::new(label, "KML", Stated::wgs84())
    };
    let (mut placemarks, mut links) = (Vec::new(), Vec::new());
    // A folder chosen for the ships must not hide a part of the zones.
    let layers = reading.layer.filter(|_| reading.wanted == Wanted::Ships);
    let mut folders = Vec::new();
    find_folders(kml, layers.unwrap_or_default(), &mut folders);
    if folders.is_empty() {
        if let Some(names) = layers.filter(|&names| names != "*") {
            sink.note(message!(
                "{label}: it has no folder named {}, so all was read",
                quoted(names)
            ));
        }
        folders.push(kml);
    }
    for folder in folders {
        find_all(folder, "Placemark", &mut placemarks);
        find_all(folder, "NetworkLink", &mut links);
    }
    if let Some(link) = links.first() {
        let why = "it links to other files, which are not followed; save their contents as KML";
        return Err(fault(FailureCode::WrongContent, &layer.place(link.line), why));
    }
    sink.begin(layer.clone())?;
    let mut attributes = Attributes::default();
    for placemark in placemarks {
        let mut parts = Parts::default();
        set_attributes(placemark, &mut attributes)
            .and_then(|()| collect(placemark, &mut parts))
            .map_err(|why| layer.fault_at(placemark.line, why))?;
        attributes.send(sink, placemark.line, Geometry::Parts(parts))?;
    }
    sink.end()
}

/// The folders that the setting `layer` names.
fn find_folders<'a>(element: &'a Element, names: &str, found: &mut Vec<&'a Element>) {
    for child in &element.children {
        let is_named =
            |name: &str| names.split(',').any(|wanted| wanted.trim().eq_ignore_ascii_case(name));
        match child.text_of("name").map(str::trim) {
            Some(name) if child.name == "Folder" && !name.is_empty() && is_named(name) => {
                found.push(child)
            }
            _ => find_folders(child, names, found),
        }
    }
}

fn find_all<'a>(element: &'a Element, name: &str, found: &mut Vec<&'a Element>) {
    if element.name == name {
        found.push(element);
    } else {
        element.children.iter().for_each(|child| find_all(child, name, found));
    }
}

fn set_attributes<'a>(
    placemark: &'a Element,
    attributes: &mut Attributes<'a>,
) -> Result<(), String> {
    // The label comes first, since it is the name that Google Earth lets one edit.
    if let Some(name) = placemark.text_of("name") {
        attributes.set("name", name)?;
    }
    let mut data = Vec::new();
    for extended in placemark.all("ExtendedData") {
        find_all(extended, "Data", &mut data);
        find_all(extended, "SimpleData", &mut data);
    }
    for datum in data {
        let value = datum.text_of("value").unwrap_or(&datum.text);
        attributes.set(datum.attribute("name").unwrap_or_default(), value)?;
    }
    let when = placemark.child("TimeStamp").and_then(|stamp| stamp.text_of("when"));
    when.map_or(Ok(()), |when| attributes.set("time", when))
}

fn collect(parent: &Element, parts: &mut Parts) -> Result<(), String> {
    for element in &parent.children {
        match element.name.as_str() {
            "Point" => parts.points.extend(coordinates(element)?),
            "LineString" => parts.add_line(coordinates(element)?),
            "LinearRing" => {
                let mut ring = coordinates(element)?;
                ring.close();
                parts.add_line(ring);
            }
            "Polygon" => {
                let sides = element.all("outerBoundaryIs").chain(element.all("innerBoundaryIs"));
                let rings = sides.flat_map(|side| side.all("LinearRing")).map(coordinates);
                parts.add_polygon(rings.collect::<Result<Vec<_>, _>>()?);
            }
            "Track" => {
                let corners =
                    element.all("coord").map(|at| corner(at.text.split_whitespace(), &at.text));
                parts.add_line(corners.collect::<Result<_, _>>()?);
            }
            "MultiGeometry" | "MultiTrack" => collect(element, parts)?,
            _ => {}
        }
    }
    Ok(())
}

/// Tuples are separated by white space, which some writers also put beside the commas.
fn coordinates(geometry: &Element) -> Result<LineString, String> {
    let text = geometry.text_of("coordinates").unwrap_or_default();
    let text = text.split(',').map(str::trim).collect::<Vec<_>>().join(",");
    text.split_whitespace().map(|tuple| corner(tuple.split_terminator(','), tuple)).collect()
}

fn corner<'a>(numbers: impl Iterator<Item = &'a str>, tuple: &str) -> Result<Coord, String> {
    match numbers.map(str::parse).collect::<Result<Vec<f64>, _>>().as_deref() {
        Ok(&[x, y] | &[x, y, _]) => Ok(Coord { x, y }),
        _ => Err(format!("coordinates {} are not longitude,latitude", quoted(tuple))),
    }
}
