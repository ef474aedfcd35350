//! The extended second-order packing of ECMWF and Météo-France, which the crate does not read: values
//! in groups, each with its own width and least value, after up to three rounds of differencing.

use super::fault::FieldFault;
use super::sections::Sections;

/// Reads numbers of any width up to 64 bits, highest bit first.
#[derive(Clone)]
struct Bits<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl<'a> Bits<'a> {
    fn from_byte(bytes: &'a [u8], byte: usize) -> Self {
        Self { bytes, at: 8 * byte }
    }

    fn take(&mut self, width: usize) -> Option<u64> {
        let end = self.at.checked_add(width).filter(|_| width <= 64)?;
        let bytes = self.bytes.get(self.at / 8..end.div_ceil(8))?;
        let joined = bytes.iter().fold(0_u128, |sum, &byte| sum << 8 | u128::from(byte));
        self.at = end;
        Some((joined >> (end.next_multiple_of(8) - end) & ((1 << width) - 1)) as u64)
    }

    fn count(&mut self, bytes: usize) -> Option<usize> {
        self.take(8 * bytes)?.try_into().ok()
    }

    /// A sign and a size.
    fn signed(&mut self, width: usize) -> Option<i64> {
        let (is_negative, size) =
            (self.take(1)? == 1, self.take(width.checked_sub(1)?)?.cast_signed());
        Some(if is_negative { -size } else { size })
    }

    /// Goes past a list, which ends on a whole byte, and returns its start.
    fn list(&mut self, width: usize, items: usize) -> Option<(Self, usize)> {
        let start = self.clone();
        self.at = self.at.checked_add(width.checked_mul(items)?)?.next_multiple_of(8);
        Some((start, width))
    }
}

pub(super) struct SecondOrder<'a> {
    /// Whether every other line runs backwards.
    pub is_back_and_forth: bool,
    reference: f64,
    /// The powers of two and of ten.
    scales: [i64; 2],
    /// The first values, as many as the rounds of differencing, and what is added to each difference.
    firsts: Vec<i64>,
    bias: i64,
    groups: usize,
    /// The bits in each group's width, length and least value.
    widths: [usize; 3],
    /// From the first of those lists on.
    bits: Bits<'a>,
}

impl<'a> SecondOrder<'a> {
    /// `None` if the field is packed in another way.
    pub(super) fn of(sections: &Sections<&'a [u8]>) -> Result<Option<Self>, FieldFault> {
        const GROUPED: u8 = 0x40;
        const EXTENDED: u8 = 0x08;
        let header = match (sections.packing, sections.data) {
            (
                Some(packing @ &[_, _, _, _, _, _, _, _, _, 0xc3, kind @ (0x51 | 0x52), ..]),
                data,
            ) => Self::of_edition_2(packing, kind == 0x52, data),
            (None, data @ &[_, _, _, flags, _, _, _, _, _, _, _, _, _, more, ..])
                if flags & 0xc0 == GROUPED && more & 0xe8 == EXTENDED =>
            {
                Self::of_edition_1(sections.product, data)
            }
            _ => return Ok(None),
        };
        header.map(Some).ok_or_else(cut_short)
    }

    fn of_edition_1(product: &[u8], data: &'a [u8]) -> Option<Self> {
        let mut bits = Bits::from_byte(data, 4);
        let scales = [bits.signed(16)?, Bits::from_byte(product, 26).signed(16)?];
        // In IBM's floating point.
        let (sign, exponent, fraction) = (bits.take(1)?, bits.take(7)?, bits.take(24)?);
        let reference =
            (1.0 - 2.0 * sign as f64) * fraction as f64 * 16f64.powi(exponent as i32 - 70);
        let (least_bits, _, flags, _) =
            (bits.count(1)?, bits.count(2)?, bits.count(1)?, bits.count(2)?);
        let (groups, _, more_groups) = (bits.count(2)?, bits.count(2)?, bits.count(1)?);
        let (widths, _) = ([bits.count(1)?, bits.count(1)?, least_bits], bits.count(2)?);
        let (firsts, bias) = differencing(&mut bits, flags & 3)?;
        Some(Self {
            is_back_and_forth: flags & 4 != 0,
            reference,
            scales,
            firsts,
            bias,
            groups: groups + (more_groups << 16),
            widths,
            bits,
        })
    }

    /// Templates 50001 and 50002, of which the second has flags.
    fn of_edition_2(packing: &[u8], has_flags: bool, data: &'a [u8]) -> Option<Self> {
        let mut bits = Bits::from_byte(packing, 11);
        let reference = f32::from_bits(bits.take(32)? as u32).into();
        let (scales, _) = ([bits.signed(16)?, bits.signed(16)?], bits.count(1)?);
        let (least_bits, groups, _) = (bits.count(1)?, bits.count(4)?, bits.count(4)?);
        let widths = [bits.count(1)?, bits.count(1)?, least_bits];
        let is_back_and_forth = has_flags && bits.count(1)? & 0x80 != 0;
        let rounds = bits.count(1).filter(|&rounds| rounds <= 3)?;
        let (firsts, bias) = differencing(&mut bits, rounds)?;
        Some(Self {
            is_back_and_forth,
            reference,
            scales,
            firsts,
            bias,
            groups,
            widths,
            bits: Bits::from_byte(data, 5),
        })
    }

    pub(super) fn values(&self, count: usize) -> Result<impl Iterator<Item = f32>, FieldFault> {
        let mut numbers = self.differences(count).ok_or_else(cut_short)?;
        let rounds = self.firsts.len().min(count);
        // The first values become their own differences, so that summing restores all alike.
        for round in 1..rounds {
            (round..rounds)
                .rev()
                .for_each(|at| numbers[at] = numbers[at].wrapping_sub(numbers[at - 1]));
        }
        for round in (1..=rounds).rev() {
            (round..count).for_each(|at| numbers[at] = numbers[at].wrapping_add(numbers[at - 1]));
        }
        let (reference, step, scale) =
            (self.reference, 2f64.powi(self.scales[0] as i32), 10f64.powi(-self.scales[1] as i32));
        Ok(numbers
            .into_iter()
            .map(move |number| ((reference + number as f64 * step) * scale) as f32))
    }

    /// The first values, and then the rest's differences. A field with no groups is constant.
    fn differences(&self, count: usize) -> Option<Vec<i64>> {
        if self.groups == 0 {
            return Some(vec![0; count]);
        }
        let (mut bits, mut numbers) = (self.bits.clone(), self.firsts.clone());
        let mut lists = self.widths.map(|width| bits.list(width, self.groups));
        for _ in 0..Some(self.groups).filter(|&groups| groups <= count)? {
            let [width, length, least] = lists
                .each_mut()
                .map(|list| list.as_mut().and_then(|(items, width)| items.take(*width)));
            let least = least?.cast_signed().wrapping_add(self.bias);
            for _ in
                0..length.filter(|&length| length <= count.saturating_sub(numbers.len()) as u64)?
            {
                numbers.push(least.wrapping_add(bits.take(width?.try_into().ok()?)?.cast_signed()));
            }
        }
        (numbers.len() == count).then_some(numbers)
    }
}

fn differencing(bits: &mut Bits, rounds: usize) -> Option<(Vec<i64>, i64)> {
    if rounds == 0 {
        return Some((Vec::new(), 0));
    }
    let width = bits.count(1)?;
    let (mut items, _) = bits.list(width, rounds + 1)?;
    let firsts =
        (0..rounds).map(|_| Some(items.take(width)?.cast_signed())).collect::<Option<_>>()?;
    Some((firsts, if width == 0 { 0 } else { items.signed(width)? }))
}

fn cut_short() -> FieldFault {
    FieldFault::damaged("its groups of values do not fit its grid")
}
