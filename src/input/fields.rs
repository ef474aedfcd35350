//! The fields that are read, and the column names that stand for each.

use std::sync::LazyLock;

use super::text::quantity::{km_per, knots_per};
use super::text::{plain, squashed};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Field {
    Lat,
    LatMinutes,
    LatSeconds,
    LatSide,
    Lon,
    LonMinutes,
    LonSeconds,
    LonSide,
    X,
    Y,
    Wkt,
    Position,
    Id,
    Mmsi,
    Name,
    Weight,
    Sigma,
    SigmaX,
    SigmaY,
    SigmaDir,
    Sog,
    Cog,
    Time,
    Date,
    ShipType,
    Status,
    Moored,
    Station,
    Kind,
    Seq,
    Length,
    OpenRoute,
    IsReport,
    Inspect,
    Flight,
    Return,
    Message,
    Floor,
    FloorUnit,
    Flag,
    LightQuality,
    IsStructure,
}

/// Each field in the order above, with its own name and then its squashed aliases, best first.
pub(super) const FIELDS: [(Field, &str, &str); 42] = [
    (Field::Lat, "lat", "latitude breite breitengrad latitud 緯度 latdnb detectlat"),
    (Field::LatMinutes, "lat_min", "latminutes latitudemin latitudeminutes latm"),
    (Field::LatSeconds, "lat_sec", "latseconds latitudesec latitudeseconds"),
    (Field::LatSide, "ns", "latns lathem lathemisphere latdir latitudehemisphere"),
    (Field::Lon, "lon", "longitude long lng längengrad longitud 経度 londnb detectlon"),
    (Field::LonMinutes, "lon_min", "lonminutes longmin longitudemin longitudeminutes lonm longm"),
    (Field::LonSeconds, "lon_sec", "lonseconds longsec longitudesec longitudeseconds"),
    (Field::LonSide, "ew", "lonew lonhem lonhemisphere londir longdir longitudehemisphere"),
    (Field::X, "x", "easting pointx xcoord xcoordinate"),
    (Field::Y, "y", "northing pointy ycoord ycoordinate"),
    (Field::Wkt, "wkt", "wktgeom geometry geom thegeom"),
    (Field::Position, "position", "latlon latlong"),
    (Field::Id, "id", "shipid vesselid"),
    (Field::Mmsi, "mmsi", "mmsinumber"),
    (Field::Name, "name", "vesselname shipname vessel ship 船名"),
    (Field::Weight, "weight", ""),
    (Field::Sigma, "sigma", ""),
    (Field::SigmaX, "sigma_x", ""),
    (Field::SigmaY, "sigma_y", ""),
    (Field::SigmaDir, "sigma_dir", "sigmadirection"),
    (Field::Sog, "sog", "speedoverground speed"),
    (Field::Cog, "cog", "courseoverground course"),
    (Field::Time, "time", "timestampexternal basedatetime datetime timestamp datemscan"),
    (Field::Date, "date", ""),
    (Field::ShipType, "ais_type", "vesseltype shiptype"),
    (Field::Status, "status", "navstat navstatus navigationalstatus navigationstatus"),
    (Field::Moored, "moored", ""),
    (Field::Station, "type_of_mobile", "transceiverclass transcieverclass transceiver"),
    (Field::Kind, "kind", ""),
    (Field::Seq, "seq", "sequence order"),
    (Field::Length, "length", "loa lengthoverall vessellength shiplength distance"),
    (Field::OpenRoute, "open_route", ""),
    (Field::IsReport, "is_report", ""),
    (Field::Inspect, "inspect_min", "inspectminutes"),
    (Field::Flight, "flight", ""),
    (Field::Return, "return", ""),
    (Field::Message, "msg_type", "messagetype"),
    (Field::Floor, "floor", "lowerval lowerlimit lower"),
    (Field::FloorUnit, "floor_unit", "loweruom"),
    (Field::Flag, "flag", "flagstate vesselflag shipflag flagcode"),
    (Field::LightQuality, "qf_detect", ""),
    (Field::IsStructure, "likely_infrastructure", ""),
];

/// Every squashed name, with its field and its place among that field's names.
static ALIASES: LazyLock<Vec<(Field, usize, String)>> = LazyLock::new(|| {
    let of_field = |(field, own_name, aliases): (Field, &'static str, &'static str)| {
        let names = std::iter::once(own_name).chain(aliases.split_whitespace());
        names.enumerate().map(move |(at, name)| (field, at, squashed(name)))
    };
    FIELDS.into_iter().flat_map(of_field).collect()
});

/// The scales of AIS as it is sent: of speeds and courses, and of positions.
pub(super) const TENTHS: f64 = 0.1;
pub(super) const RAW_AIS_DEGREES: f64 = 1.0 / 600_000.0;

/// What a column's name says about its values.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Meaning {
    pub field: Field,
    /// Of two columns for one field, the lower rank is used.
    pub rank: usize,
    /// Turns values into kilometres, knots, or degrees north and east, if the name gives a unit.
    pub scale: Option<f64>,
}

impl Field {
    pub(super) fn name(self) -> &'static str {
        FIELDS[self as usize].1
    }

    pub(super) fn is_position(self) -> bool {
        self as usize <= Self::Position as usize
    }

    /// Whether it belongs to a ship, and not to one of its reports.
    pub(super) fn is_particular(self) -> bool {
        matches!(
            self,
            Self::Mmsi
                | Self::Id
                | Self::Name
                | Self::ShipType
                | Self::Weight
                | Self::Flag
                | Self::Length
        )
    }

    pub(super) fn is_sigma(self) -> bool {
        matches!(self, Self::Sigma | Self::SigmaX | Self::SigmaY)
    }

    /// The scale that a squashed unit stands for in this field.
    pub(super) fn scale_of(self, unit: &str) -> Option<f64> {
        match self {
            Self::Sigma | Self::SigmaX | Self::SigmaY | Self::Length => km_per(unit),
            Self::Sog | Self::Cog if unit == "tenths" || unit.ends_with("x10") => Some(TENTHS),
            Self::Sog => knots_per(unit),
            Self::Cog | Self::SigmaDir => {
                matches!(without_degrees(unit), "" | "t" | "true").then_some(1.0)
            }
            Self::Lat | Self::Lon => match (self, without_degrees(unit)) {
                (_, "" | "d" | "dd" | "dm" | "ddm" | "dms" | "dec" | "decimal" | "wgs84")
                | (Self::Lat, "n" | "north")
                | (Self::Lon, "e" | "east") => Some(1.0),
                (Self::Lat, "s" | "south") | (Self::Lon, "w" | "west") => Some(-1.0),
                (_, "ais") => Some(RAW_AIS_DEGREES),
                _ => None,
            },
            // The coordinate system gives these their unit.
            Self::X | Self::Y => km_per(unit).map(|_| 1.0),
            Self::Time | Self::Date => matches!(unit, "utc" | "z" | "gmt" | "iso").then_some(1.0),
            _ => None,
        }
    }
}

fn without_degrees(unit: &str) -> &str {
    let words = ["decimaldegrees", "degrees", "degree", "deg", "grad", "度"];
    words.iter().find_map(|word| unit.strip_prefix(word)).unwrap_or(unit)
}

/// What a column of this name holds, in any case and with any spaces, brackets or unit.
pub(super) fn recognise(column: &str) -> Option<Meaning> {
    // What a satellite's picture suggests gives way to what a ship reports.
    const AFTER_ALL_OTHERS: usize = 20;
    let inferred = || {
        let meaning = recognise_plain(column.to_lowercase().strip_suffix("_inferred")?)?;
        Some(Meaning { rank: meaning.rank + AFTER_ALL_OTHERS, ..meaning })
    };
    recognise_plain(column).or_else(inferred)
}

fn recognise_plain(column: &str) -> Option<Meaning> {
    let name = squashed(column);
    let text = plain(column);
    let last_word = text.rsplit(|c: char| !c.is_alphanumeric()).find(|word| !word.is_empty())?;
    let mut best: Option<(usize, Meaning)> = None;
    for (field, rank, alias) in ALIASES.iter() {
        let Some(unit) = name.strip_prefix(alias) else { continue };
        let scale = (!unit.is_empty()).then(|| field.scale_of(unit)).flatten();
        // `lats` is a plural, and `Lat (S)` a hemisphere.
        let plural = unit == "s" && last_word.len() > 1;
        let understood = unit.is_empty() || (scale.is_some() && !plural);
        if understood && best.is_none_or(|(length, _)| alias.len() > length) {
            let rank = ranked(*field, alias, *rank, scale);
            best = Some((alias.len(), Meaning { field: *field, rank, scale }));
        }
    }
    best.map(|(_, meaning)| meaning).or_else(|| cut_short(column, &name))
}

/// A shapefile keeps ten characters of a name.
fn cut_short(column: &str, name: &str) -> Option<Meaning> {
    let is_cut = (8..=10).contains(&column.len()) && name.len() >= 8;
    let (field, rank, alias) = ALIASES.iter().find(|(field, _, alias)| {
        is_cut && !field.is_position() && *field != Field::Message && alias.starts_with(name)
    })?;
    // `timestam` could be cut from either of two names, and stands for the humbler.
    let rank = if name.len() < 10 { rank + 4 } else { ranked(*field, alias, *rank, None) };
    Some(Meaning { field: *field, rank, scale: None })
}

fn ranked(field: Field, alias: &str, listed_at: usize, scale: Option<f64>) -> usize {
    match field {
        _ if field.is_sigma() => 1 + usize::from(scale.is_none()),
        // Digitraffic's `timestamp` is only the second of the minute.
        Field::Time if alias.starts_with("timestampe") => 1,
        // A bare `status` may be about anything.
        Field::Status if listed_at == 0 => 9,
        _ => listed_at + 2,
    }
}
