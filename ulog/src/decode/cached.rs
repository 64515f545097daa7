//! Computes a value again only when what it is made from has changed.
//!
//! Most rules are about modes and flags, which stay the same for thousands of records.

use std::ops::Range;

use uorbgen_runtime::OnLoss;

use super::computed::write_computed;
use super::lost_value::LostValue;
use crate::compare::Computed;

pub struct Cached {
    computed: Computed,
    inputs: Vec<Input>,
    /// The bytes of the struct that receive the value.
    output: Range<usize>,
    /// The bytes of the last value, unless computing it caused a loss.
    last: Option<[u8; 8]>,
}

/// One byte of the payload that the value is made from.
struct Input {
    offset: usize,
    last: u8,
}

impl Cached {
    pub fn new(computed: Computed) -> Self {
        let mut offsets = Vec::new();
        computed.expression.add_offsets(&mut offsets);
        offsets.sort_unstable();
        offsets.dedup();
        let inputs =
            offsets.into_iter().map(|offset| Input { offset: computed.base + offset, last: 0 });
        let output = computed.to.map_or(0..0, |to| to.bytes(1));
        Self { inputs: inputs.collect(), output, last: None, computed }
    }

    #[inline]
    pub fn write(
        &mut self,
        payload: &[u8],
        uorb: &mut [u8],
        on_loss: OnLoss,
    ) -> Result<(), LostValue> {
        let is_same = self.inputs.iter().all(|input| payload[input.offset] == input.last);
        match self.last.as_ref().filter(|_| is_same) {
            Some(last) => {
                copy(&mut uorb[self.output.clone()], &last[..self.output.len()]);
                Ok(())
            }
            None => self.compute(payload, uorb, on_loss),
        }
    }

    fn compute(
        &mut self,
        payload: &[u8],
        uorb: &mut [u8],
        on_loss: OnLoss,
    ) -> Result<(), LostValue> {
        self.inputs.iter_mut().for_each(|input| input.last = payload[input.offset]);
        let outcome = write_computed(&self.computed, payload, uorb);
        self.last = outcome.is_ok().then(|| {
            let mut bytes = [0; 8];
            bytes[..self.output.len()].copy_from_slice(&uorb[self.output.clone()]);
            bytes
        });
        if on_loss == OnLoss::Allow { Ok(()) } else { outcome }
    }
}

/// Copies like `copy_from_slice`, but avoids a call to `memcpy` for the size of one number.
#[inline(always)]
fn copy(to: &mut [u8], from: &[u8]) {
    match from.len() {
        1 => to[..1].copy_from_slice(&from[..1]),
        2 => to[..2].copy_from_slice(&from[..2]),
        4 => to[..4].copy_from_slice(&from[..4]),
        8 => to[..8].copy_from_slice(&from[..8]),
        length => to[..length].copy_from_slice(from),
    }
}
