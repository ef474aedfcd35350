//! A QGIS layer file: styles for the layers of the GeoPackage beside it.

use std::path::{Path, PathBuf};

use minijinja::{Value, context};

use crate::geodesy::coastline;
use crate::output::layers::{Layer, Shape};
use crate::output::map::ship_size;
use crate::output::scene::Scene;
use crate::output::text::legible;
use crate::output::{palette, settings, templates};
use crate::{Error, Result};

/// The layer file, then its data.
pub(in crate::output) fn paths(layer_file: &Path) -> Vec<PathBuf> {
    vec![layer_file.to_owned(), layer_file.with_extension("gpkg")]
}

/// The contents of each of [`paths`].
pub(in crate::output) fn render(scene: &Scene, path: &Path) -> Result<Vec<Vec<u8>>> {
    let data = path.with_extension("gpkg");
    let name = data.file_name().unwrap_or_default().to_str();
    // QGIS ends a source's path at the first bar.
    let Some(name) = name.filter(|name| !name.contains('|') && legible(name) == *name) else {
        return Err(Error::Usage(format!(
            "QGIS could not open {}; choose a name of ordinary text, without |",
            data.display()
        )));
    };
    let layer = |layer: &Layer| {
        let geometry = match layer.features.first().map(|feature| &feature.shape) {
            Some(Shape::Lines(_)) => "Line",
            Some(Shape::Areas(_)) => "Polygon",
            Some(Shape::Point(_)) | None => "Point",
        };
        context! { table => layer.kind.table(), title => layer.kind.title(), geometry }
    };
    let land = scene.land()?;
    let file = context! {
        title => legible(&scene.plan.name),
        // Unescaped, a slash reads as a path to people and tools that search the text.
        data => Value::from_safe_string(format!("./{}", quick_xml::escape::escape(name))),
        layers => scene.layers().chain(&land).map(layer).collect::<Value>(),
        description => legible(&settings::as_description(scene.plan)),
        credit => coastline::CREDIT,
        colours => palette::for_templates(),
        ship_size => ship_size(scene.plan.contacts.len()),
    };
    Ok(vec![templates::render("qlr.xml", file)?, scene.geopackage()?.to_vec()])
}
