//! What a field is of, and for what height and time, by the code tables of WMO manual 306 and of the centres.

use grib_reader::{
    Error as GribError, Grib1ProductDefinition, Identification, ProductDefinition,
    ProductDefinitionTemplate as Template, ReferenceTime,
};
use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::TimeZone;

use super::sections::Sections;
use crate::Distance;

const NCEP: u8 = 7;
const JMA: u8 = 34;
const DWD: u8 = 78;
const ECMWF: u8 = 98;
const SPREAD: &str = "an ensemble's spread";
const STATISTIC: &str = "a probability, an extreme or another statistic of the wind";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum WindPart {
    Eastward,
    Northward,
    Speed,
    Direction,
}

/// Of several winds for one height and time, the first of these is used.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Precedence {
    Forecast,
    EnsembleMean,
    Control,
    Member,
    MeanOverTime,
}

pub(super) enum Description {
    Wind {
        part: WindPart,
        precedence: Precedence,
        feet: i32,
        time: Timestamp,
        doubt: Option<String>,
    },
    /// With what to call it.
    Other(String),
}

impl Description {
    pub(super) fn of(sections: &Sections<&[u8]>, discipline: u8) -> Result<Self, GribError> {
        match sections.identification {
            None => Ok(of_edition_1(
                &Grib1ProductDefinition::parse(sections.product)?,
                sections.product,
            )),
            Some(bytes) => Ok(of_edition_2(
                &Identification::parse(bytes)?,
                &ProductDefinition::parse(sections.product)?,
                discipline,
            )),
        }
    }

    fn new(
        name: &str,
        part: Option<WindPart>,
        precedence: Result<Precedence, &str>,
        (metres, time): (Option<f64>, Option<ReferenceTime>),
        doubt: Option<String>,
    ) -> Self {
        let feet = metres
            .filter(|metres| metres.is_finite())
            .map(|metres| Distance::from_km(metres / 1e3).feet().round() as i32);
        match (part, precedence, feet.zip(time.and_then(instant))) {
            (Some(part), Ok(precedence), Some((feet, time))) => {
                Self::Wind { part, precedence, feet, time, doubt }
            }
            (Some(_), Err(what), _) => Self::Other(what.into()),
            _ => Self::Other(name.into()),
        }
    }
}

fn of_edition_1(product: &Grib1ProductDefinition, section: &[u8]) -> Description {
    use WindPart::{Direction, Eastward, Northward, Speed};
    let (centre, table, number) =
        (product.center_id, product.table_version, product.parameter_number);
    let is_ecmwf_s = centre == ECMWF || product.subcenter_id == ECMWF;
    // Most local tables keep the standard's numbers below 128, and these are known to.
    let is_standard =
        table < 128 || matches!((centre, table), (_, 253 | 255) | (JMA, 200) | (NCEP, 130 | 131));
    let is_foreign = !is_standard
        && (is_ecmwf_s || matches!(centre, NCEP | DWD) || matches!(table, 128 | 140 | 228));
    let component = |is_east| Some(if is_east { Eastward } else { Northward });
    // ECMWF files its winds at a height under the surface.
    let (part, at_surface_m) = match (table, number) {
        (128, 131 | 132 | 165 | 166) if centre != NCEP => (component(number % 2 == 1), 10.0),
        (228, 246 | 247) => (component(number == 246), 100.0),
        (228, 239 | 240) => (component(number == 239), 200.0),
        (_, 31..=34) if !is_foreign => {
            (Some([Direction, Speed, Eastward, Northward][usize::from(number - 31)]), 10.0)
        }
        _ => (None, 0.0),
    };
    let metres = match (product.level_type, f64::from(product.level_value)) {
        (100, hectopascals) => Some(height_of_pressure_m(hectopascals)),
        (103 | 105, metres) => Some(metres),
        (1, _) => Some(at_surface_m),
        _ => None,
    };
    // The centres keep what they know of an ensemble from the 41st byte on.
    let precedence = match (product.time_range_indicator, section.get(40..44)) {
        (_, Some(&[_, _, kind, _])) if is_ecmwf_s && matches!(kind, 12 | 13 | 15 | 18) => {
            Err(SPREAD)
        }
        (_, Some(&[1, _, _, 11 | 12])) if centre == NCEP => Err(SPREAD),
        (4 | 5, _) => Err(STATISTIC),
        (2 | 3, _) => Ok(Precedence::MeanOverTime),
        (_, Some(&[_, _, 17, _])) if is_ecmwf_s => Ok(Precedence::EnsembleMean),
        (_, Some(&[_, _, 11, _])) if is_ecmwf_s => Ok(Precedence::Member),
        (_, Some(&[1, 2 | 3, _, _])) if centre == NCEP => Ok(Precedence::Member),
        _ => Ok(Precedence::Forecast),
    };
    let time = product.valid_time_offset().and_then(|lead| {
        product.reference_time.checked_add_forecast_time_by_edition(
            1,
            product.forecast_time_unit,
            lead.into(),
        )
    });
    let doubt = (!is_standard && number < 128).then(|| {
        format!("its parameters are in table {table} of centre {centre}, which is not known; 31 to 34 were taken as the wind, as in the standard's")
    });
    Description::new(&product.parameter().short_name, part, precedence, (metres, time), doubt)
}

fn of_edition_2(
    about: &Identification,
    product: &ProductDefinition,
    discipline: u8,
) -> Description {
    use WindPart::{Direction, Eastward, Northward, Speed};
    const NO_SURFACE: u8 = 255;
    let parts = [Direction, Speed, Eastward, Northward];
    let part = parts
        .get(usize::from(product.parameter_number))
        .filter(|_| (discipline, product.parameter_category) == (0, 2));
    let is_layer = product.second_surface().is_some_and(|other| other.surface_type != NO_SURFACE);
    let metres = product.first_surface().filter(|_| !is_layer).and_then(|level| {
        match (level.surface_type, level.scaled_value_f64()) {
            (100, pascals) => Some(height_of_pressure_m(pascals? / 100.0)),
            (102 | 103, metres) => metres,
            (1, _) => Some(10.0),
            _ => None,
        }
    });
    let issued = ReferenceTime {
        year: about.reference_year,
        month: about.reference_month,
        day: about.reference_day,
        hour: about.reference_hour,
        minute: about.reference_minute,
        second: about.reference_second,
    };
    let time = product.end_of_overall_time_interval().or_else(|| {
        issued.checked_add_forecast_time_by_edition(
            2,
            product.forecast_time_unit()?,
            product.forecast_time()?.into(),
        )
    });
    Description::new(
        product.parameter_name(discipline),
        part.copied(),
        precedence_of(product),
        (metres, time),
        None,
    )
}

/// The error is what it is, if it is no wind.
fn precedence_of(product: &ProductDefinition) -> Result<Precedence, &'static str> {
    const AVERAGE: u8 = 0;
    let derived = |kind: u8| match kind {
        0 | 1 | 6 => Ok(Precedence::EnsembleMean),
        2..=4 | 7 => Err(SPREAD),
        _ => Err(STATISTIC),
    };
    let (precedence, interval) = match &product.template {
        _ if matches!(product.type_of_generating_process(), Some(6 | 7)) => {
            (Err("a forecast's error or spread"), None)
        }
        Template::AnalysisOrForecast(_) => (Ok(Precedence::Forecast), None),
        Template::SpatialProcess(over) if over.statistical_process == AVERAGE => {
            (Ok(Precedence::Forecast), None)
        }
        Template::IndividualEnsembleForecast(one) if one.perturbation_number == 0 => {
            (Ok(Precedence::Control), None)
        }
        Template::IndividualEnsembleForecast(_) => (Ok(Precedence::Member), None),
        Template::DerivedForecast(all) => (derived(all.derived_forecast_type), None),
        Template::StatisticalProcess(over) => (Ok(Precedence::Forecast), Some(&over.interval)),
        Template::EnsembleStatisticalProcess(over) => {
            (Ok(Precedence::Member), Some(&over.interval))
        }
        Template::DerivedStatisticalProcess(over) => {
            (derived(over.derived.derived_forecast_type), Some(&over.interval))
        }
        _ => (Err(STATISTIC), None),
    };
    match interval {
        Some(over)
            if over
                .time_ranges
                .iter()
                .all(|range| range.type_of_statistical_processing == AVERAGE) =>
        {
            precedence.map(|_| Precedence::MeanOverTime)
        }
        Some(_) => precedence.and(Err(STATISTIC)),
        None => precedence,
    }
}

/// In the standard atmosphere.
fn height_of_pressure_m(hectopascals: f64) -> f64 {
    44_330.8 * (1.0 - (hectopascals / 1013.25).powf(0.190_263))
}

fn instant(time: ReferenceTime) -> Option<Timestamp> {
    let [month, day, hour, minute, second] =
        [time.month, time.day, time.hour, time.minute, time.second].map(u8::cast_signed);
    TimeZone::UTC
        .to_timestamp(
            DateTime::new(time.year.cast_signed(), month, day, hour, minute, second, 0).ok()?,
        )
        .ok()
}
