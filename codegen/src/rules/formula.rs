//! Compiles a rule's Rust expression into a formula, which the log reader can evaluate at run time.

use syn::parse::ParseStream;
use syn::{BinOp, Block, Expr, Lit, Pat, RangeLimits, Stmt, Token, UnOp};
use uorbgen_runtime::Number;
use uorbgen_runtime::convert::NumberType;
use uorbgen_runtime::log::Op;

use crate::common::CollectVec;
use crate::model::{Formula, LogInput};

/// Returns `None` if the expression uses more than numbers, operators and a few methods of floats.
pub fn formula(code: &str) -> Option<Formula> {
    let mut compiler = Compiler(Formula::default());
    compiler.condition(&syn::parse_str(code).ok()?)?;
    Some(compiler.0)
}

struct Compiler(Formula);

impl Compiler {
    fn push(&mut self, op: Op) -> Option<()> {
        self.0.ops.push(op);
        Some(())
    }

    /// Compiles an expression that may be a condition. Only here is `!` accepted, because anywhere
    /// else it could mean the bitwise complement of an integer.
    fn condition(&mut self, expression: &Expr) -> Option<()> {
        match expression {
            Expr::Paren(inner) => self.condition(&inner.expr),
            Expr::Unary(unary) if matches!(unary.op, UnOp::Not(_)) => {
                self.condition(&unary.expr)?;
                self.push(Op::Not)
            }
            _ => self.value(expression),
        }
    }

    fn value(&mut self, expression: &Expr) -> Option<()> {
        match expression {
            Expr::Paren(inner) => self.value(&inner.expr),
            Expr::Block(inner) => self.block(&inner.block),
            Expr::Lit(literal) => self.push(Op::Number(number(&literal.lit)?)),
            Expr::Path(name) => self.push(Op::Number(constant(&segments(&name.path))?)),
            Expr::Field(_) => self.input(expression, None),
            Expr::Index(element) => {
                let Expr::Lit(syn::ExprLit { lit: Lit::Int(index), .. }) = &*element.index else {
                    return None;
                };
                self.input(&element.expr, Some(index.base10_parse().ok()?))
            }
            Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => {
                self.value(&unary.expr)?;
                self.push(Op::Neg)
            }
            // Which bits `<<` discards depends on the type of its left side. We know that type only
            // if the left side is a cast or a literal.
            Expr::Binary(shift) if matches!(shift.op, BinOp::Shl(_)) => {
                self.value(&shift.left)?;
                let cast = match *self.0.ops.last()? {
                    Op::Cast(to) => Some(Op::Cast(to)),
                    Op::Number(_) => None,
                    _ => return None,
                };
                self.value(&shift.right)?;
                self.0.ops.extend([Op::Shl].into_iter().chain(cast));
                Some(())
            }
            Expr::Binary(binary) => {
                let op = operator(&binary.op)?;
                let operand =
                    if matches!(op, Op::And | Op::Or) { Self::condition } else { Self::value };
                operand(self, &binary.left)?;
                operand(self, &binary.right)?;
                self.push(op)
            }
            Expr::If(choice) => {
                self.condition(&choice.cond)?;
                self.block(&choice.then_branch)?;
                self.value(&choice.else_branch.as_ref()?.1)?;
                self.push(Op::Select)
            }
            Expr::Cast(cast) => {
                let syn::Type::Path(target) = &*cast.ty else { return None };
                self.value(&cast.expr)?;
                self.push(Op::Cast(number_type(&target.path.get_ident()?.to_string())?))
            }
            Expr::Call(call) if call.args.len() == 1 => {
                let Expr::Path(function) = &*call.func else { return None };
                let [target, method] = &segments(&function.path)[..] else { return None };
                self.value(&call.args[0])?;
                self.push(Op::Cast(number_type(target).filter(|_| method == "from")?))
            }
            Expr::MethodCall(call) if call.args.is_empty() => {
                self.value(&call.receiver)?;
                self.method(&call.method.to_string())
            }
            Expr::Macro(call) if call.mac.path.is_ident("matches") => {
                let arguments = |input: ParseStream<'_>| {
                    let subject: Expr = input.parse()?;
                    input.parse::<Token![,]>()?;
                    Ok((subject, Pat::parse_multi(input)?))
                };
                let (subject, pattern) = call.mac.parse_body_with(arguments).ok()?;
                self.test(&subject, &pattern)
            }
            _ => None,
        }
    }

    fn block(&mut self, block: &Block) -> Option<()> {
        let [Stmt::Expr(only, None)] = &block.stmts[..] else { return None };
        self.value(only)
    }

    fn input(&mut self, expression: &Expr, element: Option<usize>) -> Option<()> {
        let Expr::Field(syn::ExprField { base, member: syn::Member::Named(name), .. }) = expression
        else {
            return None;
        };
        if !matches!(&**base, Expr::Path(variable) if variable.path.is_ident("source")) {
            return None;
        }
        let field = name.to_string().trim_start_matches("r#").to_owned();
        let (inputs, input) = (&mut self.0.inputs, LogInput { field, element });
        if !inputs.contains(&input) {
            inputs.push(input.clone());
        }
        let index = inputs.iter().position(|known| *known == input)?;
        self.push(Op::Input(index))
    }

    fn method(&mut self, name: &str) -> Option<()> {
        let factor = match name {
            "is_finite" => return self.push(Op::IsFinite),
            "is_nan" => return self.push(Op::IsNan),
            "abs" => return self.push(Op::Abs),
            "sqrt" => return self.push(Op::Sqrt),
            "to_degrees" => 1_f64.to_degrees(),
            "to_radians" => 1_f64.to_radians(),
            _ => return None,
        };
        self.push(Op::Number(Number::F64(factor)))?;
        self.push(Op::Mul)
    }

    /// Compiles the test of whether `subject` matches `pattern`.
    fn test(&mut self, subject: &Expr, pattern: &Pat) -> Option<()> {
        // Each alternative repeats the subject, so a `matches!` within it would grow without bound.
        const MAX_OPS: usize = 1000;
        if self.0.ops.len() > MAX_OPS {
            return None;
        }
        let compare = |compiler: &mut Self, bound: &Expr, op| {
            compiler.value(subject)?;
            compiler.value(bound)?;
            compiler.push(op)
        };
        match pattern {
            Pat::Lit(literal) => {
                self.value(subject)?;
                self.push(Op::Number(number(&literal.lit)?))?;
                self.push(Op::Eq)
            }
            Pat::Range(range) => {
                let is_closed = matches!(range.limits, RangeLimits::Closed(_));
                compare(self, range.start.as_ref()?, Op::Ge)?;
                compare(self, range.end.as_ref()?, if is_closed { Op::Le } else { Op::Lt })?;
                self.push(Op::And)
            }
            Pat::Or(any) => any.cases.iter().enumerate().try_for_each(|(index, case)| {
                self.test(subject, case)?;
                if index > 0 { self.push(Op::Or) } else { Some(()) }
            }),
            _ => None,
        }
    }
}

fn segments(path: &syn::Path) -> Vec<String> {
    path.segments.iter().map(|segment| segment.ident.to_string()).collect_vec()
}

fn number(literal: &Lit) -> Option<Number> {
    match literal {
        Lit::Bool(truth) => Some(Number::Int(truth.value.into())),
        Lit::Int(integer) if integer.suffix().starts_with('f') => {
            integer.base10_parse().ok().map(Number::F64)
        }
        Lit::Int(integer) => integer.base10_parse().ok().map(Number::Int),
        Lit::Float(float) => float.base10_parse().ok().map(Number::F64),
        _ => None,
    }
}

/// Returns the value of a constant such as `f32::NAN` or `u16::MAX`.
fn constant(path: &[String]) -> Option<Number> {
    let [owner, name] = path else { return None };
    match (number_type(owner)?.limits(), name.as_str()) {
        (Some(limits), "MIN") => Some(Number::Int(*limits.start())),
        (Some(limits), "MAX") => Some(Number::Int(*limits.end())),
        (None, "NAN") => Some(Number::F64(f64::NAN)),
        (None, "INFINITY") => Some(Number::F64(f64::INFINITY)),
        (None, "NEG_INFINITY") => Some(Number::F64(f64::NEG_INFINITY)),
        _ => None,
    }
}

fn number_type(name: &str) -> Option<NumberType> {
    Some(match name {
        "i8" => NumberType::I8,
        "i16" => NumberType::I16,
        "i32" => NumberType::I32,
        "i64" => NumberType::I64,
        "u8" => NumberType::U8,
        "u16" => NumberType::U16,
        "u32" => NumberType::U32,
        "u64" => NumberType::U64,
        "f32" => NumberType::F32,
        "f64" => NumberType::F64,
        _ => return None,
    })
}

fn operator(operator: &BinOp) -> Option<Op> {
    Some(match operator {
        BinOp::Add(_) => Op::Add,
        BinOp::Sub(_) => Op::Sub,
        BinOp::Mul(_) => Op::Mul,
        BinOp::Div(_) => Op::Div,
        BinOp::BitAnd(_) => Op::BitAnd,
        BinOp::BitOr(_) => Op::BitOr,
        BinOp::Shr(_) => Op::Shr,
        BinOp::And(_) => Op::And,
        BinOp::Or(_) => Op::Or,
        BinOp::Eq(_) => Op::Eq,
        BinOp::Ne(_) => Op::Ne,
        BinOp::Lt(_) => Op::Lt,
        BinOp::Le(_) => Op::Le,
        BinOp::Gt(_) => Op::Gt,
        BinOp::Ge(_) => Op::Ge,
        _ => return None,
    })
}
