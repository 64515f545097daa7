//! Computes a formula as Rust computes the expression that it was made from.

use std::cmp::Ordering;

use uorbgen_runtime::Number::{self, F32, F64, Int};
use uorbgen_runtime::convert::NumberType;
use uorbgen_runtime::log::Op;

/// Evaluates a formula in postfix order. Returns `None` where Rust would panic, and for an
/// operation that this reader does not know.
pub fn compute(ops: &[Op], input: &dyn Fn(usize) -> Option<Number>) -> Option<Number> {
    // A branch that is not taken may have no result.
    let mut stack: Vec<Option<Number>> = Vec::with_capacity(ops.len());
    for &op in ops {
        let result = match op {
            Op::Input(index) => input(index),
            Op::Number(number) => Some(number),
            Op::Select => {
                let (otherwise, then, condition) = (stack.pop()?, stack.pop()?, stack.pop()?);
                condition.and_then(|condition| if is_true(condition) { then } else { otherwise })
            }
            Op::Cast(_) | Op::Not | Op::Neg | Op::Abs | Op::Sqrt | Op::IsFinite | Op::IsNan => {
                stack.pop()?.and_then(|operand| unary(op, operand))
            }
            _ => {
                let (right, left) = (stack.pop()?, stack.pop()?);
                match (op, left.map(is_true)) {
                    (Op::And, Some(false)) | (Op::Or, Some(true)) => left,
                    (Op::And | Op::Or, Some(_)) => right,
                    _ => left.zip(right).and_then(|(left, right)| binary(op, left, right)),
                }
            }
        };
        stack.push(result);
    }
    stack.pop()?
}

fn is_true(number: Number) -> bool {
    number != Int(0)
}

fn unary(op: Op, operand: Number) -> Option<Number> {
    let float = operand.to_f64();
    let in_same_type = |result: f64| match operand {
        F32(_) => F32(result as f32),
        _ => F64(result),
    };
    Some(match (op, operand) {
        (Op::Cast(to), _) => cast(operand, to),
        (Op::Not, Int(truth @ (0 | 1))) => Int(1 - truth),
        (Op::Neg, Int(whole)) => Int(whole.checked_neg()?),
        (Op::Abs, Int(whole)) => Int(whole.checked_abs()?),
        (Op::Neg, _) => in_same_type(-float),
        (Op::Abs, _) => in_same_type(float.abs()),
        (Op::Sqrt, _) => in_same_type(float.sqrt()),
        (Op::IsFinite, _) => Int(float.is_finite().into()),
        (Op::IsNan, _) => Int(float.is_nan().into()),
        _ => return None,
    })
}

fn cast(operand: Number, to: NumberType) -> Number {
    match (operand, to) {
        (_, NumberType::F32) => F32(operand.to_f64() as f32),
        (_, NumberType::F64) => F64(operand.to_f64()),
        (Int(whole), _) => Int(to.with_bits(whole)),
        _ => to.nearest(F64(operand.to_f64().trunc())).value,
    }
}

fn binary(op: Op, left: Number, right: Number) -> Option<Number> {
    match (left, right) {
        (Int(a), Int(b)) => compare(op, Some(a.cmp(&b))).or_else(|| integers(op, a, b).map(Int)),
        // If one operand is an `f32`, the other is an `f32` or a literal that Rust would read as
        // one.
        (F32(_), _) | (_, F32(_)) => {
            let [a, b] = [left, right].map(|operand| f64::from(operand.to_f64() as f32));
            compare(op, a.partial_cmp(&b)).or_else(|| Some(F32(floats(op, a, b)? as f32)))
        }
        _ => {
            let [a, b] = [left, right].map(Number::to_f64);
            compare(op, a.partial_cmp(&b)).or_else(|| floats(op, a, b).map(F64))
        }
    }
}

fn compare(op: Op, order: Option<Ordering>) -> Option<Number> {
    let holds = match op {
        Op::Eq => order.is_some_and(Ordering::is_eq),
        Op::Ne => order.is_none_or(Ordering::is_ne),
        Op::Lt => order.is_some_and(Ordering::is_lt),
        Op::Le => order.is_some_and(Ordering::is_le),
        Op::Gt => order.is_some_and(Ordering::is_gt),
        Op::Ge => order.is_some_and(Ordering::is_ge),
        _ => return None,
    };
    Some(Int(holds.into()))
}

fn integers(op: Op, a: i128, b: i128) -> Option<i128> {
    let places = u32::try_from(b).ok().filter(|&places| places < u64::BITS);
    match op {
        Op::Add => a.checked_add(b),
        Op::Sub => a.checked_sub(b),
        Op::Mul => a.checked_mul(b),
        Op::Div => a.checked_div(b),
        Op::BitAnd => Some(a & b),
        Op::BitOr => Some(a | b),
        Op::Shl => a.checked_mul(1 << places?),
        Op::Shr => Some(a >> places?),
        _ => None,
    }
}

fn floats(op: Op, a: f64, b: f64) -> Option<f64> {
    match op {
        Op::Add => Some(a + b),
        Op::Sub => Some(a - b),
        Op::Mul => Some(a * b),
        Op::Div => Some(a / b),
        _ => None,
    }
}
