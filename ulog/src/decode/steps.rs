//! Reads a payload of an earlier version through that version's steps.

use std::collections::HashMap;

use uorbgen_runtime::support::{Dropped, EarlierVersion};
use uorbgen_runtime::{Message, OnLoss, VersionError};

use super::by_name::ByName;
use super::computed::write_unset;
use super::lost_value::LostValue;
use super::numbers::is_blank;
use super::released;
use super::uorb::from_uorb;
use crate::compare::{Transfer, Transfers, Unset};
use crate::format::{Element, Format};
use crate::scalar::Scalar;

pub struct Steps<M: 'static> {
    earlier: &'static EarlierVersion<M>,
    /// The check for the value at each offset, or `None` if losses are allowed.
    loss_checks: Option<Vec<LossCheck>>,
    /// The values to replace in the result of the steps, or `None` if there are none.
    correction: Option<Correction>,
}

/// The values that replace what the steps give.
///
/// A step knows only two definitions, and starts a new float at 0. The history also knows what
/// changed between releases, and a float that the log lacks must be NaN.
struct Correction {
    by_rules: ByName,
    unset: Vec<Unset>,
    on_loss: OnLoss,
}

/// Whether a value must survive the steps.
#[derive(Clone, Copy)]
enum LossCheck {
    Never,
    Always,
    /// The steps keep the array but drop this element, which is a loss unless it is 0 or NaN.
    UnlessBlank(Scalar),
}

impl<M: Message> Steps<M> {
    pub fn new(earlier: &'static EarlierVersion<M>, transfers: Transfers, on_loss: OnLoss) -> Self {
        let loss_checks = (on_loss == OnLoss::Refuse).then(|| loss_checks(earlier, &transfers));
        let Transfers { mut copies, mut computed, mut unset, .. } = transfers;
        copies.retain(|copy| copy.overrules_steps);
        computed.retain(|computed| computed.overrules_steps);
        unset.retain(|unset| unset.is_certain && unset.to.scalar.is_float());
        let is_needed = !(copies.is_empty() && computed.is_empty() && unset.is_empty());
        let correction = is_needed.then(|| {
            let transfers = Transfers { copies, computed, ..Transfers::default() };
            Correction { by_rules: ByName::new(vec![0; M::UORB_SIZE], transfers), unset, on_loss }
        });
        Self { earlier, loss_checks, correction }
    }

    pub fn read(&mut self, payload: &[u8]) -> Result<M, LostValue> {
        let message = self.translate(payload)?;
        let Some(Correction { by_rules, unset, on_loss }) = &mut self.correction else {
            return Ok(message);
        };
        message.to_uorb(by_rules.uorb_mut()).expect("this is the message's own size");
        unset.iter().for_each(|unset| write_unset(unset, by_rules.uorb_mut()));
        by_rules.rearrange(payload, *on_loss).map(from_uorb)
    }

    fn translate(&self, payload: &[u8]) -> Result<M, LostValue> {
        let version = self.earlier.descriptor();
        let uorb = &payload[..version.uorb_size_no_padding];
        let result = match &self.loss_checks {
            Some(loss_checks) => self.earlier.try_read(uorb, &|offset| match loss_checks[offset] {
                LossCheck::Never => false,
                LossCheck::Always => true,
                LossCheck::UnlessBlank(scalar) => !is_blank(scalar.read(&uorb[offset..])),
            }),
            None => self.earlier.read(uorb),
        };
        result.map_err(|error| {
            let VersionError::Loss(loss) = error else { unreachable!("the size is the version's") };
            // The path starts with the name of the message and a dot.
            LostValue {
                field: loss.path.to_string().split_off(version.name.len() + 1),
                value: None,
            }
        })
    }
}

/// Returns the check for each offset. The plan already lists a dropped field, so only the values
/// that the steps keep are checked in each record.
fn loss_checks<M: Message>(earlier: &EarlierVersion<M>, transfers: &Transfers) -> Vec<LossCheck> {
    let format = Format::of(earlier.descriptor());
    let mut arrives = match earlier.dropped() {
        Some(dropped) => {
            let mut arrives = vec![true; format.size];
            clear_dropped(&format, 0, dropped, &mut arrives);
            arrives
        }
        None => released::arriving_bytes(earlier, &format),
    };
    // Bindings of an older uorbgen do not list a field as dropped if both versions have it.
    for &Transfer { from, count, .. } in &transfers.copies {
        // A text is checked over its whole length, so that cutting it is a loss.
        let text_length = from.array_length.filter(|_| from.scalar == Scalar::Char);
        arrives[from.bytes(text_length.unwrap_or(count))].fill(true);
    }
    // A value that the history converts does not depend on the steps, so it needs no check.
    for computed in transfers.computed.iter().filter(|computed| computed.overrules_steps) {
        if let Some(bytes) = computed.expression.converted_bytes() {
            arrives[computed.base..][bytes].fill(false);
        }
    }
    let mut has_any_arrival = vec![false; format.size];
    format.each_scalar(|_, at, first| has_any_arrival[first] |= arrives[at]);
    let mut loss_checks = vec![LossCheck::Never; format.size];
    format.each_scalar(|scalar, at, first| {
        if arrives[at] {
            loss_checks[at] = LossCheck::Always;
        } else if has_any_arrival[first] {
            loss_checks[at] = LossCheck::UnlessBlank(scalar);
        }
    });
    loss_checks
}

/// Clears the bytes of what is dropped from a message that starts at `base`.
fn clear_dropped(format: &Format, base: usize, dropped: &[Dropped], arrives: &mut [bool]) {
    let fields: HashMap<_, _> =
        format.fields.iter().map(|field| (field.name.as_str(), field)).collect();
    for part in dropped {
        let (Dropped::Field(name) | Dropped::Elements(name, _) | Dropped::Within(name, _)) = part;
        let Some(field) = fields.get(name) else { continue };
        let start = |index| base + field.offset_of(index);
        match (part, &field.element) {
            (Dropped::Within(_, parts), Element::Nested(nested)) => {
                (0..field.count())
                    .for_each(|index| clear_dropped(nested, start(index), parts, arrives));
            }
            (Dropped::Elements(_, range), _) => {
                arrives[start(range.start)..start(range.end)].fill(false)
            }
            _ => arrives[start(0)..start(field.count())].fill(false),
        }
    }
}
