//! Reads a payload of an earlier version through that version's steps.

use uorbgen_runtime::support::EarlierVersion;
use uorbgen_runtime::{Message, Number, OnLoss, VersionError};

use super::{Misfit, to_uorb};
use crate::compare::Transfer;
use crate::format::Format;
use crate::scalar::Scalar;

pub struct Steps<M: 'static> {
    earlier: &'static EarlierVersion<M>,
    /// By offset, the values that the steps carry over. `None` if losses are allowed.
    carried: Option<Vec<bool>>,
}

impl<M: Message> Steps<M> {
    pub fn new(earlier: &'static EarlierVersion<M>, by_name: &[Transfer], on_loss: OnLoss) -> Self {
        Self { earlier, carried: (on_loss == OnLoss::Refuse).then(|| carried(earlier, by_name)) }
    }

    pub fn read(&self, payload: &[u8]) -> Result<M, Misfit> {
        let version = self.earlier.descriptor();
        let uorb = &payload[..version.uorb_size_no_padding];
        let result = match &self.carried {
            Some(carried) => self.earlier.try_read(uorb, &|offset| carried[offset]),
            None => self.earlier.read(uorb),
        };
        result.map_err(|error| {
            let VersionError::Loss(loss) = error else { unreachable!("the size is the version's") };
            // The path starts with the name of the message and a dot.
            Misfit { field: loss.path.to_string().split_off(version.name.len() + 1), value: None }
        })
    }
}

/// A dropped field is in the plan, and no fault of each record. But a field without a namesake may
/// go elsewhere by a rule, which is code: it counts if changing it changes the result.
fn carried<M: Message>(earlier: &EarlierVersion<M>, by_name: &[Transfer]) -> Vec<bool> {
    let format = Format::of(earlier.descriptor());
    let mut carried = vec![false; format.size];
    for &Transfer { from, count, .. } in by_name {
        // An array may be cut, but a text may not.
        let text_length = from.array_length.filter(|_| from.scalar == Scalar::Char);
        carried[from.bytes(text_length.unwrap_or(count))].fill(true);
    }
    let translate = |uorb: &[u8]| earlier.read(uorb).ok().map(|message| to_uorb(&message));
    for (usual, other) in [(0, 1), (1, 0), (1, 100)] {
        let mut uorb = vec![0; format.size];
        format.each_scalar(0, &mut |scalar, at| scalar.write(Number::Int(usual), &mut uorb[at..]));
        let usual_result = translate(&uorb);
        format.each_scalar(0, &mut |scalar, at| {
            if !carried[at] {
                scalar.write(Number::Int(other), &mut uorb[at..]);
                carried[at] = translate(&uorb) != usual_result;
                scalar.write(Number::Int(usual), &mut uorb[at..]);
            }
        });
    }
    carried
}
