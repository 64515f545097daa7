//! Reading records into a message that has no generated struct.

use uorbgen_runtime::OnLoss;
use uorbgen_runtime::descriptor::MessageDescriptor;

use crate::Change;
use crate::columns::Column;
use crate::compare::{Comparison, Context};
use crate::container::RawRecord;
use crate::decode::{ByName, LostValue};
use crate::format::Format;
use crate::meaning::FirmwareEstimate;

/// Turns the records of one topic into the uORB struct of a message, using only the message's
/// descriptor.
pub struct Translator {
    /// The layout of what [`read`](Self::read) gives.
    pub format: Format,
    /// The fields that are not simply copied, as a [`Plan`](crate::Plan) lists them.
    pub changes: Vec<Change>,
    by_name: ByName,
    /// For each byte of the struct, whether the log has no value for it.
    is_unset: Vec<bool>,
}

/// A record as the uORB struct of a message.
pub struct Translated<'a> {
    /// The bytes of the struct.
    pub uorb: &'a [u8],
    /// The first field that cannot hold the record's value, and has the nearest value instead.
    pub loss: Option<String>,
}

impl Translator {
    /// `default` is the uORB struct of the message's default.
    pub fn new(
        log: &Format,
        estimate: FirmwareEstimate,
        message: &MessageDescriptor,
        default: Vec<u8>,
    ) -> Self {
        let format = Format::of(message);
        let Comparison { changes, mut transfers, .. } =
            Comparison::new(log, &format, Some(Context { estimate, has_steps: false }));
        let mut is_unset = vec![false; format.size];
        for unset in &mut transfers.unset {
            // An export does not show a field's `@invalid` value, so a missing float must be NaN.
            unset.descriptor = None;
            is_unset[unset.to.bytes(unset.count)].fill(true);
        }
        Self { format, changes, by_name: ByName::new(default, transfers), is_unset }
    }

    /// Returns whether the log lacks this column, and its type has no NaN to show that.
    pub fn holds_default(&self, column: &Column) -> bool {
        self.is_unset[column.offset] && !column.scalar.is_float()
    }

    /// Translates a record, which must have the format that was passed to `new`.
    pub fn read(&mut self, record: RawRecord<'_>) -> Translated<'_> {
        let loss = self.by_name.rearrange(record.payload, OnLoss::Refuse).err();
        if loss.is_some() {
            _ = self.by_name.rearrange(record.payload, OnLoss::Allow);
        }
        Translated { uorb: self.by_name.uorb(), loss: loss.map(|LostValue { field, .. }| field) }
    }
}
