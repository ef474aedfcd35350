//! The flags that say how to read files.

use seasweep::input::{DateOrder, ReadOptions};
use seasweep::{Distance, Forecast, Speed};

#[derive(clap::Args, Clone, Debug)]
#[command(next_help_heading = "Input")]
pub struct InputFlags {
    /// Coordinate system of files that state none, such as EPSG:32654
    #[arg(long)]
    crs: Option<String>,
    /// The ships' coordinates have the latitude or northing first
    #[arg(long)]
    swap_axes: bool,
    /// Text encoding, such as shift_jis or windows-1252 [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// Layers to read from a GeoPackage or zip, with commas between, or '*'
    #[arg(long, value_name = "NAMES")]
    layer: Option<String>,
    /// Take a field from a column, such as sigma_nm=Error; NAME= ignores it (repeatable)
    #[arg(long, value_name = "NAME=COLUMN", value_parser = field_pair)]
    field: Vec<(String, String)>,
    /// How to read a date such as 01/02/2024: dmy, mdy or ymd
    #[arg(long, value_name = "ORDER")]
    date_order: Option<DateOrder>,
    /// Position error (standard deviation) of ships that give none [default: 5km]
    #[arg(long, value_name = "DISTANCE", allow_hyphen_values = true)]
    sigma: Option<Distance>,
    /// Leave out ships slower than this, such as 3kt
    #[arg(long, value_name = "SPEED", allow_hyphen_values = true)]
    min_speed: Option<Speed>,
}

fn field_pair(text: &str) -> Result<(String, String), &'static str> {
    let (name, column) = text.split_once('=').ok_or("write NAME=COLUMN, such as sigma_nm=Error")?;
    Ok((name.to_owned(), column.to_owned()))
}

impl InputFlags {
    pub fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.crs.clone_from(&self.crs);
        options.swap_axes = self.swap_axes;
        options.encoding.clone_from(&self.encoding);
        options.layer.clone_from(&self.layer);
        options.fields.clone_from(&self.field);
        options.date_order = self.date_order;
        options.sigma = self.sigma;
        options.min_speed = self.min_speed;
        options
    }

    /// The flags that were given, by name, for route files to record.
    pub fn settings(&self) -> Vec<(String, String)> {
        let single = [
            ("crs", self.crs.clone()),
            ("swap-axes", self.swap_axes.then(|| "true".into())),
            ("encoding", self.encoding.clone()),
            ("layer", self.layer.clone()),
            ("date-order", self.date_order.map(|order| order.to_string())),
            ("sigma", self.sigma.map(|sigma| sigma.to_string())),
            ("min-speed", self.min_speed.map(|speed| speed.to_string())),
        ];
        let fields =
            self.field.iter().map(|(name, column)| ("field", Some(format!("{name}={column}"))));
        let all = single.into_iter().chain(fields);
        all.filter_map(|(flag, value)| Some((flag.to_owned(), value?))).collect()
    }
}

/// What was read, skipped and assumed, as lines that each end in a newline.
pub fn account(forecast: &Forecast) -> String {
    let counted =
        |count: usize, noun: &str| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    let (rows, ships) = (counted(forecast.rows_read, "row"), counted(forecast.ships.len(), "ship"));
    let mut lines = vec![format!("Read {rows}: {ships}")];
    for skipped in &forecast.skipped {
        let more = if skipped.count > skipped.examples.len() { ", ..." } else { "" };
        let examples = match skipped.examples.join(", ") {
            examples if examples.is_empty() => examples,
            examples => format!(" ({examples}{more})"),
        };
        lines.push(format!("  skipped {} {}{examples}", skipped.count, skipped.reason));
    }
    lines.extend(forecast.notes.iter().map(|note| format!("  {note}")));
    lines.iter().map(|line| super::console::printable(&line.replace('\n', " ")) + "\n").collect()
}
