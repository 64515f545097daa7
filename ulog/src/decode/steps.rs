//! Reads a payload of an earlier version through that version's steps.

use uorbgen_runtime::support::EarlierVersion;
use uorbgen_runtime::{Message, Number, OnLoss, VersionError};

use super::convert::is_blank;
use super::{Misfit, to_uorb};
use crate::compare::Transfer;
use crate::format::Format;
use crate::scalar::Scalar;

pub struct Steps<M: 'static> {
    earlier: &'static EarlierVersion<M>,
    /// By offset, what the steps do with each value. `None` if losses are allowed.
    fates: Option<Vec<Fate>>,
}

#[derive(Clone, Copy)]
enum Fate {
    Dropped,
    Carried,
    /// Its array is carried, but not this far.
    Cut(Scalar),
}

impl<M: Message> Steps<M> {
    pub fn new(earlier: &'static EarlierVersion<M>, by_name: &[Transfer], on_loss: OnLoss) -> Self {
        Self { earlier, fates: (on_loss == OnLoss::Refuse).then(|| fates(earlier, by_name)) }
    }

    pub fn read(&self, payload: &[u8]) -> Result<M, Misfit> {
        let version = self.earlier.descriptor();
        let uorb = &payload[..version.uorb_size_no_padding];
        let result = match &self.fates {
            Some(fates) => self.earlier.try_read(uorb, &|offset| match fates[offset] {
                Fate::Dropped => false,
                Fate::Carried => true,
                Fate::Cut(scalar) => !is_blank(scalar.read(&uorb[offset..])),
            }),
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
fn fates<M: Message>(earlier: &EarlierVersion<M>, by_name: &[Transfer]) -> Vec<Fate> {
    let format = Format::of(earlier.descriptor());
    let mut carried = vec![false; format.size];
    for &Transfer { from, count, .. } in by_name {
        // A text counts as a whole.
        let text_length = from.array_length.filter(|_| from.scalar == Scalar::Char);
        carried[from.bytes(text_length.unwrap_or(count))].fill(true);
    }
    let translate = |uorb: &[u8]| earlier.read(uorb).ok().map(|message| to_uorb(&message));
    for (usual, other) in [(0, 1), (1, 0), (1, 100)] {
        let mut uorb = vec![0; format.size];
        format.each_scalar(|scalar, at, _| scalar.write(Number::Int(usual), &mut uorb[at..]));
        let usual_result = translate(&uorb);
        format.each_scalar(|scalar, at, _| {
            if !carried[at] {
                scalar.write(Number::Int(other), &mut uorb[at..]);
                carried[at] = translate(&uorb) != usual_result;
                scalar.write(Number::Int(usual), &mut uorb[at..]);
            }
        });
    }
    let mut fates = vec![Fate::Dropped; format.size];
    format.each_scalar(|scalar, at, first| {
        if carried[at] {
            fates[at] = Fate::Carried;
        } else if carried[first] {
            fates[at] = Fate::Cut(scalar);
        }
    });
    fates
}
