//! Rearranges a payload into a message's uORB struct.

use uorbgen_runtime::convert::{Conversion, Converted, Fit};
use uorbgen_runtime::{Number, OnLoss};

use super::cached::Cached;
use super::computed::write_unset;
use super::lost_value::LostValue;
use super::numbers::{conversion, is_blank};
use super::runs::{Run, Runs};
use crate::compare::{Transfer, Transfers};
use crate::scalar::Scalar;

pub struct ByName {
    /// The struct, which starts as the message's default. Every record overwrites the same bytes,
    /// so the other fields keep their defaults.
    uorb: Vec<u8>,
    runs: Runs,
    conversions: Vec<(Transfer, Conversion<'static>)>,
    /// The texts whose arrays are longer in the log than in the message.
    shortened_texts: Vec<Transfer>,
    /// The logged values that a shorter array has no room for, each with the field's default.
    cuts: Vec<(Transfer, Number)>,
    computed: Vec<Cached>,
}

impl ByName {
    pub fn new(
        mut default: Vec<u8>,
        Transfers { mut copies, cuts, computed, unset }: Transfers,
    ) -> Self {
        copies.sort_by_key(|transfer| transfer.to.offset);
        let (mut runs, mut conversions, mut shortened_texts) = (vec![], vec![], vec![]);
        for transfer in copies {
            let Transfer { from, to, count, descriptor, .. } = transfer;
            if from.scalar != to.scalar {
                let (from, to) = (from.scalar.number_type(), to.scalar.number_type());
                let converter = descriptor
                    .map_or(Conversion::new(from, to), |field| conversion(from, to, field));
                conversions.push((transfer, converter));
                continue;
            }
            match runs.last_mut() {
                Some(Run { from: run, to: start })
                    if run.end == from.offset && *start + run.len() == to.offset =>
                {
                    run.end = from.bytes(count).end;
                }
                _ => runs.push(Run { from: from.bytes(count), to: to.offset }),
            }
            if from.scalar == Scalar::Char && from.array_length > to.array_length {
                shortened_texts.push(transfer);
            }
        }
        let with_default = |cut: Transfer| {
            let value = cut.to.scalar.read(&default[cut.to.offset..]);
            (cut, value)
        };
        let cuts = cuts.into_iter().map(with_default).collect();
        unset.iter().for_each(|unset| write_unset(unset, &mut default));
        let computed = computed.into_iter().map(Cached::new).collect();
        Self { uorb: default, runs: Runs::new(runs), conversions, shortened_texts, cuts, computed }
    }

    /// Returns the struct, with the values of the last record.
    pub fn uorb(&self) -> &[u8] {
        &self.uorb
    }

    pub fn uorb_mut(&mut self) -> &mut [u8] {
        &mut self.uorb
    }

    pub fn rearrange(&mut self, payload: &[u8], on_loss: OnLoss) -> Result<&[u8], LostValue> {
        self.runs.copy(payload, &mut self.uorb);
        for (Transfer { path, from, to, count, .. }, conversion) in &self.conversions {
            for index in 0..*count {
                let value = from.scalar.read(&payload[from.bytes(index).end..]);
                let Converted { value: converted, fit, .. } = conversion.convert(value);
                to.scalar.write(converted, &mut self.uorb[to.bytes(index).end..]);
                if fit != Fit::Exact && on_loss == OnLoss::Refuse {
                    let field =
                        to.array_length.map_or(path.clone(), |_| format!("{path}[{index}]"));
                    return Err(LostValue { field, value: Some(value) });
                }
            }
        }
        for computed in &mut self.computed {
            computed.write(payload, &mut self.uorb, on_loss)?;
        }
        if on_loss == OnLoss::Allow {
            return Ok(&self.uorb);
        }
        for Transfer { path, from, count, .. } in &self.shortened_texts {
            if !payload[from.bytes(count + 1)].contains(&0) {
                return Err(LostValue { field: path.clone(), value: None });
            }
        }
        for (Transfer { path, from, .. }, default) in &self.cuts {
            let value = from.scalar.read(&payload[from.offset..]);
            if !is_blank(value) && !value.has_value_of(*default) {
                return Err(LostValue { field: path.clone(), value: Some(value) });
            }
        }
        Ok(&self.uorb)
    }
}
