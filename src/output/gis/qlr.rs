//! A QGIS layer file: styles for the layers of the GeoPackage beside it.

use std::path::Path;

use minijinja::{Value, context};

use crate::failure::Fallible;
use crate::output::layers::{Kind, MapLayer, Shape};
use crate::output::map::ship_size;
use crate::output::text::legible;
use crate::output::views::PlanViews;
use crate::output::{palette, settings, templates};
use crate::{Failure, FailureCode, FlightPlan};

/// The contents of each of the format's files.
pub(in crate::output) fn render(
    views: &PlanViews,
    path: &Path,
    geopackage: Vec<u8>,
) -> Fallible<Vec<Vec<u8>>> {
    let data = path.with_extension("gpkg");
    let name = data.file_name().unwrap_or_default().to_str();
    // QGIS ends a source's path at the first bar.
    let Some(name) = name.filter(|name| !name.contains('|') && legible(name) == *name) else {
        return Err(Failure::new(
            FailureCode::UnsuitedOutput,
            format!(
                "QGIS could not open {}; choose a name of ordinary text, without |",
                data.display()
            ),
        ));
    };
    let layer = |layer: &MapLayer| {
        let geometry = match layer.features.first().map(|feature| &feature.shape) {
            Some(Shape::Lines(_)) => "Line",
            Some(Shape::Areas(_)) => "Polygon",
            Some(Shape::Point(_)) | None => "Point",
        };
        let credit = layer.features.first().and_then(|feature| feature.get("credit")?.to_text());
        let advisory =
            if layer.kind == Kind::Border && credit.is_some() { " (advisory)" } else { "" };
        context! { table => layer.kind.table(), title => format!("{}{advisory}", layer.kind.title()), geometry, credit }
    };
    let flight = |(index, plan): (usize, &FlightPlan)| {
        context! { name => legible(&plan.name), colour => palette::route_colour(index) }
    };
    let backdrop = views.backdrop()?;
    let file = context! {
        title => legible(&views.plan.name),
        // Unescaped, a slash reads as a path to people and tools that search the text.
        data => Value::from_safe_string(format!("./{}", quick_xml::escape::escape(name))),
        layers => views.layers().chain(&backdrop).map(layer).collect::<Value>(),
        description => legible(&settings::as_description(views.plan)),
        colours => palette::for_templates(),
        flights => views.flights.iter().enumerate().map(flight).collect::<Value>(),
        ship_size => ship_size(views.plan.contacts.len()),
    };
    Ok(vec![templates::render("qlr.xml", file)?, geopackage])
}
