//! The formats of avionics, autopilots and chart plotters. Each is one route.

mod fms;
mod garmin;
mod icao;
mod listed;
mod mission;
mod rtz;

use std::borrow::Cow;

use self::listed::{ListedPoint, ListedRoute};
use super::xml::Element;
use crate::failure::Fallible;
use crate::geodesy::geodesic::distance_km;
use crate::input::layers::Wanted;
use crate::input::reading::Reading;
use crate::input::record::{Form, Geometry, Layer, Record, Sink, Stated, fault};
use crate::message::{Message, message};
use crate::{FailureCode, Phase, Position, Setting, Warning, WarningCode};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum TextPlan {
    Gfp,
    Fms,
    QGroundControl,
    Mavlink,
    Icao,
}

impl TextPlan {
    pub(crate) fn of(head: &str) -> Option<Self> {
        let has_member =
            |name: &str| head.starts_with('{') && head.contains(&format!("\"{name}\""));
        match () {
            () if head.starts_with("FPN/RI") => Some(Self::Gfp),
            () if head.starts_with("QGC WPL") => Some(Self::Mavlink),
            () if fms::is_fms(head) => Some(Self::Fms),
            () if has_member("fileType") && has_member("Plan") => Some(Self::QGroundControl),
            () => icao::is_route(head).then_some(Self::Icao),
        }
    }

    pub(crate) fn read(
        self,
        label: &str,
        text: &str,
        reading: &Reading,
        sink: &mut dyn Sink,
    ) -> Fallible<()> {
        let text = &text.trim_start().replace("\r\n", "\n").replace('\r', "\n");
        let (format, route) = match self {
            Self::Gfp => ("a Garmin GTN flight plan", garmin::gfp(text).map_err(Message::from)),
            Self::Fms => ("an X-Plane flight plan", fms::read(text).map_err(Message::from)),
            Self::QGroundControl => {
                ("a QGroundControl plan", mission::qgroundcontrol(text).map_err(Message::from))
            }
            Self::Mavlink => ("a MAVLink mission", mission::mavlink(text).map_err(Message::from)),
            Self::Icao => ("an ICAO route", icao::read(text, reading.airfields)),
        };
        let route = route.map(|route| doubted(route, reading.airfields[1]));
        send(label, format, route, reading.wanted, sink)
    }
}

/// A list that is cut at the end of a point looks whole, except that it ends nowhere in particular.
fn doubted(mut route: ListedRoute, landing: Option<Position>) -> ListedRoute {
    const AT_HOME_KM: f64 = 2.0;
    if let ([first, .., last], true) = (&route.points[..], route.has_no_end) {
        let [start, end] = [first, last].map(|point| Position::from_geo(point.at.into()));
        let km = distance_km(start, end);
        let sentence = message!(
            "it ends {km:.0} km from its start, with no landing, as a file does that is cut short; fetch it again, or give {} if it is whole",
            Setting::LandAt
        );
        let is_doubtful = km > AT_HOME_KM
            && landing.is_none_or(|at| distance_km(at, end) > AT_HOME_KM)
            && ListedPoint::named(&last.name).is_err();
        route
            .warnings
            .extend(is_doubtful.then(|| Warning::new(WarningCode::MayBeCutShort, sentence)));
    }
    route
}

/// `None` if it is XML of another kind.
pub(crate) fn read_xml(
    label: &str,
    root: &Element,
    wanted: Wanted,
    sink: &mut dyn Sink,
) -> Option<Fallible<()>> {
    let (format, route) = match root.name.as_str() {
        "flight-plan" => ("a Garmin flight plan", garmin::fpl(root)),
        "route" => ("an RTZ route", rtz::read(root)),
        _ => return None,
    };
    Some(send(label, format, route.map_err(Message::from), wanted, sink))
}

fn send(
    label: &str,
    format: &'static str,
    route: Result<ListedRoute, Message>,
    wanted: Wanted,
    sink: &mut dyn Sink,
) -> Fallible<()> {
    if !matches!(wanted, Wanted::Route | Wanted::Track) {
        return Err(fault(
            FailureCode::WrongContent,
            label,
            message!(
                "it is {format}, and holds no ships or zones; give it to {} or {}",
                Setting::Route,
                Setting::Flown
            ),
        ));
    }
    let ListedRoute { title, settings, points, is_mission, warnings, .. } = route
        .map_err(|why| fault(FailureCode::DamagedFile, label, message!("as {format}, {}", why)))?;
    let form = if is_mission { Form::Mission } else { Form::FlightPlan };
    sink.begin(Layer {
        counts: "point",
        title,
        settings,
        form,
        ..Layer::new(label, format, Stated::wgs84())
    })?;
    warnings.into_iter().for_each(|warning| sink.warn(warning.in_file(label)));
    let columns = ["name", "seq", "phase"].map(String::from);
    for (ListedPoint { name, at, phase }, number) in points.into_iter().zip(1_usize..) {
        let cells: Vec<Cow<str>> =
            vec![name.into(), number.to_string().into(), phase.map_or("", Phase::word).into()];
        sink.record(Record {
            number,
            geometry: Geometry::Point(at),
            columns: &columns,
            cells: &cells,
        })?;
    }
    sink.end()
}
