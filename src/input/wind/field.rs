//! Cuts a GRIB file into its fields. The crate's own index fails whole at one field of a kind that it
//! does not know, so it is given one field at a time.

use std::sync::Arc;

use grib_reader::indicator::Indicator;
use grib_reader::sections::{SectionRef, index_fields};
use grib_reader::{Error as GribError, grib1};

use super::fault::FieldFault;
use super::grid::FieldGrid;
use super::meaning::Description;
use super::sections::Sections;
use crate::Failure;

const START: &[u8] = b"GRIB";
const END: &[u8] = b"7777";

#[derive(Debug, Clone)]
pub(super) struct GribField {
    /// Of its message, from 1.
    pub number: usize,
    pub message: Arc<[u8]>,
    pub sections: Sections<SectionRef>,
    pub grid: Result<FieldGrid, FieldFault>,
}

pub(super) fn bytes_of<'a>(
    message: &'a [u8],
    sections: &Sections<SectionRef>,
) -> Sections<&'a [u8]> {
    sections.map(|section| &message[section.offset..section.offset + section.length])
}

/// Visits each field's description, with a way to keep the field. Returns how many messages there are.
/// Whatever lies between them is passed over: a bulletin's heading, or a tar's.
pub(super) fn each_field(
    mut rest: &[u8],
    label: &str,
    mut visit: impl FnMut(Description, &mut dyn FnMut() -> GribField),
) -> Result<usize, Failure> {
    let mut number = 0;
    while let Some(start) = memchr::memmem::find(rest, START) {
        rest = &rest[start..];
        if !matches!(rest.get(7), Some(1 | 2) | None) {
            rest = &rest[START.len()..];
            continue;
        }
        number += 1;
        let failed = |why: FieldFault| why.failure(label, number);
        let (message, discipline) = whole_message(rest).map_err(failed)?;
        rest = &rest[message.len()..];
        let mut kept: Option<Arc<[u8]>> = None;
        for sections in sections_of(message).map_err(|cause| failed(cause.into()))? {
            let bytes = bytes_of(message, &sections);
            let description =
                Description::of(&bytes, discipline).map_err(|cause| failed(cause.into()))?;
            visit(description, &mut || GribField {
                number,
                message: kept.get_or_insert_with(|| message.into()).clone(),
                sections: sections.clone(),
                grid: FieldGrid::of(&bytes),
            });
        }
    }
    Ok(number)
}

fn whole_message(bytes: &[u8]) -> Result<(&[u8], u8), FieldFault> {
    let whole = Indicator::parse(bytes).and_then(|indicator| {
        Some((bytes.get(..indicator.total_length.try_into().ok()?)?, indicator.discipline))
    });
    whole
        .filter(|(message, _)| message.len() > 20 && message.ends_with(END))
        .ok_or_else(|| FieldFault::damaged("it is cut short"))
}

fn sections_of(message: &[u8]) -> Result<Vec<Sections<SectionRef>>, GribError> {
    if message[7] == 1 {
        let grib1::Grib1Sections { pds, grid, bitmap, data, .. } =
            grib1::parse_message_sections(message)?;
        return Ok(vec![Sections {
            identification: None,
            product: pds,
            grid,
            packing: None,
            bitmap,
            data,
        }]);
    }
    let fields = index_fields(message)?.into_iter().map(|field| Sections {
        identification: Some(field.identification),
        product: field.product,
        grid: Some(field.grid),
        packing: Some(field.data_representation),
        bitmap: field.bitmap,
        data: field.data,
    });
    Ok(fields.collect())
}
