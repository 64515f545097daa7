//! Recognises the expressions that are plain arithmetic, and those that only scale a number.

use syn::{BinOp, Expr, Lit, UnOp};

use crate::common::CollectVec;
use crate::model::Scale;

/// Whether the expression has only `+`, `-`, `*`, `/`, casts, constants and fields of `source`.
pub fn is_arithmetic(expression: &Expr) -> bool {
    match expression {
        Expr::Lit(_) | Expr::Path(_) => true,
        Expr::Field(field) => is_source(&field.base),
        Expr::Paren(inner) => is_arithmetic(&inner.expr),
        Expr::Cast(cast) => is_arithmetic(&cast.expr),
        Expr::Unary(unary) => matches!(unary.op, UnOp::Neg(_)) && is_arithmetic(&unary.expr),
        Expr::Binary(binary) => {
            matches!(binary.op, BinOp::Add(_) | BinOp::Sub(_) | BinOp::Mul(_) | BinOp::Div(_))
                && is_arithmetic(&binary.left)
                && is_arithmetic(&binary.right)
        }
        _ => false,
    }
}

/// Returns the scale that an expression over a single field amounts to, apart from rounding.
pub fn scale(expression: &Expr) -> Option<Scale> {
    let Linear { slope, intercept } = linear(expression)?;
    (slope.is_normal() && intercept.is_finite()).then_some(Scale {
        factor: slope,
        offset: intercept,
        is_inverse: false,
    })
}

/// The linear function `slope * field + intercept`.
#[derive(Clone, Copy)]
struct Linear {
    slope: f64,
    intercept: f64,
}

impl Linear {
    fn constant(intercept: f64) -> Self {
        Self { slope: 0.0, intercept }
    }

    fn times(self, factor: f64) -> Self {
        Self { slope: self.slope * factor, intercept: self.intercept * factor }
    }

    fn plus(self, other: Self) -> Self {
        Self { slope: self.slope + other.slope, intercept: self.intercept + other.intercept }
    }
}

fn linear(expression: &Expr) -> Option<Linear> {
    match expression {
        Expr::Field(field) => {
            is_source(&field.base).then_some(Linear { slope: 1.0, intercept: 0.0 })
        }
        Expr::Lit(literal) => match &literal.lit {
            Lit::Int(number) => number.base10_parse().ok().map(Linear::constant),
            Lit::Float(number) => number.base10_parse().ok().map(Linear::constant),
            _ => None,
        },
        Expr::Paren(inner) => linear(&inner.expr),
        Expr::Cast(cast) => linear(&cast.expr),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => {
            Some(linear(&unary.expr)?.times(-1.0))
        }
        Expr::Binary(binary) => match (linear(&binary.left)?, &binary.op, linear(&binary.right)?) {
            (left, BinOp::Add(_), right) => Some(left.plus(right)),
            (left, BinOp::Sub(_), right) => Some(left.plus(right.times(-1.0))),
            (left, BinOp::Mul(_), right) if right.slope == 0.0 => Some(left.times(right.intercept)),
            (left, BinOp::Mul(_), right) if left.slope == 0.0 => Some(right.times(left.intercept)),
            (left, BinOp::Div(_), right) if right.slope == 0.0 => {
                Some(left.times(right.intercept.recip()))
            }
            _ => None,
        },
        Expr::MethodCall(call) => {
            let factor = match call.method.to_string().as_str() {
                "round" | "into" => 1.0,
                "to_degrees" => 1_f64.to_degrees(),
                "to_radians" => 1_f64.to_radians(),
                _ => return None,
            };
            Some(linear(&call.receiver)?.times(factor))
        }
        // A conversion such as `f64::from(source.lat)` keeps the value.
        Expr::Call(call) if call.args.len() == 1 && is_float_from(&call.func) => {
            linear(&call.args[0])
        }
        _ => None,
    }
}

fn is_source(expression: &Expr) -> bool {
    matches!(expression, Expr::Path(variable) if variable.path.is_ident("source"))
}

fn is_float_from(function: &Expr) -> bool {
    let Expr::Path(callee) = function else { return false };
    let names = callee.path.segments.iter().map(|segment| segment.ident.to_string()).collect_vec();
    names == ["f32", "from"] || names == ["f64", "from"]
}
