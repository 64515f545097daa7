//! Supports bindings from earlier releases of uorbgen, which do not list the fields that their
//! steps drop.

use uorbgen_runtime::support::EarlierVersion;
use uorbgen_runtime::{Message, Number};

use super::uorb::to_uorb;
use crate::format::Format;

/// Returns, for each offset, whether changing the value there changes the translated message.
pub fn arriving_bytes<M: Message>(earlier: &EarlierVersion<M>, format: &Format) -> Vec<bool> {
    let translate = |uorb: &[u8]| earlier.read(uorb).ok().map(|message| to_uorb(&message));
    let mut arrives = vec![false; format.size];
    for (usual, other) in [(0, 1), (1, 0), (1, 100)] {
        let mut uorb = vec![0; format.size];
        format.each_scalar(|scalar, at, _| scalar.write(Number::Int(usual), &mut uorb[at..]));
        let usual_result = translate(&uorb);
        format.each_scalar(|scalar, at, _| {
            if !arrives[at] {
                scalar.write(Number::Int(other), &mut uorb[at..]);
                arrives[at] = translate(&uorb) != usual_result;
                scalar.write(Number::Int(usual), &mut uorb[at..]);
            }
        });
    }
    arrives
}
