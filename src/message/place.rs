//! Where in its input something is at fault.

use std::fmt;
use std::path::Path;

use serde::ser::{Serialize, SerializeStruct, Serializer};

/// A file, and perhaps a layer and a row or a feature in it. It serialises as
/// `{"file", "layer", "row", "feature"}`.
///
/// ```
/// use seasweep::{Command, Job, Settings};
///
/// let folder = tempfile::tempdir()?;
/// let ships = folder.path().join("ships.csv");
/// std::fs::write(&ships, "lat,lon,weight\n50.1,-5.5,1\n50.2,-5.6,-1\n")?;
///
/// let failure = Job::new(Command::Plan, &[&ships], Settings::default()).unwrap_err();
/// let place = failure.place().unwrap();
/// assert!(place.file().ends_with("ships.csv"));
/// assert_eq!((place.layer(), place.row(), place.feature()), (None, Some(3), None));
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Place {
    file: String,
    /// What the file calls its layers, and this one's name.
    layer: Option<(&'static str, String)>,
    /// What the file counts, such as `line`, and this one's number.
    record: Option<(&'static str, usize)>,
}

impl Place {
    /// As it was named. A member of a zip follows the zip's name: `ships.zip/day1.csv`.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// A GeoPackage's layer, or a workbook's sheet.
    pub fn layer(&self) -> Option<&str> {
        self.layer.as_ref().map(|(_, name)| name.as_str())
    }

    /// A line of text, a row of a table or a record of a list, from 1.
    pub fn row(&self) -> Option<usize> {
        self.record.filter(|(counts, _)| *counts != "feature").map(|(_, number)| number)
    }

    /// A feature of a layer, from 1.
    pub fn feature(&self) -> Option<usize> {
        self.record.filter(|(counts, _)| *counts == "feature").map(|(_, number)| number)
    }

    pub(crate) fn in_layer(self, kind: &'static str, name: &str) -> Self {
        Self { layer: Some((kind, name.to_owned())), ..self }
    }

    /// Without any row or feature.
    pub(crate) fn whole(&self) -> Self {
        Self { record: None, ..self.clone() }
    }

    pub(crate) fn at(self, counts: &'static str, number: usize) -> Self {
        Self { record: Some((counts, number)), ..self }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.file)?;
        self.layer.iter().try_for_each(|(kind, name)| write!(f, " {kind} {name}"))?;
        self.record.iter().try_for_each(|(counts, number)| write!(f, " {counts} {number}"))
    }
}

impl Serialize for Place {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_struct("Place", 4)?;
        object.serialize_field("file", self.file())?;
        object.serialize_field("layer", &self.layer())?;
        object.serialize_field("row", &self.row())?;
        object.serialize_field("feature", &self.feature())?;
        object.end()
    }
}

/// What a message can be placed at: a place, or a file by its name.
pub(crate) trait Located {
    fn place(&self) -> Place;
}

impl Located for Place {
    fn place(&self) -> Place {
        self.clone()
    }
}

impl Located for str {
    fn place(&self) -> Place {
        Place { file: self.to_owned(), ..Place::default() }
    }
}

impl Located for String {
    fn place(&self) -> Place {
        self.as_str().place()
    }
}

impl Located for Path {
    fn place(&self) -> Place {
        self.display().to_string().place()
    }
}
