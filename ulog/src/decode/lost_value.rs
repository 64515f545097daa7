//! The reason why a record cannot be read without a loss.

use uorbgen_runtime::Number;

/// A value that the message cannot hold.
pub struct LostValue {
    pub field: String,
    pub value: Option<Number>,
}
