//! How one number is computed from the payload of a record.

use std::ops::Range;
use std::sync::Arc;

use uorbgen_runtime::Number;
use uorbgen_runtime::convert::{Conversion, NumberType};
use uorbgen_runtime::log::{Op, Rule};

use super::formula;
use crate::scalar::Scalar;

pub enum Expression {
    Read {
        scalar: Scalar,
        offset: usize,
    },
    Constant(Number),
    Formula {
        inputs: Vec<Arc<Expression>>,
        ops: &'static [Op],
    },
    Converted {
        input: Arc<Expression>,
        rule: &'static Rule,
        /// The rule applies only if all of these predicates are true.
        when: Vec<Predicate>,
        /// The input has no value if any of these predicates is true.
        markers: Vec<Predicate>,
    },
}

#[derive(Clone)]
pub struct Predicate {
    pub expression: Arc<Expression>,
    pub value: Number,
}

/// The result of an expression, with what the rules lost on the way.
#[derive(Clone, Copy)]
pub struct Evaluated {
    pub number: Number,
    /// Whether the number stood for an enum member that has no counterpart. Later rules then leave
    /// the number alone.
    pub is_lost_member: bool,
    /// Whether a flag that has no counterpart was cleared from the number.
    pub has_lost_flag: bool,
    /// Whether the number is the result of arithmetic, so that rounding it is not a loss.
    pub is_computed: bool,
}

impl Expression {
    /// Adds the offset of each byte that the expression reads.
    pub fn add_offsets(&self, offsets: &mut Vec<usize>) {
        match self {
            Self::Read { scalar, offset } => offsets.extend(*offset..offset + scalar.size()),
            Self::Constant(_) => {}
            Self::Formula { inputs, .. } => {
                inputs.iter().for_each(|input| input.add_offsets(offsets))
            }
            Self::Converted { input, when, markers, .. } => {
                input.add_offsets(offsets);
                when.iter()
                    .chain(markers)
                    .for_each(|predicate| predicate.expression.add_offsets(offsets));
            }
        }
    }

    /// Returns the bytes of the logged number, if the expression only converts one number.
    pub fn converted_bytes(&self) -> Option<Range<usize>> {
        match self {
            Self::Read { scalar, offset } => Some(*offset..offset + scalar.size()),
            Self::Converted { input, .. } => input.converted_bytes(),
            Self::Constant(_) | Self::Formula { .. } => None,
        }
    }

    /// Evaluates the expression. Returns `None` if a formula has no result, as after a division by
    /// zero.
    pub fn read(&self, payload: &[u8]) -> Option<Evaluated> {
        match self {
            Self::Read { scalar, offset } => Some(Evaluated::of(scalar.read(&payload[*offset..]))),
            Self::Constant(number) => Some(Evaluated::computed(*number)),
            Self::Formula { inputs, ops } => {
                let input = |index: usize| Some(inputs.get(index)?.read(payload)?.number);
                formula::compute(ops, &input).map(Evaluated::computed)
            }
            Self::Converted { input, rule, when, markers } => {
                let holds = |predicate: &Predicate| {
                    predicate
                        .expression
                        .read(payload)
                        .is_some_and(|actual| is_value(actual.number, predicate.value))
                };
                if let Some(guard) = rule.guard.filter(|_| markers.iter().any(holds)) {
                    return Some(Evaluated::computed(guard.no_value));
                }
                let evaluated = input.read(payload)?;
                let is_exempt = evaluated.is_lost_member || !when.iter().all(holds);
                Some(if is_exempt { evaluated } else { evaluated.converted(rule) })
            }
        }
    }
}

impl Evaluated {
    fn of(number: Number) -> Self {
        Self { number, is_lost_member: false, has_lost_flag: false, is_computed: false }
    }

    fn computed(number: Number) -> Self {
        Self { is_computed: true, ..Self::of(number) }
    }

    fn converted(self, rule: &Rule) -> Self {
        if let Some(&(_, number)) = rule.map.iter().find(|(from, _)| is_value(self.number, *from)) {
            return Self { number, is_computed: true, ..self };
        }
        match (self.number, rule.scale) {
            (Number::Int(member), _) if rule.lost_members.contains(&member) => {
                Self { is_lost_member: true, ..self }
            }
            (number, Some(scale)) => {
                Self { number: scale.apply(number, NumberType::F64), is_computed: true, ..self }
            }
            (Number::Int(bits), None) if rule.lost_flags != 0 || !rule.flags.is_empty() => {
                let widest = if bits < 0 { NumberType::I64 } else { NumberType::U64 };
                let moving = Conversion::new(widest, widest).flags(rule.flags);
                Self {
                    number: moving.convert(Number::Int(bits & !rule.lost_flags)).value,
                    has_lost_flag: self.has_lost_flag || bits & rule.lost_flags != 0,
                    ..self
                }
            }
            _ => self,
        }
    }
}

/// Returns whether a rule changes any number.
pub fn converts(rule: &Rule) -> bool {
    let has_table = !(rule.map.is_empty() && rule.lost_members.is_empty() && rule.flags.is_empty());
    has_table || rule.lost_flags != 0 || rule.scale.is_some()
}

/// Returns whether a number equals one that a rule states. A `float32` holds a number such as 0.1
/// only roughly, so it is compared in its own precision.
fn is_value(number: Number, stated: Number) -> bool {
    match (number, stated) {
        (Number::F32(_), Number::F64(wide)) => number.has_value_of(Number::F32(wide as f32)),
        _ => number.has_value_of(stated),
    }
}
