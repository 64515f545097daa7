//! Finds the members and flags that arrive with a different meaning.
//!
//! A value keeps its name through a version that has no name for it. So each name on the way is
//! compared with the last name that the value had.

use std::rc::Rc;

use uorbgen_runtime::Number;
use uorbgen_runtime::convert::highest_free;

use super::numbers::NumberPath;
use crate::common::{CollectVec, order};
use crate::compare::{Comparer, MemberKind, MemberList, Members, NamedValue};
use crate::model::{Problem, ProblemKind, Rank, StrictReading, Values};

/// Returns the problems of the path, or `None` if the comparer's limit on work is exceeded.
pub fn problems<'a>(path: &NumberPath<'a, '_>, comparer: &Comparer<'a>) -> Option<Vec<Problem>> {
    let has_enum = path.places.iter().any(|place| place.field.meaning.enumeration.is_some());
    let has_float_end = [0, path.last()].iter().any(|&end| path.type_at(end).is_float());
    if !has_enum || has_float_end || path.is_scaled() {
        return Some(Vec::new());
    }
    let ends = comparer.members(path.places[0].as_ref(), path.places[path.last()].as_ref())?;
    let tracer =
        MemberTracer { path, comparer, ends: &ends, unrecognized: unrecognized(path, &ends) };
    let values = match ends.kind {
        MemberKind::Values => tracer.members_on_the_way()?,
        MemberKind::Flags if !ends.from.all.is_empty() && !ends.to.all.is_empty() => tracer.masks(),
        MemberKind::Flags => Vec::new(),
        MemberKind::EnumToFlags | MemberKind::FlagsToEnum => return Some(other_kind(path)),
    };
    comparer.try_spend(values.len()).then_some(())?;
    let problems = values.into_iter().map(|value| tracer.problem(value));
    Some(problems.collect::<Option<Vec<_>>>()?.into_iter().flatten().collect_vec())
}

/// Returns the problem of an enum that becomes a flag set, or the reverse. A single step is refused
/// for this unless it has `numbers = true`, so the problem arises only over several steps.
fn other_kind(path: &NumberPath<'_, '_>) -> Vec<Problem> {
    let step = if path.hops[0].is_upward { path.last() - 1 } else { 0 };
    let (kind, between) = (ProblemKind::OtherKind, [0, path.last()]);
    let problem = Problem { kind, values: Values::All, between, step, is_accepted: false };
    Vec::from_iter(
        (!path.conversions.iter().any(|numbers| numbers.keeps_numbers)).then_some(problem),
    )
}

/// Returns a number that means nothing in the target: it is not a member, a flag or "no value".
fn unrecognized(path: &NumberPath<'_, '_>, ends: &Members<'_>) -> Option<i128> {
    let (target, number_type) = (path.places[path.last()], path.type_at(path.last()).number_type());
    if ends.kind == MemberKind::Flags {
        let flags = ends.to.all.iter().fold(0, |all, flag| all | flag.value);
        return (0..number_type.size() * 8).map(|bit| 1 << bit).rfind(|bit| flags & bit == 0);
    }
    highest_free(number_type, |value| {
        ends.to.declares(value) || target.is_no_value(Number::Int(value))
    })
}

struct MemberTracer<'a, 'b> {
    path: &'b NumberPath<'a, 'b>,
    comparer: &'b Comparer<'a>,
    /// The comparison of the source's members with the target's.
    ends: &'b Members<'a>,
    unrecognized: Option<i128>,
}

/// The result of following a value's names along its path.
#[derive(Default)]
struct NameTrace<'a> {
    /// The last place at which the value had a name that was right for it.
    named_at: usize,
    /// Whether the value still has the meaning of that name at the current place.
    is_itself: bool,
    mismatch: Option<Mismatch<'a>>,
}

#[derive(Clone, Copy)]
struct Mismatch<'a> {
    from: NamedValue<'a>,
    to: NamedValue<'a>,
    at: usize,
}

impl Mismatch<'_> {
    fn is_placeholder(self) -> bool {
        self.from.is_placeholder() || self.to.is_placeholder()
    }
}

impl<'a> MemberTracer<'a, '_> {
    fn between(&self, from: usize, to: usize) -> Option<Rc<Members<'a>>> {
        self.comparer.members(self.path.places[from].as_ref(), self.path.places[to].as_ref())
    }

    /// Returns the numbers that have a name in the source or in a version on the way.
    fn members_on_the_way(&self) -> Option<Vec<i128>> {
        let mut values = self.ends.from.distinct().map(|member| member.value).collect_vec();
        for index in 1..self.path.last() {
            values
                .extend(self.between(index, index + 1)?.from.distinct().map(|member| member.value));
        }
        values.retain(|&value| self.path.type_at(0).holds(value));
        Some(order::distinct(values))
    }

    /// Returns each single bit of the source, and each wider mask of the source or the target.
    fn masks(&self) -> Vec<i128> {
        let width = self.path.type_at(0).size() * 8;
        let flags = self.ends.from.distinct().chain(self.ends.to.distinct()).map(|flag| flag.value);
        let flags = flags.filter(|mask| mask >> width == 0);
        order::distinct((0..width).map(|bit| 1 << bit).chain(flags).collect_vec())
    }

    fn is_flags(&self) -> bool {
        self.ends.kind == MemberKind::Flags
    }

    /// Returns the value at each place. A flag is usually set along with others, so it is not
    /// treated as a marker even if it equals one.
    fn follow(&self, value: i128) -> Vec<i128> {
        let mut number = Number::Int(self.path.type_at(0).number_type().with_bits(value));
        if !self.is_flags() {
            // A version on the way may hold the number in a float.
            let to_integer = |value| {
                if let Number::Int(integer) = value { integer } else { value.to_f64() as i128 }
            };
            return self
                .path
                .follow(number)
                .iter()
                .map(|converted| to_integer(converted.value))
                .collect_vec();
        }
        let later = self.path.conversions.iter().map(|numbers| {
            number = numbers.without_marker().convert(number).value;
            Rank::of(number).0
        });
        [value].into_iter().chain(later).collect_vec()
    }

    fn name_in(&self, list: &MemberList<'a>, value: i128) -> Option<NamedValue<'a>> {
        let within = || list.distinct().find(|flag| value & flag.value == flag.value);
        list.with_value(value).next().or_else(|| self.is_flags().then(within)?).copied()
    }

    fn read(&self, values: &[i128]) -> Option<NameTrace<'a>> {
        let mut trace = NameTrace::default();
        for at in 1..values.len() {
            let members = self.between(trace.named_at, at)?;
            let (before, now) = (values[trace.named_at], values[at]);
            let numbers = self.path.conversions[at - 1];
            let is_mapped = numbers.table.rules.pair(Number::Int(values[at - 1]), Number::Int(now));
            let old = members.from.with_value(before).next().copied();
            let Some(new) = self.name_in(&members.to, now) else {
                // A `map` may send a flag to a bit that has no name.
                trace.is_itself = is_mapped && (trace.is_itself || at == 1);
                continue;
            };
            let Some(old) = old else {
                // The first name that a number gets is taken to be what it meant all along.
                trace.named_at = if new.is_placeholder() { trace.named_at } else { at };
                trace.is_itself = is_mapped;
                continue;
            };
            let mismatch = Mismatch { from: old, to: new, at };
            let is_renamed = numbers.keeps_numbers
                && trace.named_at + 1 == at
                && before == now
                && new.value == now
                && members.is_replaced(now)
                && !mismatch.is_placeholder();
            trace.is_itself = members.counterparts(before).any(|member| member.value == now)
                || (trace.mismatch.is_none_or(Mismatch::is_placeholder)
                    && (is_mapped || is_renamed));
            match trace.is_itself {
                true => trace = NameTrace { named_at: at, is_itself: true, mismatch: None },
                false => {
                    trace.mismatch = trace
                        .mismatch
                        .filter(|earlier| !earlier.is_placeholder())
                        .or(Some(mismatch))
                }
            }
        }
        Some(trace)
    }

    /// Returns the problem of one value, if any. The outer `None` means that the comparer's limit
    /// on work is exceeded.
    fn problem(&self, value: i128) -> Option<Option<Problem>> {
        let values = self.follow(value);
        let (last, NameTrace { named_at, is_itself, mismatch }) =
            (self.path.last(), self.read(&values)?);
        let arrival = self.name_in(&self.ends.to, values[last]);
        let is_declared = self.ends.from.declares(value);
        let selection = match self.is_flags() {
            true => Values::WithFlag(value as u64),
            false => Values::Between(Number::Int(value)..=Number::Int(value)),
        };
        let has_its_name = self.ends.counterparts(value).any(|member| member.value == values[last]);
        let problem = match (mismatch, arrival) {
            _ if has_its_name => None,
            (Some(mismatch), Some(arrival)) => Some(Problem {
                kind: ProblemKind::OtherMember {
                    from: mismatch.from.name.to_owned(),
                    to: mismatch.to.name.to_owned(),
                    number: values[mismatch.at - 1],
                    is_placeholder: mismatch.is_placeholder(),
                    replacement: self.strict_reading(arrival),
                },
                values: selection,
                between: [named_at, mismatch.at],
                step: mismatch.at - 1,
                is_accepted: self.path.conversions[mismatch.at - 1].keeps_numbers,
            }),
            // A flag that a version lacks reads as not set there, so a flag that is added or
            // removed on the way is lost.
            _ if self.is_flags()
                && (is_declared || arrival.is_some())
                && !(is_itself && (is_declared || last == 1)) =>
            {
                Some(Problem {
                    kind: ProblemKind::FlagOnOneSide,
                    values: selection,
                    between: [0, last],
                    step: 0,
                    is_accepted: false,
                })
            }
            _ => None,
        };
        Some(problem)
    }

    fn strict_reading(&self, arrival: NamedValue<'_>) -> Option<StrictReading> {
        match self.is_flags() {
            true => Some(StrictReading::Flag {
                clear: arrival.value as u64,
                set: self.unrecognized.unwrap_or(0) as u64,
            }),
            false => self.unrecognized.map(StrictReading::Unrecognized),
        }
    }
}
